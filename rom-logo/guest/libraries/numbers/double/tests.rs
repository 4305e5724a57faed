//! The twins of the assembly, and all that stands on them, against the host's doubles.

use super::operands::RESULT;
use super::wide::Wide;
use super::{Number, decimal, functions, random, taylor, whole_sines};
use std::cell::RefCell;
use zelva_prelude::fake::{self, PlainMemory};

fn number(value: f64) -> Number {
    let bits = value.to_bits();
    Number::from_words((bits >> 48) as u16, (bits >> 32) as u16, bits as u32)
}

fn double(number: Number) -> f64 {
    let number = Wide::of(number).rounded();
    f64::from_bits(
        u64::from(number.top) << 48 | u64::from(number.high) << 32 | u64::from(number.bits()),
    )
}

/// Pairs of doubles: of any size, of like size, short, and whole.
fn pairs(mut check: impl FnMut(f64, f64)) {
    let mut dice = fastrand::Rng::with_seed(85);
    let mut any = move |kind| match kind {
        0 => f64::from_bits(dice.u64(..) & !(1 << dice.u8(52..63))),
        1 => (dice.f64() - 0.5) * 2f64.powi(dice.i32(-8..8)),
        2 => f64::from(dice.i16(..)) / 64.0,
        _ => f64::from(dice.i32(..) >> dice.u8(..31)),
    };
    fake::run(PlainMemory::default(), || {
        for round in 0..4000 {
            check(any(round % 4), any(round / 4 % 4));
        }
    });
}

fn spelled(spell: impl FnOnce(fn(u8))) -> String {
    thread_local!(static TEXT: RefCell<String> = const { RefCell::new(String::new()) });
    spell(|code| TEXT.with_borrow_mut(|text| text.push(code.into())));
    TEXT.take()
}

fn parsed(text: &str) -> Option<f64> {
    let mut codes = text.bytes();
    decimal::parse(|| codes.next().unwrap_or(0)).map(double)
}

#[test]
fn arithmetic_is_correctly_rounded() {
    pairs(|x, y| {
        for (a, b) in [(number(x), number(y)), (number(x).simplified(), number(y).simplified())] {
            assert_eq!(double(a + b), x + y, "{x:e} + {y:e}");
            assert_eq!(double(a - b), x - y, "{x:e} - {y:e}");
            assert_eq!(double(a * b), x * y, "{x:e} * {y:e}");
            assert_eq!(Some(a.compare(&b)), x.partial_cmp(&y), "{x:e} against {y:e}");
            assert_eq!(double(a.truncated()), x.trunc(), "int {x:e}");
            assert_eq!(double(a.abs().sqrt()), x.abs().sqrt(), "sqrt {x:e}");
            if y != 0.0 {
                assert_eq!(double(a / b), x / y, "{x:e} / {y:e}");
                assert_eq!(double(a.remainder(b)), x % y, "remainder {x:e} {y:e}");
            }
        }
    });
}

#[test]
fn functions_are_right_to_the_last_bit_or_its_neighbour() {
    let (mut inexact, mut all) = (0, 0);
    pairs(|x, y| {
        let mut check = |name: &str, ours: Number, host: f64| {
            let distance = double(ours).to_bits().abs_diff(host.to_bits());
            assert!(distance <= 1 || double(ours) == host, "{name} of {x:e}, {y:e}");
            inexact += u32::from(double(ours) != host);
            all += 1;
        };
        let (a, b) = (number(x), number(y));
        check("exp", a.exp(), x.exp());
        if x != 0.0 {
            check("ln", a.abs().ln(), x.abs().ln());
            check("atan2", a.radian_atan2(b), x.atan2(y));
            check("power", a.abs().power(b).unwrap(), x.abs().powf(y));
        }
        if x.abs() < 1e6 {
            check("sin", a.radian_sin(), x.sin());
            check("cos", a.radian_cos(), x.cos());
        }
    });
    assert!(inexact * 200 < all, "{inexact} of {all} differ from the host");
}

#[test]
fn the_table_has_the_sines_that_would_be_worked_out() {
    fake::run(PlainMemory::default(), || {
        for degrees in 0..360 {
            RESULT.set(number(degrees.into()));
            functions::work_out_sine();
            let worked_out = double(RESULT.get());
            whole_sines::look_up_sine(degrees);
            assert_eq!(double(RESULT.get()), worked_out, "{degrees}");
        }
    });
}

#[test]
fn quick_sines_are_those_of_the_series_and_seldom_decline() {
    let mut dice = fastrand::Rng::with_seed(85);
    let mut declined = 0;
    fake::run(PlainMemory::default(), || {
        for round in 0..50_000 {
            let radians = dice.f64() * [0.1, 0.8, 0.8, 3.2, 8.0][round % 5];
            let quarters = dice.u8(..2);
            RESULT.set(number(radians));
            functions::sine_by_series(quarters);
            let slow = double(RESULT.get());
            RESULT.set(number(radians));
            match taylor::try_sine(quarters) {
                true => assert_eq!(double(RESULT.get()), slow, "{radians:e}, {quarters}"),
                false => declined += 1,
            }
        }
    });
    assert!(declined < 1500, "{declined}");
}

#[test]
fn exact_results_are_exact() {
    fake::run(PlainMemory::default(), || {
        for exponent in 0..23 {
            assert_eq!(double(number(10f64.powi(exponent)).log10()), f64::from(exponent));
        }
        assert_eq!(double(number(16.0).power(number(0.5)).unwrap()), 4.0);
        assert_eq!(double(number(-3.0).power(number(3.0)).unwrap()), -27.0);
        assert_eq!(double(number(-1.0).power(number(1e9 + 1.0)).unwrap()), -1.0);
        assert!(number(-8.0).power(number(0.5)).is_none());
        assert_eq!(double(Number::ONE.atan2(Number::ONE)), 45.0);
        assert_eq!(double(number(-270.0).sin()), 1.0);
        assert_eq!(double(number(180.0).cos()), -1.0);
        assert!(double(number(1e300).radian_sin()).abs() <= 1.0);
    });
}

#[test]
fn printing_is_exact_and_reads_back() {
    pairs(|x, y| {
        let places = (y.to_bits() % 23) as usize;
        let fixed = spelled(|put| decimal::spell_fixed(number(x), 12, places as u16, put));
        assert_eq!(fixed, format!("{x:12.places$}"));
        let short = spelled(|put| decimal::spell(number(x), put));
        assert_eq!(short.parse::<f64>(), format!("{x:.14e}").parse(), "{x:e}");
        assert_eq!(parsed(&format!("{x:e}")), Some(x));
        assert_eq!(parsed(&format!("{x}")), Some(x));
    });
}

#[test]
fn spelling_follows_percent_g() {
    fake::run(PlainMemory::default(), || {
        for text in
            "0 -0 7 -2.5 0.0001 1e-05 100000000000000 1e+15 1.5e+300 0.333333333333333".split(' ')
        {
            let value = number(text.parse().unwrap());
            assert_eq!(spelled(|put| decimal::spell(value, put)), text);
        }
        for text in ["", "-", ".", "+5", "e3", ".e3", "1e3.5", "1a", "--1", "1.2.3", "1e999"] {
            assert_eq!(parsed(text), None, "{text}");
        }
    });
}

#[test]
fn random_numbers_are_those_of_berkeley_logo() {
    fake::run(PlainMemory::default(), || {
        random::start(1);
        assert_eq!([random::next() % 1000, random::next() % 1000], [383, 886]);
        random::start(7);
        assert_eq!(random::next() % 1000, 677);
    });
}
