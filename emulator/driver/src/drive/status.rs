//! Why a request fails, as the guest is told.

use image::ImageError;
use std::io::{self, ErrorKind};

/// A status other than 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    NotFound = 1,
    Exists = 2,
    BadName = 3,
    Full = 4,
    Locked = 5,
    NotEmpty = 6,
    EndOfFile = 7,
    NotOpen = 8,
    AlreadyOpen = 9,
    BadContent = 10,
    Other = 11,
    TooLarge = 12,
    ForeignLetters = 13,
    NoDrive = 0xFF,
}

impl From<ImageError> for Failure {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::Limits(_) => Self::TooLarge,
            _ => Self::BadContent,
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory => Self::NotFound,
            ErrorKind::AlreadyExists | ErrorKind::IsADirectory => Self::Exists,
            ErrorKind::InvalidFilename | ErrorKind::InvalidInput => Self::BadName,
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                Self::Full
            }
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => Self::Locked,
            ErrorKind::DirectoryNotEmpty => Self::NotEmpty,
            _ => Self::Other,
        }
    }
}
