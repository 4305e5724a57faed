//! `wait` and `eventcheck`, during which events run.

use super::{handlers, input};
use crate::berkeley::control::events::obey_stop;
use crate::berkeley::data::numbers::{boxed, integer, number};
use crate::berkeley::{Number, graphics};
use crate::kernel::fault::reject;
use crate::kernel::{Value, stack};
use crate::msw::frames::WAIT;
use crate::system::colour2::milliseconds;

/// A count of milliseconds, as a frame can keep it.
pub fn moment_as_value(moment: u32) -> Value {
    boxed(Number::integer(moment as i32))
}

/// The moment that is so many milliseconds away, or else the error of a bad `input`.
pub fn moment_after(delay: Number, input: Value) -> u32 {
    let Some(delay) = delay.round().to_integer() else { reject(input) };
    milliseconds::now().wrapping_add(delay.max(0) as u32)
}

/// Heeds STOP, and keeps the screen and the windows alive. A loop that waits calls this each time.
pub fn stay_awake() {
    obey_stop();
    graphics::present();
    input::gather();
}

pub fn wait(sixtieths: Value) {
    let delay = number(sixtieths) * Number::integer(50) / Number::integer(3);
    begin(moment_after(delay, sixtieths), handlers::is_yielding());
}

pub fn eventcheck() {
    begin(milliseconds::now(), true);
}

fn begin(end: u32, runs_events: bool) {
    stay_awake();
    stack::push(runs_events.into());
    stack::push(moment_as_value(end));
    WAIT.push();
}

/// Goes on waiting. What happens after the end is left for later, so that the wait does end.
pub fn resume() -> Value {
    let (end, runs_events) = (integer(stack::peek(0)) as u32, stack::peek(1) == Value::TRUE);
    WAIT.push();
    loop {
        let is_over = milliseconds::has_come(end);
        if !is_over {
            stay_awake();
        }
        if runs_events && handlers::start_next(if is_over { end } else { milliseconds::now() }) {
            return Value::NOTHING;
        }
        if is_over {
            stack::discard(3);
            return Value::NOTHING;
        }
        milliseconds::rest_towards(end);
    }
}
