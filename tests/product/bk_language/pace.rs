//! BASIC keeps to a BK's pace. The BK's times are those of its ROM in an emulator at 3 MHz.

use super::run;
use crate::shell::Shell;

fn seconds(program: &str, options: &[&str]) -> f64 {
    let outcome = run(&Shell::new(), program, &[&["--stats"], options].concat(), "");
    assert_eq!(outcome.status, 0, "{outcome:?}");
    outcome.stat("emulated_seconds")
}

const LOOP: &str = "10 FOR I=1 TO 1000\n20 NEXT\n";

#[test]
fn nothing_takes_longer_than_on_a_bk_and_what_times_a_game_takes_nearly_as_long() {
    for (program, on_a_bk, least_share) in [
        (LOOP, 2.02, 2.0 / 3.0),
        ("10 FOR I%=1% TO 1000%\n20 NEXT\n", 0.26, 2.0 / 3.0),
        ("10 FOR I=1 TO 100\n20 A=SIN(I)\n30 NEXT\n", 10.45, 2.0 / 3.0),
        ("10 FOR I=1 TO 100\n20 LINE (0,I)-(255,239-I)\n30 NEXT\n", 17.37, 2.0 / 3.0),
        ("10 CIRCLE (128,120),50\n20 PAINT (128,120)\n", 7.44, 0.0),
    ] {
        let share = seconds(program, &[]) / on_a_bk;
        assert!((least_share..=1.0).contains(&share), "{share} of a BK's time for\n{program}");
    }
}

#[test]
fn a_games_statements_take_about_as_long_as_on_a_bk() {
    let repeated = |statement: &str| {
        let start = "1 B%=7\n2 C%=3\n3 B=7\n4 C=3\n5 B$=\"HELLO\"\n";
        seconds(&format!("{start}10 FOR I%=1% TO 200%\n20 {statement}\n30 NEXT\n"), &[])
    };
    let idle = repeated("REM");
    for (statement, milliseconds_on_a_bk) in [
        ("A%=B%*C%", 0.31),
        ("A=B+C", 1.28),
        ("A=B/C", 9.85),
        ("A$=INKEY$", 4.54),
        ("A$=MID$(B$,C%,1%)", 6.67),
        ("PSET(B%,C%),1%", 1.71),
        ("?AT(B%,C%);\"A\";", 4.46),
        ("DRAW\"R9L9\"", 17.74),
    ] {
        let share = (repeated(statement) - idle) * 1000.0 / 200.0 / milliseconds_on_a_bk;
        assert!((0.75..=1.1).contains(&share), "{share} of a BK's time for {statement}");
    }
}

#[test]
fn a_faster_accelerator_hastens_it_in_proportion() {
    let ratio = seconds(LOOP, &[]) / seconds(LOOP, &["--speed", "64"]);
    assert!((3.8..4.2).contains(&ratio), "{ratio}");
}
