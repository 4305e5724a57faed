//! The system's own file dialog, which opens over our Open panel.
//!
//! The panel stays beneath it. So where the dialog is cancelled, or there is none, the user still
//! has a way to the files, and to the panel's earlier work and its switch for reading only.

use crate::window::Window;
use std::path::PathBuf;
use std::thread::{self, JoinHandle};
use zelva_front::{Command, Panel, View, words};

#[derive(Default)]
pub struct Dialog {
    /// It waits for the user on a thread of its own, so that the window lives on.
    open: Option<JoinHandle<Option<PathBuf>>>,
    was_panel_open: bool,
}

impl Dialog {
    /// Opens as the panel does, and returns the commands that open what the user has chosen.
    pub fn follow(&mut self, view: View, window: &Window) -> Vec<Command> {
        let is_panel_open = view.chrome.panel == Some(Panel::Open);
        let is_due = !std::mem::replace(&mut self.was_panel_open, is_panel_open) && is_panel_open;
        if is_due && self.open.is_none() && may_exist() {
            let dialog = rfd::FileDialog::new()
                .set_title(words::OPEN_HINT.say(view.language))
                .set_directory(&view.browser.folder);
            let dialog = window.adopt(dialog);
            self.open = Some(thread::spawn(|| dialog.pick_file()));
        }
        let closed = self.open.take_if(|thread| thread.is_finished());
        let Some(file) = closed.and_then(|thread| thread.join().ok()?) else { return Vec::new() };
        // The panel's folder is the one that is remembered.
        let go_there = file.parent().map(|folder| Command::Browse(folder.into()));
        go_there.into_iter().chain([view.browser.command_to_open(file)]).collect()
    }
}

/// On Linux the dialog is a desktop's, and a desktop has a message bus. Asking for a bus where there
/// is none would start one.
fn may_exist() -> bool {
    cfg!(any(windows, target_os = "macos"))
        || std::env::var_os("DBUS_SESSION_BUS_ADDRESS").is_some()
        || dirs::runtime_dir().is_some_and(|folder| folder.join("bus").exists())
}
