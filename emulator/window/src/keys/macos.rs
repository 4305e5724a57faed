//! The keys that minifb reports on macOS.

use super::inbox::Inbox;
use minifb::Key;
use std::collections::HashSet;
use zelva_controls::Event;
use zelva_front::{HostKey, KeyPress, Modifiers, SHORTCUTS};

/// Whether Cmd with a key is a shortcut of ours, which the menu must not take for itself.
pub fn is_shortcut(menu_key: &str) -> bool {
    SHORTCUTS.iter().any(|(key, ..)| key.eq_ignore_ascii_case(menu_key))
}

#[derive(Default)]
pub struct Keyboard {
    pub inbox: Inbox,
    down: HashSet<Key>,
    had_focus: bool,
}

impl Keyboard {
    pub fn set_key(&mut self, theirs: Key, is_down: bool) {
        use Key::*;
        let was_down = if is_down { !self.down.insert(theirs) } else { self.down.remove(&theirs) };
        let any = |keys: [Key; 2]| keys.iter().any(|key| self.down.contains(key));
        let modifiers = Modifiers {
            shift: any([LeftShift, RightShift]),
            control: any([LeftCtrl, RightCtrl]),
            shortcut: any([LeftSuper, RightSuper]),
        };
        let key = host_key(theirs);
        self.inbox.pass_over_key();
        match theirs {
            LeftAlt | RightAlt | LeftSuper | RightSuper => {}
            // When one modifier moves, minifb reports them all.
            LeftShift | RightShift | LeftCtrl | RightCtrl if is_down == was_down => {}
            _ if is_down => {
                // Several keys are unknown, and one of them may be held as the next is typed.
                let is_repeat = was_down && theirs != Unknown;
                let press = KeyPress { key, character: None, modifiers, is_repeat };
                self.inbox.push(Event::KeyDown(press));
            }
            _ if was_down => self.inbox.push(Event::KeyUp(key)),
            _ => {}
        }
    }

    pub fn type_code(&mut self, code: u32) {
        // The arrows and the function keys have private codes.
        let is_text = |it: &char| !('\u{F700}'..='\u{F8FF}').contains(it);
        if let Some(character) = char::from_u32(code).filter(is_text) {
            self.inbox.add_character(character);
        }
    }

    /// A key that comes up in another program, as Cmd does after Cmd+Tab, is never reported.
    pub fn set_focus(&mut self, has_focus: bool) {
        if std::mem::replace(&mut self.had_focus, has_focus) && !has_focus {
            self.down.clear();
            self.inbox.push(Event::FocusLost);
        }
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

#[cfg(test)]
mod tests {
    use super::super::inbox::summary;
    use super::*;
    use Key::*;

    impl Keyboard {
        /// Reports every modifier, as minifb does when one has moved.
        fn holds(&mut self, held: &[Key]) -> &mut Self {
            let all = [
                LeftCtrl, RightCtrl, LeftShift, RightShift, LeftAlt, RightAlt, LeftSuper,
                RightSuper,
            ];
            all.into_iter().for_each(|key| self.set_key(key, held.contains(&key)));
            self
        }

        fn taps(&mut self, key: Key, character: char) -> &mut Self {
            self.set_key(key, true);
            self.type_code(character.into());
            self.set_key(key, false);
            self
        }

        fn said(&mut self) -> String {
            summary(self.inbox.take())
        }
    }

    #[test]
    fn cmd_q_and_cmd_h_are_taken_from_the_menu_and_arrive_as_shortcuts() {
        assert_eq!(["q", "h", ",", ""].map(is_shortcut), [true, true, false, false]);
        let said = Keyboard::default().holds(&[LeftSuper]).taps(Q, 'q').taps(H, 'h').said();
        assert_eq!(said, "Alt+Q=q ^Q Alt+H=h ^H");
    }

    #[test]
    fn cmd_does_not_stick_when_it_comes_up_in_another_program() {
        let mut keyboard = Keyboard::default();
        keyboard.set_focus(true);
        keyboard.holds(&[LeftSuper]);
        [true, false, false, true].into_iter().for_each(|it| keyboard.set_focus(it));
        assert_eq!(keyboard.taps(Q, 'q').said(), "FocusLost Q=q ^Q");
    }

    #[test]
    fn option_types_and_a_modifier_is_reported_only_as_it_moves() {
        let mut keyboard = Keyboard::default();
        keyboard.holds(&[LeftShift]).holds(&[LeftShift, LeftAlt]).taps(LeftBracket, '{').holds(&[]);
        assert_eq!(keyboard.said(), "Shift+LeftShift Shift+LeftBracket={ ^LeftBracket ^LeftShift");
        assert_eq!(keyboard.taps(Left, '\u{F702}').said(), "Left ^Left");
    }
}
