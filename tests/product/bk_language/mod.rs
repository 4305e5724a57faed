//! The language of the BK-0010's BASIC, beyond what its cases can show.

mod files;
mod pace;
mod prompt;

use crate::person::Person;
use crate::shell::{Outcome, Shell};
use zelva_driver::{Driver, Guest, GuestImage};

/// The BASIC in Russian.
pub fn code() -> GuestImage {
    GuestImage::new(Guest::named("bk").unwrap(), "ru").unwrap()
}

/// Someone at whose machine it is about to start.
pub fn pupil(code: &GuestImage) -> Person {
    let mut person = Person::at(Driver::with_our_monitor_on(code.computer).unwrap());
    person.driver.place_guest(code).unwrap();
    person.machine().set_multiplier(code.edition.guest.speed_on(code.computer));
    person
}

/// Runs a text in Russian, with more options and a standard input.
fn run(shell: &Shell, text: &str, options: &[&str], input: &str) -> Outcome {
    let command = ["run", "text.bas", "--basic", "bk", "--language", "ru"];
    shell.write("text.bas", text).zelva_with(&[&command, options].concat(), input)
}

fn answered(program: &str, input: &str) -> Outcome {
    run(&Shell::new(), program, &[], input)
}

#[test]
fn input_takes_standard_input_and_does_not_echo_it() {
    let program = "10 INPUT \"ДАННЫЕ\";A,B$,C$\n20 PRINT A;B$;\"/\";C$\n";
    let printed = answered(program, "123,\"АБВ,EFG\"\nP\"Q,too many\n").succeeds();
    assert_eq!(printed, "ДАННЫЕ??? 123 АБВ,EFG/P\"Q\n");
}

#[test]
fn a_wrong_number_is_asked_for_again_and_an_empty_answer_fills_every_variable() {
    let program = "10 INPUT \"N\";A%,B$\n20 PRINT A%;\"[\";B$;\"]\"\n";
    let printed = answered(program, "12X,A\n&H10, a b \n").succeeds();
    assert_eq!(printed, "N?ОШИБКА 13  В СТРОКЕ 10\nN? 16 [a b ]\n");
    assert_eq!(answered(program, "\n").succeeds(), "N? 0 []\n");
}

#[test]
fn the_end_of_standard_input_is_an_error() {
    let outcome = answered("10 INPUT A\n20 GOTO 10\n", "1\n");
    assert_eq!((outcome.status, &*outcome.stdout), (1, "??ОШИБКА 55  В СТРОКЕ 10\n"));
}

#[test]
fn a_program_larger_than_a_bk_holds_runs_and_one_larger_still_is_refused() {
    let lines = |count| (1..=count).map(|line| format!("{line} A=A+.25*.5-.125+1\n"));
    let program = |count| lines(count).collect::<String>() + "9999 PRINT A\n";
    assert_eq!(answered(&program(600), "").succeeds(), " 600 \n");
    assert_eq!(answered(&program(700), "").stdout.trim_end(), "ОШИБКА 7");
}

#[test]
fn nesting_too_deep_for_the_stack_is_an_error() {
    let nested = |depth| format!("10 ?{}1{}\n", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(answered(&nested(40), "").succeeds(), " 1 \n");
    assert_eq!(answered(&nested(125), "").stdout, "ОШИБКА 7  В СТРОКЕ 10\n");
}
