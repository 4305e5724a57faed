//! What Berkeley Logo keeps in the board's spare banks.

use crate::system::colour::banks::Bank;

/// The data window shows this bank, except while the screen editor runs. The line that is being
/// typed is at its start, and the buffers of the numbers are at addresses from C400 on.
pub const WORK: Bank = Bank(0x2C);
/// The screen editor's text.
pub const EDITOR: Bank = Bank(0x2D);
/// A copy of the library's text that can be searched.
pub const LIBRARY: Bank = Bank(0x2E);
/// The index of the primitives' names.
pub const INDEX: Bank = Bank(0x2F);
