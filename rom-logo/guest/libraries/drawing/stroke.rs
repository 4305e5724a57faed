//! Lines and letters, which may lie partly or wholly outside the surface.

use super::plane::Plane;
use crate::system::surface::{Pixel, Surface};

/// The pixels of a glyph, each way.
pub const GLYPH_SIZE: i16 = 8;

/// How a wide line is drawn.
#[derive(Clone, Copy)]
pub struct Nib {
    /// Its width in pixels, from 1.
    pub width: i16,
    /// Whether each end gets a square. The squares overlap the line, which a reversing brush shows.
    pub has_square_ends: bool,
}

/// Draws what shows of a line of one pixel. If it `wraps`, it goes on at the opposite edge.
pub fn thin_line<S: Surface>(surface: S, from: Pixel, to: Pixel, brush: S::Brush, wraps: bool) {
    S::clip(from, to, wraps, |start, end| surface.line(start, end, brush));
}

/// Draws a wide line, as thin lines side by side.
pub fn wide_line<S: Surface>(
    surface: S,
    from: Pixel,
    to: Pixel,
    nib: Nib,
    brush: S::Brush,
    wraps: bool,
) {
    let is_steep = (to.x - from.x).abs() < (to.y - from.y).abs();
    let (first, last) = (-(nib.width >> 1), (nib.width - 1) >> 1);
    for offset in first..last + 1 {
        let (across, down) = if is_steep { (offset, 0) } else { (0, offset) };
        thin_line(surface, from.shifted(across, down), to.shifted(across, down), brush, wraps);
        if nib.has_square_ends {
            for end in [from, to] {
                let (left, right) = (end.shifted(first, offset), end.shifted(last, offset));
                thin_line(surface, left, right, brush, wraps);
            }
        }
    }
}

/// Draws a glyph from its top left corner, with `scale` pixels to each of its own. `row` gives the
/// bits of each of its rows, the leftmost in bit 7.
pub fn glyph<S: Surface>(
    surface: S,
    corner: Pixel,
    scale: i16,
    brush: S::Brush,
    row: impl Fn(u16) -> u8,
) {
    for down in 0..GLYPH_SIZE * scale {
        let start = corner.shifted(0, down);
        let bits = row(down as u16 / scale as u16);
        if scale == 1 && S::contains(start) && S::contains(start.shifted(GLYPH_SIZE - 1, 0)) {
            surface.blit(start, bits, brush);
            continue;
        }
        for column in 0..GLYPH_SIZE {
            if bits << column & 0x80 != 0 {
                let left = start.shifted(column * scale, 0);
                thin_line(surface, left, left.shifted(scale - 1, 0), brush, false);
            }
        }
    }
}
