//! A page as a file like any other: its name, opening it, and the handout that is locked.

use super::{FLIP, Pupil, TO_PAGE, pupil};
use crate::marking::page_with;
use crate::person::Person;
use crate::shell::Shell;
use std::fs;
use zelva_driver::opening::{Found, Opener};
use zelva_machine::SocketKey as K;
use zelva_media::page::Page;

const NAMES: [&str; 5] =
    ["house (1)", "Dvořák", "Маша", "<b>", "a very long name from a shared folder"];

#[test]
fn run_and_headless_open_a_page_of_any_name_and_leave_it_alone() {
    let (shell, page) = (Shell::new(), page_with("to startup\nprint 6 * 7\nend\n"));
    fs::create_dir(shell.path("mail")).unwrap();
    for name in NAMES.map(|name| format!("mail/{name}.lwr")) {
        shell.write(&name, &page);
        assert_eq!(shell.zelva_with(&["run", &name], "").succeeds(), "42\n");
        shell
            .zelva_with(&["headless", &name, "--seconds", "4", "--screen-text", "a"], "")
            .succeeds();
        assert!(String::from_utf8(shell.read("a")).unwrap().contains("\n42\n"), "{name}");
        assert_eq!(shell.read(&name), page);
    }
    assert_eq!(shell.zelva("procedures mail/<b>.lwr").succeeds(), "to startup\nprint 6 * 7\nend\n");
    shell.write("page.bin", &page).write("text.lwr", "fd 50");
    shell.zelva("run page.bin").is_refused("only under a name that ends in .lwr");
    shell.zelva("headless text.lwr --seconds 1").is_refused("it is not a page");
    shell.zelva("run mail/<b>.lwr --logo micro").is_refused("which MicroLOGO cannot open");
}

#[test]
fn the_contents_list_and_open_such_pages_and_a_save_goes_to_the_same_file() {
    let (mut pupil, page) = (pupil(), page_with(""));
    NAMES
        .iter()
        .for_each(|name| fs::write(pupil.drive().join(format!("{name}.lwr")), &page).unwrap());
    let listed = pupil.hits(&[K::ESCAPE]).sees("Contents").page_text();
    assert!(
        listed.contains("\n_b_\na very long name ~")
            && listed.contains("\nDvorak\nhouse (1)\nМаша\n"),
        "{listed}"
    );
    for (row, name) in [(4, "Dvořák"), (5, "house (1)")] {
        pupil.hits(&vec![K::DOWN; row]).hits(&[K::ENTER]).does("print \"mine").hits(&[K::ESCAPE]);
        let file = fs::read(pupil.drive().join(format!("{name}.lwr"))).unwrap();
        assert_eq!(Page::read(&file).unwrap().front(), "mine\n");
    }
    pupil.hits(&[K::ENTER]).does("namepage [house (2)] savepage namepage \"Саша savepage");
    assert!(["house (2).lwr", "Саша.lwr"].iter().all(|name| pupil.drive().join(name).exists()));
    assert_eq!(pupil.asks("np \"a/b"), "Can't use / in a page's name");
}

#[test]
fn a_locked_page_is_kept_under_a_new_name_only_if_it_was_changed() {
    let mut pupil = pupil();
    pupil.does("np \"task print [Draw a house] lock newpage");
    let handout = fs::read(pupil.drive().join("task.lwr")).unwrap();
    pupil.does("getpage \"task").does("getpage \"task");
    assert_eq!(pupil.asks("show pagelist"), "[task]");
    pupil.does("fd 20");
    assert_eq!(pupil.asks("getpage \"task"), "It was locked. Your changes are in task-2");
    pupil.hits(&[TO_PAGE]).types("Done");
    assert!(pupil.switches_off());
    let front = |name| Page::read(&fs::read(pupil.drive().join(name)).unwrap()).unwrap().front();
    assert_eq!(front("task-3.lwr"), "Draw a house\nDone");
    assert_eq!(fs::read(pupil.drive().join("task.lwr")).unwrap(), handout);
}

fn with_starter(text: &str) -> Person {
    let (opener, text) = (Opener::default(), std::io::Cursor::new(text));
    let found = Found::read("starter.logo", text, None).unwrap();
    Person::at(opener.open(found, opener.first_guest()).unwrap().driver)
}

#[test]
fn a_starters_procedures_are_on_the_flip_side_and_are_saved_with_the_page() {
    let square = "to square\nrepeat 4 [fd 20 rt 90]\nend\n";
    let mut pupil = with_starter(&format!("{square}square\nto twice\nsquare square\nend\n"));
    assert_eq!(pupil.sees("Ctrl+F shows the procedures").asks("twice show toollist"), "[]");
    assert!(pupil.hits(&[FLIP]).page_text().starts_with(square) && pupil.switches_off());
    let page = Page::read(&fs::read(pupil.drive().join("page1.lwr")).unwrap()).unwrap();
    assert!(page.flip_side().contains("to twice\n"));
}

#[test]
fn what_does_not_fit_there_or_is_defined_again_stays_a_tool() {
    let long = |name| format!("to {name}\n;{}\noutput \"{name}\nend\n", "x".repeat(5000));
    let mut pupil = with_starter(&(long("fits") + &long("spills")));
    assert_eq!(
        pupil.sees("The others are tools").asks("(show toollist fits spills)"),
        "[spills] fits spills"
    );
    let mut pupil = with_starter("to a\noutput 1\nend\nto a\noutput 2\nend\n");
    assert_eq!(pupil.sees("The others are tools").asks("show a"), "2");
}
