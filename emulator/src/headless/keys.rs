//! The names of keys in actions, on both keyboards, and those of a joystick's switches.

use zelva_machine::{Joystick, Key, SocketKey};

/// The PMD 85's keys that type no character, but for K0 to K11.
const MATRIX_NAMES: [(&str, Key); 21] = [
    ("wrk", Key::WRK),
    ("c-d", Key::C_D),
    ("rcl", Key::RCL),
    ("ins", Key::INS),
    ("insert", Key::INS),
    ("del", Key::DEL),
    ("delete", Key::DEL),
    ("clr", Key::CLR),
    ("left", Key::LEFT),
    ("home", Key::HOME),
    ("right", Key::RIGHT),
    ("tab-left", Key::TAB_LEFT),
    ("end", Key::END),
    ("tab-right", Key::TAB_RIGHT),
    ("space", Key::SPACE),
    ("caps", Key::CAPS_LOCK),
    ("left-eol", Key::LEFT_EOL),
    ("eol", Key::EOL),
    ("enter", Key::EOL),
    ("shift", Key::SHIFT),
    ("stop", Key::STOP),
];

const SOCKET_NAMES: [(&str, SocketKey); 15] = [
    ("enter", SocketKey::ENTER),
    ("esc", SocketKey::ESCAPE),
    ("backspace", SocketKey::BACKSPACE),
    ("delete", SocketKey::DELETE),
    ("tab", SocketKey::TAB),
    ("insert", SocketKey::INSERT),
    ("left", SocketKey::LEFT),
    ("right", SocketKey::RIGHT),
    ("up", SocketKey::UP),
    ("down", SocketKey::DOWN),
    ("home", SocketKey::HOME),
    ("end", SocketKey::END),
    ("pageup", SocketKey::PAGE_UP),
    ("pagedown", SocketKey::PAGE_DOWN),
    ("space", SocketKey::Character(b' ')),
];

/// What a name stands for on each keyboard that has such a key.
pub struct NamedKey {
    pub name: String,
    pub on_socket: Option<SocketKey>,
    /// The key, and whether SHIFT goes with it.
    pub in_matrix: Option<(Key, bool)>,
}

impl NamedKey {
    pub fn of(name: &str) -> Option<Self> {
        let shifted = name.strip_prefix("shift+").and_then(matrix_key).map(|key| (key.0, true));
        let (on_socket, in_matrix) = (socket_key(name), shifted.or(matrix_key(name)));
        (on_socket.is_some() || in_matrix.is_some()).then(|| Self {
            name: name.into(),
            on_socket,
            in_matrix,
        })
    }
}

fn matrix_key(name: &str) -> Option<(Key, bool)> {
    let number = |letter| name.strip_prefix(letter).and_then(|number| number.parse::<u8>().ok());
    // F1 to F12 lie where K0 to K11 do.
    let column = number('k').or(number('f').and_then(|number| number.checked_sub(1)));
    match (name.as_bytes(), column) {
        (_, Some(column @ 0..12)) => Some((Key::at(column, 0), false)),
        (&[character], _) => Key::typing(character.to_ascii_uppercase().into()),
        _ => MATRIX_NAMES.iter().find(|(known, _)| *known == name).map(|&(_, key)| (key, false)),
    }
}

fn socket_key(name: &str) -> Option<SocketKey> {
    let number = name.strip_prefix('f').and_then(|number| number.parse().ok());
    match (name.as_bytes(), number) {
        (_, Some(number @ 1..=12)) => Some(SocketKey::Named(number)),
        (&[character], _) => Some(SocketKey::Character(character)),
        (&[b'c', b't', b'r', b'l', b'+', letter @ b'a'..=b'z'], _) => {
            Some(SocketKey::Control(letter.to_ascii_uppercase()))
        }
        _ => SOCKET_NAMES.iter().find(|(known, _)| *known == name).map(|&(_, key)| key),
    }
}

/// A joystick with these switches closed, as in `up+fire`, or with `none`.
pub fn joystick(switches: &str) -> Option<Joystick> {
    let mut joystick = Joystick::default();
    for name in switches.split('+').filter(|&name| name != "none") {
        *match name {
            "up" => &mut joystick.up,
            "down" => &mut joystick.down,
            "left" => &mut joystick.left,
            "right" => &mut joystick.right,
            "fire" => &mut joystick.fire,
            _ => return None,
        } = true;
    }
    Some(joystick)
}
