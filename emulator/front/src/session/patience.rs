//! Notices when the user is kept waiting, by a program at true speed or by the host.

use super::{Gear, Session, Speed};
use zelva_machine::{Engine, FRAME_CYCLES, Key, Machine};

const SECONDS_BETWEEN_LOOKS: f64 = 1.0;
/// A program that is found at work so many times in a row has been running for some seconds.
const LOOKS_BEFORE_HINT: u32 = 3;
/// A program that waits for a key goes through the keyboard at least once a frame.
const LOOK_CYCLES: u64 = 3 * FRAME_CYCLES;
/// A host that is behind for less than this is only catching up.
const MOST_SECONDS_BEHIND: f64 = 1.0;

#[derive(Default)]
pub struct Patience {
    seconds_since_look: f64,
    busy_looks: u32,
    seconds_behind: f64,
}

impl Session {
    /// Whether a program has been at work for some seconds at true speed.
    pub fn could_be_hurried(&self) -> bool {
        self.patience.busy_looks >= LOOKS_BEFORE_HINT
    }

    /// Whether the multiplier is more than the host can keep up, so that the timers run slow.
    pub fn is_behind(&self) -> bool {
        self.patience.seconds_behind >= MOST_SECONDS_BEHIND
    }

    /// Takes note that the machine has run for so many of the user's seconds.
    pub(super) fn note_waiting(&mut self, speed: Speed, seconds: f64, has_kept_up: bool) {
        let patience = &mut self.patience;
        if speed != Speed::True || self.load.is_some() {
            *patience = Patience::default();
        } else if self.gear == Gear::TRUE {
            patience.seconds_since_look += seconds;
            if patience.seconds_since_look >= SECONDS_BETWEEN_LOOKS {
                let is_busy = is_at_work(&self.driver.machine);
                patience.busy_looks = if is_busy { patience.busy_looks + 1 } else { 0 };
                patience.seconds_since_look = 0.0;
            }
        } else if self.gear != Gear::Max {
            patience.seconds_behind =
                if has_kept_up { 0.0 } else { patience.seconds_behind + seconds };
        }
    }
}

/// Whether the program goes on without a look at the keys, as a prompt and a game do not.
fn is_at_work(machine: &Machine) -> bool {
    let mut copy = machine.clone();
    copy.release_keys();
    copy.run_with(Engine::Plain, LOOK_CYCLES);
    // Looking for STOP alone reads one column, whichever was last chosen.
    let columns = (0..15).filter(|&column| copy.was_scanned(Key::at(column, 0))).count();
    columns < 2 && !copy.cpu().halted && !copy.deck().is_playing()
}
