//! What LogoWriter keeps in each of the banks that are set aside for buffers.

use crate::board::banks::Bank;

/// The text on the front of the page.
pub const FRONT: Bank = Bank(0x2C);
/// The text on its flip side.
pub const FLIP_SIDE: Bank = Bank(0x2D);
/// The command centre.
pub const COMMANDS: Bank = Bank(0x2E);
/// A text that is only looked at or read: help, the contents, a file.
pub const VISITOR: Bank = Bank(0x2F);
/// The clipboard.
pub const CLIPBOARD: Bank = Bank(0x30);
/// The shapes.
pub const SHAPES: Bank = Bank(0x31);
/// The page's picture, while something else has the screen.
pub const PICTURE: Bank = Bank(0x32);
/// The flip side as it was when its procedures were defined.
pub const DEFINITIONS: Bank = Bank(0x33);
/// Instructions or tools while they are read.
pub const SCRIPT: Bank = Bank(0x34);
