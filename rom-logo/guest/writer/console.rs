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

/// Puts a character in the command centre alone. When that is full it forgets up to half of its
/// text: other lines, if the cursor's is not the only one.
#[native]
pub fn insert_command(code: u8) {
    if COMMANDS.length() == CAPACITY {
        forget_old_commands();
    }
    COMMANDS.insert(code, Style::PLAIN);
}

/// Whether one line fills the command centre. It takes no more typing, and so may be cut short.
pub fn is_filled_by_line() -> bool {
    COMMANDS.length() == CAPACITY && COMMANDS.line_at(0).end == CAPACITY
}

fn forget_old_commands() {
    let cursor = COMMANDS.cursor();
    let line = COMMANDS.line_at(cursor);
    if line.start == 0 && line.end != CAPACITY {
        COMMANDS.remove(Stretch { start: line.end.max(CAPACITY / 2), end: CAPACITY });
        return COMMANDS.set_cursor(cursor);
    }
    let end = if line.start == 0 { CAPACITY / 2 } else { line.start.min(CAPACITY / 2) };
    COMMANDS.remove(Stretch { start: 0, end });
    COMMANDS.set_cursor(cursor.saturating_sub(end));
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
