//! Wide lines with round ends.
//!
//! Such a line is convex, so each row of it is one run, and no pixel is drawn twice. The run reaches
//! as far as the furthest of four things: the disc at each end, and the two straight sides.

use zelva_prelude::{Global, native};

use crate::system::colour::banks::Far;
use crate::system::colour2::canvas::SPARE_BANK;
use crate::system::surface::{Pixel, Rows, Surface};

/// The widest line.
pub const WIDEST: i16 = 2000;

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
    /// The rows that it crosses.
    rows: Rows,
    /// Those that it bounds, which go on to meet the discs.
    reach: Rows,
    /// In 65536ths of a pixel: where it crosses its next row, and how far that moves in a row.
    x: i32,
    slope: i32,
}

impl Side {
    const NONE: Self =
        Self { rows: Rows { first: 0, end: 0 }, reach: Rows { first: 0, end: 0 }, x: 0, slope: 0 };

    /// The side that starts at a pixel, with its crossings rounded up. `gap` is the rows between the
    /// discs, and `first` the first row that will be drawn.
    #[native]
    fn from(start: Pixel, down: i16, slope: i32, gap: Rows, first: i16) -> Self {
        let rows = Rows { first: start.y, end: start.y + down };
        let reach = Rows { first: rows.first.min(gap.first), end: rows.end.max(gap.end) };
        // The slope was rounded, which must not lift a crossing that is exactly on a pixel.
        let x = (i32::from(start.x) << 16) + 0xFF00;
        Self { rows, reach, x: x + slope * i32::from((first - start.y).clamp(0, down)), slope }
    }
}

/// The column at which a side bounds row `y`, or else `otherwise`. Rows must be asked for in order.
#[inline(always)]
fn cross(side: &Global<Side>, y: i16, otherwise: i16) -> i16 {
    let now = side.get();
    if y < now.reach.first || y >= now.reach.end {
        return otherwise;
    }
    if y >= now.rows.first && y < now.rows.end {
        side.set(Side { x: now.x + now.slope, ..now });
    }
    (now.x >> 16) as i16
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
    let shown = SPARE_BANK.show();
    let (left, inset) =
        (centre.x - (width >> 1), INSETS.plus(row * 2).address().peek_word() as i16);
    shown.show();
    (left + inset, left + width - 1 - inset)
}

/// How far it is from one side of a line to the other: across, and downwards.
#[native]
fn width_along_axes(mut across: u16, mut down: u16) -> (i16, i16) {
    if across == 0 || down == 0 {
        return if down == 0 { (0, WIDTH.get()) } else { (WIDTH.get(), 0) };
    }
    // A longer line of the same direction has a more exact whole length.
    while across | down < 0x2000 {
        (across, down) = (across << 1, down << 1);
    }
    let square = u32::from(across) * u32::from(across) + u32::from(down) * u32::from(down);
    // The guess is within 7%, and two of Newton's steps make it exact.
    let mut length = across.max(down) + (across.min(down) >> 3) * 3;
    for _ in 0..2 {
        length = length.midpoint((square / u32::from(length)) as u16);
    }
    let part =
        |side: u16| (u32::from(WIDTH.get() as u16) * u32::from(side) / u32::from(length)) as i16;
    (part(down), part(across))
}

/// The sides start on whole pixels, and the right one is rounded outwards, as MSWLogo's pictures have
/// them. `first` is the first row that will be drawn.
#[native]
fn prepare_sides(top: Pixel, bottom: Pixel, first: i16) {
    let (across, down, width) = (bottom.x - top.x, bottom.y - top.y, WIDTH.get());
    let ((aside, above), lean) =
        (width_along_axes(across.unsigned_abs(), down as u16), across.signum());
    let (left, right) = if across == 0 {
        (top.shifted(-(width / 2), 0), top.shifted((width - 1) / 2, 0))
    } else {
        let left = top.shifted(-((aside + 1) / 2), (above + 1) / 2 * lean);
        (left, top.shifted(aside / 2, -(above / 2 + 1) * lean))
    };
    let slope = (i32::from(across) << 16) / i32::from(down.max(1));
    let gap = Rows { first: top.y + (width + 1) / 2, end: bottom.y - width / 2 };
    LEFT.set(Side::from(left, down, slope, gap, first));
    RIGHT.set(Side::from(right, down, slope, gap, first));
}

/// Draws what shows of a line, whose width is from 2 to [`WIDEST`]. If it `is_joined` to a line
/// before it, the disc at `from` is left out, which saves most of the time of a wide curve.
#[native]
pub fn line<S: Surface>(
    surface: S,
    (from, to): (Pixel, Pixel),
    width: i16,
    is_joined: bool,
    brush: S::Brush,
) {
    let (top, bottom) = if from.y <= to.y { (from, to) } else { (to, from) };
    prepare_disc(width);
    let first = (top.y - (width >> 1)).max(0);
    prepare_sides(top, bottom, first);
    for y in first..(bottom.y - (width >> 1) + width).min(S::HEIGHT) {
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
    let left = start.0.min(end.0).min(cross(&LEFT, y, i16::MAX));
    let right = start.1.max(end.1).max(cross(&RIGHT, y, i16::MIN));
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
