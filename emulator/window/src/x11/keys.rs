//! X11's key events, as a place on the keyboard and the character that the layout gives.

use super::Connection;
use crate::Error;
use crate::keys::pc::{FUNCTION_KEYS, placed};
use std::{collections::HashMap, ffi::c_void, ptr::null_mut};
use x11_dl::{keysym, xlib};
use zelva_controls::Event;
use zelva_front::{HostKey, KeyPress, Modifiers};

/// A key code is the PC's scan code and this.
const KEY_CODE_OFFSET: u32 = 8;

/// Xlib composes a caron and `c` into `č` only in a UTF-8 locale.
pub fn choose_locale() {
    // SAFETY: the names end in a zero, and no other thread has been started that reads the locale.
    let is_set = |name: &&std::ffi::CStr| unsafe {
        !libc::setlocale(libc::LC_CTYPE, name.as_ptr()).is_null()
    };
    [c"C.UTF-8", c"en_US.UTF-8", c""].iter().find(|name| is_set(name));
}

pub struct Keyboard {
    method: xlib::XIM,
    context: xlib::XIC,
    /// The keys that are down, by key code, so that each comes up under the name it went down with.
    down: HashMap<u32, HostKey>,
}

impl Keyboard {
    pub fn new(
        Connection { xlib, display }: &Connection,
        window: xlib::Window,
    ) -> Result<Self, Error> {
        // SAFETY: the display is open, the window exists, and the list of settings ends in null.
        unsafe {
            // A held key then repeats with no release in between.
            (xlib.XkbSetDetectableAutoRepeat)(*display, xlib::True, null_mut());
            // Xlib's own method answers at once, where a desktop's would hold keys back.
            (xlib.XSetLocaleModifiers)(c"@im=none".as_ptr());
            let method = (xlib.XOpenIM)(*display, null_mut(), null_mut(), null_mut());
            let style = xlib::XIMPreeditNothing | xlib::XIMStatusNothing;
            let (style_name, window_name) =
                (xlib::XNInputStyle_0.as_ptr(), xlib::XNClientWindow_0.as_ptr());
            let context = (!method.is_null())
                .then(|| {
                    (xlib.XCreateIC)(
                        method,
                        style_name,
                        style,
                        window_name,
                        window,
                        null_mut::<c_void>(),
                    )
                })
                .filter(|context| !context.is_null())
                .ok_or_else(|| Error::NoDisplay("X11 has no input method".into()))?;
            (xlib.XSetICFocus)(context);
            Ok(Self { method, context, down: HashMap::new() })
        }
    }

    /// This must be its last use.
    pub fn close(&mut self, Connection { xlib, .. }: &Connection) {
        // SAFETY: both were made by `new`.
        unsafe {
            (xlib.XDestroyIC)(self.context);
            (xlib.XCloseIM)(self.method);
        }
    }

    pub fn translate(
        &mut self,
        connection: &Connection,
        mut event: xlib::XEvent,
        events: &mut Vec<Event>,
    ) {
        let (kind, raw) = (event.get_type(), xlib::XKeyEvent::from(event));
        // SAFETY: the event is as Xlib made it.
        let is_composing = unsafe { (connection.xlib.XFilterEvent)(&mut event, 0) != 0 };
        match kind {
            xlib::KeyPress => {
                let (symbol, text) =
                    if is_composing { (0, String::new()) } else { self.look_up(connection, raw) };
                let place = raw.keycode.checked_sub(KEY_CODE_OFFSET).and_then(placed);
                let key = named(symbol).or(place).unwrap_or(HostKey::Unknown);
                // What dead keys compose comes with the key code 0, and never comes up.
                let is_repeat = raw.keycode != 0 && self.down.insert(raw.keycode, key).is_some();
                let has = |mask| raw.state & mask != 0;
                let (shift, control, shortcut) =
                    (has(xlib::ShiftMask), has(xlib::ControlMask), has(xlib::Mod1Mask));
                let modifiers = Modifiers { shift, control, shortcut };
                let latin = u8::try_from(symbol).ok().map(char::from);
                let character =
                    text.chars().find(|it| !it.is_control()).or(latin.filter(|_| control));
                events.push(Event::KeyDown(KeyPress { key, character, modifiers, is_repeat }));
                events.extend((raw.keycode == 0).then_some(Event::KeyUp(key)));
            }
            xlib::KeyRelease => events.extend(self.down.remove(&raw.keycode).map(Event::KeyUp)),
            xlib::FocusOut => {
                self.down.clear();
                events.push(Event::FocusLost);
            }
            // SAFETY: the event is of that kind.
            xlib::MappingNotify => {
                _ = unsafe { (connection.xlib.XRefreshKeyboardMapping)(&mut event.mapping) }
            }
            _ => {}
        }
    }

    fn look_up(
        &self,
        Connection { xlib, .. }: &Connection,
        mut event: xlib::XKeyEvent,
    ) -> (u32, String) {
        let (mut bytes, mut symbol, mut status) = ([0_u8; 32], 0, 0);
        let (start, room) = (bytes.as_mut_ptr().cast(), bytes.len() as i32);
        // SAFETY: Xlib is told how much room there is.
        let length = unsafe {
            (xlib.Xutf8LookupString)(
                self.context,
                &mut event,
                start,
                room,
                &mut symbol,
                &mut status,
            )
        };
        (
            symbol as u32,
            String::from_utf8_lossy(bytes.get(..length as usize).unwrap_or_default()).into(),
        )
    }
}

/// The keys that type nothing, wherever the user has put them.
fn named(symbol: u32) -> Option<HostKey> {
    use HostKey::*;
    Some(match symbol {
        keysym::XK_F1..=keysym::XK_F12 => FUNCTION_KEYS[(symbol - keysym::XK_F1) as usize],
        keysym::XK_Return | keysym::XK_KP_Enter => Enter,
        keysym::XK_Escape => Escape,
        keysym::XK_BackSpace => Backspace,
        keysym::XK_Tab | keysym::XK_ISO_Left_Tab => Tab,
        keysym::XK_Insert | keysym::XK_KP_Insert => Insert,
        keysym::XK_Delete | keysym::XK_KP_Delete => Delete,
        keysym::XK_Home | keysym::XK_KP_Home => Home,
        keysym::XK_End | keysym::XK_KP_End => End,
        keysym::XK_Page_Up | keysym::XK_KP_Page_Up => PageUp,
        keysym::XK_Page_Down | keysym::XK_KP_Page_Down => PageDown,
        keysym::XK_Left | keysym::XK_KP_Left => Left,
        keysym::XK_Right | keysym::XK_KP_Right => Right,
        keysym::XK_Up | keysym::XK_KP_Up => Up,
        keysym::XK_Down | keysym::XK_KP_Down => Down,
        keysym::XK_Pause | keysym::XK_Break => Pause,
        keysym::XK_Caps_Lock => CapsLock,
        keysym::XK_Shift_L => LeftShift,
        keysym::XK_Shift_R => RightShift,
        keysym::XK_Control_L => LeftCtrl,
        keysym::XK_Control_R => RightCtrl,
        _ => return None,
    })
}
