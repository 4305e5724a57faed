//! The assembly routines on the 8080, against their twins.

use fastrand::Rng;
use std::sync::{Mutex, MutexGuard, PoisonError};
use zelva_prelude::Address;
use zelva_twins::{Bytes, Form, Parcel, Twins, program};

use super::map::{ARRAYS, VARIABLES};
use super::number::{self, Number};
use super::statements::lettering::{BIT_WIDTH, paint_row};
use super::{keywords, program as lines, text, variables};

impl Bytes for Number {
    fn pack(&self, parcel: &mut Parcel) {
        (self.low, self.high).pack(parcel);
    }
}

/// Where the tests' own data lies.
const DATA: Address = Address(0x8000);

/// The twins' variables outlast a check and are the whole process's, so the tests take turns.
fn turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

fn twins(functions: &[&str]) -> Twins {
    let mut options = program("basicg2-en");
    options.features.push("routines".into());
    Twins::new(options, functions, Form::Native)
}

/// A number within `spread` powers of two from 1. Many have few bits, and a few are a ragged zero.
fn any_number(random: &mut Rng, spread: u8) -> Number {
    let exponent = if random.u8(..16) == 0 { 0 } else { random.u8(129 - spread..129 + spread) };
    let bits = random.u32(..1 << 24) & *random.choice(&[!0, !0, 0xFF_0000, 0xF0_00FF]).unwrap();
    Number::of(u32::from(exponent) << 24 | bits)
}

/// Checks a routine that works on the accumulator. All zeroes are alike.
#[track_caller]
fn check<R: Bytes + std::fmt::Debug>(
    twins: &mut Twins,
    (name, arguments): (&str, impl Bytes + std::fmt::Debug),
    accumulator: Number,
    twin: impl FnOnce() -> R,
) {
    twins.check("number::set", accumulator, || number::set(accumulator));
    twins.check(name, arguments, twin);
    if twins.check("number::sign", (), number::sign).bytes != [0] {
        twins.check("number::get", (), number::get);
    }
}

#[test]
fn arithmetic() {
    type Operation = (&'static str, fn(Number));
    let _turn = turn();
    let binary: [Operation; 5] = [
        ("number::add", number::add),
        ("number::subtract", number::subtract),
        ("number::multiply", number::multiply),
        ("number::divide", number::divide),
        ("number::divide_by", number::divide_by),
    ];
    let others = "set get sign compare floor negate whole_bits set_whole scale next_digit store";
    let others: Vec<_> = others.split(' ').map(|name| format!("number::{name}")).collect();
    let names = binary.iter().map(|it| it.0).chain(others.iter().map(String::as_str));
    let (twins, random) = (&mut twins(&Vec::from_iter(names)), &mut Rng::with_seed(85));
    for _ in 0..1500 {
        let spread = *random.choice(&[1, 12, 23]).unwrap();
        let (left, right) = (any_number(random, spread), any_number(random, spread));
        let can_divide = left.exponent() != 0 && right.exponent() != 0;
        for (name, twin) in binary.into_iter().filter(|it| can_divide || !it.0.contains("div")) {
            check(twins, (name, left), right, || twin(left));
        }
        let (whole, power, digits) = (random.i16(..), random.u8(100..160), random.u32(..1_000_000));
        let (low, high) = (digits as u16, (digits >> 16) as u8);
        check(twins, ("number::compare", left), right, || number::compare(left));
        check(twins, ("number::compare", left), left, || number::compare(left));
        check(twins, ("number::floor", ()), left, number::floor);
        check(twins, ("number::negate", ()), left, number::negate);
        check(twins, ("number::store", DATA.0), left, || number::store(DATA));
        check(twins, ("number::scale", power), left, || number::scale(power));
        check(twins, ("number::set_whole", whole), left, || number::set_whole(whole));
        check(twins, ("number::next_digit", (low, high)), left, || number::next_digit(low, high));
        if left.exponent() != 0 {
            check(twins, ("number::whole_bits", ()), left, number::whole_bits);
        }
    }
}

#[test]
fn random_numbers() {
    let _turn = turn();
    let mut twins = twins(&["functions::random", "number::set", "number::get", "number::sign"]);
    let seed = Number::of(0x8BD1_2345);
    for argument in [seed, Number::ONE, Number::ONE, Number::ZERO, Number::ONE] {
        check(&mut twins, ("functions::random", ()), argument, number::functions::random);
    }
}

#[test]
fn reading_text() {
    let _turn = turn();
    let names = "read_from advance accept at_end at_digit at_letter skip_to current";
    let names: Vec<_> = names.split(' ').map(|name| format!("text::{name}")).collect();
    let mut twins = twins(&Vec::from_iter(names.iter().map(String::as_str)));
    let line = b"A  9:z\"a:b\" @[`{/\x96:\"c:\0\0";
    twins.poke(DATA.0, line);
    for place in (0..line.len() as u16 - 1).map(|offset| DATA.plus(offset)) {
        for stop in [0, b':'] {
            twins.check("text::read_from", place.0, || text::read_from(place));
            twins.check("text::at_end", (), text::at_end);
            twins.check("text::at_digit", (), text::at_digit);
            twins.check("text::at_letter", (), text::at_letter);
            twins.check("text::accept", b'9', || text::accept(b'9'));
            twins.check("text::skip_to", stop, || text::skip_to(stop));
            twins.check("text::current", (), text::current);
            twins.check("text::advance", (), text::advance);
        }
    }
}

#[test]
fn finding_keywords() {
    let _turn = turn();
    let mut twins = twins(&["seek_keyword"]);
    for first in b' '..=b'z' {
        twins.check("seek_keyword", (0_u16, 0x80_u8, first), || {
            let (index, token) = keywords::seek_keyword(0, 0x80, first);
            (index as u16, token)
        });
    }
}

#[test]
fn finding_lines() {
    let _turn = turn();
    let mut twins = twins(&["seek_from"]);
    twins.poke(DATA.0, &[5, 0x80, 10, 0, 0, 10, 0x80, 10, 1, 0, 0, 0]);
    for wanted in [0, 10, 11, 256, 266, 267, 0xFFFF] {
        twins.check("seek_from", (DATA.0, wanted), || {
            let (line, is_found) = lines::seek_from(DATA, wanted);
            (line.0, is_found)
        });
    }
}

#[test]
fn finding_variables() {
    let _turn = turn();
    let mut twins = twins(&["variables::find"]);
    twins.poke(DATA.0, b"BA....\x80B....");
    twins.poke(0x5E7A, &[0, 0x80, 12, 0x80]);
    for name in [0x4142, 0x4280, 0x4200, 0x4242] {
        twins.check("variables::find", name, || {
            VARIABLES.set(DATA);
            ARRAYS.set(DATA.plus(12));
            let (is_found, place) = variables::find(variables::Name(name));
            (is_found, place.0)
        });
    }
}

#[test]
fn painting_bits() {
    let _turn = turn();
    /// MOV A,M; XRA B; MOV M,A; RET
    const INVERTING_PEN: [u8; 4] = [0x7E, 0xA8, 0x77, 0xC9];
    let (mut twins, mut random) = (twins(&["paint_row"]), Rng::with_seed(85));
    twins.poke(0xC1F4, &INVERTING_PEN);
    for _ in 0..200 {
        let width = *random.choice(&[0, 1, 2, 7, 40]).unwrap();
        let (mask, x, bits) = (1_u8 << random.u8(..6), random.u8(..), random.u8(..));
        twins.poke(0xC37E, &[width]);
        twins.check("paint_row", (DATA.0, mask, x, bits), || {
            BIT_WIDTH.set(width);
            paint_row(DATA, mask, x, bits);
        });
    }
}
