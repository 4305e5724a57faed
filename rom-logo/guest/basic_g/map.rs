//! The memory map, which is the original's because programs count on it.
//!
//! The program, its variables and its arrays grow up from 2401. The frames of `FOR` and `GOSUB` grow
//! down to meet them, with the processor's stack just below. Strings have a room of their own.

use zelva_prelude::{Address, Global, at};

use super::{IS_CONSUL, IS_FIRST, IS_LARGE, IS_THIRD};

const fn by_memory(small: u16, large: u16, third: u16) -> u16 {
    match (IS_LARGE, IS_THIRD) {
        (true, _) => large,
        (_, true) => third,
        _ => small,
    }
}

/// The program's first line. The byte before it is zero, as if a line had ended there.
pub const PROGRAM: Address = Address(0x2401);
/// The address above the first frame.
pub const STACK_TOP: Address = Address(by_memory(0x5DFF, 0x6FFF, 0x9DFF));
/// The last address below the strings.
pub const STRINGS_FLOOR: Address = Address(by_memory(0x5FFF, 0x9000, 0x9E00));
/// The last address of the strings.
pub const STRINGS_TOP: Address = Address(by_memory(0x6F00, 0x9F00, 0xADFF));
/// Two pages for the interpreter. The table of programs gives the compiler 82 to FF of the first.
pub const WORKSPACE: u16 = by_memory(0x5E00, 0xBE00, 0xAE00);
/// The statements that were typed, after a colon that lets them run like any others.
pub const DIRECT_LINE: Address = Address(WORKSPACE + 0x06);
/// A page for a line that is being tokenised, for what `VAL` reads and for a number's digits.
pub const SCRATCH: Address = Address(WORKSPACE + 0x100);
/// Where `ROM n` puts an add-on and calls it.
pub const ADD_ON: Address = Address(if IS_THIRD { 0xB000 } else { 0x7000 });
/// Where that add-on is in the module. It reads this to find the rest of itself.
pub const ADD_ON_SOURCE: Address = Address(0x2332);

/// The number of the last error, for a handler of `ON ERR` to read with `PEEK(38)`.
pub const LAST_ERROR: Address = Address(0x0026);
/// The characters in a printed line, which `POKE 46,n` changes.
pub const WIDTH: Address = Address(0x002E);
/// What `WIDTH` holds at first. Version 1 goes on past the edge, where its monitor prints nothing.
pub const FIRST_WIDTH: u8 = if IS_FIRST { 79 } else { 48 };
/// What programs find with `PEEK(6333)`, and tell the versions by.
pub const VERSION_MARK: u8 = match (IS_FIRST, IS_THIRD, IS_CONSUL) {
    (true, ..) => 0xFF,
    (_, true, _) => b'3',
    (.., true) => b'c',
    _ => b'2',
};

/// The characters that have been printed in this line.
#[at(WORKSPACE + 0x01)]
pub static COLUMN: Global<u8> = Global::new(0);
/// The last address below the strings that are in use.
#[at(WORKSPACE + 0x69)]
pub static STRINGS_FREE: Global<Address> = Global::new(Address(0));
/// The first variable, right after the program.
#[at(WORKSPACE + 0x7A)]
pub static VARIABLES: Global<Address> = Global::new(Address(0));
/// The first array.
#[at(WORKSPACE + 0x7C)]
pub static ARRAYS: Global<Address> = Global::new(Address(0));
/// The address after the last array.
#[at(WORKSPACE + 0x7E)]
pub static ARRAYS_END: Global<Address> = Global::new(Address(0));
/// The separator after the item that `READ` took last.
#[at(WORKSPACE + 0x80)]
pub static DATA: Global<Address> = Global::new(Address(0));
