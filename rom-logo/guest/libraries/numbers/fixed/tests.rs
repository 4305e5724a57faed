use std::cell::RefCell;

use zelva_twins::{Form, Twins, program};

use super::{Number, Reading, limbs};

const LIMIT: i128 = 10_i128.pow(16);

fn read(text: &str) -> Option<Number> {
    let mut reading = Reading::START;
    text.bytes().all(|code| reading.take(code)).then(|| reading.finish()).flatten()
}

fn written(number: Number) -> String {
    thread_local!(static TEXT: RefCell<String> = const { RefCell::new(String::new()) });
    number.write(b'.', |code| TEXT.with_borrow_mut(|text| text.push(code.into())));
    TEXT.take()
}

/// The number of so many ten-thousandths.
fn number(parts: i128) -> Number {
    let sign = if parts < 0 { "-" } else { "" };
    read(&format!("{sign}{}.{:04}", parts.abs() / 10_000, parts.abs() % 10_000)).unwrap()
}

fn float(number: Number) -> f64 {
    written(number).parse().unwrap()
}

/// Ten-thousandths of every size, with runs of zeros and nines.
fn sample(random: &mut fastrand::Rng) -> i128 {
    let round = 10_i128.pow(random.u32(0..9));
    let size = 10_i128.pow(random.u32(1..=16));
    let magnitude = (random.i128(0..size) / round * round - random.i128(0..2)).abs();
    if random.bool() { magnitude } else { -magnitude }
}

#[test]
fn words_are_read_and_written_in_their_shortest_form() {
    for (word, form) in [
        ("-01,500", "-1.5"),
        ("12.33339", "12.3333"),
        (".05", "0.05"),
        ("-0", "0"),
        ("7.", "7"),
        ("100000000", "100000000"),
        ("-999999999999.9999", "-999999999999.9999"),
    ] {
        assert_eq!(written(read(word).unwrap()), form);
    }
    for word in ["", "-", ".", "1.2.3", "1-", "--1", "+1", "1e3"] {
        assert_eq!(read(word), None, "{word}");
    }
    for word in ["1000000000000", "-1000000000000", "123456789012345678901234567890"] {
        assert!(read(word).unwrap().is_too_big(), "{word}");
    }
}

#[test]
fn arithmetic_agrees_with_wide_integers() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..30_000 {
        let (a, b) = (sample(&mut random), sample(&mut random));
        let (x, y) = (number(a), number(b));
        let check = |name: &str, result: Number, exact: i128| {
            assert_eq!(result.is_too_big(), exact.abs() >= LIMIT, "{a} {name} {b}");
            assert!(result.is_too_big() || result == number(exact), "{a} {name} {b}");
        };
        assert_eq!(x.cmp(&y), a.cmp(&b));
        check("+", x + y, a + b);
        check("-", x - y, a - b);
        check("*", x * y, a * b / 10_000);
        check("round", x.round(), (a + a.signum() * 5000) / 10_000 * 10_000);
        if b != 0 {
            check("/", x / y, a * 10_000 / b);
            check("remainder", x.remainder(y), a % b);
            check("modulo", x.modulo(y.abs()), a.rem_euclid(b));
        }
    }
}

#[test]
fn integers_convert_both_ways() {
    for value in (-29_999..30_000).step_by(7) {
        assert_eq!(Number::from(value), number(i128::from(value) * 10_000));
        assert_eq!((Number::from(value) - Number::HALF).nearest(), value);
    }
    assert_eq!(Number::from_u32(1_048_575).to_u32(), Some(1_048_575));
}

#[test]
fn functions_are_right_within_a_thousandth() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..5000 {
        let (a, b) = (sample(&mut random), sample(&mut random));
        let (x, y) = (number(a), number(b));
        let check = |name: &str, result: Number, exact: f64| {
            assert!((float(result) - exact).abs() < 0.001, "{name} {a} {b}: {}", float(result));
        };
        let radians = ((a % 3_600_000) as f64 / 1e4).to_radians();
        check("sin", x.sin(), radians.sin());
        check("cos", x.cos(), radians.cos());
        check("sqrt", x.abs().sqrt(), float(x).abs().sqrt());
        check("atan2", y.atan2(x), float(y).atan2(float(x)).to_degrees());
        if a.abs() + b.abs() < 10_i128.pow(10) {
            check("hypot", x.hypot(y), float(x).hypot(float(y)));
        }
    }
}

#[test]
fn a_diagonal_of_any_size_is_right_or_too_big() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..5000 {
        let [x, y] = [(); 2].map(|()| number(random.i128(1 - LIMIT..LIMIT)));
        let (found, exact) = (x.hypot(y), float(x).hypot(float(y)));
        assert_eq!(found.is_too_big(), exact >= 1e12, "{x:?} {y:?}");
        assert!(found.is_too_big() || (float(found) / exact - 1.0).abs() < 1e-7, "{x:?} {y:?}");
    }
}

#[test]
fn exact_results_are_exact() {
    let whole = Number::from;
    assert_eq!(whole(30).sin(), Number::HALF);
    assert_eq!(whole(180).cos(), whole(-1));
    assert_eq!(whole(81).sqrt(), whole(9));
    assert_eq!(whole(30).hypot(whole(40)), whole(50));
    assert_eq!(whole(1).atan2(whole(1)), whole(45));
}

#[test]
fn the_assembly_agrees_with_its_twins() {
    let names = ["add", "subtract", "take_sign", "compare", "multiply", "divide"];
    let names = names.map(|name| format!("limbs::{name}"));
    let names = names.each_ref().map(String::as_str);
    let [add, subtract, take_sign, compare, multiply, divide] = names;
    let mut twins = Twins::new(program("writer-en"), &names, Form::Banked);
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..500 {
        let [left, right] = [(); 2].map(|()| number(sample(&mut random)));
        let (a, b) = (left.0, right.0);
        twins.check(add, (&mut { a }, &b), || (left + right).0);
        twins.check(subtract, (&mut { a }, &b), || (left - right).0);
        #[expect(
            clippy::needless_borrows_for_generic_args,
            reason = "the routine takes a pointer"
        )]
        twins.check(take_sign, &mut { a }, || (left.is_negative(), left.abs().0));
        twins.check(compare, (&a, &b), || limbs::compare(&a, &b));
        let (a, b) = (left.abs().0, right.abs().0);
        let (mut product, mut quotient) = (a, a);
        twins.check(multiply, (&mut { a }, &b), || (limbs::multiply(&mut product, &b), product));
        twins.check(divide, (&mut { a }, &b), || (limbs::divide(&mut quotient, &b), quotient));
    }
}
