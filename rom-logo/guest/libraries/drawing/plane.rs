//! The plane around an area, and what becomes of a line that leaves the area.
//!
//! Think of the plane as tiled with copies of the area. A window shows one tile; wrapping shows
//! them all on top of each other.

use zelva_prelude::native;

pub use crate::system::surface::{Extent, Pixel};

/// The geometry that every [`Extent`] has.
pub trait Plane: Extent {
    /// The pixel in its middle.
    const CENTRE: Pixel = Pixel { x: Self::MIDDLE_COLUMN, y: Self::HEIGHT / 2 };

    /// Whether a pixel is inside it.
    #[inline]
    fn contains(pixel: Pixel) -> bool {
        (pixel.x as u16) < Self::WIDTH as u16 && (pixel.y as u16) < Self::HEIGHT as u16
    }

    /// The pixel inside it that this one wraps to.
    #[inline]
    fn wrapped(pixel: Pixel) -> Pixel {
        Pixel { x: wrap(pixel.x, Self::WIDTH), y: wrap(pixel.y, Self::HEIGHT) }
    }

    /// Calls `draw` with the ends of each piece of a line that shows in the area. A line and its
    /// reverse give the same pieces, so that one erases the other.
    fn clip(from: Pixel, to: Pixel, wraps: bool, mut draw: impl FnMut(Pixel, Pixel)) {
        let is_reversed = to.y < from.y || (to.y == from.y && to.x < from.x);
        let (from, to) = if is_reversed { (to, from) } else { (from, to) };
        if Self::contains(from) && Self::contains(to) {
            draw(from, to);
            return;
        }
        let line = Line::new(from, to);
        let mut step = 0;
        while step <= line.steps {
            let start = line.pixel(step);
            let inside = Self::wrapped(start);
            let across = line.steps_inside(inside.x, line.across, Self::WIDTH);
            let down = line.steps_inside(inside.y, line.down, Self::HEIGHT);
            step += (line.steps - step).min(across).min(down);
            if wraps || inside == start {
                draw(inside, Self::wrapped(line.pixel(step)));
            }
            step += 1;
        }
    }
}

impl<A: Extent> Plane for A {}

/// A line seldom goes round more than once, so this is quicker than dividing.
#[native]
fn wrap(mut coordinate: i16, size: i16) -> i16 {
    while coordinate < 0 {
        coordinate += size;
    }
    while coordinate >= size {
        coordinate -= size;
    }
    coordinate
}

/// A line as a number of steps, each one pixel along its longer axis.
struct Line {
    from: Pixel,
    across: i16,
    down: i16,
    steps: i16,
}

impl Line {
    fn new(from: Pixel, to: Pixel) -> Self {
        let (across, down) = (to.x - from.x, to.y - from.y);
        Self { from, across, down, steps: across.abs().max(down) }
    }

    fn pixel(&self, step: i16) -> Pixel {
        Pixel {
            x: self.from.x + self.part(self.across, step),
            y: self.from.y + self.part(self.down, step),
        }
    }

    /// How much of `distance` is covered after `step` steps, to the nearest pixel.
    fn part(&self, distance: i16, step: i16) -> i16 {
        let steps = self.steps.max(1) as u32;
        let part = ((u32::from(distance.unsigned_abs()) * step as u32 + steps / 2) / steps) as i16;
        if distance < 0 { -part } else { part }
    }

    /// How many steps from `coordinate` are sure to stay between 0 and `size`.
    fn steps_inside(&self, coordinate: i16, distance: i16, size: i16) -> i16 {
        let room = if distance < 0 { coordinate } else { size - 1 - coordinate };
        if room >= distance.abs() {
            return self.steps;
        }
        (room as u32 * self.steps as u32 / u32::from(distance.unsigned_abs())) as i16
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Page;

    impl Extent for Page {
        const WIDTH: i16 = 320;
        const HEIGHT: i16 = 152;
    }

    fn pieces(from: (i16, i16), to: (i16, i16), wraps: bool) -> Vec<[i16; 4]> {
        let mut pieces = Vec::new();
        Page::clip(
            Pixel { x: from.0, y: from.1 },
            Pixel { x: to.0, y: to.1 },
            wraps,
            |start, end| {
                assert!(Page::contains(start) && Page::contains(end));
                pieces.push([start.x, start.y, end.x, end.y]);
            },
        );
        pieces
    }

    #[test]
    fn a_window_shows_the_part_inside() {
        assert_eq!(pieces((-10, 5), (9000, 5), false), [[0, 5, Page::WIDTH - 1, 5]]);
        assert_eq!(pieces((10, 10), (-20, -20), false), [[0, 0, 10, 10]]);
        assert!(pieces((-10, 5), (-1, 100), false).is_empty());
    }

    #[test]
    fn a_wrapped_line_goes_on_at_the_opposite_edge() {
        let bottom = Page::HEIGHT - 1;
        assert_eq!(pieces((7, 3), (7, -2), true), [[7, bottom - 1, 7, bottom], [7, 0, 7, 3]]);
    }

    #[test]
    fn the_pieces_of_a_wrapped_line_have_all_its_pixels() {
        for to in [(5000, 37), (-777, 1234), (3, -16000), (-16000, -15999)] {
            let pieces = pieces((0, 0), to, true);
            let length = |[x, y, to_x, to_y]: [i16; 4]| (to_x - x).abs().max(to_y - y) + 1;
            let pixels: i16 = pieces.into_iter().map(length).sum();
            assert_eq!(pixels, to.0.abs().max(to.1.abs()) + 1);
        }
    }
}
