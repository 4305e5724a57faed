//! Cassettes and snapshots inside a zip. Nothing is unpacked to disk, so no name becomes a path.

use std::io::{Cursor, Read, Seek, SeekFrom};

use zip::ZipArchive;

use crate::error::printable;
use crate::format::SIGNATURE_BYTES;
use crate::limits::{CASSETTE_BYTES, ZIP_BYTES, ZIP_MEMBERS};
use crate::stream::read_up_to;
use crate::{Content, Damage, Error, Format, Opened, Position, unpacked};

/// An archive often has one program in several forms. The first of these groups that yields anything
/// is taken; `None` stands for `.ptp` files and raw streams.
const PREFERENCE: [&[Option<Format>]; 3] =
    [&[None], &[Some(Format::Wav), Some(Format::Flac), Some(Format::Mp3)], &[Some(Format::Psn)]];

/// Reads the cassettes of a zip as one, in the zip's order, or else its first snapshot.
pub fn read(mut reader: impl Read + Seek + Send + Sync) -> Result<Opened, Error> {
    Error::check_limit(announced_members(&mut reader)?, ZIP_MEMBERS, "files in a zip")?;
    let mut zip = ZipArchive::new(reader).map_err(|error| Error::unreadable(Format::Zip, error))?;
    Error::check_limit(zip.len(), ZIP_MEMBERS, "files in a zip")?;
    let sizes =
        (0..zip.len()).filter_map(|index| Some(u128::from(zip.by_index_raw(index).ok()?.size())));
    let unpacked = usize::try_from(sizes.sum::<u128>()).unwrap_or(usize::MAX);
    Error::check_limit(unpacked, ZIP_BYTES, "bytes unpacked from a zip")?;

    let mut first_error = None;
    for formats in PREFERENCE {
        let mut found: Option<Opened> = None;
        for index in 0..zip.len() {
            let name =
                printable(&zip.name_for_index(index).and_then(Result::ok).unwrap_or_default());
            let in_zip = |error| Error::InZip { name: name.clone(), error: Box::new(error) };
            match read_member(&mut zip, index, formats) {
                Ok(None) | Err(Error::Empty | Error::Unrecognised) => {}
                Ok(Some(mut opened)) => {
                    opened.members.push(name);
                    match &mut found {
                        Some(found) => append(found, opened)?,
                        None => found = Some(opened),
                    }
                }
                // Music may lie beside a recording; anything else that fails would leave a hole.
                Err(error @ Error::NoSignal(_)) => drop(first_error.get_or_insert(in_zip(error))),
                Err(error) => return Err(in_zip(error)),
            }
        }
        if let Some(found) = found {
            return Ok(found);
        }
    }
    Err(first_error.unwrap_or(Error::NothingInZip))
}

/// The count in the record at the end, which is known before the whole directory is in memory.
fn announced_members(reader: &mut (impl Read + Seek)) -> Result<usize, Error> {
    const RECORD_BYTES: usize = 22;
    const TAIL_BYTES: usize = RECORD_BYTES + u16::MAX as usize;
    let length = reader.seek(SeekFrom::End(0))?;
    reader.seek(SeekFrom::Start(length.saturating_sub(TAIL_BYTES as u64)))?;
    let tail = read_up_to(reader, TAIL_BYTES)?;
    let record = tail.windows(RECORD_BYTES).rfind(|record| record.starts_with(b"PK\x05\x06"));
    let record = record.ok_or_else(|| Error::unreadable(Format::Zip, "its end is missing"))?;
    Ok(u16::from_le_bytes([record[10], record[11]]).into())
}

/// Reads a member if it is in one of `formats`.
fn read_member(
    zip: &mut ZipArchive<impl Read + Seek + Send + Sync>,
    index: usize,
    formats: &[Option<Format>],
) -> Result<Option<Opened>, Error> {
    let member = zip.by_index(index).map_err(|error| Error::unreadable(Format::Zip, error))?;
    let size = member.size();
    // One byte more lets a true member reach its end, where its CRC is checked.
    let mut member = member.take(size + 1);
    let start = read_up_to(&mut member, SIGNATURE_BYTES)?;
    let format = Format::of_signature(&start);
    if !formats.contains(&format) || format.is_none() && size > CASSETTE_BYTES as u64 {
        return Ok(None);
    }
    unpacked::read(format, &mut Cursor::new(start).chain(member)).map(Some)
}

/// Puts a further cassette after `whole`. Of snapshots the first stays.
fn append(whole: &mut Opened, part: Opened) -> Result<(), Error> {
    let (Content::Cassette(cassette), Content::Cassette(more)) = (&mut whole.content, part.content)
    else {
        return Ok(());
    };
    let first = cassette.blocks.len();
    cassette.append(more)?;
    let shift = cassette.positions()[first].seconds - part.positions[0].seconds;
    let shifted = |position: Position| Position { seconds: position.seconds + shift };
    whole.positions.extend(part.positions.into_iter().map(shifted));
    let moved = |damage: Damage| Damage {
        position: shifted(damage.position),
        block: first + damage.block,
        ..damage
    };
    whole.damage.extend(part.damage.into_iter().map(moved));
    whole.members.extend(part.members);
    Ok(())
}
