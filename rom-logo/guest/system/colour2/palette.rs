//! The palette, whose 256 inks are given to colours on demand.
//!
//! An ink's *partner* has all its bits turned over. While there is room, a colour's partner is given
//! its inverse, so that the blitter inverts red, green and blue by inverting the ink. Such a partner
//! is still spare, and goes to another colour once no pair is left.
//!
//! Nothing counts who uses an ink. A *census* takes them all back, and keeps those that it then
//! finds in pictures.

use zelva_prelude::{Address, native};

use super::blitter::Raster;
use super::registers::{Page, Register};
use super::runs;
use crate::system::colour::banks::{Bank, Far};
use crate::system::surface::Pixel;

const BANK: Bank = Bank(0x5F);
const COLOURS: Far = BANK.at(0);
/// A byte for each ink, which says how it is used.
const USES: Far = BANK.at(0x300);
const PALETTE_PAGE: Register = Register(0x26);

const SPARE: u8 = 0;
const TAKEN: u8 = 1;
/// It is given out, and never taken back.
const FIXED: u8 = 2;
/// It is never given out.
const RESERVED: u8 = 3;

// The eight pure colours have red, green and blue in bits of their own, so that AND, OR and XOR of
// their inks mix the colours.
/// Black.
pub const BLACK: u8 = 0x00;
/// Pure blue.
pub const BLUE: u8 = 0x03;
/// Pure green.
pub const GREEN: u8 = 0x1C;
/// Pure red.
pub const RED: u8 = 0xE0;
/// Green and blue.
pub const CYAN: u8 = GREEN | BLUE;
/// Red and blue.
pub const MAGENTA: u8 = RED | BLUE;
/// Red and green.
pub const YELLOW: u8 = RED | GREEN;
/// White.
pub const WHITE: u8 = 0xFF;
/// Three quarters of white.
pub const LIGHT_GREY: u8 = 0x04;
/// A quarter of white.
pub const DARK_GREY: u8 = !LIGHT_GREY;
/// Half of white.
pub const GREY: u8 = 0x05;
/// Half of blue.
pub const NAVY: u8 = 0x06;
/// An ink that no picture has, nor its partner. It serves as a sprite's or a panel's clear colour.
pub const CLEAR: u8 = 0x01;
/// The text's ink, for [`set`].
pub const TEXT: u8 = CLEAR;
/// The text's paper, likewise.
pub const BEHIND_TEXT: u8 = !CLEAR;
/// A background whose colour can be changed under a picture, with [`set_with_partner`].
pub const PAPER: u8 = 0x02;

/// How many colours can be given inks, besides the fixed ones.
pub const MOST_COLOURS: u8 = 240;

/// A colour, with each part from 0 to 255.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rgb {
    /// Its red.
    pub red: u8,
    /// Its green.
    pub green: u8,
    /// Its blue.
    pub blue: u8,
}

impl Rgb {
    /// The colour of these parts.
    #[inline]
    pub const fn new(red: u8, green: u8, blue: u8) -> Self {
        Self { red, green, blue }
    }

    /// The colour whose parts are all the same.
    #[inline]
    pub const fn grey(level: u8) -> Self {
        Self::new(level, level, level)
    }

    /// What it lacks of white.
    #[inline]
    pub const fn inverse(self) -> Self {
        Self::new(!self.red, !self.green, !self.blue)
    }

    /// How unlike another it looks. The eye minds green most, and blue least.
    #[inline]
    fn distance(self, other: Self) -> u16 {
        let red = u16::from(self.red.abs_diff(other.red));
        let green = u16::from(self.green.abs_diff(other.green));
        let blue = u16::from(self.blue.abs_diff(other.blue));
        (red + green + green + blue) * 2 + red
    }

    #[inline]
    fn at(entry: Address) -> Self {
        Self::new(entry.peek(), entry.plus(1).peek(), entry.plus(2).peek())
    }
}

/// Shows the palette, with only the fixed inks given out.
pub fn start() {
    PALETTE_PAGE.set_word(Page::of(BANK).0);
    COLOURS.fill(0x400, SPARE);
    let level = |ink: u8, bits: u8| if ink & bits == 0 { 0 } else { 0xFF };
    for index in 0..8u8 {
        let ink = level(index, 4) & RED | level(index, 2) & GREEN | level(index, 1) & BLUE;
        fix(ink, Rgb::new(level(ink, RED), level(ink, GREEN), level(ink, BLUE)));
    }
    fix(LIGHT_GREY, Rgb::grey(192));
    fix(DARK_GREY, Rgb::grey(63));
    fix(GREY, Rgb::grey(128));
    fix(NAVY, Rgb::new(0, 0, 128));
    for ink in [CLEAR, !CLEAR, PAPER, !PAPER] {
        set_use(ink, RESERVED);
    }
    set(BEHIND_TEXT, Rgb::grey(0xFF));
}

fn fix(ink: u8, colour: Rgb) {
    set_with_partner(ink, colour);
    set_use(ink, FIXED);
}

fn use_of(ink: u8) -> u8 {
    USES.plus(ink.into()).peek()
}

fn set_use(ink: u8, usage: u8) {
    USES.plus(ink.into()).poke(usage);
}

fn entry(ink: u8) -> Far {
    COLOURS.plus(u16::from(ink) * 3)
}

/// The colour that an ink shows.
pub fn colour_of(ink: u8) -> Rgb {
    let entry = entry(ink);
    Rgb::new(entry.peek(), entry.plus(1).peek(), entry.plus(2).peek())
}

/// Changes the colour of an ink, wherever it shows.
pub fn set(ink: u8, colour: Rgb) {
    let entry = entry(ink);
    entry.poke(colour.red);
    entry.plus(1).poke(colour.green);
    entry.plus(2).poke(colour.blue);
}

/// The same, and gives the inverse to its partner.
pub fn set_with_partner(ink: u8, colour: Rgb) {
    set(ink, colour);
    set(!ink, colour.inverse());
}

/// An ink that has a colour, or is now given it, or else is nearest to it.
pub fn ink_for(colour: Rgb) -> u8 {
    let Some(ink) = find(colour).or_else(spare_ink) else {
        return nearest(colour);
    };
    if use_of(ink) == SPARE {
        set_use(ink, TAKEN);
        set(ink, colour);
        if use_of(!ink) == SPARE {
            set(!ink, colour.inverse());
        }
    }
    ink
}

/// Whether [`ink_for`] would need no new ink.
pub fn has(colour: Rgb) -> bool {
    find(colour).is_some()
}

#[native]
fn find(colour: Rgb) -> Option<u8> {
    // Most programs use pure colours, whose inks need no search.
    let is_pure = |part: u8| part.wrapping_add(1) < 2;
    if is_pure(colour.red) && is_pure(colour.green) && is_pure(colour.blue) {
        return Some(colour.red & RED | colour.green & GREEN | colour.blue & BLUE);
    }
    let shown = BANK.show();
    let (mut entry, mut found) = (COLOURS.address(), None);
    for ink in 0..=0xFFu8 {
        if entry.peek() == colour.red
            && Rgb::at(entry) == colour
            && USES.address().plus(ink.into()).peek() != RESERVED
        {
            found = Some(ink);
            break;
        }
        entry = entry.plus(3);
    }
    shown.show();
    found
}

#[native]
fn nearest(colour: Rgb) -> u8 {
    let shown = BANK.show();
    let (mut entry, mut nearest, mut least) = (COLOURS.address(), BLACK, u16::MAX);
    for ink in 0..=0xFFu8 {
        let distance = colour.distance(Rgb::at(entry));
        if distance < least && USES.address().plus(ink.into()).peek() != RESERVED {
            (nearest, least) = (ink, distance);
        }
        entry = entry.plus(3);
    }
    shown.show();
    nearest
}

/// A spare ink: one whose partner is spare too, if there is such a pair.
#[native]
fn spare_ink() -> Option<u8> {
    let shown = BANK.show();
    let mut found = None;
    for ink in 0..=0xFFu8 {
        if is_spare(ink) {
            found = Some(ink);
            if is_spare(!ink) {
                break;
            }
        }
    }
    shown.show();
    found
}

/// The palette's bank must be showing.
#[inline]
fn is_spare(ink: u8) -> bool {
    USES.address().plus(ink.into()).peek() == SPARE
}

/// How many more colours can be given an ink.
#[native]
pub fn room() -> u16 {
    let shown = BANK.show();
    let count = (0..=0xFFu8).filter(|ink| is_spare(*ink)).count();
    shown.show();
    count as u16
}

/// How many more can be given one together with their inverses.
#[native]
pub fn spare_pairs() -> u16 {
    let shown = BANK.show();
    let count = (0..0x80u8).filter(|ink| is_spare(*ink) && is_spare(!*ink)).count();
    shown.show();
    count as u16
}

/// Takes back every ink. They keep their colours, so [`keep`] can save those that are in use.
pub fn begin_census() {
    for ink in 0..=0xFFu8 {
        if use_of(ink) == TAKEN {
            set_use(ink, SPARE);
        }
    }
}

/// Keeps an ink from being given to another colour, until the next census.
#[native]
pub fn keep(ink: u8) {
    let usage = USES.plus(ink.into());
    if usage.peek() == SPARE {
        usage.poke(TAKEN);
    }
}

/// Keeps every ink of a picture.
pub fn keep_inks_of(raster: Raster) {
    for y in 0..raster.size.height {
        let mut x = 0;
        while x < raster.size.width {
            let start = raster.place(Pixel { x, y });
            let count = runs::left_in_bank(start).min((raster.size.width - x) as u16);
            keep_inks_from(start, count);
            x += count as i16;
        }
    }
}

#[native]
fn keep_inks_from(mut start: Far, mut count: u16) {
    while count != 0 {
        keep(start.peek());
        let length = runs::length_ahead(start, count);
        start = start.plus(length);
        count -= length;
    }
}
