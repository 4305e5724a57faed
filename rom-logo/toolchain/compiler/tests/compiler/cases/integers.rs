use core::cmp::Ordering;

use super::{check, hide};

pub fn cases() {
    operators();
    casts();
    overflow();
    methods();
    bits();
    ascii();
}

fn operators() {
    check(7, hide(3u8) + 4);
    check(-1, hide(3i8) - 4);
    check(60_000, hide(300u16) * 200);
    check(-3, hide(-7i16) / 2);
    check(-1, hide(-7i16) % 2);
    check(0x7FFF, hide(0xFFFFu16) / hide(2));
    check(4_000_000_000, hide(2_000_000_000u32) * 2);
    check(-33_333, hide(-100_000) / hide(3));
    check(-2, hide(-7i8) >> 2);
    check(0x3E, hide(0xF9u8) >> hide(2u32));
    check(0x8000_0000, hide(1u32) << hide(31u8));
    check(0x0F, !hide(0xF0u8));
    check(true, hide(true) ^ hide(false) & hide(true));
    check(true, hide(-1i8) < 1);
    check(false, hide(0xFFu8) < 1);
    check(true, hide(0x1_0000u32) > hide(0xFFFF));
    check(true, hide(false) < hide(true));
    check(5, &hide(2u8) + &3);
    check(i32::MIN, -2_147_483_648);
    check(100_000, hide(50_000) + 50_000);
    let mut count = hide(5u16);
    count <<= 2;
    count -= 1;
    count %= 7;
    check(5, count);
    check(
        7,
        count + {
            count = 2;
            count
        },
    );
}

fn casts() {
    check(0xFFFF, hide(-1i8) as u16);
    check(255, hide(255u8) as i16);
    check(-1, hide(255u8) as i8 as i32);
    check(0x34, hide(0x1234u16) as u8);
    check(1, hide(true) as u32);
    check(65, 'A' as u8);
    check(-1, hide(Ordering::Less) as i16);
    check(200, u16::from(hide(200u8)));
    check(-5i32, hide(-5i8).into());
    check(1, u8::from(hide(true)));
    check(-2, hide(0xFEu8).cast_signed());
    check(0xFFFE, hide(-2i16).cast_unsigned());
    check(false, u8::try_from(hide(256u16)).is_ok());
    check(false, u16::try_from(hide(-1i8)).is_ok());
    check(false, i8::try_from(hide(128u8)).is_ok());
    check(false, u8::try_from(hide(-1i16)).is_ok());
    check(-128, i8::try_from(hide(-128i32)).unwrap_or(0));
    check(9u8, hide(9i16).try_into().unwrap());
}

fn overflow() {
    check(4, hide(250u8).wrapping_add(10));
    check(0xFFFF, hide(1u16).wrapping_neg());
    check(2, hide(1u8).wrapping_shl(9));
    check(9, hide(10u16).wrapping_add_signed(-1));
    check(true, hide(250u8).overflowing_add(10) == (4, true));
    check(true, hide(127i8).overflowing_add(1).1);
    check(false, hide(-1i8).overflowing_add(1).1);
    check(true, hide(i16::MIN).overflowing_sub(1).1);
    check(true, hide(-1i8).overflowing_mul(i8::MIN).1);
    check(true, hide(i8::MIN).overflowing_mul(-1).1);
    check(false, hide(-64i8).overflowing_mul(2).1);
    check(true, hide(3u8).checked_sub(4).is_none());
    check(true, hide(256u16).checked_mul(256).is_none());
    check(true, hide(i8::MIN).checked_div(-1).is_none());
    check(true, hide(1u8).checked_add_signed(-2).is_none());
    check(true, hide(u32::MAX - 1).checked_add(1) == Some(u32::MAX));
    check(255, hide(200u8).saturating_add(100));
    check(0, hide(1u16).saturating_sub(2));
    check(-128, hide(-100i8).saturating_add(-100));
    check(127, hide(100i8).saturating_sub(-100));
    check(i16::MIN, hide(300i16).saturating_mul(-300));
    check(0, hide(3u8).saturating_add_signed(-4));
}

fn methods() {
    check(3, hide(3u8).min(4));
    check(-3, hide(-3i16).max(-4));
    check(10, hide(99u8).clamp(1, 10));
    check(5, hide(-5i16).abs());
    check(128, hide(i8::MIN).unsigned_abs());
    check(255, hide(-128i8).abs_diff(127));
    check(-1, hide(-9i32).signum());
    check(2, hide(-7i16).rem_euclid(3));
    check(-3, hide(-7i16).div_euclid(3));
    check(3, hide(7u8).div_ceil(3));
    check(true, hide(12u8).is_multiple_of(4));
    check(false, hide(12u8).is_multiple_of(hide(0)));
    check(243, hide(3u16).pow(5));
    check(255, hide(u16::MAX).isqrt());
    check(11, hide(127i8).isqrt());
    check(254, hide(255u8).midpoint(254));
    check(-3, hide(-7i8).midpoint(0));
    check(true, hide(2u8).cmp(&3).is_lt());
    check(true, hide(2u8).cmp(&3).reverse() == Ordering::Greater);
    check(true, (1..5).contains(&hide(4u8)));
    check(false, (-3..=3).contains(&hide(4i8)));
}

fn bits() {
    check(0x12, hide(0x1234u16).to_le_bytes()[1]);
    check(0x0403_0201, u32::from_le_bytes(hide([1, 2, 3, 4])));
    check(0x0102, u16::from_be_bytes([hide(1), 2]));
    check(0x78, hide(0x1234_5678u32).to_be_bytes()[hide(3)]);
    check(0x0B, hide(0x85u8).rotate_left(1));
    check(0x4123, hide(0x1234u16).rotate_right(hide(4)));
    check(0x85, hide(0x85u8).rotate_left(hide(8)));
    check(0xA1, hide(0x85u8).reverse_bits());
    check(16, hide(-1i16).count_ones());
    check(3, hide(0x1000u16).leading_zeros());
    check(8, hide(0u8).trailing_zeros());
    check(19, hide(1_000_000u32).ilog2());
    check(true, hide(64u8).is_power_of_two());
}

fn ascii() {
    check(b'Z', hide(b'z').to_ascii_uppercase());
    check(b'[', hide(b'[').to_ascii_lowercase());
    check(52, (0..=255u8).filter(u8::is_ascii_alphabetic).count());
    check(22, (0..=255u8).filter(u8::is_ascii_hexdigit).count());
    check(32, (0..=255u8).filter(|code| code.is_ascii_punctuation()).count());
    check(5, (0..=255u8).filter(u8::is_ascii_whitespace).count());
    check(true, hide(b'a').eq_ignore_ascii_case(&b'A'));
}
