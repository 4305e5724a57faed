//! The files of a cassette that can be started.

use super::{Failure, stored};
use crate::Guest;
use serde::{Deserialize, Serialize};
use std::{collections::HashSet, fmt, ops::Range};
use zelva_machine::Computer;
use zelva_media::{Cassette, File, Header};

const MACHINE_CODE: u8 = b'?';
const BASIC: u8 = b'>';
const CALL: u8 = 0xCD;
/// The low byte of the address to which the monitors' `MGLD` returns lies a little under 8000.
const RETURN_ADDRESSES: Range<usize> = 0x7FFB..0x7FFF;

/// A file of machine code or BASIC, with the blocks that follow it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "stored::Program", try_from = "stored::Program")]
pub struct Program {
    /// Its place among the cassette's programs, from 1.
    pub position: usize,
    /// Its header.
    pub header: Header,
    /// Its blocks among the cassette's, the header's first.
    pub blocks: Range<usize>,
    pub(super) is_intact: bool,
    pub(super) crc32: u32,
    /// It calls a monitor at 8000 more often than one at E000, where the 85-3 has its own.
    pub(super) calls_low_monitor: bool,
}

impl Program {
    /// Whether it is in BASIC.
    pub fn is_basic(&self) -> bool {
        self.header.kind == BASIC
    }

    /// Which of our guests it is on its cassette, if any, and the computer that it is for.
    pub(crate) fn guest(&self, cassette: &Cassette) -> Option<(&'static Guest, Computer)> {
        Guest::recorded_in(&self.header, cassette.blocks.get(self.blocks.clone())?)
    }

    /// Whether BASIC runs it as soon as it is loaded on a computer, as a star before its name asks.
    pub(super) fn runs_unasked_on(&self, computer: Computer) -> bool {
        self.is_basic() && self.header.title().starts_with('*') && computer.monitor().version >= 2
    }

    /// Whether its first file loads over an address.
    pub(super) fn covers(&self, address: u16) -> bool {
        usize::from(address.wrapping_sub(self.header.address)) < self.header.length()
    }

    /// Whether it loads over the monitor's stack, so that `MGLD` returns into it.
    pub(super) fn covers_stack(&self) -> bool {
        let start = usize::from(self.header.address);
        start < RETURN_ADDRESSES.end && start + self.header.length() > RETURN_ADDRESSES.start
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.header.fmt(f)
    }
}

/// How many times the bytes of a `CALL` into the 4 KiB from this page on occur.
fn calls_into(code: &[u8], page: u8) -> usize {
    code.windows(3).filter(|bytes| bytes[0] == CALL && bytes[2] & 0xF0 == page).count()
}

/// Whether code calls a monitor at 8000 more often than one at E000.
pub(crate) fn calls_low_monitor(code: &[u8]) -> bool {
    calls_into(code, 0x80) > calls_into(code, 0xE0)
}

/// A cassette's programs in order. A backup copy of an earlier one is left out.
pub fn programs(cassette: &Cassette) -> Vec<Program> {
    let mut files = cassette.files();
    let mut seen = HashSet::new();
    files.retain(|file| {
        let further: Vec<_> = file.further_blocks.iter().map(|block| &block.bytes).collect();
        matches!(file.header.kind, MACHINE_CODE | BASIC)
            && seen.insert((file.header.to_bytes(), file.body, further))
    });
    let program = |(index, file): (usize, File)| Program {
        position: index + 1,
        header: file.header,
        is_intact: file.is_intact(),
        crc32: crc32fast::hash(file.data()),
        calls_low_monitor: calls_low_monitor(file.data()),
        blocks: file.blocks,
    };
    files.into_iter().enumerate().map(program).collect()
}

/// The program with this position or name, or else the first whose name holds the text. Letter
/// case and spaces do not count.
pub fn pick<'a>(programs: &'a [Program], wanted: &str) -> Result<&'a Program, Failure> {
    let simplified = |name: &str| name.replace(' ', "").to_uppercase();
    let name = simplified(wanted);
    let title = |program: &Program| simplified(&program.header.title());
    let all = || programs.iter();
    all()
        .find(|program| name.parse() == Ok(program.position))
        .or_else(|| all().find(|program| title(program) == name))
        .or_else(|| all().find(|program| title(program).contains(&name)))
        .ok_or_else(|| Failure::NoSuchProgram(wanted.to_owned()))
}
