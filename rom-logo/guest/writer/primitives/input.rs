//! The keyboard, the paddles and the mouse. With a terminal, its standard input is the keyboard.

use crate::board::keys::{self, Key};
use crate::board::paddles;
use crate::kernel::fault::reject;
use crate::kernel::reader::Reader;
use crate::kernel::{List, Value, Word};
use crate::libraries::word_processor::NEW_LINE;
use crate::system::terminal;
use crate::writer::faults::Trouble;
use crate::writer::language::spelling;
use crate::writer::modes::alphabet::IS_CYRILLIC;
use crate::writer::modes::editor::Focus;
use crate::writer::{attention, console, display, modes, mouse, turtles, values};

/// LogoWriter has numbers for four paddles, and the board has sockets for two.
const LAST_PADDLE: u8 = 3;

pub fn is_key() -> Value {
    if terminal::is_present() {
        return terminal::has_input().into();
    }
    // Keys that `readchar` would pass over must not make it wait.
    while let Some(key) = keys::peek() {
        if code_of(key).is_some() {
            return Value::TRUE;
        }
        if modes::poll() == Some(Key::Break) {
            Trouble::Stopped.raise();
        }
        if let Some(instructions) = attention::event_for(key) {
            attention::interrupt_with(instructions);
        }
    }
    Value::FALSE
}

pub fn readchar() -> Value {
    if terminal::is_present() {
        return Word::of(console::for_word(terminal::read_input().unwrap_or(0))).value();
    }
    display::refresh();
    loop {
        let key = modes::read();
        if key == Key::Break {
            Trouble::Stopped.raise();
        }
        if let Some(code) = code_of(key) {
            return Word::of(code).value();
        }
    }
}

/// The arrows have the codes at which an IBM PC shows arrows.
fn code_of(key: Key) -> Option<u8> {
    Some(match key {
        Key::Character(code) => code,
        Key::Enter => console::RETURN,
        Key::Backspace => 8,
        Key::Tab => 9,
        Key::Escape => 27,
        Key::Right => 16,
        Key::Left => 17,
        Key::Up => 30,
        Key::Down => 31,
        _ => return None,
    })
}

pub fn readlist() -> Value {
    read_line(Focus::Page).value()
}

pub fn readlistcc() -> Value {
    read_line(Focus::Commands).value()
}

fn read_line(focus: Focus) -> List {
    if !terminal::is_present() {
        return focus.read_line();
    }
    let mut reader = Reader::new();
    loop {
        match terminal::read_input() {
            None | Some(NEW_LINE) => return reader.finish(),
            Some(code) => reader.take(code),
        };
    }
}

pub fn keyboard() -> Value {
    const CYRILLIC: &str = spelling("cyrillic", "кириллица");
    const ROMAN: &str = spelling("roman", "латиница");
    Word::from_text(if IS_CYRILLIC.get() { CYRILLIC } else { ROMAN }).value()
}

pub fn setkeyboard(alphabet: Value) {
    let is_cyrillic =
        values::is_word(alphabet, "cyrillic") || values::is_word(alphabet, "кириллица");
    if !(is_cyrillic || values::is_word(alphabet, "roman") || values::is_word(alphabet, "латиница"))
    {
        reject(alphabet);
    }
    IS_CYRILLIC.set(is_cyrillic);
}

pub fn paddle(number: Value) -> Value {
    let number = values::byte_up_to(number, LAST_PADDLE);
    if number >= paddles::COUNT {
        Trouble::NoPaddle.raise();
    }
    paddles::position(number).into()
}

pub fn button(number: Value) -> Value {
    let number = values::byte_up_to(number, LAST_PADDLE);
    (number < paddles::COUNT && paddles::is_pressed(number)).into()
}

pub fn mousepos() -> Value {
    let (x, y) = turtles::point_at(mouse::pixel());
    values::pair_value(x, y)
}

/// Left, middle and right. The board has no middle one.
pub fn mousebuttons() -> Value {
    let right = List::of(paddles::is_pressed(1).into());
    right.with_first(Value::FALSE).with_first(mouse::is_down().into()).value()
}

pub fn mouseon() {
    mouse::IS_ON.set(true);
}

pub fn mouseoff() {
    mouse::IS_ON.set(false);
}
