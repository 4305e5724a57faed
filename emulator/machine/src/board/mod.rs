//! The main board: everything but the CPU, and the wires between the chips.
//!
//! Devices do not run beside the CPU. They catch up when it touches them, and at the end of a run.

mod mato;
mod ports;
mod speaker;

use crate::accelerator::Multiplier;
use crate::accessory::Accessory;
use crate::chips::i8255::{I8255, Port};
use crate::computer::Computer;
use crate::cpu::Bus;
use crate::devices::{Devices, mato::Mato, serial::Serial};
use crate::engine::{Clock, System};
use crate::keyboard::Keyboard;
use crate::memory::{Memory, Paging, RomError};
use crate::sound::Sound;
use crate::stop::Stop;
use crate::video::{self, Frame, Screen};
use crate::wires::Wires;

/// The lights beside the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Leds {
    /// Lit while the beeper is driven.
    pub yellow: bool,
    /// Lit by the program.
    pub red: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Board {
    pub computer: Computer,
    pub system: I8255,
    pub keyboard: Keyboard,
    pub sound: Sound,
    pub wires: Wires,
    pub devices: Devices,
}

impl Board {
    pub fn new(computer: Computer, rom: &[u8]) -> Result<Self, RomError> {
        let (wiring, devices) = (computer.wiring(), Devices::new(computer.devices()));
        let (system, keyboard, sound, clock, accelerator, timer, deck, joysticks) =
            Default::default();
        let memory = Memory::new(wiring, rom)?;
        let wires = Wires {
            wiring,
            clock,
            accelerator,
            memory,
            timer,
            is_counter_0_chained: false,
            deck,
            joysticks,
            stop: None,
            held_cycles: 0,
        };
        let mut board = Self { computer, system, keyboard, sound, wires, devices };
        board.reset();
        Ok(board)
    }

    /// Whether a run could have left it so, which a snapshot must show.
    pub fn is_possible(&self) -> bool {
        /// Some 70 years. Sums and products of times below it cannot overflow.
        const OLDEST: u64 = 1 << 52;
        let cycle = self.wires.clock.cycles;
        if !self.wires.accelerator.is_possible(cycle) {
            return false;
        }
        let now = self.wires.now();
        now < OLDEST
            && cycle.is_multiple_of(2)
            && self.sound.noted_until == now
            && self.wires.deck.is_at(now)
            && self.computer.devices().iter().all(|&kind| self.devices.has(kind))
            && self.devices.are_possible(&self.wires)
            && Accessory::all()
                .filter(|accessory| self.devices.has(accessory.device()))
                .all(|accessory| accessory.fits(self.computer))
    }

    /// Plugs in an accessory that is not there, or unplugs one that is.
    pub fn set_accessory(&mut self, accessory: Accessory, is_there: bool) {
        self.devices.set(accessory.device(), is_there);
        let (wires, has_mouse) = (&mut self.wires, self.devices.mouse.is_some());
        wires.memory.set_banks(self.devices.banks.is_some());
        if std::mem::replace(&mut wires.is_counter_0_chained, has_mouse) != has_mouse {
            // What it has counted means nothing on its new clock.
            wires.timer.counters[0] = Default::default();
        }
        self.catch_up();
    }

    /// The reset line, which does not reach the 8253 or change memory.
    pub fn reset(&mut self) {
        self.system = I8255::default();
        self.devices.reset(&mut self.wires);
        self.wires.memory.set_paging(Paging { starting: true, ..Paging::default() });
    }

    /// Brings all that moves by itself up to the present.
    pub fn catch_up(&mut self) {
        self.catch_up_sound();
        self.devices.catch_up(&mut self.wires);
        // The tape moves even if no device has taken its bits.
        self.wires.deck.advance(self.wires.now(), |_| {});
    }

    /// Lets the time pass for which a device holds the processor, and catches up.
    pub fn settle(&mut self) {
        self.wires.clock.cycles += std::mem::take(&mut self.wires.held_cycles);
        self.catch_up();
    }

    pub fn set_multiplier(&mut self, multiplier: Multiplier) {
        let accelerator = &mut self.wires.accelerator;
        accelerator.chosen = multiplier;
        // A save that began at true speed may be between two blocks, and a disk in a request.
        let last_sent = self.devices.serial.as_ref().and_then(Serial::last_sent);
        let last_sent = last_sent.or(self.devices.mato.as_ref().and_then(Mato::last_sent));
        let now = accelerator.time_at(self.wires.clock.cycles);
        let last_used = self.devices.pmd32.as_ref().and_then(|unit| unit.last_used());
        last_sent
            .max(last_used)
            .into_iter()
            .for_each(|time| accelerator.note_saving(time.min(now)));
        self.shift();
    }

    /// Lets the accelerator change its rate, and returns the processor's cycle up to which that
    /// rate holds. The board must have caught up.
    pub fn shift(&mut self) -> u64 {
        let wires = &mut self.wires;
        wires.stop.take_if(|stop| *stop == Stop::Time);
        let tape_left = match wires.wiring.is_mato {
            true => wires.deck.pulse_cycles_left(),
            false => wires.deck.cycles_left(),
        };
        wires.accelerator.shift(wires.clock.cycles, tape_left)
    }

    pub fn leds(&self) -> Leds {
        let lines = self.system.driven(Port::C);
        match self.wires.wiring.is_mato {
            true => Leds { yellow: lines & mato::SPEAKER != 0, red: false },
            false => Leds { yellow: lines & 7 != 0, red: lines & 8 != 0 },
        }
    }

    pub fn frame(&self, screen: Screen) -> Frame {
        let wires = &self.wires;
        self.devices.picture(screen, wires).unwrap_or_else(|| {
            let is_wide = self.is_active(wires.wiring.wide_picture);
            video::draw(wires.memory.video(), screen, is_wide, wires.now())
        })
    }
}

impl Bus for Board {
    #[inline]
    fn read(&mut self, address: u16) -> u8 {
        self.wires.clock.wait_to_read();
        self.wires.clock.cycles += 3;
        self.wires.memory.read(address)
    }

    #[inline]
    fn write(&mut self, address: u16, value: u8) {
        self.wires.clock.wait_to_write();
        self.wires.clock.cycles += 3;
        self.wires.memory.write(address, value);
    }

    fn input(&mut self, port: u8) -> u8 {
        self.wires.clock.wait_to_read();
        let (value, _) = self.read_device(port);
        self.wires.clock.cycles += 3;
        value
    }

    fn output(&mut self, port: u8, value: u8) {
        self.wires.clock.wait_to_write();
        self.write_device(port, value);
        self.wires.clock.cycles += 3;
    }

    #[inline]
    fn idle(&mut self, clocks: u32) {
        self.wires.clock.cycles += u64::from(clocks);
    }
}

impl System for Board {
    const HAS_WAIT_STATES: bool = true;

    fn clock(&mut self) -> &mut Clock {
        &mut self.wires.clock
    }

    fn memory(&mut self) -> &mut Memory {
        &mut self.wires.memory
    }

    fn is_stopped(&self) -> bool {
        self.wires.stop.is_some()
    }

    #[inline]
    fn next_interrupt(&self) -> u64 {
        let time = self.devices.next_interrupt(&self.wires);
        self.wires.accelerator.cycle_at(time).max(self.wires.clock.cycles)
    }

    fn acknowledge_interrupt(&mut self) {
        self.devices.acknowledge_interrupt(&self.wires);
    }

    #[inline]
    fn read_port(&mut self, port: u8) -> (u8, u64) {
        self.read_device(port)
    }

    #[inline]
    fn write_port(&mut self, port: u8, value: u8) {
        self.write_device(port, value);
    }
}
