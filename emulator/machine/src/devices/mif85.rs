//! MIF 85: an SAA1099 at 8 MHz, and a gate that lets the main 8253's counter 0 interrupt.

use super::device::{Device, FLOATING, STEADY};
use super::timer_interrupt::TimerInterrupt;
use crate::chips::saa1099::Saa1099;
use crate::engine::NEVER;
use crate::sound::Source;
use crate::{stored::stored, wires::Wires, wiring::Wiring};

const INTERRUPT_PORT: u8 = 0xEC;
const DATA_PORT: u8 = 0xEE;
const ADDRESS_PORT: u8 = 0xEF;

/// The chip's 8 MHz have so many clocks in so many cycles of the computer's 2.048 MHz.
const CLOCKS: u64 = 125;
const CYCLES: u64 = 32;
/// All six voices at their loudest then leave room for the beeper.
const LEVEL_STEP: i16 = 60;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Mif85 {
    chip: Saa1099,
    /// There while the interrupt is enabled.
    interrupt: Option<TimerInterrupt>,
}

stored!(Mif85 as StoredMif85 {
    "chip" => chip: Saa1099,
    "interrupt" => interrupt: Option<TimerInterrupt>,
});

fn clock_at(cycle: u64) -> u64 {
    cycle * CLOCKS / CYCLES
}

impl Device for Mif85 {
    fn answers(&self, port: u8, _: &Wiring) -> bool {
        matches!(port, INTERRUPT_PORT..=ADDRESS_PORT)
    }

    fn read(&mut self, _: u8, _: &mut Wires) -> (u8, u64) {
        (FLOATING, STEADY)
    }

    fn write(&mut self, port: u8, value: u8, wires: &mut Wires) {
        match port {
            INTERRUPT_PORT if value & 1 == 0 => self.interrupt = None,
            INTERRUPT_PORT => _ = self.interrupt.get_or_insert(TimerInterrupt::cleared(wires)),
            DATA_PORT => self.chip.write(value, clock_at(wires.now())),
            ADDRESS_PORT => self.chip.select(value),
            _ => {}
        }
    }

    fn reset(&mut self, _: &mut Wires) {
        *self = Self::default();
    }

    fn needs_catch_up(&self, _: u8) -> bool {
        true
    }

    fn catch_up(&mut self, wires: &mut Wires) {
        self.interrupt.iter_mut().for_each(|interrupt| interrupt.catch_up(wires));
    }

    fn next_interrupt(&self, _: &Wires) -> u64 {
        self.interrupt.map_or(NEVER, |interrupt| interrupt.next())
    }

    fn acknowledge_interrupt(&mut self, wires: &Wires) {
        self.interrupt = Some(TimerInterrupt::cleared(wires));
    }

    /// Both sides in one, since the machine's sound has one channel.
    fn sound(&self, cycle: u64) -> Source {
        let ([left, right], change) = self.chip.levels(clock_at(cycle));
        let until = change.map_or(NEVER, |clock| (clock * CYCLES).div_ceil(CLOCKS));
        Source { level: (i16::from(left) + i16::from(right)) * LEVEL_STEP, until }
    }

    fn is_possible(&self, wires: &Wires) -> bool {
        self.chip.is_possible(clock_at(wires.now()))
    }
}
