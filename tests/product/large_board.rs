//! `pmd85-colour2` as a user meets it: its guests, its speed, its pictures and its snapshots.

use crate::person::Person;
use crate::shell::Shell;
use zelva_driver::opening::{Found, Opener};
use zelva_driver::{Driver, Guest, GuestImage, SavedState};
use zelva_machine::{CLOCK_HZ, Computer, Screen};

const STAR: &str = "ht repeat 36 [fd 60 rt 170] print 6 * 7";

fn size_of_picture(shell: &Shell) -> (u32, u32) {
    image::image_dimensions(shell.path("a.png")).unwrap()
}

#[test]
fn it_runs_the_first_boards_logos_to_the_cycle() {
    let shell = Shell::new();
    shell.write("a.logo", STAR);
    for logo in ["writer", "micro"] {
        let [first, large] = ["pmd85-colour", "pmd85-colour2"].map(|machine| {
            let options = format!("--logo {logo} --machine {machine} --stats --screenshot a.png");
            let outcome = shell.zelva(&format!("run a.logo {options}"));
            (outcome.stat("cycles"), outcome.succeeds(), shell.read("a.png"))
        });
        assert!(first == large, "{logo}");
    }
}

#[test]
fn its_own_guests_are_accelerated_unasked_and_a_screenshot_is_their_whole_picture() {
    let shell = Shell::new();
    shell.write("a.logo", STAR);
    for guest in ["--logo msw", "--logo berkeley --machine pmd85-colour2"] {
        let run = |options| shell.zelva(&format!("run a.logo {guest} --stats {options}"));
        let [usual, slow] = ["--screenshot a.png", "--speed 1"].map(run);
        assert_eq!(size_of_picture(&shell), (1000, 1000));
        assert!(slow.stat("cycles") > 20.0 * usual.stat("cycles"), "{usual:?} {slow:?}");
        assert_eq!(run("--screenshot a.png --whole-screen").succeeds(), "42\n");
        assert_eq!(size_of_picture(&shell), (1024, 768));
    }
    shell.zelva("run a.logo --logo msw --machine pmd85-colour").is_refused("try pmd85-colour2");
}

#[test]
fn a_cassette_names_the_board_that_its_build_is_for() {
    let shell = Shell::new();
    shell.zelva("export berkeley --machine pmd85-colour2 -o large.ptp").succeeds();
    let typing = ["--at", "30", "print 6 * 7\\n", "--seconds", "31", "--screen-text", "a.txt"];
    let outcome = shell.zelva_with(&[&["headless", "large.ptp"], &typing[..]].concat(), "");
    assert!(outcome.stderr.contains("on pmd85-colour2"), "{outcome:?}");
    assert!(String::from_utf8(shell.read("a.txt")).unwrap().contains("\n42\n"));
}

#[test]
fn the_calendar_has_the_time_that_the_shell_gives() {
    let mut opener = Opener::default();
    // Noon on Saturday, 1 January 2000.
    opener.calendar = Some(|| 946_728_000);
    let found = Found::read("a.lgi", std::io::Cursor::new("show time"), None).unwrap();
    let ready = opener.open(found, Guest::usual()).unwrap();
    Person::at(ready.driver).sees("[Sat Jan 01 12:00:");
}

#[test]
fn headless_has_no_mouse_on_the_other_machines() {
    let outcome = Shell::new().zelva("headless --machine pmd85-2 --seconds 1 --at 0 click:1,1");
    outcome.is_refused("pmd85-2 has no mouse");
}

#[test]
fn a_snapshot_and_a_frozen_copy_go_on_as_the_machine_does() {
    let code = GuestImage::new(Guest::named("msw").unwrap(), "en").unwrap();
    let mut pupil = Person::at(Driver::with_our_monitor_on(Computer::COLOUR2).unwrap());
    pupil.driver.place_guest(&code).unwrap();
    pupil.machine().set_multiplier(code.edition.guest.speed);
    pupil.types("repeat 400 [setpc random 16 fd repcount rt 91 wait 1]\n").waits(0.5);
    let file = SavedState::new(&pupil.driver).to_bytes().unwrap();
    assert_eq!(file[8], 3);
    let mut copies =
        [SavedState::read(&file[..]).unwrap().machine, pupil.machine().freeze(None).thaw()];
    let before = pupil.machine().picture(Screen::White);
    pupil.machine().run(CLOCK_HZ / 2);
    assert!(pupil.machine().picture(Screen::White) != before);
    for copy in &mut copies {
        copy.run(CLOCK_HZ / 2);
        assert!(copy == pupil.machine());
    }
}
