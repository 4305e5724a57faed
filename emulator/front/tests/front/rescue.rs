//! A guest that dies is reported, and its work can be had back.

use crate::shell::Shell;
use std::path::Path;
use zelva_driver::Guest;
use zelva_driver::storage::{Memory, Storage};
use zelva_front::{Command, Options};

/// A Logo in which something has been typed, a second ago.
fn at_work(guest: &str, storage: &Memory, work: &str) -> Shell {
    let mut options = Options::default();
    (options.opener.guest, options.opener.locale) = (Guest::named(guest), "en".into());
    let mut shell = Shell::start(options, storage).unwrap();
    shell.wait_for("");
    shell.type_text(&format!("{work} print 6 * 7\n"));
    shell.wait_for("42");
    (0..50).for_each(|_| shell.frame());
    shell
}

/// Has the processor run this code from the screen's memory, where no guest has any of its own.
fn derail(shell: &mut Shell, code: &[u8]) {
    let machine = &mut shell.session.driver.machine;
    machine.poke(0xFF00, code);
    machine.cpu_mut().pc = 0xFF00;
    (0..50).for_each(|_| shell.frame());
}

fn offer(shell: &Shell) -> Command {
    let notice = shell.view().notice.unwrap();
    assert!(notice.message.say(shell.view().language).contains("has crashed"));
    notice.offer.clone().unwrap().1
}

#[test]
fn after_a_halt_each_logo_can_be_taken_back_to_its_work() {
    for guest in ["writer", "micro", "berkeley"] {
        let mut shell = at_work(guest, &Memory::default(), "make \"work 1234");
        assert!(!shell.session.has_died());
        derail(&mut shell, &[0x76]);
        assert!(shell.session.has_died() && shell.session.is_paused(), "{guest}");
        shell.perform(offer(&shell));
        (0..150).for_each(|_| shell.frame());
        shell.type_text("print :work + 1\n");
        shell.wait_for("1235");
        assert!(!shell.session.has_died());
    }
}

#[test]
fn a_page_is_saved_after_all_from_a_logo_that_no_longer_answers() {
    let storage = Memory::default();
    let mut shell = at_work("writer", &storage, "namepage \"house");
    derail(&mut shell, &[0xC3, 0x00, 0xFF]);
    shell.perform(Command::Quit);
    assert!(!shell.app.has_ended());
    shell.perform(offer(&shell));
    shell.perform(Command::Quit);
    assert!(shell.app.has_ended() && !shell.session.has_died());
    let page = storage.read(Path::new("/drive/house.lwr"), u64::MAX).unwrap();
    assert!(page.windows(2).any(|text| text == b"42"));
}

#[test]
fn whoever_asks_twice_may_leave_a_dead_guest() {
    let mut shell = at_work("berkeley", &Memory::default(), "");
    derail(&mut shell, &[0x76]);
    shell.perform(Command::Quit);
    assert!(!shell.app.has_ended());
    shell.perform(Command::Quit);
    assert!(shell.app.has_ended() && shell.session.has_died());
}
