//! Whether one of our guests is still alive, as a person could find out by trying its keys.

use crate::storage::Memory;
use crate::{Drive, Driver, Guest, Saving, Stroke};
use std::{path::Path, sync::Arc};
use zelva_firmware::Image;
use zelva_machine::{CLOCK_HZ, Machine, Multiplier};

/// How long a guest gets to heed STOP, and then to take a key or to save a page.
const PATIENCE: u64 = 60 * CLOCK_HZ;

/// Whether the machine's memory holds the start of an image, but for a few variables among it.
pub(crate) fn holds(machine: &Machine, image: &Image) -> bool {
    const SAMPLE: usize = 0x400;
    let Some(code) = image.resident().next() else { return false };
    let sample = code.bytes.iter().zip(code.start.address..=u16::MAX).take(SAMPLE);
    sample.filter(|&(&byte, address)| machine.peek(address) != byte).nth(SAMPLE / 32).is_none()
}

impl Driver {
    /// A copy at true speed and with no drive, on which something can be tried without harm.
    pub fn copy_for_trial(&self) -> Self {
        let mut copy = Self::new(self.machine.clone());
        (copy.typist, copy.charset) = (self.typist.clone(), self.charset);
        copy.machine.set_multiplier(Multiplier::ONE);
        copy
    }

    /// Lets a guest on a colour board save its work. Returns whether the machine may then be turned
    /// off, or nothing if no answer has come within `patience` cycles.
    pub fn ask_to_turn_off(&mut self, patience: u64) -> Option<bool> {
        let answer = |driver: &mut Self| driver.machine.socket()?.may_turn_off();
        self.machine.socket()?.ask_to_turn_off();
        self.run_until(patience, |driver| answer(driver).is_some());
        answer(self)
    }

    /// Whether the user could stop this guest now, and go on to save the work that it holds. It is
    /// tried on a copy of the machine, with a drive of its own.
    pub fn could_save_work(&self, guest: &Guest) -> bool {
        let mut copy = self.copy_for_trial();
        copy.drive = Drive::within(Arc::new(Memory::default()), Path::new("/")).ok();
        copy.machine.release_keys();
        copy.press_stop();
        copy.run_until(PATIENCE, Driver::has_typed_all);
        // A guest may throw away the keys that come as it stops.
        copy.run(CLOCK_HZ);
        if guest.saving == Saving::Pages && copy.machine.socket().is_some() {
            return copy.ask_to_turn_off(PATIENCE).is_some();
        }
        copy.typist.press(Stroke::Character(b' '));
        copy.run_until(PATIENCE, Driver::has_typed_all)
            && !copy.machine.cpu().halted
            && !crate::autostart::is_left_in_monitor(&copy.machine)
    }
}
