//! Reads text that ends with [`END`]: a line of a program, typed data, or a string.
//!
//! Letters come as capitals, and all but the functions named `adjacent` first skip spaces.

use zelva_prelude::{Address, Area, Global, Text, native};

use super::errors::{Error, fail, require};

/// What ends a text.
pub const END: u8 = b'\n';
/// The longest line that [`LINE`] holds. A listing is longer than what was typed, since it spells
/// out the first word.
pub const LINE_CAPACITY: u16 = 280;

/// The line that is being stored, compiled, listed, or read by READ or INPUT.
pub static LINE: Area<{ LINE_CAPACITY as usize + 1 }> = Area::new();
static POSITION: Global<Address> = Global::new(Address(0));

/// Where the next character is.
#[inline]
pub fn position() -> Address {
    POSITION.get()
}

/// Reads on from there.
#[inline]
pub fn go_to(position: Address) {
    POSITION.set(position);
}

/// Starts on the first `length` characters of [`LINE`].
pub fn start_line(length: u16) {
    LINE.start().plus(length).poke(END);
    go_to(LINE.start());
}

/// Fills [`LINE`] with what `next` gives before the end of a line, and starts on that. It returns
/// false if `next` has nothing more.
pub fn fill_line(next: fn() -> Option<u8>) -> bool {
    let mut length = 0;
    loop {
        match next() {
            None if length == 0 => return false,
            None | Some(END) => break,
            Some(code) => {
                require(length < LINE_CAPACITY, Error::LineTooLong);
                LINE.start().plus(length).poke(code);
                length += 1;
            }
        }
    }
    start_line(length);
    true
}

/// Passes one character.
#[inline]
pub fn advance() {
    go_to(position().plus(1));
}

/// The next character, even if it is a space.
#[native]
pub fn peek_adjacent() -> u8 {
    position().peek().to_ascii_uppercase()
}

/// Passes the next character if it is `code`.
#[native]
pub fn accept_adjacent(code: u8) -> bool {
    let is_there = peek_adjacent() == code;
    if is_there {
        advance();
    }
    is_there
}

/// Passes the next character if it is a digit in that base, and gives its value.
#[native]
pub fn adjacent_digit(base: u8) -> Option<u8> {
    let value = match peek_adjacent() {
        code @ b'0'..=b'9' => code - b'0',
        code @ b'A'..=b'F' => code - b'A' + 10,
        _ => return None,
    };
    if value >= base {
        return None;
    }
    advance();
    Some(value)
}

/// The next character.
#[native]
pub fn peek() -> u8 {
    while position().peek() == b' ' {
        advance();
    }
    peek_adjacent()
}

/// Passes the next character if it is `code`.
#[native]
pub fn accept(code: u8) -> bool {
    peek();
    accept_adjacent(code)
}

/// Passes a character that must be next.
pub fn expect(code: u8) {
    require(accept(code), Error::Syntax);
}

/// Passes a word if it is next.
#[native]
pub fn accept_word(word: &'static str) -> bool {
    accept_abbreviated(word, word.length())
}

/// Passes as much of a word as is next, if that is at least its `shortest` letters.
#[native]
pub fn accept_abbreviated(word: &'static str, shortest: u8) -> bool {
    if peek() != word.code(0) {
        return false;
    }
    let (start, mut count) = (position(), 0);
    while count < word.length() && accept_adjacent(word.code(count)) {
        count += 1;
    }
    if count < shortest {
        go_to(start);
    }
    count >= shortest
}

/// Passes all before the next `code` or the end, and returns where that starts and its length.
#[native]
pub fn take_until(code: u8) -> (Address, u16) {
    let start = position();
    while position().peek() != code && position().peek() != END {
        advance();
    }
    (start, position().0 - start.0)
}

/// The characters between quotes, if a quote is next. The end of the line closes them too.
pub fn quoted() -> Option<(Address, u16)> {
    if !accept(b'"') {
        return None;
    }
    let text = take_until(b'"');
    accept_adjacent(b'"');
    Some(text)
}

/// A line's number, if a digit is next.
#[native]
pub fn line_number() -> Option<u16> {
    peek();
    let mut number = u16::from(adjacent_digit(10)?);
    while let Some(digit) = adjacent_digit(10) {
        if number > u16::MAX / 10 || number == u16::MAX / 10 && digit > (u16::MAX % 10) as u8 {
            fail(Error::Overflow);
        }
        number = number * 10 + u16::from(digit);
    }
    Some(number)
}

/// Whether nothing but a comment is left.
#[native]
pub fn is_at_end() -> bool {
    matches!(peek(), END | b'\'')
}

/// Fails if more than a comment is left.
pub fn expect_end() {
    require(is_at_end(), Error::Syntax);
}
