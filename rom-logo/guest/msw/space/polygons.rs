//! The polygons that a program has drawn between `polystart` and `polyend`.

use zelva_prelude::{Global, banked, native};

use super::scroll::{Cursor, Scroll, VECTOR_WORDS};
use super::vector::{Vector, quotient};
use crate::berkeley::Number;
use crate::kernel::Value;
use crate::msw::errors::complain;
use crate::msw::graphics::colours;
use crate::msw::phrase;
use crate::system::colour2::palette::Rgb;

/// It keeps a count of corners, or of a facet's words, well inside 16 bits.
const MOST_CORNERS: u16 = 10_000;

/// Each is a [`Polygon`], and then its corners.
static POLYGONS: Scroll = Scroll::new();
static COUNT: Global<u16> = Global::new(0);
static IS_OPEN: Global<bool> = Global::new(false);
/// Where the next polygon goes, if there are any.
#[banked]
static END: Global<Cursor> = Global::new(Cursor::NOWHERE);

// The open polygon.
#[banked]
static NEXT_CORNER: Global<Cursor> = Global::new(Cursor::NOWHERE);
static CORNERS: Global<u16> = Global::new(0);
#[banked]
static FIRST: Global<Vector> = Global::new(Vector::BLANK);
/// The way from its first corner to its latest.
#[banked]
static LATEST: Global<Vector> = Global::new(Vector::BLANK);
/// The sum of those ways.
#[banked]
static TOTAL: Global<Vector> = Global::new(Vector::BLANK);
#[banked]
static NORMAL: Global<Vector> = Global::new(Vector::BLANK);

/// What is known of a polygon before its corners are read.
pub struct Polygon {
    pub corners: u16,
    pub colour: Rgb,
    /// The mean of its corners.
    pub centre: Vector,
    /// At right angles to it, and of any length.
    pub normal: Vector,
}

impl Polygon {
    const WORDS: u16 = 3 + 2 * VECTOR_WORDS;

    /// For a variable that is about to be read into.
    pub const BLANK: Self =
        Self { corners: 0, colour: Rgb::grey(0), centre: Vector::BLANK, normal: Vector::BLANK };

    /// Leaves the cursor at its corners.
    #[native]
    pub fn read(&mut self, cursor: &mut Cursor) {
        self.corners = cursor.take();
        let [red, green] = cursor.take().to_le_bytes();
        self.colour = Rgb::new(red, green, cursor.take() as u8);
        cursor.take_vector(&mut self.centre);
        cursor.take_vector(&mut self.normal);
    }
}

/// How many are finished.
pub fn count() -> u16 {
    COUNT.get()
}

/// Where the first is, if there are any.
pub fn first() -> Cursor {
    POLYGONS.open()
}

/// Forgets them all, and any that is open.
pub fn forget() {
    POLYGONS.release();
    COUNT.set(0);
    IS_OPEN.set(false);
}

pub fn polystart() {
    if IS_OPEN.get() {
        abandon(phrase("% inside another polygon", "% dentro un altro poligono"));
    }
    if count() == 0 {
        END.set(POLYGONS.open());
    }
    let mut cursor = END.get();
    cursor.skip(Polygon::WORDS);
    NEXT_CORNER.set(cursor);
    CORNERS.set(0);
    LATEST.set(Vector::ZERO);
    TOTAL.set(Vector::ZERO);
    NORMAL.set(Vector::ZERO);
    IS_OPEN.set(true);
}

fn abandon(complaint: &'static str) -> ! {
    IS_OPEN.set(false);
    complain(complaint, Value::NOTHING)
}

/// Makes the end of a line a corner of the open polygon, and its start too if it is the first line.
#[native]
pub fn note_line(from: &Vector, to: &Vector) {
    if !IS_OPEN.get() {
        return;
    }
    if CORNERS.get() == 0 {
        add_corner(from);
        FIRST.set(*from);
    }
    if take_in(to) {
        add_corner(to);
    }
}

/// Counts a corner in the centre and the normal, unless it repeats the first or the latest.
#[native]
#[inline(never)]
fn take_in(corner: &Vector) -> bool {
    let (mut way, mut other) = (*corner, FIRST.get());
    way.subtract(&other);
    other = LATEST.get();
    other.subtract(&way);
    if way.is_negligible() || other.is_negligible() {
        return false;
    }
    let mut normal = NORMAL.get();
    if normal.is_negligible() {
        normal.set_cross(&other, &way);
        NORMAL.set(normal);
    }
    other = TOTAL.get();
    other.add(&way);
    TOTAL.set(other);
    LATEST.set(way);
    true
}

#[inline(never)]
fn add_corner(corner: &Vector) {
    if CORNERS.get() == MOST_CORNERS {
        abandon(phrase("% gave a polygon too many corners", "% dà troppi vertici a un poligono"));
    }
    let mut cursor = NEXT_CORNER.get();
    // If the pool is full, the polygon is given up.
    IS_OPEN.set(false);
    cursor.put_vector(corner);
    IS_OPEN.set(true);
    NEXT_CORNER.set(cursor);
    CORNERS.set(CORNERS.get() + 1);
}

pub fn polyend() {
    let corners = CORNERS.get();
    if !IS_OPEN.get() {
        abandon(phrase("% without polystart", "% senza iniziopoli"));
    }
    if corners < 3 {
        abandon(phrase(
            "% needs 3 corners, drawn in perspective",
            "% vuole 3 vertici, tracciati in prospettiva",
        ));
    }
    let (mut cursor, colour, mut centre) = (END.get(), colours::pen_colour(), FIRST.get());
    centre.go_along(&TOTAL, &quotient(&Number::ONE, &Number::from(corners as i16)));
    cursor.put(corners);
    cursor.put(u16::from_le_bytes([colour.red, colour.green]));
    cursor.put(colour.blue.into());
    cursor.put_vector(&centre);
    cursor.put_vector(&NORMAL.get());
    END.set(NEXT_CORNER.get());
    COUNT.set(count() + 1);
    IS_OPEN.set(false);
}
