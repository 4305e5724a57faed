//! The events so far, on a system that sends a character after the press of its key.

use zelva_controls::Event;
use zelva_front::{HostKey, KeyPress, Modifiers};

#[derive(Default)]
pub struct Inbox {
    pub events: Vec<Event>,
    /// The last event is a press, and no other key has moved since.
    awaits_character: bool,
}

impl Inbox {
    pub fn push(&mut self, event: Event) {
        self.awaits_character = matches!(event, Event::KeyDown(_));
        self.events.push(event);
    }

    /// Notes that a key has moved which gives no event.
    pub fn pass_over_key(&mut self) {
        self.awaits_character = false;
    }

    pub fn take(&mut self) -> Vec<Event> {
        std::mem::take(self).events
    }

    /// Gives a character to the key that has typed it. One that has no key of its own, such as the
    /// second of two, is a tap of an unknown key.
    pub fn add_character(&mut self, character: char) {
        match self.events.last_mut() {
            _ if character.is_control() => {}
            Some(Event::KeyDown(press)) if std::mem::take(&mut self.awaits_character) => {
                press.character = Some(character)
            }
            _ => {
                let (key, modifiers) = (HostKey::Unknown, Modifiers::default());
                let press =
                    KeyPress { key, character: Some(character), modifiers, is_repeat: false };
                self.events.extend([Event::KeyDown(press), Event::KeyUp(key)]);
            }
        }
    }
}

/// The events in short, as in `Alt+O=o ^O`: a press with its character, and a release.
#[cfg(test)]
pub fn summary(events: Vec<Event>) -> String {
    let word = |event| match event {
        Event::KeyDown(KeyPress { key, character, modifiers, is_repeat }) => {
            let Modifiers { shift, control, shortcut } = modifiers;
            let marks =
                [(is_repeat, "again:"), (shortcut, "Alt+"), (control, "Ctrl+"), (shift, "Shift+")];
            let marks: String = marks.iter().filter(|it| it.0).map(|it| it.1).collect();
            format!("{marks}{key:?}{}", character.map_or(String::new(), |it| format!("={it}")))
        }
        Event::KeyUp(key) => format!("^{key:?}"),
        other => format!("{other:?}"),
    };
    events.into_iter().map(word).collect::<Vec<_>>().join(" ")
}
