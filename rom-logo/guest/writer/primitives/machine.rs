//! Logo itself, and the machine under it.

use crate::board::banks::{Bank, Far};
use crate::board::ports;
use crate::kernel::{ListBuilder, Value, Word, heap, names, primitive};
use crate::libraries::numbers::fixed::Number;
use crate::writer::values;

/// The part of a cell that holds data.
const CELL_BYTES: u32 = 4;
const LAST_ADDRESS: u32 = 0xF_FFFF;

pub fn recycle() {
    heap::free_cells();
}

pub fn space() -> Value {
    Number::from_u32(u32::from(heap::free_cells()) * CELL_BYTES).value()
}

/// The version of LogoWriter whose screen and shapes these are.
pub fn version() -> Value {
    Value::small(2)
}

pub fn primitives() -> Value {
    let mut names = ListBuilder::new();
    for row in 0..primitive::COUNT as u16 {
        let mut alias = 0;
        loop {
            let name = names::in_row(row, alias);
            if name.is_empty() {
                break;
            }
            names.push(name.value());
            alias += 1;
        }
    }
    names.push(Word::from_text("startup").value());
    names.finish().value()
}

pub fn examine(address: Value) -> Value {
    let address = values::large_up_to(address, LAST_ADDRESS);
    Value::from_count(u16::from_le_bytes([byte_at(address).peek(), byte_at(address + 1).peek()]))
}

pub fn deposit(address: Value, word: Value) {
    let address = values::large_up_to(address, LAST_ADDRESS);
    let [low, high] = (values::large_up_to(word, u16::MAX.into()) as u16).to_le_bytes();
    byte_at(address).poke(low);
    byte_at(address + 1).poke(high);
}

fn byte_at(address: u32) -> Far {
    Bank((address >> 14) as u8 % 64).at(address as u16 % Bank::SIZE)
}

pub fn in_(port: Value) -> Value {
    ports::read(port_of(port)).into()
}

pub fn out(port: Value, byte: Value) {
    ports::write(port_of(port), values::byte_up_to(byte, u8::MAX));
}

/// The 8080 has 256 ports, so an address's high byte does not count.
fn port_of(address: Value) -> u8 {
    values::large_up_to(address, u16::MAX.into()) as u8
}
