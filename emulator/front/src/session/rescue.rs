//! Notices that a guest has died, and finds the last moment at which its work can be saved.

use super::{Report, Session};
use zelva_driver::{Driver, Guest};

impl Session {
    /// Whether the guest has died, and nothing has taken its place.
    pub fn has_died(&self) -> bool {
        self.pulse == Pulse::Dead
    }

    /// Pauses if the guest has halted the processor or overwritten its own code. If the machine ran
    /// on, the moments before that would drop out of the history.
    pub(super) fn take_pulse(&mut self) {
        let (machine, running) = (self.machine(), &self.running);
        let is_in_place = running.image.is_none() || running.is_in(machine);
        // A person who has left the guest may load anything over it.
        let is_being_replaced = machine.is_rom(machine.cpu().pc) || machine.deck().is_playing();
        self.pulse = match self.pulse {
            _ if !running.guest().is_some_and(Guest::keeps_control) => Pulse::Unknown,
            _ if self.load.is_some() => Pulse::Unknown,
            Pulse::Dead => Pulse::Dead,
            _ if is_in_place && !machine.cpu().halted => Pulse::Alive,
            _ if is_in_place => return self.report_death(),
            Pulse::Alive if !is_being_replaced => return self.report_death(),
            _ => Pulse::Unknown,
        };
    }

    pub(super) fn report_death(&mut self) {
        self.set_paused(true);
        self.pulse = Pulse::Dead;
        self.reports.push(Report::Died { can_go_back: self.last_living_moment().is_some() });
    }

    /// Goes back to the last moment at which the guest was well, and stops what it was about to do.
    pub(crate) fn go_back_before_death(&mut self) {
        if let Some(index) = self.last_living_moment() {
            self.travel(|_| index);
            self.fingers = Default::default();
            self.driver.machine.release_keys();
            self.press_stop();
            self.set_paused(false);
        }
    }

    fn last_living_moment(&self) -> Option<usize> {
        let guest = self.running.guest()?;
        self.history.last_moment(
            |moment| moment.running.guest() == Some(guest) && moment.load.is_none(),
            |moment| {
                let mut driver = Driver::new(moment.machine.thaw());
                (driver.typist, driver.charset) = (moment.typist.clone(), moment.charset);
                driver.could_save_work(guest)
                    && (moment.running.image.is_none() || moment.running.is_in(&driver.machine))
            },
        )
    }
}

/// What is known of the guest's health.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pulse {
    /// It has not started, or it has been left.
    Unknown,
    Alive,
    Dead,
}
