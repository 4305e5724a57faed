//! The mouse and the keys' ups and downs, as a queue of events.

use crate::{SocketKey, stored::stored};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeSet, VecDeque};

const MOST_EVENTS: usize = 256;
const QUEUES_KEYS: u8 = 1;
const QUEUES_MOUSE: u8 = 2;

const KEY_DOWN: u8 = 1;
const KEY_UP: u8 = 2;
const BUTTON_DOWN: u8 = 3;
const BUTTON_UP: u8 = 4;
const MOVE: u8 = 5;
const WHEEL: u8 = 6;

/// The mouse's place is told in this many parts of the screen's pixel.
const PARTS: f32 = 4.0;

/// A key of the second keyboard, by the code that Windows gives its place on a US keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct KeyCode(pub u8);

/// The keys with two signs: the code of the first, and then the plain and shifted sign of each.
const SIGN_KEYS: [(u8, &str, &str); 3] =
    [(0x30, "0123456789", ")!@#$%^&*("), (0xBA, ";=,-./`", ":+<_>?~"), (0xDB, "[\\]'", "{|}\"")];

/// The codes of the named keys from [`SocketKey::ENTER`] on.
const NAMED_KEYS: [u8; 16] = [
    0x0D, 0x1B, 0x08, 0x2E, 0x09, 0x2D, 0x25, 0x27, 0x26, 0x28, 0x24, 0x23, 0x21, 0x22, 0x25, 0x27,
];

impl KeyCode {
    /// Either Shift.
    pub const SHIFT: Self = Self(0x10);
    /// Either Ctrl.
    pub const CONTROL: Self = Self(0x11);

    /// The key that gives this on a US keyboard, if any does.
    pub fn of(key: SocketKey) -> Option<Self> {
        let of_sign = |sign: u8| {
            SIGN_KEYS.iter().find_map(|&(first, plain, shifted)| {
                let sign = char::from(sign);
                Some(first + plain.find(sign).or(shifted.find(sign))? as u8)
            })
        };
        let code = match key {
            SocketKey::Character(code) if code == b' ' || code.is_ascii_alphabetic() => {
                code.to_ascii_uppercase()
            }
            SocketKey::Character(sign) => of_sign(sign)?,
            SocketKey::Named(number @ 1..=12) => 0x6F + number,
            SocketKey::Named(code) => *NAMED_KEYS.get(usize::from(code.checked_sub(0x10)?))?,
            SocketKey::Control(letter) => letter,
        };
        Some(Self(code))
    }
}

/// A button of the mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Button {
    Left = 1,
    Right = 2,
    Middle = 4,
}

/// The large colour board's mouse, and the state of its keyboard.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Events {
    queued: u8,
    /// Each event's kind, and what it leaves in the registers.
    queue: VecDeque<(u8, [u8; 6])>,
    keys: BTreeSet<KeyCode>,
    buttons: u8,
    place: [i16; 2],
}

stored!(Events as StoredEvents {
    "queued" => queued: u8,
    "queue" => queue: VecDeque<(u8, [u8; 6])>,
    "keys" => keys: BTreeSet<KeyCode>,
    "buttons" => buttons: u8,
    "place" => place: [i16; 2],
});

impl Events {
    /// Presses or releases a key. Pressing one that is down is its repeat.
    pub fn set_key(&mut self, key: KeyCode, down: bool) {
        if down {
            self.keys.insert(key);
            self.add(KEY_DOWN, key.0);
        } else if self.keys.remove(&key) {
            self.add(KEY_UP, key.0);
        }
    }

    /// Whether a key is down.
    pub fn is_down(&self, key: KeyCode) -> bool {
        self.keys.contains(&key)
    }

    /// Presses or releases a button of the mouse.
    pub fn set_button(&mut self, button: Button, down: bool) {
        if (self.buttons & button as u8 != 0) != down {
            self.buttons ^= button as u8;
            self.add(if down { BUTTON_DOWN } else { BUTTON_UP }, button as u8);
        }
    }

    /// Moves the mouse to a place on the screen, in pixels from its top left corner.
    pub fn move_mouse(&mut self, x: f32, y: f32) {
        let place = [x, y].map(|pixels| (pixels * PARTS).floor() as i16);
        if std::mem::replace(&mut self.place, place) != place {
            self.queue.pop_back_if(|(kind, _)| *kind == MOVE);
            self.add(MOVE, 0);
        }
    }

    /// Turns the wheel by so many notches away from the user.
    pub fn turn_wheel(&mut self, notches: i8) {
        self.add(WHEEL, notches.cast_unsigned());
    }

    /// Releases every key and button.
    pub fn release_all(&mut self) {
        self.keys.clone().into_iter().for_each(|key| self.set_key(key, false));
        for button in [Button::Left, Button::Right, Button::Middle] {
            self.set_button(button, false);
        }
    }

    fn add(&mut self, kind: u8, code: u8) {
        let source = if matches!(kind, KEY_DOWN | KEY_UP) { QUEUES_KEYS } else { QUEUES_MOUSE };
        if self.queued & source != 0 {
            if self.queue.len() == MOST_EVENTS {
                self.queue.pop_front();
            }
            let [x_low, x_high, y_low, y_high, held] = self.mouse();
            self.queue.push_back((kind, [code, held, x_low, x_high, y_low, y_high]));
        }
    }

    /// The mouse's column and row, and what is held.
    pub(super) fn mouse(&self) -> [u8; 5] {
        let [[x_low, x_high], [y_low, y_high]] = self.place.map(i16::to_le_bytes);
        let bit = |key, bit: u8| u8::from(self.is_down(key)) << bit;
        let held = self.buttons | bit(KeyCode::SHIFT, 4) | bit(KeyCode::CONTROL, 5);
        [x_low, x_high, y_low, y_high, held]
    }

    /// How many keys are down, not counting Shift and Ctrl.
    pub fn keys_down(&self) -> u8 {
        self.keys.iter().filter(|key| ![KeyCode::SHIFT, KeyCode::CONTROL].contains(key)).count()
            as u8
    }

    pub(super) fn queue_only(&mut self, sources: u8) {
        self.queued = sources;
        self.queue.clear();
    }

    pub(super) fn take(&mut self) -> Option<(u8, [u8; 6])> {
        self.queue.pop_front()
    }

    pub(super) fn is_possible(&self) -> bool {
        self.queue.len() <= MOST_EVENTS
    }
}
