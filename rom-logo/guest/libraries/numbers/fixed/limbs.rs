//! Arithmetic in base 10,000.

use zelva_prelude::{assembly, native};

/// What a limb counts up to.
pub const BASE: u16 = 10_000;

/// The lowest first. Only the last may be outside 0 to 9,999: it is signed.
pub type Limbs = [u16; 4];

#[assembly(file = "limbs.asm", inputs(hl, de))]
pub fn add(sum: &mut Limbs, other: &Limbs) {
    let mut carry = 0;
    for index in 0..3 {
        let limb = sum[index] + other[index] + carry;
        carry = u16::from(limb >= BASE);
        sum[index] = limb - carry * BASE;
    }
    sum[3] = sum[3].wrapping_add(other[3]).wrapping_add(carry);
}

#[assembly(file = "limbs.asm", inputs(de, hl))]
pub fn subtract(difference: &mut Limbs, other: &Limbs) {
    let mut borrow = 0;
    for index in 0..3 {
        let taken = other[index] + borrow;
        borrow = u16::from(difference[index] < taken);
        difference[index] = difference[index] + borrow * BASE - taken;
    }
    difference[3] = difference[3].wrapping_sub(other[3]).wrapping_sub(borrow);
}

#[assembly(file = "limbs.asm", inputs(hl))]
pub fn negate(limbs: &mut Limbs) {
    let old = *limbs;
    *limbs = [0; 4];
    subtract(limbs, &old);
}

/// Makes `limbs` their magnitude, and tells whether they were negative.
#[assembly(file = "limbs.asm", inputs(hl), output(carry))]
pub fn take_sign(limbs: &mut Limbs) -> bool {
    let is_negative = (limbs[3] as i16) < 0;
    if is_negative {
        negate(limbs);
    }
    is_negative
}

/// −1, 0 or 1, as `left` is less than `right`, equal or greater.
#[assembly(file = "limbs.asm", inputs(de, hl), output(a))]
pub fn compare(left: &Limbs, right: &Limbs) -> i8 {
    for index in (0..4).rev() {
        if left[index] != right[index] {
            return if (left[index] as i16) < right[index] as i16 { -1 } else { 1 };
        }
    }
    0
}

/// The whole product.
#[assembly(file = "limbs.asm", inputs(de, bc), output(hl, de))]
pub fn widening_mul(left: u16, right: u16) -> u32 {
    u32::from(left) * u32::from(right)
}

/// The quotient, which must fit 16 bits, and the remainder. `divisor` is below 32,768.
#[assembly(file = "limbs.asm", inputs(de, hl, bc), output(de, hl))]
pub fn div_rem(dividend: u32, divisor: u16) -> (u16, u16) {
    ((dividend / u32::from(divisor)) as u16, (dividend % u32::from(divisor)) as u16)
}

/// `left × right + carry`, as a high limb and a low one.
#[assembly(file = "limbs.asm", inputs(de, bc, hl), output(de, hl))]
pub fn multiply_limb(left: u16, right: u16, carry: u16) -> (u16, u16) {
    div_rem(widening_mul(left, right) + u32::from(carry), BASE)
}

/// Adds `limbs × factor` to the four limbs from `sum` on, and returns the limb above them.
#[assembly(file = "limbs.asm", inputs(hl, a, de, bc), output(hl))]
fn add_multiple(sum: &mut [u16; 8], start: u8, limbs: &Limbs, factor: u16) -> u16 {
    let mut carry = 0;
    for index in 0..4 {
        let place = usize::from(start + index);
        let (high, low) = multiply_limb(limbs[usize::from(index)], factor, sum[place] + carry);
        sum[place] = low;
        carry = high;
    }
    carry
}

/// Multiplies two magnitudes whose first limbs are fractions. False if the product does not fit.
#[native]
pub fn multiply(left: &mut Limbs, right: &Limbs) -> bool {
    let mut product = [0; 8];
    for place in 0..4 {
        let factor = right[usize::from(place)];
        if factor != 0 {
            product[usize::from(place + 4)] = add_multiple(&mut product, place, left, factor);
        }
    }
    *left = [product[1], product[2], product[3], product[4]];
    product[5] | product[6] | product[7] == 0
}

/// Divides two magnitudes whose first limbs are fractions. False if the quotient does not fit.
pub fn divide(dividend: &mut Limbs, divisor: &Limbs) -> bool {
    if divisor[0] | divisor[2] | divisor[3] == 0 && divisor[1] != 0 {
        divide_short(dividend, divisor[1]);
        return true;
    }
    let mut top = 3;
    while divisor[top] == 0 {
        if top == 0 {
            return false;
        }
        top -= 1;
    }
    // A limb more, because the two fractions cancel.
    let mut quotient = [0; 5];
    divide_long(dividend, divisor, top, &mut quotient);
    *dividend = [quotient[0], quotient[1], quotient[2], quotient[3]];
    quotient[4] == 0
}

/// Divides by a whole number of one limb.
#[native]
fn divide_short(limbs: &mut Limbs, divisor: u16) {
    let mut left = 0;
    for place in (0..4).rev() {
        let part = if left == 0 { 0 } else { widening_mul(left, BASE) };
        (limbs[place], left) = div_rem(part + u32::from(limbs[place]), divisor);
    }
}

/// Long division. Both are scaled until the divisor's top limb is large, so that a guess from the
/// top limbs falls short by little.
fn divide_long(dividend: &Limbs, divisor: &Limbs, top: usize, quotient: &mut [u16; 5]) {
    let scale = BASE / (divisor[top] + 1);
    let mut scaled = [0; 8];
    add_multiple(&mut scaled, 0, divisor, scale);
    let divisor = [scaled[0], scaled[1], scaled[2], scaled[3]];
    let mut left = [0; 8];
    left[5] = add_multiple(&mut left, 1, dividend, scale);
    for place in (0..5 - top).rev() {
        loop {
            let part = widening_mul(left[place + top + 1], BASE) + u32::from(left[place + top]);
            if part < u32::from(divisor[top]) {
                break;
            }
            let guess = div_rem(part, divisor[top] + 1).0.max(1);
            let mut tried = left;
            if !subtract_multiple(&mut tried, place, &divisor, top, guess) {
                break;
            }
            left = tried;
            quotient[place] += guess;
        }
    }
}

/// Takes `limbs × factor` from `left` at `place`. False if it was too much.
fn subtract_multiple(
    left: &mut [u16; 8],
    place: usize,
    limbs: &Limbs,
    top: usize,
    factor: u16,
) -> bool {
    let mut carry = 0;
    for index in 0..top + 2 {
        let limb = if index <= top { limbs[index] } else { 0 };
        let (high, low) = multiply_limb(limb, factor, carry);
        let target = &mut left[place + index];
        carry = high;
        if *target < low {
            *target += BASE;
            carry += 1;
        }
        *target -= low;
    }
    carry == 0
}
