//! The blitter: a line, a rectangle and a copy, each with a mix, as IBM's 8514/A had them.

use super::registers::{Raster, Registers, bytes_at};
use crate::memory::Memory;
use std::ops::Range;

const CORNER: u8 = 0x00;
const END_OR_SIZE: u8 = 0x04;
const INK: u8 = 0x08;
const MIX: u8 = 0x09;
const SOURCE_CORNER: u8 = 0x0A;
const TARGET: u8 = 0x0E;
const SOURCE: u8 = 0x12;
const SCISSORS: u8 = 0x16;

const LINE: u8 = 1;
const OPEN_LINE: u8 = 2;
const RECTANGLE: u8 = 3;
const COPY: u8 = 4;
const STENCIL: u8 = 5;

type Point = (i32, i32);

/// What a command has cost.
pub struct Work {
    pub pixels: u64,
    pub pixels_in_a_cycle: u64,
}

pub fn perform(command: u8, registers: &Registers, memory: &mut Memory) -> Work {
    let fields = registers.fields();
    let (corner, end_or_size) = (fields.point(CORNER), fields.point(END_OR_SIZE));
    let (ink, mix) = (fields.byte(INK), mixer(fields.byte(MIX)));
    let scissors = Area {
        columns: fields.extent(SCISSORS)..fields.extent(SCISSORS + 4),
        rows: fields.extent(SCISSORS + 2)..fields.extent(SCISSORS + 6),
    };
    let area = scissors.cut(corner, end_or_size);
    let mut target = Target { memory, raster: fields.raster(TARGET) };
    let (pixels, pixels_in_a_cycle) = match command {
        LINE | OPEN_LINE => {
            let left_out = (command == OPEN_LINE).then_some(end_or_size);
            let steps = trace_line(corner, end_or_size, |point| {
                if scissors.holds(point) && Some(point) != left_out {
                    target.change_run(point, 1, |run| run[0] = mix(ink, run[0]));
                }
            });
            (steps, 2)
        }
        RECTANGLE => {
            for y in area.rows.clone() {
                let paint = |run: &mut [u8]| run.iter_mut().for_each(|it| *it = mix(ink, *it));
                target.change_run((area.columns.start, y), area.columns.len(), paint);
            }
            (area.pixels(), 16)
        }
        COPY | STENCIL => {
            let from = fields.point(SOURCE_CORNER);
            let shift = (from.0 - corner.0, from.1 - corner.1);
            let source = area.read(target.memory.board(), fields.raster(SOURCE), shift);
            if command == COPY {
                target.combine(&area, &source, mix);
            } else {
                target.combine(&area, &source, |bit, it| if bit == 0 { it } else { mix(ink, it) });
            }
            (area.pixels(), 4)
        }
        _ => (0, 1),
    };
    Work { pixels, pixels_in_a_cycle }
}

/// The function of a source's byte and a target's that has this truth table.
fn mixer(table: u8) -> impl Fn(u8, u8) -> u8 + Copy {
    let [neither, only_target, only_source, both] =
        [0, 1, 2, 3].map(|bit| (table >> bit & 1).wrapping_neg());
    move |source, target| {
        source & (target & both | !target & only_source)
            | !source & (target & only_target | !target & neither)
    }
}

/// Calls `plot` with each pixel of a line, and returns how many there are. Of two pixels that are
/// equally near it takes the upper or the left, so the order of the ends makes no difference.
fn trace_line(from: Point, to: Point, mut plot: impl FnMut(Point)) -> u64 {
    let (across, down) = (to.0 - from.0, to.1 - from.1);
    let steps = across.abs().max(down.abs());
    // Each coordinate is kept with a remainder, in halves of a step.
    let whole = 2 * steps;
    let advance = |(at, part): Point, length: i32| match part + 2 * length {
        part if part >= whole => (at + 1, part - whole),
        part if part < 0 => (at - 1, part + whole),
        part => (at, part),
    };
    let (mut x, mut y) = ((from.0, steps - 1), (from.1, steps - 1));
    for _ in 0..=steps {
        plot((x.0, y.0));
        (x, y) = (advance(x, across), advance(y, down));
    }
    steps as u64 + 1
}

struct Area {
    columns: Range<i32>,
    rows: Range<i32>,
}

impl Area {
    fn holds(&self, (x, y): Point) -> bool {
        self.columns.contains(&x) && self.rows.contains(&y)
    }

    /// The part of a rectangle that lies inside.
    fn cut(&self, (x, y): Point, (width, height): Point) -> Self {
        Self {
            columns: x.max(self.columns.start)..(x + width).min(self.columns.end),
            rows: y.max(self.rows.start)..(y + height).min(self.rows.end),
        }
    }

    fn pixels(&self) -> u64 {
        (self.columns.len() * self.rows.len()) as u64
    }

    /// The bytes of a raster under this area, once it is shifted. All are read before any is
    /// written, so a copy may overlap itself.
    fn read(&self, memory: &[u8], raster: Raster, shift: Point) -> Vec<u8> {
        let start = |y| raster.offset(self.columns.start + shift.0, y + shift.1);
        let rows = self.rows.clone().map(|y| bytes_at(memory, start(y), self.columns.len()));
        rows.collect::<Vec<_>>().concat()
    }
}

struct Target<'a> {
    memory: &'a mut Memory,
    raster: Raster,
}

impl Target<'_> {
    fn change_run(&mut self, (x, y): Point, length: usize, change: impl FnOnce(&mut [u8])) {
        self.memory.change_board(self.raster.offset(x, y), length, change);
    }

    fn combine(&mut self, area: &Area, source: &[u8], combine: impl Fn(u8, u8) -> u8) {
        for (y, row) in area.rows.clone().zip(source.chunks(area.columns.len().max(1))) {
            self.change_run((area.columns.start, y), row.len(), |run| {
                run.iter_mut().zip(row).for_each(|(it, &source)| *it = combine(source, *it));
            });
        }
    }
}
