//! What the keys and the mouse do, a file for each of LogoWriter's modes.

pub mod alphabet;
pub mod contents;
pub mod editor;
pub mod help;
mod label;
mod moving;
mod shape_editor;
pub mod shapes_page;

use super::{mouse, session};
use crate::board::keys::{self, Key};
use crate::board::screen::{Cell, Style};

/// The function keys, by their names in LogoWriter.
#[allow(missing_docs)]
pub mod key {
    use crate::board::keys::Key;

    pub const SELECT: Key = Key::Function(1);
    pub const CUT: Key = Key::Function(2);
    pub const COPY: Key = Key::Function(3);
    pub const PASTE: Key = Key::Function(4);
    pub const ALPHABET: Key = Key::Function(5);
    pub const ERASE_LINE: Key = Key::Function(6);
    pub const MIRROR: Key = Key::Function(7);
    pub const LABEL: Key = Key::Function(8);
    pub const TURN: Key = LABEL;
    pub const MOVE_TURTLE: Key = Key::Function(9);
    pub const HELP: Key = Key::Function(10);
    pub const FLIP: Key = Key::Control(b'F');
    pub const UP: Key = Key::Control(b'U');
    pub const DOWN: Key = Key::Control(b'D');
    /// Not a key: the mouse's left button has gone down.
    pub const CLICK: Key = Key::Function(0);
}

/// The next key or click, if there has been one. The power switch is answered meanwhile.
pub fn poll() -> Option<Key> {
    match keys::poll() {
        Some(key::ALPHABET) => alphabet::switch(),
        Some(Key::Character(code)) => return Some(Key::Character(alphabet::translate(code))),
        Some(key) => return Some(key),
        None if mouse::has_clicked() => return Some(key::CLICK),
        None if keys::power_off_is_asked() => session::answer_power_switch(),
        None => {}
    }
    None
}

/// Waits for a key or a click.
pub fn read() -> Key {
    loop {
        if let Some(key) = poll() {
            return key;
        }
        keys::rest();
    }
}

/// Does `meanwhile`, then waits for a key or a click, with a cursor in a cell.
pub fn read_at(cell: Cell, meanwhile: impl Fn()) -> Key {
    let style = cell.style();
    cell.set_style(style.with(Style::CURSOR).with(Style::PLAIN));
    meanwhile();
    let key = read();
    cell.set_style(style);
    key
}

/// How far right and down an arrow goes; no distance for any other key.
fn direction(key: Key) -> (i8, i8) {
    match key {
        Key::Left => (-1, 0),
        Key::Right => (1, 0),
        Key::Up => (0, -1),
        Key::Down => (0, 1),
        _ => (0, 0),
    }
}

/// A place from 0 to `count` − 1 after a step, which wraps.
fn stepped(place: u8, step: i8, count: u8) -> u8 {
    (place + count).wrapping_add(step as u8) % count
}
