//! A ROM that the user has given, and what its name and bytes tell of it.

use super::{Kind, OpenError, texts::name_of};
use crate::storage::Storage;
use crate::{Original, module, our_monitor_for};
use std::io::Read;
use std::path::Path;
use std::sync::Arc;
use zelva_machine::Computer;
use zelva_media::limits::ROM_BYTES;

/// A monitor or a module that the user has given.
#[derive(Clone, Debug)]
pub struct Rom {
    /// What to call it in a message.
    pub(super) name: String,
    /// Its bytes, or why they could not be read.
    content: Result<Arc<[u8]>, String>,
    original: Option<Original>,
    pub(super) is_unsplit: bool,
    /// The computer that it has been chosen for.
    pub(super) computer: Option<Computer>,
    /// It has been chosen as an add-on, whatever it looks like.
    pub(super) is_known_add_on: bool,
}

pub(super) fn has_extension(name: &str, extension: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, own)| own.eq_ignore_ascii_case(extension))
}

impl Rom {
    /// The usual extension of a monitor's file.
    pub const MONITOR_EXTENSION: &str = "rom";
    /// That of a module or an add-on.
    pub const MODULE_EXTENSION: &str = "rmm";
    /// That by which the pages of a MEGA module are known.
    pub const MEGA_EXTENSION: &str = "mrm";

    /// A ROM, with the name of its file.
    pub fn new(name: impl Into<String>, bytes: impl Into<Arc<[u8]>>) -> Self {
        let bytes = bytes.into();
        Self { original: Original::of(&bytes), ..Self::with(name.into(), Ok(bytes)) }
    }

    /// A ROM whose file could not be read. That is an error only if the ROM turns out to be needed.
    pub fn unreadable(name: impl Into<String>, reason: String) -> Self {
        Self::with(name.into(), Err(reason))
    }

    fn with(name: String, content: Result<Arc<[u8]>, String>) -> Self {
        let (original, is_unsplit, computer, is_known_add_on) = Default::default();
        Self { name, content, original, is_unsplit, computer, is_known_add_on }
    }

    /// Reads a ROM, and no more than the largest has.
    pub fn read(name: &str, reader: impl Read) -> Result<Self, OpenError> {
        let mut bytes = Vec::new();
        match reader.take(ROM_BYTES as u64 + 1).read_to_end(&mut bytes)? {
            ..=ROM_BYTES => Ok(Self::new(name, bytes)),
            _ => Err(OpenError::RomTooLarge),
        }
    }

    /// The same for a file of a storage, which must not be empty.
    pub fn open(storage: &dyn Storage, path: &Path) -> Result<Self, OpenError> {
        Self::read(&name_of(path), storage.open(path)?)?.unless_empty()
    }

    fn unless_empty(self) -> Result<Self, OpenError> {
        if self.content().is_empty() { Err(zelva_media::Error::Empty.into()) } else { Ok(self) }
    }

    /// The same monitor, to lie in one piece from 8000 on even if it has 8 KiB.
    pub fn unsplit(self) -> Self {
        Self { is_unsplit: true, ..self }
    }

    /// The name of its file, without the folder.
    pub fn file_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    pub(super) fn bytes(&self) -> Result<&[u8], OpenError> {
        self.content.as_deref().map_err(|reason| OpenError::UnreadableRom(reason.clone()))
    }

    /// Its bytes, or none if they could not be read.
    pub(super) fn content(&self) -> &[u8] {
        self.content.as_deref().unwrap_or_default()
    }

    pub(super) fn original(&self) -> Option<Original> {
        self.original
    }

    /// The computer that it has been chosen for, or else the one that an original was made for.
    pub(super) fn own_computer(&self) -> Option<Computer> {
        self.computer.or(self.original.map(Original::computer))
    }

    /// The computer whose monitor of ours it is.
    pub(super) fn computer_of_our_monitor(&self) -> Option<Computer> {
        Computer::all().find(|&it| our_monitor_for(it).is_ok_and(|it| it.rom() == self.content()))
    }

    /// What it is as a file to open. An original is known, and of any other the name decides.
    pub(super) fn into_kind(self) -> Result<Kind, OpenError> {
        let is_named_so = !has_extension(&self.name, Self::MONITOR_EXTENSION);
        let is_module = is_named_so || module::copies_itself(self.content());
        let is_module = self.original.map_or(is_module, |it| it.is_module);
        self.unless_empty().map(if is_module { Kind::Module } else { Kind::Monitor })
    }
}
