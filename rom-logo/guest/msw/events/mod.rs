//! Mouse, keyboard and timer events.
//!
//! [`input`] hands what the person does to the windows, the view or the [`queue`]. From there, and
//! from the [`timers`], [`handlers`] starts the program's lists: between two instructions, at the
//! prompt, and while Logo is [`waiting`].

pub mod focus;
pub mod handlers;
pub mod input;
pub mod queue;
pub mod timers;
pub mod waiting;

use super::{sound, windows};
use crate::berkeley::errors::{self, STOPPED, TOPLEVEL, raise};
use crate::berkeley::streams::screen::IS_EDITING_TEXT;
use crate::kernel::fault::FAULT;
use crate::kernel::primitive::Run::{Command0, Command1, Command3, Many1, Many5, Reporter0};
use crate::kernel::primitive::{Primitive, primitive};
use crate::libraries::controls;
use crate::system::colour2::{events, milliseconds};

/// This part's words.
pub const ROWS: &[Primitive] = &[
    primitive("mouseon", Many5(input::mouseon)),
    primitive("mouseoff", Command0(input::mouseoff)),
    primitive("mousepos", Reporter0(handlers::mousepos)),
    primitive("buttonp button?", Reporter0(input::buttonp)),
    primitive("keyboardon", Many1(input::keyboardon)).taking(1, 2),
    primitive("keyboardoff", Command0(input::keyboardoff)),
    primitive("keyboardvalue", Reporter0(handlers::keyboardvalue)),
    primitive("settimer", Command3(timers::settimer)),
    primitive("cleartimer", Command1(timers::cleartimer)),
    primitive("yield", Command0(handlers::yield_)),
    primitive("noyield", Command0(handlers::noyield)),
    primitive("eventcheck", Command0(waiting::eventcheck)),
    primitive("wait", Command1(waiting::wait)),
    primitive("halt", Command0(halt)),
    primitive("setfocus", Command1(focus::setfocus)),
    primitive("getfocus", Reporter0(focus::getfocus)),
];

/// Sets this part up.
pub fn start() {
    handlers::start();
    timers::clear_all();
    events::listen(true, true);
}

/// Called between instructions, once a frame. It may start a list with `evaluator::run`.
pub fn attend() {
    input::gather();
    if handlers::is_yielding() {
        handlers::start_next(milliseconds::now());
    }
}

/// Called again and again while Logo waits for a key. It tells whether a list is due to be run.
pub fn idle() -> bool {
    if IS_EDITING_TEXT.get() {
        // The editor has the whole screen, and its own bank in the data window.
        controls::hide();
        events::listen(true, true);
        return false;
    }
    handlers::yield_();
    input::gather();
    !queue::is_empty() || timers::earliest(milliseconds::now()).is_some()
}

/// Whether the keys go to a window or to the program, and not to what waits for one.
pub fn has_keys_elsewhere() -> bool {
    !IS_EDITING_TEXT.get() && focus::is_elsewhere()
}

/// Called when STOP or an error has brought Logo back to the prompt.
pub fn stopped() {
    if FAULT.get() == STOPPED {
        timers::clear_all();
    }
    queue::clear();
    focus::give_to_commander();
    windows::reading::drop_line();
    sound::silence();
}

/// Does what STOP does, but it is the program's own wish and so no failure.
fn halt() {
    timers::clear_all();
    FAULT.set(STOPPED);
    errors::locate();
    errors::report();
    raise(TOPLEVEL)
}
