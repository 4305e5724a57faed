//! Which of the machine's keys a key of the host stands for.

use crate::input::{HostKey, KeyPress, Modifiers};
use zelva_machine::{Joystick, Key, KeyCode, SocketKey};

/// The host's keys that lie where the PMD 85's first twelve columns do, row by row. The PMD 85 has
/// its space bar first in the last row, and no key at that row's end.
const PLACES: [&[HostKey]; 5] = {
    use HostKey::*;
    [
        &[F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12],
        &[Key1, Key2, Key3, Key4, Key5, Key6, Key7, Key8, Key9, Key0, Minus, Equal],
        &[Q, W, E, R, T, Y, U, I, O, P, LeftBracket, RightBracket],
        &[A, S, D, F, G, H, J, K, L, Semicolon, Apostrophe, Backslash],
        &[Space, Z, X, C, V, B, N, M, Comma, Period, Slash],
    ]
};
/// What a US keyboard has on those keys.
const US_CAPS: [&str; 5] = ["", "1234567890-=", "QWERTYUIOP[]", "ASDFGHJKL;'\\", " ZXCVBNM,./"];

/// A host's key that types nothing, its label, the PMD 85's key, and whether with SHIFT.
type Row = (HostKey, &'static str, Key, bool);

/// For the monitors, BASIC and games: keys go by their names.
const NAMED: &[Row] = &[
    (HostKey::Enter, "Enter", Key::EOL, false),
    (HostKey::Escape, "Esc", Key::STOP, false),
    (HostKey::Left, "←", Key::LEFT, false),
    (HostKey::Backspace, "Bksp", Key::LEFT, false),
    (HostKey::Right, "→", Key::RIGHT, false),
    (HostKey::Up, "↑", Key::TAB_LEFT, false),
    (HostKey::Down, "↓", Key::TAB_RIGHT, false),
    (HostKey::Home, "Home", Key::HOME, false),
    (HostKey::End, "End", Key::END, false),
    (HostKey::Insert, "Ins", Key::INS, false),
    (HostKey::Delete, "Del", Key::DEL, false),
    (HostKey::PageUp, "PgUp", Key::RCL, false),
    (HostKey::PageDown, "PgDn", Key::CLR, false),
    (HostKey::Tab, "Tab", Key::C_D, false),
];

/// For a Logo on the PMD 85's own keyboard: keys go by what they do in its editor.
const EDITING: &[Row] = &[
    (HostKey::Enter, "Enter", Key::EOL, false),
    (HostKey::Escape, "Esc", Key::STOP, false),
    (HostKey::Left, "←", Key::LEFT, false),
    (HostKey::Right, "→", Key::RIGHT, false),
    (HostKey::Up, "↑", Key::LEFT, true),
    (HostKey::Down, "↓", Key::RIGHT, true),
    (HostKey::Home, "Home", Key::TAB_LEFT, false),
    (HostKey::End, "End", Key::TAB_RIGHT, false),
    (HostKey::Insert, "Ins", Key::INS, false),
    (HostKey::Delete, "Del", Key::DEL, false),
    (HostKey::Backspace, "Bksp", Key::DEL, true),
    (HostKey::PageUp, "PgUp", Key::HOME, false),
    (HostKey::PageDown, "PgDn", Key::HOME, true),
    (HostKey::Tab, "Tab", Key::RCL, false),
];

/// Keys with Ctrl, which the PMD 85 lacks.
const WITH_CONTROL: &[Row] = &[
    (HostKey::Enter, "^Enter", Key::END, false),
    (HostKey::Delete, "^\\", Key::CLR, false),
    (HostKey::Tab, "^Tab", Key::C_D, false),
    (HostKey::Insert, "^`", Key::WRK, false),
];

/// The keys that a small keyboard may lack, the F keys first: each with its label, and the key that
/// stands in for it with Ctrl, by its place.
const STAND_INS: [(HostKey, &str, HostKey); 18] = {
    use HostKey::*;
    [
        (F1, "F1", Key1),
        (F2, "F2", Key2),
        (F3, "F3", Key3),
        (F4, "F4", Key4),
        (F5, "F5", Key5),
        (F6, "F6", Key6),
        (F7, "F7", Key7),
        (F8, "F8", Key8),
        (F9, "F9", Key9),
        (F10, "F10", Key0),
        (F11, "F11", Minus),
        (F12, "F12", Equal),
        (Home, "Home", Comma),
        (End, "End", Period),
        (PageUp, "PgUp", LeftBracket),
        (PageDown, "PgDn", RightBracket),
        (Insert, "Ins", Slash),
        (Delete, "Del", Backspace),
    ]
};

/// The keys that a small keyboard may lack: each with its label, and its stand-in's after `^`.
pub fn scarce_keys() -> impl ExactSizeIterator<Item = (HostKey, &'static str, String)> {
    STAND_INS.into_iter().map(|(key, label, stand_in)| {
        let cap = place_of(stand_in).and_then(us_cap).map_or("Bksp".into(), String::from);
        (key, label, format!("^{cap}"))
    })
}

/// The press that one with Ctrl stands in for, or else the same one.
pub fn meant_by(press: KeyPress) -> KeyPress {
    let (key, control) = match press.key {
        _ if !press.modifiers.control => return press,
        // These two are for Ctrl+Insert and Ctrl+Delete.
        HostKey::Backquote => (HostKey::Insert, true),
        HostKey::Backslash => (HostKey::Delete, true),
        key if let Some(row) = STAND_INS.iter().find(|row| row.2 == key) => (row.0, false),
        _ => return press,
    };
    KeyPress { key, character: None, modifiers: Modifiers { control, ..press.modifiers }, ..press }
}

/// How the host's keys are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mapping {
    /// By character, for a Logo on the PMD 85's own keyboard.
    Logo,
    /// By character, for a Logo on the colour board's second keyboard.
    Board,
    /// By character, for any other program.
    Typing,
    /// By position.
    Game,
}

impl Mapping {
    fn rows(self) -> &'static [Row] {
        if matches!(self, Self::Logo | Self::Board) { EDITING } else { NAMED }
    }

    /// The key of the matrix that is not chosen by its character, and whether it takes SHIFT.
    pub fn key_for(self, press: KeyPress) -> Option<(Key, bool)> {
        let controlled =
            if press.modifiers.control && self != Self::Game { WITH_CONTROL } else { &[] };
        let named = controlled.iter().chain(self.rows()).find(|row| row.0 == press.key);
        let placed = place_of(press.key).filter(|&(_, row)| row == 0 || self == Self::Game);
        let other = match press.key {
            HostKey::Backquote if self == Self::Game => Some(Key::WRK),
            HostKey::LeftShift | HostKey::RightShift if self != Self::Logo => Some(Key::SHIFT),
            _ => placed.map(|(column, row)| Key::at(column, row)),
        };
        named.map(|row| (row.2, row.3)).or(other.map(|key| (key, false)))
    }

    /// The host's key for one of the PMD 85's, where that is not simply the key's own character.
    pub fn label_of(self, key: Key) -> Option<String> {
        match key {
            Key::STOP if self == Self::Board => return Some("^C".into()),
            Key::WRK | Key::C_D | Key::RCL | Key::CLR | Key::HOME | Key::END
                if self == Self::Board =>
            {
                return None;
            }
            _ => {}
        }
        let controlled = if self == Self::Game { &[] } else { WITH_CONTROL };
        let named = self.rows().iter().chain(controlled).find(|row| row.2 == key && !row.3);
        let place = PLACES
            .iter()
            .flat_map(|row| row.iter())
            .filter_map(|&it| place_of(it))
            .find(|it| Key::at(it.0, it.1) == key);
        match (named, place) {
            (Some(row), _) => Some(row.1.into()),
            (_, Some((column, 0))) => Some(format!("F{}", column + 1)),
            (_, Some(place)) if self == Self::Game => us_cap(place).map(Into::into),
            _ => (key == Key::WRK).then(|| "`".into()),
        }
    }
}

/// The column and row of the PMD 85's key that lies where the host's does.
fn place_of(key: HostKey) -> Option<(u8, u8)> {
    (0..)
        .zip(PLACES)
        .find_map(|(row, keys)| Some((keys.iter().position(|&it| it == key)? as u8, row)))
}

fn us_cap((column, row): (u8, u8)) -> Option<char> {
    US_CAPS[usize::from(row)].chars().nth(column.into())
}

/// The capital of a shortcut: the key's own, or under a Cyrillic layout that of its place.
pub fn letter_of(press: KeyPress) -> Option<char> {
    let own = press.character.filter(char::is_ascii_alphabetic).map(|it| it.to_ascii_uppercase());
    own.or_else(|| us_cap(place_of(press.key)?)).filter(char::is_ascii_uppercase)
}

/// The key of the colour board's second keyboard, unless it is a character.
pub fn socket_key(press: KeyPress) -> Option<SocketKey> {
    let control = press.modifiers.control;
    Some(match press.key {
        HostKey::Left if control => SocketKey::CONTROL_LEFT,
        HostKey::Right if control => SocketKey::CONTROL_RIGHT,
        HostKey::Enter => SocketKey::ENTER,
        HostKey::Escape => SocketKey::ESCAPE,
        HostKey::Backspace => SocketKey::BACKSPACE,
        HostKey::Delete => SocketKey::DELETE,
        HostKey::Tab => SocketKey::TAB,
        HostKey::Insert => SocketKey::INSERT,
        HostKey::Left => SocketKey::LEFT,
        HostKey::Right => SocketKey::RIGHT,
        HostKey::Up => SocketKey::UP,
        HostKey::Down => SocketKey::DOWN,
        HostKey::Home => SocketKey::HOME,
        HostKey::End => SocketKey::END,
        HostKey::PageUp => SocketKey::PAGE_UP,
        HostKey::PageDown => SocketKey::PAGE_DOWN,
        key => match place_of(key) {
            Some((column, 0)) => SocketKey::Named(column + 1),
            _ => SocketKey::Control(letter_of(press).filter(|_| control)? as u8),
        },
    })
}

/// The code by which the large colour board tells that a key goes down or up.
pub fn key_code(press: KeyPress) -> Option<KeyCode> {
    let cap = || letter_of(press).or_else(|| us_cap(place_of(press.key)?));
    match press.key {
        HostKey::LeftShift | HostKey::RightShift => Some(KeyCode::SHIFT),
        HostKey::LeftCtrl | HostKey::RightCtrl => Some(KeyCode::CONTROL),
        HostKey::Backquote => KeyCode::of(SocketKey::Character(b'`')),
        _ => KeyCode::of(socket_key(press).or_else(|| Some(SocketKey::Character(cap()? as u8)))?),
    }
}

/// What a key does to the joystick, in a game.
pub fn stick(key: HostKey) -> Option<Joystick> {
    let stick = Joystick {
        up: key == HostKey::Up,
        down: key == HostKey::Down,
        left: key == HostKey::Left,
        right: key == HostKey::Right,
        fire: matches!(key, HostKey::LeftCtrl | HostKey::RightCtrl),
    };
    Some(stick).filter(|&stick| stick != Joystick::default())
}
