//! Paints facets so that the nearer hide the farther, even where they pass through one another.
//!
//! The canvas is painted a band of rows at a time. Each pixel of the band has four bytes in the pool:
//! the ink of the nearest facet so far, and above it that facet's nearness.

use zelva_prelude::{Address, Buffer, Global, assembly, banked, native};

use super::facets::{FINE_BITS, SURFACE_WORDS, Scene, anchor, pixel_from, take_corner};
use super::scroll::{self, Cursor};
use crate::kernel::patience;
use crate::system::colour::banks::Bank;
use crate::system::colour2::canvas::{self, Bounds};
use crate::system::colour2::pool;
use crate::system::colour2::registers::Page;
use crate::system::surface::Pixel;

const MOST_ROWS: u16 = 64;
const PIXEL_BYTES: u16 = 4;
/// A row starts at a multiple of this, so that it lies in one bank.
const ROW_PAGES: u16 = 16;
/// The nearest corner's nearness is scaled to so many bits.
const NEARNESS_BITS: i16 = 29;
/// A facet must be so much nearer to hide an earlier one. It is more than the errors of rounding, so
/// of two polygons in one plane the first shows, as in MSWLogo.
const MARGIN: u16 = 0x1000;

/// What was taken from the pool for the band.
static TAKEN: Global<Option<Page>> = Global::new(None);
/// For each row of the band, a facet's first column and the column after its last.
#[banked]
static SPANS: Buffer<(i16, i16), { MOST_ROWS as usize }> = Buffer::filled((0, 0));

// What [`paint_run`] has no registers for. They are resident, since it runs while the band's bank shows.
static RUN_INK: Global<u8> = Global::new(0);
static RUN_SLOPE: Global<i32> = Global::new(0);
/// The second byte of the pixel after the run.
static RUN_END: Global<Address> = Global::new(Address(0));

/// Gives back the room that [`paint`] took.
pub fn release() {
    if let Some(pages) = TAKEN.get() {
        pool::give_back(pages);
    }
    TAKEN.set(None);
}

/// Makes the scene all that the canvas has.
pub fn paint(scene: &Scene) {
    let (page, rows) = take_band();
    if scene.bounds.is_empty() {
        return canvas::clear();
    }
    clear_around(scene.bounds);
    canvas::note_drawn(scene.bounds.corner(), scene.bounds.size());
    let mut band = Band { page, bounds: Bounds { bottom: scene.bounds.top, ..scene.bounds } };
    while band.bounds.bottom < scene.bounds.bottom {
        band.bounds.top = band.bounds.bottom;
        band.bounds.bottom = scene.bounds.bottom.min(band.bounds.top + rows);
        band.clear();
        band.paint_all(scene);
        band.show();
    }
}

/// What is inside stays until its band is ready, so that a moving solid does not flicker.
fn clear_around(inside: Bounds) {
    let drawn = canvas::drawn();
    let above = Bounds { bottom: inside.top, ..drawn };
    let below = Bounds { top: inside.bottom, ..drawn };
    let left = Bounds { left: drawn.left, right: inside.left, ..inside };
    let right = Bounds { left: inside.right, right: drawn.right, ..inside };
    for strip in [above, below, left, right] {
        if !strip.is_empty() {
            canvas::fill(strip.corner(), strip.size(), canvas::paper());
        }
    }
}

/// As many rows as the pool has room for, and how many that is.
fn take_band() -> (Page, i16) {
    let mut rows = MOST_ROWS;
    while TAKEN.get().is_none() {
        let pages = (rows + 1) * ROW_PAGES;
        TAKEN.set(if rows > 1 { pool::take(pages) } else { Some(scroll::take_pages(pages)) });
        rows /= if TAKEN.get().is_none() { 2 } else { 1 };
    }
    (Page((TAKEN.get().unwrap().0 | (ROW_PAGES - 1)) + 1), rows as i16)
}

struct Band {
    page: Page,
    bounds: Bounds,
}

/// A facet's ink and nearness.
struct Surface {
    ink: u8,
    /// At the canvas's top left corner. It may have wrapped round, and wraps back on the facet.
    nearness: i32,
    by_column: i32,
    by_row: i32,
}

impl Band {
    /// The bank of one of the band's rows, and where its first column is while that bank shows.
    #[native]
    fn row(&self, y: i16) -> (Bank, u16) {
        let page = self.page.0 + (y - self.bounds.top) as u16 * ROW_PAGES;
        (Bank((page / Page::IN_BANK) as u8), page % Page::IN_BANK * 256)
    }

    fn width(&self) -> u16 {
        self.bounds.size().width as u16
    }

    fn clear(&self) {
        for y in self.bounds.top..self.bounds.bottom {
            let (bank, offset) = self.row(y);
            clear_row(bank, bank.at(offset).address(), self.width(), canvas::paper());
        }
    }

    /// Copies its inks to the canvas.
    fn show(&self) {
        for y in self.bounds.top..self.bounds.bottom {
            let (bank, offset) = self.row(y);
            gather_inks(bank, bank.at(offset).address(), self.width());
            bank.at(offset).copy_to(canvas::place(Pixel { x: self.bounds.left, y }), self.width());
        }
    }

    #[native]
    fn paint_all(&self, scene: &Scene) {
        let mut cursor = scene.first;
        for _ in 0..scene.count {
            patience::spend();
            let top = (cursor.take() as i16).max(self.bounds.top);
            let bottom = (cursor.take() as i16).min(self.bounds.bottom);
            let corners = cursor.take();
            if top < bottom {
                self.paint(cursor, corners, top, bottom, NEARNESS_BITS - scene.nearest);
            }
            cursor.skip(SURFACE_WORDS + 2 * corners);
        }
    }

    /// Paints some rows of a facet, whose nearness is to be scaled by two to a power.
    #[inline(never)]
    fn paint(&self, mut cursor: Cursor, corners: u16, top: i16, bottom: i16, power: i16) {
        let ink = cursor.take() as u8;
        let (nearness, by_column) = (cursor.take_brief(), cursor.take_brief());
        let by_row = cursor.take_brief();
        // A facet so steep is seen from its edge.
        if by_column.size().max(by_row.size()).max(nearness.size() - 2) + power >= NEARNESS_BITS {
            return;
        }
        let first = take_corner(&mut cursor);
        trace_outline(&mut cursor, first, corners, top, bottom);
        let (by_column, by_row, anchor) =
            (by_column.scaled(power), by_row.scaled(power), anchor(first));
        let nearness = nearness
            .scaled(power)
            .wrapping_sub(growth(by_column, anchor.x))
            .wrapping_sub(growth(by_row, anchor.y));
        self.paint_spans(&Surface { ink, nearness, by_column, by_row }, top, bottom);
    }

    #[native]
    fn paint_spans(&self, surface: &Surface, top: i16, bottom: i16) {
        let mut of_row = surface.nearness.wrapping_add(growth(surface.by_row, top));
        for y in top..bottom {
            let (left, right) = SPANS.get((y - top) as u16);
            let (left, right) = (left.max(self.bounds.left), right.min(self.bounds.right));
            if left < right {
                let (bank, offset) = self.row(y);
                let start =
                    bank.at(offset + (left - self.bounds.left) as u16 * PIXEL_BYTES).address();
                let nearness = of_row.wrapping_add(growth(surface.by_column, left));
                let shown = bank.show();
                paint_pixels(
                    start,
                    (right - left) as u16,
                    nearness,
                    surface.by_column,
                    surface.ink,
                );
                shown.show();
            }
            of_row = of_row.wrapping_add(surface.by_row);
        }
    }
}

#[native]
#[inline(never)]
fn growth(each: i32, pixels: i16) -> i32 {
    each.wrapping_mul(pixels.into())
}

/// Sets [`SPANS`] for some rows, from a facet's first corner and the others.
#[native]
fn trace_outline(others: &mut Cursor, first: Pixel, corners: u16, top: i16, bottom: i16) {
    for index in 0..bottom - top {
        SPANS.set(index as u16, (i16::MAX, i16::MIN));
    }
    let mut corner = first;
    for left in (0..corners).rev() {
        let next = if left == 0 { first } else { take_corner(others) };
        let (upper, lower) = if corner.y < next.y { (corner, next) } else { (next, corner) };
        trace_side(upper, lower, top, bottom);
        corner = next;
    }
}

/// Widens the spans to a side. Two facets that share a side share no pixel, and leave none out.
#[native]
fn trace_side(upper: Pixel, lower: Pixel, top: i16, bottom: i16) {
    let (first, end) = (pixel_from(upper.y).max(top), pixel_from(lower.y).min(bottom));
    if first >= end {
        return;
    }
    // Both are in 65,536ths of a pixel.
    let slope = (i32::from(lower.x - upper.x) << 16) / i32::from(lower.y - upper.y);
    let at_first = growth(slope, (first << FINE_BITS) - upper.y) >> FINE_BITS;
    let mut x = (i32::from(upper.x) << (16 - FINE_BITS)) + at_first + 0xFFFF;
    for index in (first - top) as u16..(end - top) as u16 {
        let ((left, right), column) = (SPANS.get(index), (x >> 16) as i16);
        SPANS.set(index, (left.min(column), right.max(column)));
        x = x.wrapping_add(slope);
    }
}

/// Gives an ink to those of a row's pixels at which it is nearer than what they have. There is at
/// least one.
#[native]
fn paint_pixels(start: Address, count: u16, nearness: i32, by_column: i32, ink: u8) {
    RUN_INK.set(ink);
    RUN_SLOPE.set(by_column);
    RUN_END.set(Address(start.0.wrapping_add(count * PIXEL_BYTES + 1)));
    paint_run(start.plus(1), nearness);
}

/// Does that from the second byte of the first pixel.
#[assembly(file = "painting.asm", inputs(hl, de, bc))]
fn paint_run(mut place: Address, mut nearness: i32) {
    while place != RUN_END.get() {
        let old = i32::from_le_bytes([0, place.peek(), place.plus(1).peek(), place.plus(2).peek()]);
        if old.wrapping_sub(nearness & !0xFF) < 0 {
            let [_, low, middle, high] = nearness.wrapping_add(MARGIN.into()).to_le_bytes();
            place.minus(1).poke_word(u16::from_le_bytes([RUN_INK.get(), low]));
            place.plus(1).poke_word(u16::from_le_bytes([middle, high]));
        }
        nearness = nearness.wrapping_add(RUN_SLOPE.get());
        place = Address(place.0.wrapping_add(PIXEL_BYTES));
    }
}

/// Leaves only `paper` in a row, as far away as can be.
#[native]
fn clear_row(bank: Bank, mut pixel: Address, count: u16, paper: u8) {
    let shown = bank.show();
    for _ in 0..count {
        pixel.poke_word(paper.into());
        pixel.plus(2).poke_word(0);
        pixel = pixel.plus(PIXEL_BYTES);
    }
    shown.show();
}

/// Packs a row's inks at its start.
#[native]
fn gather_inks(bank: Bank, mut pixel: Address, count: u16) {
    let shown = bank.show();
    for ink in pixel.0..pixel.0 + count {
        Address(ink).poke(pixel.peek());
        pixel = pixel.plus(PIXEL_BYTES);
    }
    shown.show();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_are_painted_as_their_twin_paints_them() {
        const ROW: u16 = 0xB000;
        let mut twins = zelva_twins::Twins::of("msw-en", &["paint_pixels"]);
        twins.poke(ROW, &[0; 400]);
        let runs = [
            (0x00FF_E123, 0x1FF),
            (0x0200_0000, -0x7_0001),
            (0x00FF_E923, 0x1FF),
            (-0x500, 0x40_FFFF),
        ];
        for (ink, (nearness, by_column)) in (1u8..).zip(runs) {
            twins.check("paint_pixels", (ROW, 100u16, nearness, by_column, ink), || {
                paint_pixels(Address(ROW), 100, nearness, by_column, ink);
            });
        }
    }
}
