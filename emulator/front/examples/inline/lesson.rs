//! A pupil makes a page in LogoWriter, leaves, and finds the page at the next start.

use crate::shell::Shell;
use zelva_driver::storage::{Memory, Storage};
use zelva_front::{Command, Options};

/// Returns the last screen, the machine's cycles by then, and the page's file.
pub fn take_lesson() -> String {
    let storage = Memory::default();
    let mut shell = Shell::start(Options::default(), &storage).expect("LogoWriter starts");
    shell.type_text("namepage \"ann repeat 4 [fd 40 rt 90] print 6 * 7\n");
    shell.wait_for("42");
    shell.perform(Command::Quit);
    assert!(shell.app.has_ended(), "the page could not be saved");
    let page = storage.read("/drive/ann.lwr".as_ref(), u64::MAX).expect("the page is stored");

    let mut shell = Shell::start(Options::default(), &storage).expect("LogoWriter starts");
    shell.type_text("getpage \"ann\n");
    let screen = shell.wait_for("42");
    let cycles = shell.session.machine().cycles();
    format!("{screen}\ncycles: {cycles}\nann.lwr: {}\n", page.escape_ascii())
}
