//! The numbers on the 8080, assembly and compiled code alike, against the native build.

use zelva_prelude::fake::{self, PlainMemory};
use zelva_twins::{Bytes, Form, Parcel, Twins, program};

use super::Number;

impl Bytes for Number {
    fn pack(&self, parcel: &mut Parcel) {
        (self.low, self.middle, self.high, self.top).pack(parcel);
    }
}

type Binary = fn(Number, Number) -> Number;
type Unary = fn(Number) -> Number;

const BINARY: [(&str, Binary); 6] = [
    ("Number::add", |left, right| left + right),
    ("Number::sub", |left, right| left - right),
    ("Number::mul", |left, right| left * right),
    ("Number::div", |left, right| left / right),
    ("Number::modulo", Number::modulo),
    ("Number::atan2", Number::atan2),
];

const UNARY: [(&str, Unary); 4] = [
    ("Number::round", Number::round),
    ("Number::sqrt", Number::sqrt),
    ("Number::sin", Number::sin),
    ("Number::ln", Number::ln),
];

/// An integer, or a double from about 1E-4 to 1E6.
fn any(random: &mut fastrand::Rng) -> Number {
    if random.bool() {
        return Number::integer(random.i32(..) >> random.u8(..31) | 1);
    }
    let sign = random.u16(..) & super::SIGN;
    Number::from_words(sign | random.u16(0x3F20..0x4140), random.u16(..), random.u32(..))
}

#[test]
fn bytecode_and_native_code_give_the_same_bits() {
    let names: Vec<_> = BINARY.iter().map(|it| it.0).chain(UNARY.iter().map(|it| it.0)).collect();
    let mut random = fastrand::Rng::with_seed(85);
    for form in [Form::AsWritten, Form::Native] {
        let mut twins = Twins::new(program("berkeley-en"), &names, form);
        for _ in 0..40 {
            let (left, right) = (any(&mut random), any(&mut random));
            for (name, twin) in BINARY {
                twins.check(name, (left, right), || twin(left, right));
            }
            let size = fake::run(PlainMemory::default(), || left.abs());
            for (name, twin) in UNARY {
                twins.check(name, size, || twin(size));
            }
        }
    }
}

/// A double of any size, or one of an everyday size whose mantissa has long runs of equal bits.
fn awkward(random: &mut fastrand::Rng) -> Number {
    let mantissa = match random.u8(..4) {
        0 => random.u64(..),
        1 => random.u64(..) << random.u8(..60),
        2 => !(random.u64(..) >> random.u8(12..64)),
        _ => random.u64(..) >> random.u8(12..64),
    };
    let exponent = match random.u8(..8) {
        0 => random.u64(..2047),
        1 | 2 => random.u64(990..1060),
        _ => random.u64(1022..1025),
    };
    let bits = u64::from(random.bool()) << 63 | exponent << 52 | mantissa & ((1 << 52) - 1);
    Number::from_words((bits >> 48) as u16, (bits >> 32) as u16, bits as u32)
}

/// The twins of these are the host's own arithmetic.
#[test]
fn the_quick_ways_round_as_the_host_does() {
    let mut names: Vec<_> = BINARY[..3].iter().map(|it| it.0).collect();
    names.extend(["Number::is_less", "Number::nearest", "Number::radian_sin"]);
    let mut twins = Twins::new(program("berkeley-en"), &names, Form::AsWritten);
    let mut random = fastrand::Rng::with_seed(85);
    for round in 0..3000 {
        let left = if round % 8 == 0 { any(&mut random) } else { awkward(&mut random) };
        let right = if round % 50 == 1 { left } else { awkward(&mut random) };
        for (name, twin) in &BINARY[..3] {
            twins.check(name, (left, right), || twin(left, right));
        }
        twins.check("Number::is_less", (left, right), || left.is_less(right));
        twins.check("Number::nearest", right, || right.nearest());
        if round % 10 == 0 {
            let angle = Number { top: random.u16(0x3F80..0x4020), ..right };
            twins.check("Number::radian_sin", angle, || angle.radian_sin());
        }
    }
}
