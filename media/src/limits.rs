//! The most that each kind of input may hold. What is larger is refused, and never held in memory.

const MIB: usize = 1 << 20;

/// The bytes on a cassette. Both sides of a C90 hold under 0.6 MiB.
pub const CASSETTE_BYTES: usize = 4 * MIB;

/// The blocks on a cassette.
pub const CASSETTE_BLOCKS: usize = 4096;

/// The length of a recording, read or written.
pub const RECORDING_HOURS: usize = 4;

/// The samples a second of a recording.
pub const SAMPLE_RATES: std::ops::RangeInclusive<u32> = 4_800..=384_000;

/// The channels of a recording.
pub const CHANNELS: usize = 8;

/// What may come before the sound of a recording: tags, pictures and markers.
pub const PREAMBLE_BYTES: usize = 64 * MIB;

/// The bytes of a `.psn` snapshot, which needs 81 KiB at most.
pub const SNAPSHOT_BYTES: usize = MIB;

/// The bytes of an Intel HEX file. All of memory, a byte to a line, takes under 1 MiB.
pub const HEX_BYTES: usize = MIB;

/// The bytes of an assembler's symbol file.
pub const SYMBOL_FILE_BYTES: usize = MIB;

/// The characters of a name in it. A longer one is passed over.
pub const SYMBOL_CHARACTERS: usize = 80;

/// The files in a zip.
pub const ZIP_MEMBERS: usize = 2048;

/// What the files in a zip unpack to, together.
pub const ZIP_BYTES: usize = 2048 * MIB;

/// The bytes of a text file.
pub const TEXT_BYTES: usize = 4 * MIB;

/// The bytes of a ROM's file. The largest ROM is a full MEGA module.
pub const ROM_BYTES: usize = 8 * MIB;
