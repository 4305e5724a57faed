//! Berkeley Logo at the keyboard: the prompt, the editor, the keys that interrupt, and sound.

use super::pupil;
use crate::person::{Person, SAMPLE_RATE};
use std::fs;
use zelva_driver::Stroke;
use zelva_machine::SocketKey;

fn press(person: &mut Person, key: SocketKey) -> &mut Person {
    person.presses(Stroke::Socket(key))
}

#[test]
fn a_procedure_is_typed_in_and_run() {
    let mut pupil = pupil();
    pupil.sees("Berkeley Logo for the PMD 85");
    pupil.types("to twice :x\noutput (sum :x\n:x)\nend\nprint twice 21\n");
    pupil.sees(
        "? to twice :x\n> output (sum :x\n~ :x)\n> end\ntwice defined\n? print twice 21\n42\n?",
    );
    pupil.types("to twice\n").sees("twice is already defined");
    pupil.types("print twice [a]\n").sees("in twice\n[output (sum :x :x)]\n?");
}

#[test]
fn help_shows_a_screenful_at_a_time() {
    pupil().types("help\n").sees("word list sentence").sees("Press a key").types(" ").sees("pprop");
}

#[test]
fn help_breaks_its_line_between_words() {
    let mut pupil = pupil();
    pupil
        .types("help \"sentence\n")
        .sees("a list of the\nwords and of the members of the lists\n?");
    pupil
        .types("help \"vbarredp\n")
        .sees("vbarredp|vbarred?|backslashedp\n|backslashed? letter: was it a\n");
}

#[test]
fn up_recalls_the_last_line() {
    let mut pupil = pupil();
    pupil.types("print 6 * 7\n").sees("42");
    press(&mut pupil, SocketKey::UP).types("0\n").sees("420");
}

#[test]
fn stop_ends_a_program_that_catches_errors_and_ctrl_w_pauses_one() {
    let mut pupil = pupil();
    pupil
        .types("forever [catch \"error [forever []]]\n")
        .waits(1.0)
        .presses_stop()
        .sees("Stopping...\n?");
    pupil.types("to spin :n\nif :n < 0 [print \"landed stop]\nspin :n\nend\nspin 7\n").waits(2.0);
    press(&mut pupil, SocketKey::Control(b'W')).sees("Pausing...\nspin?");
    pupil.types("make \"n -1\nco\n").sees("landed\n?");
}

#[test]
fn stop_drops_what_was_typed_ahead() {
    let mut pupil = pupil();
    pupil.types("forever []\n").waits(1.0).types("print 6 * 7\n").waits(1.0).presses_stop();
    assert!(!pupil.types("print 8 * 9\n").sees("72").reads().contains("42"));
}

#[test]
fn the_editor_changes_a_procedure_and_keeps_dropped_text() {
    let mut pupil = pupil();
    pupil.types("edit \"hello\n").sees("to hello\n\nend");
    press(&mut pupil, SocketKey::DOWN).types("print [good day]").presses_stop();
    pupil.types("hello\n").sees("I don't know how  to hello");
    pupil.types("edit\n").sees("to hello\nprint [good day]\nend");
    press(&mut pupil, SocketKey::ESCAPE).types("hello\n").sees("? hello\ngood day");
}

#[test]
fn editfile_saves_and_loads() {
    let mut pupil = pupil();
    fs::write(pupil.drive().join("a.lg"), "print 2\n").unwrap();
    pupil.types("editfile \"a.lg\n").sees("print 2").types("type 1 ");
    press(&mut pupil, SocketKey::ESCAPE).sees("12\n?");
    assert_eq!(fs::read_to_string(pupil.drive().join("a.lg")).unwrap(), "type 1 print 2\n");
}

#[test]
fn dribble_has_what_was_typed_and_printed() {
    let mut pupil = pupil();
    pupil.types("dribble \"log\nprint 1\nnodribble\nprint 2\n").sees("? print 2\n2");
    assert_eq!(
        fs::read_to_string(pupil.drive().join("log")).unwrap(),
        "? print 1\n1\n? nodribble\n"
    );
}

#[test]
fn keys_reach_a_running_program() {
    let mut pupil = pupil();
    pupil
        .types("make \"keyact [print uppercase readchar throw \"toplevel] forever []\n")
        .waits(2.0);
    pupil.types("z").sees("Z\n?");
    pupil.types("ern \"keyact show readlist\na [b]\n").sees("a [b]\n[a [b]]");
}

#[test]
fn a_stepped_procedure_waits_before_each_line() {
    let mut pupil = pupil();
    pupil.types("define \"f [[] [print 1] [print 2]] step \"f f\n").sees("[print 1] >>>");
    pupil.types("\n").sees("1\n[print 2] >>>").types("\n").sees("2\n?");
}

#[test]
fn the_cursor_goes_where_it_is_sent() {
    let mut pupil = pupil();
    pupil.types("ct setcursor [3 2] show cursor\n").sees("\n\n   [3 2]\n?");
}

#[test]
fn tone_sounds_its_pitch_for_its_time() {
    let sound = pupil().commands("wait 120 tone 440 60").listens(5.0);
    let rises: Vec<usize> =
        (1..sound.len()).filter(|&at| sound[at - 1] < 0.05 && sound[at] >= 0.05).collect();
    let seconds = (rises[rises.len() - 1] - rises[0]) as f64 / f64::from(SAMPLE_RATE);
    assert!((seconds - 1.0).abs() < 0.03, "{seconds} s");
    assert!((rises.len() as f64 / seconds - 440.0).abs() < 3.0, "{} waves", rises.len());
}
