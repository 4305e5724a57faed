//! Dialogs: windows that keep the program waiting until they are deleted.

use super::names::{self, Record};
use super::texts::word_of;
use super::{creation, reading};
use crate::berkeley::control::frames::expect_nothing;
use crate::berkeley::data::numbers::integer;
use crate::berkeley::syntax::letters::fold;
use crate::kernel::{List, Value, evaluator, stack};
use crate::libraries::controls::{self, Kind, Widget};
use crate::msw::events::waiting::{moment_as_value, stay_awake};
use crate::msw::events::{handlers, timers};
use crate::msw::frames::DIALOG;
use crate::system::colour::keys;
use crate::system::colour2::milliseconds;
use crate::system::terminal;

/// Under `zelva run`, timers have so many milliseconds to end a dialog.
const TIME_FOR_TIMERS: u32 = 10_000;

pub fn dialogcreate(inputs: List) -> Value {
    let patience = moment_as_value(milliseconds::now().wrapping_add(TIME_FOR_TIMERS));
    let (record, setup) = creation::window(inputs, true);
    stack::push(patience);
    stack::push(record.0);
    DIALOG.push();
    evaluator::run(setup);
    Value::NOTHING
}

/// Runs events, whatever `noyield` has said, until the dialog is gone.
pub fn resume(value: Value) -> Value {
    expect_nothing(DIALOG, value);
    let (record, patience) = (Record(stack::peek(0)), integer(stack::peek(1)) as u32);
    DIALOG.push();
    loop {
        if record.widget().exists() {
            stay_awake();
        }
        let dialog = record.widget();
        if !dialog.exists() {
            stack::discard(3);
            return Value::NOTHING;
        }
        if terminal::is_present() && (milliseconds::has_come(patience) || !timers::are_set()) {
            if push_from_input(dialog) {
                return Value::NOTHING;
            }
            names::delete(dialog);
        } else if handlers::start_next(milliseconds::now()) {
            return Value::NOTHING;
        } else {
            keys::rest();
        }
    }
}

/// Starts the list of the button whose name or label is the next line of standard input, and tells
/// whether there is such a button.
fn push_from_input(dialog: Widget) -> bool {
    let Some(line) = reading::line_of_input() else { return false };
    let named = names::find(line.value());
    for button in controls::widgets() {
        let is_ready =
            button.kind() == Kind::BUTTON && button.host() == dialog && button.is_enabled();
        if is_ready && (button == named || word_of(button.caption()).matches(line, fold)) {
            handlers::start_for_control(button);
            return true;
        }
    }
    false
}

/// An error or STOP closes the dialog.
pub fn abandon() {
    names::delete(Record(stack::peek(0)).widget());
}
