//! The printer, which is the PMD 85's.

use zelva_prelude::Global;

use crate::system::pmd;

static COLUMN: Global<u8> = Global::new(0);

/// Prints a character.
pub fn put(code: u8) {
    pmd::open_printer();
    pmd::print(code);
    COLUMN.set(if code == b'\n' { 0 } else { COLUMN.get().wrapping_add(1) });
}

/// How many characters its line has so far.
pub fn column() -> u8 {
    COLUMN.get()
}
