//! Lets STOP end a primitive that could take hours, such as one that compares, searches or prints
//! lists that share their parts.

use zelva_prelude::{Global, native};

use super::Dialect;
use crate::dialect::Logo;

/// A round may take a quarter of a second, where it reads numbers.
const ROUNDS_BETWEEN_LOOKS: u8 = 32;

static ROUNDS_LEFT: Global<u8> = Global::new(1);

/// Counts one round of a loop. Now and then it looks at STOP, and so it may fail.
#[native]
pub fn spend() {
    ROUNDS_LEFT.set(ROUNDS_LEFT.get() - 1);
    if ROUNDS_LEFT.get() == 0 {
        ROUNDS_LEFT.set(ROUNDS_BETWEEN_LOOKS);
        Logo::obey_stop();
    }
}
