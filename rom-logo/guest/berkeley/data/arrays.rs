//! Arrays. The members are the leaves of a balanced tree of pairs, so an array takes a cell for
//! each, as a list does, and any of 30,000 is 15 steps away.

use zelva_prelude::native;

use super::numbers::{boxed, count, integer};
use crate::berkeley::Number;
use crate::berkeley::errors::refuse;
use crate::berkeley::table::checked;
use crate::kernel::arithmetic::subtract;
use crate::kernel::fault::{guard_stack, reject};
use crate::kernel::{Kind, List, Value, heap, patience, stack};

/// A cell of [`Kind::RECORD`]: the tree, and a pair of the size and the origin.
#[derive(Clone, Copy)]
pub struct Array(pub Value);

/// One of the two words of a cell.
struct Leaf {
    cell: Value,
    is_tail: bool,
}

/// Whether a value is an array.
#[inline]
pub fn is_array(value: Value) -> bool {
    value.is(Kind::RECORD)
}

impl Array {
    /// An input that must be an array.
    pub fn input(value: Value) -> Self {
        if !is_array(value) {
            reject(value);
        }
        Self(value)
    }

    /// An array of `size` members: those of the list, and then empty lists.
    pub fn new(size: u16, mut members: List, origin: Value) -> Self {
        let shape = heap::pair(Value::from_count(size), origin);
        Self(heap::allocate(Kind::RECORD, tree(size, &mut members), shape))
    }

    pub fn of(members: List, origin: Value) -> Self {
        Self::new(members.length(), members, origin)
    }

    /// A new array of the same members, with new arrays among them down to `depth`.
    pub fn copied(self, depth: u8) -> Self {
        let mut members = List::EMPTY;
        for position in (0..self.size()).rev() {
            let member = self.get(position);
            let is_copied = depth != 0 && is_array(member);
            members = members.with_first(if is_copied {
                guard_stack();
                Self(member).copied(depth - 1).0
            } else {
                member
            });
        }
        Self::of(members, self.origin())
    }

    #[native]
    pub fn size(self) -> u16 {
        let size = self.0.tail().head();
        if size.is_small() { size.small_integer() as u16 } else { count(size) }
    }

    /// The index of its first member.
    pub fn origin(self) -> Value {
        self.0.tail().tail()
    }

    pub fn set_origin(self, origin: Value) {
        self.0.tail().set_tail(origin);
    }

    /// The member at `position`, counted from 0.
    #[native]
    pub fn get(self, position: u16) -> Value {
        self.leaf(position).get()
    }

    /// Replaces the member at `position`.
    pub fn set(self, position: u16, value: Value) {
        let leaf = self.leaf(position);
        if leaf.is_tail {
            leaf.cell.set_tail(value);
        } else {
            leaf.cell.set_head(value);
        }
    }

    /// The position of the member at an index, or else an error.
    pub fn position(self, index: Value) -> u16 {
        let offset = subtract(index, self.origin());
        let position = if offset.is_small() {
            offset.small_integer() as u16
        } else {
            integer(index).wrapping_sub(integer(self.origin())).clamp(-1, 0xFFFF) as u16
        };
        if position >= self.size() {
            refuse(index);
        }
        position
    }

    #[native]
    fn leaf(self, mut position: u16) -> Leaf {
        let mut leaf = Leaf { cell: self.0, is_tail: false };
        let mut size = self.size();
        while size > 1 {
            let half = size >> 1;
            leaf = Leaf { cell: leaf.get(), is_tail: position >= half };
            if leaf.is_tail {
                position -= half;
                size -= half;
            } else {
                size = half;
            }
        }
        leaf
    }
}

impl Leaf {
    #[inline(always)]
    fn get(&self) -> Value {
        if self.is_tail { self.cell.tail() } else { self.cell.head() }
    }
}

#[native]
fn tree(size: u16, members: &mut List) -> Value {
    if size > 1 {
        guard_stack();
        let left = tree(size >> 1, members);
        return heap::pair(left, tree(size - (size >> 1), members));
    }
    if members.is_empty() {
        return Value::EMPTY_LIST;
    }
    core::mem::replace(members, members.rest()).first()
}

fn origin_from(input: Value) -> Value {
    if input.is_nothing() {
        return Value::ONE;
    }
    boxed(Number::integer(integer(input)))
}

pub fn array(inputs: List) -> Value {
    let (size, origin) = checked(inputs);
    Array::new(count(size), List::EMPTY, origin_from(origin)).0
}

pub fn listtoarray(inputs: List) -> Value {
    let (members, origin) = checked(inputs);
    Array::of(members.list(), origin_from(origin)).0
}

pub fn arraytolist(array: Value) -> Value {
    let array = Array::input(array);
    let mut members = List::EMPTY;
    for position in (0..array.size()).rev() {
        members = members.with_first(array.get(position));
    }
    members.value()
}

pub fn arrayp(thing: Value) -> Value {
    is_array(thing).into()
}

/// `.setitem`.
pub fn set_item_unchecked(index: Value, array: Value, value: Value) {
    let array = Array::input(array);
    array.set(array.position(index), value);
}

pub fn setitem(index: Value, array: Value, value: Value) {
    if is_array(array) && holds(value, array) {
        reject(value);
    }
    set_item_unchecked(index, array, value);
}

/// Whether `array` is `value` or anywhere in it. What is still to be searched waits on the stack.
#[native]
fn holds(mut value: Value, array: Value) -> bool {
    let base = stack::top();
    loop {
        patience::spend();
        if value == array {
            stack::cut_to(base);
            return true;
        }
        if value.is(Kind::PAIR) {
            stack::push(value.tail());
            value = value.head();
        } else if is_array(value) {
            value = value.head();
        } else if stack::top() == base {
            return false;
        } else {
            value = stack::pop();
        }
    }
}
