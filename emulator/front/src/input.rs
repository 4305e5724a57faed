//! The user's keys, mouse and gamepad, as every shell reports them.

use zelva_machine::{Joystick, Paddle};

/// What the user's hands do to the machine.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    KeyDown(KeyPress),
    KeyUp(HostKey),
    /// A key of a pictured PMD 85 keyboard. It stays down until [`Self::PicturedKeyUp`].
    PicturedKeyDown(zelva_machine::Key),
    /// Likewise, a pictured key that the user's own keyboard may lack.
    PicturedHostKeyDown(HostKey),
    PicturedKeyUp,
    /// Where the pointer is across and down the machine's picture, each from 0 to 1 while it is
    /// inside. It turns the paddles and moves the mouse.
    Pointer([f32; 2]),
    /// Notches of the mouse's wheel, away from the user.
    Wheel(i8),
    Button {
        is_second: bool,
        is_down: bool,
    },
    Gamepad(Pad),
    /// The shell has lost the focus, and will not hear of keys that come up.
    ReleaseAll,
}

impl Input {
    /// Whether it is a key or a button going down, and so may be work.
    pub(crate) fn is_press(self) -> bool {
        use HostKey::{LeftCtrl, LeftShift, RightCtrl, RightShift, Unknown};
        match self {
            // Such a key alone is as likely the start of a shortcut.
            Self::KeyDown(KeyPress {
                key: LeftCtrl | LeftShift | RightCtrl | RightShift | Unknown,
                character: None,
                ..
            }) => false,
            Self::KeyDown(_)
            | Self::PicturedKeyDown(_)
            | Self::PicturedHostKeyDown(_)
            | Self::Button { is_down: true, .. } => true,
            _ => false,
        }
    }
}

/// A key, named for what a US keyboard has in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[rustfmt::skip]
pub enum HostKey {
    Escape, F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12, Pause,
    Backquote, Key1, Key2, Key3, Key4, Key5, Key6, Key7, Key8, Key9, Key0, Minus, Equal, Backspace,
    Tab, Q, W, E, R, T, Y, U, I, O, P, LeftBracket, RightBracket, Backslash,
    CapsLock, A, S, D, F, G, H, J, K, L, Semicolon, Apostrophe, Enter,
    LeftShift, Z, X, C, V, B, N, M, Comma, Period, Slash, RightShift,
    LeftCtrl, Space, RightCtrl,
    Insert, Delete, Home, End, PageUp, PageDown, Left, Right, Up, Down,
    /// Any other key, which counts only for the character that it types.
    Unknown,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Modifiers {
    pub shift: bool,
    pub control: bool,
    /// The modifier of Zelva's own shortcuts, which the shell chooses. It is never AltGr.
    pub shortcut: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeyPress {
    pub key: HostKey,
    /// What it types in the host's layout, after dead keys and AltGr.
    pub character: Option<char>,
    pub modifiers: Modifiers,
    pub is_repeat: bool,
}

/// A gamepad, as a stick and two buttons.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pad {
    /// To the right and down, each from −1 to 1.
    pub axes: [f32; 2],
    pub buttons: [bool; 2],
}

impl Pad {
    pub fn joystick(self) -> Joystick {
        const DEAD_ZONE: f32 = 0.4;
        let [across, down] = self.axes;
        Joystick {
            left: across < -DEAD_ZONE,
            right: across > DEAD_ZONE,
            up: down < -DEAD_ZONE,
            down: down > DEAD_ZONE,
            fire: self.buttons.contains(&true),
        }
    }

    pub fn paddles(self) -> [Paddle; 2] {
        [0, 1].map(|it| Paddle {
            position: ((self.axes[it] + 1.0) * 128.0) as u8,
            pressed: self.buttons[it],
        })
    }
}
