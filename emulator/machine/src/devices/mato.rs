//! What hangs on the Maťo's system 8255, and so has no port of its own. That is mostly the tape:
//! there is no serial chip, and the program times the pulses on two lines.

use super::device::{Device, FLOATING, STEADY};
use crate::deck::Recorded;
use crate::deck::pulses::{HIGH_CYCLES, LEAD};
use crate::{stored::stored, wires::Wires, wiring::Wiring};

/// The monitor sends 510 zeros before a header, 128 before a body and 64 after it.
const FEWEST_ZEROS_OF_HEADER: u16 = 256;
const FEWEST_ZEROS_OF_BODY: u16 = 32;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Mato {
    /// The cycles that the deck has played of its present pulse.
    into_pulse: u16,
    /// When the last pulse that was sent began.
    rose_at: Option<u64>,
    sending: Sending,
    /// The lines of SHIFT and CNT in the chord that the program last saw, and the processor's cycle
    /// until which they stay down.
    pub lingering: (u8, u64),
}

stored!(Mato as StoredMato {
    "into_pulse" => into_pulse: u16,
    "rose_at" => rose_at: Option<u64>,
    "sending" => sending: Sending,
    "lingering" => lingering: (u8, u64),
});

/// What the recorder makes of the pulses so far. The names are in snapshots.
#[derive(Clone, Copy, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
enum Sending {
    #[default]
    Nothing,
    Zeros(u16),
    BetweenBytes,
    Byte {
        started_at: u64,
        starts_header: bool,
        value: u8,
        bits: u8,
    },
}

impl Mato {
    /// Moves the tape on to a cycle. Returns the signal, and the next cycle at which it may change.
    pub fn play_to(&mut self, cycle: u64, wires: &mut Wires) -> (bool, u64) {
        wires.deck.advance_by_pulses(cycle, &mut self.into_pulse)
    }

    /// The output line has changed to this level.
    pub fn send(&mut self, is_high: bool, wires: &mut Wires) {
        if is_high {
            self.rose_at = Some(wires.now());
            wires.slow_down_to_save();
        } else if let Some(rose_at) = self.rose_at {
            let is_long = wires.now() - rose_at > HIGH_CYCLES[0].midpoint(HIGH_CYCLES[1]);
            self.sending = self.sending.with_bit(is_long, rose_at, &mut wires.deck.recorded);
        }
    }

    pub fn last_sent(&self) -> Option<u64> {
        self.rose_at
    }
}

impl Sending {
    /// A header is recorded with its whole lead, so that the cassette suits every computer.
    fn with_bit(self, bit: bool, cycle: u64, recorded: &mut Vec<Recorded>) -> Self {
        let start =
            |starts_header| Self::Byte { started_at: cycle, starts_header, value: 0, bits: 0 };
        match (self, bit) {
            (Self::Byte { started_at, starts_header, value, bits }, _) => {
                let value = value >> 1 | u8::from(bit) << 7;
                if bits < 7 {
                    return Self::Byte { started_at, starts_header, value, bits: bits + 1 };
                }
                let is_lead = starts_header && LEAD.ends_with(&[value]);
                let bytes = if is_lead { &LEAD[..] } else { &[value] };
                recorded.extend(bytes.iter().map(|&byte| Recorded { cycle: started_at, byte }));
                Self::BetweenBytes
            }
            (Self::Zeros(count), false) => Self::Zeros(count.saturating_add(1)),
            (_, false) => Self::Zeros(1),
            (Self::Zeros(FEWEST_ZEROS_OF_HEADER..), true) => start(true),
            (Self::Zeros(FEWEST_ZEROS_OF_BODY..), true) => Self::BetweenBytes,
            (Self::BetweenBytes, true) => start(false),
            (_, true) => Self::Nothing,
        }
    }
}

impl Device for Mato {
    fn answers(&self, _: u8, _: &Wiring) -> bool {
        false
    }

    fn read(&mut self, _: u8, _: &mut Wires) -> (u8, u64) {
        (FLOATING, STEADY)
    }

    fn write(&mut self, _: u8, _: u8, _: &mut Wires) {}

    fn reset(&mut self, _: &mut Wires) {
        self.sending = Sending::Nothing;
    }

    fn catch_up(&mut self, wires: &mut Wires) {
        self.play_to(wires.now(), wires);
    }

    fn is_possible(&self, wires: &Wires) -> bool {
        wires.wiring.is_mato && self.rose_at.is_none_or(|cycle| cycle <= wires.now())
    }
}
