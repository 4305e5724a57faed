//! Where each turtle is in space, and how it is turned.
//!
//! The chosen turtle's x and y are the kernel's, and the rest is here. Another turtle's pose waits in
//! a page of the pool, which it gets when it first leaves the screen's plane or turns in space. The
//! three *viewers*, which are the turtles with negative numbers, have pages in this part's bank.

use zelva_prelude::{Global, banked, native};

use super::camera;
use super::orientation::{self, AXES, LEVEL};
use super::scroll::take_pages;
use super::vector::{BLANK, Vector};
use crate::berkeley::Number;
use crate::kernel::turtle;
use crate::msw::graphics::turtles::{self, fetch_number, store_number};
use crate::system::colour::banks::{Bank, Far};
use crate::system::colour2::registers::Page;
use crate::system::colour2::{pool, sprites};

/// The turtle from which space is seen.
pub const EYE: i16 = -1;
/// The one that it looks at.
pub const TARGET: i16 = -2;
/// The one that is the light.
pub const LAMP: i16 = -3;

const BANK: Bank = Bank(0x3B);
/// For each turtle from the lamp on, the page of its pose, or [`NO_PAGE`].
const PAGES: Far = BANK.at(0);
const NO_PAGE: Page = Page(0);
const FIRST_VIEWER_PAGE: Page = Page::of(BANK).plus(0x10);
/// What the viewers share of an ordinary turtle's record.
pub const VIEWERS_RECORD: Far = FIRST_VIEWER_PAGE.plus(3).start();
const VECTOR_BYTES: u16 = 24;

/// Where the viewers start, from the lamp on.
static VIEWERS_PLACES: [Vector; 3] =
    [Vector::whole(0, 0, 1000), Vector::ZERO, Vector::whole(400, 400, 600)];

#[banked]
static Z: Global<Number> = Global::new(BLANK);
/// The chosen turtle's page.
static PAGE: Global<Page> = Global::new(NO_PAGE);
/// No turtle from this number on has a page.
static WITHOUT_PAGES: Global<i16> = Global::new(0);

/// A page has the turtle's place, and then its [`AXES`].
#[derive(Clone, Copy)]
pub struct Part(u16);

impl Part {
    pub const PLACE: Self = Self(0);
    pub const AHEAD: Self = Self::axis(0);
    pub const RIGHT: Self = Self::axis(1);

    const fn axis(index: usize) -> Self {
        Self(index as u16 + 1)
    }

    #[inline(never)]
    fn store(self, page: Page, vector: &Vector) {
        let place = page.start().plus(self.0 * VECTOR_BYTES);
        store_number(place, vector.x);
        store_number(place.plus(8), vector.y);
        store_number(place.plus(16), vector.z);
    }

    #[inline(never)]
    fn fetch(self, page: Page, vector: &mut Vector) {
        let place = page.start().plus(self.0 * VECTOR_BYTES);
        vector.x = fetch_number(place);
        vector.y = fetch_number(place.plus(8));
        vector.z = fetch_number(place.plus(16));
    }
}

fn entry(turtle: i16) -> Far {
    PAGES.plus(2 * (turtle - LAMP) as u16)
}

fn page_of(turtle: i16) -> Page {
    Page(entry(turtle).peek_word())
}

pub fn start() {
    PAGES.fill(2 * (sprites::COUNT + LAMP.unsigned_abs()), 0);
    VIEWERS_RECORD.fill(256, 0);
    for viewer in LAMP..0 {
        entry(viewer).poke_word(FIRST_VIEWER_PAGE.plus((viewer - LAMP) as u16).0);
    }
    level();
    reset_viewers();
}

/// Puts the eye, its target and the lamp where they start.
pub fn reset_viewers() {
    for viewer in LAMP..0 {
        Part::PLACE.store(page_of(viewer), &VIEWERS_PLACES[(viewer - LAMP) as usize]);
        for (index, direction) in LEVEL.iter().enumerate() {
            Part::axis(index).store(page_of(viewer), direction);
        }
    }
    if is_viewer() {
        enter();
    }
    camera::disturb();
}

/// Whether the chosen turtle is one of the three that never show or draw.
#[inline]
pub fn is_viewer() -> bool {
    turtles::current() < 0
}

/// Reads a part of any viewer's pose.
#[inline(never)]
pub fn read(viewer: i16, part: Part, vector: &mut Vector) {
    if viewer == turtles::current() {
        store_chosen();
    }
    part.fetch(page_of(viewer), vector);
}

#[inline(never)]
fn store_chosen() {
    Part::PLACE.store(PAGE.get(), &place());
    for (index, axis) in AXES.iter().enumerate() {
        Part::axis(index).store(PAGE.get(), &axis.get());
    }
}

/// Where the chosen turtle is.
#[native]
#[inline(never)]
pub fn place() -> Vector {
    Vector { x: turtle::x(), y: turtle::y(), z: Z.get() }
}

pub fn z() -> Number {
    Z.get()
}

#[native]
#[inline(never)]
pub fn set_place(place: &Vector) {
    change();
    turtle::place(place.x, place.y);
    Z.set(place.z);
}

/// Must come before any change of the chosen turtle's orientation.
#[native]
pub fn change() {
    if PAGE.get() == NO_PAGE {
        take_page();
    } else if is_viewer() {
        camera::disturb();
    }
}

#[inline(never)]
fn take_page() {
    PAGE.set(take_pages(1));
    entry(turtles::current()).poke_word(PAGE.get().0);
    WITHOUT_PAGES.set(WITHOUT_PAGES.get().max(turtles::current() + 1));
}

fn level() {
    Z.set(Number::ZERO);
    orientation::level();
    PAGE.set(NO_PAGE);
}

/// Lays the chosen turtle level on the screen, unless it is a viewer.
pub fn lay_flat() {
    if PAGE.get() != NO_PAGE && !is_viewer() {
        Z.set(Number::ZERO);
        orientation::level();
    }
}

/// Another turtle is about to be chosen.
pub fn leave() {
    if PAGE.get() != NO_PAGE {
        store_chosen();
        level();
    }
}

/// A turtle has been chosen.
pub fn enter() {
    if turtles::current() >= WITHOUT_PAGES.get() {
        return;
    }
    PAGE.set(page_of(turtles::current()));
    if PAGE.get() != NO_PAGE {
        fetch_chosen();
    }
}

#[inline(never)]
fn fetch_chosen() {
    let mut vector = Vector::ZERO;
    for (index, axis) in AXES.iter().enumerate() {
        Part::axis(index).fetch(PAGE.get(), &mut vector);
        axis.set(vector);
    }
    Part::PLACE.fetch(PAGE.get(), &mut vector);
    Z.set(vector.z);
    if is_viewer() {
        turtle::place(vector.x, vector.y);
    }
}

/// Lays every turtle but the viewers level on the screen. The chosen one is not a viewer.
pub fn forget() {
    for turtle in 0..WITHOUT_PAGES.get() {
        if page_of(turtle) != NO_PAGE {
            pool::give_back(page_of(turtle));
            entry(turtle).poke_word(NO_PAGE.0);
        }
    }
    if WITHOUT_PAGES.get() > 0 {
        WITHOUT_PAGES.set(0);
        level();
    }
}
