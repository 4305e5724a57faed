//! Where this platform wants a user's files.

use std::{path::PathBuf, sync::Arc};
use zelva_driver::SavedState;
use zelva_driver::storage::Disk;
use zelva_front::Folders;

pub fn usual(is_from_desktop: bool) -> Folders {
    let documents = dirs::document_dir().or_else(dirs::home_dir).unwrap_or_default();
    let state = dirs::state_dir().or_else(dirs::data_local_dir);
    // A program that is started by its icon is in a folder that the user has not chosen.
    let working = std::env::current_dir().ok().filter(|_| !is_from_desktop);
    Folders {
        storage: Arc::new(Disk),
        drive: documents.join("Zelva"),
        settings: dirs::config_dir().map(|it| it.join("zelva").join("settings.json")),
        last_session: state
            .map(|it| it.join("zelva").join("last").with_extension(SavedState::EXTENSION)),
        home: dirs::home_dir(),
        working: working.unwrap_or(documents),
        roots,
    }
}

/// It does not touch the drives, of which one on a network may take long to answer.
#[cfg(windows)]
fn roots() -> Vec<PathBuf> {
    // SAFETY: it takes nothing.
    let present = unsafe { windows_sys::Win32::Storage::FileSystem::GetLogicalDrives() };
    let letters = ('A'..='Z').enumerate().filter(|(bit, _)| present >> bit & 1 != 0);
    letters.map(|(_, letter)| format!("{letter}:\\").into()).collect()
}

#[cfg(not(windows))]
fn roots() -> Vec<PathBuf> {
    Vec::new()
}
