//! The keyboard and the line editor.

use super::Seen;
use crate::shell::Shell;

/// The screen's lines after these actions at the prompt, half a second apart.
fn typed(actions: &[&str]) -> String {
    let actions: Vec<_> =
        (2..).map(|it| f64::from(it) / 2.0).zip(actions.iter().copied()).collect();
    let shell = Shell::new();
    shell.write("empty.asc", "CLS\n");
    let seconds = 2.0 + actions.len() as f64 / 2.0;
    Seen::after(&shell, &["empty.asc"], seconds, &actions).text.replace("Ok\n", "")
}

#[test]
fn a_line_is_edited_recalled_and_given_up() {
    let edits = ["? 135", "key:left", "key:backspace", "2", "key:end", "0\\n"];
    assert_eq!(typed(&edits), "? 1250\n 1250\nOk");
    assert!(typed(&["? 6\\n", "key:up", "*7\\n"]).contains("? 6*7\n 42"));
    assert!(!typed(&["10 BEEP", "key:esc", "CLS\\n", "LIST\\n"]).contains("BEEP"));
}

#[test]
fn function_keys_type_their_texts() {
    let keys = ["KEY 1,\"? 6*7\"+CHR$(10)\\n", "10 ? 5*5\\n", "key:f10", "key:f1"];
    assert_eq!(typed(&keys), "RUN\n 25\n? 6*7\n 42\nOk");
}

#[test]
fn latin_keys_type_russian_and_graphic_characters() {
    // A program from a file has left the capitals on.
    let keys = ["da", "key:f11", "key:f12", "Priwet [{]", "key:f12", "key:ctrl+g", "bz"];
    assert_eq!(typed(&keys), "DAПривет шШщ♥z");
}

#[test]
fn programs_get_the_codes_of_the_bk() {
    let statements = ["A$=INKEY$", "IF A$>\"\" THEN ? ASC(A$);", "GOTO 10"];
    let keys = ["key:left", "key:right", "key:up", "key:down", "\\n", "y", "д"];
    let actions: Vec<_> = (2..).map(f64::from).zip(keys).collect();
    assert_eq!(Seen::of(&statements, 9.0, &actions).text, " 8  25  26  27  10  89  228");
}

#[test]
fn the_registers_tell_which_key_is_held() {
    let statements = ["? AT(0,0);INP(&O177716,64);PEEK(&O177662);\"  \"", "GOTO 10"];
    let hold = [(2.0, "down:right"), (4.0, "up:right")];
    assert_eq!(Seen::of(&statements, 3.0, &hold[..1]).text, " 0  25");
    assert_eq!(Seen::of(&statements, 5.0, &hold).text, " 64  25");
}
