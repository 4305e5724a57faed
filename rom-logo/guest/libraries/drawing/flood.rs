//! Filling a region however intricate it is, on a sheet that has two inks to spare.
//!
//! It works as [`super::fill`] does. When there is no room to note where a run leads, the run itself
//! is painted with a spare ink, and a search of the sheet takes it up later.

use zelva_prelude::{Global, native};

use super::fill::Span;
use crate::system::surface::{Pixel, Rows, Run, Runs};

/// Two inks that the sheet never has.
#[derive(Clone, Copy)]
pub struct Marks {
    /// For a run whose neighbours are still to be looked at.
    pub pending: u8,
    /// For a run that is done, where its new ink would not tell.
    pub visited: u8,
}

/// A run of fewer pixels is looked at one by one.
const SHORT_RUN: i16 = 8;
const NO_ROWS: Rows = Rows { first: i16::MAX, end: 0 };

/// The rows that have pending runs.
static OVERFLOWED: Global<Rows> = Global::new(NO_ROWS);
/// The rows that the fill has reached.
static REACHED: Global<Rows> = Global::new(NO_ROWS);

/// What a fill spreads over.
#[derive(Clone, Copy)]
enum Region {
    Of(u8),
    AllBut(u8, Marks),
}

impl Region {
    #[native]
    fn has(self, ink: u8) -> bool {
        match self {
            Self::Of(old) => ink == old,
            Self::AllBut(border, marks) => {
                ink != border && ink != marks.pending && ink != marks.visited
            }
        }
    }
}

/// Gives `ink` to the pixels of one ink around `seed`.
pub fn surface<S: Runs>(sheet: S, seed: Pixel, ink: u8, marks: Marks) {
    let old = sheet.ink_at(seed);
    if old != ink {
        flood(sheet, seed, Region::Of(old), ink, marks.pending);
    }
}

/// Gives `ink` to all around `seed`, as far as the pixels of `border`.
pub fn up_to<S: Runs>(sheet: S, seed: Pixel, border: u8, ink: u8, marks: Marks) {
    if sheet.ink_at(seed) != border {
        flood(sheet, seed, Region::AllBut(border, marks), marks.visited, marks.pending);
        for_each_run_of(sheet, REACHED.get(), marks.visited, |run| sheet.set_run(run, ink));
    }
}

fn flood<S: Runs>(sheet: S, seed: Pixel, region: Region, ink: u8, pending: u8) {
    let rows = Rows { first: 0, end: S::HEIGHT };
    REACHED.set(NO_ROWS);
    OVERFLOWED.set(NO_ROWS);
    Span::begin(seed, rows);
    spread(sheet, region, ink, pending);
    while OVERFLOWED.get().end != 0 {
        let overflowed = OVERFLOWED.get();
        OVERFLOWED.set(NO_ROWS);
        for_each_run_of(sheet, overflowed, pending, |run| {
            sheet.set_run(run, ink);
            for heading in [-1, 1] {
                Span { left: run.left, right: run.right, y: run.y, heading }.follow(rows);
            }
            spread(sheet, region, ink, pending);
        });
    }
}

/// Looks at spans until none is left.
fn spread<S: Runs>(sheet: S, region: Region, ink: u8, pending: u8) {
    while Span::is_any_due() {
        let span = Span::take_pending();
        let mut x = span.left;
        while x < span.right {
            x = next_in_region(sheet, region, Run { left: x, right: span.right, y: span.y });
            if x < span.right {
                let run = widened(sheet, region, Run { left: x, right: x, y: span.y });
                let is_noted = span.lead_on(run.left, run.right, Rows { first: 0, end: S::HEIGHT });
                sheet.set_run(run, if is_noted { ink } else { pending });
                include(&REACHED, run.y);
                if !is_noted {
                    include(&OVERFLOWED, run.y);
                }
                x = run.right;
            }
        }
    }
}

#[native]
fn include(rows: &Global<Rows>, y: i16) {
    rows.set(Rows { first: rows.get().first.min(y), end: rows.get().end.max(y + 1) });
}

/// The first column of a run that is in the region, or else one beyond the run.
#[native]
fn next_in_region<S: Runs>(sheet: S, region: Region, run: Run) -> i16 {
    let mut pixel = Pixel { x: run.left, y: run.y };
    while pixel.x < run.right && !region.has(sheet.ink_at(pixel)) {
        // A wall may go on far beyond the run.
        pixel.x =
            if run.right - pixel.x < SHORT_RUN { pixel.x + 1 } else { sheet.run_ahead(pixel).1 };
    }
    pixel.x
}

/// A run with all of the region that adjoins it in its row.
#[native]
fn widened<S: Runs>(sheet: S, region: Region, mut run: Run) -> Run {
    while run.left > 0 && region.has(sheet.ink_at(Pixel { x: run.left - 1, y: run.y })) {
        run.left = sheet.run_start(Pixel { x: run.left - 1, y: run.y });
    }
    while run.right < S::WIDTH && region.has(sheet.ink_at(Pixel { x: run.right, y: run.y })) {
        run.right = sheet.run_ahead(Pixel { x: run.right, y: run.y }).1;
    }
    run
}

fn for_each_run_of<S: Runs>(sheet: S, rows: Rows, ink: u8, visit: impl Fn(Run)) {
    for y in rows.first..rows.end {
        let mut run = next_run_of(sheet, ink, Pixel { x: 0, y });
        while run.left < S::WIDTH {
            visit(run);
            run = next_run_of(sheet, ink, Pixel { x: run.right, y });
        }
    }
}

/// The first run of an ink in a row, from a pixel on. If there is none, it starts beyond the sheet.
#[native]
fn next_run_of<S: Runs>(sheet: S, ink: u8, mut pixel: Pixel) -> Run {
    while pixel.x < S::WIDTH {
        let (found, right) = sheet.run_ahead(pixel);
        if found == ink {
            return Run { left: pixel.x, right, y: pixel.y };
        }
        pixel.x = right;
    }
    Run { left: pixel.x, right: pixel.x, y: pixel.y }
}
