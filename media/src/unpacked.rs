//! Hands a single file, on its own or from a zip, to the reader of its format.

use crate::limits::{CASSETTE_BYTES, SNAPSHOT_BYTES};
use crate::stream::{Stream, read_up_to};
use crate::{Content, Error, Format, Opened, Psn, audio, image};

/// Reads a file that is not a zip, given what its signature says.
pub fn read(format: Option<Format>, stream: Stream) -> Result<Opened, Error> {
    match format {
        Some(Format::Wav) => audio::read_wav(stream),
        Some(format @ (Format::Flac | Format::Mp3 | Format::Aiff | Format::Ogg)) => {
            audio::read_compressed(format, stream)
        }
        Some(Format::Psn) => {
            let content =
                Content::Snapshot(Box::new(Psn::parse(&read_up_to(stream, SNAPSHOT_BYTES + 1)?)?));
            Ok(Opened {
                content,
                format: Format::Psn,
                members: vec![],
                left_out: vec![],
                positions: vec![],
                damage: vec![],
            })
        }
        _ => image::read(&read_up_to(stream, CASSETTE_BYTES + 1)?),
    }
}
