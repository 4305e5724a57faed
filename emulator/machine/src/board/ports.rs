//! The port decoder, and the main board's own ports: the system 8255 and the 8253.

use super::Board;
use crate::chips::i8255::Port;
use crate::devices::{FLOATING, STEADY, UNSTEADY};
use crate::memory::Paging;
use crate::wiring::Line;

#[inline]
fn is_system(port: u8) -> bool {
    port & 0x8C == 0x84
}

impl Board {
    /// Returns what [`crate::engine::System::read_port`] does.
    #[inline]
    pub fn read_device(&mut self, port: u8) -> (u8, u64) {
        // Programs spend their idle time on the keyboard, so it has the short way.
        if is_system(port) { self.read_system(port) } else { self.read_other(port) }
    }

    #[inline(never)]
    fn read_other(&mut self, port: u8) -> (u8, u64) {
        if self.is_timer(port) {
            return (self.wires.timer.read(port, self.wires.timer_ticks()), UNSTEADY);
        }
        if self.devices.needs_catch_up(port, &self.wires) {
            self.catch_up();
        }
        let (value, steady_until) = self.devices.read_port(port, &mut self.wires);
        (value, self.wires.accelerator.cycle_at(steady_until))
    }

    #[inline]
    pub fn write_device(&mut self, port: u8, value: u8) {
        // Picking a column of the keyboard touches neither the sound nor the paging.
        let picks_column = is_system(port) && Port::at(port) == Some(Port::A);
        if picks_column && !self.wires.memory.paging().starting {
            self.system.write(port, value);
        } else {
            self.write_other(port, value);
        }
    }

    #[inline(never)]
    fn write_other(&mut self, port: u8, value: u8) {
        if is_system(port) {
            return self.write_system(port, value);
        }
        if self.is_timer(port) {
            self.catch_up();
            self.wires.timer.write(port, value, self.wires.timer_ticks());
            return self.devices.catch_up(&mut self.wires);
        }
        if self.devices.needs_catch_up(port, &self.wires) {
            self.catch_up();
        }
        self.devices.write_port(port, value, &mut self.wires);
    }

    fn is_timer(&self, port: u8) -> bool {
        matches!(port, 0x5C..=0x5F) && self.wires.wiring.has_timer
    }

    #[inline]
    fn read_system(&mut self, port: u8) -> (u8, u64) {
        if self.wires.wiring.is_mato {
            return self.read_mato_system(port);
        }
        let paging = self.wires.memory.paging();
        let ends_start = paging.starting && self.wires.wiring.start_ends_on_read;
        if ends_start {
            self.wires.memory.set_paging(Paging { starting: false, ..paging });
        }
        let pins = match Port::at(port) {
            Some(Port::B) => self.keyboard.scan(self.system.driven(Port::A)),
            _ => FLOATING,
        };
        (self.system.read(port, pins), if ends_start { UNSTEADY } else { STEADY })
    }

    fn write_system(&mut self, port: u8, value: u8) {
        self.catch_up_sound();
        let before = self.system.driven(Port::C);
        self.system.write(port, value);
        self.send_to_mato_tape(before);
        let wiring = self.wires.wiring;
        let still_starts = self.wires.memory.paging().starting && wiring.start_ends_on_read;
        self.wires.memory.set_paging(Paging {
            starting: still_starts || self.is_active(wiring.restart),
            all_ram: self.is_active(wiring.all_ram),
            gathered: self.is_active(wiring.gathered),
        });
    }

    /// Whether a line takes effect. None does while it is an input.
    pub(super) fn is_active(&self, line: Line) -> bool {
        let high = self.system.driven(Port::C);
        match line {
            Line::Unwired => false,
            Line::High(bit) => high >> bit & 1 != 0,
            Line::Low(bit) => (self.system.outputs(Port::C) & !high) >> bit & 1 != 0,
        }
    }
}
