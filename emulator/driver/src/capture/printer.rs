//! The printer's paper, as a text file.

use crate::storage::{Disk, Storage};
use std::{io, path::PathBuf, sync::Arc};
use zelva_assets::{CharacterSet, Charset};

/// A UTF-8 file that gains whatever is printed. It is not made until something is.
#[derive(Debug)]
pub struct Printer {
    storage: Arc<dyn Storage>,
    path: PathBuf,
    after_return: bool,
}

impl Printer {
    /// A printer whose paper is at `path` on the host's disk.
    pub fn new(path: PathBuf) -> Self {
        Self::within(Arc::new(Disk), path)
    }

    /// The same, in any storage.
    pub fn within(storage: Arc<dyn Storage>, path: PathBuf) -> Self {
        Self { storage, path, after_return: false }
    }

    /// [`Self::print_in`] a [`Charset`].
    pub fn print(&mut self, bytes: &[u8], charset: Charset) -> io::Result<()> {
        self.print_in(bytes, charset.into())
    }

    /// Prints bytes. CR, LF and the two together each end a line; of the other control codes only
    /// tab and form feed are kept.
    pub fn print_in(&mut self, bytes: &[u8], set: CharacterSet) -> io::Result<()> {
        let mut codes = Vec::new();
        for &byte in bytes {
            match byte {
                b'\n' if self.after_return => {}
                b'\r' => codes.push(b'\n'),
                b'\t' | b'\n' | 0x0C | 0x20.. => codes.push(byte),
                _ => {}
            }
            self.after_return = byte == b'\r';
        }
        if codes.is_empty() {
            return Ok(());
        }
        self.storage.append(&self.path, set.decode_text(&codes).as_bytes())
    }
}
