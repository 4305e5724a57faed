//! The queue of what the mouse and the keys do. Characters come through `colour::keys`.
//!
//! Nothing is queued before [`listen`]. The queue is deep enough for a look in each frame, so a
//! loop that waits for an event can rest with `keys::rest`.

use zelva_prelude::{native, port_in};

use super::registers::{Register, take, take_word};
use crate::system::surface::Pixel;

const EVENT_PORT: u8 = 0xDE;

const SOURCES: Register = Register(0x60);
const KEYS_DOWN: Register = Register(0x61);
const DETAIL: Register = Register(0x62);
const HELD_THEN: Register = Register(0x63);
const POINTER_NOW: Register = Register(0x68);

/// The mouse's buttons. In [`Pointer::held`] they are bits.
pub mod button {
    /// The left one.
    pub const LEFT: u8 = 0x01;
    /// The right one.
    pub const RIGHT: u8 = 0x02;
    /// The middle one.
    pub const MIDDLE: u8 = 0x04;
    /// All three.
    pub const ANY: u8 = LEFT | RIGHT | MIDDLE;
}

/// The bit of [`Pointer::held`] for Shift.
pub const SHIFT: u8 = 0x10;
/// The bit for Ctrl.
pub const CONTROL: u8 = 0x20;

/// What happened. A key's code is the one that Windows gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A key went down, or repeats.
    KeyDown(u8),
    /// A key went up.
    KeyUp(u8),
    /// A [`button`] went down.
    Press(u8),
    /// A [`button`] went up.
    Release(u8),
    /// The mouse moved.
    Move,
    /// The wheel turned so many notches away from the user.
    Wheel(i8),
}

/// Where the mouse is, and what is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pointer {
    /// The place, in quarters of the screen's pixel.
    pub quarters: Pixel,
    /// The bits of [`button`], [`SHIFT`] and [`CONTROL`].
    pub held: u8,
}

impl Pointer {
    /// As it is now.
    pub fn now() -> Self {
        POINTER_NOW.choose();
        let quarters = take_place();
        Self { quarters, held: take() }
    }

    /// As it was at the event that [`next`] last gave.
    pub fn at_event() -> Self {
        let held = HELD_THEN.get();
        Self { quarters: take_place(), held }
    }

    /// The screen's pixel that it points at.
    pub fn pixel(self) -> Pixel {
        Pixel { x: self.quarters.x >> 2, y: self.quarters.y >> 2 }
    }
}

fn take_place() -> Pixel {
    let x = take_word() as i16;
    Pixel { x, y: take_word() as i16 }
}

/// Chooses what is queued from now on, and empties the queue.
pub fn listen(keys: bool, mouse: bool) {
    SOURCES.set(u8::from(keys) | u8::from(mouse) << 1);
}

/// Takes the oldest event.
pub fn next() -> Option<Event> {
    let kind = take_kind();
    if kind == 0 {
        return None;
    }
    let detail = DETAIL.get();
    Some(match kind {
        1 => Event::KeyDown(detail),
        2 => Event::KeyUp(detail),
        3 => Event::Press(detail),
        4 => Event::Release(detail),
        5 => Event::Move,
        _ => Event::Wheel(detail as i8),
    })
}

#[native]
fn take_kind() -> u8 {
    port_in(EVENT_PORT)
}

/// How many keys are down now, not counting Shift, Ctrl and Alt.
pub fn keys_down() -> u8 {
    KEYS_DOWN.get()
}
