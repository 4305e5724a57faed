//! Labels: text in the picture, and the list that describes its font.

mod description;

use crate::berkeley::Number;
use crate::berkeley::data::numbers::boxed;
use crate::berkeley::graphics::pen::MODE;
use crate::berkeley::graphics::view;
use crate::berkeley::streams::printer::{self, Style};
use crate::berkeley::syntax::letters::plain;
use crate::dialect::Logo;
use crate::kernel::primitive::Run::{Command1, Reporter0, Reporter1};
use crate::kernel::primitive::{Primitive, primitive};
use crate::kernel::primitives::lists;
use crate::kernel::turtle::Pen;
use crate::kernel::{Dialect, Value, Word, patience};
use crate::libraries::lettering::{Direction, Line};
use crate::msw::graphics::{colours, turtles};
use crate::msw::space::flight;
use crate::system::colour2::blitter::{self, Mix};
use crate::system::colour2::canvas;

/// This part's words.
pub const ROWS: &[Primitive] = &[
    primitive("label", Command1(label)),
    primitive("labelsize", Reporter1(labelsize)),
    primitive("labelfont", Reporter0(description::labelfont)),
    primitive("setlabelfont", Command1(description::setlabelfont)),
    primitive("textfont", Reporter0(description::labelfont)),
    primitive("settextfont", Command1(description::setlabelfont)),
    primitive("setlabelheight", Command1(description::setlabelheight)),
];

/// Sets this part up.
pub fn start() {
    description::start();
}

fn text_of(value: Value) -> Word {
    printer::printed(value, Style::current())
}

fn label(text: Value) {
    let text = text_of(text);
    view::reveal();
    let part = |ratio: Number| (ratio * Number::from(Direction::ONE)).nearest();
    let heading = flight::heading();
    let direction = Direction { across: part(heading.sin()), down: -part(heading.cos()) };
    let ink = if MODE.get() == Pen::Erase { canvas::paper() } else { colours::pen_ink() };
    let mut line = Line::new(description::font(), turtles::pixel(), direction);
    canvas::select();
    blitter::set_brush(ink, Mix::REPLACE);
    for code in text.letters() {
        if let Some((corner, size)) = line.write(plain(code)) {
            canvas::note_drawn(corner, size);
        }
        Logo::obey_stop();
    }
}

fn labelsize(text: Value) -> Value {
    let (text, font) = (text_of(text), description::font());
    let mut width = 0i32;
    for code in text.letters() {
        patience::spend();
        width += i32::from(font.width_of(plain(code)));
    }
    let height = if text.is_empty() { 0 } else { font.height() };
    lists::list(boxed(Number::integer(width)), Value::small(height))
}
