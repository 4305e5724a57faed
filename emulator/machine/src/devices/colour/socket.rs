//! The board's socket for a second keyboard, with the keys that the PMD 85's own lacks.

use crate::stored::stored;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

const KIND_PORT: u8 = 0xCC;
const CODE_PORT: u8 = 0xCD;
const CONTROL_PORT: u8 = 0xCE;

const LISTENING: u8 = 1;
const MAY_TURN_OFF: u8 = 2;
const REFUSED: u8 = 4;

/// A key of the second keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SocketKey {
    /// A character, in the guest's set.
    Character(u8),
    /// F1 to F12 (1 to 12), or one of the constants.
    Named(u8),
    /// Ctrl with a letter, `b'A'` to `b'Z'`.
    Control(u8),
}

#[allow(missing_docs)]
impl SocketKey {
    pub const ENTER: Self = Self::Named(0x10);
    pub const ESCAPE: Self = Self::Named(0x11);
    pub const BACKSPACE: Self = Self::Named(0x12);
    pub const DELETE: Self = Self::Named(0x13);
    pub const TAB: Self = Self::Named(0x14);
    pub const INSERT: Self = Self::Named(0x15);
    pub const LEFT: Self = Self::Named(0x16);
    pub const RIGHT: Self = Self::Named(0x17);
    pub const UP: Self = Self::Named(0x18);
    pub const DOWN: Self = Self::Named(0x19);
    pub const HOME: Self = Self::Named(0x1A);
    pub const END: Self = Self::Named(0x1B);
    pub const PAGE_UP: Self = Self::Named(0x1C);
    pub const PAGE_DOWN: Self = Self::Named(0x1D);
    pub const CONTROL_LEFT: Self = Self::Named(0x1E);
    pub const CONTROL_RIGHT: Self = Self::Named(0x1F);
}

/// The second keyboard's queue, its Break key, and a power switch that asks first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Socket {
    keys: VecDeque<SocketKey>,
    control: u8,
    break_pressed: bool,
    asks_to_turn_off: bool,
}

stored!(Socket as StoredSocket {
    "keys" => keys: VecDeque<SocketKey>,
    "control" => control: u8,
    "break_pressed" => break_pressed: bool,
    "asks_to_turn_off" => asks_to_turn_off: bool,
});

impl Socket {
    /// Whether the guest wants its keys here and not on the matrix.
    pub fn is_listening(&self) -> bool {
        self.control & LISTENING != 0
    }

    /// Adds a key to the queue, which has no limit.
    pub fn press(&mut self, key: SocketKey) {
        self.keys.push_back(key);
    }

    /// How many keys the guest has yet to take.
    pub fn waiting(&self) -> usize {
        self.keys.len()
    }

    /// Presses Break, which also empties the queue.
    pub fn press_break(&mut self) {
        self.keys.clear();
        self.break_pressed = true;
    }

    /// Asks the guest to save its work.
    pub fn ask_to_turn_off(&mut self) {
        self.asks_to_turn_off = true;
        self.control &= LISTENING;
    }

    /// The guest's answer to that, once it has given one.
    pub fn may_turn_off(&self) -> Option<bool> {
        (self.control & (MAY_TURN_OFF | REFUSED) != 0).then_some(self.control & REFUSED == 0)
    }

    pub(crate) fn read(&mut self, port: u8) -> u8 {
        let kind_and_code = |key: Option<SocketKey>| match key {
            None => (0, 0),
            Some(SocketKey::Character(code)) => (1, code),
            Some(SocketKey::Named(code)) => (2, code),
            Some(SocketKey::Control(code)) => (3, code),
        };
        match port {
            KIND_PORT => kind_and_code(self.keys.front().copied()).0,
            CODE_PORT => kind_and_code(self.keys.pop_front()).1,
            CONTROL_PORT => {
                u8::from(std::mem::take(&mut self.break_pressed))
                    | u8::from(self.asks_to_turn_off) << 1
            }
            _ => 0xFF,
        }
    }

    /// Whether reading the port changes nothing.
    pub(crate) fn is_steady(&self, port: u8) -> bool {
        port == KIND_PORT || port == CONTROL_PORT && !self.break_pressed
    }

    pub(crate) fn write(&mut self, port: u8, value: u8) {
        if port == CONTROL_PORT {
            self.control = value;
            self.asks_to_turn_off &= value & REFUSED == 0;
        }
    }
}
