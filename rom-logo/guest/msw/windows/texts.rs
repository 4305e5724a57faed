//! Logo's values as the texts of widgets, and back.

use crate::berkeley::data::words::changed;
use crate::berkeley::streams::printer::{self, Style};
use crate::berkeley::syntax::letters::plain;
use crate::berkeley::syntax::reader::parse;
use crate::kernel::{Value, Word};
use crate::libraries::controls::Widget;
use crate::libraries::controls::texts::{self, Text};
use crate::msw::errors::complain;
use crate::msw::phrase;

/// Raises the error of widgets or texts that are too many or too large.
pub fn fail_for_no_room() -> ! {
    complain(phrase("% has no more room", "% non ha più spazio"), Value::NOTHING)
}

/// The characters that `type` would print.
pub fn spelled(thing: Value) -> Word {
    changed(printer::printed(thing, Style::PLAIN), plain)
}

/// Makes those the draft.
pub fn draft(thing: Value) {
    texts::begin();
    printer::contents(thing, Style::PLAIN, |code| texts::put(plain(code)));
}

pub fn set_caption(widget: Widget, thing: Value) {
    draft(thing);
    if !widget.set_caption() {
        fail_for_no_room();
    }
}

pub fn add_item(list: Widget, thing: Value) {
    draft(thing);
    if !list.add_item() {
        fail_for_no_room();
    }
}

pub fn word_of(text: Text) -> Word {
    printer::begin_capture();
    text.write(printer::capture);
    printer::end_capture()
}

/// The list that a text would be if it were typed.
pub fn list_of(text: Text) -> Value {
    parse(word_of(text).value())
}
