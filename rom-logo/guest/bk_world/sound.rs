//! The BK's signal.

use crate::system::colour::tone;
use crate::system::colour2::milliseconds;

/// The signal glides up from 1.1 kHz to 2.5 kHz in 26 ms. Periods are in the counter's clocks.
const FIRST_PERIOD: u16 = 1860;
const PERIOD_STEP: u16 = 87;
const STEPS: u16 = 13;
const STEP_MILLISECONDS: u32 = 2;

/// Sounds it, and waits for its end.
pub fn beep() {
    let mut moment = milliseconds::now();
    for step in 0..STEPS {
        tone::start(FIRST_PERIOD - step * PERIOD_STEP);
        moment += STEP_MILLISECONDS;
        while !milliseconds::has_come(moment) {
            milliseconds::rest_towards(moment);
        }
    }
    tone::stop();
}
