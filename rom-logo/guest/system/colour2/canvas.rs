//! The canvas: the Logos' picture of 1000 by 1000 pixels, and the part of it that is drawn on.

use zelva_prelude::{Global, native};

use super::blitter::{self, Mix, Raster, Size};
use super::registers::{Page, Register, put_word};
use super::{palette, runs};
use crate::system::colour::banks::{Bank, Far};
use crate::system::surface::{Extent, Pixel, Run, Runs, Surface};

/// Pixels each way.
pub const SIDE: i16 = 1000;
/// The pixel on which a turtle starts.
pub const HOME: Pixel = Pixel { x: SIDE / 2, y: SIDE / 2 };
/// Its pixels.
pub const RASTER: Raster =
    Raster { page: Page::of(FIRST_BANK), pitch: PITCH, size: Size { width: SIDE, height: SIDE } };
/// The last of the bitmap's banks, which the canvas does not reach.
pub const SPARE_BANK: Bank = Bank(0x9F);

const FIRST_BANK: Bank = Bank(0x60);
/// A power of two, so that no row passes the end of a bank.
const PITCH: u16 = 1024;
const ROWS_IN_BANK: u16 = Bank::SIZE / PITCH;

const DEPTH: Register = Register(0x21);
const BITMAP: Register = Register(0x28);
const PAPER_INK: Register = Register(0x37);

static DRAWN: Global<Bounds> = Global::new(Bounds::EMPTY);
static HAS_GROWN: Global<bool> = Global::new(false);

/// A rectangle of pixels, from its first column and row to just before its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// The first column.
    pub left: i16,
    /// The first row.
    pub top: i16,
    /// The column after the last.
    pub right: i16,
    /// The row after the last.
    pub bottom: i16,
}

impl Bounds {
    /// No pixels. It adds nothing to a [`Self::union`].
    pub const EMPTY: Self = Self { left: SIDE, top: SIDE, right: 0, bottom: 0 };

    /// The rectangle of a size, from its top left corner.
    pub fn of(corner: Pixel, size: Size) -> Self {
        let right = corner.x.saturating_add(size.width);
        Self { left: corner.x, top: corner.y, right, bottom: corner.y.saturating_add(size.height) }
    }

    /// Whether it has no pixels.
    pub fn is_empty(self) -> bool {
        self.right <= self.left || self.bottom <= self.top
    }

    /// Its top left corner.
    pub fn corner(self) -> Pixel {
        Pixel { x: self.left, y: self.top }
    }

    /// Its size, if it is not empty.
    pub fn size(self) -> Size {
        Size { width: self.right - self.left, height: self.bottom - self.top }
    }

    /// The least rectangle that holds it and another.
    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// The part of it that is on the canvas.
    pub fn on_canvas(self) -> Self {
        let part = Self {
            left: self.left.max(0),
            top: self.top.max(0),
            right: self.right.min(SIDE),
            bottom: self.bottom.min(SIDE),
        };
        if part.is_empty() { Self::EMPTY } else { part }
    }
}

/// Makes the canvas the board's bitmap, and white.
pub fn start() {
    DEPTH.set(8);
    BITMAP.set_word(RASTER.page.0);
    put_word(PITCH);
    put_word(SIDE as u16);
    put_word(SIDE as u16);
    cover(palette::WHITE);
}

/// The ink of the background.
#[native]
pub fn paper() -> u8 {
    PAPER_INK.get()
}

/// Makes the canvas the blitter's target.
#[native]
pub fn select() {
    blitter::draw_on(RASTER);
}

/// Whether a pixel is on the canvas.
#[inline]
pub fn contains(pixel: Pixel) -> bool {
    (pixel.x as u16) < SIDE as u16 && (pixel.y as u16) < SIDE as u16
}

/// The byte of a pixel that is on the canvas. The rest of its row follows in the same bank.
#[native]
pub fn place(pixel: Pixel) -> Far {
    let bank = Bank(FIRST_BANK.0 + (pixel.y as u16 / ROWS_IN_BANK) as u8);
    bank.at(pixel.y as u16 % ROWS_IN_BANK * PITCH + pixel.x as u16)
}

/// The ink of a pixel. Beyond the canvas there is only background.
pub fn ink_at(pixel: Pixel) -> u8 {
    if contains(pixel) { place(pixel).peek() } else { paper() }
}

/// All that may have been drawn on since the canvas was last cleared.
pub fn drawn() -> Bounds {
    DRAWN.get()
}

/// Whoever draws on the canvas must say where, or it will not be cleared.
pub fn note_drawn(corner: Pixel, size: Size) {
    DRAWN.set(drawn().union(Bounds::of(corner, size).on_canvas()));
    HAS_GROWN.set(true);
}

/// Whether [`drawn`] may have grown since this was last asked.
#[inline]
pub fn has_grown() -> bool {
    let has_grown = HAS_GROWN.get();
    HAS_GROWN.set(false);
    has_grown
}

/// The same for one pixel, and quickly if there is nothing new.
#[native]
pub fn note_pixel(pixel: Pixel) {
    let drawn = DRAWN.get();
    if pixel.x < drawn.left
        || pixel.x >= drawn.right
        || pixel.y < drawn.top
        || pixel.y >= drawn.bottom
    {
        note_drawn(pixel, Size { width: 1, height: 1 });
    }
}

#[inline(never)]
fn note_line(from: Pixel, to: Pixel) {
    let size = Size { width: (to.x - from.x).abs() + 1, height: (to.y - from.y).abs() + 1 };
    note_drawn(Pixel { x: from.x.min(to.x), y: from.y.min(to.y) }, size);
}

/// Gives an ink to what the canvas has of a rectangle.
pub fn fill(corner: Pixel, size: Size, ink: u8) {
    select();
    blitter::set_brush(ink, Mix::REPLACE);
    blitter::fill(corner, size);
    note_drawn(corner, size);
}

/// Leaves only background.
pub fn clear() {
    if !drawn().is_empty() {
        fill(drawn().corner(), drawn().size(), paper());
    }
    DRAWN.set(Bounds::EMPTY);
}

/// Leaves only background, of a new ink.
pub fn cover(ink: u8) {
    if ink != paper() {
        PAPER_INK.set(ink);
        note_drawn(Pixel { x: 0, y: 0 }, RASTER.size);
    }
    clear();
}

/// Narrows what counts as drawn on to what is not background.
pub fn trim() {
    let before = drawn();
    DRAWN.set(Bounds::EMPTY);
    for y in before.top..before.bottom {
        let (first, last) = (Pixel { x: 0, y }, Pixel { x: SIDE - 1, y });
        let (ink, end) = Canvas.run_ahead(first);
        let left = if ink == paper() { end } else { 0 };
        let right = if ink_at(last) == paper() { Canvas.run_start(last) } else { SIDE };
        note_drawn(Pixel { x: left, y }, Size { width: right - left, height: 1 });
    }
}

/// Tells the palette's census of the canvas's inks.
pub fn keep_inks() {
    palette::keep(paper());
    let drawn = drawn();
    if !drawn.is_empty() {
        let page = RASTER.page.plus(drawn.top as u16 * (PITCH / 256));
        let size = Size { width: drawn.right, height: drawn.size().height };
        palette::keep_inks_of(Raster { page, pitch: PITCH, size });
    }
}

/// What drawing does to a pixel.
#[derive(Clone, Copy)]
pub struct Brush {
    ink: u8,
    mix: Mix,
}

impl Brush {
    /// Inverts red, green and blue, so that drawing twice leaves no trace.
    pub const INVERT: Self = Self { ink: 0, mix: Mix::INVERT };

    /// Sets pixels to `ink`.
    #[inline]
    pub const fn paint(ink: u8) -> Self {
        Self { ink, mix: Mix::REPLACE }
    }

    /// What it makes of an ink.
    pub fn recolour(self, ink: u8) -> u8 {
        if self.mix == Mix::INVERT { !ink } else { self.ink }
    }

    /// Gives it to the blitter.
    #[inline]
    pub fn take_up(self) {
        blitter::set_brush(self.ink, self.mix);
    }
}

/// The canvas, for `libraries::drawing`. For lines it must be the blitter's target.
#[derive(Clone, Copy)]
pub struct Canvas;

impl Canvas {
    /// Makes it the blitter's target.
    #[inline]
    pub fn selected() -> Self {
        select();
        Self
    }

    /// Draws a line without the pixel at `to`. The ends may be off the canvas.
    #[native]
    pub fn open_line(self, from: Pixel, to: Pixel, brush: Brush) {
        brush.take_up();
        blitter::open_line(from, to);
        if contains(from) && contains(to) {
            note_pixel(from);
            note_pixel(to);
        } else {
            note_line(from, to);
        }
    }
}

impl Extent for Canvas {
    const WIDTH: i16 = SIDE;
    const HEIGHT: i16 = SIDE;
    const MIDDLE_COLUMN: i16 = HOME.x;
}

impl Surface for Canvas {
    type Brush = Brush;

    #[native]
    fn line(self, from: Pixel, to: Pixel, brush: Brush) {
        brush.take_up();
        // The blitter fills a row eight times as fast as it draws a line.
        if from.y == to.y && from.x <= to.x {
            blitter::fill(from, Size { width: to.x - from.x + 1, height: 1 });
        } else {
            blitter::line(from, to);
        }
        note_pixel(from);
        note_pixel(to);
    }
}

impl Runs for Canvas {
    #[native]
    fn ink_at(self, pixel: Pixel) -> u8 {
        place(pixel).peek()
    }

    #[native]
    fn run_start(self, pixel: Pixel) -> i16 {
        pixel.x + 1 - runs::length_behind(place(pixel), pixel.x as u16 + 1) as i16
    }

    #[native]
    fn run_ahead(self, pixel: Pixel) -> (u8, i16) {
        let start = place(pixel);
        (start.peek(), pixel.x + runs::length_ahead(start, (SIDE - pixel.x) as u16) as i16)
    }

    #[native]
    fn set_run(self, run: Run, ink: u8) {
        // With the accelerator on, the processor does this sooner than the blitter.
        let first = Pixel { x: run.left, y: run.y };
        place(first).fill((run.right - run.left) as u16, ink);
        note_pixel(first);
        note_pixel(Pixel { x: run.right - 1, y: run.y });
    }
}
