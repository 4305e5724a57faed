use super::{Ordering, Real};
use crate::system::colour::fake;

/// Its size as a whole mantissa of 56 bits, and the power of two that multiplies that.
fn parts(number: Real) -> (u128, i16) {
    let words = [number.top & 0x7F | 0x80, number.high, number.middle, number.low];
    (words.iter().fold(0, |all, &word| all << 16 | u128::from(word)), number.power_of_two() - 55)
}

fn rounded(mantissa: u128, power: i16) -> (u128, i16) {
    let excess = mantissa.ilog2() as i16 - 55;
    let kept = if excess > 0 { ((mantissa >> (excess - 1)) + 1) >> 1 } else { mantissa << -excess };
    if kept >> 56 == 0 { (kept, power + excess) } else { (kept >> 1, power + excess + 1) }
}

fn moderate(random: &mut fastrand::Rng) -> Real {
    let mut word = || [0, 0xFFFF, random.u16(..)][random.usize(..3)];
    Real { high: word(), middle: word(), low: word(), top: word() & 0x0FFF | 0x4000 }
}

#[test]
fn the_four_operations_round_the_exact_result_to_56_bits() {
    fake::run(|| {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let (one, other) = (moderate(&mut random), moderate(&mut random));
            let ((a, p), (b, q)) = (parts(one), parts(other));
            assert_eq!(parts(one * other), rounded(a * b, p + q));
            assert_eq!(parts(one / other), rounded((a << 70) / b, p - q - 70));
            let (a, b, least) = (a << (p - p.min(q)), b << (q - p.min(q)), p.min(q));
            assert_eq!(parts(one + other), rounded(a + b, least));
            assert_eq!((one.compare(&other), (-one).compare(&-other)), (a.cmp(&b), b.cmp(&a)));
            assert_eq!((-one).compare(&other), Ordering::Less);
            assert_eq!((one - other).is_negative(), a < b);
            if a != b {
                assert_eq!(parts(one - other), rounded(a.abs_diff(b), least));
            }
        }
    });
}

#[test]
fn every_integer_comes_back_with_or_without_a_fraction() {
    fake::run(|| {
        let fraction = Real::fraction(0xC000_0000);
        assert_eq!(fraction, Real::from(3) / Real::from(4));
        for integer in i16::MIN..=i16::MAX {
            let whole = Real::from(integer);
            let larger = if integer < 0 { whole - fraction } else { whole + fraction };
            assert_eq!((whole.to_integer(), larger.to_integer()), (Some(integer), Some(integer)));
            assert_eq!(larger.truncated(), whole);
        }
        assert_eq!((-Real::from(i16::MIN)).to_integer(), None);
        assert_eq!((Real::from(i16::MIN) - Real::ONE).to_integer(), None);
    });
}

#[test]
fn a_result_out_of_range_is_zero_or_too_large() {
    fake::run(|| {
        let two = Real::from(2);
        assert!(!two.whole_power(126).is_too_large() && two.whole_power(127).is_too_large());
        assert!(!two.whole_power(-128).is_zero() && two.whole_power(-129).is_zero());
        assert!(two.whole_power(i16::MAX).is_too_large() && two.whole_power(i16::MIN).is_zero());
        assert_eq!((-Real::ONE).whole_power(i16::MAX), -Real::ONE);
        let largest = Real { top: 0x7FFF, high: 0xFFFF, middle: 0xFFFF, low: 0xFFFF };
        assert!(largest.to_single().is_too_large() && (-largest).to_single().is_too_large());
    });
}
