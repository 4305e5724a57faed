//! Typing a line: the library's editor on the BK's screen, with the BK's keys.

use zelva_prelude::{Area, Global};

use super::screen::{self, code::*};
use super::{keyboard, picture, sound};
use crate::libraries::editor::{self, Draft};
use crate::system::colour::keys::{self, Key};
use crate::system::keyboard::key;
use crate::system::text_screen::TextScreen;

const CAPACITY: u16 = 255;

/// The line. After it the editor keeps the one that ВС recalls.
pub static TEXT: Area<{ 2 * CAPACITY as usize }> = Area::new();

/// How typing ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// With Enter, and this many characters.
    Entered(u8),
    /// With Enter, after more characters than a line holds.
    TooLong,
    /// With STOP.
    Stopped,
    /// With КТ, which gives the line up.
    Cancelled,
    /// With ШАГ.
    Step,
}

/// The code for which the editor was last left.
static LEFT_FOR: Global<u8> = Global::new(0);

/// Edits the first `length` characters of [`TEXT`] at the cursor, and ends on a new row.
pub fn edit(mut length: u8) -> Ending {
    let cursor_showed = screen::CURSOR_SHOWS.get();
    screen::show_cursor(false);
    let ending = loop {
        // Not even the screen of extended memory may be too small for the line.
        let room = u16::from(picture::columns()) * u16::from(picture::rows() - 1);
        let capacity = CAPACITY.min(room.max(length.into()));
        let draft = Draft { start: TEXT.start(), length: length.into(), capacity };
        let last_key = if picture::is_narrow() {
            editor::edit_line::<Screen<64>>(draft, draft.length)
        } else {
            editor::edit_line::<Screen<32>>(draft, draft.length)
        };
        length = editor::length() as u8;
        match (last_key, LEFT_FOR.get()) {
            (key::ENTER, _) => break Ending::Entered(length),
            (key::STOP, _) => break Ending::Stopped,
            (editor::OVERFLOWED, _) => break Ending::TooLong,
            (_, CANCEL) => break Ending::Cancelled,
            (_, STEP) => break Ending::Step,
            (_, code) => screen::put(code),
        }
    };
    screen::show_cursor(cursor_showed);
    ending
}

struct Screen<const COLUMNS: u8>;

impl<const WIDTH: u8> TextScreen for Screen<WIDTH> {
    const COLUMNS: u8 = WIDTH;
    const ROWS: u8 = 24;

    fn text_top() -> u8 {
        0
    }

    fn column() -> u8 {
        screen::column()
    }

    fn row() -> u8 {
        screen::row()
    }

    fn set_cursor(column: u8, row: u8) {
        screen::locate(column, row);
    }

    /// A line from a file may hold control codes, which must not act while it is edited.
    fn put(code: u8) {
        screen::put(if code != NEW_LINE && screen::is_control(code) { 0x7F } else { code });
    }

    fn clear_to_row_end() {
        screen::put(ERASE_TO_END);
    }

    fn read_key() -> u8 {
        screen::show_cursor(true);
        let code = await_key();
        screen::show_cursor(false);
        code
    }

    fn beep() {
        sound::beep();
    }
}

/// Waits for a key that means something to the editor.
fn await_key() -> u8 {
    loop {
        let code = match keyboard::typed_ahead() {
            None => match keys::poll() {
                Some(Key::Break) => return key::STOP,
                Some(Key::Home | Key::LineStart) if editor::length() != 0 => {
                    return key::LINE_START;
                }
                Some(Key::End | Key::LineEnd) => return key::LINE_END,
                Some(key) => keyboard::press(key),
                None => {
                    keyboard::answer_power_switch();
                    keys::rest();
                    None
                }
            },
            code => code,
        };
        if let Some(key) = code.and_then(editors_key) {
            return key;
        }
    }
}

fn editors_key(code: u8) -> Option<u8> {
    Some(match code {
        NEW_LINE => key::ENTER,
        LEFT => key::LEFT,
        RIGHT => key::RIGHT,
        RUB_OUT => key::BACKSPACE,
        DELETE => key::DELETE,
        INSERT => key::INSERT,
        DELETE_ROW | UP => key::RECALL,
        DOWN => key::CLEAR_LINE,
        ERASE_TO_END | 11 => key::CLEAR_TO_END,
        TAB => b' ',
        CANCEL | STEP | CLEAR | COLUMNS => {
            LEFT_FOR.set(code);
            key::END
        }
        _ if screen::is_control(code) => return None,
        _ => code,
    })
}
