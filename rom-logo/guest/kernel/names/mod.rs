//! From the name of a primitive or operator to its token, and back.
//!
//! Where there are banks, the names lie in one with an [`index`]. Elsewhere there is no room for
//! that, and a [`search`] reads through them.

mod index;
mod search;

pub use index::hash;
pub use search::{NAMES, nth_name};

use super::{CellMemory, Cells, Dialect, Kind, Procedure, Symbol, Value, Word, primitive};
use crate::dialect::Logo;

/// The token of the operator or primitive that has this name, or nothing.
pub fn find(name: Word) -> Value {
    if Cells::HAS_BANKS { index::find(name) } else { search::find(name) }
}

/// One of the names of a row of the primitives, counted from 0; the empty word if it has no more.
pub fn in_row(row: u16, alias: u8) -> Word {
    if Cells::HAS_BANKS {
        index::name(row, alias)
    } else {
        nth_name(NAMES[usize::from(row)], alias)
    }
}

/// The name of a primitive, operator, procedure or symbol. Any other value stands for itself.
pub fn name_of(callee: Value) -> Value {
    if primitive::is_infix(callee) {
        nth_name(Logo::OPERATORS[usize::from(primitive::operator_row(callee))].names, 0).value()
    } else if primitive::is_primitive(callee) {
        in_row(primitive::row_number(callee), primitive::alias(callee)).value()
    } else if callee.is(Kind::PROCEDURE) {
        Procedure::assume(callee).symbol().name().value()
    } else if callee.is(Kind::SYMBOL) {
        Symbol::assume(callee).name().value()
    } else {
        callee
    }
}
