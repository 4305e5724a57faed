//! Wide lines with round ends.
//!
//! Such a line is convex, so each row of it is one run, and no pixel is drawn twice. The run reaches
//! as far as the furthest of four things: the disc at each end, and the two straight sides.

use zelva_prelude::{Global, native};

use crate::system::colour::banks::Far;
use crate::system::colour2::canvas::SPARE_BANK;
use crate::system::surface::{Pixel, Surface};

/// The widest line.
pub const WIDEST: i16 = 2000;
/// How much further than half its width a slanting line reaches, in 256ths of a pixel. Without it
/// the line looks thinner than a level one.
const SLANT_ALLOWANCE: i32 = 77;

/// A word for each row of the disc: how many pixels of its square it lacks at either side.
const INSETS: Far = SPARE_BANK.at(0);
/// The width that the insets are for.
static WIDTH: Global<i16> = Global::new(0);
/// The line's left side, and its right.
static LEFT: Global<Side> = Global::new(Side::NONE);
static RIGHT: Global<Side> = Global::new(Side::NONE);

/// A straight side of the line.
#[derive(Clone, Copy)]
struct Side {
    first_row: i16,
    rows: u16,
    /// In 65536ths of a pixel: where it crosses its next row, and how far that moves in a row.
    x: i32,
    slope: i32,
}

impl Side {
    const NONE: Self = Self { first_row: 0, rows: 0, x: 0, slope: 0 };

    /// The side that starts at a point given in 256ths of a pixel, without the rows above the surface.
    fn from(x: i32, y: i32, rows: i16, slope: i32) -> Self {
        let first_row = ((y + 0xFF) >> 8) as i16;
        let hidden = (-first_row).clamp(0, rows);
        let x = (x << 8) + (slope >> 8) * (-y & 0xFF) + slope * i32::from(hidden);
        Self { first_row: first_row + hidden, rows: (rows - hidden) as u16, x, slope }
    }
}

/// The column at which a side crosses row `y`, if it does. Rows must be asked for in order.
#[native]
fn cross(side: &Global<Side>, y: i16) -> Option<i16> {
    let now = side.get();
    if y.wrapping_sub(now.first_row) as u16 >= now.rows {
        return None;
    }
    side.set(Side { x: now.x + now.slope, ..now });
    Some((now.x >> 16) as i16)
}

fn prepare_disc(width: i16) {
    if width == WIDTH.get() {
        return;
    }
    WIDTH.set(width);
    // In half pixels, which suits an even width as well as an odd one.
    let square = |halves: i16| i32::from(halves) * i32::from(halves);
    let limit = (square(width) - 5).max(2);
    let mut inset = 0;
    for row in width / 2..width {
        while square(width - 1 - 2 * inset) + square(2 * row + 1 - width) > limit {
            inset += 1;
        }
        for row in [row, width - 1 - row] {
            INSETS.plus(row as u16 * 2).poke_word(inset as u16);
        }
    }
}

/// The first and last columns that the disc at `centre` has in row `y`. If it has none, the first is
/// beyond the last.
#[native]
fn disc_row(centre: Pixel, y: i16) -> (i16, i16) {
    let width = WIDTH.get();
    let row = (y - centre.y + (width >> 1)) as u16;
    if row >= width as u16 {
        return (i16::MAX, i16::MIN);
    }
    let (left, inset) = (centre.x - (width >> 1), INSETS.plus(row * 2).peek_word() as i16);
    (left + inset, left + width - 1 - inset)
}

fn prepare_sides(top: Pixel, bottom: Pixel) {
    let (across, down, width) = (bottom.x - top.x, bottom.y - top.y, WIDTH.get());
    if down == 0 {
        LEFT.set(Side::NONE);
        return RIGHT.set(Side::NONE);
    }
    let (mut long_across, mut long_down) = (i32::from(across), i32::from(down));
    // A longer line of the same direction has a more exact whole length.
    while long_across.abs() + long_down < 0x200 {
        (long_across, long_down) = (long_across << 2, long_down << 2);
    }
    let length = ((long_across * long_across + long_down * long_down) as u32).isqrt() as i32;
    let reach = i32::from(width) * 0x80 + if across == 0 { 0 } else { SLANT_ALLOWANCE };
    let aside = (reach * ((long_down << 10) / length)) >> 10;
    let above = (reach * ((long_across << 10) / length)) >> 10;
    // The middle of an even width lies between pixels.
    let off_centre = if width & 1 == 0 { 0x80 } else { 0 };
    let (x, y) = ((i32::from(top.x) << 8) - off_centre, (i32::from(top.y) << 8) - off_centre);
    let slope = (i32::from(across) << 16) / i32::from(down);
    LEFT.set(Side::from(x - aside + 0xFF, y + above, down, slope));
    RIGHT.set(Side::from(x + aside, y - above, down, slope));
}

/// Draws what shows of a line, whose width is from 2 to [`WIDEST`]. If it `is_joined` to a line
/// before it, the disc at `from` is left out, which saves most of the time of a wide curve.
pub fn line<S: Surface>(
    surface: S,
    (from, to): (Pixel, Pixel),
    width: i16,
    is_joined: bool,
    brush: S::Brush,
) {
    let (top, bottom) = if from.y <= to.y { (from, to) } else { (to, from) };
    prepare_disc(width);
    prepare_sides(top, bottom);
    // A slanting side may start a row above the disc.
    let first = top.y - (width >> 1);
    if first > 0 {
        cross(&LEFT, first - 1);
        cross(&RIGHT, first - 1);
    }
    for y in first.max(0)..(bottom.y - (width >> 1) + width).min(S::HEIGHT) {
        draw_row(surface, (from, to), y, is_joined, brush);
    }
}

#[native]
fn draw_row<S: Surface>(
    surface: S,
    ends: (Pixel, Pixel),
    y: i16,
    is_joined: bool,
    brush: S::Brush,
) {
    let (start, end) = (disc_row(ends.0, y), disc_row(ends.1, y));
    let left = start.0.min(end.0).min(cross(&LEFT, y).unwrap_or(i16::MAX));
    let right = start.1.max(end.1).max(cross(&RIGHT, y).unwrap_or(i16::MIN));
    if is_joined && start.0 <= start.1 {
        draw_run(surface, left, start.0 - 1, y, brush);
        draw_run(surface, start.1 + 1, right, y, brush);
    } else {
        draw_run(surface, left, right, y, brush);
    }
}

#[native]
fn draw_run<S: Surface>(surface: S, first: i16, last: i16, y: i16, brush: S::Brush) {
    let (first, last) = (first.max(0), last.min(S::WIDTH - 1));
    if first <= last {
        surface.line(Pixel { x: first, y }, Pixel { x: last, y }, brush);
    }
}
