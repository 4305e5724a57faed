//! Finds what kind of file a reader holds.

use super::rom::has_extension;
use super::{OpenError, Rom, disks, texts};
use crate::{Guest, SavedState, SnapshotError};
use std::io::{BufRead, BufReader, Read, Seek};
use std::sync::Arc;
use zelva_machine::Floppy;
use zelva_media::page::{Page, PageError};
use zelva_media::text::{Encoding, Source};
use zelva_media::{Cassette, Code, Content, Damage, Psn, SymbolTable, bk, disk};

/// Recordings are long, and their decoders read in small pieces.
pub(super) const BUFFER_BYTES: usize = 1 << 16;

/// A file that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Found {
    /// Its name, without the folder.
    pub name: String,
    /// What it holds.
    pub kind: Kind,
    /// The stretches of a cassette that could not be read, in order.
    pub damage: Vec<Damage>,
    /// The files of a zip that could not be read.
    pub left_out: Vec<zelva_media::LeftOut>,
    /// The names of the program's addresses. [`Self::open`] looks for them beside it.
    pub symbols: Option<Arc<SymbolTable>>,
    /// All the BASIC programs of a zip.
    pub(super) texts: texts::Texts,
}

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Kind {
    /// A cassette, in any format.
    Cassette(Cassette),
    /// One of Zelva's snapshots.
    Snapshot(Box<SavedState>),
    /// GPMD85Emulator's snapshot.
    Psn(Box<Psn>),
    /// The text of a program for a guest.
    Text(Source),
    /// One of LogoWriter's pages.
    Page(Page),
    /// Machine code from an assembler.
    #[non_exhaustive]
    Code {
        /// The code.
        code: Code,
        /// The file says where it goes. Otherwise it lies from 0000 until it is moved.
        has_addresses: bool,
    },
    /// A disk for the PMD 32.
    Disk(Floppy),
    /// A monitor.
    Monitor(Rom),
    /// A ROM module, or an add-on for one.
    Module(Rom),
}

impl Found {
    pub(super) fn of(name: &str, kind: Kind) -> Self {
        let (damage, left_out, symbols, texts) = Default::default();
        Self { name: name.into(), kind, damage, left_out, symbols, texts }
    }

    /// Reads a file of any kind. Its content decides, except that any text would pass for a
    /// program, and any bytes for machine code, a disk or a ROM, so there its name does.
    /// `encoding` is that of a text, if the user has given one.
    pub fn read(
        name: &str,
        reader: impl Read + Seek + Send + Sync,
        encoding: Option<Encoding>,
    ) -> Result<Self, OpenError> {
        let found = |kind| Self::of(name, kind);
        let mut reader = BufReader::with_capacity(BUFFER_BYTES, reader);
        match SavedState::read(&mut reader) {
            Err(SnapshotError::NotASnapshot) => reader.rewind()?,
            state => return Ok(found(Kind::Snapshot(state?.into()))),
        }
        if Page::starts(reader.fill_buf()?) || Page::is_name(name) {
            let source = Source::read(reader, None)?;
            let page = Page::in_source(name, &source).unwrap_or(Err(PageError::NotAPage));
            return Ok(found(Kind::Page(page?)));
        }
        if has_extension(name, disk::EXTENSION) {
            return Ok(found(Kind::Disk(disks::read_floppy(name, reader)?)));
        }
        if has_extension(name, Rom::MODULE_EXTENSION) || has_extension(name, Rom::MEGA_EXTENSION) {
            return Ok(found(Rom::read(name, reader)?.into_kind()?));
        }
        if Code::is_hex(name, reader.fill_buf()?) {
            return Ok(found(Kind::Code { code: Code::read_hex(reader)?, has_addresses: true }));
        }
        let is_text = Guest::is_text_name(name) || bk::starts_program(reader.fill_buf()?);
        let opened = match zelva_media::open_reader(&mut reader) {
            Err(zelva_media::Error::Unrecognised) if is_text => {
                reader.rewind()?;
                return Ok(found(Kind::Text(Source::read(reader, encoding)?)));
            }
            Err(zelva_media::Error::Unrecognised)
                if has_extension(name, Rom::MONITOR_EXTENSION) =>
            {
                reader.rewind()?;
                return Ok(found(Rom::read(name, reader)?.into_kind()?));
            }
            Err(error @ zelva_media::Error::NothingInZip) => {
                if let Some(floppy) = disks::disk_in_zip(&mut reader)? {
                    return Ok(found(Kind::Disk(floppy)));
                }
                let texts = texts::in_zip(reader, encoding)?;
                let (name, first) = texts.first().cloned().ok_or(error)?;
                return Ok(Self { texts, ..Self::of(&name, Kind::Text(first)) });
            }
            // Code may start as another format does, by chance.
            opened
                if Code::is_binary_name(name) && !opened.as_ref().is_ok_and(is_surely_medium) =>
            {
                reader.rewind()?;
                let code = Code::read_binary(reader, 0)?;
                return Ok(found(Kind::Code { code, has_addresses: false }));
            }
            opened => opened?,
        };
        let kind = match opened.content {
            Content::Cassette(cassette) => Kind::Cassette(cassette),
            Content::Snapshot(psn) => Kind::Psn(psn),
        };
        Ok(Self { damage: opened.damage, left_out: opened.left_out, ..found(kind) })
    }
}

fn is_surely_medium(opened: &zelva_media::Opened) -> bool {
    !matches!(&opened.content, Content::Cassette(cassette) if cassette.files().is_empty())
}
