//! The directory that comes before the loader's code and lists the blocks that follow it.
//!
//! The host, which makes cassettes, includes this file too. Words have their low byte first.

/// The version of the directory and of the packing.
pub const VERSION: u8 = 1;
/// The version of a directory that has an annexe.
pub const VERSION_WITH_ANNEXE: u8 = 2;
/// Where the loader's code starts. Its variables and stack end below 7000.
pub const LOADER: u16 = 0x6C00;
/// The most parts that the directory lists, and the most that its annexe adds.
pub const MOST_PARTS: u16 = 16;
/// Where the directory starts, with its version. An image must end below it.
pub const DIRECTORY: u16 = LOADER - PARTS - MOST_PARTS * PART_SIZE;
/// Where the annexe starts, if there is one. It lists further parts, and an image must end below it.
pub const ANNEXE: u16 = DIRECTORY - MOST_PARTS * PART_SIZE;

/// Offset of a byte: how many parts there are.
pub const PART_COUNT: u16 = 1;
/// Offset of a word: where the image starts running.
pub const ENTRY: u16 = 2;
/// Offset of a word: how many bytes of tape make one pixel of the progress bar.
pub const BYTES_PER_PIXEL: u16 = 4;
/// Offset of the first part.
pub const PARTS: u16 = 6;
/// Pixels in the progress bar.
pub const BAR_PIXELS: u16 = 240;

/// In a part, a word: the length of its block, without the sum.
pub const PACKED_LENGTH: u16 = 0;
/// A word: where the block is kept until all have been read.
pub const STORE: u16 = 2;
/// A byte: the bank of the data window for that, or [`NO_BANK`] on a machine with no colour board.
pub const STORE_BANK: u16 = 4;
/// A byte: the bank of the code window while it is unpacked.
pub const TARGET_BANK: u16 = 5;
/// A word: where it is unpacked to.
pub const TARGET: u16 = 6;
/// A word: the address after its last byte there.
pub const TARGET_END: u16 = 8;
/// Bytes in a part.
pub const PART_SIZE: u16 = 10;

/// Leaves the colour board alone.
pub const NO_BANK: u8 = 0xFF;
