//! The colours of the pen, the flood and the screen, single pixels, and `fill`.

use zelva_prelude::Global;

use super::{screen, turtles};
use crate::berkeley::data::numbers::count;
use crate::berkeley::graphics::large::inks::{self, PEN_RGB, STANDARD_COUNT};
use crate::berkeley::graphics::large::strokes::MARKS;
use crate::berkeley::graphics::view::reveal;
use crate::berkeley::table::checked;
use crate::kernel::{List, Value};
use crate::libraries::drawing::flood;
use crate::system::colour2::canvas::{self, Canvas};
use crate::system::colour2::palette::{self, Rgb};

pub use crate::berkeley::graphics::large::inks::{board_colour as rgb, pen_ink};

static FLOOD: Global<Rgb> = Global::new(Rgb::grey(0));
/// As it was set. The paper may have only the nearest ink.
static SCREEN: Global<Rgb> = Global::new(Rgb::grey(255));
/// Whether the last colour was given as a number. Every query then answers with one, if it can.
static IS_BY_NUMBER: Global<bool> = Global::new(false);

/// The colour of an input that sets one.
fn given(colour: Value) -> Rgb {
    let rgb = rgb(colour);
    IS_BY_NUMBER.set(!colour.is_list());
    rgb
}

fn parts(colour: Rgb) -> Value {
    List::of(colour.blue.into())
        .with_first(colour.green.into())
        .with_first(colour.red.into())
        .value()
}

fn answer(colour: Rgb) -> Value {
    match (0..STANDARD_COUNT).find(|index| IS_BY_NUMBER.get() && inks::standard(*index) == colour) {
        Some(index) => index.into(),
        None => parts(colour),
    }
}

pub fn pen_colour() -> Rgb {
    PEN_RGB.get()
}

pub fn set_pen_colour(colour: Rgb) {
    PEN_RGB.set(colour);
    inks::forget_pen_ink();
}

pub fn screen_colour() -> Rgb {
    SCREEN.get()
}

/// The ink of `fill` and `bitblock`. Like any new ink, it may take back those that no picture has.
pub fn flood_ink() -> u8 {
    inks::ink_for(FLOOD.get())
}

pub fn setpencolor(colour: Value) {
    set_pen_colour(given(colour));
}

pub fn pencolor() -> Value {
    answer(pen_colour())
}

pub fn setfloodcolor(colour: Value) {
    FLOOD.set(given(colour));
}

pub fn floodcolor() -> Value {
    answer(FLOOD.get())
}

/// The new colour covers the picture.
pub fn setscreencolor(colour: Value) {
    SCREEN.set(given(colour));
    screen::clean();
    canvas::cover(inks::ink_for(screen_colour()));
    super::turtles::dress_all();
}

pub fn screencolor() -> Value {
    answer(screen_colour())
}

pub fn palette(colour: Value) -> Value {
    parts(rgb(Value::from_count(count(colour))))
}

/// Colours that are in a picture stay, so the picture does not change.
pub fn clearpalette() {
    inks::free_inks();
    inks::take_census();
}

pub fn setpixel(colour: Value) {
    let ink = inks::ink_for(given(colour));
    let pixel = turtles::pixel();
    reveal();
    if canvas::contains(pixel) {
        canvas::place(pixel).poke(ink);
        canvas::note_pixel(pixel);
    }
}

pub fn pixel() -> Value {
    answer(palette::colour_of(canvas::ink_at(turtles::pixel())))
}

/// With an input of true, only the pen's colour stops it.
pub fn fill(inputs: List) -> Value {
    let choice = checked(inputs).0;
    let border = (!choice.is_nothing() && choice.truth()).then(pen_ink);
    let (seed, ink) = (turtles::pixel(), flood_ink());
    reveal();
    if canvas::contains(seed) {
        match border {
            Some(border) => flood::up_to(Canvas, seed, border, ink, MARKS),
            None => flood::surface(Canvas, seed, ink, MARKS),
        }
    }
    Value::NOTHING
}
