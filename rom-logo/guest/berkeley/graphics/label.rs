//! `label`: text drawn into the picture, with its bottom left corner at the turtle.

use zelva_prelude::Global;

use super::view;
use crate::berkeley::Number;
use crate::berkeley::data::numbers::{boxed, number};
use crate::berkeley::streams::printer::{self, Style};
use crate::berkeley::syntax::letters::plain;
use crate::easel::strokes::{self, Page};
use crate::kernel::Value;
use crate::kernel::fault::reject;
use crate::kernel::primitives::lists;
use crate::kernel::turtle;
use crate::libraries::drawing::stroke::GLYPH_SIZE;
use crate::system::surface::Extent;

/// The row of a glyph that letters stand on.
const BASELINE: i16 = 7;
const GREATEST_SCALE: i16 = 25;

/// The pixels to one of a glyph, each way.
static SCALE: Global<i16> = Global::new(1);

pub fn label(text: Value) {
    view::reveal();
    let mut corner = turtle::pixel().shifted(0, 1 - BASELINE * SCALE.get());
    for code in printer::printed(text, Style::current()).letters() {
        if corner.x >= Page::WIDTH {
            return;
        }
        if plain(code) > b' ' {
            strokes::draw_glyph(plain(code), corner, SCALE.get());
        }
        corner.x += GLYPH_SIZE * SCALE.get();
    }
}

pub fn setlabelheight(height: Value) {
    if number(height).is_negative() || number(height).is_zero() {
        reject(height);
    }
    let pixels =
        (number(height) * turtle::y_scale()).abs().nearest().min(GLYPH_SIZE * GREATEST_SCALE);
    SCALE.set(((pixels + GLYPH_SIZE / 2) / GLYPH_SIZE).max(1));
}

pub fn labelsize() -> Value {
    let pixels = Number::from(GLYPH_SIZE * SCALE.get());
    lists::list(steps(pixels, turtle::x_scale()), steps(pixels, turtle::y_scale()))
}

fn steps(pixels: Number, scale: Number) -> Value {
    boxed((pixels / scale).abs().round())
}
