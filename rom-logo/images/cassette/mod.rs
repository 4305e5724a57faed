//! The blocks of a cassette that loads an image and starts it. docs/logo-cassettes.md has the format.

#[allow(dead_code, reason = "the loader reads by offsets what is written here in order")]
#[path = "../../guest/loader/directory.rs"]
mod directory;
mod pack;

use std::ops::Range;

use directory::{ANNEXE, VERSION_WITH_ANNEXE};
use directory::{BAR_PIXELS, DIRECTORY, LOADER, MOST_PARTS, NO_BANK, VERSION};
use pack::pack;

use crate::{Image, Missing, image};

/// The loader's code and stack. It has started the image when the processor has left them.
pub const LOADER_MEMORY: Range<u16> = LOADER..0x7000;

const DATA_WINDOW: u16 = 0xC000;
const BANK_SIZE: usize = 0x4000;
/// The parts wait in the banks from this one on, which are the heap's.
const FIRST_STORE_BANK: u8 = 0x10;

/// Why an image cannot go on a cassette.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CassetteError {
    /// The loader is not in this build.
    #[error(transparent)]
    Missing(#[from] Missing),
    /// The image reaches the loader, by so many bytes.
    #[error("the image is {0} bytes too long for a cassette: the loader lies at {DIRECTORY:04X}")]
    TooLong(usize),
    /// The image has more pieces than the directory holds.
    #[error("the image has {0} pieces, but a cassette takes {most}", most = 2 * MOST_PARTS)]
    TooManyParts(usize),
}

/// What goes on the tape. Each block still lacks its sum.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recording {
    /// Where the file loads.
    pub address: u16,
    /// The file, which starts by itself.
    pub starter: Vec<u8>,
    /// The blocks with no header that follow it: the loader, and then the image's parts.
    pub blocks: Vec<Vec<u8>>,
}

struct Part {
    packed: pack::Packed,
    bank: Option<u8>,
    target: Range<u16>,
}

/// Packs bytes as one part, or as several if they would not fit a bank.
fn add_parts(parts: &mut Vec<Part>, bank: Option<u8>, start: u16, bytes: &[u8], room: usize) {
    let packed = pack(bytes);
    if packed.bytes.len() <= room {
        parts.push(Part { packed, bank, target: start..start.wrapping_add(bytes.len() as u16) });
    } else {
        let (first, second) = bytes.split_at(bytes.len() / 2);
        add_parts(parts, bank, start, first, room);
        add_parts(parts, bank, start + first.len() as u16, second, room);
    }
}

/// Where a part waits, and in which bank. With no board, the only one ends at the directory.
fn store(
    part: &Part,
    index: usize,
    on_board: bool,
    limit: u16,
) -> Result<(u16, u8), CassetteError> {
    let Part { packed, bank, target } = part;
    let end = match bank {
        Some(_) => 0,
        None if on_board => usize::from(target.start) + target.len(),
        None => usize::from(target.start) + packed.head_start + packed.bytes.len(),
    };
    match end.checked_sub(limit.into()) {
        Some(excess @ 1..) => Err(CassetteError::TooLong(excess)),
        _ if on_board => Ok((DATA_WINDOW, FIRST_STORE_BANK + index as u8)),
        _ => Ok((DIRECTORY - packed.bytes.len() as u16, NO_BANK)),
    }
}

/// The bytes that come before the loader's code.
fn directory(entry: u16, parts: &[Part], on_board: bool) -> Result<Vec<u8>, CassetteError> {
    if parts.len() > (2 * MOST_PARTS).into() {
        return Err(CassetteError::TooManyParts(parts.len()));
    }
    let has_annexe = parts.len() > MOST_PARTS.into();
    let (version, start) =
        if has_annexe { (VERSION_WITH_ANNEXE, ANNEXE) } else { (VERSION, DIRECTORY) };
    let total: usize = parts.iter().map(|part| part.packed.bytes.len()).sum();
    let bytes_per_pixel = total.div_ceil(BAR_PIXELS.into()) as u16;
    let mut words = vec![u16::from_le_bytes([version, parts.len() as u8]), entry, bytes_per_pixel];
    for (index, part) in parts.iter().enumerate() {
        let (address, bank) = store(part, index, on_board, start)?;
        let banks = u16::from_le_bytes([bank, part.bank.unwrap_or(0)]);
        let length = part.packed.bytes.len() as u16;
        words.extend([length, address, banks, part.target.start, part.target.end]);
    }
    words.resize(usize::from(LOADER - start) / 2, 0);
    words.rotate_right(usize::from(DIRECTORY - start) / 2);
    Ok(words.into_iter().flat_map(u16::to_le_bytes).collect())
}

impl Recording {
    /// The recording of an image. One with banks, or in several pieces, needs the colour board.
    pub fn of(program: &Image) -> Result<Self, CassetteError> {
        Self::labelled(program, "")
    }

    /// The same, with a few letters at the end of the loader's block that say what the image is.
    /// The loader takes no notice of them.
    pub fn labelled(program: &Image, label: &str) -> Result<Self, CassetteError> {
        let segments = || program.segments.iter().filter(|segment| !segment.bytes.is_empty());
        let on_board = segments().count() > 1 || segments().any(|it| it.start.bank.is_some());
        let room = if on_board { BANK_SIZE } else { usize::MAX };
        let mut parts = Vec::new();
        for segment in segments() {
            add_parts(&mut parts, segment.start.bank, segment.start.address, &segment.bytes, room);
        }
        let directory = directory(program.entry, &parts, on_board)?;
        let start = LOADER - directory.len() as u16;
        let loader = [directory, image("loader")?.rom(), label.into()].concat();

        let file = image("starter")?;
        let mut starter = file.rom();
        let last = loader.len() as u16 - 1;
        for (label, offset, word) in [("loader_last", 0, last), ("loader_start", 1, start)] {
            let field = file.address_of(label).expect("the starter has this label") + offset;
            starter[usize::from(field - file.entry)..][..2].copy_from_slice(&word.to_le_bytes());
        }

        let blocks = [loader].into_iter().chain(parts.into_iter().map(|part| part.packed.bytes));
        Ok(Self { address: file.entry, starter, blocks: blocks.collect() })
    }
}
