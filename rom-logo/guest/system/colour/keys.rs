//! Keys from the board's keyboard socket and from the PMD 85's own matrix, and the power switch.

use zelva_prelude::{Buffer, Global, native, port_in, port_out};

use super::clock;
use crate::system::keyboard::{self, key};

const KIND_PORT: u8 = 0xCC;
const CODE_PORT: u8 = 0xCD;
const SIGNAL_PORT: u8 = 0xCE;

const BREAK: u8 = 0x01;
const POWER_SWITCH: u8 = 0x02;
const LISTENING: u8 = 0x01;
const MAY_TURN_OFF: u8 = 0x02;
const REFUSE: u8 = 0x04;

/// A key, by its name on a PC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Key {
    /// A character, in the program's character set.
    Character(u8),
    /// Ctrl with a capital letter.
    Control(u8),
    /// F1 to F12.
    Function(u8),
    Enter,
    Escape,
    Backspace,
    Delete,
    Tab,
    Insert,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
    /// Ctrl+←.
    LineStart,
    /// Ctrl+→.
    LineEnd,
    /// Ctrl+Break, or STOP.
    Break,
}

/// The socket's named keys, from this code on.
const FIRST_NAMED: u8 = 0x10;
static NAMED: [Key; 16] = [
    Key::Enter,
    Key::Escape,
    Key::Backspace,
    Key::Delete,
    Key::Tab,
    Key::Insert,
    Key::Left,
    Key::Right,
    Key::Up,
    Key::Down,
    Key::Home,
    Key::End,
    Key::PageUp,
    Key::PageDown,
    Key::LineStart,
    Key::LineEnd,
];

/// On the matrix, K10 before a letter stands for Ctrl.
const CONTROL_PREFIX: u8 = key::K0 + 10;
static AFTER_PREFIX: Global<bool> = Global::new(false);

/// Reading the port clears its Break, so that is kept here until it is asked for.
static LATCHED: Global<u8> = Global::new(0);

/// The matrix is scanned once a frame, so that its keys repeat by the clock at any speed. A frame
/// lasts as long as this many scans in a row would at true speed.
const SCANS_IN_A_FRAME: u8 = 4;
static LAST_SCANNED_FRAME: Global<u8> = Global::new(0);

const QUEUE_LENGTH: u8 = 32;
static QUEUE: Buffer<Key, { QUEUE_LENGTH as usize }> = Buffer::filled(Key::Character(0));
static FIRST: Global<u8> = Global::new(0);
static WAITING: Global<u8> = Global::new(0);

/// Has keys sent to the socket from now on.
pub(super) fn listen() {
    port_out(SIGNAL_PORT, LISTENING);
}

/// Takes the next key, if one has been pressed.
pub fn poll() -> Option<Key> {
    if WAITING.get() == 0 {
        return next_pressed();
    }
    let key = peek();
    FIRST.set(FIRST.get().wrapping_add(1));
    WAITING.set(WAITING.get() - 1);
    key
}

/// Like [`poll`], but a press of Break stays for [`break_pressed`].
pub fn poll_leaving_break() -> Option<Key> {
    if WAITING.get() != 0 {
        return poll();
    }
    from_socket().or_else(from_matrix)
}

/// Takes the next key if it is `key` again, and tells whether it was.
pub fn take_repeat(key: Key) -> bool {
    if WAITING.get() == 0
        && let Some(next) = from_socket()
    {
        enqueue(next);
    }
    WAITING.get() != 0 && peek() == Some(key) && poll().is_some()
}

/// Waits until [`poll`] may have something new, which is at most a frame. A loop that waits for a
/// key calls this, because an emulator can skip this wait and cannot skip a scan.
#[native]
pub fn rest() {
    if WAITING.get() == 0 {
        while clock::frames() == LAST_SCANNED_FRAME.get() && port_in(KIND_PORT) == 0 {}
    }
}

/// The key that [`poll`] would take.
pub fn peek() -> Option<Key> {
    if WAITING.get() == 0 {
        enqueue(next_pressed()?);
    }
    Some(QUEUE.get(u16::from(FIRST.get() % QUEUE_LENGTH)))
}

/// Takes a key that is `urgent` from the socket, ahead of those before it, which keep their turn.
pub fn take_urgent(urgent: fn(Key) -> bool) -> Option<Key> {
    while WAITING.get() < QUEUE_LENGTH {
        let key = from_socket()?;
        if urgent(key) {
            return Some(key);
        }
        enqueue(key);
    }
    None
}

/// Whether Ctrl+Break or STOP has been pressed. The press does not arrive as a key as well, and
/// what was typed ahead of it is dropped.
#[native]
pub fn break_pressed() -> bool {
    let pressed = signals() & BREAK != 0 || keyboard::stop_pressed();
    if pressed {
        LATCHED.set(0);
        WAITING.set(0);
    }
    pressed
}

/// Whether Ctrl+Break waits to be taken by [`break_pressed`].
pub fn break_is_waiting() -> bool {
    signals() & BREAK != 0
}

/// Whether the power switch waits for [`allow_power_off`] or [`refuse_power_off`].
#[native]
pub fn power_off_is_asked() -> bool {
    signals() & POWER_SWITCH != 0
}

/// Tells the power switch that nothing would be lost.
pub fn allow_power_off() {
    port_out(SIGNAL_PORT, LISTENING | MAY_TURN_OFF);
}

/// Tells the power switch to leave the machine on.
pub fn refuse_power_off() {
    port_out(SIGNAL_PORT, LISTENING | REFUSE);
}

#[native]
fn signals() -> u8 {
    let signals = port_in(SIGNAL_PORT) | LATCHED.get();
    LATCHED.set(signals & BREAK);
    signals
}

fn enqueue(key: Key) {
    QUEUE.set(u16::from(FIRST.get().wrapping_add(WAITING.get()) % QUEUE_LENGTH), key);
    WAITING.set(WAITING.get() + 1);
}

fn next_pressed() -> Option<Key> {
    if break_pressed() {
        return Some(Key::Break);
    }
    match from_socket() {
        None => from_matrix(),
        key => key,
    }
}

#[native]
fn from_socket() -> Option<Key> {
    let kind = port_in(KIND_PORT);
    if kind == 0 {
        return None;
    }
    let code = port_in(CODE_PORT);
    Some(match kind {
        1 => Key::Character(code),
        3 => Key::Control(code),
        _ if code < FIRST_NAMED => Key::Function(code),
        _ => NAMED[usize::from(code % 16)],
    })
}

fn from_matrix() -> Option<Key> {
    let frame = clock::frames();
    if frame == LAST_SCANNED_FRAME.get() {
        return None;
    }
    LAST_SCANNED_FRAME.set(frame);
    keyboard::leave_out_scans(SCANS_IN_A_FRAME - 1);
    let code = keyboard::poll()?;
    let after_prefix = AFTER_PREFIX.get();
    AFTER_PREFIX.set(code == CONTROL_PREFIX);
    Some(match code {
        CONTROL_PREFIX => return None,
        key::LINE_START => Key::LineStart,
        key::LINE_END => Key::LineEnd,
        key::LEFT => Key::Left,
        key::RIGHT => Key::Right,
        key::BACKSPACE => Key::Backspace,
        key::DELETE => Key::Delete,
        key::INSERT => Key::PageDown,
        key::CLEAR_LINE => Key::Function(6),
        key::CLEAR_TO_END => Key::PageUp,
        key::ENTER => Key::Enter,
        key::UP => Key::Up,
        key::DOWN => Key::Down,
        key::TEXT_START => Key::Home,
        key::TEXT_END => Key::End,
        key::END | key::ESCAPE => Key::Escape,
        key::RECALL => Key::Control(b'F'),
        key::STOP => Key::Break,
        key::TAB => Key::Tab,
        _ if code < b' ' => Key::Function(code - key::K0 + 1),
        _ if after_prefix => Key::Control(code.to_ascii_uppercase()),
        _ => Key::Character(code),
    })
}
