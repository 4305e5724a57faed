//! Reading the page named `help`, or what `help` says of a word.

use super::{editor, key};
use crate::board::keys::{self, Key};
use crate::libraries::word_processor::Stretch;
use crate::writer::display::{self, PAGE_PANE};
use crate::writer::faults::Trouble;
use crate::writer::language::say;
use crate::writer::page::{PageName, VISITOR, bundled, file};
use crate::writer::{attention, mouse, picture};

const TITLE: &str = say("Help", "Помощь");

/// Shows the front of the help page, and returns the key that ended that.
pub fn run() -> Key {
    const HINTS: &str = say(
        "PgDn or space  more\nPgUp or up     back\nEsc            return to your page\n\
         There, help \"fd explains a word",
        "PgDn или пробел  дальше\nPgUp или вверх   назад\nEsc              вернуться на лист\n\
         Там помощь \"вп объяснит одно слово",
    );
    let name = PageName::from_text("help");
    display::show_other(TITLE, HINTS);
    VISITOR.clear();
    if let Some(help) = bundled::standing_in_for(name) {
        help.put_in(&VISITOR);
    } else {
        picture::cover();
        file::receive_front(file::open(name), &VISITOR);
        picture::set_shown(true);
    }
    drop_blank_end();
    PAGE_PANE.show(&VISITOR);
    loop {
        PAGE_PANE.refresh();
        let key = super::read();
        match key {
            Key::Escape | Key::Break | key::HELP => {
                display::show_page();
                return key;
            }
            Key::Character(b' ') | Key::Down | Key::Enter | key::CLICK => PAGE_PANE.next_screen(),
            Key::Up => PAGE_PANE.previous_screen(),
            _ => editor::move_cursor(&PAGE_PANE, key),
        }
    }
}

/// Shows [`VISITOR`] until a key or a click. A character is left to be typed, since it may well be
/// the start of the example.
pub fn show_entry() {
    const HINT: &str = say("Any key returns to your page", "Любая клавиша вернет на лист");
    display::show_other(TITLE, HINT);
    PAGE_PANE.show(&VISITOR);
    PAGE_PANE.refresh();
    let mut key = keys::peek();
    while key.is_none() && !mouse::has_clicked() {
        attention::check_stop();
        keys::rest();
        key = keys::peek();
    }
    display::show_page();
    if !matches!(key, None | Some(Key::Character(_))) && keys::poll() == Some(Key::Break) {
        Trouble::Stopped.raise();
    }
}

/// Empty lines at the end could make a last screen with nothing on it.
fn drop_blank_end() {
    let mut start = VISITOR.length();
    while start != 0 && VISITOR.code(start - 1) <= b' ' {
        start -= 1;
    }
    VISITOR.remove(Stretch { start, end: VISITOR.length() });
    VISITOR.set_cursor(0);
}
