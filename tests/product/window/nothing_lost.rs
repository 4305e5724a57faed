//! The ways in which a pupil could lose work in the window, and how each piece of it comes back.

use crate::desktop::{Desktop, Window};
use crate::marking::page_with;
use std::fs;
use zelva_media::page::Page;

fn front_of(desktop: &Desktop, path: &str) -> String {
    Page::read(&fs::read(desktop.path(path)).expect(path)).unwrap().front()
}

fn with_house(desktop: &Desktop) -> Window<'_> {
    let window = desktop.zelva("");
    window
        .types("np \"house print \"precious repeat 4 [fd 40 rt 90] newpage show 6 * 7\n")
        .sees("42");
    window
}

#[test]
fn a_locked_handout_that_was_changed_is_kept_at_esc_and_at_closing() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window
        .types("np \"task lock\nprint \"first\n")
        .sees("\nfirst")
        .presses("Escape")
        .sees("task-2");
    window.presses("Return").types("getpage \"task\nprint \"second\n").sees("\nsecond");
    window.closes();
    let fronts =
        ["task", "task-2", "task-3"].map(|it| front_of(&desktop, &format!("Zelva/{it}.lwr")));
    assert_eq!(fronts, ["", "first\n", "second\n"]);
}

#[test]
fn a_page_that_f6_has_erased_comes_back_from_the_panel() {
    let desktop = Desktop::new();
    let window = with_house(&desktop);
    window.presses("Escape").sees("Contents").presses("Down Down F6");
    window.waits_for("the page to go", |_| !desktop.path("Zelva/house.lwr").exists());
    window.clicks("Open").clicks("Earlier work").reads("precious").clicks("house.lwr");
    window.reads("house.lwr · LogoWriter").sees("precious");
    assert_eq!(front_of(&desktop, "Zelva/house.lwr"), "precious\n");
}

#[test]
fn a_page_that_a_blank_one_has_replaced_comes_back_beside_it() {
    let desktop = Desktop::new();
    let window = with_house(&desktop);
    window.types("getpage \"house cp show 7 * 8\n").sees("56");
    window.closes();
    desktop.zelva("").presses("alt+z").clicks("house.lwr").sees("precious");
    let fronts = ["house", "house-2"].map(|it| front_of(&desktop, &format!("Zelva/{it}.lwr")));
    assert_eq!(fronts, ["", "precious\n"]);
}

#[test]
fn after_a_kill_the_work_of_half_a_minute_before_is_offered() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window.types("print \"unsaved\n").sees("\nunsaved");
    let is_kept = || {
        let mut folders = fs::read_dir(desktop.path("Zelva/.versions/1")).into_iter().flatten();
        folders.any(|folder| folder.unwrap().path().join("session.zsn").exists())
    };
    window.waits_for("the work to be set aside", |_| is_kept());
    drop(window);
    desktop.zelva("--logo micro").reads("left off: LogoWriter").clicks("Resume").sees("\nunsaved");
    desktop.zelva("--resume").sees("\nunsaved");
}

#[test]
fn unsaved_work_in_each_guest_outlasts_the_sessions_after_it() {
    let desktop = Desktop::new();
    let logo = ("to answer\noutput 6 * 7\nend\nprint 11 * 11\n", "print answer\n");
    let basic = ("10 PRINT 6*7\nPRINT 11*11\n", "RUN\n");
    let guests = [
        ("--logo micro", "MicroLOGO", logo),
        ("--logo berkeley", "Berkeley Logo", logo),
        ("--logo msw", "MSWLogo", logo),
        ("--basic g", "BASIC-G", basic),
        ("--basic bk", "BK-0010 BASIC", basic),
    ];
    for (option, _, (work, _)) in guests {
        let window = desktop.zelva(option);
        window.pastes(work).sees("121");
        window.closes();
    }
    let window = desktop.zelva("");
    for (_, title, (_, use_of_it)) in guests {
        window.presses("alt+z").clicks(&format!("Unsaved work in {title}")).settles();
        window.types(use_of_it).sees("42");
    }
}

#[test]
fn a_page_opens_where_it_lies_and_read_only_nothing_changes() {
    let (desktop, page) = (Desktop::new(), page_with("to hello\nprint \"ahoj\nend\n"));
    let window = desktop.write("Dvořák.lwr", &page).zelva("Dvořák.lwr --read-only");
    window.reads("(read-only)").types("hello savepage show 6 * 7\n").sees("42");
    window.closes();
    assert_eq!(fs::read(desktop.path("Dvořák.lwr")).unwrap(), page);
    assert_eq!(fs::read_dir(desktop.path("Zelva")).unwrap().count(), 0);
    let window = desktop.zelva("--logo micro");
    window.clicks("Open").clicks("Dvořák.lwr").settles().types("hello\n").sees("ahoj");
    window.closes();
    assert_eq!(front_of(&desktop, "Dvořák.lwr"), "ahoj\n");
}
