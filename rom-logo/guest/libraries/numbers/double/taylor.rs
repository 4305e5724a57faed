//! Quick sines: a polynomial for each 64th of a radian, worked in fixed point.
//!
//! That is right to about 61 bits. The few sines that lie too near the middle between two doubles
//! for so many bits to decide are left to the series, so both ways give the same results.

use core::mem::size_of;

use zelva_prelude::{assembly, bank_of, banked, native};

use super::functions::HALF_PI;
use super::operands::RESULT;
#[allow(unused_imports, reason = "the assembly uses it")]
use super::wide::PRODUCT;
use super::wide::{self, X, Y, twin};
use super::{Number, SIGN};
use crate::system::colour::banks::Bank;

/// They reach just beyond π/4.
const INTERVALS: usize = 51;
const DEGREE: usize = 7;
/// The top word of the double 8. Below that, taking away right angles loses little.
const EIGHT: u16 = 0x4020;
/// No result is further from the series' than 56 units of 2⁻⁶⁸. Each zero after the point doubles that.
static MARGINS: [u16; 9] = [56, 112, 224, 448, 896, 1792, 3584, 7168, 14336];

/// The sizes of the coefficients in units of 2⁻⁶⁸, from the highest power down. The first takes two
/// bytes, and each of the others a byte more than the one before.
type Polynomial = [u8; (DEGREE + 1) * (DEGREE + 4) / 2];

/// Taylor's polynomials of the sine and of the cosine, in the share of the interval that is passed.
#[banked]
static POLYNOMIALS: [[Polynomial; 2]; INTERVALS] = polynomials();

/// [`RESULT`] = the sine of so many radians and `quarters` right angles, or else returns false.
#[native]
pub fn try_sine(mut quarters: u8) -> bool {
    if RESULT.get().top >= EIGHT {
        return false;
    }
    wide::unpack(&RESULT.get());
    while X.get().is_beyond_eighth_turn() {
        Y.set(HALF_PI);
        wide::subtract_registers();
        quarters += 1;
    }
    let is_cosine = quarters & 1 != 0;
    let is_negative = (quarters & 2 != 0) != (X.get().is_negative() && !is_cosine);
    evaluate_polynomial(is_cosine);
    let zeros = X.get().exponent().unsigned_abs();
    if X.get().is_zero() || usize::from(zeros) >= MARGINS.len() {
        return false;
    }
    if X.get().spare_bits().abs_diff(0x8000) <= MARGINS[usize::from(zeros)] {
        return false;
    }
    wide::pack();
    if is_negative {
        RESULT.set(Number { top: RESULT.get().top | SIGN, ..RESULT.get() });
    }
    true
}

/// X = the sine or cosine of the size of X.
#[inline]
fn evaluate_polynomial(is_cosine: bool) {
    let polynomial = &POLYNOMIALS[usize::from(begin_polynomial())][usize::from(is_cosine)];
    let (mut rest, mut length, mut subtracts) = (&polynomial[..], 2, !is_cosine);
    loop {
        let shown = Bank(bank_of(&POLYNOMIALS)).show();
        take_coefficient(&rest[0], length, subtracts);
        shown.show();
        if length == DEGREE as u8 + 2 {
            return end_polynomial();
        }
        multiply_sum(length);
        (rest, length, subtracts) = (&rest[usize::from(length)..], length + 1, !subtracts);
    }
}

/// Keeps the share of its interval that the size of X has passed, and gives the interval's number.
#[assembly(file = "taylor.asm", output(a))]
fn begin_polynomial() -> u8 {
    let fixed = twin::shifted_down(twin::mantissa(X.get()), -X.get().exponent()) << 2;
    Y.set(twin::unnormalised(fixed));
    X.set(twin::unnormalised(0));
    (fixed >> 64) as u8
}

/// Multiplies the sum, which has `length` bytes, by the share.
#[assembly(file = "taylor.asm", inputs(a))]
fn multiply_sum(length: u8) {
    let share = twin::mantissa(Y.get()) as u64;
    let mut product = 0;
    for (place, byte) in (0..length).zip(twin::mantissa(X.get()).to_le_bytes()) {
        product += u128::from(byte) * u128::from(share >> (56 - 8 * place));
    }
    X.set(twin::unnormalised(product >> 8));
}

/// Makes the sum a coefficient of `length` bytes, plus or less the product.
#[assembly(file = "taylor.asm", inputs(de, b, a))]
fn take_coefficient(first: &u8, length: u8, subtracts: bool) {
    let bytes = POLYNOMIALS.as_flattened().as_flattened();
    let start = core::ptr::from_ref(first).addr() - bytes.as_ptr().addr();
    let mut size = [0; 16];
    size[..length.into()].copy_from_slice(&bytes[start..start + usize::from(length)]);
    let (size, product) = (u128::from_le_bytes(size), twin::mantissa(X.get()));
    X.set(twin::unnormalised(if subtracts { size - product } else { size + product }));
}

/// X = the sum.
#[assembly(file = "taylor.asm")]
fn end_polynomial() {
    X.set(twin::normalised(twin::mantissa(X.get()), wide::BIAS, false));
}

/// For the compiler's own sums: a number in units of 2⁻⁹², 16 bits to a limb, the lowest first.
type Limbs = [i32; 6];

/// `number` times `factor` over `divisor`. Its limbs may have any size, but not its value any sign.
const fn scaled(mut number: Limbs, factor: i32, divisor: i32) -> Limbs {
    let (mut place, mut carry) = (0, 0);
    while place < number.len() {
        carry += number[place] * factor;
        number[place] = if place + 1 < number.len() { carry & 0xFFFF } else { carry };
        carry >>= 16;
        place += 1;
    }
    let mut rest = 0;
    while place > 0 {
        place -= 1;
        rest = (rest << 16) + number[place];
        number[place] = rest / divisor;
        rest %= divisor;
    }
    number
}

/// The sine and the cosine of so many 64ths of a radian.
const fn sine_and_cosine(sixty_fourths: i32) -> [Limbs; 2] {
    let mut sums = [[0; 6]; 2];
    let (mut term, mut power) = ([0, 0, 0, 0, 0, 0x1000], 0);
    while power < 22 {
        let mut place = 0;
        while place < term.len() {
            sums[1 - power % 2][place] += if power % 4 < 2 { term[place] } else { -term[place] };
            place += 1;
        }
        power += 1;
        term = scaled(term, sixty_fourths, 64 * power as i32);
    }
    [scaled(sums[0], 1, 1), scaled(sums[1], 1, 1)]
}

/// The coefficients of a power, from those of the one below: each function's slope is the other.
const fn next_sizes(sizes: [Limbs; 2], power: usize) -> [Limbs; 2] {
    [scaled(sizes[1], 1, 64 * power as i32), scaled(sizes[0], 1, 64 * power as i32)]
}

/// The last coefficients, standing in for the next too. That is 26 units at most, and they get it
/// right to a twentieth.
const fn with_next_power(mut sizes: [Limbs; 2]) -> [Limbs; 2] {
    let next = next_sizes(sizes, DEGREE + 1);
    sizes[0][1] -= next[0][1];
    sizes[1][1] += next[1][1];
    [scaled(sizes[0], 1, 1), scaled(sizes[1], 1, 1)]
}

const fn polynomials() -> [[Polynomial; 2]; INTERVALS] {
    let mut all = [[[0; size_of::<Polynomial>()]; 2]; INTERVALS];
    let mut interval = 0;
    while interval < INTERVALS {
        let mut sizes = sine_and_cosine(interval as i32);
        let (mut power, mut end) = (0, size_of::<Polynomial>());
        while power <= DEGREE {
            if power == DEGREE {
                sizes = with_next_power(sizes);
            }
            let length = DEGREE + 2 - power;
            end -= length;
            let mut index = 0;
            while index < 2 * length {
                let (function, byte) = (index % 2, index / 2 + 3);
                let limb = sizes[function][byte / 2];
                all[interval][function][end + index / 2] = (limb >> (byte % 2 * 8)) as u8;
                index += 1;
            }
            power += 1;
            sizes = next_sizes(sizes, power);
        }
        interval += 1;
    }
    all
}
