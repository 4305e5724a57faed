//! The functions and the decimal forms, over the twins of the assembly routines.

use std::cell::RefCell;

use zelva_prelude::Address;
use zelva_prelude::fake::{self, PlainMemory};

use super::Number;
use super::twin::{float, number};

/// Asserts five right digits at 4000 points from `low` to `high`.
fn assert_five_digits(ours: fn(Number) -> Number, exact: fn(f64) -> f64, low: f32, high: f32) {
    let mut random = fastrand::Rng::with_seed(85);
    fake::run(PlainMemory::default(), || {
        for _ in 0..4000 {
            let x = low + random.f32() * (high - low);
            let (got, wanted) = (f64::from(float(ours(number(x)))), exact(x.into()));
            assert!(
                (got - wanted).abs() <= 5e-6 * wanted.abs() + 1e-13,
                "{x}: {got}, not {wanted}"
            );
        }
    });
}

#[test]
fn trigonometry_has_five_digits() {
    for range in [0.001, 400.0, 1e7] {
        assert_five_digits(Number::sin, |x| (x % 360.0).to_radians().sin(), -range, range);
        assert_five_digits(Number::cos, |x| (x % 360.0).to_radians().cos(), -range, range);
    }
    for range in [0.001, 2.0, 1e4] {
        assert_five_digits(|y| y.atan2(Number::ONE), |y| y.atan().to_degrees(), -range, range);
        assert_five_digits(
            |y| y.atan2(-Number::ONE),
            |y| y.atan2(-1.0).to_degrees(),
            -range,
            range,
        );
    }
}

#[test]
fn roots_logarithms_and_powers_have_five_digits() {
    for (low, high) in [(1e-37, 1e-30), (0.999, 1.001), (0.1, 10.0), (1.0, 1e37)] {
        assert_five_digits(Number::sqrt, f64::sqrt, low, high);
        assert_five_digits(Number::log2, f64::log2, low, high);
    }
    assert_five_digits(Number::exp2, f64::exp2, -120.0, 120.0);
    assert_five_digits(|x| x.powi(-13), |x| x.powi(-13), 0.01, 100.0);
}

#[test]
fn what_should_be_exact_is() {
    fake::run(PlainMemory::default(), || {
        for root in 0..4096 {
            let root = Number::from(root);
            assert_eq!((root * root).sqrt(), root);
        }
        for (angle, sine) in [(0, 0.0), (30, 0.5), (90, 1.0), (180, 0.0), (-450, -1.0)] {
            assert_eq!(float(Number::from(angle).sin()), sine);
        }
        for (x, floor, round) in [(-1e-10, -1.0, 0.0), (-0.3, -1.0, 0.0), (2.5, 2.0, 3.0)] {
            assert_eq!((float(number(x).floor()), float(number(x).round())), (floor, round));
        }
    });
}

fn read_and_write(text: &str) -> (String, usize) {
    thread_local!(static WRITTEN: RefCell<String> = const { RefCell::new(String::new()) });
    fake::run(PlainMemory::default(), || {
        for (place, code) in (0..).zip(text.bytes()) {
            Address(place).poke(code);
        }
        let (number, end) = Number::parse(Address(0));
        number.write(|code| WRITTEN.with_borrow_mut(|written| written.push(code.into())));
        (WRITTEN.take(), end.0.into())
    })
}

#[test]
fn numbers_are_written_as_they_were_read() {
    let texts = "0 7 0.1 12.45 100000 999999 1234567 9999999 1E7 1.5E10 0.00001 0.000123456 \
                 9.99999E-6 1E-37 1.23456E-37 1E37";
    for text in texts.split(' ') {
        assert_eq!(read_and_write(text), (text.to_string(), text.len()));
    }
}

#[test]
fn other_forms_are_read_too() {
    let third = format!("0.{}", "3".repeat(50));
    let cases = [
        ("12.4e5", "1240000", 6),
        ("1e+2x", "100", 4),
        ("2exp", "2", 1),
        ("2e-", "2", 1),
        ("1.2.3", "1.2", 3),
        ("0.9999999", "1", 9),
        ("1e-999", "0", 6),
        (&third, "0.333333", 52),
    ];
    for (text, written, length) in cases {
        assert_eq!(read_and_write(text), (written.to_string(), length));
    }
}
