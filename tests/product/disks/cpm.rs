//! The real CP/M disk, with its games.

use crate::person::Person;
use crate::shell::Shell;
use crate::{original, reference};
use std::io::Cursor;
use std::process::Command;
use zelva_driver::opening::{Found, Opener, Rom};
use zelva_driver::{Driver, RomReport};
use zelva_machine::{CLOCK_HZ, Computer};

const BANNER: &str = "48K MIKROS V2.2";

/// The zip is only in the repository's history.
fn games() -> Vec<u8> {
    let mut git = Command::new("git");
    git.arg("-C").arg(reference("pmd85console")).args(["cat-file", "blob", "cd1eea30"]);
    let zip = Cursor::new(git.output().unwrap().stdout);
    zelva_media::texts_in_zip(zip, |name| name.ends_with(".p32")).unwrap().remove(0).1
}

fn start(opener: &Opener) -> Person {
    let found = Found::read("games.p32", Cursor::new(games()), None).unwrap();
    Person::at(opener.open(found, opener.first_guest()).unwrap().driver)
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn it_boots_and_saves_a_file_that_is_then_listed_and_types_one_that_was_added() {
    let shell = Shell::new();
    shell.write("games.p32", games()).write("hello.txt", "Ahoj, Zelvo!\r\n");
    shell.zelva("disk format b.p32").succeeds();
    shell.zelva("disk add b.p32 hello.txt").succeeds();
    let run = "headless games.p32 --disk b.p32 --write-disks --seconds 25 --screen-text screen";
    let keys = ["--at", "3", "SAVE 2 MINE.COM\\n", "--at", "12", "TYPE B:HELLO.TXT\\n"];
    shell.zelva_with(&run.split(' ').chain(keys).collect::<Vec<_>>(), "").succeeds();
    let screen = String::from_utf8(shell.read("screen")).unwrap();
    assert!(screen.contains(BANNER) && screen.contains("Ahoj, Zelvo!"), "{screen}");
    let listing = shell.zelva("disk list games.p32").succeeds();
    assert!(
        listing.contains("MINE.COM            512\n") && listing.contains("32 files"),
        "{listing}"
    );
    shell.zelva("disk extract games.p32 . monit1.rom").succeeds();
    assert!(shell.read("MONIT1.ROM") == original("monit1.rom"));
}

fn start_game(person: &mut Person, key: &str) -> Vec<u8> {
    let mut report = RomReport::new(person.machine());
    person.waits(7.0).driver.type_text("RUN\n").unwrap();
    let mut watch =
        |driver: &mut Driver| driver.run_by(12 * CLOCK_HZ, |it, cycles| report.run(it, cycles));
    watch(&mut person.driver);
    person.driver.type_text(key).unwrap();
    watch(&mut person.driver);
    assert!(report.entered().all(|address| address > 0xFE00), "{report}");
    person.machine().memory()[..0x8000].to_vec()
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn a_game_starts_as_under_the_original_monitor() {
    let (mut opener, mut person) = (Opener::default(), start(&Opener::default()));
    let ours = start_game(person.sees(BANNER), "B");
    opener.monitor = Some(Rom::new("monit3.rom", original("monit3.rom")));
    let theirs = start_game(&mut start(&opener), "B");
    let differing = ours.iter().zip(&theirs).filter(|(one, other)| one != other).count();
    let lit = person.frame().pixels.iter().filter(|&&pixel| pixel != 0).count();
    assert!(differing < 200 && lit > 5000, "{differing} bytes differ, {lit} pixels are lit");
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn the_85_2a_boots_it_with_its_module() {
    let mut opener = Opener::default();
    opener.computer = Some(Computer::PMD2A);
    opener.module = Some(Rom::new("booter", original("booter2-pmd85-pmd32.rmm")));
    start(&opener).waits(2.0).types("P").sees(BANNER);
}
