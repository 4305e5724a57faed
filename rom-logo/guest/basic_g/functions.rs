//! The functions: the built-in ones, and those of `DEF FNC`.

use zelva_prelude::{Address, port_in, port_out};

use super::expression::{self, IS_STRING, byte, next_byte, to_byte};
use super::flow::{self, bad_parameter, syntax_error, unknown_word};
use super::map::{ARRAYS_END, COLUMN, SCRATCH, STRINGS_FLOOR, STRINGS_FREE};
use super::number::{self, Number, decimal, functions as maths};
use super::overlay::{self, Overlay};
use super::tokens::*;
use super::variables::{self, Name};
use super::{
    HAS_LATER_WORDS, IS_FIRST, IS_MATO, IS_SMALL, control, extras, monitor, strings, text,
};
use crate::system::memory;

/// What the original has on its stack when `PRINT FRE(0)` looks, and so does not count.
const UNCOUNTED_BYTES: u16 = if IS_FIRST { 16 } else { 14 };
/// How many keys `INKEY` knows, from K0 on.
const FUNCTION_KEYS: u8 = if IS_FIRST { 11 } else { 12 };

/// Evaluates the function whose token has been passed.
#[inline(never)]
pub fn call(token: u8) {
    match token {
        FNC if !IS_SMALL => call_defined(),
        INKEY => number::set_byte(function_key()),
        BIT if !IS_SMALL => {
            let bits = byte();
            number::set_byte((bits & expression::bit(next_byte()) != 0).into());
        }
        STATUS if !IS_SMALL => number::set_byte(monitor::read_port(interface_port())),
        ADR if !IS_SMALL => {
            text::expect(b'(');
            let place = variables::place();
            text::close();
            IS_STRING.set(false);
            number::set_whole(place.0 as i16);
        }
        SGN..=MID | APEEK | HEX => {
            text::expect(b'(');
            expression::any();
            if (LEFT..=MID).contains(&token) {
                return strings::cut(token);
            }
            text::close();
            apply(token);
        }
        _ => unknown_word(token),
    }
}

#[inline(never)]
fn apply(token: u8) {
    match token {
        FRE => return free_bytes(),
        LEN => return number::set_byte(strings::pop().length),
        ASC => {
            let string = strings::pop();
            if string.length == 0 {
                bad_parameter();
            }
            return number::set_byte(string.text.peek());
        }
        VAL => return value(),
        _ => expression::require_number(),
    }
    match token {
        SGN => number::set_whole(number::sign().into()),
        INT => number::floor(),
        ABS => number::drop_sign(),
        USR => number::set_byte(monitor::call(to_address())),
        INP => number::set_byte(monitor::read_port(to_byte())),
        POS => number::set_byte(COLUMN.get()),
        SQR => maths::square_root(),
        RND => maths::random(),
        LOG => maths::logarithm(),
        EXP => maths::exponential(),
        COS => maths::cosine(),
        SIN => maths::sine(),
        TAN => maths::tangent(),
        ATN => maths::arc_tangent(),
        PEEK => number::set_byte(to_address().peek()),
        STR => strings::push_copy(decimal::WRITTEN, decimal::write()),
        CHR => {
            decimal::WRITTEN.poke(to_byte());
            strings::push_copy(decimal::WRITTEN, 1);
        }
        _ if !HAS_LATER_WORDS => unknown_word(token),
        APEEK => number::set_whole(to_address().peek_word() as i16),
        _ => hexadecimal(),
    }
}

fn to_address() -> Address {
    Address(number::to_whole() as u16)
}

fn hexadecimal() {
    /// Stores A at HL as two digits.
    const STORE_BYTE: Address = monitor::entry(0x13B, 0x13B);
    let [low, high] = number::to_whole().to_le_bytes();
    monitor::call_with(STORE_BYTE, decimal::WRITTEN.0, high);
    monitor::call_with(STORE_BYTE, decimal::WRITTEN.0 + 2, low);
    strings::push_copy(decimal::WRITTEN, 4);
}

fn free_bytes() {
    let mut free = control::FRAMES.get().0 - ARRAYS_END.get().0 - UNCOUNTED_BYTES;
    if IS_STRING.get() {
        strings::pop();
        strings::collect();
        free = STRINGS_FREE.get().0 - STRINGS_FLOOR.0;
    }
    number::set_whole(free as i16);
}

/// `VAL`. Version 1 reads a number as far as it goes; the others evaluate a whole expression.
fn value() {
    let (string, resume) = (strings::pop(), text::PLACE.get());
    memory::copy(string.text, SCRATCH, string.length.into());
    SCRATCH.plus(string.length.into()).poke(0);
    text::read_from(SCRATCH);
    decimal::read();
    if HAS_LATER_WORDS && text::current() != 0 {
        let shown = overlay::SHOWN.get();
        overlay::show(Overlay::Extras);
        extras::obey(VAL);
        overlay::show(shown);
        text::read_from(SCRATCH);
        expression::numeric();
        if text::current() != 0 {
            syntax_error();
        }
    }
    text::PLACE.set(resume);
}

/// The last of K0 to K11 that is down, or 255.
fn function_key() -> u8 {
    let mut key = FUNCTION_KEYS;
    loop {
        key = key.wrapping_sub(1);
        if !IS_MATO {
            port_out(monitor::KEY_COLUMN_PORT, key);
        }
        if key == 0xFF
            || if IS_MATO { is_chord_down(key) } else { port_in(monitor::KEY_ROWS_PORT) & 1 == 0 }
        {
            return key;
        }
    }
}

/// On the Maťo K0 to K11 are CNT with the keys from 1 to 0, the minus and the backslash.
fn is_chord_down(key: u8) -> bool {
    static ROWS: [u8; 12] = [1, 2, 4, 8, 16, 32, 64, 8, 8, 2, 1, 4];
    let column: u8 = match key {
        0..=6 => 0x01,
        8 => 0x20,
        _ => 0x10,
    };
    port_out(monitor::KEY_COLUMN_PORT, !column);
    let (rows, modifiers) = (port_in(monitor::KEY_ROWS_PORT), port_in(monitor::MODIFIERS_PORT));
    rows & ROWS[usize::from(key)] | modifiers & monitor::CNT_KEY == 0
}

/// Evaluates `channel,register`, and gives the port of that register of an interface.
#[inline(never)]
pub fn interface_port() -> u8 {
    let channel = byte();
    channel << 4 | 0x0C | next_byte() & 3
}

/// Reads a function's name, and gives the variable that holds its text and its parameter.
#[inline(never)]
fn definition() -> Address {
    let name = variables::name();
    expression::require_number();
    text::expect(b'(');
    variables::simple(Name(name.0 | Name::FUNCTION))
}

/// `DEF FNC name(parameter)=expression`
pub fn define() {
    text::expect(FNC);
    let function = definition();
    flow::require_program();
    let parameter = variables::simple(variables::name());
    expression::require_number();
    text::close();
    text::expect(EQUAL);
    function.poke_word(text::PLACE.get().0);
    function.plus(2).poke_word(parameter.0);
    text::skip_statement();
}

fn call_defined() {
    let function = definition();
    expression::numeric();
    text::close();
    let Number { low: body, high: parameter } = Number::at(function);
    if parameter == 0 {
        bad_parameter();
    }
    let (parameter, resume) = (Address(parameter), text::PLACE.get());
    let outer = Number::at(parameter);
    number::store(parameter);
    text::PLACE.set(Address(body));
    expression::numeric();
    text::finish();
    text::PLACE.set(resume);
    parameter.poke_word(outer.low);
    parameter.plus(2).poke_word(outer.high);
}
