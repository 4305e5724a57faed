//! The page's picture: the rows of the bitmap between the title and the rule.

use zelva_prelude::{Global, native};

use super::banks;
use super::display::{PAGE_ROWS, PAGE_TOP};
use super::faults::Trouble;
use crate::board::banks::Far;
use crate::board::bitmap::{self, Bitmap, Brush, Point, ROW_BYTES};
use crate::board::{INK_COLOURS, screen};
use crate::libraries::drawing::fill;
use crate::libraries::drawing::plane::Plane;
use crate::system::surface::{Extent, Pixel, Rows};

/// Its pixels.
pub struct Page;

impl Extent for Page {
    const WIDTH: i16 = bitmap::WIDTH as i16;
    const HEIGHT: i16 = HEIGHT as i16;
}

/// Its size in memory.
pub const BYTES: u16 = HEIGHT as u16 * ROW_BYTES;
/// The row of the screen on which it starts.
pub const TOP: u8 = PAGE_TOP * 8;

const HEIGHT: u8 = PAGE_ROWS * 8;
const END: u8 = TOP + HEIGHT;
const ROWS: Rows = Rows { first: TOP as i16, end: END as i16 };
/// Its place in the bitmap.
pub const ON_SCREEN: Far = bitmap::row(TOP);
const PUT_AWAY: Far = banks::PICTURE.at(0);

/// The board's colour for each of LogoWriter's backgrounds.
pub static BACKGROUNDS: [u8; 16] = [0, 15, 3, 5, 4, 1, 6, 2, 8, 7, 11, 13, 12, 9, 14, 10];

static BACKGROUND: Global<u8> = Global::new(0);
static IS_BLANK: Global<bool> = Global::new(true);
static IS_COVERED: Global<bool> = Global::new(false);

/// The background, from 0 to 15.
pub fn background() -> u8 {
    BACKGROUND.get()
}

/// Changes the background.
pub fn set_background(number: u8) {
    BACKGROUND.set(number);
    for ink in 0..4 {
        screen::set_colour(ink, colour(ink));
    }
}

/// The board's colour for an ink. One that would vanish into the background is black instead.
pub fn colour(ink: u8) -> u8 {
    let (background, own) = (BACKGROUNDS[usize::from(background())], INK_COLOURS[usize::from(ink)]);
    match ink {
        0 => background,
        _ if own == background => 0,
        _ => own,
    }
}

/// Shows or hides it, with the turtles.
pub fn set_shown(is_shown: bool) {
    screen::show_bitmap_rows(TOP, if is_shown { END } else { TOP });
}

/// Its rows, to be read.
pub fn bytes() -> Far {
    if IS_COVERED.get() { PUT_AWAY } else { ON_SCREEN }
}

/// The rows on the screen, to be written.
pub fn canvas() -> Far {
    mark_drawn();
    ON_SCREEN
}

/// Whether nothing has been drawn since it was last cleared.
pub fn is_blank() -> bool {
    IS_BLANK.get()
}

/// Erases what is on the screen.
pub fn clear() {
    ON_SCREEN.fill(BYTES, 0);
    if !IS_COVERED.get() {
        IS_BLANK.set(true);
    }
}

/// Puts a copy away, so that something else may be drawn until [`uncover`].
pub fn cover() {
    if !IS_COVERED.get() {
        ON_SCREEN.copy_to(PUT_AWAY, BYTES);
        IS_COVERED.set(true);
    }
}

/// Brings back what [`cover`] put away, if anything.
pub fn uncover() {
    if IS_COVERED.get() {
        PUT_AWAY.copy_to(ON_SCREEN, BYTES);
        IS_COVERED.set(false);
    }
}

/// The ink of a pixel.
pub fn ink_at(pixel: Pixel) -> u8 {
    bitmap::pixel(on_screen(pixel))
}

/// Draws a line between two of its pixels.
#[native]
#[inline]
pub fn line(from: Pixel, to: Pixel, brush: Brush) {
    mark_drawn();
    bitmap::line(on_screen(from), on_screen(to), brush);
}

/// Fills the region around a pixel, solid or with copies of a shape.
pub fn fill(seed: Pixel, brush: Brush, shape: Option<Far>) {
    mark_drawn();
    let seed = Pixel { y: seed.y + ROWS.first, ..seed };
    let recolour = |ink| brush.recolour(ink);
    let is_finished = match shape {
        Some(tile) => fill::pattern(Bitmap::SHOWN, Bitmap::SCRATCH, seed, ROWS, tile, recolour),
        None => fill::solid(Bitmap::SHOWN, seed, ROWS, recolour),
    };
    if !is_finished {
        Trouble::CannotFill.raise();
    }
}

/// Draws a shape, centred on a pixel. It wraps at the edges.
pub fn stamp(centre: Pixel, shape: Far, brush: Brush) {
    for half in 0..2 {
        let corner = Pixel { x: centre.x - 8 + half * 8, y: centre.y - 8 };
        imprint(corner, shape.plus(half as u16), 2, brush);
    }
}

/// Draws a character, centred on a pixel. It wraps at the edges.
pub fn letter(centre: Pixel, code: u8, brush: Brush) {
    imprint(Pixel { x: centre.x - 4, y: centre.y - 4 }, screen::glyph(code), 1, brush);
}

/// The pixel in the middle of a cell of the page's text.
pub fn cell_centre(column: u8, row: u8) -> Pixel {
    Pixel { x: i16::from(column) * 8 + 4, y: i16::from(row - PAGE_TOP) * 8 + 4 }
}

/// Draws one column of bytes of a square picture that is `bytes` wide.
fn imprint(corner: Pixel, bits: Far, bytes: u8, brush: Brush) {
    mark_drawn();
    let corner = if Page::contains(corner) { corner } else { Page::wrapped(corner) };
    imprint_rows(on_screen(corner), bits, bytes, brush);
}

#[native]
fn imprint_rows(mut point: Point, mut bits: Far, bytes: u8, brush: Brush) {
    for _ in 0..bytes * 8 {
        let row = bits.peek();
        if row != 0 {
            bitmap::blit(point, row, brush);
        }
        bits = bits.plus(bytes.into());
        point.y = if point.y == END - 1 { TOP } else { point.y + 1 };
    }
}

#[inline]
fn mark_drawn() {
    if !IS_COVERED.get() {
        IS_BLANK.set(false);
    }
}

#[inline]
fn on_screen(pixel: Pixel) -> Point {
    Point { x: pixel.x as u16, y: pixel.y as u8 + TOP }
}
