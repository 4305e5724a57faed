//! LogoWriter's pages, which reach the guest in its own character set whatever their files have.

use super::status::Failure;
use zelva_assets::CharacterSet;
use zelva_media::page::{Page, PageError};

/// What the guest gets of a page's file.
pub fn from_file(file: &[u8], set: CharacterSet) -> Result<Vec<u8>, Failure> {
    Ok(Page::read(file)?.in_set(set)?.body().into())
}

/// The file for what the guest has sent.
pub fn to_file(body: &[u8], set: CharacterSet) -> Result<Vec<u8>, Failure> {
    Ok(Page::from_body(body, set)?.to_bytes())
}

impl From<PageError> for Failure {
    fn from(error: PageError) -> Self {
        match error {
            PageError::TooLarge => Self::TooLarge,
            PageError::Character(_) => Self::ForeignLetters,
            _ => Self::BadContent,
        }
    }
}
