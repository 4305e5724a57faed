//! The keys that give commands, and do not reach the machine.

use crate::command::{Command, Debug, Panel};
use crate::input::{HostKey, KeyPress};
use crate::keymap;
use crate::session::Gear;
use crate::view::View;
use crate::words::{self, Phrase};

/// The key after the shortcut modifier, as it is shown; what it does; and that in words.
pub const SHORTCUTS: &[(&str, Command, Phrase)] = &[
    ("O", Command::Panel(Panel::Open), words::OPEN_HINT),
    ("Z", Command::Panel(Panel::Earlier), words::EARLIER_HINT),
    ("M", Command::Panel(Panel::Machine), words::MACHINE_HINT),
    ("E", Command::Panel(Panel::Deck), words::DECK_HINT),
    ("Enter", Command::PlayOrStop, words::PLAY_HINT),
    ("T", Command::FastLoading, words::TRUE_SPEED_HINT),
    ("X", Command::Stop, words::STOP_HINT),
    ("R", Command::Reset { with_shift: false }, words::RESET_HINT),
    ("V", Command::Paste, words::PASTE_HINT),
    ("C", Command::Copy, words::COPY_HINT),
    ("K", Command::Keyboard, words::KEYS_HINT),
    ("J", Command::SwitchKeys, words::SWITCH_KEYS_HINT),
    ("D", Command::Debugger, words::DEBUGGER_HINT),
    ("A", Command::Panel(Panel::Reference), words::REFERENCE_HINT),
    ("H", Command::Panel(Panel::Help), words::HELP_HINT),
    ("P", Command::Pause, words::PAUSE_HINT),
    ("W", Command::Warp, words::WARP_HINT),
    ("+", Command::Faster, words::FASTER_HINT),
    ("−", Command::Slower, words::SLOWER_HINT),
    ("0", Command::Gear(Gear::TRUE), words::TRUE_SPEED),
    ("←", Command::Travel(-1), words::BACK_HINT),
    ("→", Command::Travel(1), words::FORWARD_HINT),
    ("N", Command::NextFrame, words::NEXT_FRAME),
    ("B", Command::Panel(Panel::Time), words::TIME_HINT),
    ("S", Command::SaveSnapshot, words::SAVE_SNAPSHOT),
    ("L", Command::LoadSnapshot, words::LOAD_SNAPSHOT),
    ("I", Command::Panel(Panel::Picture), words::PICTURE_HINT),
    ("G", Command::Screenshot, words::SCREENSHOT),
    ("Y", Command::Keepsake, words::KEEPSAKE),
    ("U", Command::Panel(Panel::Sound), words::SOUND_HINT),
    ("F", Command::FullWindow, words::FULL_WINDOW),
    ("Q", Command::Quit, words::QUIT_HINT),
];

impl View<'_> {
    /// The command that a key is the shortcut for, as things stand.
    pub fn shortcut(&self, press: KeyPress) -> Option<Command> {
        let (letter, modifiers) = (keymap::letter_of(press), press.modifiers);
        let name = match press.key {
            HostKey::Pause => return Some(Command::Stop),
            HostKey::Insert if modifiers.shift && !self.keyboard.is_positional => {
                return Some(Command::Paste);
            }
            _ if modifiers.control && modifiers.shift && letter == Some('V') => {
                return Some(Command::Paste);
            }
            _ if modifiers.control && modifiers.shift && letter == Some('C') => {
                return Some(Command::Copy);
            }
            _ if !modifiers.shortcut => return None,
            HostKey::Down if self.debugger.is_some() => return Some(Command::Debug(Debug::Step)),
            HostKey::Enter => "Enter".into(),
            HostKey::Left => "←".into(),
            HostKey::Right => "→".into(),
            // The sign on the key goes before its place, which has another sign in many layouts.
            _ if matches!(press.character, Some('+' | '=')) => "+".into(),
            _ if press.character == Some('-') => "−".into(),
            HostKey::Equal => "+".into(),
            HostKey::Minus => "−".into(),
            key if key == HostKey::Key0 || press.character == Some('0') => "0".into(),
            _ => letter?.to_string(),
        };
        Some(match SHORTCUTS.iter().find(|row| row.0 == name)?.1.clone() {
            Command::Reset { .. } => Command::Reset { with_shift: modifiers.shift },
            command => command,
        })
    }
}
