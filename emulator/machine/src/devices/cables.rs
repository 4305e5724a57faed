//! The two devices that are reached through the ports of another: the disk unit through the GPIO's,
//! and the MEGA module through those of the module's connector.

use super::Devices;
use super::device::Device;
use crate::wires::Wires;

impl Devices {
    /// Reads a port, of whichever device has it.
    #[inline]
    pub fn read_port(&mut self, port: u8, wires: &mut Wires) -> (u8, u64) {
        if let (Some(unit), Some(gpio)) = (&mut self.pmd32, &mut self.gpio)
            && gpio.answers(port, wires.wiring)
        {
            return gpio.read_with(unit, port, wires);
        }
        if let (Some(mega), Some(module)) = (&self.mega, &self.module)
            && module.answers(port, wires.wiring)
        {
            return module.read_from(mega.shown(), port);
        }
        self.read(port, wires)
    }

    /// Writes a port, likewise.
    #[inline]
    pub fn write_port(&mut self, port: u8, value: u8, wires: &mut Wires) {
        match (&mut self.pmd32, &mut self.gpio) {
            (Some(unit), Some(gpio)) if gpio.answers(port, wires.wiring) => {
                gpio.write_with(unit, port, value, wires)
            }
            _ => self.write(port, value, wires),
        }
    }
}
