//! Programs that are not one plain file: those in a zip, and those in the BK-0010's tape blocks.

use super::{Found, Kind, OpenError};
use crate::Guest;
use crate::storage::Storage;
use std::io::{self, Read, Seek};
use std::path::Path;
use zelva_media::text::{Encoding, Source};
use zelva_media::{bk, limits::TEXT_BYTES};

/// Programs, with the names of their files.
pub(super) type Texts = Vec<(String, Source)>;

impl Found {
    /// [`Self::read`] for a file of a storage. A tape block brings the others that lie beside it,
    /// and a program of machine code its symbols.
    pub fn open(
        storage: &dyn Storage,
        path: &Path,
        encoding: Option<Encoding>,
    ) -> Result<Self, OpenError> {
        let (name, file) = (name_of(path), storage.open(path)?);
        let Some((text, _)) = bk::block_of(&name) else {
            return Self::read(&name, file, encoding)?.with_symbols_beside(storage, path);
        };
        let folder = path.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."));
        let names = storage.names_in(folder)?;
        let read = |block: &str| storage.read(&folder.join(block), TEXT_BYTES as u64);
        let bytes = joined_blocks(text, names.iter().filter_map(|it| it.to_str()), read)?;
        Ok(Self::of(text, Kind::Text(Source::read(&bytes[..], encoding)?)))
    }

    /// The name and the text of the program in a file that can be nothing else. It may be a pipe.
    /// `program` [chooses](Self::choose) among those of a zip.
    pub fn open_text(
        storage: &dyn Storage,
        path: &Path,
        encoding: Option<Encoding>,
        program: Option<&str>,
    ) -> Result<(String, Source), OpenError> {
        let name = name_of(path);
        if name.to_lowercase().ends_with(".zip") || bk::block_of(&name).is_some() {
            let found = Self::open(storage, path, encoding)?.choose(program)?;
            if let Kind::Text(source) = found.kind {
                return Ok((found.name, source));
            }
        }
        Ok((name, Source::read(storage.open(path)?, encoding)?))
    }

    /// The names of the BASIC programs of a zip. The first is the one that was found.
    pub fn text_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.texts.iter().map(|(name, _)| name.as_str())
    }

    /// Takes another of those programs, by its position from 1 or by its name.
    pub fn choose(mut self, program: Option<&str>) -> Result<Self, OpenError> {
        let Some(wanted) = program.filter(|_| !self.texts.is_empty()) else { return Ok(self) };
        let stem = |name: &str| name.split('.').next().unwrap_or_default().trim().to_lowercase();
        let by_name = || self.text_names().position(|name| stem(name) == stem(wanted));
        let by_position = wanted.parse::<usize>().ok().and_then(|it| it.checked_sub(1));
        let chosen = by_position.filter(|&it| it < self.texts.len()).or_else(by_name);
        let Some((name, source)) = chosen.map(|index| self.texts[index].clone()) else {
            let names = self.text_names().map(Into::into).collect();
            return Err(OpenError::NoSuchText { wanted: wanted.into(), names });
        };
        (self.name, self.kind) = (name, Kind::Text(source));
        Ok(self)
    }
}

pub(super) fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().replace(char::is_control, "?")
}

/// The blocks of a text among some files, one after another.
pub(crate) fn joined_blocks<'a, E: From<io::Error>>(
    text: &str,
    names: impl IntoIterator<Item = &'a str>,
    read: impl Fn(&str) -> Result<Vec<u8>, E>,
) -> Result<Vec<u8>, E> {
    let blocks = bk::blocks_among(text, names);
    if blocks.is_empty() {
        return Err(
            io::Error::new(io::ErrorKind::NotFound, "its tape block #000 is missing").into()
        );
    }
    let mut bytes = Vec::new();
    for block in blocks {
        bytes.extend(read(block)?);
        if bytes.len() > TEXT_BYTES {
            return Err(io::Error::from(io::ErrorKind::FileTooLarge).into());
        }
    }
    Ok(bytes)
}

/// The BASIC programs of a zip, in its order.
pub(super) fn in_zip(
    reader: impl Read + Seek,
    encoding: Option<Encoding>,
) -> Result<Texts, OpenError> {
    let files = zelva_media::texts_in_zip(reader, Guest::is_basic_name)?;
    let names = || files.iter().map(|(name, _)| name.as_str());
    let content = |name: &str| files.iter().find(|file| file.0 == name).map(|file| file.1.clone());
    let mut texts = Texts::new();
    for (name, bytes) in &files {
        let plain = bk::plain_name(name);
        // A text in blocks also has a file of its plain name, which only marks its end.
        let is_in_blocks = names().any(|it| bk::block_of(it).is_some_and(|it| it.0 == plain));
        let bytes = match is_in_blocks {
            true if texts.iter().any(|text| text.0 == plain) => continue,
            true => &joined_blocks(plain, names(), |it| {
                io::Result::Ok(content(it).unwrap_or_default())
            })?,
            false => bytes,
        };
        texts.push((plain.into(), Source::read(&bytes[..], encoding)?));
    }
    Ok(texts)
}
