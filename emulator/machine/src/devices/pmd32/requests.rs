//! What the unit is asked, and what it answers. A request is a letter, its arguments, and the XOR
//! of all those. `docs/disks.md` lists them.

use super::floppy::{Floppy, SECTOR_BYTES, TRACK_BYTES, UNUSED};

pub const RAM_BYTES: usize = 1024;

pub const SUM_IS_RIGHT: u8 = 0x33;
pub const SUM_IS_WRONG: u8 = 0x99;

const DONE: u8 = 0;
const PROTECTED: u8 = 1;
const FORMAT_ERROR: u8 = 2;
const READ_ERROR: u8 = 3;
const WRITE_ERROR: u8 = 4;

/// The sectors that the disk itself has are four times those that CP/M sees.
const PHYSICAL_SECTOR_BYTES: usize = 4 * SECTOR_BYTES;

pub fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum ^ byte)
}

/// How many bytes come before the sum of a request that starts so, as far as that shows yet.
/// Nothing if no request does.
pub fn length(start: &[u8]) -> Option<usize> {
    Some(match *start {
        [b'B' | b'*' | b'@', ..] => 1,
        [b'I', ..] => 2,
        [b'Q' | b'R' | b'F' | b'J', ..] => 3,
        [b'T' | b'W', ..] => 3 + SECTOR_BYTES,
        [b'S', ..] => 3 + PHYSICAL_SECTOR_BYTES + 1,
        [b'U', _, _, high, low, ..] => 5 + word(high, low),
        [b'U' | b'C', ..] => 5,
        _ => return None,
    })
}

fn word(high: u8, low: u8) -> usize {
    u16::from_be_bytes([high, low]).into()
}

/// The drive and the sector that a byte names. Its two top bits are the wrong way round.
fn place(byte: u8) -> (usize, u8) {
    ([0, 2, 1, 3][usize::from(byte >> 6)], byte & 0x3F)
}

/// Carries out a request, without its sum, and returns what follows [`SUM_IS_RIGHT`].
pub fn carry_out(request: &[u8], disks: &mut [Option<Floppy>; 4], ram: &mut [u8]) -> Vec<u8> {
    match *request {
        [b'B'] => read(disks, 0, 0),
        [b'Q' | b'R', sector, track] => read(disks, sector, track),
        [b'T' | b'W', sector, track, ref bytes @ ..] => {
            vec![write(disks, sector, track, bytes).unwrap_or(WRITE_ERROR)]
        }
        [b'S', sector, track, ref bytes @ .., _] => {
            vec![write(disks, sector & !3, track, bytes).unwrap_or(WRITE_ERROR)]
        }
        [b'F', sector, track] => {
            vec![write(disks, sector & 0xC0, track, &[UNUSED; TRACK_BYTES]).unwrap_or(FORMAT_ERROR)]
        }
        [b'U', high, low, _, _, ref bytes @ ..] => {
            (word(high, low)..).zip(bytes).for_each(|(at, &byte)| ram[at % RAM_BYTES] = byte);
            vec![DONE]
        }
        [b'C', high, low, count_high, count_low] => {
            let addresses = (word(high, low)..).take(word(count_high, count_low));
            let mut bytes: Vec<u8> = addresses.map(|at| ram[at % RAM_BYTES]).collect();
            bytes.push(sum(&bytes) ^ SUM_IS_RIGHT);
            bytes
        }
        _ => vec![DONE],
    }
}

fn read(disks: &[Option<Floppy>; 4], sector: u8, track: u8) -> Vec<u8> {
    let (drive, sector) = place(sector);
    match disks[drive].as_ref().and_then(|disk| disk.read(track, sector)) {
        Some(bytes) => [&[DONE], bytes, &[sum(bytes)]].concat(),
        None => vec![READ_ERROR],
    }
}

/// The result, unless there is no such place.
fn write(disks: &mut [Option<Floppy>; 4], sector: u8, track: u8, bytes: &[u8]) -> Option<u8> {
    let (drive, sector) = place(sector);
    let disk = disks[drive].as_mut()?;
    if disk.is_protected {
        Some(PROTECTED)
    } else {
        disk.write(track, sector, bytes).map(|()| DONE)
    }
}
