//! Opens a file of any format, known by its content and never by its name.

use std::fs::File;
use std::io::{BufReader, Read, Seek};
use std::path::Path;

use crate::recognise::recognise;
use crate::{Error, Format, Opened, archive, unpacked};

/// Reads a cassette or a snapshot. Any other file gives [`Error::Unrecognised`].
pub fn open(path: &Path) -> Result<Opened, Error> {
    open_reader(BufReader::with_capacity(1 << 16, File::open(path)?))
}

/// As [`open()`], from the start of `reader`. Only a zip makes it seek.
pub fn open_reader(mut reader: impl Read + Seek + Send + Sync) -> Result<Opened, Error> {
    let (format, mut stream) = recognise(&mut reader)?;
    if format != Some(Format::Zip) {
        return unpacked::read(format, &mut stream);
    }
    drop(stream);
    archive::read(reader)
}
