//! Filling a region however intricate it is, on a sheet that has two inks to spare.
//!
//! It works as [`super::fill`] does. When there is no room to note where a run leads, the run itself
//! is painted with a spare ink, and a search of the sheet takes it up later.

use zelva_prelude::Global;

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

static HAS_OVERFLOWED: Global<bool> = Global::new(false);
/// The rows that the fill has reached.
static REACHED: Global<Rows> = Global::new(Rows { first: 0, end: 0 });

/// What a fill spreads over.
#[derive(Clone, Copy)]
enum Region {
    Of(u8),
    AllBut(u8, Marks),
}

impl Region {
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
        for_each_run_of(sheet, marks.visited, |run| sheet.set_run(run, ink));
    }
}

fn flood<S: Runs>(sheet: S, seed: Pixel, region: Region, ink: u8, pending: u8) {
    let rows = Rows { first: 0, end: S::HEIGHT };
    REACHED.set(Rows { first: seed.y, end: seed.y + 1 });
    HAS_OVERFLOWED.set(false);
    Span::begin(seed, rows);
    spread(sheet, region, ink, pending);
    while HAS_OVERFLOWED.get() {
        HAS_OVERFLOWED.set(false);
        for_each_run_of(sheet, pending, |run| {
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
        let mut pixel = Pixel { x: span.left, y: span.y };
        while pixel.x < span.right {
            let (found, right) = sheet.run_ahead(pixel);
            if !region.has(found) {
                pixel.x = right;
                continue;
            }
            let run = widened(sheet, region, Run { left: pixel.x, right, y: span.y });
            let is_noted = span.lead_on(run.left, run.right, Rows { first: 0, end: S::HEIGHT });
            sheet.set_run(run, if is_noted { ink } else { pending });
            HAS_OVERFLOWED.set(HAS_OVERFLOWED.get() || !is_noted);
            let reached = REACHED.get();
            REACHED.set(Rows { first: reached.first.min(run.y), end: reached.end.max(run.y + 1) });
            pixel.x = run.right;
        }
    }
}

/// A run with all of the region that adjoins it in its row.
fn widened<S: Runs>(sheet: S, region: Region, mut run: Run) -> Run {
    while run.left > 0 && region.has(sheet.ink_at(Pixel { x: run.left - 1, y: run.y })) {
        run.left = sheet.run_start(Pixel { x: run.left - 1, y: run.y });
    }
    while run.right < S::WIDTH && region.has(sheet.ink_at(Pixel { x: run.right, y: run.y })) {
        run.right = sheet.run_ahead(Pixel { x: run.right, y: run.y }).1;
    }
    run
}

fn for_each_run_of<S: Runs>(sheet: S, ink: u8, visit: impl Fn(Run)) {
    for y in REACHED.get().first..REACHED.get().end {
        let mut left = 0;
        while left < S::WIDTH {
            let (found, right) = sheet.run_ahead(Pixel { x: left, y });
            if found == ink {
                visit(Run { left, right, y });
            }
            left = right;
        }
    }
}
