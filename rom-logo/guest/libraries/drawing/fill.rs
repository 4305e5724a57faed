//! Filling a region: the pixels of one ink that touch each other by their sides.
//!
//! Break ends a fill early, since a fine pattern takes minutes to go round.

use zelva_prelude::Global;

use crate::system::colour::banks::{SPARE, SPARE_BYTES};
use crate::system::colour::keys;
use crate::system::surface::{Pixel, Rows, Run, Runs, Sheet};

const SPAN_BYTES: u16 = 6;

/// How much of the board's spare memory holds spans that are still to be looked at.
static PENDING_BYTES: Global<u16> = Global::new(0);

/// Gives the region around `seed`, as far as it lies in `rows`, the ink that `recolour` makes of its
/// own. False if it was too intricate to finish.
pub fn solid<S: Runs>(sheet: S, seed: Pixel, rows: Rows, recolour: impl Fn(u8) -> u8) -> bool {
    let old = sheet.ink_at(seed);
    let new = recolour(old);
    new == old || flood(sheet, seed, rows, old, new, |_| {})
}

/// Like [`solid`], but only for the pixels that copies of `tile` cover. A pattern leaves some pixels
/// as they were, so a copy of the sheet in `scratch` keeps track of where the fill has been.
pub fn pattern<S: Sheet>(
    sheet: S,
    scratch: S,
    seed: Pixel,
    rows: Rows,
    tile: S::Tile,
    recolour: impl Fn(u8) -> u8,
) -> bool {
    sheet.copy_rows(rows, scratch);
    let old = sheet.ink_at(seed);
    let ink = recolour(old);
    flood(scratch, seed, rows, old, old ^ 1, |run| sheet.tile_run(run, tile, ink, old))
}

/// A run to be looked at, and the way that the fill came to it: 1 is down, and -1 is up.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub left: i16,
    pub right: i16,
    pub y: i16,
    pub heading: i16,
}

impl Span {
    /// Makes those around a seed the only ones that are pending.
    #[inline(always)]
    pub fn begin(seed: Pixel, rows: Rows) {
        PENDING_BYTES.set(0);
        let start = Self { left: seed.x, right: seed.x + 1, y: seed.y - 1, heading: 1 };
        start.follow(rows);
        Self { y: seed.y, heading: -1, ..start }.follow(rows);
    }

    /// Whether a fill should go on: one is pending, and Break has not been pressed.
    #[inline(always)]
    pub fn is_any_due() -> bool {
        PENDING_BYTES.get() != 0 && !keys::break_is_waiting()
    }

    /// Notes where a run that was found in this span leads: on to the next row, and back to the row
    /// that it was reached from only where it sticks out. False if there is no room for the notes.
    #[inline(always)]
    pub fn lead_on(self, left: i16, right: i16, rows: Rows) -> bool {
        let back = Self { left, right, y: self.y, heading: -self.heading };
        Self { left, right, ..self }.follow(rows)
            && (left >= self.left || Self { right: self.left, ..back }.follow(rows))
            && (self.right >= right || Self { left: self.right, ..back }.follow(rows))
    }

    /// Notes the same columns of the next row on its way. False if there is no room for the note.
    pub fn follow(self, rows: Rows) -> bool {
        let (y, used) = (self.y + self.heading, PENDING_BYTES.get());
        if y < rows.first || y >= rows.end {
            return true;
        }
        if used > SPARE_BYTES - SPAN_BYTES {
            return false;
        }
        SPARE.plus(used).poke_word(self.left as u16);
        SPARE.plus(used + 2).poke_word(self.right as u16);
        // No row is negative, so the sign can carry the heading.
        SPARE.plus(used + 4).poke_word(if self.heading < 0 { !y } else { y } as u16);
        PENDING_BYTES.set(used + SPAN_BYTES);
        true
    }

    pub fn take_pending() -> Self {
        let used = PENDING_BYTES.get() - SPAN_BYTES;
        PENDING_BYTES.set(used);
        let place = SPARE.plus(used);
        let row = place.plus(4).peek_word() as i16;
        let (y, heading) = if row < 0 { (!row, -1) } else { (row, 1) };
        Self { left: place.peek_word() as i16, right: place.plus(2).peek_word() as i16, y, heading }
    }
}

/// Turns the region from `old` to `new`, and calls `found` with each of its runs.
fn flood<S: Runs>(
    sheet: S,
    seed: Pixel,
    rows: Rows,
    old: u8,
    new: u8,
    found: impl Fn(Run),
) -> bool {
    Span::begin(seed, rows);
    while Span::is_any_due() {
        let span = Span::take_pending();
        let mut pixel = Pixel { x: span.left, y: span.y };
        while pixel.x < span.right {
            let (ink, right) = sheet.run_ahead(pixel);
            if ink == old {
                // Only the first run can have begun further left.
                let left = if pixel.x == span.left { sheet.run_start(pixel) } else { pixel.x };
                let run = Run { left, right, y: span.y };
                sheet.set_run(run, new);
                found(run);
                if !span.lead_on(left, right, rows) {
                    return false;
                }
            }
            pixel.x = right;
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::colour::banks::Bank;
    use crate::system::colour::bitmap::Bitmap;
    use crate::system::colour::fake::{self, draw, picture};

    const MAZE: [&str; 6] = [
        "11111111111.",
        "1...1.....1.",
        "1.1.1.111.1.",
        "1.1...1.1.1.",
        "1.11111.1.1.",
        "11111111111.",
    ];
    const ROWS: Rows = Rows { first: 0, end: 6 };

    #[test]
    fn a_fill_follows_bends_and_stops_at_lines() {
        fake::run(|| {
            draw(&MAZE);
            assert!(solid(Bitmap::SHOWN, Pixel { x: 5, y: 2 }, ROWS, |_| 2));
            let filled = [
                "11111111111.",
                "12221222221.",
                "12121211121.",
                "1212221.121.",
                "1211111.121.",
                "11111111111.",
            ];
            assert_eq!(picture(12, 6), filled);
        });
    }

    #[test]
    fn a_fill_keeps_to_its_rows() {
        fake::run(|| {
            assert!(solid(Bitmap::SHOWN, Pixel { x: 319, y: 1 }, Rows { first: 1, end: 3 }, |_| 3));
            assert_eq!(picture(2, 4), ["..", "33", "33", ".."]);
        });
    }

    #[test]
    fn a_pattern_is_cut_to_the_region() {
        fake::run(|| {
            draw(&MAZE);
            let tile = Bank(1).at(0);
            tile.fill(32, 0b0101_0101);
            assert!(pattern(
                Bitmap::SHOWN,
                Bitmap::SCRATCH,
                Pixel { x: 1, y: 1 },
                ROWS,
                tile,
                |_| 3
            ));
            assert_eq!(picture(12, 3)[1..], ["13.313.3.31.", "13131311131."]);
        });
    }
}
