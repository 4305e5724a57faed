//! The same tape in the Maťo's signal, where each bit is one pulse: a short one for 0 and a long one
//! for 1. A byte is a 1 and eight bits from the lowest.
//!
//! The deck gives one pulse for each bit of the tape, and moves on when the pulse is over. So a
//! position means the same place of a cassette on every computer, though not quite the same time.

use super::{BIT_CYCLES, BITS_A_BYTE, Deck, Stretch, Tape, cycle_of_half, half_at};
use crate::engine::NEVER;

/// The cycles for which a 0 and a 1 are high, and for which either is then low.
pub const HIGH_CYCLES: [u64; 2] = [619, 1830];
const LOW_CYCLES: u64 = 1211;

/// What begins a header on a PMD 85's cassette. The Maťo has zeros in place of all but its last byte.
pub const LEAD: [u8; 48] = {
    let (mut lead, mut index) = ([0; 48], 0);
    while index < lead.len() {
        lead[index] = [0xFF, 0x00, 0x55][index / 16];
        index += 1;
    }
    lead
};
/// Any other block comes after so many zeros and a 1. More would be taken for a header's.
const ZEROS_BEFORE_BODY: u64 = 128;
const ZEROS_AFTER_BLOCK: u64 = 64;

#[derive(Clone, Copy)]
enum Slot {
    Bit(bool),
    Silent,
    /// A stop bit, which this signal does not have.
    Skipped,
}

impl Slot {
    /// The cycles from its start to its fall, and to its end.
    fn edges(self) -> [u64; 2] {
        match self {
            Self::Bit(bit) => [0, LOW_CYCLES].map(|low| HIGH_CYCLES[usize::from(bit)] + low),
            Self::Silent => [0, BIT_CYCLES],
            Self::Skipped => [0, 0],
        }
    }
}

impl Tape {
    fn slot(&self, index: u64) -> Slot {
        let stretch = self.ends.partition_point(|&end| end <= index);
        let Some(here) = self.stretches.get(stretch) else { return Slot::Silent };
        let (passed, left) = (index - self.first_bit(stretch), self.ends[stretch] - index - 1);
        let zero_if = |sounds| if sounds { Slot::Bit(false) } else { Slot::Silent };
        match (here, self.stretches.get(stretch + 1)) {
            (Stretch::Silence(_), _) => Slot::Silent,
            (Stretch::Leader(_), Some(Stretch::Bytes(block) | Stretch::LooseBytes(block))) => {
                match left {
                    _ if block.starts_with(&LEAD) => Slot::Bit(false),
                    0 => Slot::Bit(true),
                    _ => zero_if(left <= ZEROS_BEFORE_BODY),
                }
            }
            (Stretch::Leader(_), _) => zero_if(passed < ZEROS_AFTER_BLOCK),
            (Stretch::Bytes(block) | Stretch::LooseBytes(block), _) => {
                let byte = (passed / BITS_A_BYTE) as usize;
                match passed % BITS_A_BYTE {
                    _ if byte < LEAD.len() - 1 && block.starts_with(&LEAD) => Slot::Bit(false),
                    0 => Slot::Bit(true),
                    bit @ 1..=8 => Slot::Bit(block[byte] >> (bit - 1) & 1 != 0),
                    _ => Slot::Skipped,
                }
            }
        }
    }
}

impl Deck {
    /// Moves the tape on to the cycle `now`, from so many cycles into the pulse at which it stands.
    /// Returns the signal, and the next cycle at which that may change.
    pub(crate) fn advance_by_pulses(&mut self, now: u64, into_pulse: &mut u16) -> (bool, u64) {
        let mut passed = u64::from(*into_pulse) + now - std::mem::replace(&mut self.since, now);
        while self.playing {
            let bit = half_at(self.position) / 2;
            let [fall, end] = self.tape.slot(bit).edges();
            if passed < end {
                *into_pulse = passed as u16;
                return (passed < fall, now + if passed < fall { fall } else { end } - passed);
            }
            passed -= end;
            self.position = cycle_of_half(2 * (bit + 1)).min(self.tape.length());
            self.playing = self.position < self.tape.length();
        }
        *into_pulse = 0;
        (false, NEVER)
    }

    /// [`Self::cycles_left`] in this signal, which takes a little less time for some bytes.
    pub(crate) fn pulse_cycles_left(&self) -> u64 {
        let left = self.cycles_left();
        (left.saturating_sub(4 * BIT_CYCLES) / 2).max(left.min(1))
    }
}
