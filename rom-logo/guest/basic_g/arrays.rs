//! Arrays. Each is a name, the size of the rest, the number of subscripts, the count of elements along
//! each from the last to the first, and four bytes an element. The first subscript runs fastest.

use zelva_prelude::{Address, Global};

use super::expression::{self, IS_STRING};
use super::flow::{Event, abandon, need_room};
use super::map::{ARRAYS, ARRAYS_END};
use super::text;
use super::variables::{self, Name};

/// The count along each subscript of an array that is used without `DIM`.
const USUAL_COUNT: u16 = 11;

/// The next count in the array at hand, and in the end its first element.
static COUNTS: Global<Address> = Global::new(Address(0));
/// The bytes of the elements, as far as the counts have been gone through, or 0 if the array is old.
static NEW_BYTES: Global<u16> = Global::new(0);

/// The array of this name, or the end of the arrays.
#[inline(never)]
pub fn find(name: Name) -> Address {
    let mut array = ARRAYS.get();
    while array != ARRAYS_END.get() && array.peek_word() != name.0 {
        array = after(array);
    }
    array
}

/// The address after an array.
#[inline(never)]
pub fn after(array: Address) -> Address {
    array.plus(4 + array.plus(2).peek_word())
}

/// The first element of an array.
pub fn elements(array: Address) -> Address {
    array.plus(5 + 2 * u16::from(array.plus(4).peek()))
}

#[inline(never)]
fn out_of_range() -> ! {
    abandon(Event::SubscriptRange)
}

#[inline(never)]
fn sum(left: u16, right: u16) -> u16 {
    left.checked_add(right).unwrap_or_else(|| out_of_range())
}

/// Finds or starts the array, once all its subscripts are known.
fn open(name: Name, subscripts: u8, is_dim: bool) {
    let array = find(name);
    COUNTS.set(array.plus(5));
    NEW_BYTES.set(0);
    if array == ARRAYS_END.get() {
        need_room(array.plus(2 * u16::from(subscripts)));
        NEW_BYTES.set(4);
        array.poke_word(name.0);
        array.plus(4).poke(subscripts);
    } else if is_dim {
        abandon(Event::ArrayAllocation);
    } else if array.plus(4).peek() != subscripts {
        out_of_range();
    }
}

/// Reads the subscripts from the one at `position` on, and gives the element's number as far as they
/// decide it. They wait on the stack, and so meet their counts from the last to the first.
#[inline(never)]
fn subscripts(name: Name, position: u8, is_dim: bool) -> u16 {
    let index = expression::natural();
    let outer = if text::accept(b',') {
        subscripts(name, position + 1, is_dim)
    } else {
        text::close();
        open(name, position, is_dim);
        0
    };
    let place = COUNTS.get();
    COUNTS.set(place.plus(2));
    if NEW_BYTES.get() != 0 {
        grow(place, if is_dim { index + 1 } else { USUAL_COUNT });
    }
    let count = place.peek_word();
    if index >= count {
        out_of_range();
    }
    outer.wrapping_mul(count).wrapping_add(index)
}

/// Gives a new array one more subscript.
#[inline(never)]
fn grow(place: Address, count: u16) {
    place.poke_word(count);
    let slice = NEW_BYTES.get();
    for _ in 1..count {
        NEW_BYTES.set(sum(NEW_BYTES.get(), slice));
    }
}

/// Reads the subscripts that follow a bracket, and gives the element's place. It makes a new array.
#[inline(never)]
pub fn element(name: Name, is_dim: bool) -> Address {
    let number = subscripts(name, 1, is_dim);
    if NEW_BYTES.get() != 0 {
        let end = Address(sum(COUNTS.get().0, NEW_BYTES.get()));
        need_room(end);
        variables::zero(COUNTS.get(), end);
        let size = ARRAYS_END.get().plus(2);
        size.poke_word(end.0 - size.0 - 2);
        ARRAYS_END.set(end);
    }
    IS_STRING.set(name.0 & Name::STRING != 0);
    COUNTS.get().plus(4 * number)
}

/// `DIM`
pub fn dimension() {
    loop {
        let name = variables::name();
        if text::accept(b'(') {
            element(name, true);
        } else {
            variables::simple(name);
        }
        if !text::accept(b',') {
            return;
        }
    }
}
