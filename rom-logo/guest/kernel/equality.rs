//! Whether two values are equal.

use zelva_prelude::native;

use super::{CellMemory, Cells, Dialect, Kind, Value, patience, stack};
use crate::dialect::Logo;

/// Whether two values are equal as `=` has it.
#[native]
pub fn are_equal(left: Value, right: Value) -> bool {
    if left.is_small() && right.is_small() {
        return left == right;
    }
    // The quick way is for those who have room for it.
    if Cells::HAS_BANKS && !left.is(Kind::PAIR) {
        patience::spend();
        return left == right
            || left != Value::EMPTY_LIST && !right.is_list() && Logo::atoms_are_equal(left, right);
    }
    are_alike(left, right, Logo::atoms_are_equal)
}

/// Whether two values have the same shape, and `atoms_match` wherever neither is a list. What is
/// left of the outer lists waits on Logo's stack, so that no depth overflows the processor's.
pub fn are_alike(left: Value, right: Value, atoms_match: fn(Value, Value) -> bool) -> bool {
    let base = stack::top();
    let (mut left, mut right) = (left, right);
    loop {
        patience::spend();
        if left != right {
            if left.is(Kind::PAIR) && right.is(Kind::PAIR) {
                stack::push(left.tail());
                stack::push(right.tail());
                (left, right) = (left.head(), right.head());
                continue;
            }
            if left.is_list() || right.is_list() || !atoms_match(left, right) {
                stack::cut_to(base);
                return false;
            }
        }
        if stack::top() == base {
            return true;
        }
        right = stack::pop();
        left = stack::pop();
    }
}

/// `=`.
#[native]
pub fn equal(left: Value, right: Value) -> Value {
    are_equal(left, right).into()
}

/// `<>`.
pub fn unequal(left: Value, right: Value) -> Value {
    (!are_equal(left, right)).into()
}
