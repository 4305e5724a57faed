//! Why something cannot be opened.

use zelva_driver::opening::OpenError;

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No window has been closed yet.
    #[error("there is nothing to resume: the window has not been closed before")]
    NothingToResume,
    /// A file, as it is shown to people, and what is wrong with it.
    #[error("{0}: {1}")]
    File(String, Box<Error>),
    /// No machine can be made ready for it.
    #[error(transparent)]
    Open(#[from] OpenError),
    /// The storage could not read or write.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}
