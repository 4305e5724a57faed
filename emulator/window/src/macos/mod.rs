//! Input and painting on macOS, through minifb.
//!
//! Keys come through its callback, because polling misses short taps.

mod application;

use crate::Error;
use crate::keys::macos::Keyboard;
use application::Application;
use minifb::{Key, MouseButton, MouseMode};
use objc2_app_kit::NSWindow;
use std::{cell::RefCell, path::PathBuf, rc::Rc, time::Duration};
use zelva_canvas::{Canvas, Rect};
use zelva_controls::{Button, Event};

/// The mouse is polled, so this must be shorter than a click.
const LONGEST_WAIT: Duration = Duration::from_millis(8);
/// Exposure is not reported, so the window is sent again after this many calls with no change.
const REFRESH_CALLS: u32 = 60;

pub struct Connection(Application);

impl Connection {
    pub fn open() -> Result<Self, Error> {
        let not_main = || Error::NoDisplay("only the main thread may open a window".into());
        Application::join().map(Self).ok_or_else(not_main)
    }

    /// minifb does not tell, so this is a small laptop's.
    pub fn screen_height(&self) -> usize {
        800
    }
}

struct Callback(Rc<RefCell<Keyboard>>);

impl minifb::InputCallback for Callback {
    fn set_key_state(&mut self, key: Key, is_down: bool) {
        self.0.borrow_mut().set_key(key, is_down);
    }

    fn add_char(&mut self, code: u32) {
        self.0.borrow_mut().type_code(code);
    }
}

pub struct Input {
    application: Application,
    keyboard: Rc<RefCell<Keyboard>>,
    pointer: Option<(i32, i32)>,
    buttons: [bool; 2],
    wheel: f32,
    unchanged_calls: u32,
}

impl Input {
    pub fn attach(connection: Connection, window: &mut minifb::Window) -> Result<Self, Error> {
        let (Connection(application), keyboard) = (connection, Rc::<RefCell<_>>::default());
        application.free_shortcuts();
        window.set_input_callback(Box::new(Callback(keyboard.clone())));
        let (pointer, buttons) = (None, [false; 2]);
        Ok(Self { application, keyboard, pointer, buttons, wheel: 0.0, unchanged_calls: 0 })
    }

    pub fn events(&mut self, window: &mut minifb::Window, patience: Duration) -> Vec<Event> {
        std::thread::sleep(patience.min(LONGEST_WAIT));
        window.update();
        self.turn_wheel(window);
        // minifb's own `is_active` is inverted, and stays as it is when the focus leaves.
        // SAFETY: its handle is the `NSWindow`, which lives as long as `window`.
        let has_focus = unsafe { &*window.get_window_handle().cast::<NSWindow>() }.isKeyWindow();
        self.keyboard.borrow_mut().set_focus(has_focus);
        let mut events = self.keyboard.borrow_mut().inbox.take();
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
        events.extend(self.application.take_wish_to_quit().then_some(Event::CloseRequested));
        events
    }

    pub fn take_dropped_file(&mut self) -> Option<PathBuf> {
        self.application.take_dropped_file()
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
