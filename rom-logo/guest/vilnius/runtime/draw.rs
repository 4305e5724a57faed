//! DRAW, and its little language of moves.

use zelva_prelude::{Address, Global, guard_stack};

use super::super::errors::{self, Error, fail, require};
use super::super::memory::Type;
use super::super::memory::arrays::{self, Indices};
use super::super::memory::variables::{Name, Role};
use super::super::scanner::{self, END};
use super::super::{numerals, pace};
use super::print::LAST_COLOUR;
use super::{flow, graphics, stack, values};
use crate::bk_world::{self, screen};
use crate::libraries::numbers::pdp::Real;
use crate::system::surface::Pixel;

/// The scale at which a length is so many dots.
const TRUE_SCALE: u8 = 4;

/// The scale and the quarter turns last from one DRAW to the next, even across RUN. The colour does not.
static SCALE: Global<u8> = Global::new(TRUE_SCALE);
static QUARTER_TURNS: Global<u8> = Global::new(0);
static COLOUR: Global<u8> = Global::new(0);

pub fn draw() {
    COLOUR.set(screen::ink());
    obey_string();
}

/// Obeys the string on top of the stack, and pops it.
fn obey_string() {
    guard_stack(errors::out_of_memory);
    let text = stack::pop_text();
    stack::push_blank(text.length);
    text.scan();
    let (mut draws, mut moves) = (true, true);
    loop {
        flow::heed_stop();
        let letter = scanner::peek();
        if letter == END {
            break;
        }
        scanner::advance();
        match letter {
            b';' => continue,
            b'B' => draws = false,
            b'N' => moves = false,
            b'A' => QUARTER_TURNS.set(setting(3)),
            b'C' => COLOUR.set(setting(LAST_COLOUR)),
            b'S' => SCALE.set(Some(setting(255)).filter(|&scale| scale != 0).unwrap_or(TRUE_SCALE)),
            b'X' => {
                scanner::accept(b'=');
                let (variable, kind) = variable();
                require(kind == Type::Text, Error::IllegalCall);
                let rest = scanner::position();
                values::push_string(variable);
                obey_string();
                scanner::go_to(rest);
            }
            _ => {
                go(destination(letter), draws, moves);
                (draws, moves) = (true, true);
            }
        }
        pace::spend(1500);
    }
    stack::shrink(u16::from(text.length) + 1);
}

fn go(to: Pixel, draws: bool, moves: bool) {
    let from = bk_world::graphics::cursor();
    if draws {
        bk_world::graphics::line(from, to, COLOUR.get());
        graphics::spend_on_lines(from, to, 1);
    }
    bk_world::graphics::move_to(if moves { to } else { from });
}

fn destination(letter: u8) -> Pixel {
    let (right, down) = match letter {
        b'M' => return coordinates(),
        b'U' => (0, -1),
        b'D' => (0, 1),
        b'L' => (-1, 0),
        b'R' => (1, 0),
        b'E' => (1, -1),
        b'F' => (1, 1),
        b'G' => (-1, 1),
        b'H' => (-1, -1),
        _ => fail(Error::IllegalCall),
    };
    let length = number().unwrap_or(1);
    away(length.wrapping_mul(right), length.wrapping_mul(down))
}

/// A sign before the first makes both count from the last dot.
fn coordinates() -> Pixel {
    let is_relative = matches!(scanner::peek(), b'+' | b'-');
    let x = signed_number();
    require(scanner::accept(b','), Error::IllegalCall);
    let y = signed_number();
    if is_relative { away(x, y) } else { Pixel { x, y } }
}

/// The dot that is so far from the last one, scaled, and turned anticlockwise.
fn away(mut right: i16, mut down: i16) -> Pixel {
    for _ in 0..QUARTER_TURNS.get() {
        (right, down) = (down, right.wrapping_neg());
    }
    let from = bk_world::graphics::cursor();
    Pixel { x: from.x.wrapping_add(scaled(right)), y: from.y.wrapping_add(scaled(down)) }
}

fn scaled(length: i16) -> i16 {
    if SCALE.get() == TRUE_SCALE {
        return length;
    }
    (i32::from(length) * i32::from(SCALE.get()) / i32::from(TRUE_SCALE)) as i16
}

fn setting(greatest: u8) -> u8 {
    stack::push(number().unwrap_or(0));
    stack::pop_up_to(greatest)
}

fn signed_number() -> i16 {
    let is_negative = !scanner::accept(b'+') && scanner::accept(b'-');
    let Some(size) = number() else { fail(Error::IllegalCall) };
    if is_negative { size.wrapping_neg() } else { size }
}

/// Digits, or `=`, a variable and `;`.
fn number() -> Option<i16> {
    if scanner::accept(b'=') {
        let (variable, kind) = variable();
        return Some(value_of(variable, kind));
    }
    digits()
}

fn digits() -> Option<i16> {
    let number = scanner::line_number()? as i16;
    require(number >= 0, Error::IllegalCall);
    Some(number)
}

fn value_of(variable: Address, kind: Type) -> i16 {
    match kind {
        Type::Integer => variable.peek_word() as i16,
        Type::Single => numerals::to_integer(Real::single_at(variable)),
        Type::Double => numerals::to_integer(Real::at(variable)),
        Type::Text => fail(Error::IllegalCall),
    }
}

fn name() -> Name {
    let Some(name) = Name::scan() else { fail(Error::IllegalCall) };
    name
}

/// A variable and the `;` after it. An element's indices are digits or simple variables.
fn variable() -> (Address, Type) {
    let array = name();
    let address = if scanner::accept(b'(') {
        let mut indices = Indices { first: stack::top(), count: 0 };
        while indices.count == 0 || scanner::accept(b',') {
            stack::push(digits().unwrap_or_else(|| {
                let index = name();
                value_of(index.variable(Role::Simple), index.kind)
            }));
            indices.count += 1;
        }
        require(scanner::accept(b')'), Error::IllegalCall);
        stack::shrink(2 * u16::from(indices.count));
        arrays::element(array.variable(Role::Array), array.kind.size(), indices)
    } else {
        array.variable(Role::Simple)
    };
    require(scanner::accept(b';'), Error::IllegalCall);
    (address, array.kind)
}
