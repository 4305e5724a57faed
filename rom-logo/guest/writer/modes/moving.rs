//! Moving turtles by hand, with the arrows or the mouse. They leave no trail.

use crate::board::clock;
use crate::board::keys::{self, Key};
use crate::libraries::drawing::plane::Plane;
use crate::writer::language::say;
use crate::writer::picture::Page;
use crate::writer::turtles::{self, ACTIVE, Company, Measure, REACH, Turtle};
use crate::writer::{display, mouse};

/// How far an arrow moves them: a whole number of pixels both ways.
const STEPS: i16 = 5;
/// The bit of the frame count at which they blink.
const BLINK_BIT: u8 = 0x10;

/// Lets the arrows move the active turtles, which blink, until Esc.
pub fn run() {
    const NOTE: &str =
        say("Arrows move the turtle. Esc ends", "Стрелки двигают черепашку. Esc - выход");
    display::show_note(NOTE);
    let mut is_lit = true;
    loop {
        match super::poll() {
            Some(Key::Escape | Key::Break) => break,
            Some(key) => {
                let (right, down) = super::direction(key);
                let across = Measure::whole(i16::from(right) * STEPS);
                let up = Measure::whole(i16::from(down) * -STEPS);
                turtles::for_each(ACTIVE.get(), |turtle| {
                    turtle.jump_to(turtle.x() + across, turtle.y() + up)
                });
            }
            None if is_lit != (clock::frames() & BLINK_BIT == 0) => {
                is_lit = !is_lit;
                for number in ACTIVE.get() {
                    blink(turtles::get(number), is_lit);
                }
            }
            None => keys::rest(),
        }
    }
    turtles::show_all();
    display::show_title();
}

/// Has the turtle under the mouse follow it until the button is let go. False if there is none.
pub fn drag() -> bool {
    let grip = mouse::pixel();
    for number in Company::ALL {
        let turtle = turtles::get(number);
        let pixel = turtle.pixel();
        if turtle.is_shown.get() && (pixel.x - grip.x).abs().max((pixel.y - grip.y).abs()) <= 8 {
            while mouse::is_down() {
                let pointer = mouse::pixel();
                let (x, y) = turtles::point_at(pointer);
                if pointer != grip
                    && Page::contains(pointer)
                    && let (Some(x), Some(y)) =
                        (Measure::within(x, REACH), Measure::within(y, REACH))
                {
                    turtle.jump_to(x, y);
                    turtle.show();
                }
            }
            return true;
        }
    }
    false
}

/// A hidden turtle blinks too, or nobody would see what moves.
fn blink(turtle: &Turtle, is_lit: bool) {
    let is_shown = turtle.is_shown.get();
    turtle.is_shown.set(is_lit);
    turtle.show();
    turtle.is_shown.set(is_shown);
}
