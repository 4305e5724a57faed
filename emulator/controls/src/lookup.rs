//! Looking a word up in the reference: the keys that type the query and move among what it finds.

use crate::Controls;
use zelva_front::{Command, HostKey, KeyPress, View};
use zelva_reference::Entry;

const MOST_QUERY_CHARACTERS: usize = 30;

#[derive(Default)]
pub(crate) struct Lookup {
    pub query: String,
    /// Which of the words that it finds is explained.
    pub chosen: usize,
}

impl Lookup {
    pub fn found<'a>(&self, view: View<'a>) -> Vec<&'a Entry> {
        view.reference.map(|reference| reference.search(&self.query)).unwrap_or_default()
    }
}

/// The last line waits for the pupil's Enter, since some examples erase their work.
pub(crate) fn type_example(entry: &Entry) -> Command {
    Command::Type(entry.example.join("\n"))
}

impl Controls {
    pub(crate) fn look_up(&mut self, view: View, press: KeyPress) -> Option<Command> {
        let (found, page) = (self.lookup.found(view), self.layout.list_rows.max(1));
        let Lookup { query, chosen } = &mut self.lookup;
        let wanted = match press.key {
            HostKey::Escape => return Some(Command::ClosePanel),
            HostKey::Enter => return found.get(*chosen).map(|entry| type_example(entry)),
            HostKey::Up => chosen.saturating_sub(1),
            HostKey::Down => *chosen + 1,
            HostKey::PageUp => chosen.saturating_sub(page),
            HostKey::PageDown => *chosen + page,
            HostKey::Home => 0,
            HostKey::End => usize::MAX,
            HostKey::Backspace => query.pop().map(|_| 0)?,
            _ => {
                let has_room = query.chars().count() < MOST_QUERY_CHARACTERS;
                let is_typed = |it: &char| has_room && !it.is_control() && !press.modifiers.control;
                query.push(press.character.filter(is_typed)?);
                0
            }
        };
        *chosen = wanted.min(found.len().saturating_sub(1));
        self.scroll = self.scroll.clamp(chosen.saturating_sub(page - 1), *chosen);
        None
    }
}
