//! The strings that variables hold.
//!
//! Such a variable is a *descriptor*: a length, and the offset of the characters in their bank. In the
//! bank each string follows its length and its descriptor's address, so that the bank can be compacted.
//! Only the characters of living strings count against the limit that CLEAR sets.

use zelva_prelude::{Address, Global, native};

use super::super::errors::{Error, require};
use super::store::Store;
use crate::system::colour::banks::Bank;

pub(super) const DESCRIPTOR_BYTES: u8 = 3;
const HEAD_BYTES: u16 = 3;
/// The greatest limit that leaves a BK any room for a program.
const GREATEST_LIMIT: u16 = 14_000;
/// Compacting after so much garbage keeps each pause too short to see.
const BYTES_BETWEEN_COMPACTIONS: u16 = 1024;

static LIMIT: Global<u16> = Global::new(200);
static USED: Global<u16> = Global::new(0);
static END: Global<u16> = Global::new(0);
static NEXT_COMPACTION: Global<u16> = Global::new(0);

/// Sets how many characters all the strings may have.
pub fn set_limit(limit: u16) {
    require(limit <= GREATEST_LIMIT, Error::OutOfMemory);
    LIMIT.set(limit);
}

/// How many more characters they may have.
#[inline]
pub fn free_bytes() -> u16 {
    LIMIT.get() - USED.get()
}

pub(super) fn clear() {
    USED.set(0);
    END.set(0);
    NEXT_COMPACTION.set(0);
}

/// How many characters a variable has.
#[inline]
pub fn length(descriptor: Address) -> u8 {
    descriptor.peek()
}

#[inline]
fn offset(descriptor: Address) -> u16 {
    descriptor.plus(1).peek_word()
}

/// Copies a variable's characters.
#[native]
pub fn read(descriptor: Address, to: Address) {
    Store::STRINGS.read(offset(descriptor), to, length(descriptor).into());
}

/// Replaces some of a variable's characters, after the first `skipped`.
#[native]
pub fn overwrite(descriptor: Address, skipped: u8, from: Address, count: u8) {
    Store::STRINGS.write(offset(descriptor) + u16::from(skipped), from, count.into());
}

/// Gives a variable new characters.
#[native]
pub fn assign(descriptor: Address, from: Address, count: u8) {
    if count != length(descriptor) {
        let used = USED.get() - u16::from(length(descriptor)) + u16::from(count);
        require(used <= LIMIT.get(), Error::OutOfStringSpace);
        if count != 0 {
            descriptor.plus(1).poke_word(take_room(descriptor, count));
        }
        descriptor.poke(count);
        USED.set(used);
    }
    overwrite(descriptor, 0, from, count);
}

#[native]
fn take_room(descriptor: Address, count: u8) -> u16 {
    let bytes = HEAD_BYTES + u16::from(count);
    if END.get() + bytes > NEXT_COMPACTION.get() {
        compact();
        require(END.get() + bytes <= Bank::SIZE, Error::OutOfStringSpace);
    }
    let head = END.get();
    Store::STRINGS.set_byte(head, count);
    Store::STRINGS.set_word(head + 1, descriptor.0);
    END.set(head + bytes);
    head + HEAD_BYTES
}

#[native]
fn compact() {
    let (mut head, mut kept) = (0, 0);
    while head != END.get() {
        let bytes = HEAD_BYTES + u16::from(Store::STRINGS.byte(head));
        let descriptor = Address(Store::STRINGS.word(head + 1));
        if length(descriptor) != 0 && offset(descriptor) == head + HEAD_BYTES {
            Store::STRINGS.slide(head, kept, bytes);
            descriptor.plus(1).poke_word(kept + HEAD_BYTES);
            kept += bytes;
        }
        head += bytes;
    }
    END.set(kept);
    NEXT_COMPACTION.set((2 * kept + BYTES_BETWEEN_COMPACTIONS).min(Bank::SIZE));
}
