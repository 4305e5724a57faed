//! GPMD85Emulator's snapshot, version 1: a header of 56 bytes, then a monitor and four quarters of
//! memory, each of which may be absent or run-length packed.

use crate::limits::SNAPSHOT_BYTES;
use crate::{Error, Format};

const HEADER_BYTES: usize = 56;
/// Marks the length of a monitor that is stored as it is.
const NOT_PACKED: u16 = 0x8000;

// The chips' ports.
const SYSTEM: u8 = 0xF4;
const GPIO: u8 = 0x4C;
const TIMER: u8 = 0x5C;
const USART_CONTROL: u8 = 0x1F;
const CONTROL: u8 = 3;

/// The bytes in each item of [`Psn::ram`].
pub const QUARTER_BYTES: usize = 0x4000;

/// The machines that a snapshot may be of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PsnModel {
    /// PMD 85-1.
    Pmd1,
    /// PMD 85-2.
    Pmd2,
    /// PMD 85-2A.
    Pmd2A,
    /// PMD 85-3.
    Pmd3,
    /// Consul 2717.
    Consul,
}

/// A stopped machine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Psn {
    /// The machine.
    pub model: PsnModel,
    /// The register pairs AF, BC, DE and HL.
    pub pairs: [u16; 4],
    /// The program counter.
    pub pc: u16,
    /// The stack pointer.
    pub sp: u16,
    /// Whether interrupts are enabled.
    pub interrupts_enabled: bool,
    /// Whether the processor is halted.
    pub halted: bool,
    /// The monitor, if it was saved too.
    pub monitor: Option<Vec<u8>>,
    /// The memory at 0000, 4000, 8000 and C000, where it was saved.
    pub ram: [Option<Vec<u8>>; 4],
    /// The ports and bytes that, written in order after a reset, set up the chips as they were.
    pub port_writes: Vec<(u8, u8)>,
}

impl Psn {
    /// Reads a snapshot.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        Error::check_limit(bytes.len(), SNAPSHOT_BYTES, "bytes in a snapshot")?;
        if !bytes.starts_with(b"PSN") {
            return Err(Error::Unrecognised);
        }
        let (header, mut rest) =
            bytes.split_first_chunk::<HEADER_BYTES>().ok_or_else(|| fault("it is cut short"))?;
        let word = |at: usize| u16::from_le_bytes([header[at], header[at + 1]]);
        if header[3] != 1 || usize::from(word(4)) != HEADER_BYTES {
            return Err(fault(format!("only version 1 is known, and this says {}", header[3])));
        }
        let model = match header[6] {
            0 => PsnModel::Pmd1,
            1 => PsnModel::Pmd2,
            2 => PsnModel::Pmd2A,
            3 => PsnModel::Pmd3,
            7 => PsnModel::Consul,
            4 => return Err(fault("it is of a Maťo, which is not emulated")),
            5 | 6 => return Err(fault("it is of a Didaktik Alfa, which is not emulated")),
            other => return Err(fault(format!("it is of an unknown machine, number {other}"))),
        };

        let mut take = |length: u16| {
            rest.split_off(..usize::from(length)).ok_or_else(|| fault("it is cut short"))
        };
        let monitor = match word(20) {
            0 => None,
            length if length & NOT_PACKED != 0 => Some(take(length & !NOT_PACKED)?.to_vec()),
            length => Some(unpack(take(length)?)?),
        };
        let mut ram = [const { None }; 4];
        for (quarter, length) in
            ram.iter_mut().zip([22, 24, 26, 28].map(word)).filter(|part| part.1 > 0)
        {
            let bytes = Some(unpack(take(length)?)?).filter(|bytes| bytes.len() == QUARTER_BYTES);
            *quarter = Some(bytes.ok_or_else(|| fault("part of its memory is missing"))?);
        }
        Ok(Self {
            model,
            pairs: [8, 10, 12, 14].map(word),
            pc: word(16),
            sp: word(18),
            interrupts_enabled: header[7] & 1 != 0,
            halted: header[7] & 8 != 0,
            monitor,
            ram,
            port_writes: port_writes(header),
        })
    }

    /// The snapshot as a file, with nothing packed. A monitor or a quarter is cut to 16 KiB.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut header = [0; HEADER_BYTES];
        header[..6].copy_from_slice(&[b'P', b'S', b'N', 1, HEADER_BYTES as u8, 0]);
        header[6] = match self.model {
            PsnModel::Pmd1 => 0,
            PsnModel::Pmd2 => 1,
            PsnModel::Pmd2A => 2,
            PsnModel::Pmd3 => 3,
            PsnModel::Consul => 7,
        };
        header[7] = u8::from(self.interrupts_enabled) | u8::from(self.halted) << 3;
        let monitor = self.monitor.as_deref().map(|rom| &rom[..rom.len().min(QUARTER_BYTES)]);
        let monitor_length = monitor.map_or(0, |rom| rom.len() as u16 | NOT_PACKED);
        let lengths = self.ram.iter().map(|it| if it.is_some() { QUARTER_BYTES as u16 } else { 0 });
        let words = self.pairs.into_iter().chain([self.pc, self.sp, monitor_length]).chain(lengths);
        for (place, word) in header[8..].chunks_mut(2).zip(words) {
            place.copy_from_slice(&word.to_le_bytes());
        }
        store_port_writes(&self.port_writes, &mut header);

        let mut bytes = [&header, monitor.unwrap_or_default()].concat();
        for quarter in self.ram.iter().flatten() {
            bytes.extend(quarter.iter().chain(std::iter::repeat(&0)).take(QUARTER_BYTES));
        }
        bytes
    }
}

fn fault(reason: impl ToString) -> Error {
    Error::unreadable(Format::Psn, reason)
}

/// One byte fills a quarter. Otherwise a count under 0x80 repeats the next byte that often and three
/// times more, and a count from 0x80 is followed by that many plain bytes less 0x7F.
fn unpack(mut packed: &[u8]) -> Result<Vec<u8>, Error> {
    match packed.len() {
        1 => return Ok(vec![packed[0]; QUARTER_BYTES]),
        QUARTER_BYTES => return Ok(packed.to_vec()),
        _ => {}
    }
    let mut bytes = Vec::new();
    while let Some(&count) = packed.split_off_first() {
        let count = usize::from(count);
        let run = packed.split_off(..if count < 0x80 { 1 } else { count - 0x7F });
        let run = run
            .filter(|_| bytes.len() < QUARTER_BYTES)
            .ok_or_else(|| fault("its memory is badly packed"))?;
        bytes.extend(run.repeat(if count < 0x80 { count + 3 } else { 1 }));
    }
    bytes.truncate(QUARTER_BYTES);
    Ok(bytes)
}

fn port_writes(header: &[u8; HEADER_BYTES]) -> Vec<(u8, u8)> {
    let mut writes =
        vec![(SYSTEM + CONTROL, header[30]), (SYSTEM + 2, header[31]), (SYSTEM, header[32])];
    // A control word of zero marks a chip that was not saved.
    if header[33] != 0 {
        writes.extend(
            [CONTROL, 2, 1, 0]
                .into_iter()
                .zip(&header[33..])
                .map(|(port, &byte)| (GPIO + port, byte)),
        );
    }
    for (counter, saved) in
        (0..).zip(header[43..52].chunks(3)).filter(|(_, saved)| saved[0] & 0x30 != 0)
    {
        writes.push((TIMER + CONTROL, counter << 6 | saved[0] & 0x3F));
        writes.extend((saved[0] & 0x10 != 0).then_some((TIMER + counter, saved[1])));
        writes.extend((saved[0] & 0x20 != 0).then_some((TIMER + counter, saved[2])));
    }
    let mode = header[52];
    if mode != 0 {
        let sync_characters = match mode & 0x83 {
            0x00 => 2,
            0x80 => 1,
            _ => 0,
        };
        let bytes = header[52..=52 + sync_characters].iter().chain([&header[55]]);
        writes.extend(bytes.map(|&byte| (USART_CONTROL, byte)));
    }
    writes
}

/// The reverse of [`port_writes`]. Writes to other ports are left out.
fn store_port_writes(writes: &[(u8, u8)], header: &mut [u8; HEADER_BYTES]) {
    let to = |port: u8| writes.iter().filter(move |write| write.0 == port).map(|write| write.1);
    let ports = [SYSTEM + CONTROL, SYSTEM + 2, SYSTEM, GPIO + CONTROL, GPIO + 2, GPIO + 1, GPIO];
    for (place, port) in header[30..].iter_mut().zip(ports) {
        *place = to(port).next_back().unwrap_or(0);
    }
    for (counter, saved) in (0..).zip(header[43..52].chunks_mut(3)) {
        let Some(word) = to(TIMER + CONTROL).rfind(|word| word >> 6 == counter) else { continue };
        let mut bytes = to(TIMER + counter);
        let mut byte_if = |bit: u8| if word & bit != 0 { bytes.next().unwrap_or(0) } else { 0 };
        saved.copy_from_slice(&[word, byte_if(0x10), byte_if(0x20)]);
    }
    if let [first @ .., command] = &to(USART_CONTROL).take(4).collect::<Vec<_>>()[..] {
        header[52..][..first.len()].copy_from_slice(first);
        header[55] = *command;
    }
}
