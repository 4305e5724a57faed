//! One picture that uses all of drawing, on surfaces of each depth.

use super::packed::{Mix, Packed};
use crate::libraries::drawing::stroke::{self, Nib};
use crate::libraries::drawing::{fill, polygon};
use crate::system::colour::banks::{Bank, Far};
use crate::system::colour::bitmap::{Bitmap, Brush};
use crate::system::surface::{Extent, Pixel, Rows, Sheet, Surface};

/// Where the large pictures start.
pub const PICTURE: Bank = Bank(0x40);
/// Where a patterned fill has its copy of them.
const COPY: Bank = Bank(0x80);
const TILE: Far = Bank(1).at(0);

/// The top left of the box that holds the scene, which ends at the surface's last pixel.
pub fn corner<A: Extent>() -> Pixel {
    Pixel { x: A::WIDTH - 24, y: A::HEIGHT - 12 }
}

/// Draws the scene. `brush` paints `ink`.
pub fn draw<S: Surface, T: Sheet<Tile = Far>>(
    surface: S,
    brush: S::Brush,
    sheet: T,
    scratch: T,
    ink: u8,
) {
    let at = |across, down| corner::<S>().shifted(across, down);
    // Four walls, each far longer than the surface, make three rooms in its corner.
    stroke::thin_line(surface, at(0, 0), at(9000, 0), brush, false);
    stroke::thin_line(surface, at(0, 0), at(0, 9000), brush, false);
    stroke::thin_line(surface, at(17, 0), at(17, 9000), brush, false);
    stroke::thin_line(surface, at(17, 6), at(9000, 6), brush, false);
    stroke::glyph(surface, at(2, 2), 1, brush, |row| if row < 2 { 0xA0 >> row } else { 0 });
    stroke::wide_line(
        surface,
        at(9, 3),
        at(13, 3),
        Nib { width: 3, has_square_ends: true },
        brush,
        false,
    );
    polygon::fill(surface, brush, triangle::<S>);
    let rows = Rows { first: corner::<S>().y, end: S::HEIGHT };
    fill::solid(sheet, at(20, 3), rows, |_| ink);
    TILE.fill(32, 0b0101_0101);
    fill::pattern(sheet, scratch, at(20, 9), rows, TILE, |_| ink);
}

fn triangle<A: Extent>(visit: fn(Pixel, Pixel)) {
    let top = corner::<A>().shifted(8, 6);
    let (left, right) = (top.shifted(-500, 500), top.shifted(500, 500));
    visit(top, left);
    visit(left, right);
    visit(right, top);
}

fn draw_large<const DEPTH: u8>(ink: u8) {
    let picture = Packed::<DEPTH, 1024, 1024>(PICTURE);
    draw(picture, Mix::Paint(ink), picture, Packed(COPY), ink);
}

/// The scene at 1024 by 1024 pixels of one bit.
pub fn one_bit(ink: u8) {
    draw_large::<1>(ink);
}

/// The same with two bits.
pub fn two_bits(ink: u8) {
    draw_large::<2>(ink);
}

/// The same with eight.
pub fn eight_bits(ink: u8) {
    draw_large::<8>(ink);
}

/// A fill of the colour board's own bitmap.
pub fn fill_screen(seed: Pixel, rows: Rows, brush: Brush) -> bool {
    fill::solid(Bitmap::SHOWN, seed, rows, |ink| brush.recolour(ink))
}
