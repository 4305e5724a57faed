//! Facets: what the eye sees of each polygon, laid flat on the canvas.
//!
//! A point's *nearness* is the inverse of its depth. Unlike depth, it changes evenly from pixel to
//! pixel across a facet.

use zelva_prelude::native;

use super::camera::{self, FOCAL_LENGTH};
use super::light::Lamp;
use super::polygons::{self, Polygon};
use super::scroll::{Cursor, Scroll};
use super::vector::{Brief, Vector, add_to, difference, product, quotient};
use crate::berkeley::Number;
use crate::kernel::patience;
use crate::system::colour2::canvas::{Bounds, HOME};
use crate::system::surface::Pixel;

/// A facet's corners are in sixteenths of a pixel.
pub const FINE_BITS: i16 = 4;
const FINE: Number = Number::integer(1 << FINE_BITS);
const FINE_FOCAL_LENGTH: Number =
    Number { top: FOCAL_LENGTH.top + ((FINE_BITS as u16) << 4), ..FOCAL_LENGTH };
/// The planes that bound what is seen: the nearest, and four at 45 degrees to the line of sight.
/// Those four lie outside the canvas, and keep a corner's place within 16 bits.
const PLANES: u8 = 5;

/// Each is its first row, the row after its last, and its count of corners; then its ink, its
/// nearness at the pixel of its first corner, how that grows with a column and with a row; and then
/// its corners.
static FACETS: Scroll = Scroll::new();
/// The words between a facet's count and its corners.
pub const SURFACE_WORDS: u16 = 7;
/// A polygon's corners go to and fro between these while it is cut to the planes.
static CORNERS: [Scroll; 2] = [Scroll::new(), Scroll::new()];

/// All the facets of a picture.
pub struct Scene {
    pub first: Cursor,
    pub count: u16,
    /// The pixels that they may cover.
    pub bounds: Bounds,
    /// No corner's nearness reaches two to this power.
    pub nearest: i16,
    end: Cursor,
}

/// Gives back the room that [`Scene::add_polygons`] took.
pub fn release() {
    FACETS.release();
    CORNERS[0].release();
    CORNERS[1].release();
}

impl Scene {
    pub fn new() -> Self {
        let first = FACETS.open();
        Self { first, count: 0, bounds: Bounds::EMPTY, nearest: i16::MIN, end: first }
    }

    /// Adds what shows of every polygon.
    #[inline(never)]
    pub fn add_polygons(&mut self, lamp: &Lamp) {
        camera::aim();
        let (mut cursor, mut polygon) = (polygons::first(), Polygon::BLANK);
        let mut outline =
            Outline { corners: 0, start: CORNERS[0].open(), spare: CORNERS[1].open() };
        for _ in 0..polygons::count() {
            polygon.read(&mut cursor);
            outline.corners = polygon.corners;
            outline.see(&mut cursor);
            if outline.corners >= 3 {
                let ink = lamp.ink_for(&polygon);
                if make_plane(&mut polygon) {
                    self.add(&outline, &polygon.normal, ink);
                }
            }
        }
        self.bounds = self.bounds.on_canvas();
    }

    #[inline(never)]
    fn add(&mut self, outline: &Outline, plane: &Vector, ink: u8) {
        let (mut head, mut corners) = (self.end, outline.start);
        self.end.skip(3 + SURFACE_WORDS);
        let first = self.add_corner(&mut corners);
        let mut bounds = around(first);
        for _ in 1..outline.corners {
            bounds = bounds.union(around(self.add_corner(&mut corners)));
        }
        head.put(bounds.top as u16);
        head.put(bounds.bottom as u16);
        head.put(outline.corners);
        head.put(ink.into());
        put_nearness(&mut head, plane, anchor(first));
        self.bounds = self.bounds.union(bounds);
        self.count += 1;
    }

    #[native]
    #[inline(never)]
    fn add_corner(&mut self, from: &mut Cursor) -> Pixel {
        let mut corner = Vector::BLANK;
        from.take_vector(&mut corner);
        let nearness = quotient(&FINE_FOCAL_LENGTH, &corner.z);
        let x = (HOME.x << FINE_BITS) + product(&corner.x, &nearness).nearest();
        let y = (HOME.y << FINE_BITS) - product(&corner.y, &nearness).nearest();
        self.end.put(x as u16);
        self.end.put(y as u16);
        self.nearest = self.nearest.max(Brief::of(&nearness).size());
        Pixel { x, y }
    }
}

/// Makes a polygon's normal such that its dot product with a pixel's line of sight is the nearness
/// there. It fails if the eye is in the polygon's plane.
#[inline(never)]
fn make_plane(polygon: &mut Polygon) -> bool {
    camera::measure_from_eye(&mut polygon.centre);
    let distance = polygon.normal.dot(&polygon.centre);
    if distance.is_zero() {
        return false;
    }
    camera::turn_normal(&mut polygon.normal);
    polygon.normal.scale(&quotient(&FINE, &distance));
    true
}

#[inline(never)]
fn put_nearness(cursor: &mut Cursor, plane: &Vector, at: Pixel) {
    let (x, y) = (Number::from(at.x - HOME.x), Number::from(HOME.y - at.y));
    cursor.put_number(&plane.dot(&Vector { x, y, z: FOCAL_LENGTH }));
    cursor.put_number(&plane.x);
    cursor.put_number(&difference(&Number::ZERO, &plane.y));
}

/// The bounds of a facet that had only one corner.
fn around(corner: Pixel) -> Bounds {
    let Pixel { x, y } = anchor(corner);
    Bounds { left: x, top: y, right: x, bottom: y }
}

/// The first column or row whose middle is not before a place in sixteenths.
#[inline]
pub fn pixel_from(fine: i16) -> i16 {
    (fine + (1 << FINE_BITS) - 1) >> FINE_BITS
}

/// The pixel at which a facet's nearness is given, from its first corner.
pub fn anchor(corner: Pixel) -> Pixel {
    Pixel { x: pixel_from(corner.x), y: pixel_from(corner.y) }
}

#[native]
pub fn take_corner(cursor: &mut Cursor) -> Pixel {
    let x = cursor.take() as i16;
    Pixel { x, y: cursor.take() as i16 }
}

/// A polygon's corners, as the eye sees them.
struct Outline {
    corners: u16,
    start: Cursor,
    spare: Cursor,
}

impl Outline {
    /// Reads the corners, and cuts off what is beyond the planes.
    #[native]
    #[inline(never)]
    fn see(&mut self, from: &mut Cursor) {
        let (mut to, mut corner, mut crossed) = (self.start, Vector::BLANK, 0);
        for _ in 0..self.corners {
            patience::spend();
            from.take_vector(&mut corner);
            camera::see(&mut corner);
            to.put_vector(&corner);
            crossed |= planes_before(&corner);
        }
        for plane in 0..PLANES {
            if crossed & 1 << plane != 0 {
                self.cut(plane);
            }
        }
    }

    #[inline(never)]
    fn cut(&mut self, plane: u8) {
        let (mut from, mut to, mut kept) = (self.start, self.spare, 0);
        let (mut corner, mut next) = (Vector::BLANK, Vector::BLANK);
        from.take_vector(&mut corner);
        for left in (0..self.corners).rev() {
            patience::spend();
            if left == 0 {
                from = self.start;
            }
            from.take_vector(&mut next);
            let (here, there) = (clearance(&corner, plane), clearance(&next, plane));
            if !here.is_negative() {
                to.put_vector(&corner);
                kept += 1;
            }
            // Only a polygon that is far from convex could gain corners beyond counting.
            if here.is_negative() != there.is_negative() && kept <= self.corners {
                corner.go_to_plane(&next, &here, &there);
                to.put_vector(&corner);
                kept += 1;
            }
            corner = next;
        }
        self.corners = kept;
        core::mem::swap(&mut self.start, &mut self.spare);
    }
}

/// A bit for each plane that a point is beyond.
#[native]
fn planes_before(point: &Vector) -> u8 {
    let mut planes = 0;
    for plane in (0..PLANES).rev() {
        planes = planes << 1 | u8::from(clearance(point, plane).is_negative());
    }
    planes
}

/// How far a point is on the seen side of a plane.
#[native]
#[inline(never)]
fn clearance(point: &Vector, plane: u8) -> Number {
    if plane == 0 {
        return camera::clearance(point);
    }
    let aside = if plane <= 2 { &point.x } else { &point.y };
    if plane & 1 == 0 {
        return difference(&point.z, aside);
    }
    let mut clearance = point.z;
    add_to(&mut clearance, aside);
    clearance
}
