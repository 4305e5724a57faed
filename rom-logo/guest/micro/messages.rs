//! What MicroLOGO says, in Czech and in English.

use crate::kernel::fault::Fault;

/// The divisor was 0.
pub const DIVISION_BY_ZERO: Fault = Fault(Fault::FIRST_OF_DIALECT);
/// A number was out of range.
pub const TOO_LARGE: Fault = Fault(Fault::FIRST_OF_DIALECT + 1);
/// The turtle met the fence, or went too far to be drawn.
pub const OUT_OF_BOUNDS: Fault = Fault(Fault::FIRST_OF_DIALECT + 2);
/// A file's sum was wrong.
pub const BAD_FILE: Fault = Fault(Fault::FIRST_OF_DIALECT + 3);
/// The callee's block did not follow.
pub const NO_BLOCK: Fault = Fault(Fault::FIRST_OF_DIALECT + 4);
/// A block followed that nothing takes.
pub const STRAY_BLOCK: Fault = Fault(Fault::FIRST_OF_DIALECT + 5);
/// A line did not fit where it was read.
pub const LINE_TOO_LONG: Fault = Fault(Fault::FIRST_OF_DIALECT + 6);
/// STOP was pressed.
pub const STOPPED: Fault = Fault(Fault::FIRST_OF_DIALECT + 7);
/// `break` was called. It has no message.
pub const BREAK: Fault = Fault(Fault::FIRST_OF_DIALECT + 8);

/// The first line on the screen.
pub const BANNER: &str = "Zelva MicroLOGO\n";
/// Comes before the name of a file that has been found.
pub const LOADING: &str = "Loading ";
/// Comes between an error and the procedure that it happened in.
pub const IN: &str = if cfg!(feature = "en") { " in " } else { " v " };

/// The message of each fault, with `%` for the callee and `$` for the culprit.
pub static FAULTS: [&str; BREAK.0 as usize] = if cfg!(feature = "en") {
    [
        "Out of memory",
        "Out of memory",
        "% cannot take $",
        "% needs more inputs",
        "$ has no output",
        "What to do with $?",
        "Unknown name '$'",
        "Unknown name '$'",
        "% is out of place",
        "Too many inputs",
        "Missing )",
        "Missing (",
        "% cannot take $",
        "Division by zero",
        "Number too large",
        "Turtle out of bounds",
        "File error",
        "Missing [",
        "Stray [",
        "Line too long",
        "Stopped",
    ]
} else {
    [
        "Málo paměti",
        "Málo paměti",
        "% nemůže použít $",
        "% chce další parametr",
        "$ nevrací hodnotu",
        "Co mám dělat s $?",
        "Neznámý název '$'",
        "Neznámý název '$'",
        "% sem nepatří",
        "Přebývá parametr",
        "Chybí )",
        "Chybí (",
        "% nemůže použít $",
        "Dělení nulou",
        "Příliš velké číslo",
        "Želva je mimo",
        "Chyba v souboru",
        "Chybí [",
        "Přebývá [",
        "Dlouhý řádek",
        "Přerušeno",
    ]
};
