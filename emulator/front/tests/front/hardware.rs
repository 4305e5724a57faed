//! The choices of hardware, and what becomes of a disk that is written to.

use crate::shell::Shell;
use std::path::Path;
use zelva_driver::storage::{Memory, Storage};
use zelva_front::{ChoiceGroup, Command, HostKey, Input, KeyPress, Modifiers, Options, Wanted};
use zelva_machine::{Accessory, Computer, DriveLetter, Floppy};

const IMAGE: &str = "/notes.p32";
/// Where the system below stores its keys: on track 2.
const KEYS_AT: usize = 0x2400;

/// A system that stores each key after the last, writes them all to the disk, and then shows it.
fn system_disk() -> Vec<u8> {
    let steps: [&[u8]; 4] = [
        // MVI C,2; set the track; MVI C,1; set the sector; LXI B,1000; set the buffer
        b"\x0E\x02\xCD\x61\xFF\x0E\x01\xCD\x5E\xFF\x01\x00\x10\xCD\x64\xFF",
        // LXI H,1000; then at 0093: PUSH H; take a key; POP H; MOV M,A; PUSH H; write
        b"\x21\x00\x10\xE5\xCD\x4F\xFF\xE1\x77\xE5\xCD\x5B\xFF",
        // POP H; MOV C,M; INX H; PUSH H; print; POP H; JMP 0093
        b"\xE1\x4E\x23\xE5\xCD\x52\xFF\xE1\xC3\x93\x00",
        &[0xE5; Floppy::BYTES],
    ];
    steps.concat()[..Floppy::BYTES].to_vec()
}

fn with_disk(storage: &Memory, change: impl FnOnce(&mut Options)) -> Shell {
    storage.write(Path::new(IMAGE), &system_disk()).unwrap();
    let mut options = Options::default();
    options.file = Some(IMAGE.into());
    change(&mut options);
    let mut shell = Shell::start(options, storage).unwrap();
    rests(&mut shell);
    shell
}

fn rests(shell: &mut Shell) {
    (0..50).for_each(|_| shell.frame());
}

fn saves(shell: &mut Shell, key: &str) {
    shell.type_text(key);
    shell.wait_for(key);
    rests(shell);
}

fn keys_in(storage: &Memory, path: &str) -> String {
    let bytes = storage.read(Path::new(path), u64::MAX).expect(path);
    bytes[KEYS_AT..]
        .iter()
        .take_while(|it| it.is_ascii_uppercase())
        .map(|&it| char::from(it))
        .collect()
}

fn chooses(shell: &mut Shell, group: ChoiceGroup, label: &str) {
    let choice = group.choices.into_iter().find(|it| it.label == label).expect(label);
    shell.perform(choice.command);
}

fn opens(shell: &mut Shell, name: &str) {
    let browser = shell.view().browser;
    let entry = browser.entries.iter().find(|entry| entry.name == name).expect(name);
    shell.perform(browser.command_for(entry));
    shell.frame();
}

fn notice(shell: &Shell) -> String {
    shell.view().notice.unwrap().message.say(shell.view().language)
}

#[test]
fn a_disk_is_saved_in_a_copy_and_after_a_rewind_in_another() {
    let storage = Memory::default();
    let mut shell = with_disk(&storage, |_| {});
    saves(&mut shell, "A");
    assert!(notice(&shell).contains("/drive/disks/notes-001.p32"));
    rests(&mut shell);
    saves(&mut shell, "B");
    assert_eq!(shell.view().disks()[0].note.as_deref(), Some("notes-001.p32"));

    while shell.session.machine().disk(DriveLetter::A).unwrap().to_bytes()[KEYS_AT + 1] == b'B' {
        shell.perform(Command::Travel(-3));
    }
    shell.perform(Command::Travel(-1));
    shell.perform(Command::Pause);
    saves(&mut shell, "C");
    let copies = ["/drive/disks/notes-001.p32", "/drive/disks/notes-002.p32"];
    assert_eq!(copies.map(|path| keys_in(&storage, path)), ["AB", "AC"]);
    assert_eq!(storage.names_in(Path::new("/drive/disks")).unwrap().len(), 2);
    assert!(storage.read(Path::new(IMAGE), u64::MAX).unwrap() == system_disk());
}

#[test]
fn the_image_itself_is_written_if_asked_unless_something_else_has_changed_it() {
    let storage = Memory::default();
    let mut shell = with_disk(&storage, |options| options.writes_disks = true);
    saves(&mut shell, "A");
    assert_eq!(keys_in(&storage, IMAGE), "A");
    storage.write(Path::new(IMAGE), &[b'Z'; KEYS_AT + 1]).unwrap();
    saves(&mut shell, "B");
    assert_eq!([IMAGE, "/drive/disks/notes-001.p32"].map(|it| keys_in(&storage, it)), ["Z", "AB"]);

    let mut shell = with_disk(&storage, |it| (it.writes_disks, it.is_read_only) = (true, true));
    saves(&mut shell, "C");
    assert_eq!(keys_in(&storage, IMAGE), "");
}

#[test]
fn a_disk_that_cannot_be_saved_stays_in_and_keeps_the_window_open() {
    let storage = Memory::default();
    let mut shell = with_disk(&storage, |_| {});
    storage.write(Path::new("/drive/disks"), b"").unwrap();
    saves(&mut shell, "A");
    let drive = shell.view().disks().remove(0);
    chooses(&mut shell, drive, "Eject");
    shell.perform(Command::Quit);
    assert!(shell.session.machine().disk(DriveLetter::A).is_some() && !shell.app.has_ended());
    storage.erase(Path::new("/drive/disks")).unwrap();
    shell.perform(Command::Quit);
    assert!(shell.app.has_ended() && keys_in(&storage, "/drive/disks/notes-001.p32") == "A");
}

#[test]
fn a_disk_is_inserted_started_protected_and_kept_in_a_snapshot() {
    let storage = Memory::default();
    let mut shell =
        with_disk(&storage, |it| (it.file, it.opener.computer) = (None, Some(Computer::PMD2)));
    let in_drive_a = |shell: &mut Shell, label| {
        let drive = shell.view().disks().remove(0);
        chooses(shell, drive, label);
    };
    in_drive_a(&mut shell, "Insert…");
    opens(&mut shell, "notes.p32");
    in_drive_a(&mut shell, "Run");
    rests(&mut shell);
    saves(&mut shell, "A");
    in_drive_a(&mut shell, "Write-protected");
    saves(&mut shell, "B");
    assert_eq!(keys_in(&storage, "/drive/disks/notes-001.p32"), "A");

    shell.perform(Command::SaveSnapshot);
    shell.frame();
    in_drive_a(&mut shell, "Blank disk");
    shell.perform(Command::LoadSnapshot);
    shell.frame();
    in_drive_a(&mut shell, "Write-protected");
    saves(&mut shell, "C");
    assert_eq!(keys_in(&storage, "/drive/disks/notes-002.p32"), "ABC");
}

#[test]
fn beside_a_disk_the_arrows_are_the_second_joystick_too() {
    let mut shell = with_disk(&Memory::default(), |_| {});
    let (key, modifiers) = (HostKey::Left, Modifiers::default());
    let press = KeyPress { key, character: None, modifiers, is_repeat: false };
    shell.perform(Command::Input(Input::KeyDown(press)));
    (0..5).for_each(|_| shell.frame());
    assert!(shell.session.driver.machine.joysticks()[1].left);
}

#[test]
fn a_module_and_a_monitor_are_chosen_and_taken_out_again() {
    let storage = Memory::default();
    // PUSH H; print a star; POP H; RET
    storage.write(Path::new("/star.rmm"), b"\xE5\x3E*\xCD\x00\x85\xE1\xC9").unwrap();
    storage.write(Path::new("/large.rmm"), &[0; 0x8001]).unwrap();
    let monitor = zelva_driver::our_monitor_for(Computer::PMD3).unwrap().rom();
    storage.write(Path::new("/three.rom"), &monitor).unwrap();
    let mut shell =
        with_disk(&storage, |it| (it.file, it.opener.computer) = (None, Some(Computer::PMD1)));
    let in_group = |shell: &mut Shell, index, label| {
        let group = shell.view().hardware().remove(index);
        chooses(shell, group, label);
        shell.frame();
    };
    in_group(&mut shell, 1, "Add…");
    opens(&mut shell, "large.rmm");
    assert!(
        notice(&shell).contains("no ROM module") && shell.view().hardware()[1].choices[0].is_on
    );
    opens(&mut shell, "star.rmm");
    shell.wait_for("*");
    assert_eq!(shell.view().title(), "star.rmm · ROM 0 – Zelva");
    in_group(&mut shell, 1, "star.rmm");
    assert!(shell.view().hardware()[1].choices[0].is_on);

    in_group(&mut shell, 0, "Choose…");
    opens(&mut shell, "three.rom");
    assert_eq!(shell.session.machine().computer(), Computer::PMD3);
    assert_eq!(shell.view().hardware()[0].choices[1].label, "three.rom");
}

#[test]
fn an_accessory_stays_for_later_machines_and_a_collision_names_both() {
    let mut shell = with_disk(&Memory::default(), |_| {});
    shell.perform(Command::Plug(Accessory::MIF85));
    for (computer, has_it) in [(Computer::PMD2, true), (Computer::COLOUR, false)] {
        shell.perform(Command::Start(Wanted::Machine(computer)));
        shell.frame();
        assert_eq!(shell.view().hardware()[2].choices[1].is_on, has_it);
    }
    shell.perform(Command::Plug(Accessory::MIF85));
    assert!(notice(&shell).contains("MIF 85 and the colour board"));
    assert_eq!(shell.view().computers().choices.len(), Computer::all().len());
}
