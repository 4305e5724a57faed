//! Where this platform wants a user's files.

use std::sync::Arc;
use zelva_driver::SavedState;
use zelva_driver::storage::Disk;
use zelva_front::Folders;

pub fn usual() -> Folders {
    let documents = dirs::document_dir().or_else(dirs::home_dir).unwrap_or_default();
    let state = dirs::state_dir().or_else(dirs::data_local_dir);
    Folders {
        storage: Arc::new(Disk),
        drive: documents.join("Zelva"),
        settings: dirs::config_dir().map(|it| it.join("zelva").join("settings.json")),
        last_session: state
            .map(|it| it.join("zelva").join("last").with_extension(SavedState::EXTENSION)),
        home: dirs::home_dir(),
        working: std::env::current_dir().unwrap_or(".".into()),
    }
}
