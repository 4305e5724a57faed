//! The lists that events run, and when they may run.

use zelva_prelude::{Global, Root};

use super::queue;
use super::timers::{self, Timer};
use crate::berkeley::Number;
use crate::berkeley::control::events::attend_soon;
use crate::berkeley::control::frames::expect_nothing;
use crate::berkeley::data::arrays::{Array, is_array};
use crate::berkeley::data::numbers::boxed;
use crate::berkeley::errors::raise;
use crate::kernel::fault::{CALLEE, Fault, reject};
use crate::kernel::primitive::{self, Run};
use crate::kernel::primitives::lists;
use crate::kernel::{List, Value, evaluator, stack, tokens};
use crate::libraries::controls::{Kind, Widget};
use crate::msw::frames::HANDLER;
use crate::msw::windows::names;
use crate::system::colour::keys;
use crate::system::colour2::canvas::HOME;
use crate::system::surface::Pixel;

/// What a list is run for. The timers have the numbers before these.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Source(pub u8);

impl Source {
    pub const LEFT_DOWN: Self = Self(32);
    pub const LEFT_UP: Self = Self(33);
    pub const RIGHT_DOWN: Self = Self(34);
    pub const RIGHT_UP: Self = Self(35);
    pub const MOVE: Self = Self(36);
    pub const KEY_DOWN: Self = Self(37);
    pub const KEY_UP: Self = Self(38);
    /// A button or a scroll bar, which has its list with its name.
    pub const CONTROL: Self = Self(39);
}

/// An array with each source's list.
static LISTS: Root<Value> = Root::new(Value::NOTHING);
static IS_YIELDING: Global<bool> = Global::new(true);
/// What `keyboardvalue` and `mousepos` tell of.
static KEY: Global<u8> = Global::new(0);
pub static MOUSE: Global<Pixel> = Global::new(HOME);

pub fn start() {
    LISTS.set(Array::new(Source::CONTROL.0.into(), List::EMPTY, Value::ZERO).0);
}

/// An input that must be something to run.
pub fn instructions(input: Value) -> Value {
    if is_array(input) {
        reject(input);
    }
    input
}

pub fn list_of(source: Source) -> Value {
    Array(LISTS.get()).get(source.0.into())
}

pub fn set_list(source: Source, list: Value) {
    Array(LISTS.get()).set(source.0.into(), list);
}

/// Whether events may interrupt what is running.
pub fn is_yielding() -> bool {
    IS_YIELDING.get()
}

pub fn yield_() {
    IS_YIELDING.set(true);
}

pub fn noyield() {
    IS_YIELDING.set(false);
}

/// Starts the list of the oldest event, or else of a timer that was due at a moment. It tells whether
/// there was one.
pub fn start_next(moment: u32) -> bool {
    while let Some(entry) = queue::take() {
        if entry.source == Source::CONTROL {
            let control = Widget(entry.detail);
            if control.exists() && control.is_enabled() {
                start_for_control(control);
                return true;
            }
        } else if !lists::is_empty(list_of(entry.source)) {
            if entry.source.0 >= Source::KEY_DOWN.0 {
                KEY.set(entry.detail);
            } else {
                MOUSE.set(entry.pixel);
            }
            run(entry.source, list_of(entry.source), false);
            return true;
        }
    }
    let Some(timer) = timers::earliest(moment) else { return false };
    timer.begin_turn();
    run(Source(timer.0), list_of(Source(timer.0)), timer.yields());
    true
}

/// Starts the list of a button or a scroll bar.
pub fn start_for_control(control: Widget) {
    run(Source::CONTROL, names::list_of(control), control.kind() == Kind::BUTTON);
}

fn run(source: Source, list: Value, yields: bool) {
    stack::push(is_yielding().into());
    stack::push(source.0.into());
    HANDLER.push();
    IS_YIELDING.set(yields);
    evaluator::run(tokens::of(list));
}

/// Drops what [`HANDLER`] keeps, and gives the timer whose list it ran, if any.
fn leave() -> Option<Timer> {
    let source = Source(stack::pop().small_integer() as u8);
    IS_YIELDING.set(stack::pop() == Value::TRUE);
    let timer = Timer::of(source)?;
    timer.end_turn();
    Some(timer)
}

pub fn resume(value: Value) -> Value {
    expect_nothing(HANDLER, value);
    leave();
    if !queue::is_empty() || super::input::has_characters_for_program() && keys::peek().is_some() {
        attend_soon();
    }
    Value::NOTHING
}

/// A timer whose list fails is cleared, or it would fail for ever. `stop` and `output` must not end
/// the procedure that the event happened to interrupt.
pub fn abandon() {
    if let Some(timer) = leave() {
        timer.clear();
    }
    let callee = CALLEE.get();
    if primitive::is_primitive(callee)
        && matches!(primitive::run_of(callee), Run::Output | Run::Stop)
    {
        raise(Fault::OUTSIDE_PROCEDURE);
    }
}

pub fn keyboardvalue() -> Value {
    KEY.get().into()
}

pub fn mousepos() -> Value {
    let pixel = MOUSE.get();
    lists::list(boxed(Number::from(pixel.x - HOME.x)), boxed(Number::from(HOME.y - pixel.y)))
}
