//! A long line is taken whole or refused, and a long word is counted whole.

use crate::person::Person;
use crate::shell::Shell;
use zelva_driver::{Dialect, Stroke};
use zelva_machine::{Key, SocketKey};

/// A line of this length that prints 1000 more than the ones in it.
fn sum(command: &str, length: usize) -> (String, String) {
    let ones = (length - command.len() - 5) / 4;
    let line = format!("{command} 1000{}", " + 1".repeat(ones));
    (format!("{line:>length$}\n"), format!("\n{}\n", 1000 + ones))
}

#[test]
fn a_typed_line_is_taken_whole() {
    for (dialect, command, lengths) in [
        (Dialect::Berkeley, "print", [159, 160, 161, 500]),
        (Dialect::Micro, "print", [100, 160, 229, 230]),
        (Dialect::Writer, "show", [160, 230, 500, 900]),
    ] {
        for length in lengths {
            let (line, result) = sum(command, length);
            Person::at_logo(dialect, "en").types(&line).sees(&result);
        }
    }
}

#[test]
fn berkeley_takes_long_lines_in_a_definition_and_from_a_reader() {
    let (line, result) = sum("print", 400);
    let mut pupil = Person::at_logo(Dialect::Berkeley, "en");
    pupil.types(&format!("to long\n{line}end\nlong\n")).sees(&result);
    for (reader, count) in [("readlist", 200), ("readword", 400), ("readrawline", 400)] {
        pupil.types(&format!("ct print count {reader}\n{}\n", "a ".repeat(200)));
        pupil.sees(&format!("\n{count}\n"));
    }
}

#[test]
fn the_rest_of_a_long_line_is_dropped_after_an_error() {
    let mut pupil = Person::at_logo(Dialect::Berkeley, "en");
    pupil.types(&format!("]{}print 6 * 7\nprint 5 * 5\n", " ".repeat(400))).sees("\n25\n");
    assert!(pupil.reads().contains("unexpected ']'") && !pupil.reads().contains("42"));
}

#[test]
fn a_line_that_overflows_in_its_middle_is_refused() {
    for (dialect, left, refusal) in [
        (Dialect::Berkeley, Stroke::Socket(SocketKey::LEFT), "The line is too long"),
        (Dialect::Micro, Stroke::Key(Key::LEFT), "Line too long"),
    ] {
        let mut pupil = Person::at_logo(dialect, "en");
        pupil.types("print 0").presses(left).types(&"1 + ".repeat(60)).types("\n").sees(refusal);
        pupil.types("print 6 * 7\n").sees("\n42\n");
    }
}

#[test]
fn micro_refuses_a_line_that_it_cannot_hold() {
    for length in [231, 500] {
        let mut pupil = Person::at_logo(Dialect::Micro, "en");
        pupil.types(&sum("print", length).0).types("print 6 * 7\n").sees("\n42\n");
        assert!(pupil.reads().contains("Line too long\n?print 6 * 7"), "{}", pupil.reads());
    }
}

#[test]
fn micro_refuses_an_answer_that_it_cannot_hold() {
    let shell = Shell::new();
    shell.write("a.logo", "print count first readlist print readlist");
    let run = |length| {
        let input = "a".repeat(length) + "\nnext\n";
        shell.zelva_with(&["run", "a.logo", "--logo", "micro"], &input).stdout
    };
    assert_eq!([229, 230, 500].map(run), ["229\nnext\n", "Line too long\n", "Line too long\n"]);
    let mut pupil = Person::at_logo(Dialect::Micro, "en");
    pupil.types(&format!("print count readlist\n{}\n", "a ".repeat(120))).sees("Line too long");
}

#[test]
fn the_command_centre_forgets_no_part_of_the_line_that_is_typed() {
    let mut pupil = Person::at_logo(Dialect::Writer, "en");
    let mut types = |spaces: usize, result: &str| {
        pupil.types("show 1000");
        for _ in 0..spaces / 100 {
            pupil.types(&format!("{:100}", ""));
        }
        pupil.types("+ 1\n").sees(result);
    };
    types(7900, "\n1001\n");
    types(8100, "The line is too long");
}

#[test]
fn a_word_may_have_more_letters_than_16_bits_count() {
    let program = "make \"w \"ab repeat 15 [make \"w word :w :w]\n\
        show count :w show last :w make \"w word \"xyz :w\n\
        show count :w show item 65535 :w show item 65538 :w show item 65539 :w";
    for logo in ["writer", "berkeley"] {
        let outcome =
            Shell::new().write("a.logo", program).zelva(&format!("run a.logo --logo {logo}"));
        assert_eq!(outcome.succeeds(), "65536\nb\n65539\nb\na\nb\n", "{logo}");
    }
}
