//! The cassette deck, and the tape in it.
//!
//! The signal is a 1200 Hz square wave XOR the data, one period a bit. A byte is a start bit,
//! eight bits from the lowest, and two stop bits. The Maťo has [another signal](pulses).

pub(crate) mod pulses;

use crate::CLOCK_HZ;
use crate::stored::stored;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

const BITS_A_SECOND: u64 = 1200;
const BITS_A_BYTE: u64 = 11;
/// The cycles of a bit, to the nearest one.
pub const BIT_CYCLES: u64 = (CLOCK_HZ + BITS_A_SECOND / 2) / BITS_A_SECOND;

/// A piece of tape. Lengths are in bits, of which a second has 1200.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stretch {
    /// No signal.
    Silence(u32),
    /// Ones.
    Leader(u32),
    /// Bytes with nothing between them.
    Bytes(Vec<u8>),
    /// Bytes that may have had leader between them, which a file does not keep. Where the program
    /// that is reading them stops to do something else, the deck plays leader until it is back.
    LooseBytes(Vec<u8>),
}

impl Stretch {
    fn bits(&self) -> u64 {
        match self {
            Self::Silence(bits) | Self::Leader(bits) => u64::from(*bits),
            Self::Bytes(bytes) | Self::LooseBytes(bytes) => bytes.len() as u64 * BITS_A_BYTE,
        }
    }
}

/// What is on a cassette. Clones share it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<Stretch>", into = "Vec<Stretch>")]
pub struct Tape {
    stretches: Arc<[Stretch]>,
    /// The bit at which each stretch ends.
    ends: Arc<[u64]>,
}

impl From<Vec<Stretch>> for Tape {
    fn from(stretches: Vec<Stretch>) -> Self {
        let ends = stretches.iter().scan(0, |end, stretch| {
            *end += stretch.bits();
            Some(*end)
        });
        Self { ends: ends.collect(), stretches: stretches.into() }
    }
}

impl From<Tape> for Vec<Stretch> {
    fn from(tape: Tape) -> Self {
        tape.stretches.to_vec()
    }
}

impl Tape {
    /// The stretches, in order.
    pub fn stretches(&self) -> &[Stretch] {
        &self.stretches
    }

    /// The cycles from the tape's start to a stretch; to the tape's end if there is no such stretch.
    pub fn start_of(&self, stretch: usize) -> u64 {
        cycle_of_half(2 * self.first_bit(stretch.min(self.ends.len())))
    }

    /// The cycles that the whole tape plays for.
    pub fn length(&self) -> u64 {
        self.start_of(usize::MAX)
    }

    /// The stretch at a position, or their number if that is past the end.
    pub fn stretch_at(&self, position: u64) -> usize {
        self.ends.partition_point(|&end| end <= half_at(position) / 2)
    }

    fn first_bit(&self, stretch: usize) -> u64 {
        stretch.checked_sub(1).map_or(0, |before| self.ends[before])
    }

    fn starts_loose_byte(&self, bit: u64) -> bool {
        let stretch = self.ends.partition_point(|&end| end <= bit);
        matches!(self.stretches.get(stretch), Some(Stretch::LooseBytes(_)))
            && (bit - self.first_bit(stretch)).is_multiple_of(BITS_A_BYTE)
    }

    /// A bit of the tape, or nothing where it is silent.
    fn bit(&self, index: u64) -> Option<bool> {
        let stretch = self.ends.partition_point(|&end| end <= index);
        match self.stretches.get(stretch)? {
            Stretch::Silence(_) => None,
            Stretch::Leader(_) => Some(true),
            Stretch::Bytes(bytes) | Stretch::LooseBytes(bytes) => {
                let index = index - self.first_bit(stretch);
                let frame = 0x600 | u16::from(bytes[(index / BITS_A_BYTE) as usize]) << 1;
                Some(frame >> (index % BITS_A_BYTE) & 1 != 0)
            }
        }
    }
}

/// The half of a bit that a position lies in.
fn half_at(position: u64) -> u64 {
    position * (2 * BITS_A_SECOND) / CLOCK_HZ
}

fn cycle_of_half(half: u64) -> u64 {
    (half * CLOCK_HZ).div_ceil(2 * BITS_A_SECOND)
}

/// A byte that the machine has sent to the recorder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Recorded {
    /// When its start bit began.
    pub cycle: u64,
    /// The byte.
    pub byte: u8,
}

/// What the deck knows of the program that reads [`Stretch::LooseBytes`]. Times are in bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Listener {
    /// For how much longer, this bit included, it counts as reading the interface.
    heard_for: u8,
    /// How much longer the tape would wait for it.
    patience: u16,
    /// How long the tape has waited.
    waited: u16,
    /// The leader that it is still to get, to find the signal's phase again.
    leader: u16,
}

stored!(Listener as StoredListener {
    "heard_for" => heard_for: u8,
    "patience" => patience: u16,
    "waited" => waited: u16,
    "leader" => leader: u16,
});

impl Listener {
    const PATIENCE: u16 = 30 * BITS_A_SECOND as u16;
    /// What each bit that the program takes adds to the patience. Nothing else does, so that no
    /// program can hold the tape for ever.
    const PATIENCE_EARNED: u16 = 16;
    const LONGEST_LEADER: u16 = BITS_A_SECOND as u16 / 3;

    /// Ends a bit, and says whether to play it again because the next one starts a loose byte too
    /// early. That bit is a stop bit or leader, so again is more leader.
    fn needs_bit_again(&mut self, is_before_loose_byte: bool) -> bool {
        let is_heard = self.heard_for > 0;
        self.heard_for = self.heard_for.saturating_sub(1);
        if !is_heard {
            self.patience = self.patience.saturating_sub(1);
            let waits = is_before_loose_byte && self.patience > 0;
            self.waited = if waits { self.waited.saturating_add(1) } else { 0 };
            return waits;
        }
        let waited = std::mem::take(&mut self.waited);
        if u64::from(waited) >= BITS_A_BYTE {
            self.leader = waited.min(Self::LONGEST_LEADER);
        }
        self.leader = self.leader.saturating_sub(1);
        let waits = is_before_loose_byte && self.leader > 0 && self.patience > 0;
        self.patience = if waits {
            self.patience - 1
        } else {
            self.patience.saturating_add(Self::PATIENCE_EARNED).min(Self::PATIENCE)
        };
        waits
    }
}

/// A deck that plays one tape and records on another. The tape moves in emulated time.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Deck {
    tape: Tape,
    playing: bool,
    /// Where the tape was at the cycle `since`.
    position: u64,
    since: u64,
    listener: Listener,
    pub(crate) recorded: Vec<Recorded>,
}

stored!(Deck as StoredDeck {
    "tape" => tape: Tape,
    "playing" => playing: bool,
    "position" => position: u64,
    "since" => since: u64,
    "listener" => listener: Listener,
    "recorded" => recorded: Vec<Recorded>,
});

impl Deck {
    /// Puts a tape in, stopped at its start. The default tape, which is empty, is none.
    pub fn insert(&mut self, tape: Tape) {
        (self.tape, self.playing, self.position) = (tape, false, 0);
    }

    /// The tape.
    pub fn tape(&self) -> &Tape {
        &self.tape
    }

    /// Plays from where the tape stands. The deck stops by itself at the end.
    pub fn play(&mut self) {
        self.playing = self.position < self.tape.length();
    }

    /// Stops the tape.
    pub fn stop(&mut self) {
        self.playing = false;
    }

    /// Winds at once to a position, in cycles from the start: 0 rewinds.
    pub fn seek(&mut self, position: u64) {
        self.position = position.min(self.tape.length());
    }

    /// Where the tape is, in cycles from its start.
    pub fn position(&self) -> u64 {
        self.position
    }

    /// Whether the tape is moving.
    pub fn is_playing(&self) -> bool {
        self.playing
    }

    /// For how many cycles the tape has been waiting for the program: see [`Stretch::LooseBytes`].
    pub fn waited(&self) -> u64 {
        u64::from(self.listener.waited) * BIT_CYCLES
    }

    /// Takes what the machine has saved since the last call.
    pub fn take_recorded(&mut self) -> Vec<Recorded> {
        std::mem::take(&mut self.recorded)
    }

    /// The least time for which the tape will go on moving by itself.
    pub(crate) fn cycles_left(&self) -> u64 {
        if self.playing { (self.tape.length() - self.position).max(1) } else { 0 }
    }

    /// Whether this is a deck that has been moved on to the cycle `now`.
    pub(crate) fn is_at(&self, now: u64) -> bool {
        self.since == now && self.position <= self.tape.length()
    }

    /// Moves the tape on to the cycle `now`, and hands over each bit whose middle passes the head.
    pub(crate) fn advance(&mut self, now: u64, mut receive: impl FnMut(bool)) {
        while self.playing && self.since < now {
            let half = half_at(self.position);
            let edge = cycle_of_half(half + 1);
            if self.position_at(now) < edge {
                self.position = self.position_at(now);
                break;
            }
            self.since += edge - self.position;
            self.position = edge;
            let bit = half / 2;
            if half.is_multiple_of(2) {
                self.tape.bit(bit).into_iter().for_each(&mut receive);
            } else if self.listener.needs_bit_again(self.tape.starts_loose_byte(bit + 1)) {
                self.position = cycle_of_half(2 * bit);
            }
            self.playing = self.position < self.tape.length();
        }
        self.since = now;
    }

    /// Notes that the program reads the interface now. With a receiver to hold a byte for it, it may
    /// then stay away for nearly as long as a byte takes.
    pub(crate) fn be_heard(&mut self, has_receiver: bool) {
        if self.playing {
            self.listener.heard_for = if has_receiver { BITS_A_BYTE as u8 } else { 1 };
        }
    }

    /// The signal at a cycle not before the last `advance`, or nothing where there is none.
    pub(crate) fn level(&self, cycle: u64) -> Option<bool> {
        let half = self.playing.then(|| half_at(self.position_at(cycle)))?;
        Some(self.tape.bit(half / 2)? ^ half.is_multiple_of(2))
    }

    /// The next cycle at which the signal may change.
    pub(crate) fn next_edge(&self, cycle: u64) -> u64 {
        let position = self.position_at(cycle);
        if self.playing {
            cycle + cycle_of_half(half_at(position) + 1) - position
        } else {
            u64::MAX
        }
    }

    fn position_at(&self, cycle: u64) -> u64 {
        self.position + cycle.saturating_sub(self.since)
    }
}
