//! The names that a program gives its widgets, and the lists that they run.
//!
//! Names differ by letter case too: real programs have both an `end` and an `End`.

use zelva_prelude::Root;

use super::texts::spelled;
use crate::kernel::{List, Value, Word, heap};
use crate::libraries::controls::{self, Kind, Widget};
use crate::msw::errors::complain;
use crate::msw::events::queue;
use crate::msw::phrase;

/// The records of all that have names, the newest first.
static RECORDS: Root<Value> = Root::new(Value::EMPTY_LIST);

/// A pair of a widget's number, and of a pair of its name and its list. The number becomes 0 when
/// the widget is deleted.
#[derive(Clone, Copy)]
pub struct Record(pub Value);

impl Record {
    /// Enters a record for a name, which must be new. It has no widget yet.
    pub fn new(name: Value, list: Value) -> Self {
        if find(name).exists() {
            complain(phrase("% finds that @ exists already", "% trova che @ esiste già"), name);
        }
        let record = heap::pair(Value::ZERO, heap::pair(spelled(name).value(), list));
        RECORDS.set(all().with_first(record).value());
        Self(record)
    }

    pub fn widget(self) -> Widget {
        Widget(self.0.head().small_integer() as u8)
    }

    pub fn set_widget(self, widget: Widget) {
        self.0.set_head(widget.0.into());
    }

    pub fn name(self) -> Word {
        Word::assume(self.0.tail().head())
    }

    /// The record of a widget, unless it is part of a ready-made box.
    pub fn of(widget: Widget) -> Option<Self> {
        all().items().map(Self).find(|record| record.widget() == widget)
    }
}

fn all() -> List {
    List::assume(RECORDS.get())
}

/// The widget that has a name, or none.
pub fn find(name: Value) -> Widget {
    let wanted = spelled(name);
    for record in all().items().map(Record) {
        if record.widget().exists() && record.name().matches(wanted, |code| code) {
            return record.widget();
        }
    }
    Widget::NONE
}

/// The widget of a kind that an input names, or else an error.
pub fn required(name: Value, kind: Kind) -> Widget {
    let widget = find(name);
    if widget.kind() != kind {
        let message = phrase(
            "% knows nothing of its kind called @",
            "% non conosce nulla del suo tipo di nome @",
        );
        complain(message, name);
    }
    widget
}

/// The list of a button or a scroll bar.
pub fn list_of(control: Widget) -> Value {
    Record::of(control).map_or(Value::EMPTY_LIST, |record| record.0.tail().tail())
}

/// Deletes a widget and all that belongs to it, with their names. It needs no memory.
pub fn delete(widget: Widget) {
    controls::delete(widget);
    queue::forget_deleted_controls();
    let mut last_kept = Value::NOTHING;
    let mut rest = all();
    while !rest.is_empty() {
        let record = Record(rest.first());
        if record.widget().exists() {
            last_kept = rest.value();
        } else {
            record.set_widget(Widget::NONE);
            if last_kept.is_nothing() {
                RECORDS.set(rest.rest().value());
            } else {
                last_kept.set_tail(rest.rest().value());
            }
        }
        rest = rest.rest();
    }
}
