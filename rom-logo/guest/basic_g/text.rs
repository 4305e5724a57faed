//! Reading the statement that runs. Spaces mean nothing, so the place in the text is never on one.

use zelva_prelude::{Address, Global, assembly};

use super::IS_FIRST;
use super::flow::syntax_error;

/// The next character to read.
pub static PLACE: Global<Address> = Global::new(Address(0));

/// One more digit after a number above this is a syntax error.
const LINE_TENS: u16 = if IS_FIRST { 6552 } else { 3276 };

/// The next character.
#[assembly(file = "text.asm", output(a))]
pub fn current() -> u8 {
    PLACE.get().peek()
}

/// Reads on from `place`, and gives the first character there.
#[assembly(file = "text.asm", inputs(hl), output(a))]
pub fn read_from(mut place: Address) -> u8 {
    while place.peek() == b' ' {
        place = place.plus(1);
    }
    PLACE.set(place);
    place.peek()
}

/// Passes a character, and gives the next.
#[assembly(file = "text.asm", output(a))]
pub fn advance() -> u8 {
    read_from(PLACE.get().plus(1))
}

/// Passes the next character if it is this one.
#[assembly(file = "text.asm", inputs(a), output(zero))]
pub fn accept(wanted: u8) -> bool {
    let is_next = current() == wanted;
    if is_next {
        advance();
    }
    is_next
}

/// Whether the statement ends here.
#[assembly(file = "text.asm", output(zero))]
pub fn at_end() -> bool {
    matches!(current(), 0 | b':')
}

/// Passes a character that must be next.
#[inline(never)]
pub fn expect(wanted: u8) {
    if !accept(wanted) {
        syntax_error();
    }
}

/// Passes a comma that must be next.
#[inline(never)]
pub fn comma() {
    expect(b',');
}

/// Passes a closing bracket that must be next.
#[inline(never)]
pub fn close() {
    expect(b')');
}

/// Fails unless the statement ends here.
#[inline(never)]
pub fn finish() {
    if !at_end() {
        syntax_error();
    }
}

/// Whether a digit is next.
#[assembly(file = "text.asm", output(carry))]
pub fn at_digit() -> bool {
    current().is_ascii_digit()
}

/// Whether a letter is next.
#[assembly(file = "text.asm", output(carry))]
pub fn at_letter() -> bool {
    current().is_ascii_alphabetic()
}

/// Passes a digit, and gives its value.
#[inline(never)]
pub fn digit() -> u8 {
    let value = current() - b'0';
    advance();
    value
}

/// Reads the digits of a line's number. No digits make 0.
#[inline(never)]
pub fn line_number() -> u16 {
    let mut number = 0;
    while at_digit() {
        if number > LINE_TENS {
            syntax_error();
        }
        number = number * 10 + u16::from(digit());
    }
    number
}

/// Goes on to the line's end, or to the first `stop` that is not between quotation marks.
/// No stop may lie above the colon.
#[assembly(file = "text.asm", inputs(c))]
pub fn skip_to(stop: u8) {
    let (mut place, mut wanted) = (PLACE.get(), stop);
    while place.peek() != 0 && place.peek() != wanted {
        if place.peek() == b'"' {
            wanted ^= stop;
        }
        place = place.plus(1);
    }
    PLACE.set(place);
}

/// Goes on to the end of the statement.
pub fn skip_statement() {
    skip_to(b':');
}

/// Goes on to the end of the line.
pub fn skip_line() {
    skip_to(0);
}
