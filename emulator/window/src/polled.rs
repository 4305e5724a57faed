//! Input and painting through minifb alone, on Windows and macOS.
//!
//! Keys come through its callback, because polling misses short taps.

use crate::Error;
use minifb::{Key, MouseButton, MouseMode};
use std::{cell::RefCell, collections::HashSet, rc::Rc, time::Duration};
use zelva_canvas::{Canvas, Rect};
use zelva_controls::{Button, Event};
use zelva_front::{HostKey, KeyPress, Modifiers};

/// The mouse is polled, so this must be shorter than a click.
const LONGEST_WAIT: Duration = Duration::from_millis(8);
/// Exposure is not reported, so the window is sent again after this many calls with no change.
const REFRESH_CALLS: u32 = 60;

pub struct Connection;

impl Connection {
    pub fn open() -> Result<Self, Error> {
        Ok(Self)
    }

    /// minifb does not tell, so this is a small laptop's.
    pub fn screen_height(&self) -> usize {
        800
    }
}

#[derive(Default)]
struct Keys {
    down: HashSet<Key>,
    events: Vec<Event>,
}

impl Keys {
    fn modifiers(&self) -> Modifiers {
        use Key::*;
        let any = |keys: &[Key]| keys.iter().any(|key| self.down.contains(key));
        let control = any(&[LeftCtrl, RightCtrl]);
        // Windows reports AltGr as Ctrl with Alt.
        let is_alt_gr = cfg!(windows) && control && any(&[LeftAlt, RightAlt]);
        let shortcut = if cfg!(windows) { any(&[LeftAlt]) } else { any(&[LeftSuper, RightSuper]) };
        let shift = any(&[LeftShift, RightShift]);
        Modifiers { shift, control: control && !is_alt_gr, shortcut: shortcut && !is_alt_gr }
    }
}

fn host_key(theirs: Key) -> HostKey {
    macro_rules! named_alike {
        ($($name:ident)*) => {
            match theirs {
                $(Key::$name => HostKey::$name,)*
                Key::NumPadEnter => HostKey::Enter,
                _ => HostKey::Unknown,
            }
        };
    }
    named_alike! {
        Escape F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 Pause
        Backquote Key1 Key2 Key3 Key4 Key5 Key6 Key7 Key8 Key9 Key0 Minus Equal Backspace
        Tab Q W E R T Y U I O P LeftBracket RightBracket Backslash
        CapsLock A S D F G H J K L Semicolon Apostrophe Enter
        LeftShift Z X C V B N M Comma Period Slash RightShift
        LeftCtrl Space RightCtrl
        Insert Delete Home End PageUp PageDown Left Right Up Down
    }
}

struct Callback(Rc<RefCell<Keys>>);

impl minifb::InputCallback for Callback {
    fn set_key_state(&mut self, theirs: Key, is_down: bool) {
        let mut keys = self.0.borrow_mut();
        let key = host_key(theirs);
        let event = if is_down {
            let is_repeat = !keys.down.insert(theirs);
            Event::KeyDown(KeyPress {
                key,
                character: None,
                modifiers: keys.modifiers(),
                is_repeat,
            })
        } else {
            keys.down.remove(&theirs);
            Event::KeyUp(key)
        };
        keys.events.push(event);
    }

    /// A character follows the press of its key.
    fn add_char(&mut self, code: u32) {
        // macOS gives the arrows and function keys private codes.
        let is_text = |it: &char| !it.is_control() && !('\u{F700}'..='\u{F8FF}').contains(it);
        let Some(character) = char::from_u32(code).filter(is_text) else { return };
        let mut keys = self.0.borrow_mut();
        let (key, modifiers) = (HostKey::Unknown, keys.modifiers());
        match keys.events.last_mut() {
            Some(Event::KeyDown(press)) if press.character.is_none() => {
                press.character = Some(character)
            }
            _ => {
                let press =
                    KeyPress { key, character: Some(character), modifiers, is_repeat: false };
                keys.events.extend([Event::KeyDown(press), Event::KeyUp(key)]);
            }
        }
    }
}

#[derive(Default)]
pub struct Input {
    keys: Rc<RefCell<Keys>>,
    pointer: Option<(i32, i32)>,
    buttons: [bool; 2],
    wheel: f32,
    had_focus: bool,
    unchanged_calls: u32,
}

impl Input {
    pub fn attach(_: Connection, window: &mut minifb::Window) -> Result<Self, Error> {
        let input = Self::default();
        window.set_input_callback(Box::new(Callback(input.keys.clone())));
        Ok(input)
    }

    pub fn events(&mut self, window: &mut minifb::Window, patience: Duration) -> Vec<Event> {
        std::thread::sleep(patience.min(LONGEST_WAIT));
        window.update();
        self.turn_wheel(window);
        let mut events = std::mem::take(&mut self.keys.borrow_mut().events);
        let pointer =
            window.get_unscaled_mouse_pos(MouseMode::Discard).map(|(x, y)| (x as i32, y as i32));
        if std::mem::replace(&mut self.pointer, pointer) != pointer {
            events.push(Event::Pointer(pointer));
        }
        let buttons = [(Button::Left, MouseButton::Left), (Button::Right, MouseButton::Right)];
        for ((button, theirs), was_down) in buttons.into_iter().zip(&mut self.buttons) {
            let down = window.get_mouse_down(theirs);
            events.extend(
                (std::mem::replace(was_down, down) != down)
                    .then_some(Event::Button { button, down }),
            );
        }
        events.extend(
            (self.wheel.abs() >= 1.0)
                .then(|| Event::Wheel(-std::mem::take(&mut self.wheel).signum() as i32)),
        );
        let has_focus = window.is_active();
        if std::mem::replace(&mut self.had_focus, has_focus) && !has_focus {
            self.keys.borrow_mut().down.clear();
            events.push(Event::FocusLost);
        }
        events
    }

    /// Each of minifb's updates forgets the wheel's last turn.
    fn turn_wheel(&mut self, window: &minifb::Window) {
        self.wheel += window.get_scroll_wheel().map_or(0.0, |(_, up)| up);
    }

    pub fn present(&mut self, window: &mut minifb::Window, canvas: &Canvas, changed: &[Rect]) {
        self.unchanged_calls = if changed.is_empty() { self.unchanged_calls + 1 } else { 0 };
        if self.unchanged_calls.is_multiple_of(REFRESH_CALLS) {
            let (width, height) = canvas.size();
            // It fails only for a buffer that is smaller than its stated size.
            _ = window.update_with_buffer(canvas.pixels(), width, height);
            self.turn_wheel(window);
        }
    }

    /// minifb cannot take the whole screen; the window's own button does.
    pub fn set_full_screen(&mut self, _: bool) {}
}
