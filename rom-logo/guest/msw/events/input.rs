//! Hands what the mouse and the keys do to the windows, the program or the view.

use zelva_prelude::Global;

use super::focus;
use super::handlers::{self, MOUSE, Source};
use super::queue::{self, Entry};
use crate::berkeley::errors::{STOPPED, raise};
use crate::berkeley::table::checked;
use crate::kernel::primitives::lists::is_empty;
use crate::kernel::{List, Value};
use crate::libraries::controls::{self, Kind, Outcome};
use crate::msw::windows;
use crate::system::colour::keys::{self, Key};
use crate::system::colour2::events::{self, Event, Pointer, SHIFT, button};
use crate::system::colour2::view;
use crate::system::surface::Pixel;

/// The key that moves the focus on, and its code among the events.
const FOCUS_KEY: Key = Key::Function(2);
const FOCUS_KEY_CODE: u8 = 0x71;

/// What `keyboardon` has asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Keyboard {
    Off,
    Characters,
    UpsAndDowns,
}

static KEYBOARD: Global<Keyboard> = Global::new(Keyboard::Off);
static IS_MOUSE_ON: Global<bool> = Global::new(false);
/// The buttons that went down over the picture and are still held, for the program and for the view.
/// While there are any, the windows do not see the mouse.
static HELD_FOR_PROGRAM: Global<u8> = Global::new(0);
static HELD_FOR_VIEW: Global<u8> = Global::new(0);

pub fn has_keyboard_lists() -> bool {
    KEYBOARD.get() != Keyboard::Off
}

/// Whether a character that is typed runs a list.
pub fn has_characters_for_program() -> bool {
    KEYBOARD.get() == Keyboard::Characters && focus::is_with_program()
}

/// Deals with all that has happened, and brings the screen up to date. It runs no list.
pub fn gather() {
    let mut has_acted = false;
    while !has_acted && let Some(event) = events::next() {
        has_acted = take_event(event, Pointer::at_event());
    }
    if !has_acted && !obey(controls::repeat_click()) {
        take_keys();
    }
    controls::refresh();
}

/// Acts on what the person did to a widget, and tells whether that may change who gets what follows.
fn obey(outcome: Outcome) -> bool {
    match outcome {
        Outcome::Worked(control) if windows::boxes::take_answer(control) => true,
        Outcome::Worked(control) => {
            let is_bar = control.kind() == Kind::SCROLL_BAR;
            note(Source::CONTROL, control.0, MOUSE.get(), is_bar);
            !is_bar
        }
        Outcome::Dismissed(host) => {
            windows::dismiss(host);
            true
        }
        _ => false,
    }
}

fn note(source: Source, detail: u8, pixel: Pixel, merges: bool) {
    if source == Source::CONTROL || !is_empty(handlers::list_of(source)) {
        queue::add(Entry { source, detail, pixel }, merges);
    }
}

fn take_event(event: Event, pointer: Pointer) -> bool {
    let (source, code) = match event {
        Event::KeyDown(code) => (Source::KEY_DOWN, code),
        Event::KeyUp(code) => (Source::KEY_UP, code),
        _ => return take_mouse(event, pointer),
    };
    if KEYBOARD.get() == Keyboard::UpsAndDowns && focus::is_with_program() {
        if code != FOCUS_KEY_CODE {
            note(source, code, MOUSE.get(), false);
        }
    } else if !controls::focus().exists() {
        view::take_event(event, pointer);
    }
    false
}

fn take_mouse(event: Event, pointer: Pointer) -> bool {
    if HELD_FOR_PROGRAM.get() | HELD_FOR_VIEW.get() == 0 {
        let outcome = controls::take_mouse(event, pointer.pixel());
        if outcome != Outcome::Ignored {
            return obey(outcome);
        }
    }
    let is_over_picture = view::canvas_pixel(pointer.quarters).is_some();
    let is_wanted = IS_MOUSE_ON.get() && is_over_picture && !controls::front_modal().exists();
    let mut is_for_program = HELD_FOR_PROGRAM.get() != 0 || is_wanted && HELD_FOR_VIEW.get() == 0;
    let source = match event {
        Event::Press(pressed) => {
            if is_over_picture {
                focus::give_to_screen()
            } else {
                focus::give_to_commander()
            }
            is_for_program &= pressed != button::MIDDLE;
            let held = if is_for_program { &HELD_FOR_PROGRAM } else { &HELD_FOR_VIEW };
            held.set(held.get() | pressed);
            if pressed == button::LEFT { Source::LEFT_DOWN } else { Source::RIGHT_DOWN }
        }
        Event::Release(released) => {
            is_for_program = HELD_FOR_PROGRAM.get() & released != 0;
            if released == button::LEFT { Source::LEFT_UP } else { Source::RIGHT_UP }
        }
        _ => {
            is_for_program &= event == Event::Move;
            Source::MOVE
        }
    };
    HELD_FOR_PROGRAM.set(HELD_FOR_PROGRAM.get() & pointer.held);
    HELD_FOR_VIEW.set(HELD_FOR_VIEW.get() & pointer.held);
    let pixel = view::pixel_at(pointer.quarters);
    if is_for_program {
        note(source, 0, pixel, source == Source::MOVE);
    } else {
        view::take_event(event, pointer);
    }
    // A list that is running goes on seeing the place of its own event.
    if is_over_picture && (handlers::is_yielding() || !IS_MOUSE_ON.get()) {
        MOUSE.set(pixel);
    }
    false
}

/// Takes keys for as long as they are not the commander's. A character for the program waits until
/// the one before has had its turn, since that may end `keyboardon`.
fn take_keys() {
    if keys::take_urgent(|key| key == FOCUS_KEY).is_some() {
        focus::pass_on();
    }
    while focus::is_elsewhere() && (queue::is_empty() || !has_characters_for_program()) {
        let Some(key) = keys::peek() else { return };
        if key == Key::Break || key == Key::Control(b'Q') {
            keys::poll();
            raise(STOPPED);
        }
        let mut outcome = Outcome::Taken;
        if key == FOCUS_KEY {
            focus::pass_on();
        } else if !focus::is_with_program() {
            outcome = controls::take_key(key, Pointer::now().held & SHIFT != 0);
        } else if let (Keyboard::Characters, Some(code)) = (KEYBOARD.get(), character_of(key)) {
            note(Source::KEY_DOWN, code, MOUSE.get(), false);
        }
        if outcome == Outcome::Ignored && is_typing_for_commander(key) {
            return focus::give_to_commander();
        }
        keys::poll();
        if obey(outcome) {
            return;
        }
    }
}

/// Whether a key that a window has no use for starts an instruction.
fn is_typing_for_commander(key: Key) -> bool {
    matches!(key, Key::Character(_)) && !has_keyboard_lists() && !controls::front_modal().exists()
}

fn character_of(key: Key) -> Option<u8> {
    Some(match key {
        Key::Character(code) => code,
        Key::Control(letter) => letter - b'@',
        Key::Backspace => 8,
        Key::Tab => b'\t',
        Key::Enter => b'\r',
        Key::Escape => 27,
        _ => return None,
    })
}

fn set_lists(first: Source, lists: List) {
    for list in lists.items() {
        handlers::instructions(list);
    }
    let mut source = first;
    for list in lists.items() {
        handlers::set_list(source, list);
        source.0 += 1;
    }
}

pub fn mouseon(lists: List) -> Value {
    set_lists(Source::LEFT_DOWN, lists);
    IS_MOUSE_ON.set(true);
    Value::NOTHING
}

pub fn mouseoff() {
    for source in Source::LEFT_DOWN.0..=Source::MOVE.0 {
        handlers::set_list(Source(source), Value::EMPTY_LIST);
    }
    IS_MOUSE_ON.set(false);
}

pub fn buttonp() -> Value {
    (Pointer::now().held & button::ANY != 0).into()
}

pub fn keyboardon(lists: List) -> Value {
    let has_one_list = checked(lists).1.is_nothing();
    keyboardoff();
    set_lists(Source::KEY_DOWN, lists);
    KEYBOARD.set(if has_one_list { Keyboard::Characters } else { Keyboard::UpsAndDowns });
    Value::NOTHING
}

pub fn keyboardoff() {
    handlers::set_list(Source::KEY_DOWN, Value::EMPTY_LIST);
    handlers::set_list(Source::KEY_UP, Value::EMPTY_LIST);
    KEYBOARD.set(Keyboard::Off);
}
