//! The host's end of the drive: one folder, and nothing outside it. `docs/drive.md` has the protocol.

mod aliases;
mod channels;
mod folder;
mod large_picture;
mod names;
mod pages;
mod picture;
mod seen;
mod status;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use large_picture::frame_of;
pub use seen::SeenFiles;

use crate::storage::{Disk, Kind, Storage};
use crate::versions::Versions;
use channels::{Channels, Mode};
use folder::Folder;
use status::Failure;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use zelva_assets::{CharacterSet, Charset};
use zelva_machine::DriveRequest;
use zelva_media::text::Source;

/// Added to a save's command, it refuses to replace a file.
const KEEP_EXISTING: u8 = 0x80;

/// A folder, as the guest's drive.
#[derive(Debug)]
pub struct Drive {
    folder: Folder,
    channels: Channels,
    set_aside: Vec<PathBuf>,
    last_picture: Option<PathBuf>,
    /// What has been seen through [`Self::serve`].
    seen: SeenFiles,
}

impl Drive {
    /// A drive in a folder that exists on the host's disk.
    pub fn new(folder: &Path) -> io::Result<Self> {
        Self::within(Arc::new(Disk), folder)
    }

    /// A drive in a folder that exists in any storage.
    pub fn within(storage: Arc<dyn Storage>, folder: &Path) -> io::Result<Self> {
        Ok(Self {
            folder: Folder::new(storage.clone(), folder)?,
            channels: Channels::new(storage),
            set_aside: Vec::new(),
            last_picture: None,
            seen: SeenFiles::default(),
        })
    }

    /// A drive whose current folder holds a page: the drive in `usual` if the page lies somewhere
    /// in that, and otherwise the page's own folder. With it comes the name of the page's file.
    pub fn around_page(
        storage: Arc<dyn Storage>,
        usual: &Path,
        page: &Path,
    ) -> io::Result<(Self, String)> {
        let page = storage.real_path(page)?;
        let folder = page.parent().ok_or(io::ErrorKind::IsADirectory)?;
        let mut usual = Self::within(storage.clone(), usual).ok();
        let drive = usual.take_if(|drive| drive.folder.go_to(folder));
        let name = page.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok((drive.map_or_else(|| Self::within(storage, folder), Ok)?, name))
    }

    /// From now on, what the guest replaces or erases is kept there first.
    pub fn keep_versions(&mut self, versions: Versions) {
        self.folder.versions = Some(versions);
    }

    /// The name by which a guest with this character set reaches a file of the current folder.
    pub(crate) fn name_for_guest(&self, name: &str, set: CharacterSet) -> Option<String> {
        self.folder.alias_in_current(name, set)
    }

    /// Carries out a request, and returns its status and its reply.
    pub fn serve(&mut self, request: &DriveRequest, charset: Charset) -> (u8, Vec<u8>) {
        let mut seen = std::mem::take(&mut self.seen);
        let answer = self.serve_having_seen(request, charset, &mut seen);
        self.seen = seen;
        answer
    }

    /// As [`Self::serve`], for a machine that may be put back in time, and so keeps its own note of
    /// the files that it has `seen`.
    pub fn serve_having_seen(
        &mut self,
        request: &DriveRequest,
        charset: Charset,
        seen: &mut SeenFiles,
    ) -> (u8, Vec<u8>) {
        self.serve_in(request, charset.into(), seen)
    }

    /// As [`Self::serve_having_seen`], in any character set.
    pub fn serve_in(
        &mut self,
        request: &DriveRequest,
        set: CharacterSet,
        seen: &mut SeenFiles,
    ) -> (u8, Vec<u8>) {
        match self.carry_out(request, set, seen) {
            Ok(reply) => (0, reply),
            Err(_) if self.folder.is_gone() => (Failure::NoDrive as u8, Vec::new()),
            Err(failure) => (failure as u8, Vec::new()),
        }
    }

    /// Stores what has been written to files that are still open.
    pub fn flush(&mut self) -> io::Result<()> {
        self.channels.flush()
    }

    /// Where the files are that saves have set aside since the last call, so as not to replace work
    /// that the machine had not seen.
    pub fn take_set_aside(&mut self) -> Vec<PathBuf> {
        std::mem::take(&mut self.set_aside)
    }

    /// Where the last picture is that the guest has saved, if it has saved one since the last call.
    pub fn take_saved_picture(&mut self) -> Option<PathBuf> {
        self.last_picture.take()
    }

    /// The text file that a guest would get by this name.
    pub(crate) fn source(&self, name: &str) -> Option<Source> {
        Source::read(&self.folder.read(name).ok()?[..], None).ok()
    }

    fn carry_out(
        &mut self,
        request: &DriveRequest,
        set: CharacterSet,
        seen: &mut SeenFiles,
    ) -> Result<Vec<u8>, Failure> {
        let DriveRequest { command, channel, bytes } = request;
        if bytes.len() >= DriveRequest::LIMIT {
            return Err(Failure::TooLarge);
        }
        let nothing = |()| Vec::new();
        match command {
            0x24 => self.channels.close(*channel).map(nothing),
            0x25 => self.channels.close_all().map(nothing),
            0x26 => self.channels.file(*channel)?.read_line(),
            0x27 => self.channels.file(*channel)?.read_character(),
            0x28 => self.channels.file(*channel)?.write(bytes).map(nothing),
            0x29 => Ok(self.channels.file(*channel)?.position_and_length().map(count).concat()),
            0x2A => {
                let position = bytes[..].try_into().map_err(|_| Failure::Other)?;
                self.channels.file(*channel)?.seek(u32::from_le_bytes(position) as usize);
                Ok(Vec::new())
            }
            0x2B => self.channels.file(*channel)?.check_not_at_end().map(nothing),
            _ => {
                self.channels.flush()?;
                self.carry_out_named(request, set, seen)
            }
        }
    }

    /// The commands whose requests start with a name.
    fn carry_out_named(
        &mut self,
        request: &DriveRequest,
        set: CharacterSet,
        seen: &mut SeenFiles,
    ) -> Result<Vec<u8>, Failure> {
        let (name, rest) = split_name(&request.bytes, set);
        let (new_name, _) = split_name(rest, set);
        self.folder.set = set;
        let (folder, name) = (&mut self.folder, name.as_str());
        let replace = request.command & KEEP_EXISTING == 0;
        let lines = |names: Vec<String>| {
            let typable = |name: String| set.encode_text(&(name + "\n")).ok();
            names.into_iter().filter_map(typable).flatten().collect()
        };
        let mut open = |mode: Mode| {
            let text = match mode {
                Mode::Write => None,
                Mode::Read => Some(text::load(folder, name, rest, set)?),
                _ => match text::load(folder, name, rest, set) {
                    Err(Failure::NotFound) => None,
                    text => Some(text?),
                },
            };
            let path = match mode {
                Mode::Read => folder.find(&text::stored_name(folder, name, set)),
                _ => folder.writable(name),
            };
            let path = path?;
            if matches!(mode, Mode::Write | Mode::Update) {
                folder.keep_version(&path, None);
            }
            self.channels.open(request.channel, path, mode, text, set)
        };
        match request.command & !KEEP_EXISTING {
            0x01 => return text::load(folder, name, rest, set),
            0x02 => {
                let stored = text::stored_name(folder, name, set);
                return folder.read(&stored).inspect(|bytes| seen.add(bytes));
            }
            0x03 => return picture::from_file(&folder.read(name)?, rest),
            0x04 => folder.write(name, set.decode_text(rest).as_bytes(), replace),
            0x05 => self.save_bytes(name, rest, replace, seen),
            0x06 => {
                folder.write(name, &picture::to_png(rest)?, replace)?;
                self.last_picture = folder.find(name).ok();
                Ok(())
            }
            0x07 => return folder.list(name, Kind::File).map(lines),
            0x08 => return folder.list(name, Kind::Folder).map(lines),
            0x09 => folder.erase(name),
            0x0A => folder.rename(name, &new_name),
            0x0B => folder.write(&new_name, &folder.read_up_to(name, text::FILE_BYTES)?, false),
            0x0C => folder.set_locked(name, true),
            0x0D => folder.set_locked(name, false),
            0x0E => {
                let facts = folder.facts(name)?;
                let kind = u8::from(facts.kind == Kind::Folder) | u8::from(facts.is_locked) << 1;
                return Ok([&[kind][..], &count(facts.bytes as usize)].concat());
            }
            0x0F => folder.make(name),
            0x10 => folder.remove(name),
            0x11 => folder.enter(name),
            0x12 => return set.encode_text(&folder.current()).map_err(|_| Failure::BadContent),
            0x13 => return large_picture::load(&folder.read(name)?, rest),
            0x14 => large_picture::save(folder, name, rest, replace),
            0x15 => return large_picture::measure(&folder.read(name)?),
            0x16 => {
                let file = folder.read(name)?;
                return pages::from_file(&file, set).inspect(|_| seen.add(&file));
            }
            0x17 => self.save_bytes(name, &pages::to_file(rest, set)?, replace, seen),
            0x20 => open(Mode::Read),
            0x21 => open(Mode::Write),
            0x22 => open(Mode::Append),
            0x23 => open(Mode::Update),
            _ => Err(Failure::Other),
        }?;
        Ok(Vec::new())
    }

    /// Pages and shapes are saved unasked, as when the window closes, so this save destroys nothing
    /// that is new to the machine.
    fn save_bytes(
        &mut self,
        name: &str,
        bytes: &[u8],
        replace: bool,
        seen: &mut SeenFiles,
    ) -> Result<(), Failure> {
        let old = match self.folder.read(name) {
            _ if !replace => None,
            Err(Failure::NotFound) => None,
            old => Some(old?),
        };
        if let Some(old) = old.as_ref().filter(|&old| old != bytes && !seen.has(old)) {
            self.set_aside.push(self.folder.set_aside(name, old)?);
        }
        self.folder.write(name, bytes, replace)?;
        old.inspect(|old| seen.forget(old));
        seen.add(bytes);
        Ok(())
    }
}

fn split_name(bytes: &[u8], set: CharacterSet) -> (String, &[u8]) {
    let mut parts = bytes.splitn(2, |&byte| byte == 0);
    (set.decode_text(parts.next().unwrap_or_default()), parts.next().unwrap_or_default())
}

fn count(number: usize) -> [u8; 4] {
    u32::try_from(number).unwrap_or(u32::MAX).to_le_bytes()
}
