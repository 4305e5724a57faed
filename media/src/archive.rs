//! Cassettes, snapshots and programs inside a zip. Nothing is unpacked to disk, so no name becomes a path.

use std::collections::BTreeMap;
use std::io::{Read, Seek, SeekFrom};

use zip::{CompressionMethod, ZipArchive};

use crate::error::printable;
use crate::limits::{CASSETTE_BYTES, TEXT_BYTES, ZIP_BYTES, ZIP_MEMBERS};
use crate::recognise::recognise;
use crate::stream::read_up_to;
use crate::text::Encoding;
use crate::{Content, Damage, Error, Format, LeftOut, Opened, Position, unpacked};

/// An archive often has one program in several forms. The first of these kinds that yields anything
/// is taken: `.ptp` files and raw streams, which have no signature; recordings; snapshots.
const PREFERENCE: [fn(Option<Format>) -> bool; 3] = [
    |format| format.is_none(),
    |format| format.is_some_and(|format| Format::RECORDINGS.contains(&format)),
    |format| format == Some(Format::Psn),
];

/// Reads the cassettes of a zip as one, in the zip's order, or else its first snapshot.
pub fn read(reader: impl Read + Seek + Send + Sync) -> Result<Opened, Error> {
    let mut zip = open(reader)?;
    let sizes =
        (0..zip.len()).filter_map(|index| Some(u128::from(zip.by_index_raw(index).ok()?.size())));
    let unpacked = usize::try_from(sizes.sum::<u128>()).unwrap_or(usize::MAX);
    Error::check_limit(unpacked, ZIP_BYTES, "bytes unpacked from a zip")?;

    let mut first_error = None;
    let mut left_out = BTreeMap::new();
    for is_wanted in PREFERENCE {
        let mut found: Option<Opened> = None;
        for index in 0..zip.len() {
            let name =
                printable(&zip.name_for_index(index).and_then(Result::ok).unwrap_or_default());
            match read_member(&mut zip, index, is_wanted) {
                Ok(None) | Err(Error::Empty | Error::Unrecognised) => {}
                Ok(Some(mut opened)) => {
                    opened.members.push(name);
                    match &mut found {
                        Some(found) => append(found, opened)?,
                        None => found = Some(opened),
                    }
                }
                Err(error @ Error::TooLarge { .. }) => {
                    return Err(Error::InZip { name, error: Box::new(error) });
                }
                Err(error) => {
                    // Music may lie beside a recording, and is no loss.
                    if !matches!(error, Error::NoSignal(_)) {
                        let reason = printable(&error.to_string());
                        left_out.insert(index, LeftOut { name: name.clone(), reason });
                    }
                    first_error.get_or_insert(Error::InZip { name, error: Box::new(error) });
                }
            }
        }
        if let Some(found) = found {
            return Ok(Opened { left_out: left_out.into_values().collect(), ..found });
        }
    }
    Err(first_error.unwrap_or(Error::NothingInZip))
}

/// The names and contents of those files of a zip whose names are wanted, in its order. Together
/// they may be as large as one text. The names are without folders, and safe to print.
pub fn texts_in_zip(
    reader: impl Read + Seek,
    is_wanted: impl Fn(&str) -> bool,
) -> Result<Vec<(String, Vec<u8>)>, Error> {
    let mut zip = open(reader)?;
    let (mut texts, mut total) = (Vec::new(), 0);
    for index in 0..zip.len() {
        let Some(name) = file_name(&mut zip, index).filter(|name| is_wanted(name)) else {
            continue;
        };
        let mut unpack = || {
            check_can_unpack(&mut zip, index)?;
            let mut member =
                zip.by_index(index).map_err(|it| Error::unreadable(Format::Zip, it))?;
            let bytes = read_up_to(&mut member, TEXT_BYTES + 1 - total)?;
            total += bytes.len();
            Error::check_limit(total, TEXT_BYTES, "bytes of programs in a zip").map(|()| bytes)
        };
        match unpack() {
            Ok(bytes) => texts.push((name, bytes)),
            Err(error) => return Err(Error::InZip { name, error: Box::new(error) }),
        }
    }
    Ok(texts)
}

/// The zips of Russian programs were made under DOS, so a name that is not UTF-8 is in CP866.
fn file_name(zip: &mut ZipArchive<impl Read + Seek>, index: usize) -> Option<String> {
    let member = zip.by_index_raw(index).ok()?;
    let path = member.name_raw();
    let path = str::from_utf8(path).map_or_else(|_| Encoding::Cp866.decode(path), Into::into);
    // macOS keeps facts about each file under a name that differs only by this.
    path.rsplit('/').next().filter(|name| !name.starts_with("._")).map(printable)
}

fn open<R: Read + Seek>(mut reader: R) -> Result<ZipArchive<R>, Error> {
    Error::check_limit(announced_members(&mut reader)?, ZIP_MEMBERS, "files in a zip")?;
    let zip = ZipArchive::new(reader).map_err(|error| Error::unreadable(Format::Zip, error))?;
    Error::check_limit(zip.len(), ZIP_MEMBERS, "files in a zip").map(|()| zip)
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

/// Reads a member if it is in a format that is wanted.
fn read_member(
    zip: &mut ZipArchive<impl Read + Seek + Send + Sync>,
    index: usize,
    is_wanted: fn(Option<Format>) -> bool,
) -> Result<Option<Opened>, Error> {
    check_can_unpack(zip, index)?;
    let member = zip.by_index(index).map_err(|error| Error::unreadable(Format::Zip, error))?;
    let size = member.size();
    // One byte more lets a true member reach its end, where its CRC is checked.
    let (format, mut stream) = recognise(member.take(size + 1))?;
    if !is_wanted(format) || format.is_none() && size > CASSETTE_BYTES as u64 {
        return Ok(None);
    }
    unpacked::read(format, &mut stream).map(Some)
}

fn check_can_unpack(zip: &mut ZipArchive<impl Read + Seek>, index: usize) -> Result<(), Error> {
    let member = zip.by_index_raw(index).map_err(|error| Error::unreadable(Format::Zip, error))?;
    match member.compression() {
        _ if member.encrypted() => Err(Error::NotUnpacked("it has a password")),
        CompressionMethod::Stored | CompressionMethod::Deflated => Ok(()),
        _ => Err(Error::NotUnpacked("it is neither stored nor deflated")),
    }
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
