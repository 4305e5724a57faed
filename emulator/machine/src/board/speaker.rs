//! What reaches the speaker: the beeper, the devices and, on request, the cassette.

use super::Board;
use crate::chips::i8255::Port;
use crate::sound::{Listen, SILENCE, Source};

const BEEPER_LEVEL: i16 = 10_000;
const TAPE_LEVEL: i16 = 4_000;

/// The lines of port C that gate a square wave from the video counter, with its half period.
const BEEPS: [(u8, u64); 2] = [(1, 1024), (2, 256)];
/// The line that drives the beeper by itself.
const DIRECT: u8 = 4;

impl Board {
    /// Notes the sound up to now. Call it before anything that the sound depends on changes.
    pub(super) fn catch_up_sound(&mut self) {
        let now = self.wires.now();
        let mut cycle = std::mem::replace(&mut self.sound.noted_until, now);
        while self.sound.listen != Listen::Off && cycle < now {
            let sum = self.beeper(cycle).mix(self.devices.sound(cycle)).mix(self.tape_sound(cycle));
            self.sound.note(cycle, sum.level);
            cycle = sum.until;
        }
    }

    fn beeper(&self, cycle: u64) -> Source {
        let mut lines = self.system.driven(Port::C);
        if self.wires.wiring.is_mato {
            lines = if lines & super::mato::SPEAKER != 0 { DIRECT } else { 0 };
        }
        let (mut high, mut until) = (lines & DIRECT != 0, u64::MAX);
        for (_, half) in BEEPS.into_iter().filter(|(line, _)| lines & line != 0) {
            high |= cycle / half % 2 == 1;
            until = until.min((cycle / half + 1) * half);
        }
        Source { level: i16::from(high) * BEEPER_LEVEL, until }
    }

    fn tape_sound(&mut self, cycle: u64) -> Source {
        if self.sound.listen != Listen::SpeakerAndTape {
            return SILENCE;
        }
        let (is_high, until) = self.mato_signal(cycle).unwrap_or_else(|| {
            (self.wires.deck.level(cycle) == Some(true), self.wires.deck.next_edge(cycle))
        });
        Source { level: i16::from(is_high) * TAPE_LEVEL, until }
    }
}
