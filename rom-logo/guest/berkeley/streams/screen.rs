//! The text on the screen and the keys, as the editors want them.

use zelva_prelude::{Global, bank_of, banked, embed};

use crate::berkeley::control::events;
use crate::berkeley::graphics::{self, mouse};
use crate::berkeley::{Edition, This};
use crate::libraries::editor::PUT_ASIDE;
use crate::system::colour::bitmap;
use crate::system::colour::keys::{self, Key};
use crate::system::colour::screen::{self, Style};
use crate::system::colour::{self, clock, tone};
use crate::system::colour2::{text, view};
use crate::system::keyboard::key;
use crate::system::text_screen::TextScreen;
use crate::text_layer::{self, Cell, SOLID};

pub use crate::text_layer::{COLUMNS, ROWS, SPLIT_ROWS};

const BEEP_PERIOD: u16 = 2327;
const BEEP_FRAMES: u8 = 5;
const TAB_STOPS: u8 = 8;

#[cfg(feature = "msw")]
#[banked]
static FONT: [u8; 1792] = embed!(font, "8x8", "windows1252", 0x20, 255);
#[cfg(not(feature = "msw"))]
#[banked]
static FONT: [u8; 1792] = embed!(font, "8x8", "slavic", 0x20, 255);

/// What the screen shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Text,
    Split,
    Picture,
}

static MODE: Global<Mode> = Global::new(Mode::Text);
static COLUMN: Global<u8> = Global::new(0);
static ROW: Global<u8> = Global::new(0);
static STYLE: Global<Style> = Global::new(SOLID);
/// Up and down move the cursor, where at the prompt they recall the last line.
pub static IS_EDITING_TEXT: Global<bool> = Global::new(false);
/// Nothing is running, so the line that is being typed can make way for an event's list.
pub static IS_AT_PROMPT: Global<bool> = Global::new(false);

pub fn start() {
    if This::HAS_LARGE_BOARD {
        text::start(bank_of(&FONT), &FONT);
        colour::switch_on();
        return set_mode(Mode::Split);
    }
    colour::start(bank_of(&FONT), &FONT);
    set_mode(Mode::Text);
}

pub fn mode() -> Mode {
    MODE.get()
}

/// Changes what shows.
pub fn set_mode(mode: Mode) {
    if This::HAS_LARGE_BOARD { arrange_large_screen(mode) } else { arrange_small_screen(mode) }
}

/// The text stays, and the view hides more or less of it.
fn arrange_large_screen(mode: Mode) {
    let top = ROWS - SPLIT_ROWS;
    if mode != Mode::Text && MODE.get() == Mode::Text {
        let lowered = row().max(top + row().min(SPLIT_ROWS - 1));
        text::scroll_down(lowered - row());
        ROW.set(lowered);
    }
    MODE.set(mode);
    text::show_from(if mode == Mode::Picture { ROWS } else { text_top() });
    view::refresh();
}

/// The last rows of text stay, unless the picture takes the whole screen.
fn arrange_small_screen(mode: Mode) {
    let top = ROWS - SPLIT_ROWS;
    if mode == Mode::Split && MODE.get() == Mode::Text {
        // The rows down to the cursor's move to the bottom of the screen.
        let first = row().saturating_sub(SPLIT_ROWS - 1);
        let rows = row() + 1 - first;
        for offset in (0..u16::from(rows) * u16::from(COLUMNS)).rev() {
            let from = screen::Cell::at(0, first).plus(offset);
            screen::Cell::at(0, top).plus(offset).put(from.code(), from.style());
        }
        screen::clear_rows(0, top);
        ROW.set(top + rows - 1);
    }
    MODE.set(mode);
    if mode == Mode::Picture {
        clear();
    }
    screen::show_bitmap_rows(0, if mode == Mode::Text { 0 } else { bitmap::HEIGHT });
}

/// The first row of text.
pub fn text_top() -> u8 {
    if MODE.get() == Mode::Text { 0 } else { ROWS - SPLIT_ROWS }
}

pub fn column() -> u8 {
    COLUMN.get()
}

pub fn row() -> u8 {
    ROW.get()
}

pub fn set_cursor(column: u8, row: u8) {
    COLUMN.set(column);
    ROW.set(row);
}

fn cursor() -> Cell {
    Cell::at(column(), row())
}

pub fn clear() {
    text_layer::clear_rows(0, ROWS);
    set_cursor(0, text_top());
}

pub fn clear_to_row_end() {
    cursor().fill(u16::from(COLUMNS - column()), b' ', STYLE.get().without(Style::OPAQUE));
}

/// Makes the text that follows inverse, or plain again.
pub fn toggle_inverse() {
    STYLE.set(Style(STYLE.get().0 ^ Style::INVERSE.0));
}

/// The ink of the text.
pub fn ink() -> u8 {
    STYLE.get().0 & Style::INK.0
}

/// Gives all the text of the first board an ink.
pub fn set_ink(ink: u8) {
    STYLE.set(STYLE.get().without(Style::INK).with(Style(ink)));
    for offset in 0..u16::from(ROWS) * u16::from(COLUMNS) {
        let cell = screen::Cell::at(0, 0).plus(offset);
        cell.set_style(cell.style().without(Style::INK).with(Style(ink)));
    }
}

/// Prints a character, and goes on to a new row after the last column.
pub fn put(code: u8) {
    if MODE.get() == Mode::Picture {
        if This::HAS_LARGE_BOARD { set_mode(Mode::Split) } else { MODE.set(Mode::Split) }
    }
    match code {
        b' '.. => {
            cursor().put(code, STYLE.get());
            COLUMN.set(column() + 1);
        }
        b'\n' => COLUMN.set(COLUMNS),
        b'\r' => COLUMN.set(0),
        b'\t' => COLUMN.set((column() | (TAB_STOPS - 1)) + 1),
        7 => beep(),
        8 => COLUMN.set(column().saturating_sub(1)),
        _ => {}
    }
    if column() < COLUMNS {
        return;
    }
    COLUMN.set(0);
    if row() < ROWS - 1 {
        return ROW.set(row() + 1);
    }
    if This::HAS_LARGE_BOARD {
        text::scroll_up();
    } else {
        screen::scroll_up(text_top(), ROWS - text_top());
    }
    text_layer::clear_rows(ROWS - 1, 1);
}

pub fn beep() {
    tone::start(BEEP_PERIOD);
    clock::await_frames(BEEP_FRAMES);
    tone::stop();
}

/// Waits for a key with the cursor showing, and gives its character or one of [`key`].
pub fn read_key() -> u8 {
    let style = cursor().style();
    let blinking =
        if MODE.get() == Mode::Picture { style } else { STYLE.get().with(Style::CURSOR) };
    cursor().set_style(blinking);
    let mut code = 0;
    while code == 0 {
        events::answer_power_switch();
        graphics::present();
        mouse::was_clicked();
        let is_list_due = This::idle();
        if This::IS_MSW {
            cursor().set_style(if This::has_keys_elsewhere() { style } else { blinking });
        }
        if keys::break_pressed() {
            code = key::STOP;
        } else if is_list_due && IS_AT_PROMPT.get() && !is_typed_ahead() {
            code = PUT_ASIDE;
        } else if This::has_keys_elsewhere() {
            clock::await_frames(1);
        } else if let Some(pressed) = keys::poll() {
            code = code_of(pressed);
        } else {
            keys::rest();
        }
    }
    cursor().set_style(style);
    code
}

fn is_typed_ahead() -> bool {
    !This::has_keys_elsewhere() && keys::peek().is_some()
}

fn code_of(pressed: Key) -> u8 {
    match pressed {
        Key::Character(code) => code,
        Key::Enter => key::ENTER,
        Key::Backspace => key::BACKSPACE,
        Key::Delete => key::DELETE,
        Key::Insert => key::INSERT,
        Key::Left => key::LEFT,
        Key::Right => key::RIGHT,
        Key::Up if IS_EDITING_TEXT.get() => key::UP,
        Key::Down if IS_EDITING_TEXT.get() => key::DOWN,
        Key::Escape if IS_EDITING_TEXT.get() => key::END,
        Key::Up | Key::Control(b'F') => key::RECALL,
        Key::Down | Key::Escape | Key::Function(6) => key::CLEAR_LINE,
        Key::Home | Key::LineStart | Key::Control(b'A') => key::LINE_START,
        Key::End | Key::LineEnd | Key::Control(b'E') => key::LINE_END,
        Key::Control(b'K') => key::CLEAR_TO_END,
        Key::PageUp => key::TEXT_START,
        Key::PageDown => key::TEXT_END,
        Key::Tab => b' ',
        Key::Break | Key::Control(b'Q') => key::STOP,
        _ => 0,
    }
}

/// The screen and the keyboard, for the editors.
pub struct Screen;

impl TextScreen for Screen {
    const COLUMNS: u8 = COLUMNS;
    const ROWS: u8 = ROWS;
    const TAKES_LINES_IN_PARTS: bool = true;
    const PUTS_LINES_ASIDE: bool = This::IS_MSW;

    fn text_top() -> u8 {
        text_top()
    }

    fn column() -> u8 {
        column()
    }

    fn row() -> u8 {
        row()
    }

    fn set_cursor(column: u8, row: u8) {
        set_cursor(column, row);
    }

    fn put(code: u8) {
        put(code);
    }

    fn clear_to_row_end() {
        clear_to_row_end();
    }

    fn read_key() -> u8 {
        read_key()
    }

    fn beep() {
        beep();
    }
}
