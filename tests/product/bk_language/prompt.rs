//! What needs a person at the prompt.

use crate::person::Person;
use std::fs;
use zelva_driver::Stroke;
use zelva_machine::SocketKey;

/// Page Down is the BK's ШАГ.
const STEP: SocketKey = SocketKey::Named(0x1D);

fn pupil() -> Person {
    let mut pupil = super::pupil(&super::code());
    pupil.sees("Ok");
    pupil
}

#[test]
fn auto_numbers_lines_and_offers_those_that_exist() {
    let mut pupil = pupil();
    pupil.types("110 ?2\nAUTO 100\n?1\n+3\n").sees("120").presses_stop();
    pupil.types("LIST\n").sees("100 ? 1\n110 ? 2+3\nOk");
}

#[test]
fn the_dot_offers_the_line_that_had_an_error() {
    let mut pupil = pupil();
    pupil.types("10 ?(6*7\n20 END\nRUN\n").sees("ОШИБКА 2  В СТРОКЕ 10\nOk");
    pupil.types(".\n)\nRUN\n").sees("10 ? (6*7)\nRUN\n 42\nOk");
}

#[test]
fn stop_ends_whatever_runs_and_cont_goes_on() {
    let doubling = (1..22).map(|n| {
        let [own, last] = [n, n - 1].map(|n| char::from(b'A' + n));
        format!("{n} DEF FN{own}=FN{last}+FN{last}\n")
    });
    let calls = format!("0 DEF FNA=1\n{}30 A=FNV\n", doubling.collect::<String>());
    let draws = "1 A$=\"R1L1\"\n2 B$=\"XA$;XA$;XA$;XA$;\"\n3 C$=\"XB$;XB$;XB$;XB$;\"\n\
                 4 D$=\"XC$;XC$;XC$;XC$;\"\n30 DRAW \"XD$;XD$;XD$;XD$;XD$;XD$;XD$;XD$;\"\n";
    for program in ["30 GOTO 30\n", "30 INPUT A\n", &calls, draws] {
        let mut pupil = pupil();
        pupil.types(program);
        for command in ["CLS\nRUN", "CLS\nCONT"] {
            pupil.driver.type_text(&format!("{command}\n")).unwrap();
            assert!(!pupil.waits(3.0).reads().contains("СТОП"));
            pupil.driver.press_stop();
            let screen = pupil.waits(0.5).reads();
            assert!(screen.contains("СТОП В СТРОКЕ"), "{program}{screen}");
        }
    }
}

#[test]
fn stop_is_heeded_between_two_questions() {
    let mut pupil = pupil();
    pupil.types("10 INPUT A(SIN(1)*SIN(2)*SIN(3)*SIN(4)*0),B\nRUN\n").sees("RUN\n?");
    pupil.types("1\n").waits(0.1).presses_stop().sees("СТОП В СТРОКЕ 10");
}

#[test]
fn the_step_key_runs_one_line() {
    let mut pupil = pupil();
    pupil.types("10 STOP\n20 ?1\n30 ?2\nRUN\n").sees("СТОП В СТРОКЕ 10");
    pupil.presses(Stroke::Socket(STEP)).sees("20 ? 1\n 1\nOk");
    pupil.types("CONT\n").sees("CONT\n 2\nOk");
}

#[test]
fn a_file_that_cannot_be_loaded_leaves_the_program() {
    let mut pupil = pupil();
    fs::write(pupil.drive().join("BAD.COD"), b"\x2A\x06\xFF\x00").unwrap();
    pupil.types("10 ?7\nCLOAD \"BAD\"\nLOAD \"NONE\"\n").sees("ИСПОРЧЕН").sees("НЕТ ТАКОГО");
    pupil.types("RUN\n").sees("RUN\n 7\nOk");
}

#[test]
fn monit_leaves_for_the_monitor() {
    let mut pupil = pupil();
    pupil.driver.type_text("MONIT\n").unwrap();
    let mut monitor = Person::at_monitor(zelva_machine::Model::Pmd2A);
    assert_eq!(pupil.waits(3.0).reads(), monitor.waits(1.0).reads());
}
