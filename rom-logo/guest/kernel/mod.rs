//! What the Logos share. `docs/inside/kernel.md` is its guide.
//!
//! It is compiled into each Logo. It knows that Logo only as `crate::dialect::Logo`, through the
//! trait [`Dialect`], and its memory only through [`CellMemory`].

pub mod arithmetic;
mod contract;
pub mod equality;
pub mod evaluator;
pub mod fault;
pub mod heap;
mod list;
pub mod names;
pub mod patience;
pub mod primitive;
pub mod primitives;
pub mod print;
mod procedure;
pub mod random;
pub mod reader;
pub mod stack;
pub mod symbol;
mod table;
pub mod tokens;
pub mod turtle;
mod value;
mod word;

pub use contract::{Dialect, refuse_inputs, usual_inputs};
pub use list::{Items, List, ListBuilder};
pub use procedure::Procedure;
pub use symbol::{Symbol, Variable};
pub use table::Table;
pub use value::{Kind, Value};
pub use word::{Letters, Word, WordBuilder};

pub use crate::system::cells::CellMemory;

/// The memory that the dialect has chosen for its cells and stack.
pub type Cells = <crate::dialect::Logo as Dialect>::Cells;

/// Makes the heap, the stack and the table of symbols empty. A Logo calls it before all else.
pub fn start() {
    heap::reset();
    symbol::reset();
    // Searches of the stack end here.
    stack::bottom().set(evaluator::frame::Frame::BOUNDARY.header());
}
