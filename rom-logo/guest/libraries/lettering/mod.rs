//! Text of any size and direction, in a font of our own that is drawn with a round pen.
//!
//! It draws with the large board's blitter, on the target and with the brush that the caller has set.
//! Strokes overlap, so the brush must not invert. It uses the scratch bank.

pub mod font;
mod nib;
mod pen;
mod shapes;

use zelva_prelude::native;

use font::{Font, Span, Style};
use nib::{Nib, REACH};
use pen::{FRACTION_BITS, PARTS, Pen, Point};
use shapes::{Shape, Spot, Step, Strokes};

use crate::system::colour2::blitter::Size;
use crate::system::surface::Pixel;

/// A line that has grown so long has passed any target.
const LONGEST_LINE: i16 = 25_000;
/// In a smaller size a true oval has so few pixels that it looks like a diamond.
const LEAST_ROUND_SIZE: i16 = 17;
/// The heights of the lines under and through the letters, as in a shape.
const UNDERLINE: i16 = -15;
const STRIKE: i16 = 24;

/// The way that text runs: how far it goes to the right and down in a step of [`Direction::ONE`].
#[derive(Clone, Copy)]
pub struct Direction {
    /// Rightwards.
    pub across: i16,
    /// Downwards.
    pub down: i16,
}

impl Direction {
    const BITS: u8 = 14;
    /// The length of a step.
    pub const ONE: i16 = 1 << Self::BITS;

    /// Where one gets by going so far along the text, and so far down its letters.
    #[native]
    fn turn(self, along: i16, below: i16) -> Point {
        Point {
            x: share(along, self.across) - share(below, self.down),
            y: share(along, self.down) + share(below, self.across),
        }
    }

    /// A nib cannot turn, so for slanting text it is round.
    fn nib_size(self, font: &Font) -> Size {
        const NEARLY_STRAIGHT: i16 = Direction::ONE / 4;
        if self.down.abs() < NEARLY_STRAIGHT {
            Size { width: font.stem, height: font.bar }
        } else if self.across.abs() < NEARLY_STRAIGHT {
            Size { width: font.bar, height: font.stem }
        } else {
            let mean = (font.stem + font.bar) / 2;
            Size { width: mean, height: mean }
        }
    }
}

/// A length times one part of a [`Direction`].
#[native]
fn share(length: i16, part: i16) -> i16 {
    match part {
        0 => 0,
        Direction::ONE => length,
        _ => {
            ((i32::from(length) * i32::from(part) + i32::from(Direction::ONE / 2))
                >> Direction::BITS) as i16
        }
    }
}

/// A line of text that is being written.
pub struct Line {
    font: Font,
    direction: Direction,
    pen: Pen,
    corner: Pixel,
    /// Where the pen is when its middle is at the foot of the line's start, from that corner.
    start: Point,
    /// The same for the letter in hand, from the pen's origin.
    letter: Point,
    /// In pixels.
    length: i16,
}

impl Line {
    /// Starts one whose top left corner, as it is read, is that of a pixel.
    pub fn new(font: Font, corner: Pixel, direction: Direction) -> Self {
        let nib = direction.nib_size(&font);
        let half_nib = Point { x: nib.width * (PARTS / 2), y: nib.height * (PARTS / 2) };
        let start = direction.turn(0, font.ascent() * PARTS) - half_nib;
        Self {
            font,
            direction,
            pen: Pen::new(Nib::new(nib), font.style.size < LEAST_ROUND_SIZE),
            corner,
            start,
            letter: start,
            length: 0,
        }
    }

    /// Adds a character of Windows-1252, and gives the corner and size of a rectangle that holds it,
    /// unless it lies beyond any target.
    pub fn write(&mut self, code: u8) -> Option<(Pixel, Size)> {
        if self.length > LONGEST_LINE {
            return None;
        }
        let shape = Shape::of(code);
        let room = self.font.room(shape.width);
        self.begin_letter();
        self.length += room;
        let bounds = self.bounds(room)?;
        if let Some(strokes) = shape.strokes {
            self.draw_letter(shape, strokes);
        }
        if self.font.style.is_underlined {
            self.rule(UNDERLINE, room);
        }
        if self.font.style.is_struck_out {
            self.rule(STRIKE, room);
        }
        Some(bounds)
    }

    /// Puts the pen's origin near the next letter, so that the points of its strokes fit 16 bits.
    fn begin_letter(&mut self) {
        let split = |part: i16, start: i16| {
            let parts = ((i32::from(self.length) * i32::from(part))
                >> (Direction::BITS - FRACTION_BITS))
                + i32::from(start);
            ((parts >> FRACTION_BITS) as i16, parts as i16 & (PARTS - 1))
        };
        let (column, x) = split(self.direction.across, self.start.x);
        let (row, y) = split(self.direction.down, self.start.y);
        self.pen.origin =
            Pixel { x: self.corner.x.saturating_add(column), y: self.corner.y.saturating_add(row) };
        self.letter = Point { x, y };
    }

    /// A square about the middle of the letter in hand, which holds it however it is turned.
    fn bounds(&self, room: i16) -> Option<(Pixel, Size)> {
        let Style { size, size_across, .. } = self.font.style;
        let radius = size.max(size_across) * 3 / 4 + self.font.stem + 4;
        let (origin, near) = (self.pen.origin, -2 * radius..REACH + 2 * radius);
        if !near.contains(&origin.x) || !near.contains(&origin.y) {
            return None;
        }
        let middle = self.direction.turn(room / 2, -size / 3);
        Some((
            origin.shifted(middle.x - radius, middle.y - radius),
            Size { width: 2 * radius, height: 2 * radius },
        ))
    }

    fn draw_letter(&mut self, shape: Shape, strokes: Strokes) {
        let span = self.font.span(shape.width, strokes.extent());
        // An accent takes the place of the dot of `i`.
        self.draw(strokes, span, None, shape.accent.is_none());
        if let Some((code, letter_top)) = shape.accent
            && let Some(accent) = Shape::of(code).strokes
        {
            let span = self.font.accent_span(span.middle(), accent.extent());
            self.draw(accent, span, Some(letter_top), true);
        }
    }

    /// Draws a letter, or an accent that goes `over` one of some height.
    fn draw(&mut self, strokes: Strokes, span: Span, over: Option<i16>, has_dots: bool) {
        let (mut last, mut corner) = (Spot { x: 0, y: 0 }, None);
        let mut is_down = false;
        for (step, spot) in strokes {
            if is_down && matches!(step, Step::Start | Step::Dot) {
                self.pen.finish();
            }
            is_down = step != Step::Dot;
            match step {
                Step::Corner => corner = Some(spot),
                Step::LevelQuarter => corner = Some(Spot { x: spot.x, y: last.y }),
                Step::UprightQuarter => corner = Some(Spot { x: last.x, y: spot.y }),
                _ => {}
            }
            let point = self.point(span, spot, over);
            match (step, corner) {
                (Step::Corner, _) => continue,
                (Step::Start, _) => self.pen.start(point),
                (Step::Dot, _) if has_dots => self.dot(point),
                (Step::Dot, _) => {}
                (_, Some(corner)) => self.pen.curve_to(self.point(span, corner, over), point),
                (_, None) => self.pen.line_to(point),
            }
            (last, corner) = (spot, None);
        }
        if is_down {
            self.pen.finish();
        }
    }

    /// A dot is a little larger than the nib, or it would look smaller than the strokes.
    fn dot(&mut self, middle: Point) {
        let radius = self.font.stem / 6 * PARTS;
        let upright =
            if radius == 0 { 0 } else { radius + (self.font.stem - self.font.bar) * (PARTS / 2) };
        let (along, up) = (self.offset(radius, 0), self.offset(0, upright));
        self.pen.start(middle + along);
        self.pen.curve_to(middle + along + up, middle + up);
        self.pen.curve_to(middle - along + up, middle - along);
        self.pen.curve_to(middle - along - up, middle - up);
        self.pen.curve_to(middle + along - up, middle + along);
        self.pen.finish();
    }

    fn rule(&mut self, y: i16, room: i16) {
        let (rise, half_stem) = (self.font.rise(y), self.font.stem * (PARTS / 2));
        let left = if self.length == room { half_stem } else { -half_stem };
        self.pen.start(self.letter + self.offset(left, rise));
        self.pen.line_to(self.letter + self.offset(room * PARTS - half_stem, rise));
        self.pen.finish();
    }

    #[native]
    fn point(&self, span: Span, spot: Spot, over: Option<i16>) -> Point {
        let rise = match over {
            Some(letter_top) if spot.y > 0 => self.font.accent_rise(spot.y, letter_top),
            _ => self.font.rise(spot.y),
        };
        // Letters lean about the middle of `x`, so that they stay in their room.
        let lean = if self.font.style.is_italic {
            (rise - self.font.style.size * (PARTS / 4)) / 5
        } else {
            0
        };
        self.letter + self.offset(span.place(spot.x) + lean, rise)
    }

    /// From parts of a pixel along the line and up its letters.
    #[native]
    fn offset(&self, along: i16, rise: i16) -> Point {
        self.direction.turn(along, -rise)
    }
}
