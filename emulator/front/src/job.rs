//! Work that takes longer than the sound can wait, as values that a shell may send to a thread.

use crate::session::Report;
use crate::start::{Prepared, Starter, Wanted};
use crate::{Error, Folders};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use zelva_driver::SavedState;
use zelva_driver::capture::Screenshot;
use zelva_driver::storage::Storage;
use zelva_driver::versions::{SessionName, Versions};
use zelva_machine::Frame;

pub struct Job {
    number: u64,
    task: Box<Task>,
}

enum Task {
    Prepare(Box<Starter>, Wanted),
    WriteSnapshot(Box<SavedState>, Arc<dyn Storage>, PathBuf),
    WritePicture(Frame, Arc<dyn Storage>, PathBuf),
    SetAside(Box<SetAside>),
}

/// Keeps a session's unsaved work.
pub(crate) struct SetAside {
    pub versions: Versions,
    pub name: SessionName,
    /// Nothing if the work has been saved after all.
    pub state: Option<SavedState>,
    pub folders: Folders,
}

impl SetAside {
    fn carry_out(self) -> Option<Report> {
        let Some(state) = &self.state else {
            self.versions.forget_session(&self.name);
            return None;
        };
        let error = self.versions.keep_session(&self.name, state).err()?;
        Some(Report::NotSetAside(self.folders.drive, error.to_string()))
    }
}

/// What has come of a [`Job`].
pub struct Outcome {
    number: u64,
    /// Nothing if the job has panicked.
    done: Option<Done>,
}

pub(crate) enum Done {
    Prepared(Result<Box<Prepared>, Error>),
    Written(Option<Report>),
}

impl Job {
    pub fn run(self) -> Outcome {
        // A fault in reading one file must not cost the user the machine that runs.
        let done = catch_unwind(AssertUnwindSafe(|| match *self.task {
            Task::Prepare(starter, wanted) => {
                Done::Prepared(starter.prepare(&wanted).map(Box::new))
            }
            Task::WriteSnapshot(snapshot, storage, path) => {
                let result = write_snapshot(&snapshot, &*storage, &path);
                Done::Written(Some(Report::of_writing(path, result)))
            }
            Task::WritePicture(frame, storage, path) => {
                let result = Screenshot::within(&*storage, &path).and_then(|it| it.finish(&frame));
                Done::Written(Some(Report::of_writing(path, result)))
            }
            Task::SetAside(task) => Done::Written(task.carry_out()),
        }));
        Outcome { number: self.number, done: done.ok() }
    }

    /// Whether the user would lose something if the shell ended without waiting for it.
    pub fn must_finish(&self) -> bool {
        !matches!(*self.task, Task::Prepare(..))
    }
}

fn write_snapshot(
    snapshot: &SavedState,
    storage: &dyn Storage,
    path: &Path,
) -> std::io::Result<()> {
    path.parent().map(|folder| storage.make_folders(folder)).transpose()?;
    storage.write(path, &snapshot.to_bytes()?)
}

/// The jobs that have been asked for and not yet answered.
#[derive(Default)]
pub(crate) struct Jobs {
    count: u64,
    /// Those that the shell has yet to take.
    pub unsent: Vec<Job>,
    /// Only the machine that was asked for last is still wanted.
    preparing: Option<u64>,
    writing: Vec<(u64, PathBuf)>,
}

impl Jobs {
    fn add(&mut self, task: Task) -> u64 {
        self.count += 1;
        self.unsent.push(Job { number: self.count, task: task.into() });
        self.count
    }

    pub fn prepare(&mut self, starter: Starter, wanted: Wanted) {
        self.preparing = Some(self.add(Task::Prepare(starter.into(), wanted)));
    }

    pub fn write_snapshot(
        &mut self,
        snapshot: SavedState,
        storage: Arc<dyn Storage>,
        path: PathBuf,
    ) {
        let number = self.add(Task::WriteSnapshot(snapshot.into(), storage, path.clone()));
        self.writing.push((number, path));
    }

    pub fn write_picture(&mut self, frame: Frame, storage: Arc<dyn Storage>, path: PathBuf) {
        let number = self.add(Task::WritePicture(frame, storage, path.clone()));
        self.writing.push((number, path));
    }

    pub fn set_aside(&mut self, task: SetAside) {
        let number = self.add(Task::SetAside(task.into()));
        self.writing.push((number, PathBuf::new()));
    }

    /// Strikes a job off, and returns what has come of it if that is still wanted.
    pub fn finish(&mut self, Outcome { number, done }: Outcome) -> Option<Done> {
        self.writing.retain(|job| job.0 != number);
        let is_awaited = self.preparing.take_if(|awaited| *awaited == number).is_some();
        done.filter(|done| is_awaited || matches!(done, Done::Written(_)))
    }

    pub fn is_preparing(&self) -> bool {
        self.preparing.is_some()
    }

    pub fn is_busy(&self) -> bool {
        self.is_preparing() || !self.writing.is_empty()
    }

    /// The files that jobs are about to make, whose names are therefore taken.
    pub fn promised_files(&self) -> impl Iterator<Item = &Path> {
        self.writing.iter().map(|job| job.1.as_path())
    }
}
