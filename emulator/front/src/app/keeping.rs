//! Sets unsaved work aside as the user goes, and brings it and earlier versions back.

use super::App;
use crate::command::Command;
use crate::job::SetAside;
use crate::parts::EarlierWork;
use crate::session::Session;
use crate::start::Wanted;
use crate::words;
use std::{path::PathBuf, time::Duration};
use zelva_driver::versions::{Kept, SessionName, Version, Versions};
use zelva_driver::{Guest, SavedState};
use zelva_media::page::Page;

/// Work is set aside this long after the first key that it has not yet got.
const INTERVAL: Duration = Duration::from_secs(25);

/// What is known of the work in the guest that runs.
#[derive(Default)]
pub struct Keeper {
    /// Nothing of it is to last.
    pub is_read_only: bool,
    /// The user has typed or clicked since it was last set aside.
    pub is_touched: bool,
    touched_since: Option<Duration>,
    /// Its name among the versions, once it has been set aside.
    name: Option<SessionName>,
    /// The user has been told that it cannot be.
    pub has_failed: bool,
}

impl Keeper {
    pub fn new(is_read_only: bool) -> Self {
        Self { is_read_only, ..Self::default() }
    }

    /// Whether the user has typed or clicked at all since the guest started.
    pub fn has_seen_work(&self) -> bool {
        self.is_touched || self.name.is_some()
    }

    pub fn note_work(&mut self) {
        self.is_touched = !self.is_read_only;
    }
}

impl App {
    /// The drive's earlier versions.
    pub fn versions(&self) -> Versions {
        self.folders.versions(&self.launcher.options.opener)
    }

    pub(super) fn keep_work_in_time(&mut self, session: &Session, now: Duration) {
        let keeper = &mut self.keeper;
        if keeper.is_touched && now >= *keeper.touched_since.get_or_insert(now) + INTERVAL {
            self.set_living_work_aside(session);
        }
    }

    /// A guest that has died must not replace what was kept while it lived.
    pub(super) fn set_living_work_aside(&mut self, session: &Session) {
        if !session.has_died() {
            self.set_work_aside(session, Some(session.snapshot()));
        }
    }

    /// `state` is the machine with the work in it, or nothing if the guest has saved all of that.
    pub(super) fn set_work_aside(&mut self, session: &Session, state: Option<SavedState>) {
        let is_new = std::mem::take(&mut self.keeper.is_touched);
        self.keeper.touched_since = None;
        let is_due = is_new || state.is_none() && self.keeper.name.is_some();
        let Some(guest) = session.running.guest().filter(|_| is_due) else { return };
        // Two runs would have to reach their first save in one second, and at the same cycle.
        let calendar = self.launcher.options.opener.calendar.map_or(0, |now| now());
        let token = calendar.cast_unsigned() << 32 ^ session.machine().processor_cycles();
        let name = self.keeper.name.get_or_insert_with(|| SessionName::new(guest, token)).clone();
        let (versions, folders) = (self.versions(), self.folders.clone());
        self.jobs.set_aside(SetAside { versions, name, state, folders });
    }

    /// The snapshot that was taken as the user last left, or what was set aside after that by a
    /// session that never ended.
    pub(super) fn last_session(&self) -> Option<PathBuf> {
        let set_aside = self.versions().session_to_offer().map(|version| version.path);
        let written =
            |path: PathBuf| Some((self.folders.storage.facts(&path).ok()?.revision, path));
        let both = self.folders.last_session.clone().into_iter().chain(set_aside);
        both.filter_map(written).max().map(|(_, path)| path)
    }

    /// Offers the last session's unsaved work, and says whether there is any.
    pub(super) fn offer_unsaved_work(&mut self) -> bool {
        let Some(version) = self.versions().session_to_offer() else { return false };
        let what = format!("{}, {}", title_of(&version), version.time());
        self.notices.tell(words::WORK_WAS_KEPT, what);
        self.notices.offer(words::RESUME, "", Command::BringBack(version));
        true
    }

    pub(super) fn list_earlier_work(&mut self) {
        let versions = self.versions();
        let describe = |version: Version| EarlierWork {
            title: title_of(&version),
            preview: versions.preview(&version),
            version,
        };
        self.earlier = versions.list().into_iter().map(describe).collect();
    }

    pub(super) fn bring_back(&mut self, version: &Version) {
        let is_session = matches!(version.kind, Kept::Session(_));
        match self.versions().bring_back(version) {
            Ok(path) if is_session || Page::is_name(&path.to_string_lossy()) => {
                self.prepare(Wanted::File(path))
            }
            Ok(path) => {
                self.show(None);
                self.notices.tell(words::BROUGHT_BACK, self.folders.shown(&path));
            }
            Err(error) => {
                self.notices.warn(words::NOT_SAVED, format_args!("{}: {error}", title_of(version)))
            }
        }
    }
}

fn title_of(version: &Version) -> String {
    let name = match &version.kind {
        Kept::File(name) => name.as_os_str(),
        Kept::Session(name) => {
            Guest::named(&name.guest).map_or(&*name.guest, |it| it.title).as_ref()
        }
        _ => version.path.as_os_str(),
    };
    crate::folders::printable(name)
}
