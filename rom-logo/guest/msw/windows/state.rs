//! The words that ask about controls, change them and delete them.

use super::names::{self, Record, required};
use super::texts::{add_item, list_of, set_caption};
use crate::berkeley::Number;
use crate::berkeley::data::numbers::{boxed, number};
use crate::berkeley::streams::{files, printer, transfer};
use crate::berkeley::syntax::reader::parse;
use crate::berkeley::table::checked;
use crate::kernel::fault::reject;
use crate::kernel::{List, Value, Word};
use crate::libraries::controls::{self, Kind, Widget};
use crate::msw::events::handlers;

// Where a function has the constant `KIND`, it is the number of the kind that its word is for.

pub fn delete<const KIND: u8>(name: Value) {
    names::delete(required(name, Kind(KIND)));
}

/// A name that no window has means all of them, and all the controls on the screen.
pub fn windowdelete(name: Value) {
    let window = names::find(name);
    if window.is_window() {
        return names::delete(window);
    }
    while let Some(widget) = controls::widgets().next() {
        names::delete(widget);
    }
}

pub fn enable<const KIND: u8>(name: Value, is_enabled: Value) {
    required(name, Kind(KIND)).enable(is_enabled.truth());
}

pub fn set_text<const KIND: u8>(name: Value, text: Value) {
    set_caption(required(name, Kind(KIND)), text);
}

pub fn is_checked<const KIND: u8>(name: Value) -> Value {
    required(name, Kind(KIND)).is_checked().into()
}

pub fn check<const KIND: u8>(name: Value, is_checked: Value) {
    required(name, Kind(KIND)).check(is_checked.truth());
}

/// Any change to a list selects its first item.
pub fn add_string<const KIND: u8>(name: Value, text: Value) {
    let list = required(name, Kind(KIND));
    add_item(list, text);
    list.select(0);
}

pub fn delete_string<const KIND: u8>(name: Value, index: Value) {
    let list = required(name, Kind(KIND));
    list.remove_item(number(index).nearest());
    list.select(0);
}

pub fn listboxgetselect(name: Value) -> Value {
    list_of(required(name, Kind::LIST).selected_item())
}

pub fn comboboxgettext(name: Value) -> Value {
    list_of(required(name, Kind::COMBO_BOX).caption())
}

pub fn scrollbarget(name: Value) -> Value {
    boxed(Number::from(required(name, Kind::SCROLL_BAR).position()))
}

pub fn scrollbarset(inputs: List) -> Value {
    let bar = required(inputs.first(), Kind::SCROLL_BAR);
    let at = |index| inputs.without_first(index).first();
    bar.set_range(end_of_range(at(1)), end_of_range(at(2)), whole(at(3)));
    handlers::start_for_control(bar);
    Value::NOTHING
}

fn whole(input: Value) -> i32 {
    let Some(whole) = number(input).truncated().to_integer() else { reject(input) };
    whole
}

fn end_of_range(input: Value) -> i16 {
    let Ok(end) = i16::try_from(whole(input)) else { reject(input) };
    end
}

/// Prints each widget's kind and name, with a window's controls indented under it.
pub fn debugwindows(inputs: List) -> Value {
    let (name, _) = checked(inputs);
    let only = if name.is_nothing() { Widget::NONE } else { required(name, Kind::WINDOW) };
    for host in controls::widgets() {
        if host.host() == host && (host == only || !only.exists()) {
            for widget in controls::widgets() {
                if widget.host() == host {
                    describe(widget);
                }
            }
        }
    }
    Value::NOTHING
}

fn describe(widget: Widget) {
    const KINDS: &str =
        "Window Static GroupBox Button CheckBox RadioButton ListBox ComboBox ScrollBar";
    let Some(record) = Record::of(widget) else { return };
    if widget.host() != widget {
        printer::text("  ", files::put);
    }
    let kinds = parse(Word::from_text(KINDS).value());
    let kind = List::assume(kinds).without_first((widget.kind().0 - 1).into()).first();
    transfer::print(List::of(record.name().value()).with_first(kind));
}
