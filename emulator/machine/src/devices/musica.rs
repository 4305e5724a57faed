//! IF Musica: an 8253 on the CPU's clock, whose three outputs are mixed by equal resistors.
//!
//! Our guests look for the terminal at the same ports, and print there unasked. So that they run
//! beside it, it cannot be read, and a counter takes no count until it has been given a mode.

use super::device::{Device, FLOATING, STEADY};
use crate::chips::i8253::I8253;
use crate::sound::{SILENCE, Source};
use crate::{stored::stored, wires::Wires, wiring::Wiring};

const VOICE_LEVEL: i16 = 6_000;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Musica {
    timer: I8253,
}

stored!(Musica as StoredMusica {
    "timer" => timer: I8253,
});

impl Device for Musica {
    fn answers(&self, port: u8, _: &Wiring) -> bool {
        matches!(port, 0xFC..=0xFF)
    }

    fn read(&mut self, _: u8, _: &mut Wires) -> (u8, u64) {
        (FLOATING, STEADY)
    }

    fn write(&mut self, port: u8, value: u8, wires: &mut Wires) {
        if self.timer.counters.get(usize::from(port & 3)).is_none_or(|it| it.has_mode()) {
            self.timer.write(port, value, [wires.now(); 3]);
        }
    }

    /// The chip has no reset line, but a chord that outlasted the reset key would serve nobody.
    fn reset(&mut self, _: &mut Wires) {
        *self = Self::default();
    }

    fn needs_catch_up(&self, _: u8) -> bool {
        true
    }

    fn sound(&self, cycle: u64) -> Source {
        self.timer.counters.iter().map(|it| it.tone(cycle, VOICE_LEVEL)).fold(SILENCE, Source::mix)
    }
}
