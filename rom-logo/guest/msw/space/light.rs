//! The light, and the ink in which it shows a polygon.
//!
//! As in MSWLogo, light adds white to a polygon's own colour: the ambient share always, and the
//! diffuse share by the cosine of the angle at which it falls on the polygon's centre, on either side.

use zelva_prelude::{Buffer, Global, banked};

use super::polygons::{self, Polygon};
use super::poses::{self, Part};
use super::scroll::VECTOR_WORDS;
use super::vector::{BLANK, Brief, Vector, add_to, product, quotient};
use crate::berkeley::Number;
use crate::berkeley::graphics::large::inks;
use crate::kernel::patience;
use crate::system::colour2::canvas;
use crate::system::colour2::palette::{self, Rgb};

const WHITE: Number = Number::integer(255);
/// A cosine is worked out in so many binary places.
const COSINE_BITS: i16 = 15;
/// With this many colours the palette leaves each the fewest shades, so no more are counted.
const MOST_COLOURS: u16 = 48;
const FEWEST_SHADES: u16 = 4;

#[banked]
pub static AMBIENT: Global<Number> = Global::new(BLANK);
#[banked]
pub static DIFFUSE: Global<Number> = Global::new(BLANK);
#[banked]
static COLOURS: Buffer<Rgb, { MOST_COLOURS as usize }> = Buffer::filled(Rgb::grey(0));

pub fn start() {
    AMBIENT.set(Number::integer(3) / Number::integer(10));
    DIFFUSE.set(Number::integer(6) / Number::integer(10));
}

/// The light of one picture.
pub struct Lamp {
    place: Vector,
    /// How much white lies between two shades. It is more than 1 if the palette is short of inks.
    grain: i16,
}

impl Lamp {
    /// Makes room in the palette for the polygons, and shares it among their colours.
    #[inline(never)]
    pub fn new() -> Self {
        let range = (DIFFUSE.get() * WHITE).nearest().unsigned_abs().min(255) + 1;
        let colours = count_colours();
        let wanted = polygons::count().min(range * colours);
        if palette::room() < wanted {
            canvas::clear();
            inks::take_census();
        }
        let shades = (palette::room() / colours).max(FEWEST_SHADES);
        let grain = if wanted <= palette::room() { 1 } else { range.div_ceil(shades - 1) };
        let mut lamp = Self { place: Vector::ZERO, grain: grain as i16 };
        poses::read(poses::LAMP, Part::PLACE, &mut lamp.place);
        lamp
    }

    #[inline(never)]
    pub fn ink_for(&self, polygon: &Polygon) -> u8 {
        let mut share = product(&DIFFUSE.get(), &self.cosine(polygon));
        add_to(&mut share, &AMBIENT.get());
        // MSWLogo drops the fraction. Sixteenths keep a cosine that is a trifle low from losing a level.
        let white = product(&share, &Number::integer(255 * 16)).nearest().clamp(0, 255 * 16) / 16;
        let shade = ((white + self.grain / 2) / self.grain * self.grain).min(255) as u8;
        let Rgb { red, green, blue } = polygon.colour;
        let lit = |part: u8| part.saturating_add(shade);
        palette::ink_for(Rgb::new(lit(red), lit(green), lit(blue)))
    }

    /// Its square needs no lengths, and the root of an integer is much quicker than a double's.
    #[inline(never)]
    fn cosine(&self, polygon: &Polygon) -> Number {
        let (mut ray, normal) = (self.place, &polygon.normal);
        ray.subtract(&polygon.centre);
        let (along, lengths) = (ray.dot(normal), product(&ray.dot(&ray), &normal.dot(normal)));
        if lengths.is_zero() {
            return Number::ZERO;
        }
        let square =
            Brief::of(&quotient(&product(&along, &along), &lengths)).scaled(2 * COSINE_BITS);
        let root = Number::integer((square as u32).isqrt() as i32);
        quotient(&root, &Number::integer(1 << COSINE_BITS))
    }
}

/// How many different colours the polygons have.
#[inline(never)]
fn count_colours() -> u16 {
    let (mut cursor, mut polygon, mut count) = (polygons::first(), Polygon::BLANK, 0);
    for _ in 0..polygons::count() {
        patience::spend();
        polygon.read(&mut cursor);
        cursor.skip(polygon.corners * VECTOR_WORDS);
        if count < MOST_COLOURS && !(0..count).any(|index| COLOURS.get(index) == polygon.colour) {
            COLOURS.set(count, polygon.colour);
            count += 1;
        }
    }
    count
}
