//! The parts of BASIC-G 3.0 that are in the 85-3's monitor and not in its module.
//!
//! The addresses below 8000 and at AE00 are BASIC's own. `WINDOW` and `REN`, whose work is done in
//! the original monitor, give a syntax error here.

use zelva_prelude::{Address, assembly, entry};

use super::second::{tape, text};
use super::services::files;
use super::services::graphics::{self, Dot};
use super::services::screen::ROW;
use super::services::variables::{Byte, CURSOR, FILE_LAST, Pointer, WANTED_KIND, WANTED_NUMBER};

/// The start of the program's text.
pub const PROGRAM: Pointer = Pointer(0xAE72);
/// One of BASIC's flags, which a new run sets.
pub const RUN_FLAG: Byte = Byte(0xC27A);

const FIRST_LINE: Address = Address(0x2401);
/// A program must end below this, or it would meet BASIC's stack.
const PROGRAM_LIMIT: Address = Address(0x9D80);
const VARIABLES: Pointer = Pointer(0xAE7A);
const ARRAYS: Pointer = Pointer(0xAE7C);
const ARRAYS_END: Pointer = Pointer(0xAE7E);
const PRINTED_COLUMN: Byte = Byte(0xAE01);
const PRINTED_WIDTH: Byte = Byte(0x002E);
/// Holds [`TO_BUFFER`] while output goes to the dialog line.
const OUTPUT: Byte = Byte(0x0024);
const TO_BUFFER: u8 = 0x24;
const BUFFER_WIDTH: u8 = 79;
const GRAPHICS_ROWS: u8 = 243;

/// Tells BASIC the size of the screen: the limits of its first `SCALE` are text.
#[entry(crate::UPPER + 0x117, inputs(a), keeps(a))]
pub fn describe_screen(mode: u8) {
    Address(0xC377).poke(mode);
    RUN_FLAG.set(mode);
    Address(0xC236).poke(0xFF);
    Address(0xC2B5).poke(GRAPHICS_ROWS);
    Address(0x1C07).poke(GRAPHICS_ROWS);
    Address(0x1DF8).poke(GRAPHICS_ROWS);
    poke_digits(Address(0x1B4A), b"255");
    poke_digits(Address(0x1B59), b"242");
}

fn poke_digits(mut to: Address, digits: &[u8; 3]) {
    for digit in digits.iter() {
        to.poke(*digit);
        to = to.plus(1);
    }
}

/// Prints a character.
#[entry(crate::UPPER + 0x039, inputs(a), keeps(bc, de, hl))]
pub fn print(code: u8) {
    text::print(code);
}

/// Finds a pixel.
#[entry(crate::UPPER + 0x0FE, inputs(l, h), output(hl, b))]
pub fn locate(x: u8, y: u8) -> Dot {
    graphics::locate(x, y)
}

/// `PRINT AT`
#[entry(crate::UPPER + 0x1FE, inputs(hl), keeps(bc))]
pub fn place_cursor(place: Address) {
    CURSOR.set(place.minus(ROW));
}

/// How many characters fit a line of output.
#[entry(crate::UPPER + 0x23D, output(a), keeps(bc, de, hl))]
pub fn width() -> u8 {
    if OUTPUT.get() == TO_BUFFER { BUFFER_WIDTH } else { PRINTED_WIDTH.get() }
}

/// Counts a character of output.
#[entry(crate::UPPER + 0x251, output(a), keeps(bc, de, hl))]
pub fn count_character() -> u8 {
    PRINTED_COLUMN.set(PRINTED_COLUMN.get().wrapping_add(1));
    PRINTED_COLUMN.get()
}

/// The next column of a listing; the same, or 0 if it is past the line's end; and whether it is.
#[entry(crate::UPPER + 0x531, output(b, a, carry), keeps(c, de, hl))]
pub fn next_column() -> (u8, u8, bool) {
    let column = PRINTED_COLUMN.get().wrapping_add(1);
    if column > PRINTED_WIDTH.get() { (column, 0, true) } else { (column, column, false) }
}

/// Sets the flag to the complement of `flag`, and gives the start of the program.
#[assembly(file = "basic_3.asm", inputs(a), output(hl))]
pub fn begin_run(flag: u8) -> Address {
    RUN_FLAG.set(!flag);
    PROGRAM.get()
}

/// The first line with at least this number, or the program's end.
fn seek(number: u16) -> Address {
    let mut line = FIRST_LINE;
    while line.peek_word() != 0 && line.plus(2).peek_word() < number {
        line = Address(line.peek_word());
    }
    line
}

/// Reads the digits and spaces at `place`.
fn line_number(mut place: Address) -> (u16, Address) {
    let mut number = 0_u16;
    loop {
        match place.peek() {
            b' ' => {}
            digit @ b'0'..=b'9' => {
                number = number.wrapping_mul(10).wrapping_add(u16::from(digit - b'0'));
            }
            _ => return (number, place),
        }
        place = place.plus(1);
    }
}

/// Gives each line the address of the next, and BASIC that of the program's end.
#[entry(keeps(hl))]
pub fn link_lines() {
    let mut line = FIRST_LINE;
    while line.peek_word() != 0 {
        let mut end = line.plus(4);
        while end.peek() != 0 {
            end = end.plus(1);
        }
        line.poke_word(if end < PROGRAM_LIMIT { end.0 + 1 } else { 0 });
        line = line.max(Address(line.peek_word()));
    }
    VARIABLES.set(line.plus(2));
}

/// `NEW first,last`, whose numbers are at `place`. Gives the place after them.
#[entry(inputs(hl), output(hl))]
pub fn delete_lines(place: Address) -> Address {
    let (first, mut after) = line_number(place);
    let mut last = u16::MAX - 1;
    if after.peek() == b',' {
        (last, after) = line_number(after.plus(1));
    }
    let (mut to, mut from, end) = (seek(first), seek(last.wrapping_add(1)), seek(u16::MAX).plus(2));
    while after != place && to < from && from != end {
        to.poke(from.peek());
        (to, from) = (to.plus(1), from.plus(1));
    }
    after
}

/// `LOAD END`: adds the lines of a file. Gives the number of BASIC's error, or 0.
#[entry(inputs(a), output(a), keeps(hl))]
pub fn append_file(number: u8) -> u8 {
    const TOO_BIG: u8 = 7;
    const OUT_OF_ORDER: u8 = 18;
    const DAMAGED: u8 = 23;
    WANTED_NUMBER.set(number);
    WANTED_KIND.set(b'>');
    let end = seek(u16::MAX);
    if files::find_file() {
        return DAMAGED;
    } else if FILE_LAST.get() >= PROGRAM_LIMIT.0.saturating_sub(end.0) {
        return TOO_BIG;
    }
    // The body lands on the variables, which an error would leave in use.
    ARRAYS.set(VARIABLES.get());
    ARRAYS_END.set(VARIABLES.get());
    let is_sound = tape::read_whole_block(end, FILE_LAST.get());
    let link = end.peek_word();
    end.poke_word(0);
    if !is_sound {
        return DAMAGED;
    } else if link != 0 && seek(end.plus(2).peek_word()) != end {
        return OUT_OF_ORDER;
    }
    end.poke_word(link);
    0
}
