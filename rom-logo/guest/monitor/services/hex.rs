//! Numbers as text.

use zelva_prelude::{Address, assembly, entry};

use super::IS_FIRST;
use crate::family::text::print;

/// The digit of the low four bits.
#[assembly(file = "hex.asm", inputs(a), output(a))]
pub fn digit(value: u8) -> u8 {
    let value = value & 0x0F;
    value + if value < 10 { b'0' } else { b'A' - 10 }
}

/// Writes two digits, and returns the address of the second.
#[entry(inputs(a, hl), output(hl), keeps(bc, de))]
pub fn store_byte(byte: u8, text: Address) -> Address {
    text.poke(digit(byte >> 4));
    let second = text.plus(1);
    second.poke(digit(byte));
    second
}

/// Prints two digits.
#[assembly(file = "hex.asm", inputs(a))]
pub fn print_byte(byte: u8) {
    print(digit(byte >> 4));
    print(digit(byte));
}

/// The last two decimal digits of `number`, four bits each.
#[entry(inputs(a), output(a), keeps(bc, de))]
pub fn to_decimal(mut number: u8) -> u8 {
    let mut tens: u8 = 0;
    while number >= 10 {
        number -= 10;
        tens = if tens == 0x90 { 0 } else { tens + 0x10 };
    }
    tens | number
}

/// The number that has these two decimal digits, four bits each.
#[entry(inputs(a), output(a), keeps(de, hl))]
pub fn from_decimal(digits: u8) -> u8 {
    digits - (digits >> 4) * 6
}

/// Whether a character is no digit, and its value if it is one.
#[entry(inputs(a), output(carry, a), keeps(bc, de, hl))]
pub fn parse_digit(character: u8) -> (bool, u8) {
    let number = character.wrapping_sub(b'0');
    if number < 10 {
        return (false, number);
    }
    let letter = (character | (b'a' - b'A')).wrapping_sub(b'a');
    (letter >= 6, letter.wrapping_add(10))
}

/// Whether the text does not start with two digits, and their value if it does.
pub fn byte_at(text: Address) -> (bool, u8) {
    let (bad_high, high) = parse_digit(text.peek());
    let (bad_low, low) = parse_digit(text.plus(1).peek());
    (bad_high | bad_low, (high << 4) | low)
}

/// As [`byte_at`]. It also gives the last digit's address, or on monitor 2 the one after.
#[entry(inputs(hl), output(carry, a, hl), keeps(bc, de))]
pub fn parse_byte(text: Address) -> (bool, u8, Address) {
    let (bad, byte) = byte_at(text);
    (bad, byte, text.plus(if IS_FIRST { 1 } else { 2 }))
}

/// Whether the text does not start with four digits, their value, and the address after them.
#[entry(inputs(hl), output(carry, de, hl), keeps(bc))]
pub fn parse_word(text: Address) -> (bool, u16, Address) {
    let (bad_high, high) = byte_at(text);
    let (bad_low, low) = byte_at(text.plus(2));
    (bad_high | bad_low, u16::from_le_bytes([low, high]), text.plus(4))
}
