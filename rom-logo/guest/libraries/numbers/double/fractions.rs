//! Quick products, of which only the high half is worked out. `fractions.asm` tells how.

use zelva_prelude::{Buffer, assembly, banked};

use super::operands::{self, LEFT, RESULT, RIGHT};
#[allow(unused_imports, reason = "the assembly uses it")]
use super::wide::PRODUCT;
use super::{SIGN, wide};

/// Room for eight whole pages of triangular numbers.
#[allow(dead_code, reason = "the assembly uses it")]
#[banked]
static TRIANGULAR: Buffer<u8, { 8 * 256 + 255 }> = Buffer::filled(0);

/// [`RESULT`] = [`LEFT`] times [`RIGHT`], which are doubles.
#[inline]
pub fn multiply_doubles() {
    if !multiply_packed() {
        operands::with_doubles(wide::multiply_registers);
    }
}

/// The same, or else false. The assembly also declines a product that it cannot be sure to round.
#[assembly(file = "fractions.asm", output(carry))]
fn multiply_packed() -> bool {
    let is_moderate = |top: u16| (0x2100..0x5F00).contains(&(top & !SIGN));
    let product = operands::twin::double(&LEFT) * operands::twin::double(&RIGHT);
    RESULT.set(operands::twin::number(product));
    is_moderate(LEFT.get().top) && is_moderate(RIGHT.get().top)
}
