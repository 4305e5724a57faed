//! The key messages of Windows.
//!
//! Windows has no key code for AltGr. It sends a made-up left Ctrl and then the right Alt, both with
//! the same time, and it lets Ctrl with the left Alt type the same characters.

use super::inbox::Inbox;
use super::pc::{FUNCTION_KEYS, placed};
use std::collections::HashMap;
use zelva_controls::Event;
use zelva_front::{HostKey, KeyPress, Modifiers};

/// In a scan code, it marks the right Ctrl and Alt, and the keys that repeat others.
const EXTENDED: u32 = 0x100;
const LEFT_CONTROL: u32 = 0x1D;
const RIGHT_ALT: u32 = EXTENDED | 0x38;
const SHIFTS: [u32; 2] = [0x2A, 0x36];
/// The virtual key of either Alt.
const ALT: u8 = 0x12;

/// What a message says of a key that goes down or up.
#[derive(Clone, Copy)]
pub struct Stroke {
    /// What the key is under the user's layout.
    pub virtual_key: u8,
    /// Where it is, with [`EXTENDED`].
    pub scan_code: u32,
    pub milliseconds: i32,
    /// The modifiers that are down after it.
    pub shift: bool,
    pub control: bool,
    pub alt: bool,
}

#[derive(Default)]
pub struct Keyboard {
    pub inbox: Inbox,
    /// The keys that are down, by scan code, so that each comes up under the name it went down with.
    down: HashMap<u32, HostKey>,
    /// When the left Ctrl last went down.
    control_time: Option<i32>,
    /// The first half of a character that takes two messages.
    surrogate: Option<u16>,
}

impl Keyboard {
    pub fn press(&mut self, stroke: Stroke) {
        let Stroke { virtual_key, scan_code, milliseconds, shift, control, alt } = stroke;
        let modifiers = Modifiers { shift, control: control && !alt, shortcut: alt && !control };
        let key = named(stroke).or(placed(scan_code)).unwrap_or(HostKey::Unknown);
        self.inbox.pass_over_key();
        if scan_code == LEFT_CONTROL {
            self.control_time = Some(milliseconds);
        } else if scan_code == RIGHT_ALT && self.control_time.take() == Some(milliseconds) {
            self.take_back_control();
        }
        if key == HostKey::F4 && modifiers.shortcut {
            self.inbox.push(Event::CloseRequested);
        } else if virtual_key != ALT {
            // With Ctrl a letter types a control code, and its virtual key says which letter it is.
            let letter = Some(char::from(virtual_key)).filter(char::is_ascii_uppercase);
            let character = letter.filter(|_| modifiers.control).map(|it| it.to_ascii_lowercase());
            let is_repeat = self.down.insert(scan_code, key).is_some();
            self.inbox.push(Event::KeyDown(KeyPress { key, character, modifiers, is_repeat }));
        }
    }

    pub fn release(&mut self, stroke: Stroke) {
        self.inbox.pass_over_key();
        self.lift(stroke.scan_code);
        // When both Shifts have been down, only the last to come up is reported.
        if !stroke.shift {
            SHIFTS.into_iter().for_each(|shift| self.lift(shift));
        }
    }

    /// Takes a unit of UTF-16 that has been typed.
    pub fn type_unit(&mut self, unit: u16) {
        match char::decode_utf16(self.surrogate.take().into_iter().chain([unit])).last() {
            Some(Ok(character)) => self.inbox.add_character(character),
            _ => self.surrogate = Some(unit),
        }
    }

    pub fn lose_focus(&mut self) {
        self.down.clear();
        self.inbox.push(Event::FocusLost);
    }

    fn lift(&mut self, scan_code: u32) {
        if let Some(key) = self.down.remove(&scan_code) {
            self.inbox.push(Event::KeyUp(key));
        }
    }

    /// Keeps the Ctrl of AltGr from the guest, or lifts it if it has already gone there.
    fn take_back_control(&mut self) {
        let is_made_up = |event: &mut Event| match event {
            Event::KeyDown(press) => press.key == HostKey::LeftCtrl && !press.is_repeat,
            _ => false,
        };
        match self.inbox.events.pop_if(is_made_up) {
            Some(_) => _ = self.down.remove(&LEFT_CONTROL),
            None => self.lift(LEFT_CONTROL),
        }
    }
}

/// The keys that type nothing, by their virtual keys.
fn named(Stroke { virtual_key, scan_code, .. }: Stroke) -> Option<HostKey> {
    use HostKey::*;
    Some(match virtual_key {
        // The first is Ctrl+Break.
        0x03 | 0x13 => Pause,
        0x08 => Backspace,
        0x09 => Tab,
        0x0D => Enter,
        0x10 if scan_code & !EXTENDED == SHIFTS[1] => RightShift,
        0x10 => LeftShift,
        0x11 if scan_code & EXTENDED != 0 => RightCtrl,
        0x11 => LeftCtrl,
        0x14 => CapsLock,
        0x1B => Escape,
        0x21..=0x28 => {
            [PageUp, PageDown, End, Home, Left, Up, Right, Down][usize::from(virtual_key - 0x21)]
        }
        0x2D => Insert,
        0x2E => Delete,
        0x70..=0x7B => FUNCTION_KEYS[usize::from(virtual_key - 0x70)],
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::super::inbox::summary;
    use super::*;
    use std::collections::HashSet;

    /// Each key's name, virtual key and scan code, under the Czech layout.
    const KEYS: [(&str, u8, u32); 12] = [
        ("Ctrl", 0x11, LEFT_CONTROL),
        ("Alt", ALT, 0x38),
        ("RightAlt", ALT, RIGHT_ALT),
        ("Shift", 0x10, 0x2A),
        ("RightShift", 0x10, 0x36),
        ("F", b'F', 0x21),
        ("Z", b'Z', 0x15),
        ("Accent", 0xBF, 0x0D),
        ("F4", 0x73, 0x3E),
        ("Left", 0x25, EXTENDED | 0x4B),
        ("Pad9", 0x69, 0x49),
        ("Pad1", 0x61, 0x4F),
    ];

    /// The events for messages such as `F 'f ^F`: a press, a character, a release. A press that
    /// starts with `&` has the time of the one before, and `|` is a look by the window.
    fn events(messages: &str) -> String {
        let (mut keyboard, mut held, mut milliseconds) = (Keyboard::default(), HashSet::new(), 0);
        let mut events = Vec::new();
        for message in messages.split(' ') {
            let name = message.trim_start_matches(['^', '&']);
            if let Some(text) = message.strip_prefix('\'') {
                text.encode_utf16().for_each(|unit| keyboard.type_unit(unit));
            } else if let Some(&(_, virtual_key, scan_code)) = KEYS.iter().find(|it| it.0 == name) {
                milliseconds += i32::from(!message.starts_with('&'));
                let is_up = message.starts_with('^');
                _ = if is_up { held.remove(&virtual_key) } else { held.insert(virtual_key) };
                let [shift, control, alt] = [0x10, 0x11, ALT].map(|it| held.contains(&it));
                let stroke = Stroke { virtual_key, scan_code, milliseconds, shift, control, alt };
                if is_up { keyboard.release(stroke) } else { keyboard.press(stroke) }
            } else if message == "away" {
                held.clear();
                keyboard.lose_focus();
            } else {
                assert_eq!(message, "|");
                events.extend(keyboard.inbox.take());
            }
        }
        events.extend(keyboard.inbox.take());
        summary(events)
    }

    #[test]
    fn either_alt_gives_shortcuts_and_with_f4_closes_the_window() {
        assert_eq!(events("Alt F 'f ^F Left Left ^Alt"), "Alt+F=f ^F Alt+Left again:Alt+Left");
        assert_eq!(events("RightAlt F 'f"), "Alt+F=f");
        assert_eq!(events("F4 ^F4 Alt F4 ^F4"), "F4 ^F4 CloseRequested");
    }

    #[test]
    fn alt_gr_types_its_character_and_is_neither_ctrl_nor_alt() {
        assert_eq!(events("Ctrl &RightAlt Ctrl &RightAlt F '[ ^F ^Ctrl ^RightAlt"), "F=[ ^F");
        assert_eq!(events("Ctrl | &RightAlt F '["), "Ctrl+LeftCtrl ^LeftCtrl F=[");
        assert_eq!(events("Ctrl Alt F '[ ^Ctrl"), "Ctrl+LeftCtrl F=[ ^LeftCtrl");
        assert_eq!(events("Ctrl &RightAlt F4"), "F4");
    }

    #[test]
    fn ctrl_with_a_letter_follows_the_layout() {
        assert_eq!(events("Ctrl Z '\u{1A}"), "Ctrl+LeftCtrl Ctrl+Y=z");
    }

    #[test]
    fn characters_of_dead_keys_and_of_numbers_typed_with_alt_all_arrive() {
        assert_eq!(events("Accent ^Accent Z 'ź"), "Equal ^Equal Y=ź");
        assert_eq!(events("Accent F '´f"), "Equal F=´ Unknown=f ^Unknown");
        assert_eq!(events("Z '🐢"), "Y=🐢");
        assert_eq!(
            events("Alt Pad9 ^Pad9 Pad1 ^Alt '["),
            "Alt+Unknown ^Unknown Alt+Unknown Unknown=[ ^Unknown"
        );
    }

    #[test]
    fn no_key_stays_down() {
        assert_eq!(
            events("Shift RightShift ^RightShift"),
            "Shift+LeftShift Shift+RightShift ^RightShift ^LeftShift"
        );
        assert_eq!(events("Alt F 'f away F 'f"), "Alt+F=f FocusLost F=f");
    }
}
