//! Opens a file of any format, known by its content and never by its name.

use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::Path;

use crate::format::SIGNATURE_BYTES;
use crate::stream::read_up_to;
use crate::{Error, Format, Opened, archive, unpacked};

/// Reads a cassette or a snapshot. Any other file gives [`Error::Unrecognised`].
pub fn open(path: &Path) -> Result<Opened, Error> {
    open_reader(BufReader::with_capacity(1 << 16, File::open(path)?))
}

/// As [`open()`], from the start of `reader`. Only a zip makes it seek.
pub fn open_reader(mut reader: impl Read + Seek + Send + Sync) -> Result<Opened, Error> {
    let start = read_up_to(&mut reader, SIGNATURE_BYTES)?;
    match Format::of_signature(&start) {
        Some(Format::Zip) => archive::read(reader),
        format => unpacked::read(format, &mut Cursor::new(start).chain(reader)),
    }
}
