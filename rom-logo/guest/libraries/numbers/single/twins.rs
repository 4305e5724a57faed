//! The numbers on the 8080, assembly and compiled code alike, against the native build.

use zelva_twins::{Bytes, Form, Parcel, Twins, program};

use super::Number;
use super::twin::number;

impl Bytes for Number {
    fn pack(&self, parcel: &mut Parcel) {
        (self.low, self.high).pack(parcel);
    }
}

type Binary = fn(Number, Number) -> Number;
type Unary = fn(Number) -> Number;

const BINARY: [(&str, Binary); 7] = [
    ("Number::add", |left, right| left + right),
    ("Number::sub", |left, right| left - right),
    ("Number::mul", |left, right| left * right),
    ("Number::div", |left, right| left / right),
    ("Number::remainder", Number::remainder),
    ("Number::modulo", Number::modulo),
    ("Number::atan2", Number::atan2),
];

const UNARY: [(&str, Unary); 5] = [
    ("Number::floor", Number::floor),
    ("Number::sin", Number::sin),
    ("Number::cos", Number::cos),
    ("Number::sqrt", Number::sqrt),
    ("Number::log2", Number::log2),
];

#[test]
fn every_form_gives_the_same_bits() {
    let names = BINARY.iter().map(|it| it.0).chain(UNARY.iter().map(|it| it.0));
    let names: Vec<_> = names.chain(["from_whole", "Number::nearest"]).collect();
    let mut random = fastrand::Rng::with_seed(85);
    for form in Form::ALL {
        let mut twins = Twins::new(program("micro-cs"), &names, form);
        for _ in 0..200 {
            let mut any = || number((random.f32() - 0.5) * 2f32.powi(random.i32(-12..24)));
            let (left, right, whole) = (any(), any(), random.i16(..));
            for (name, twin) in BINARY {
                twins.check(name, (left, right), || twin(left, right));
            }
            for (name, twin) in UNARY {
                twins.check(name, left.abs(), || twin(left.abs()));
            }
            twins.check("from_whole", whole, || Number::from(whole));
            twins.check("Number::nearest", left, || left.nearest());
        }
    }
}
