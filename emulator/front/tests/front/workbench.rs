//! A program of the user's own: new builds, stopping at its entry, and the debugger's changes.

use crate::shell::Shell;
use std::path::Path;
use zelva_driver::storage::{Memory, Storage};
use zelva_front::{Command, Debug, Options, Wanted};
use zelva_machine::Computer;
use zelva_media::{Cassette, Psn};

/// Code for 1000 that, after so many `NOP`s, stores a mark at 2000 for ever.
fn build(nops: usize, mark: u8) -> Vec<u8> {
    [vec![0; nops], vec![0x3E, mark, 0x32, 0x00, 0x20, 0xC3, 0x00, 0x10]].concat()
}

fn cassette(marks: [u8; 2]) -> Vec<u8> {
    let mut cassette = Cassette::default();
    for (mark, name) in marks.into_iter().zip(["ONE", "TWO"]) {
        cassette.push_file(0, b'?', 0x1000, name, &build(0, mark)).unwrap();
    }
    cassette.to_ptp()
}

fn write(storage: &Memory, path: &str, content: impl AsRef<[u8]>) {
    storage.write(Path::new(path), content.as_ref()).unwrap();
}

fn start(storage: &Memory, file: &str, is_paused: bool) -> Shell {
    let mut options = Options::default();
    (options.file, options.is_paused) = (Some(file.into()), is_paused);
    options.opener.address = Some(0x1000);
    Shell::start(options, storage).unwrap()
}

#[track_caller]
fn wait_until(shell: &mut Shell, is_so: impl Fn(&Shell) -> bool) {
    let came = (0..2000).any(|_| {
        shell.frame();
        is_so(shell)
    });
    assert!(came, "{:?}", shell.session.machine());
}

fn has_mark(mark: u8) -> impl Fn(&Shell) -> bool {
    move |shell| shell.session.machine().peek(0x2000) == mark
}

fn stands_at(address: u16) -> impl Fn(&Shell) -> bool {
    move |shell| shell.session.is_paused() && shell.session.machine().cpu().pc == address
}

fn notice(shell: &Shell) -> String {
    shell.view().notice.map(|it| it.message.say(shell.view().language)).unwrap_or_default()
}

#[test]
fn a_new_build_starts_and_a_breakpoint_stays_with_its_label() {
    let storage = Memory::default();
    write(&storage, "/it.bin", build(0, 1));
    write(&storage, "/it.sym", "1002 STORE");
    let mut shell = start(&storage, "/it.bin", false);
    wait_until(&mut shell, has_mark(1));
    shell.perform(Command::Debugger);
    shell.perform(Command::Debug(Debug::Breakpoint(0x1005)));
    wait_until(&mut shell, stands_at(0x1005));

    write(&storage, "/it.bin", "");
    wait_until(&mut shell, |shell| notice(shell).contains("the file is empty"));
    write(&storage, "/it.bin", build(4, 2));
    write(&storage, "/it.sym", "1006 STORE");
    wait_until(&mut shell, stands_at(0x1009));
    assert!(has_mark(2)(&shell));
}

#[test]
fn a_cassette_is_loaded_again_with_the_same_program_on_the_same_model() {
    let storage = Memory::default();
    write(&storage, "/it.ptp", cassette([1, 2]));
    let mut shell = start(&storage, "/it.ptp", false);
    let (tape, computer) =
        (shell.session.machine().deck().tape().clone(), "pmd85-1".parse::<Computer>().unwrap());
    shell.perform(Command::Start(Wanted::Program(tape, 2, Some(computer))));
    wait_until(&mut shell, has_mark(2));
    write(&storage, "/it.ptp", cassette([3, 4]));
    wait_until(&mut shell, |shell| notice(shell) == "Starting the new build of TWO");
    wait_until(&mut shell, has_mark(4));
    assert_eq!(shell.session.machine().computer(), computer);
}

#[test]
fn paused_stops_at_the_entry_of_each_build() {
    let storage = Memory::default();
    write(&storage, "/it.bin", build(0, 1));
    let mut shell = start(&storage, "/it.bin", true);
    assert!(stands_at(0x1000)(&shell) && has_mark(0)(&shell));
    shell.perform(Command::Pause);
    wait_until(&mut shell, has_mark(1));
    write(&storage, "/it.bin", build(0, 2));
    wait_until(&mut shell, stands_at(0x1000));
    assert!(has_mark(0)(&shell));

    write(&storage, "/it.ptp", cassette([1, 2]));
    let mut shell = start(&storage, "/it.ptp", true);
    shell.perform(Command::Pause);
    wait_until(&mut shell, stands_at(0x1000));
    assert!(has_mark(0)(&shell));
    shell.perform(Command::Pause);
    wait_until(&mut shell, has_mark(1));
}

#[test]
fn the_debugger_changes_registers_and_memory_and_rewinding_takes_that_back() {
    let storage = Memory::default();
    write(&storage, "/it.bin", build(0, 1));
    write(&storage, "/names.sym", "mark EQU 1001h");
    let mut shell = start(&storage, "/it.bin", true);
    shell.perform(Command::Start(Wanted::File("/names.sym".into())));
    shell.perform(Command::Debugger);
    for line in ["DE=mark+1", "e=7", "mark=2A", "7FFF=1 2"] {
        shell.perform(Command::Debug(Debug::GoTo(line.into())));
    }
    assert_eq!(notice(&shell), "Nothing was changed: there is no RAM at 8000");
    let machine = shell.session.machine();
    assert_eq!(
        (machine.cpu().d, machine.cpu().e, machine.peek(0x1001), machine.peek(0x7FFF)),
        (0x10, 7, 0x2A, 0)
    );

    shell.perform(Command::SavePsn);
    let psn = storage.read(Path::new("/drive/snapshots/snapshot-001.psn"), 1 << 20).unwrap();
    assert_eq!(Psn::parse(&psn).unwrap().pairs[2], 0x1007);
    shell.perform(Command::Travel(-1));
    assert_eq!(shell.session.machine().peek(0x1001), 1);
}

#[test]
fn a_logo_program_that_runs_again_leaves_a_page_only_if_the_user_has_worked_on_it() {
    let storage = Memory::default();
    write(&storage, "/a.logo", "print 6 * 7");
    let mut shell = start(&storage, "/a.logo", false);
    shell.wait_for("42");
    write(&storage, "/a.logo", "print 7 * 8");
    shell.wait_for("56");
    assert!(!storage.exists(Path::new("/drive/page1.lwr")));
    shell.type_text("print 8 * 9\n");
    shell.wait_for("72");
    write(&storage, "/a.logo", "print 9 * 9");
    shell.wait_for("81");
    assert!(storage.exists(Path::new("/drive/page1.lwr")));
}
