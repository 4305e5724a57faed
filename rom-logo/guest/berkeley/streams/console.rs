//! Where Logo prints and reads unless it is told of a file: the screen and the keyboard or, under
//! `zelva run`, the terminal. A dribble file gets a copy of both.

use zelva_prelude::{Area, Global, banked};

use super::paths::Channel;
use super::printer::{self, Style};
use super::screen;
use crate::berkeley::control::events;
use crate::berkeley::data::numbers::count;
use crate::berkeley::errors::{LINE_TOO_LONG, STOPPED, raise};
use crate::berkeley::syntax::letters::{NUL, STANDOUT, plain};
use crate::berkeley::{Edition, This};
use crate::kernel::Value;
use crate::kernel::fault::reject;
use crate::kernel::primitives::lists;
use crate::libraries::editor::{self, Draft};
use crate::system::colour::keys;
use crate::system::keyboard::key;
use crate::system::terminal;

/// The part of a line that can be edited fits the rows of the split screen, wherever in
/// the first it starts.
const LINE_CAPACITY: u16 = (screen::SPLIT_ROWS as u16 - 1) * screen::COLUMNS as u16;

/// The line that is being typed, and the one to recall.
#[banked]
static LINE: Area<{ 2 * LINE_CAPACITY as usize }> = Area::new();
/// The channel of the dribble file, or nothing.
pub static DRIBBLE: Global<Value> = Global::new(Value::NOTHING);
static PROMPT: Global<u8> = Global::new(0);
/// The name before the prompt. A pause keeps it on the stack.
static PROMPT_NAME: Global<Value> = Global::new(Value::NOTHING);
/// How much of the typed line has been read, and how much there is with its end.
static TAKEN: Global<u16> = Global::new(0);
static TYPED: Global<u16> = Global::new(0);
/// Whether the typed line goes on after that part, and whether what follows is to be dropped.
static GOES_ON: Global<bool> = Global::new(false);
static IS_DROPPED: Global<bool> = Global::new(false);
/// The length of the line that has been put aside, and its cursor.
static ASIDE: Global<Option<(u16, u16)>> = Global::new(None);
static LEFT_MARGIN: Global<u8> = Global::new(0);
static TOP_MARGIN: Global<u8> = Global::new(0);

pub fn put(code: u8) {
    if code == STANDOUT {
        return screen::toggle_inverse();
    }
    let code = if code == NUL { 0 } else { plain(code) };
    terminal::put(code);
    screen::put(code);
    dribble(code);
    if screen::column() == 0 {
        screen::set_cursor(LEFT_MARGIN.get(), screen::row());
        events::obey_stop();
    }
}

fn dribble(code: u8) {
    if DRIBBLE.get().is_small() {
        Channel(DRIBBLE.get()).write(code);
    }
}

/// Prints a literal.
pub fn say(text: &'static str) {
    printer::text(text, put);
}

/// Sets what to show before the next line is typed: a name or nothing, and a character or 0.
pub fn set_prompt(mark: u8, name: Value) {
    PROMPT.set(mark);
    PROMPT_NAME.set(name);
}

/// Forgets what is left of the typed line.
pub fn drop_line() {
    TYPED.set(TAKEN.get());
    IS_DROPPED.set(GOES_ON.get());
}

/// The next character of standard input, or of a line that is typed when one is needed.
pub fn read() -> u8 {
    if terminal::is_present() {
        let code = terminal::read_input().unwrap_or(0);
        if code != 0 {
            dribble(code);
        }
        return code;
    }
    while TAKEN.get() == TYPED.get() {
        take_line(false);
    }
    TAKEN.set(TAKEN.get() + 1);
    LINE.start().plus(TAKEN.get() - 1).peek()
}

/// Waits at the prompt until a line has been typed. It says false if an event's list is due first,
/// and the next call goes on with what had been typed.
pub fn await_line() -> bool {
    if TAKEN.get() == TYPED.get() && !GOES_ON.get() {
        take_line(true);
        return ASIDE.get().is_none();
    }
    true
}

fn take_line(is_at_prompt: bool) {
    let aside = if is_at_prompt { ASIDE.get() } else { None };
    if This::IS_MSW {
        ASIDE.set(None);
    }
    if aside.is_some() {
        printer::text("? ", screen::put);
    } else if PROMPT.get() != 0 && !GOES_ON.get() {
        printer::contents(PROMPT_NAME.get(), Style::PLAIN, put);
        put(PROMPT.get());
        put(b' ');
    }
    let (length, cursor) = aside.unwrap_or((0, 0));
    if is_at_prompt {
        screen::IS_AT_PROMPT.set(true);
    }
    let draft = Draft { start: LINE.start(), length, capacity: LINE_CAPACITY };
    let ending = editor::edit_line::<screen::Screen>(draft, cursor);
    if is_at_prompt {
        screen::IS_AT_PROMPT.set(false);
    }
    if is_at_prompt && ending == editor::PUT_ASIDE {
        screen::set_cursor(screen::column().saturating_sub(2), screen::row());
        screen::clear_to_row_end();
        return ASIDE.set(Some((editor::length(), editor::cursor())));
    }
    screen::set_cursor(LEFT_MARGIN.get(), screen::row());
    GOES_ON.set(ending == editor::GOES_ON);
    if IS_DROPPED.get() {
        return IS_DROPPED.set(GOES_ON.get());
    }
    if ending == key::STOP {
        raise(STOPPED);
    }
    if ending == editor::OVERFLOWED {
        raise(LINE_TOO_LONG);
    }
    let mut length = editor::length();
    if !GOES_ON.get() {
        LINE.start().plus(length).poke(b'\n');
        length += 1;
    }
    for index in 0..length {
        dribble(LINE.start().plus(index).peek());
    }
    TAKEN.set(0);
    TYPED.set(length);
}

/// One key, with no echo; 0 at the end of standard input.
pub fn read_character() -> u8 {
    if terminal::is_present() {
        return read();
    }
    match screen::read_key() {
        key::STOP => raise(STOPPED),
        key::BACKSPACE => 8,
        code => code,
    }
}

/// Whether [`read_character`] would not have to wait.
pub fn has_character() -> bool {
    if terminal::is_present() { terminal::has_input() } else { keys::peek().is_some() }
}

/// Whether standard input has ended. The keyboard never does.
pub fn is_at_end() -> bool {
    terminal::is_present() && !terminal::has_input()
}

pub fn cleartext() {
    screen::clear();
    move_cursor(0, 0);
}

/// An input that must be a column and a row.
fn place(input: Value) -> (u16, u16) {
    if input.list().length() != 2 {
        reject(input);
    }
    (count(input.head()), count(input.tail().head()))
}

/// A place beyond the text is taken for the nearest one inside it.
fn move_cursor(column: u16, row: u16) {
    let column = column.saturating_add(LEFT_MARGIN.get().into());
    let row = row.saturating_add((TOP_MARGIN.get() + screen::text_top()).into());
    let (last_column, last_row) = (u16::from(screen::COLUMNS - 1), u16::from(screen::ROWS - 1));
    screen::set_cursor(column.min(last_column) as u8, row.min(last_row) as u8);
}

pub fn setcursor(input: Value) {
    let (column, row) = place(input);
    move_cursor(column, row);
}

pub fn cursor() -> Value {
    let column = screen::column().saturating_sub(LEFT_MARGIN.get());
    let row = screen::row().saturating_sub(TOP_MARGIN.get() + screen::text_top());
    lists::list(column.into(), row.into())
}

pub fn setmargins(input: Value) {
    let (column, row) = place(input);
    if column >= u16::from(screen::COLUMNS / 2) || row >= u16::from(screen::ROWS / 2) {
        reject(input);
    }
    LEFT_MARGIN.set(column as u8);
    TOP_MARGIN.set(row as u8);
    cleartext();
}
