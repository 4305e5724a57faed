//! Why something cannot be opened.

use zelva_driver::autostart;

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No window has been closed yet.
    #[error("there is nothing to resume: the window has not been closed before")]
    NothingToResume,
    /// A file, as it is shown to people, and what is wrong with it.
    #[error("{0}: {1}")]
    File(String, Box<Error>),
    /// The machine cannot be set up.
    #[error(transparent)]
    Driver(#[from] zelva_driver::Error),
    /// A cassette cannot be read.
    #[error(transparent)]
    Media(#[from] zelva_media::Error),
    /// A snapshot cannot be read.
    #[error(transparent)]
    Snapshot(#[from] zelva_driver::SnapshotError),
    /// A Logo program cannot be read.
    #[error(transparent)]
    Text(#[from] zelva_media::text::TextError),
    /// A program cannot be chosen.
    #[error(transparent)]
    Program(#[from] autostart::Failure),
    /// The storage could not read or write.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}
