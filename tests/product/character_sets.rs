//! Berkeley Logo takes up the character set that a text needs, and comments need none.

use crate::person::Person;
use crate::shell::Shell;
use encoding_rs::WINDOWS_1252;
use std::io::Cursor;
use zelva_driver::opening::{Found, Opener};
use zelva_driver::{Guest, SavedState};
use zelva_media::CharacterSet;

const WESTERN: &str = "città größe niño";

fn berkeley(shell: &Shell, program: impl AsRef<[u8]>) -> String {
    shell.write("a.logo", program).zelva("run a.logo --logo berkeley").succeeds()
}

#[test]
fn a_comment_may_hold_anything() {
    let shell = Shell::new();
    for (logo, open, close) in [("writer", ";", ""), ("berkeley", ";", ""), ("micro", "{", "}")] {
        for comment in ["želva voilà © ж 猫 🐢".as_bytes(), b"\xE0", b"voil\xE0 \xA9", b"\x1B[0m"]
        {
            let line = [b"print 1 ", open.as_bytes(), comment, close.as_bytes(), b"\n"].concat();
            shell.write("a.logo", [&line[..], b"to a\n", &line, b"end\na\n"].concat());
            assert_eq!(shell.zelva(&format!("run a.logo --logo {logo}")).succeeds(), "1\n1\n");
        }
    }
}

#[test]
fn a_program_on_the_drive_may_have_any_comment_and_data_may_not() {
    let shell = Shell::new();
    shell.write("b.lg", "print 1 ; želva 猫\n");
    let program = "load \"b.lg catch \"error [openread \"b.lg] print first error";
    assert_eq!(berkeley(&shell, program), "1\n18\n");
    shell.write("a.logo", "loadtext \"b.lg top select bottom show selected");
    assert_eq!(shell.zelva("run a.logo").succeeds().trim_end(), "print 1 ; zelva ?");
}

#[test]
fn each_language_prints_back_as_it_was() {
    let shell = Shell::new();
    for words in [WESTERN, "Œuvre ¿þø? £5 ½ ©", "Příliš žluťoučký ôsmy © ®", "Ёжик № 5 © ™"]
    {
        assert_eq!(berkeley(&shell, format!("print [{words}]")), format!("{words}\n"));
    }
    let program = format!("print [{WESTERN}]\r\n");
    assert_eq!(berkeley(&shell, WINDOWS_1252.encode(&program).0), format!("{WESTERN}\n"));
    shell.write("a.logo", "print \"à\nprint \"猫");
    shell.zelva("run a.logo --logo berkeley").is_refused("line 2: the character '猫'");
}

#[test]
fn letter_case_follows_the_set() {
    let program = "to Città\nprint uppercase \"àÿœß÷\nend\nCITTÀ print lowercase \"ÈŸÞ×";
    assert_eq!(berkeley(&Shell::new(), program), "ÀŸŒß÷\nèÿþ×\n");
    assert_eq!(berkeley(&Shell::new(), "print uppercase \"ёяžß÷π"), "ЁЯŽß÷π\n");
}

#[test]
fn the_released_codes_stay_unless_the_program_needs_others() {
    let shell = Shell::new();
    assert_eq!(berkeley(&shell, "print ascii \"é ; voilà ©"), "228\n");
    assert_eq!(berkeley(&shell, "print ascii \"é print ascii \"à"), "233\n224\n");
}

#[test]
fn files_and_input_are_in_the_chosen_set() {
    let shell = Shell::new();
    shell.write("old.txt", WINDOWS_1252.encode(WESTERN).0).write(
        "a.logo",
        "make \"x readlist openread \"old.txt setread \"old.txt\n\
         openwrite \"où.txt setwrite \"où.txt print :x print readlist closeall",
    );
    shell.zelva_with(&["run", "a.logo", "--logo", "berkeley"], "crème brûlée\n").succeeds();
    assert_eq!(shell.read("où.txt"), format!("crème brûlée\n{WESTERN}\n").as_bytes());
}

#[test]
fn the_files_that_a_program_names_have_a_say() {
    let shell = Shell::new();
    shell.write("b.lg", "openread \"|c d| setread \"|c d| print readword").write("c d", WESTERN);
    assert_eq!(berkeley(&shell, "if \"true [LOAD \"b.lg]"), format!("{WESTERN}\n"));
}

#[test]
fn headless_types_a_western_text() {
    let shell = Shell::new();
    shell.write("a.logo", "openwrite \"b setwrite \"b print uppercase \"niño closeall ; 猫\n");
    shell.zelva("headless a.logo --logo berkeley --seconds 10").succeeds();
    assert_eq!(shell.read("b"), "NIÑO\n".as_bytes());
}

#[test]
fn the_opener_chooses_the_set_and_a_snapshot_keeps_it() {
    let open = |name, bytes: Vec<u8>| {
        let found = Found::read(name, Cursor::new(bytes), None).unwrap();
        Opener::default().open(found, Guest::named("berkeley").unwrap()).unwrap()
    };
    let ready = open("a.logo", format!("make \"x [{WESTERN}] print :x").into());
    let mut pupil = Person::at(ready.driver);
    pupil.sees(WESTERN);
    let mut state = SavedState::new(&pupil.driver);
    state.edition = ready.running.edition;
    let resumed = open("a.zsn", state.to_bytes().unwrap());
    assert_eq!(resumed.driver.character_set(), CharacterSet::Windows1252);
    assert!(resumed.running.image.is_some());
    let mut pupil = Person::at(resumed.driver);
    pupil.types("print uppercase word last :x \"è\n").sees("NIÑOÈ");
    let frame = pupil.types("ct type \"ñ wait 600\n").waits(2.0).frame();
    let row = |y| (0..8).fold(0, |bits, x| bits << 1 | u8::from(frame.rgb(x, y) != [0; 3]));
    assert_eq!(Some(std::array::from_fn(row)), zelva_assets::Font::Board.glyph('ñ'));
}

#[test]
fn a_file_as_long_as_logo_can_write_is_read_again() {
    let shell = Shell::new();
    // The limit counts Logo's characters, and each of these takes two bytes.
    shell.write("long", "ž\n".repeat(2 << 20));
    assert_eq!(berkeley(&shell, "openread \"long setread \"long print readword"), "ž\n");
    shell.write("long", "ž\n".repeat(2 << 20) + "a");
    let program = "catch \"error [openread \"long] print item 2 error";
    assert_eq!(berkeley(&shell, program), "File system error: the file is too large\n");
}
