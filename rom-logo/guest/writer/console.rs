//! What Logo prints, on the page or in the command centre. The terminal gets a copy of both.

use zelva_prelude::native;

use super::{banks, page};
use crate::board::screen::Style;
use crate::libraries::word_processor::{CAPACITY, NEW_LINE, Stretch, Text};
use crate::system::terminal;

/// The code that the end of a line has in a word.
pub const RETURN: u8 = 13;

/// The text of the command centre.
pub static COMMANDS: Text = Text::new(banks::COMMANDS);

/// Prints a character on the page.
#[native]
pub fn to_page(code: u8) {
    let code = for_text(code);
    page::insert(code);
    terminal::put(code);
}

/// Prints a character in the command centre.
#[native]
pub fn to_commands(code: u8) {
    let code = for_text(code);
    insert_command(code);
    terminal::put(code);
}

/// Puts a character in the command centre alone. When that is full it forgets its older half.
#[native]
pub fn insert_command(code: u8) {
    if COMMANDS.length() == CAPACITY {
        forget_old_commands();
    }
    COMMANDS.insert(code, Style::PLAIN);
}

fn forget_old_commands() {
    let cursor = COMMANDS.cursor();
    COMMANDS.remove(Stretch { start: 0, end: CAPACITY / 2 });
    COMMANDS.set_cursor(cursor.saturating_sub(CAPACITY / 2));
}

/// A character of a word, as a text has it.
#[inline]
pub fn for_text(code: u8) -> u8 {
    if code == RETURN { NEW_LINE } else { code }
}

/// A character of a text, as a word has it.
pub fn for_word(code: u8) -> u8 {
    if code == NEW_LINE { RETURN } else { code }
}
