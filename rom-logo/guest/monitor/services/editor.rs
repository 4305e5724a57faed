//! The editor of the dialog line: 80 characters, of which 48 show.

use zelva_prelude::{Address, entry};

use super::screen::{COLUMNS, PIXELS, ROW};
use super::variables::*;
use super::{END_OF_LINE, IS_FIRST, dialog, key_texts};
use crate::family::keys;
use crate::family::{flow, text};

const LAST_COLUMN: u16 = COLUMNS as u16 - 1;

/// The character in the screen's first column.
pub fn first_shown() -> Address {
    if IS_FIRST { LINE.get().plus(FIRST_SHOWN.get()) } else { Address(FIRST_SHOWN.get()) }
}

fn show_from(first: Address) {
    FIRST_SHOWN.set(if IS_FIRST { first.0 - LINE.get().0 } else { first.0 });
}

fn last() -> Address {
    if IS_FIRST { LINE.get().plus(LINE_LIMIT.get() - 1) } else { Address(LINE_LIMIT.get()) }
}

/// The character under the cursor.
pub fn caret() -> Address {
    first_shown().plus(COLUMN.get())
}

/// The address after the last character that is no space. An empty line counts as one space.
pub fn text_end() -> Address {
    let mut end = last();
    while end != LINE.get() && end.peek() == b' ' {
        end = end.minus(1);
    }
    end.plus(1)
}

/// Draws the cursor, or with no `pixels` removes it.
pub fn draw_cursor(pixels: u8) {
    let place = LINE_PLACE.get().plus(COLUMN.get()).minus(if IS_FIRST { 0 } else { ROW });
    place.poke(ATTRIBUTE.get() ^ pixels);
}

/// Moves the cursor to the line's start.
#[entry(keeps(bc, de, hl))]
pub fn home() {
    COLUMN.set(0);
    show_from(LINE.get());
}

/// Moves the cursor left.
#[entry]
pub fn left() {
    match COLUMN.get() {
        0 => slide_right(),
        column => COLUMN.set(column - 1),
    }
}

/// Moves the cursor right.
#[entry]
pub fn right() {
    match COLUMN.get() {
        LAST_COLUMN => slide_left(),
        column => COLUMN.set(column + 1),
    }
}

/// Moves the text left under the cursor.
pub fn slide_left() {
    if first_shown().plus(LAST_COLUMN) != last() {
        FIRST_SHOWN.set(FIRST_SHOWN.get() + 1);
    }
}

/// Moves the text right under the cursor.
pub fn slide_right() {
    if first_shown() != LINE.get() {
        FIRST_SHOWN.set(FIRST_SHOWN.get() - 1);
    }
}

/// Moves the cursor behind the text.
#[entry]
pub fn end() {
    home();
    for _ in 0..text_length() {
        right();
    }
}

fn text_length() -> u8 {
    (text_end().0 - LINE.get().0) as u8
}

/// Opens a space under the cursor.
#[entry]
pub fn insert() {
    let (caret, mut to) = (caret(), last());
    while to != caret {
        let from = to.minus(1);
        to.poke(from.peek());
        to = from;
    }
    to.poke(b' ');
}

/// Removes the character under the cursor.
#[entry]
pub fn delete() {
    let caret = caret();
    dialog::copy(caret.plus(1), caret, (last().0 - caret.0) as u8);
    last().poke(b' ');
}

/// Blanks the line from the cursor on.
#[entry]
pub fn blank_rest() {
    let (mut next, last) = (caret(), last());
    while next <= last {
        next.poke(b' ');
        next = next.plus(1);
    }
}

/// Blanks the whole line.
#[entry]
pub fn blank_line() {
    home();
    blank_rest();
}

/// Starts a line. Monitor 1 puts a mark under the cursor.
#[entry]
pub fn new_line() {
    if IS_FIRST {
        draw_cursor(0);
    }
    blank_line();
    if IS_FIRST {
        LINE.get().poke(PROMPT_MARK.get());
    }
}

/// Puts a character under the cursor, and moves on.
#[entry(inputs(a))]
pub fn type_character(character: u8) {
    caret().poke(character);
    right();
}

/// Prints the line on the screen.
pub fn print_line() {
    let (mut next, end) = (LINE.get(), text_end());
    while next != end {
        text::print(next.peek());
        next = next.plus(1);
    }
    text::print(END_OF_LINE);
}

/// Hands the line to whoever asked for it.
#[entry]
pub fn enter() {
    let length = text_length();
    dialog::copy(LINE.get(), ENTERED.get(), length);
    ENTERED.get().plus(u16::from(length)).poke(END_OF_LINE);
    TEXT_LENGTH.set(u16::from(length - 1));
    key_texts::store(keys::RECALL_MARK, text_end());
    if NO_ECHO.get() == 0 {
        print_line();
    }
    new_line();
    dialog::draw_line();
    if IS_FIRST {
        // Monitor 1 starts each line with the last key, which must not be EOL again.
        LAST_KEY.set(keys::LEFT);
    }
    flow::resume()
}

/// Types the line that was entered last.
pub fn recall() {
    key_texts::type_text(keys::RECALL_MARK);
}

/// Gives the text to the programmable key that is pressed next. Monitor 2 stops at the cursor.
/// Any other key does what it always does.
#[entry]
pub fn define_key() {
    let key = keys::wait_key();
    if keys::is_programmable(key) {
        key_texts::store(key, if IS_FIRST { text_end() } else { caret() });
    } else {
        obey(key);
    }
}

/// Shows the last message again, until a key is pressed. On monitor 2 that key counts.
pub fn repeat_message() {
    text::draw_dialog(MESSAGE_LINE.get());
    let key = keys::wait_key();
    if !IS_FIRST {
        obey(key);
    }
}

/// Switches the printing of entered lines on or off.
pub fn toggle_echo() {
    NO_ECHO.set(!NO_ECHO.get());
}

/// Changes the colour of text: to dim, blinking, both, and back.
pub fn next_colour() {
    ATTRIBUTE.set(ATTRIBUTE.get().wrapping_add(PIXELS + 1));
}

/// Does what this monitor's own table has for a key, if anything.
pub fn do_editing_key(key: u8) {
    for (code, action) in keys::EDITING_KEYS.iter() {
        if *code == key {
            return action();
        }
    }
}

fn obey(key: u8) {
    if keys::is_programmable(key) {
        key_texts::type_text(key);
    } else if (b' '..0x80).contains(&key) {
        type_character(key);
    } else {
        keys::do_editing_key(key);
    }
}

/// Does what the last key asks for, and draws the line. EOL does not return.
#[entry(keeps(bc, de, hl))]
pub fn edit() {
    if IS_FIRST {
        draw_cursor(0);
    }
    obey(LAST_KEY.get());
    dialog::draw_line();
    if IS_FIRST {
        draw_cursor(PIXELS);
    }
}

/// Edits until EOL. Monitor 1 starts with the key that was pressed last.
#[entry]
pub fn edit_line() -> ! {
    loop {
        if IS_FIRST {
            edit();
            keys::wait_key();
        } else {
            draw_cursor(PIXELS);
            keys::wait_key();
            draw_cursor(0);
            edit();
        }
    }
}
