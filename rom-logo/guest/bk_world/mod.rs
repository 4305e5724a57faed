//! What a program sees of an Elektronika BK-0010, made of the large colour board: its screen,
//! keyboard, line editor, graphics, sound, printer and memory. There is no BASIC here.
//!
//! Nothing in it raises an error, and each function leaves the data window as it found it.

mod cells;
mod circle;
mod dot_cursor;
pub mod graphics;
pub mod keyboard;
pub mod line;
pub mod memory;
mod paint;
mod picture;
pub mod printer;
pub mod screen;
pub mod sound;
mod status;
mod timer;

use crate::system::colour::{self, banks::Bank};

/// The BK's memory below its screen.
const USER_MEMORY: Bank = Bank(0x36);
/// What the screen gives up to programs while memory is extended.
const EXTENDED_MEMORY: Bank = Bank(0x37);
/// The glyphs, the function keys' texts, and room to turn the picture round.
const TABLES: Bank = Bank(0x38);
const SCRATCH: Bank = Bank(0x39);

/// Switches the BK on: an empty screen under the status line.
pub fn start() {
    cells::load_font();
    memory::start();
    screen::start();
    keyboard::start();
    colour::switch_on();
}
