//! A text file as the guest's characters.

use super::folder::Folder;
use super::status::Failure;
use crate::opening::texts::joined_blocks;
use crate::storage::Kind;
use zelva_assets::CharacterSet;
use zelva_machine::DriveRequest;
use zelva_media::bk;
use zelva_media::text::{self, Comments, Source, TextError};

/// The limit of a text is in the guest's characters, and UTF-8 takes up to three bytes for each.
pub const FILE_BYTES: usize = 3 * DriveRequest::LIMIT;

/// A text with one of these has most likely been through an editor or a word processor.
const FROM_ELSEWHERE: [char; 12] =
    ['\r', '\t', '\0', '\u{A0}', '“', '”', '„', '‘', '’', '–', '—', '…'];

/// The purpose of a file whose lines keep their CR, and whose bytes are its characters unless it is
/// in Unicode.
const WINDOWS_DATA: &[u8] = &[3];

/// Reads a text. `purpose` is what follows its name in the request: it may say that the text is a
/// program, and how that marks its comments.
pub fn load(
    folder: &Folder,
    name: &str,
    purpose: &[u8],
    set: CharacterSet,
) -> Result<Vec<u8>, Failure> {
    let comments = match purpose {
        [1] => Some(Comments::Semicolon),
        [2] => Some(Comments::SemicolonWord),
        _ => None,
    };
    let file = match set {
        CharacterSet::Bk => read_bk_file(folder, name)?,
        _ => folder.read_up_to(name, FILE_BYTES)?,
    };
    let codes = match (purpose, str::from_utf8(&file)) {
        (WINDOWS_DATA, Ok(text)) => {
            set.encode_text(text).or_else(|_| codes_of(&file, None, set))?
        }
        (WINDOWS_DATA, Err(_)) if !file.starts_with(&[0xFF, 0xFE]) => file,
        _ => codes_of(&file, comments, set)?,
    };
    if codes.len() > DriveRequest::LIMIT { Err(Failure::TooLarge) } else { Ok(codes) }
}

/// The name under which a file of the BK-0010 lies, if an archive has padded it with spaces or added
/// to it. For a text in tape blocks it is that of one of them.
pub fn stored_name(folder: &Folder, name: &str, set: CharacterSet) -> String {
    let essence = |name: &str| bk::plain_name(name).replace(' ', "").to_lowercase();
    let is_archived = set == CharacterSet::Bk && folder.find(name).is_err();
    let names = is_archived.then(|| folder.list("", Kind::File).ok()).flatten().unwrap_or_default();
    let alike = names.into_iter().filter(|it| essence(it) == essence(name));
    alike.max_by_key(|it| bk::block_of(it).is_some()).unwrap_or_else(|| name.into())
}

fn read_bk_file(folder: &Folder, name: &str) -> Result<Vec<u8>, Failure> {
    let read = |name: &str| folder.read_up_to(name, FILE_BYTES);
    let stored = stored_name(folder, name, CharacterSet::Bk);
    match bk::block_of(&stored) {
        Some((text, _)) => {
            joined_blocks(text, folder.list("", Kind::File)?.iter().map(String::as_str), read)
        }
        None => read(&stored),
    }
}

pub fn codes_of(
    file: &[u8],
    comments: Option<Comments>,
    set: CharacterSet,
) -> Result<Vec<u8>, Failure> {
    if set == CharacterSet::Bk {
        return bk::codes(file, None).map_err(|_| Failure::BadContent);
    }
    // What a guest saved comes back exactly. Only a text from elsewhere needs tidying.
    let utf8 = str::from_utf8(file).unwrap_or("\0");
    let exact = set.encode_text(utf8).ok().filter(|_| !utf8.contains('\0'));
    let is_from_elsewhere = utf8.contains(FROM_ELSEWHERE) || utf8.ends_with('\x1A');
    match exact {
        Some(codes) if !is_from_elsewhere => Ok(codes),
        _ => match tidied(file, comments, set) {
            Ok(codes) => Ok(codes),
            Err(TextError::TooLarge) => exact.ok_or(Failure::TooLarge),
            Err(_) => exact.ok_or(Failure::BadContent),
        },
    }
}

fn tidied(
    file: &[u8],
    comments: Option<Comments>,
    set: CharacterSet,
) -> Result<Vec<u8>, TextError> {
    let source = Source::read(file, None)?;
    let mut text = match comments {
        Some(comments) => comments.fit(&source.program(comments)?, set),
        None => source.text()?,
    };
    if file.last().is_some_and(|&last| last >= b' ') {
        text.pop();
    }
    text::encode_in(&text, set)
}
