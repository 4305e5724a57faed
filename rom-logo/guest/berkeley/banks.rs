//! What Berkeley Logo keeps in the board's spare banks.

use crate::system::colour::banks::Bank;

/// The screen editor's text.
pub const EDITOR: Bank = Bank(0x2D);
/// A copy of the library's text that can be searched.
pub const LIBRARY: Bank = Bank(0x2E);
