//! The mouse 602: two pairs of quadrature lines and two buttons, on one port.
//!
//! Its plug also lets the main 8253's counter 1 clock counter 0, whose output interrupts, so that a
//! program can look at the lines often enough.

use super::device::{Device, STEADY};
use super::timer_interrupt::TimerInterrupt;
use crate::{Button, CLOCK_HZ, stored::stored, wires::Wires, wiring::Wiring};

const PORT: u8 = 0x8C;
const LEFT_BUTTON: u8 = 0x40;
const RIGHT_BUTTON: u8 = 0x80;

/// What a pair of lines goes through, to the right or down, in the way of one pixel.
const STATES: [u8; 4] = [0, 1, 3, 2];
/// The host's mouse jumps, and is followed at 1200 states a second, which programs can count.
const STATE_CYCLES: u64 = CLOCK_HZ / 1200;
/// The most states that an axis may be behind the host's mouse: more than the picture's width.
const LONGEST_WAY: i32 = 512 * STATES.len() as i32;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Mouse {
    /// Across and down, as they were at the cycle `since`.
    axes: [Axis; 2],
    since: u64,
    buttons: u8,
    interrupt: TimerInterrupt,
}

stored!(Mouse as StoredMouse {
    "axes" => axes: [Axis; 2],
    "since" => since: u64,
    "buttons" => buttons: u8,
    "interrupt" => interrupt: TimerInterrupt,
});

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Axis {
    /// Its place in [`STATES`].
    phase: u8,
    /// The states that it has yet to go through, backwards if negative.
    way: i16,
}

stored!(Axis as StoredAxis {
    "phase" => phase: u8,
    "way" => way: i16,
});

impl Axis {
    fn after(self, states: u64) -> Self {
        let most = states.min(i16::MAX as u64) as i16;
        let gone = self.way.clamp(-most, most);
        Self { phase: self.phase.wrapping_add(gone as u8) % 4, way: self.way - gone }
    }
}

impl Mouse {
    /// Rolls it by so many pixels to the right and down.
    pub fn roll(&mut self, pixels: [i16; 2], now: u64) {
        (self.axes, self.since) = (self.axes_at(now), now);
        for (axis, pixels) in self.axes.iter_mut().zip(pixels) {
            let way = i32::from(axis.way) + i32::from(pixels) * STATES.len() as i32;
            // What is dropped is whole pixels, so that it still comes to rest with both lines low.
            let excess = (way - way.clamp(-LONGEST_WAY, LONGEST_WAY)) / 4 * 4;
            axis.way = (way - excess) as i16;
        }
    }

    pub fn set_button(&mut self, button: Button, is_down: bool) {
        let bit = if button == Button::Right { RIGHT_BUTTON } else { LEFT_BUTTON };
        self.buttons = if is_down { self.buttons | bit } else { self.buttons & !bit };
    }

    pub fn release_buttons(&mut self) {
        self.buttons = 0;
    }

    fn axes_at(&self, now: u64) -> [Axis; 2] {
        self.axes.map(|axis| axis.after(now / STATE_CYCLES - self.since / STATE_CYCLES))
    }
}

impl Device for Mouse {
    fn answers(&self, port: u8, _: &Wiring) -> bool {
        port == PORT
    }

    fn read(&mut self, _: u8, wires: &mut Wires) -> (u8, u64) {
        let axes = self.axes_at(wires.now());
        let [across, down] = axes.map(|axis| STATES[usize::from(axis.phase)]);
        let next_state = (wires.now() / STATE_CYCLES + 1) * STATE_CYCLES;
        let is_at_rest = axes.iter().all(|axis| axis.way == 0);
        (self.buttons | across << 2 | down, if is_at_rest { STEADY } else { next_state })
    }

    fn write(&mut self, _: u8, _: u8, _: &mut Wires) {}

    fn catch_up(&mut self, wires: &mut Wires) {
        self.interrupt.catch_up(wires);
    }

    fn next_interrupt(&self, _: &Wires) -> u64 {
        self.interrupt.next()
    }

    fn acknowledge_interrupt(&mut self, wires: &Wires) {
        self.interrupt = TimerInterrupt::cleared(wires);
    }

    fn is_possible(&self, wires: &Wires) -> bool {
        self.since <= wires.now()
    }
}
