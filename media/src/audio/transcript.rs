//! From the bytes that were heard to blocks, with the gaps between them and their damage.

use crate::recorder::PAUSE_SECONDS;
use crate::{
    BITS_PER_BYTE, BITS_PER_SECOND, Cassette, Content, Damage, Fault, Format, Opened, Position,
    checksum,
};

/// A loss of signal that is longer than this ends its block.
const LONGEST_DROPOUT_SECONDS: f64 = 5.0;

/// No loader needs a longer silence or leader, and nobody wants to wait through one.
const LONGEST_GAP_BITS: u32 = 10 * BITS_PER_SECOND;

/// This much tone between two bytes shows that they are in different blocks.
const SHORTEST_LEADER_HALVES: usize = 120;

/// Unclear bytes this near to one another are reported as one stretch.
const NEAR_BYTES: usize = 32;

/// What came just before a byte.
#[derive(Clone, Copy, PartialEq)]
pub enum Lead {
    Byte,
    Leader,
    /// Silence or noise.
    Nothing,
}

/// A byte from the tape.
pub struct Heard {
    pub value: u8,
    pub start_seconds: f64,
    pub end_seconds: f64,
    pub clarity: f32,
    pub is_doubtful: bool,
    pub lead: Lead,
}

#[derive(Default)]
pub struct Transcript {
    blocks: Vec<HeardBlock>,
    end_seconds: f64,
    /// The time that a byte has lately taken, at this tape's speed.
    byte_seconds: f64,
    leader_halves: usize,
    merit: f64,
}

#[derive(Default)]
struct HeardBlock {
    bytes: Vec<u8>,
    start: Position,
    gap_bits: u32,
    leader_bits: u32,
    faults: Vec<(Position, Fault)>,
    has_lost_bytes: bool,
    end: Position,
    /// Whether the signal went straight after the last byte, with no idle bit.
    ends_abruptly: bool,
}

impl Transcript {
    pub fn blocks(&self) -> usize {
        self.blocks.len()
    }

    /// Grows with the bytes that were heard, and with how clear they were.
    pub fn merit(&self) -> f64 {
        self.merit
    }

    pub fn hear_leader(&mut self, halves: usize) {
        self.leader_halves += halves;
    }

    pub fn lose_signal(&mut self, was_idle: bool) {
        if let Some(block) = self.blocks.last_mut() {
            block.ends_abruptly = !was_idle;
        }
    }

    pub fn push(&mut self, heard: Heard) {
        let pause = heard.start_seconds - self.end_seconds;
        let start = Position { seconds: heard.start_seconds };
        let longest_pause = match heard.lead {
            Lead::Nothing if self.leader_halves < SHORTEST_LEADER_HALVES => LONGEST_DROPOUT_SECONDS,
            _ => PAUSE_SECONDS,
        };
        if self.blocks.is_empty() || pause > longest_pause {
            self.byte_seconds = heard.end_seconds - heard.start_seconds;
            self.blocks.push(HeardBlock {
                start,
                gap_bits: (pause * f64::from(BITS_PER_SECOND)) as u32,
                leader_bits: (self.leader_halves / 2) as u32,
                faults: Vec::from_iter(
                    (heard.lead == Lead::Nothing).then_some((start, Fault::NoStart)),
                ),
                ..HeardBlock::default()
            });
        }
        let Some(block) = self.blocks.last_mut() else { return };
        if !block.bytes.is_empty() && (heard.lead == Lead::Nothing || block.ends_abruptly) {
            // Zeroes keep the bytes after a dropout at their addresses.
            let lost = (pause / self.byte_seconds).round() as usize;
            block.mark_unclear(block.end, lost.max(1));
            block.has_lost_bytes |= lost > 0;
            block.bytes.resize(block.bytes.len() + lost, 0);
        }
        if heard.is_doubtful {
            block.mark_unclear(start, 1);
        } else {
            self.byte_seconds +=
                (heard.end_seconds - heard.start_seconds - self.byte_seconds) / 64.0;
            self.merit += f64::from(heard.clarity);
        }
        block.bytes.push(heard.value);
        block.end = Position { seconds: heard.end_seconds };
        block.ends_abruptly = false;
        self.end_seconds = heard.end_seconds;
        self.leader_halves = 0;
    }

    /// The cassette, if anything was heard in a recording that stops at `end`.
    pub fn finish(self, format: Format, end: Position) -> Option<Opened> {
        let mut cassette = Cassette::default();
        let (mut positions, mut damage) = (Vec::new(), Vec::new());
        for (index, mut block) in self.blocks.into_iter().enumerate() {
            let announced = cassette
                .blocks
                .last()
                .and_then(|last| last.header())
                .map(|header| header.length() + 1);
            block.review(announced, end);
            positions.push(block.start);
            damage.extend(block.faults.iter().map(|&(position, fault)| Damage {
                position,
                block: index,
                fault,
            }));

            cassette.push_block(block.bytes);
            // The gaps are as they were heard, but never shorter than a loader may count on.
            let gap = &mut cassette.blocks[index].gap;
            let silent_bits = block.gap_bits.saturating_sub(block.leader_bits);
            if index > 0 && silent_bits > BITS_PER_SECOND / 4 {
                gap.silent_bits = silent_bits.min(LONGEST_GAP_BITS);
            }
            gap.leader_bits = block.leader_bits.clamp(gap.leader_bits, LONGEST_GAP_BITS);
        }
        let content = Content::Cassette(cassette);
        (!positions.is_empty()).then_some(Opened {
            content,
            format,
            members: Vec::new(),
            left_out: Vec::new(),
            positions,
            damage,
        })
    }
}

impl HeardBlock {
    /// Notes that the next `count` bytes are unclear.
    fn mark_unclear(&mut self, position: Position, count: usize) {
        let next = self.bytes.len();
        match self.faults.last_mut() {
            Some((_, Fault::Unclear { offset, length }))
                if next <= *offset + *length + NEAR_BYTES =>
            {
                *length = next + count - *offset;
            }
            _ => self.faults.push((position, Fault::Unclear { offset: next, length: count })),
        }
    }

    /// Judges the whole block, given the length that a header announced for it.
    fn review(&mut self, announced: Option<usize>, recording_end: Position) {
        let is_intact = match crate::Header::parse(&self.bytes) {
            Some(header) => header.is_intact(),
            None => self.bytes.split_last().is_some_and(|(&sum, data)| checksum(data) == sum),
        };
        let is_short = announced.is_some_and(|length| self.bytes.len() < length);
        // A sum of eight bits vouches for one guess, and not for many.
        let is_one_guess = matches!(self.faults[..], [] | [(_, Fault::Unclear { length: 1, .. })]);
        if is_intact && is_one_guess && !is_short && !self.has_lost_bytes {
            self.faults.clear();
            return;
        }
        let byte_seconds = f64::from(BITS_PER_BYTE) / f64::from(BITS_PER_SECOND);
        let meets_the_end = recording_end.seconds - self.end.seconds < byte_seconds;
        if (self.ends_abruptly || meets_the_end) && (is_short || announced.is_none() && !is_intact)
        {
            self.faults.push((self.end, Fault::CutShort));
        }
    }
}
