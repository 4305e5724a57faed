//! Every primitive refuses what it cannot take, and Logo goes on.

use super::{Pupil, pupil};
use crate::shell::Shell;
use std::{fs, path::Path};

/// An instruction, and the input that its first word does not like.
const DISLIKED: &str = r#"
    forward "a | a        back [] | []          right "a | a          left "a | a
    seth "a | a           setpos [1] | [1]      setpos [1 a] | [1 a]  setx "a | a
    sety [1] | [1]        towards 1 | 1         distance [] | []      repeat "a [] | a
    repeat 1 "a | a       if true 1 | 1         ifelse false [] 2 | 2 run "a | a
    wait -1 | -1          tone 36 1 | 36        tone 10000 1 | 10000  tone 99 256 | 256
    when "a [] | a        when "nn [] | nn      when "n 1 | 1         setc 4 | 4
    setsh 91 | 91         setbg 16 | 16         setbg -1 | -1         tell 4 | 4
    tell [0 0] | [0 0]    tell [] | []          ask 0.5 [] | 0.5      ask 0 1 | 1
    each 1 | 1            settc 4 | 4           make [] 1 | []        name 1 [] | []
    thing [] | []         name? [] | []         clearname [[a]] | [a] random 0 | 0
    remainder "a 1 | a    minus "a | a          int "a | a            round [] | []
    sqrt -1 | -1          sin "a | a            cos "a | a            arctan "a | a
    first [] | []         last [] | []          butfirst [] | []      butlast [] | []
    item 0 [a] | 0        fput 1 2 | 2          lput 1 2 | 2          word "a [] | []
    parse [] | []         ascii [] | []         char 256 | 256        settextpos -1 | -1
    setkeyboard "a | a    paddle 4 | 4          button? 4 | 4         namepage [] | []
    getpage [] | []       erpage [] | []        load [] | []          gettools [] | []
    getsomeshape "a 0 | 0 savetext [] | []      loadtext [] | []      savepic [] | []
    loadpic [] | []       erasefile [] | []     copyfile [] 1 | []    rename 1 [] | []
    setdisk 1 | 1         chdir [] | []         mkdir [] | []         rmdir [] | []
    .examine -1 | -1      .deposit 0 -1 | -1    .in 65536 | 65536     .out 0 256 | 256
"#;

/// An instruction and its message.
const OTHER_MESSAGES: [(&str, &str); 24] = [
    ("show 1 + \"a", "+ doesn't like a as input"),
    ("show [] < 1", "< doesn't like [] as input"),
    ("show 2 *", "* needs more inputs"),
    ("if 1 []", "1 is not true or false"),
    ("show not \"a", "a is not true or false"),
    ("show and true []", "[] is not true or false"),
    ("show or 1 true", "1 is not true or false"),
    ("print", "print needs more inputs"),
    ("show list 1", "list needs more inputs"),
    ("fd 1 )", ") is out of place"),
    ("show (1", "A ) is missing"),
    ("output 1", "output can only be used in a procedure"),
    ("end", "end can only be used in a procedure"),
    ("each [1]", "I don't know what to do with 1"),
    ("show remainder 1 0", "Can't divide by zero"),
    ("show 1000000 * 1000000", "The number is too big"),
    ("setx 99999", "The number is too big"),
    ("show paddle 2", "No joystick or paddle is connected"),
    ("savepage", "Please name this page"),
    ("np \"a-name-of-25-characters-x", "A page's name has at most 24 characters"),
    ("np \"a?", "Can't use ? in a page's name"),
    ("gettools \"none", "There is no page named none"),
    ("loadpic \"none", "There is no file named none"),
    ("rmdir \"\\", "DOS does not allow this"),
];

/// They take any number of inputs, and those of any kind.
const TAKE_ANYTHING: &str = "print pr пиши п insert вставь show покажи type пишикоманды пк \
                             list список sentence se ос startup";

fn all_names() -> Vec<String> {
    let printed = Shell::new().write("a.logo", "type .primitives").zelva("run a.logo").succeeds();
    printed.split(' ').map(str::to_owned).collect()
}

#[test]
fn an_input_of_the_wrong_kind_is_named() {
    let mut pupil = pupil();
    let mut rest = DISLIKED;
    while let Some((instruction, after)) = rest.split_once(" | ") {
        let end = if after.starts_with('[') { after.find(']').unwrap() + 1 } else { 0 };
        let (input, after) = after.split_at(end + after[end..].find([' ', '\n']).unwrap());
        let name = instruction.split_whitespace().next().unwrap();
        assert_eq!(pupil.asks(instruction.trim()), format!("{name} doesn't like {input} as input"));
        rest = after;
    }
}

#[test]
fn other_faults_have_their_messages() {
    let mut pupil = pupil();
    for (instruction, message) in OTHER_MESSAGES {
        assert_eq!(pupil.asks(instruction), message);
    }
}

#[test]
fn every_name_refuses_four_lists() {
    let mut pupil = pupil();
    for name in all_names().iter().filter(|name| !TAKE_ANYTHING.split(' ').any(|is| is == *name)) {
        let message = pupil.asks(&format!("({name} [] [] [] [])"));
        assert!(message == "Too much inside ()" || message.contains("[]"), "{name}: {message}");
    }
}

#[test]
fn every_name_is_in_the_reference() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/logowriter-primitives.md");
    let reference = fs::read_to_string(path).unwrap();
    let words: Vec<_> = reference.split(['`', ' ']).collect();
    let missing: Vec<_> =
        all_names().into_iter().filter(|name| !words.contains(&&**name)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn a_line_that_does_not_fit_is_refused() {
    let program = format!("show 1\nshow [{}]\nshow 2", "word ".repeat(4000));
    let outcome = Shell::new().write("a.logo", program).zelva("run a.logo");
    assert_eq!((outcome.status, &*outcome.stdout), (1, "1\nThe line is too long\n"));
}

#[test]
fn with_no_drive_the_page_and_the_printer_say_so() {
    let mut pupil = pupil();
    pupil.driver.drive = None;
    assert_eq!(pupil.asks("np \"a savepage"), "Trouble with the drive or the disk");
    assert_eq!(pupil.asks("printtext"), "Trouble with the printer");
}
