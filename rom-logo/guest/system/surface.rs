//! What a board offers to draw on. `libraries::drawing` is written against these traits.
//!
//! An *ink* is the value of a pixel: 0 or 1 at a depth of one bit, and up to 255 at eight.

/// No pixel is further from the corner than this, so the length of a line fits 16 bits.
const REACH: i16 = 16000;

/// A pixel, counted from the top left corner. It may lie outside the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pixel {
    /// Rightwards.
    pub x: i16,
    /// Downwards.
    pub y: i16,
}

impl Pixel {
    /// Whether it is too far from the corner to be drawn to.
    #[inline]
    pub fn is_too_far(self) -> bool {
        self.x.wrapping_add(REACH) as u16 > 2 * REACH as u16
            || self.y.wrapping_add(REACH) as u16 > 2 * REACH as u16
    }

    /// Itself, or if it is too far, one at the limit.
    #[inline]
    pub fn within_reach(self) -> Self {
        if self.is_too_far() { self.clamped() } else { self }
    }

    #[inline(never)]
    fn clamped(self) -> Self {
        Self { x: self.x.clamp(-REACH, REACH), y: self.y.clamp(-REACH, REACH) }
    }

    /// The pixel so far to the right of this one, and so far below it.
    pub fn shifted(self, across: i16, down: i16) -> Self {
        Self { x: self.x + across, y: self.y + down }
    }
}

/// A rectangle of pixels, of at most 1024 each way.
pub trait Extent {
    /// Pixels in a row.
    const WIDTH: i16;
    /// Rows of pixels.
    const HEIGHT: i16;
    /// The column that counts as the middle, where there are two.
    const MIDDLE_COLUMN: i16 = (Self::WIDTH - 1) / 2;
}

/// An area that can be drawn on. Every pixel that it is given must lie inside it.
pub trait Surface: Extent + Copy {
    /// What drawing does to a pixel.
    type Brush: Copy;

    /// Draws a line with both its ends. It has the same pixels whichever end comes first.
    fn line(self, from: Pixel, to: Pixel, brush: Self::Brush);

    /// Draws those of eight pixels in a row whose `bits` are set, with bit 7 at `start`.
    fn blit(self, start: Pixel, bits: u8, brush: Self::Brush) {
        for across in 0..8 {
            if bits << across & 0x80 != 0 {
                let pixel = start.shifted(across, 0);
                self.line(pixel, pixel, brush);
            }
        }
    }
}

/// Part of a row, from `left` to just before `right`.
#[derive(Clone, Copy)]
pub struct Run {
    /// The first column.
    pub left: i16,
    /// The column after the last.
    pub right: i16,
    /// The row.
    pub y: i16,
}

/// Some rows, from `first` to just before `end`.
#[derive(Clone, Copy)]
pub struct Rows {
    /// The top one.
    pub first: i16,
    /// The one after the last.
    pub end: i16,
}

/// An area that can be read and written by runs, as a fill needs.
pub trait Runs: Extent + Copy {
    /// The ink of a pixel.
    fn ink_at(self, pixel: Pixel) -> u8;
    /// The first column of the run of one ink that holds `pixel`.
    fn run_start(self, pixel: Pixel) -> i16;
    /// The ink of that run, and the column after its last.
    fn run_ahead(self, pixel: Pixel) -> (u8, i16);
    /// Gives an ink to a run that is not empty.
    fn set_run(self, run: Run, ink: u8);
}

/// Such an area that can be filled with a pattern as well.
pub trait Sheet: Runs {
    /// Where a pattern of 16 by 16 bits is kept.
    type Tile: Copy;

    /// Gives `ink` to the pixels of such a run that copies of `tile` cover, and `paper` to the rest.
    fn tile_run(self, run: Run, tile: Self::Tile, ink: u8, paper: u8);
    /// Copies rows to another sheet.
    fn copy_rows(self, rows: Rows, to: Self);
}

/// Calls `plot` with each pixel of a line, from left to right, by Bresenham's method.
pub fn trace_line(from: Pixel, to: Pixel, plot: impl Fn(Pixel)) {
    let (mut pixel, end) = if to.x < from.x { (to, from) } else { (from, to) };
    let (across, along) = (end.x - pixel.x, (end.y - pixel.y).abs());
    let down = if end.y < pixel.y { -1 } else { 1 };
    let (major, minor) = (across.max(along), across.min(along));
    let mut error = major / 2;
    plot(pixel);
    for _ in 0..major {
        let diagonal = error < minor;
        error = if diagonal { error + major - minor } else { error - minor };
        if diagonal || across >= along {
            pixel.x += 1;
        }
        if diagonal || across < along {
            pixel.y += down;
        }
        plot(pixel);
    }
}
