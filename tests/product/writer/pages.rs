//! Pages on the drive: the contents, switching off, and saves that fail or are cut short.

use super::{Pupil, function, pupil};
use crate::person::Person;
use crate::shell::Shell;
use std::io::{BufRead, BufReader};
use std::{fs, path::Path, process::Stdio, thread, time::Duration};
use zelva_driver::{Dialect, Drive, Logo};
use zelva_machine::SocketKey as K;

/// Switches the same machine on again, with the same drive.
fn comes_back(pupil: &mut Person) -> &mut Person {
    pupil.driver.machine = self::pupil().driver.machine;
    pupil.driver.drive = Some(Drive::new(pupil.drive()).unwrap());
    pupil.driver.place_logo(&Logo::new(Dialect::Writer, Some("en")).unwrap()).unwrap();
    pupil.waits(3.0)
}

#[test]
fn a_page_is_there_next_week() {
    let mut pupil = pupil();
    pupil.defines("to star\nrepeat 5 [fd 60 rt 144]\nend");
    pupil.does("np \"ann setbg 5 setc 2 star setsh 21 settc 3 print [My star]");
    let before = pupil.pixels(0, 0, 320, 160);
    assert!(pupil.switches_off());
    comes_back(&mut pupil).hits(&[K::ESCAPE]).sees("Contents");
    assert!(pupil.page_text().starts_with("New page\nShapes\nann\nstory (example)"));
    pupil.hits(&[K::DOWN, K::DOWN, K::ENTER]);
    assert_eq!(pupil.pixels(0, 0, 320, 160), before);
    pupil.does("star");
}

#[test]
fn a_page_with_no_name_is_never_lost() {
    let mut pupil = pupil();
    assert!(pupil.switches_off());
    assert_eq!(fs::read_dir(pupil.drive()).unwrap().count(), 0, "an empty page is not saved");
    for number in 1..=2 {
        comes_back(&mut pupil).does(&format!("fd {number}"));
        pupil.hits(&[K::ESCAPE]).sees("Please name this page");
        assert_eq!(pupil.asks("getpage \"story"), "Please name this page");
        pupil.types("repeat 999999999 []\n");
        assert!(pupil.switches_off());
    }
    assert_eq!(comes_back(&mut pupil).asks("gp \"page2 (show pagelist ycor)"), "[page1 page2] 2");
}

#[test]
fn the_contents_enter_folders_and_erase_pages() {
    let mut pupil = pupil();
    pupil.does("mkdir \"class chdir \"class np \"a lock newpage np \"b newpage chdir \"..");
    pupil.hits(&[K::ESCAPE, K::DOWN, K::DOWN, K::ENTER]).sees("class");
    assert!(pupil.page_text().starts_with("New page\nShapes\na\nb\n\\..\n"));
    pupil.hits(&[K::DOWN, K::DOWN, function(6)]).sees("That page is locked");
    pupil.hits(&[K::DOWN, function(6)]);
    assert!(pupil.page_text().starts_with("New page\nShapes\na\n\\..\n"));
    for _ in 0..2 {
        pupil.points(4, 28, true).points(4, 28, false);
    }
    assert!(pupil.sees("locked").reads().lines().next().unwrap().contains(" a "));
    assert_eq!(pupil.asks("savepage"), "The page or file is locked");
    assert_eq!(pupil.asks("newpage np \"a"), "The page with that name is locked");
}

#[test]
fn the_startup_page_opens_and_runs_by_itself() {
    let mut pupil = pupil();
    pupil.defines("to startup\nprint \"Welcome\nend").does("np \"startup savepage");
    comes_back(&mut pupil).sees("Welcome");
}

#[test]
fn a_failed_save_keeps_the_page_and_the_machine_on() {
    for (status, message) in [(4, "The disk is full"), (5, "The disk is write-protected")] {
        let mut pupil = pupil();
        pupil.does("np \"a print \"precious");
        let mut drive = pupil.driver.drive.take().unwrap();
        let (charset, mut seen) = (pupil.driver.charset, pupil.driver.seen_files.clone());
        pupil.machine().socket().unwrap().ask_to_turn_off();
        pupil.driver.type_text("newpage\n").unwrap();
        pupil.driver.run_by(10 * zelva_machine::CLOCK_HZ, |machine, cycles| {
            let zelva_machine::Stop::Drive(request) = machine.run(cycles) else {
                return zelva_machine::Stop::Time;
            };
            let is_save = request.command & 0x7F == 0x17;
            let (status, reply) = if is_save {
                (status, vec![])
            } else {
                drive.serve_having_seen(&request, charset, &mut seen)
            };
            machine.answer_drive(status, reply);
            zelva_machine::Stop::Time
        });
        assert_eq!(pupil.machine().socket().unwrap().may_turn_off(), Some(false));
        assert_eq!(pupil.reads().matches(message).count(), 2, "{}", pupil.reads());
        assert_eq!(pupil.page_text(), "precious");
    }
}

#[test]
fn two_pupils_who_change_one_page_both_keep_their_work() {
    let (mut ann, mut bob) = (pupil(), pupil());
    bob.driver.drive = Some(Drive::new(ann.drive()).unwrap());
    ann.does("np \"class savepage");
    bob.does("getpage \"class print \"Bob");
    ann.does("print \"Ann");
    assert!(bob.switches_off() && ann.switches_off());
    assert_eq!(comes_back(&mut ann).does("getpage \"class").page_text(), "Ann");
    assert_eq!(ann.does("newpage chdir \"replaced\\1 getpage \"class").page_text(), "Bob");
}

#[test]
fn a_drive_that_has_gone_is_named_as_the_cause() {
    let mut pupil = pupil();
    pupil.does("np \"a print \"precious");
    fs::remove_dir(pupil.drive()).unwrap();
    assert_eq!(pupil.asks("savepage"), "Trouble with the drive or the disk");
    assert!(!pupil.switches_off());
    fs::create_dir(pupil.drive()).unwrap();
    assert!(pupil.switches_off() && pupil.drive().join("a.lwr").exists());
}

#[test]
fn a_damaged_page_is_refused_or_loads_harmlessly() {
    let mut pupil = pupil();
    pupil.does("np \"a print \"text savepage np \"b");
    let (path, mut random) = (pupil.drive().join("a.lwr"), fastrand::Rng::with_seed(5));
    let sound = fs::read(&path).unwrap();
    for damaged in [&sound[..sound.len() - 1], &[b"ZLWR2", &sound[5..]].concat(), &[]] {
        fs::write(&path, damaged).unwrap();
        assert_eq!(pupil.asks("getpage \"a"), "Wrong type of file");
        assert_eq!(pupil.page_text(), "text");
    }
    let large = [&sound[..7], &9005_u16.to_le_bytes(), &sound[9..], &[0; 18_000]].concat();
    fs::write(&path, large).unwrap();
    assert_eq!(pupil.asks("getpage \"a"), "The page is too large to load");
    assert_eq!(pupil.asks("loadtext \"a.lwr"), "Wrong type of file");
    fs::write(pupil.drive().join("long.txt"), "word ".repeat(1601)).unwrap();
    assert_eq!(pupil.asks("loadtext \"long.txt"), "Not enough room to load");
    for _ in 0..10 {
        let noise =
            sound.iter().enumerate().map(|(at, &byte)| if at < 9 { byte } else { random.u8(..) });
        fs::write(&path, noise.collect::<Vec<_>>()).unwrap();
        assert_eq!(pupil.asks("getpage \"a fd 9 ct getpage \"b show textlen"), "5");
    }
}

#[test]
fn the_first_version_of_each_format_still_loads() {
    let shell = Shell::new();
    for name in ["sample.lwr", "shapes.shp"] {
        let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/product/writer").join(name);
        shell.write(name, fs::read(sample).unwrap());
    }
    shell.write(
        "a.logo",
        "gp \"sample (show bg pos colorunder textlen twice 2) clean setsh 1 stamp show colorunder",
    );
    assert_eq!(shell.zelva("run a.logo").succeeds(), "5 [0 20] 3 6 4\n0\n");
}

#[test]
fn a_killed_save_never_loses_the_last_page() {
    const SAVING: &str = "to go :n\nct insert :n savepage print \" go :n + 1\nend\n\
                          ifelse empty? pagelist [np \"a] [gp \"a] go 1";
    let shell = Shell::new();
    shell.write("save.logo", SAVING).write("check.logo", "gp \"a top select eol show selected");
    let mut random = fastrand::Rng::with_seed(200);
    for _ in 0..200 {
        let mut command = shell.command();
        let mut saver = command.args(["run", "save.logo"]).stdout(Stdio::piped()).spawn().unwrap();
        let mut lines =
            BufReader::new(saver.stdout.take().unwrap()).split(b'\n').map(Result::unwrap);
        lines.next().unwrap();
        thread::sleep(Duration::from_micros(random.u64(..10_000)));
        saver.kill().and_then(|()| saver.wait()).unwrap();
        // A number is printed before its save, and the end of its line after it.
        let begun = 1 + lines.count();
        let found: usize = shell.zelva("run check.logo").succeeds().trim().parse().unwrap();
        assert!(found + 1 >= begun, "save {begun} had begun, and the page is from save {found}");
    }
}

#[test]
fn after_dos_the_machine_may_be_turned_off() {
    let mut pupil = pupil();
    pupil.types("fd 5 dos\n").sees("You may switch off");
    assert!(pupil.switches_off() && pupil.drive().join("page1.lwr").is_file());
}

#[test]
fn a_session_resumed_from_before_its_first_save_saves_again() {
    let mut pupil = pupil();
    let snapshot = pupil.does("np \"ann fd 1").machine().clone();
    assert!(pupil.switches_off());
    pupil.driver.machine = snapshot;
    assert_eq!(pupil.asks("fd 1 savepage restore show ycor"), "2");
}

#[test]
fn a_bundled_page_that_is_unlocked_becomes_a_file() {
    let program = "gp \"help unlock insert \"x newpage gp \"help show cursorchar show pagelist";
    assert_eq!(
        Shell::new().write("a.logo", program).zelva("run a.logo").succeeds(),
        "xT\n[help]\n"
    );
}
