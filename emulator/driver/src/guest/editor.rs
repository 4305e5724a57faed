//! Finds out whether the user is in a guest's editor, by trying a key on a copy of the machine.

use crate::opening::Running;
use crate::{Driver, Stroke};
use zelva_machine::debug::Access;
use zelva_machine::{CLOCK_HZ, Machine, Multiplier, Stop};

const PATIENCE: u64 = CLOCK_HZ / 2;

impl Running {
    /// Whether the next key goes to an editor of the guest, in which STOP would drop the user's
    /// changes or Ctrl+C has a meaning.
    pub fn is_editing(&self, driver: &Driver) -> bool {
        let variable = || self.image.as_ref()?.symbols.get(self.guest()?.editor_variable?);
        let Some(variable) = variable().map(|place| place.address) else { return false };
        let mut copy = Driver::new(driver.machine.clone());
        copy.machine.set_multiplier(Multiplier::ONE);
        copy.typist = driver.typist.clone();
        copy.typist.press(Stroke::Character(b' '));
        let reads_it = |access: &Access| matches!(*access, Access::Read { address, .. } if address == variable);
        let watch = |machine: &mut Machine, cycles| {
            machine.run_observed(cycles, |_, executed| executed.accesses.iter().any(reads_it))
        };
        copy.run_by(PATIENCE, watch) == Stop::Observer
    }
}
