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
    // With no banks, the buffers are resident. The tests of the whole product run them in a bank.
    for form in [Form::AsWritten, Form::Native] {
        let mut options = program("berkeley-en");
        options.layout.banks = None;
        let mut twins = Twins::new(options, &names, form);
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
