//! The words about Windows' desktop, and those that need a part of Windows or of a PC.

use crate::berkeley::data::comparison::spells;
use crate::berkeley::data::numbers::integer;
use crate::berkeley::phrase;
use crate::berkeley::streams::screen::{self, Mode};
use crate::berkeley::syntax::reader;
use crate::kernel::primitives::lists::as_list;
use crate::kernel::{List, Value, Word};
use crate::msw::errors::complain;

fn list_in(text: &'static str) -> Value {
    reader::parse(Word::from_text(text).value())
}

/// Windows and its word's bits, the canvas, that there is a palette, Windows' version, and then the
/// sizes of the work area, the screen and the view.
pub fn machine() -> Value {
    list_in("1 32 1000 1000 1 4 0 1024 768 1024 768 1024 640")
}

/// The commander is the only one of MSWLogo's own windows that can be put away.
fn show_window(caption: Value, is_shown: bool) {
    let words = as_list(caption);
    if words.length() == 1 && spells(words.first(), "commander") {
        screen::set_mode(if is_shown { Mode::Split } else { Mode::Picture });
    }
}

pub fn icon(caption: Value) {
    show_window(caption, false);
}

pub fn unicon(caption: Value) {
    show_window(caption, true);
}

pub fn windowset(caption: Value, mode: Value) {
    show_window(caption, !matches!(integer(mode), 0 | 2 | 6));
}

pub fn lack_windows(_inputs: List) -> Value {
    refuse(phrase("% needs Windows, and there is none", "% ha bisogno di Windows, che qui non c'è"))
}

pub fn lack_network(_inputs: List) -> Value {
    refuse(phrase("% needs TCP/IP, and there is none", "% ha bisogno di TCP/IP, che qui non c'è"))
}

pub fn lack_samples(_inputs: List) -> Value {
    refuse(phrase(
        "% needs sampled sound, and there are only tones",
        "% ha bisogno di suoni campionati, e qui ci sono solo note",
    ))
}

pub fn lack_pc_ports(_inputs: List) -> Value {
    refuse(phrase(
        "% needs a PC's ports, and this is no PC",
        "% ha bisogno delle porte di un PC, e questo non è un PC",
    ))
}

fn refuse(message: &'static str) -> ! {
    complain(message, Value::NOTHING)
}
