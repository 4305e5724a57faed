//! Logo's colours as inks of the palette. A colour gets its ink when something is drawn in it.

use zelva_prelude::{Global, bank_of, banked, native};

use super::marker;
use crate::berkeley::data::numbers::{count, number};
use crate::berkeley::graphics::colours::{PEN_COLOUR, defined};
use crate::berkeley::{Edition, Number, This};
use crate::kernel::Value;
use crate::kernel::fault::reject;
use crate::system::colour::banks::Bank;
use crate::system::colour2::palette::{self, BEHIND_TEXT, PAPER, Rgb, TEXT};
use crate::system::colour2::{canvas, text};

/// How many colours have numbers of their own. Further numbers go round.
pub const STANDARD_COUNT: u8 = 16;
/// After a census that left the palette crowded, so many colours go by before the next one. The
/// count doubles each time.
const LEAST_PATIENCE: u16 = 32;
const MOST_PATIENCE: u16 = 0x4000;

#[banked]
static STANDARD: [Rgb; STANDARD_COUNT as usize] = [
    Rgb::new(0, 0, 0),
    Rgb::new(0, 0, 255),
    Rgb::new(0, 255, 0),
    Rgb::new(0, 255, 255),
    Rgb::new(255, 0, 0),
    Rgb::new(255, 0, 255),
    Rgb::new(255, 255, 0),
    Rgb::new(255, 255, 255),
    Rgb::new(155, 96, 59),
    Rgb::new(197, 136, 18),
    Rgb::new(100, 162, 64),
    Rgb::new(120, 187, 187),
    Rgb::new(255, 149, 119),
    Rgb::new(144, 113, 208),
    Rgb::new(255, 163, 0),
    Rgb::new(183, 183, 183),
];

/// The pen's ink, once it has drawn.
static PEN_INK: Global<Option<u8>> = Global::new(None);
/// MSWLogo's pen. Berkeley Logo's has its colour as it was given.
pub static PEN_RGB: Global<Rgb> = Global::new(Rgb::grey(0));
static PATIENCE: Global<u16> = Global::new(LEAST_PATIENCE);
static COLOURS_BEFORE_CENSUS: Global<u16> = Global::new(0);

pub fn start() {
    text::set_pair(0, TEXT, BEHIND_TEXT);
    if This::IS_MSW {
        palette::set(BEHIND_TEXT, Rgb::grey(236));
    } else {
        // The background has an ink of its own, since its colour changes under the picture.
        palette::set_with_partner(PAPER, Rgb::grey(0));
        canvas::cover(PAPER);
        palette::set(TEXT, Rgb::grey(255));
        palette::set(BEHIND_TEXT, Rgb::grey(32));
    }
}

/// The colour of a number below [`STANDARD_COUNT`].
pub fn standard(index: u8) -> Rgb {
    let shown = Bank(bank_of(&STANDARD)).show();
    let colour = STANDARD[usize::from(index)];
    shown.show();
    colour
}

/// The colour of an input, which is a number or a list.
pub fn board_colour(mut colour: Value) -> Rgb {
    if !colour.is_list() {
        let index = if This::IS_MSW { whole_part(colour, colour) } else { count(colour) };
        colour = defined(index);
        if colour.is_nothing() {
            return standard(index as u8 % STANDARD_COUNT);
        }
    }
    let parts = colour.list();
    if parts.length() != 3 {
        reject(colour);
    }
    let (red, rest) = (level(parts.first(), colour), parts.rest());
    Rgb::new(red, level(rest.first(), colour), level(rest.rest().first(), colour))
}

/// MSWLogo's parts go round after 255. Berkeley Logo's are in percent, and stop at 100.
fn level(part: Value, list: Value) -> u8 {
    if This::IS_MSW {
        return whole_part(part, list) as u8;
    }
    if number(part).is_negative() {
        reject(list);
    }
    let share = Number::from(number(part).nearest().min(100));
    let percent = if share == Number::from(100) { share } else { number(part) };
    (percent * Number::from(255) / Number::from(100)).nearest() as u8
}

#[native]
fn whole_part(part: Value, input: Value) -> u16 {
    if part.is_small() && part.small_integer() >= 0 {
        return part.small_integer() as u16;
    }
    match number(part).truncated().to_integer() {
        Some(whole) if whole >= 0 => whole as u16,
        _ => reject(input),
    }
}

/// The ink in which to draw a colour. It may take back inks that no picture has.
pub fn ink_for(colour: Rgb) -> u8 {
    if !palette::has(colour) && palette::spare_pairs() == 0 {
        let waiting = COLOURS_BEFORE_CENSUS.get();
        if waiting == 0 {
            take_census();
        } else {
            COLOURS_BEFORE_CENSUS.set(waiting - 1);
        }
    }
    palette::ink_for(colour)
}

/// Takes back the inks that no picture has, unless `count` colours have room with their inverses.
pub fn make_room(count: u16) {
    if palette::spare_pairs() < count {
        take_census();
    }
}

/// Takes back the inks that no picture has.
pub fn take_census() {
    palette::begin_census();
    canvas::keep_inks();
    This::for_each_raster(palette::keep_inks_of);
    if let Some(ink) = PEN_INK.get() {
        palette::keep(ink);
    }
    if palette::spare_pairs() < LEAST_PATIENCE {
        COLOURS_BEFORE_CENSUS.set(PATIENCE.get());
        PATIENCE.set((PATIENCE.get() * 2).min(MOST_PATIENCE));
    }
}

/// The picture is empty, so a census is worth while again.
pub fn free_inks() {
    PATIENCE.set(LEAST_PATIENCE);
    COLOURS_BEFORE_CENSUS.set(0);
    forget_pen_ink();
}

#[inline]
pub fn pen_ink() -> u8 {
    match PEN_INK.get() {
        Some(ink) => ink,
        None => choose_pen_ink(),
    }
}

#[inline(never)]
fn choose_pen_ink() -> u8 {
    let ink = ink_for(if This::IS_MSW { PEN_RGB.get() } else { board_colour(PEN_COLOUR.get()) });
    PEN_INK.set(Some(ink));
    marker::recolour();
    ink
}

/// The pen's colour has changed.
pub fn forget_pen_ink() {
    PEN_INK.set(None);
}

/// The pen's ink once it has drawn, unless that would not show.
pub fn turtle_ink() -> u8 {
    match PEN_INK.get() {
        Some(ink) if palette::colour_of(ink) != palette::colour_of(canvas::paper()) => ink,
        _ => !canvas::paper(),
    }
}

pub fn set_background(colour: Value) {
    palette::set_with_partner(PAPER, board_colour(colour));
    marker::recolour();
}

/// Colours the text, and gives it a paper of its own.
pub fn set_text_colours(ink: Value, paper: Value) {
    let (ink, paper) = (board_colour(ink), board_colour(paper));
    palette::set(TEXT, ink);
    palette::set(BEHIND_TEXT, paper);
}
