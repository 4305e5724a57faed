//! The browser's names for the places of keys.

use crate::protocol::Key;
use zelva_front::HostKey::{self, *};
use zelva_front::{KeyPress, Modifiers};

const LETTERS: [HostKey; 26] =
    [A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z];
const DIGITS: [HostKey; 10] = [Key0, Key1, Key2, Key3, Key4, Key5, Key6, Key7, Key8, Key9];
const FUNCTIONS: [HostKey; 12] = [F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12];

#[rustfmt::skip]
const OTHERS: &[(&str, HostKey)] = &[
    ("Escape", Escape), ("Pause", Pause), ("Backquote", Backquote), ("Minus", Minus),
    ("Equal", Equal), ("Backspace", Backspace), ("Tab", Tab), ("BracketLeft", LeftBracket),
    ("BracketRight", RightBracket), ("Backslash", Backslash), ("CapsLock", CapsLock),
    ("Semicolon", Semicolon), ("Quote", Apostrophe), ("Enter", Enter), ("ShiftLeft", LeftShift),
    ("Comma", Comma), ("Period", Period), ("Slash", Slash), ("ShiftRight", RightShift),
    ("ControlLeft", LeftCtrl), ("Space", Space), ("ControlRight", RightCtrl), ("Insert", Insert),
    ("Delete", Delete), ("Home", Home), ("End", End), ("PageUp", PageUp), ("PageDown", PageDown),
    ("ArrowLeft", Left), ("ArrowRight", Right), ("ArrowUp", Up), ("ArrowDown", Down),
];

fn host_key(code: &str) -> HostKey {
    let numbered = |start: &str, keys: &[HostKey], radix: u32, first: usize| {
        let number = usize::from_str_radix(code.strip_prefix(start)?, radix).ok()?;
        keys.get(number.checked_sub(first)?).copied()
    };
    let named = OTHERS.iter().find(|row| row.0 == code).map(|row| row.1);
    named
        // In base 36 the letters are the digits from ten on.
        .or_else(|| numbered("Key", &LETTERS, 36, 10))
        .or_else(|| numbered("Digit", &DIGITS, 10, 0))
        .or_else(|| numbered("F", &FUNCTIONS, 10, 1))
        .unwrap_or(Unknown)
}

impl Key {
    pub fn press(&self) -> KeyPress {
        let &Key { character, shift, control, shortcut, is_repeat, .. } = self;
        let modifiers = Modifiers { shift, control, shortcut };
        KeyPress { key: host_key(&self.code), character, modifiers, is_repeat }
    }
}

/// A character as a key of no known place would type it.
pub fn press_of(character: char) -> KeyPress {
    let (key, character) = match character {
        '\n' => (Enter, None),
        _ => (Unknown, Some(character)),
    };
    KeyPress { key, character, modifiers: Modifiers::default(), is_repeat: false }
}

#[test]
fn each_kind_of_code_names_its_key() {
    let codes = ["KeyA", "KeyZ", "Digit0", "F1", "F12", "Quote", "F13", "Fn", "Numpad1", ""];
    assert_eq!(
        codes.map(host_key),
        [A, Z, Key0, F1, F12, Apostrophe, Unknown, Unknown, Unknown, Unknown]
    );
}
