//! Files that earlier Zelvas wrote keep opening. A sample is never changed: a new version adds one.

use crate::shell::Shell;
use serde_json::Value;
use zelva_driver::{Dialect, Driver, Logo, Snapshot};
use zelva_machine::{CLOCK_HZ, Machine};

fn with_sample(name: &str) -> Shell {
    let (shell, samples) = (Shell::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/"));
    shell.write(name, std::fs::read(samples.to_owned() + name).unwrap());
    shell
}

/// The cassette has a loader of its own, and a program that writes "Zelva" at 1000.
#[test]
fn a_logo_cassette_of_version_1_starts_under_this_monitor() {
    let shell = with_sample("logo-cassette-1.ptp");
    for machine in ["pmd85-2", "pmd85-3", "pmd85-colour"] {
        let open = format!("headless logo-cassette-1.ptp --machine {machine} --start itself");
        shell.zelva(&format!("{open} --seconds 2 --memory memory")).succeeds();
        assert_eq!(&shell.read("memory")[0x1000..0x1005], b"Zelva", "{machine}");
    }
}

/// Its image has "Zelva" at 1000 as the last of 22 parts, which is listed in the annexe.
#[test]
fn a_logo_cassette_of_version_2_does_so_too() {
    let shell = with_sample("logo-cassette-2.ptp");
    let open = "headless logo-cassette-2.ptp --machine pmd85-colour --start itself";
    shell.zelva(&format!("{open} --seconds 2 --memory memory")).succeeds();
    assert_eq!(&shell.read("memory")[0x1000..0x1005], b"Zelva");
}

#[test]
fn a_micrologo_file_of_version_1_is_converted_and_loaded() {
    let shell = with_sample("micrologo-1.ptp");
    shell.zelva("tape convert micrologo-1.ptp a.logo").succeeds();
    assert_eq!(shell.read("a.logo"), "to dvakrát :číslo\noutput 2 * :číslo\nend\n".as_bytes());
    let cassette = zelva_media::Cassette::from_bytes(&shell.read("micrologo-1.ptp")).unwrap();
    let mut pupil = crate::person::Person::at_logo(Dialect::Micro, "cs");
    pupil.commands("load \"sample").plays(&cassette).types("print dvakrát 321\n").sees("642");
}

#[test]
fn the_listing_keeps_each_field_of_version_1() {
    fn contains(new: &Value, old: &Value) -> bool {
        match old {
            Value::Object(old) => old.iter().all(|(name, old)| contains(&new[name], old)),
            Value::Array(old) => old.iter().enumerate().all(|(at, old)| contains(&new[at], old)),
            _ => new == old,
        }
    }
    let new = with_sample("micrologo-1.ptp").zelva("tape list micrologo-1.ptp --json").succeeds();
    let old = include_str!("../samples/listing-1.json");
    assert!(contains(&new.parse().unwrap(), &old.parse().unwrap()), "{new}");
}

/// It has a line of each ink, at 10, 20 and 30 steps to the right.
#[test]
fn a_saved_picture_keeps_its_inks() {
    let shell = with_sample("picture-1.png");
    shell.write("a.logo", "loadpic \"picture-1.png pu repeat 4 [show colorunder setx xcor + 10]");
    assert_eq!(shell.zelva("run a.logo").succeeds(), "0\n1\n2\n3\n");
}

/// It is of a MicroLOGO and a monitor that are no longer ours, after `make "kept 4321`.
#[test]
fn a_snapshot_goes_on_with_the_firmware_that_it_was_taken_with() {
    let file = include_bytes!("../samples/snapshot-1-micrologo.zsn");
    let (mut driver, _) = Snapshot::read(&file[..]).unwrap().resume();
    let mut today = Driver::with_our_monitor(driver.machine.model()).unwrap();
    today.place_logo(&Logo::new(Dialect::Micro, None).unwrap()).unwrap();
    let code = |machine: &Machine| machine.memory()[..0x1000].to_vec();
    assert!(code(&driver.machine) != code(&today.machine));

    driver.type_text("print :kept + 1\n").unwrap();
    driver.run(5 * CLOCK_HZ);
    assert!(driver.screen_text().contains("4322"), "{}", driver.screen_text());
}

/// It is of the large board with no guest: a screen of 8×4, a line on it, a key down and a calendar.
#[test]
fn a_snapshot_of_version_3_keeps_the_large_boards_state() {
    let file = include_bytes!("../samples/snapshot-3.zsn");
    let mut machine = zelva_driver::SavedState::read(&file[..]).unwrap().machine;
    assert_eq!(machine.frame(zelva_machine::Screen::White).pixels[6..10], [5, 5, 0, 0]);
    assert_eq!(machine.input(0xDE), 1);
    let registers = [0x62, 0x74].map(|register| {
        machine.output(0xDC, register);
        [(); 4].map(|()| machine.input(0xDD))
    });
    assert_eq!((registers[0][0], &registers[1][1..]), (0x41, &[0, 12, 1][..]));
}

/// It is of a halted 85-3 with every accessory: 5A in bank 9, which shows at 4000; 1000 Hz from IF
/// Musica; voice 0 of MIF 85 on; and the mouse with three pixels to go to the right.
#[test]
fn a_snapshot_of_version_4_keeps_the_accessories() {
    let file = include_bytes!("../samples/snapshot-4-accessories.zsn");
    let mut machine = zelva_driver::SavedState::read(&file[..]).unwrap().machine;
    assert_eq!((machine.input(0x6D), machine.peek(0x4000)), (0x19, 0x5A));
    machine.listen(zelva_machine::Listen::Speaker);
    let mut lines = [(); 100].map(|()| (machine.run(1000), machine.input(0x8C)).1).to_vec();
    lines.dedup();
    assert_eq!(lines[1..], [4, 12, 8, 0].repeat(3));
    let levels =
        std::collections::BTreeSet::from_iter(machine.take_sound().iter().map(|it| it.level));
    assert_eq!(levels, [0, 3600, 6000, 9600].into());
}

/// It is of a Maťo whose monitor is amid the body of a file of 200 A5s at 1000.
#[test]
fn a_snapshot_of_version_4_keeps_the_matos_tape() {
    let file = include_bytes!("../samples/snapshot-4-mato.zsn");
    let mut machine = zelva_driver::SavedState::read(&file[..]).unwrap().machine;
    assert_eq!([machine.peek(0x1000), machine.peek(0x10C7)], [0xA5, 0]);
    machine.run(3 * CLOCK_HZ);
    assert_eq!(machine.memory()[0x1000..0x10C8], [0xA5; 200]);
}

/// It is of an 85-3 whose system writes every key so far to track 2 of drive A, after the key A. Its
/// MEGA module has a page of 1s and one of 2s, which is chosen.
#[test]
fn a_snapshot_of_version_4_keeps_its_disk_and_its_mega_module() {
    let shell = with_sample("snapshot-4-disk.zsn");
    shell.zelva("headless snapshot-4-disk.zsn --at 0 B --seconds 1 --save-disk a.p32").succeeds();
    assert_eq!(shell.read("a.p32")[0x2400..0x2403], *b"AB\0");
    let file = shell.read("snapshot-4-disk.zsn");
    let mut machine = zelva_driver::SavedState::read(&file[..]).unwrap().machine;
    machine.output(0xFB, 0x90);
    assert_eq!((file[8], machine.input(0xF8)), (4, 2));
}
