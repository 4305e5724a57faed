//! The start of each line, jumps, and the ways to stop and go on.

use zelva_prelude::{Global, native};

use super::super::code::{self, Place};
use super::super::errors::{self, Error, Halt, halt, require};
use super::super::output::{self, Device};
use super::super::program::Line;
use super::super::{files, pace};
use super::{frames, stack};

/// The bytes of a call of [`line`].
const LINE_CALL_BYTES: u16 = 3;

/// Where CONT goes on, if it can.
pub static RESUMPTION: Global<Option<Place>> = Global::new(None);
/// The start of the line that is running.
static LINE_START: Global<Place> = Global::new(Place::DIRECT);

/// What each line does besides running.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stepping {
    Off,
    /// The next line is listed and run.
    Starting,
    /// The next line is left for later.
    Ending,
}

pub static STEPPING: Global<Stepping> = Global::new(Stepping::Off);
static IS_TRACING: Global<bool> = Global::new(false);

/// Starts the line whose number is the operand.
#[native]
pub fn line() {
    errors::LINE.set(Some(code::take_word()));
    LINE_START.set(Place::here());
    if pace::IS_STOPPING.get() || IS_TRACING.get() || STEPPING.get() != Stepping::Off {
        attend();
    }
}

#[inline(never)]
fn attend() {
    heed_stop();
    let number = errors::LINE.get().unwrap_or(0);
    output::choose(Device::Screen);
    match STEPPING.get() {
        Stepping::Off => {}
        Stepping::Starting => {
            STEPPING.set(Stepping::Ending);
            Line::numbered(number).spell(output::put);
            output::end_line();
        }
        Stepping::Ending => halt_before_line(Halt::Finished),
    }
    if IS_TRACING.get() {
        output::put(b'[');
        output::whole(number);
        output::spell(" ]", output::put_paced);
    }
}

/// Stops if STOP has been pressed. What can take long inside one line calls this.
pub fn heed_stop() {
    if pace::IS_STOPPING.get() {
        halt_before_line(Halt::Stopped);
    }
}

/// Halts so that CONT runs this line from its start.
pub fn halt_before_line(why: Halt) -> ! {
    halt_at(Place(LINE_START.get().0.wrapping_sub(LINE_CALL_BYTES)), why)
}

fn halt_at(resumption: Place, why: Halt) -> ! {
    if errors::LINE.get().is_some() && !LINE_START.get().is_direct() {
        RESUMPTION.set(Some(resumption));
    }
    halt(why)
}

/// Starts the direct line.
pub fn direct_line() {
    LINE_START.set(Place::DIRECT);
}

/// Ends the direct line.
pub fn finish() {
    halt(Halt::Finished);
}

pub fn stop() {
    halt_at(Place::here(), Halt::Stopped);
}

/// As on a BK, CONT after END meets that END again.
pub fn end() {
    files::close();
    halt_at(Place(Place::here().0 - 1), Halt::Finished);
}

pub fn tron() {
    IS_TRACING.set(true);
}

pub fn troff() {
    IS_TRACING.set(false);
}

/// Goes to the place that is the operand.
#[native]
pub fn jump() {
    Place(code::take_word()).go();
}

/// The same if the condition is false.
#[native]
pub fn jump_unless() {
    let place = Place(code::take_word());
    if stack::pop() == 0 {
        place.go();
    }
    pace::spend(35);
}

#[native]
fn enter(line: Line) {
    Place(line.code()).go();
    pace::spend(20);
}

/// Goes to the line that is the operand.
#[native]
pub fn goto() {
    enter(Line(code::take_word()));
}

#[native]
pub fn gosub() {
    let line = Line(code::take_word());
    frames::push_call();
    enter(line);
}

/// The operands of ON are a count, and so many lines.
fn chosen_line() -> Option<Line> {
    let count = u16::from(code::take_byte());
    let (lines, choice) = (code::take(2 * count), stack::pop());
    require(choice >= 0, Error::IllegalCall);
    let index = (choice as u16).wrapping_sub(1);
    (index < count).then(|| Line(lines.plus(2 * index).peek_word()))
}

pub fn on_goto() {
    if let Some(line) = chosen_line() {
        enter(line);
    }
}

pub fn on_gosub() {
    if let Some(line) = chosen_line() {
        frames::push_call();
        enter(line);
    }
}
