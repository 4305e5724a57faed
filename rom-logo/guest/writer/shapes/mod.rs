//! The shapes that a turtle can wear.

use zelva_prelude::{bank_of, banked, embed, native};

use super::banks;
use super::faults::Trouble;
use super::files::File;
use super::page::file::expect_signature;
use crate::board::banks::{Bank, Far};
use crate::board::drive::{self, Command};
use crate::board::sprites::SHAPE_BYTES;
use crate::kernel::print;

/// How many shapes can be edited. They are numbered from 1; shape 0 is the turtle's own.
pub const COUNT: u8 = 90;
/// The bytes of them all.
pub const SET_BYTES: u16 = COUNT as u16 * SHAPE_BYTES;
/// The degrees between two pictures of the turtle.
const TURN_STEP: u16 = 15;
const TURNS: u8 = 24;

/// What the shapes' file starts with. The last character is the format's version.
const SIGNATURE: &str = "ZSHP1";

#[banked]
static STANDARD: [u8; 30 * 32] = embed!(picture, "standard.txt", "mono");
#[banked]
static TURTLE: [u8; TURNS as usize * 32] = embed!(picture, "turtle.txt", "mono");

/// A 16×16 picture in the shapes' bank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape(pub u8);

impl Shape {
    /// The one that faces the way it goes.
    pub const TURTLE: Self = Self(0);
    /// The first that can be edited.
    pub const FIRST: Self = Self(1);
    /// What the editor last cut or copied.
    pub const CLIPBOARD: Self = Self(COUNT + 1);
    /// The edited shape as it was, or one that is being worked out.
    pub const BACKUP: Self = Self(COUNT + 2);
    const SPARE: Self = Self(COUNT + 3);
    const FIRST_TURN: u8 = COUNT + 4;

    /// What a turtle of this shape looks like at a heading from 0 to 360.
    #[native]
    pub fn facing(self, heading: u16) -> Self {
        if self != Self::TURTLE {
            return self;
        }
        let (mut rest, mut turns) = (heading + TURN_STEP / 2, 0);
        while rest >= 6 * TURN_STEP {
            (rest, turns) = (rest - 6 * TURN_STEP, turns + 6);
        }
        let mut rest = rest as u8;
        while rest >= TURN_STEP as u8 {
            (rest, turns) = (rest - TURN_STEP as u8, turns + 1);
        }
        Self(Self::FIRST_TURN + if turns == TURNS { 0 } else { turns })
    }

    /// Its rows, two bytes each.
    #[native]
    pub fn bytes(self) -> Far {
        banks::SHAPES.at(u16::from(self.0) * SHAPE_BYTES)
    }

    /// Makes `other` look like it.
    pub fn copy_to(self, other: Self) {
        self.bytes().copy_to(other.bytes(), SHAPE_BYTES);
    }

    /// Clears every pixel.
    pub fn clear(self) {
        self.bytes().fill(SHAPE_BYTES, 0);
    }

    /// The pixels of a row, the leftmost in the top bit.
    pub fn row(self, y: u8) -> u16 {
        u16::from_le_bytes([self.byte(8, y).peek(), self.byte(0, y).peek()])
    }

    /// Whether a pixel is set.
    pub fn has(self, x: u8, y: u8) -> bool {
        (self.byte(x, y).peek() << (x % 8)) & 0x80 != 0
    }

    /// Sets a clear pixel, or clears a set one.
    pub fn toggle(self, x: u8, y: u8) {
        let byte = self.byte(x, y);
        byte.poke(byte.peek() ^ (0x80 >> (x % 8)));
    }

    /// Swaps its left and right.
    pub fn mirror(self) {
        self.rearrange(|x, y| (15 - x, y));
    }

    /// Turns it a quarter clockwise.
    pub fn turn(self) {
        self.rearrange(|x, y| (15 - y, x));
    }

    fn rearrange(self, moved: fn(u8, u8) -> (u8, u8)) {
        Self::SPARE.clear();
        for y in 0..16 {
            for x in 0..16 {
                if self.has(x, y) {
                    let (to_x, to_y) = moved(x, y);
                    Self::SPARE.toggle(to_x, to_y);
                }
            }
        }
        Self::SPARE.copy_to(self);
    }

    fn byte(self, x: u8, y: u8) -> Far {
        self.bytes().plus(u16::from(y * 2 + x / 8))
    }
}

/// Fills the shapes' bank at the start.
pub fn start() {
    Shape(Shape::FIRST_TURN).bytes().load(bank_of(&TURTLE), &TURTLE);
    Shape::CLIPBOARD.clear();
    restore_standard();
}

/// Replaces every shape with the one that Logo comes with.
pub fn restore_standard() {
    Shape::FIRST.bytes().fill(SET_BYTES, 0);
    Shape::FIRST.bytes().load(bank_of(&STANDARD), &STANDARD);
}

/// Replaces every shape with the one in the shapes' file.
pub fn load() {
    File::Shapes.demand(Command::LOAD_BYTES);
    expect_signature(SIGNATURE);
    let count = drive::receive_run(Bank::SCRATCH.at(0), SET_BYTES);
    if count != SET_BYTES || drive::has_more() {
        Trouble::WrongFileType.raise();
    }
    Bank::SCRATCH.at(0).copy_to(Shape::FIRST.bytes(), SET_BYTES);
}

/// Writes the shapes' file.
pub fn save() {
    File::Shapes.begin();
    print::text(SIGNATURE, drive::send);
    drive::send_run(Shape::FIRST.bytes(), SET_BYTES);
    File::Shapes.check(drive::perform(Command::SAVE_BYTES));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::board::fake;

    #[test]
    fn a_shape_is_mirrored_and_turned() {
        fake::run(|| {
            let shape = Shape(40);
            shape.toggle(1, 0);
            shape.mirror();
            assert!(shape.has(14, 0) && !shape.has(1, 0));
            shape.turn();
            assert!(shape.has(15, 14) && !shape.has(14, 0));
        });
    }

    #[test]
    fn only_the_turtle_turns_with_its_heading() {
        assert_eq!(Shape::TURTLE.facing(353), Shape::TURTLE.facing(7));
        assert_ne!(Shape::TURTLE.facing(8), Shape::TURTLE.facing(7));
        assert_eq!(Shape(5).facing(90), Shape(5));
    }
}
