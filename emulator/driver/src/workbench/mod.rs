//! What someone who writes a program needs to look into it: its symbols, its registers as text, a
//! way to change them, and a trace. The window's debugger and `zelva headless` share these.

mod edit;
mod symbols;
mod trace;

pub use edit::{Edit, EditError};
pub use symbols::Symbols;
pub use trace::{Trace, registers};
pub use zelva_media::SymbolTable;
