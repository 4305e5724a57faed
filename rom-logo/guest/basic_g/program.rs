//! The program in memory. A line is the address of the next, its number, its tokens and a zero.
//! An address of zero ends the program.

use zelva_prelude::{Address, Global, assembly, entry};

use super::flow::{Event, abandon};
use super::map::*;
use super::number::functions::IN_DEGREES;
use super::{control, text};

/// The place where `CONT` goes on, or zero.
pub static RESUME: Global<Address> = Global::new(Address(0));

/// The line after this one, or zero if this is the program's end.
#[inline(always)]
pub fn next(line: Address) -> Address {
    Address(line.peek_word())
}

/// A line's number.
#[inline(always)]
pub fn number(line: Address) -> u16 {
    line.plus(2).peek_word()
}

/// The first line from `line` on with at least this number, or the program's end; and whether it has
/// that number.
#[assembly(file = "program.asm", inputs(hl, de), output(hl, carry))]
pub fn seek_from(mut line: Address, wanted: u16) -> (Address, bool) {
    while next(line).0 != 0 {
        if number(line) >= wanted {
            return (line, number(line) == wanted);
        }
        line = next(line);
    }
    (line, false)
}

/// The same from the first line on.
pub fn seek(wanted: u16) -> (Address, bool) {
    seek_from(PROGRAM, wanted)
}

/// The zero before the line of this number, from which statements and `READ` go on into it.
#[inline(never)]
pub fn before_line(start: Address, number: u16) -> Address {
    match seek_from(start, number) {
        (line, true) => line.minus(1),
        _ => abandon(Event::NoLine),
    }
}

/// `CLEAR`: forgets variables, loops and subroutines, and so the scale too.
#[inline(never)]
pub fn clear() {
    ARRAYS.set(VARIABLES.get());
    ARRAYS_END.set(VARIABLES.get());
    STRINGS_FREE.set(STRINGS_TOP);
    DATA.set(PROGRAM.minus(1));
    control::FRAMES.set(STACK_TOP);
    RESUME.set(Address(0));
    IN_DEGREES.set(false);
}

/// Takes over the lines that are in memory, whatever addresses they hold. Lines that have no end
/// within a program's room are dropped.
#[entry]
pub fn adopt() {
    const LAST_END: Address = STACK_TOP.minus(0x80);
    PROGRAM.minus(1).poke(0);
    let (resume, mut line) = (text::PLACE.get(), PROGRAM);
    while next(line).0 != 0 {
        text::PLACE.set(line.plus(4));
        text::skip_line();
        let end = text::PLACE.get().plus(1);
        if end > LAST_END || end < line {
            line.poke_word(0);
        } else {
            line.poke_word(end.0);
            line = end;
        }
    }
    text::PLACE.set(resume);
    VARIABLES.set(line.plus(2));
    clear();
}
