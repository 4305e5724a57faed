//! The mouse, the keys and the timers as a program gets them; sound, the joystick and the port.

use super::hands::{Hands, pupil};
use crate::person::{Person, SAMPLE_RATE};
use std::f64::consts::TAU;
use zelva_machine::{Button, SocketKey};

/// The screen's pixel that shows the turtle's home.
const HOME: (i16, i16) = (512, 320);

fn with_log(setup: &str) -> Person {
    let mut pupil = pupil("en");
    pupil.enters("to note :thing\nmake \"log lput :thing :log\nend\nmake \"log []").enters(setup);
    pupil
}

#[test]
fn the_mouse_runs_five_lists_each_with_its_place() {
    let mut pupil = with_log(
        "mouseon [note se \"down mousepos] [note \"up] [note buttonp] [note buttonp] [note mousepos]",
    );
    pupil.drags((522, 300), (502, 330)).holds(Button::Right, true).holds(Button::Right, false);
    pupil.finds(":log", "[[10 20] [down 10 20] [-10 -10] up true false]");
    pupil.enters("mouseoff").clicks(HOME).finds("list count :log mousepos", "[6 [0 0]]");
}

#[test]
fn one_list_gets_characters_while_the_screen_has_the_focus() {
    let mut pupil = with_log("keyboardon [note keyboardvalue]");
    pupil.finds(":log", "[]").enters("setfocus [MSWLogo Screen]").types("aè\n");
    pupil.strikes(&[SocketKey::LEFT, SocketKey::ESCAPE, SocketKey::Named(2)]);
    pupil.enters("show :log").sees("[97 232 13 27]");
}

#[test]
fn two_lists_get_keys_in_a_running_program_and_stop_gives_the_commander_back() {
    let mut pupil = with_log("(keyboardon [note keyboardvalue] [note minus keyboardvalue])");
    pupil.enters("wait 2 setfocus [MswLogo Screen] forever [wait 1]");
    pupil.holds_key(37, true).holds_key(38, true).holds_key(37, false).holds_key(38, false);
    pupil.presses_stop().sees("Stopping...").enters("show :log").sees("[37 38 -37 -38]");
}

#[test]
fn a_timer_keeps_time_at_the_prompt_until_stop_or_its_own_error() {
    let mut pupil = with_log("settimer 1 100 [note 1]");
    pupil.waits(0.98).presses_stop().waits(0.5).finds("count :log", "10");
    pupil.enters("settimer 2 20 [note 2 nonsense]").waits(0.5).finds("count :log", "11");
}

/// How strong a pitch is in a quarter of a second of sound.
fn strength(sound: &[f32], hertz: f64) -> f64 {
    let part = |wave: fn(f64) -> f64| -> f64 {
        let angle = |index: usize| TAU * hertz * index as f64 / f64::from(SAMPLE_RATE);
        sound.iter().enumerate().map(|(at, sample)| f64::from(*sample) * wave(angle(at))).sum()
    };
    part(f64::sin).hypot(part(f64::cos)) / sound.len() as f64
}

/// Which of the notes of a C major scale from middle C sound now, by their letters.
fn notes(pupil: &mut Person) -> String {
    let sound = pupil.listens(0.25);
    let scale = [261.6, 293.7, 329.6, 349.2, 392.0, 440.0];
    let heard = "CDEFGA".chars().zip(scale).filter(|(_, hertz)| strength(&sound, *hertz) > 0.01);
    heard.map(|(letter, _)| letter).collect()
}

#[test]
fn midi_notes_take_the_three_voices_and_a_fourth_takes_the_oldest() {
    let mut pupil = pupil("en");
    pupil.enters("ignore midiopen midimessage [144 60 90 145 64 90 144 67 90]");
    assert_eq!(notes(&mut pupil), "CEG");
    assert_eq!(notes(pupil.enters("midimessage [144 69 90]")), "EGA");
    assert_eq!(notes(pupil.enters("midimessage [144 64 0 144 67 0]")), "EA");
    assert_eq!(notes(pupil.enters("midiclose soundon 294")), "D");
    assert_eq!(notes(pupil.enters("soundoff")), "");
    assert_eq!(notes(pupil.enters("sound [440 10 349 9000]")), "F");
    assert_eq!(notes(pupil.presses_stop().sees("Stopping...")), "");
}

#[test]
fn the_joysticks_are_read_and_com1_sends_through_the_8251() {
    let mut pupil = pupil("en");
    let [first, second] = pupil.machine().joysticks();
    (first.left, first.down, second.right) = (true, true, true);
    pupil.finds("map \"ingameport [1 2 4 8]", "[0 200 200 100]");
    pupil.enters("portopen \"com1 portmode \"com1:1200,e,7,1");
    pupil.enters("show list portwritechar 200 portwritearray 9 {1 2} portclose").sees("[1 2]");
    let sent = pupil.waits(0.1).machine().deck_mut().take_recorded();
    assert_eq!(sent.iter().map(|sent| sent.byte).collect::<Vec<_>>(), [200 & 0x7F, 1, 2]);
}
