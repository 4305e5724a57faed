//! Circles, ellipses and their arcs. An ellipse is a circle whose dots are moved towards one axis.

use super::graphics::{self, colour_of};
use super::picture;
use crate::system::colour::keys;
use crate::system::surface::Pixel;

/// The aspect of a circle.
const ROUND: u16 = 256;
const QUARTER_TURN: u16 = 0x4000;

/// What CIRCLE draws. Angles are in 65536ths of a turn, anticlockwise from the right.
#[derive(Clone, Copy)]
pub struct Ellipse {
    /// Its middle.
    pub centre: Pixel,
    /// Half its longer axis.
    pub radius: i16,
    /// Its height over its width, in 256ths.
    pub aspect: u16,
    /// Where the arc starts.
    pub start: u16,
    /// Where it ends.
    pub end: u16,
    /// Whether all of it is drawn, whatever the angles.
    pub is_whole: bool,
    /// Whether a line joins the middle to the start.
    pub joins_start: bool,
    /// Whether one joins it to the end.
    pub joins_end: bool,
}

/// A place on a circle, in a quarter's own axes: `along` falls from the radius to 0 as `out` grows.
#[derive(Clone, Copy)]
struct Place {
    quarter: u8,
    along: u16,
    out: u16,
}

impl Place {
    fn at(angle: u16, radius: u16) -> Self {
        let within = angle % QUARTER_TURN;
        Self {
            quarter: (angle / QUARTER_TURN) as u8,
            along: times_cosine(radius, within),
            out: times_cosine(radius, QUARTER_TURN - within),
        }
    }

    /// Whether going round from the right has reached `mark`. The BK heeds only `along`.
    fn has_reached(self, mark: Self) -> bool {
        self.quarter > mark.quarter || self.quarter == mark.quarter && self.along <= mark.along
    }
}

/// Draws it, and leaves the graphic cursor at its middle. STOP ends it early.
pub fn ellipse(shape: Ellipse, colour: u8) {
    let (radius, colour) = (shape.radius.unsigned_abs(), colour_of(colour));
    let (start, end) = (Place::at(shape.start, radius), Place::at(shape.end, radius));
    // An arc that ends on the dot where it starts goes all the way round.
    let stays_within_turn = !start.has_reached(end);
    let mut has_ended = false;
    for quarter in 0..4 {
        let mut place = Place { quarter, along: radius, out: 0 };
        // The square of the distance from the middle, less that of the radius.
        let mut excess = 0i32;
        while !keys::break_is_waiting() {
            let has_started = place.has_reached(start);
            let shows = if stays_within_turn {
                has_started && !has_ended
            } else {
                has_started || !has_ended
            };
            if shows || shape.is_whole {
                picture::set_dot(shape.dot(place), colour);
            }
            has_ended = place.has_reached(end);
            if place.along == 0 && place.out >= radius {
                break;
            }
            excess = advance(&mut place, excess);
        }
    }
    if shape.joins_start {
        graphics::trace(shape.dot(start), shape.centre, colour);
    }
    if shape.joins_end {
        graphics::trace(shape.dot(end), shape.centre, colour);
    }
    graphics::move_to(shape.centre);
}

/// Goes to whichever of the next three dots is nearest to the circle, and gives its excess.
fn advance(place: &mut Place, excess: i32) -> i32 {
    let (outwards, inwards) = (2 * i32::from(place.out) + 1, 1 - 2 * i32::from(place.along));
    let diagonal = excess + outwards + inwards;
    let goes_in = (excess + outwards).abs() >= diagonal.abs();
    let goes_out = (excess + inwards).abs() >= diagonal.abs();
    let mut excess = excess;
    if goes_in && place.along > 0 {
        place.along -= 1;
        excess += inwards;
    }
    if goes_out || !goes_in || inwards > 0 {
        place.out += 1;
        excess += outwards;
    }
    excess
}

impl Ellipse {
    fn dot(&self, place: Place) -> Pixel {
        let (mut across, mut up) = if matches!(place.quarter, 0 | 2) {
            (place.along, place.out)
        } else {
            (place.out, place.along)
        };
        if self.aspect < ROUND {
            up = (u32::from(up) * u32::from(self.aspect) / u32::from(ROUND)) as u16;
        } else if self.aspect > ROUND {
            across = (u32::from(across) * u32::from(ROUND) / u32::from(self.aspect)) as u16;
        }
        let across = if matches!(place.quarter, 1 | 2) { across.wrapping_neg() } else { across };
        let down = if place.quarter < 2 { up.wrapping_neg() } else { up };
        Pixel {
            x: self.centre.x.wrapping_add(across as i16),
            y: self.centre.y.wrapping_add(down as i16),
        }
    }
}

/// A length times the cosine of up to a quarter turn, rounded down.
fn times_cosine(length: u16, angle: u16) -> u16 {
    /// The cosine's series in the square of the angle, from the last term, with 1 as 2 to the 15th.
    const TERMS: [u32; 4] = [28, 682, 8312, 40426];
    const ONE: u32 = 0x8000;
    let square = (u32::from(angle) * u32::from(angle)) >> 13;
    let mut sum = 0;
    for term in TERMS {
        sum = ((term - sum) * square) >> 15;
    }
    ((u32::from(length) * (ONE - sum.min(ONE))) >> 15) as u16
}
