//! The variables. Their entries grow up from the start of one room, and arrays down from its end.
//!
//! An entry is two letters, a byte that tells its role and size, and the value. It never moves, so
//! compiled code names a variable by the value's address.

use zelva_prelude::{Address, Area, Global, banked, native};

use super::super::errors::{Error, require};
use super::super::{numerals, scanner};
use super::{Type, arrays};

/// As many bytes as a BK has free, for program and variables together, when it is switched on.
const ROOM_BYTES: u16 = 14_076;
const HEAD_BYTES: u16 = 3;
const SIZE_BITS: u8 = 0x0F;
const ROLE_BITS: u8 = 0xC0;

#[banked]
static ROOM: Area<{ ROOM_BYTES as usize }> = Area::new();
static ENTRIES_END: Global<Address> = Global::new(Address(0));
static ARRAYS_START: Global<Address> = Global::new(Address(0));

/// What a name is used for. Each use of the same name has an entry of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Simple = 0x00,
    /// The value is the array's address, or 0.
    Array = 0x40,
    /// The value is the place of the function's code, or 0.
    Function = 0x80,
    Parameter = 0xC0,
}

/// What counts of a name: its first two characters, and its type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name {
    letters: u16,
    pub kind: Type,
}

impl Name {
    /// Reads a name, if a letter is next.
    #[native]
    pub fn scan() -> Option<Self> {
        let (first, mut second) = (scanner::peek(), 0);
        if !first.is_ascii_uppercase() {
            return None;
        }
        scanner::advance();
        while scanner::peek_adjacent().is_ascii_alphanumeric() {
            if second == 0 {
                second = scanner::peek_adjacent();
            }
            scanner::advance();
        }
        let kind =
            if scanner::accept_adjacent(b'$') { Type::Text } else { numerals::scan_suffix() };
        Some(Self { letters: u16::from_le_bytes([first, second]), kind })
    }

    /// The address of its value in that role. It is made if it is new.
    pub fn variable(self, role: Role) -> Address {
        self.find_from(ROOM.start(), role).unwrap_or_else(|| self.add(role))
    }

    /// The same, if it is among the entries from `first` on.
    #[native]
    pub fn find_from(self, first: Address, role: Role) -> Option<Address> {
        let (mut entry, tag) = (first, self.tag(role));
        while entry != ENTRIES_END.get() {
            let (own_tag, value) = (entry.plus(2).peek(), entry.plus(HEAD_BYTES));
            if own_tag == tag && entry.peek_word() == self.letters {
                return Some(value);
            }
            entry = value.plus((own_tag & SIZE_BITS).into());
        }
        None
    }

    /// Makes a new entry.
    pub fn add(self, role: Role) -> Address {
        let (entry, tag) = (ENTRIES_END.get(), self.tag(role));
        let size = u16::from(tag & SIZE_BITS);
        require(HEAD_BYTES + size <= free_bytes(), Error::OutOfMemory);
        entry.poke_word(self.letters);
        entry.plus(2).poke(tag);
        ENTRIES_END.set(entry.plus(HEAD_BYTES + size));
        zero(entry.plus(HEAD_BYTES), size);
        entry.plus(HEAD_BYTES)
    }

    #[native]
    fn tag(self, role: Role) -> u8 {
        let size = if matches!(role, Role::Array | Role::Function) { 2 } else { self.kind.size() };
        role as u8 | (self.kind as u8) << 4 | size
    }
}

/// Where the next entry will be.
pub fn next_entry() -> Address {
    ENTRIES_END.get()
}

/// How many bytes are left for variables and arrays.
pub fn free_bytes() -> u16 {
    ARRAYS_START.get().0 - ENTRIES_END.get().0
}

/// Takes room for an array, full of zeroes.
pub(super) fn take_room(bytes: u16) -> Address {
    require(bytes <= free_bytes(), Error::OutOfMemory);
    ARRAYS_START.set(ARRAYS_START.get().minus(bytes));
    zero(ARRAYS_START.get(), bytes);
    ARRAYS_START.get()
}

/// Forgets every name. No code that was compiled before may run again.
pub fn forget_all() {
    ENTRIES_END.set(ROOM.start());
    ARRAYS_START.set(ROOM.start().plus(ROOM_BYTES));
}

pub(super) fn clear() {
    let mut entry = ROOM.start();
    while entry != ENTRIES_END.get() {
        let (tag, value) = (entry.plus(2).peek(), entry.plus(HEAD_BYTES));
        let size = u16::from(tag & SIZE_BITS);
        if tag & ROLE_BITS == Role::Array as u8 {
            arrays::clear(value);
        } else {
            zero(value, size);
        }
        entry = value.plus(size);
    }
}

#[native]
pub(super) fn zero(start: Address, count: u16) {
    for index in 0..count {
        start.plus(index).poke(0);
    }
}

/// How many bytes a simple variable's value has.
#[inline]
pub fn size_of(variable: Address) -> u8 {
    variable.minus(1).peek() & SIZE_BITS
}
