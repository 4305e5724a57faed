//! The room for threaded code, and the few instructions of the 8080 that it is made of.
//!
//! A function that has a pointer to it takes its inputs in HL and DE, and returns in HL.

use zelva_prelude::{Address, Area, Global, assembly, banked};

use super::model::MOST_ENTRIES;
use crate::kernel::Value;
use crate::kernel::primitive::Run;

/// Enough for about 130 of Logo's instructions.
const CAPACITY: u16 = 8192;

pub const JUMP_BYTES: u16 = 3;

const LXI_D: u8 = 0x11;
const LXI_H: u8 = 0x21;
const SHLD: u8 = 0x22;
const LHLD: u8 = 0x2A;
const MOV_A_L: u8 = 0x7D;
const RRC: u8 = 0x0F;
const JMP: u8 = 0xC3;
const RET: u8 = 0xC9;
const CALL: u8 = 0xCD;
const JNC: u8 = 0xD2;
const XCHG: u8 = 0xEB;

#[banked]
static CODE: Area<{ CAPACITY as usize }> = Area::new();
static LENGTH: Global<u16> = Global::new(0);
/// A word for each entry of the model, where its value waits while others are worked out.
#[banked]
static TEMPORARIES: Area<{ 2 * MOST_ENTRIES as usize }> = Area::new();

/// An address in the code that is not yet known.
#[derive(Clone, Copy)]
pub struct Blank(Address);

impl Blank {
    pub const NONE: Self = Self(Address(0));

    fn after(opcode: u8) -> Self {
        instruction(opcode, 0);
        Self(here().minus(2))
    }

    /// Makes it the address of what is written next.
    pub fn fill(self) {
        self.0.poke_word(here().0);
    }
}

pub fn clear() {
    LENGTH.set(0);
}

pub fn is_empty() -> bool {
    LENGTH.get() == 0
}

/// Whether the room has run out, so that the last code written is of no use.
pub fn is_full() -> bool {
    LENGTH.get() == CAPACITY
}

pub fn here() -> Address {
    CODE.start().plus(LENGTH.get())
}

fn byte(byte: u8) {
    if !is_full() {
        here().poke(byte);
        LENGTH.set(LENGTH.get() + 1);
    }
}

pub fn word(word: u16) {
    let [low, high] = word.to_le_bytes();
    byte(low);
    byte(high);
}

fn instruction(opcode: u8, operand: u16) {
    byte(opcode);
    word(operand);
}

pub fn set_first(value: Value) {
    instruction(LXI_H, value.0);
}

pub fn set_first_to_blank() -> Blank {
    Blank::after(LXI_H)
}

pub fn set_second(value: Value) {
    instruction(LXI_D, value.0);
}

pub fn exchange() {
    byte(XCHG);
}

pub fn save_first(temporary: u8) {
    instruction(SHLD, TEMPORARIES.start().0 + 2 * u16::from(temporary));
}

pub fn restore_first(temporary: u8) {
    instruction(LHLD, TEMPORARIES.start().0 + 2 * u16::from(temporary));
}

pub fn call(function: Run) {
    instruction(CALL, address_of(function).0);
}

/// Ends the code with what a function returns.
pub fn end_with(function: Run) {
    instruction(JMP, address_of(function).0);
}

/// Ends the code with a constant.
pub fn end_at(next: Value) {
    set_first(next);
    byte(RET);
}

pub fn jump() -> Blank {
    Blank::after(JMP)
}

/// Jumps if the last function has returned [`Value::FALSE`], whose lowest bit is clear.
pub fn jump_if_false() -> Blank {
    byte(MOV_A_L);
    byte(RRC);
    Blank::after(JNC)
}

/// Runs code that has been written here. Rust cannot say this, so it has no twin.
#[assembly(file = "machine_code.asm", inputs(de, hl), output(hl))]
pub fn execute(_code: Address, _value: Value) -> Value {
    unreachable!()
}

/// Where a function's machine code begins. Only the 8080 knows.
#[assembly(file = "machine_code.asm", inputs(a, hl), output(hl))]
fn address_of(_function: Run) -> Address {
    unreachable!()
}
