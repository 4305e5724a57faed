//! The usual mode: typing on the page or in the command centre, where Enter runs a line.

use zelva_prelude::Global;

use super::{help, key, label, moving};
use crate::board::clock;
use crate::board::keys::Key;
use crate::board::screen::Cell;
use crate::kernel::{List, heap, random, tokens};
use crate::libraries::word_processor::{NEW_LINE, Pane, Stretch, Text};
use crate::writer::console::{self, COMMANDS};
use crate::writer::display::{self, COMMAND_PANE, PAGE_PANE, RULE_ROW};
use crate::writer::faults::Trouble;
use crate::writer::syntax::{procedures, script};
use crate::writer::{attention, banks, mouse, page, session};

/// What was last cut or copied, in any text.
pub static CLIPBOARD: Text = Text::new(banks::CLIPBOARD);

/// The columns between two tab stops.
const TAB_WIDTH: u16 = 5;

/// Where typing goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Focus {
    /// The command centre.
    Commands,
    /// The side of the page that is up.
    Page,
}

static FOCUS: Global<Focus> = Global::new(Focus::Commands);

impl Focus {
    fn pane(self) -> &'static Pane {
        if self == Self::Page { &PAGE_PANE } else { &COMMAND_PANE }
    }

    fn text(self) -> &'static Text {
        self.pane().text()
    }

    fn insert(self, code: u8) {
        if self == Self::Page {
            page::insert(code);
        } else if !console::is_filled_by_line() {
            console::insert_command(code);
        }
    }

    fn read_key(self) -> Key {
        display::refresh();
        let pane = self.pane();
        let (column, row) = pane.cursor_place();
        super::read_at(Cell::at(column, row), || pane.text().prepare_for_typing())
    }

    /// Does what a key does to a text.
    fn edit(self, key: Key) {
        let text = self.text();
        let cursor = text.cursor();
        match key {
            Key::Enter => self.insert(NEW_LINE),
            Key::Tab => tab(text, |code| self.insert(code)),
            Key::Backspace | Key::Delete if text.selection().length() != 0 => {
                text.remove(text.selection());
            }
            Key::Backspace => text.remove(Stretch { start: cursor.saturating_sub(1), end: cursor }),
            Key::Delete => text.delete(),
            Key::Insert => {
                text.set_cursor(text.line_at(cursor).start);
                self.insert(NEW_LINE);
                text.set_cursor(text.cursor() - 1);
            }
            key::ERASE_LINE if text.code(cursor) == NEW_LINE => text.delete(),
            key::ERASE_LINE => {
                text.remove(Stretch { start: cursor, end: text.line_at(cursor).end })
            }
            key::SELECT => text.select(),
            key::CUT => text.cut(&CLIPBOARD),
            key::COPY => text.copy(&CLIPBOARD),
            key::PASTE => paste(text),
            _ => move_cursor(self.pane(), key),
        }
    }

    /// Lets a line be typed at the cursor, and gives it as a list. What was there is not part of it.
    pub fn read_line(self) -> List {
        let text = self.text();
        let mut length = 0u16;
        loop {
            match self.read_key() {
                Key::Enter => break,
                Key::Break => Trouble::Stopped.raise(),
                Key::Character(code) => {
                    self.insert(code);
                    length = length.saturating_add(1);
                }
                Key::Backspace if length != 0 => {
                    self.edit(Key::Backspace);
                    length -= 1;
                }
                _ => {}
            }
        }
        if self == Self::Commands {
            refuse_cut_line();
        }
        let line = Stretch { start: text.cursor().saturating_sub(length), end: text.cursor() };
        let line = script::read(banks::SCRIPT, copy_to_script(text, line));
        self.insert(NEW_LINE);
        line
    }
}

/// Does what the keys ask, until there is an error.
pub fn run() {
    loop {
        page::locked::watch();
        let focus = FOCUS.get();
        match focus.read_key() {
            Key::Character(code) => focus.insert(code),
            key => obey(key, focus),
        }
    }
}

fn obey(key: Key, focus: Focus) {
    heap::begin_step();
    match key {
        Key::Enter if focus == Focus::Commands => run_line(),
        Key::Escape if focus.text().is_selecting() => focus.text().unselect(),
        Key::Escape if page::needs_name() => {
            FOCUS.set(Focus::Commands);
            Trouble::Unnamed.raise();
        }
        Key::Escape => {
            FOCUS.set(Focus::Commands);
            session::run_command("contents");
        }
        key::UP => set_focus(Focus::Page),
        key::DOWN => set_focus(Focus::Commands),
        key::FLIP => {
            set_focus(if page::is_front() { Focus::Page } else { Focus::Commands });
            page::flip();
        }
        key::LABEL if page::is_front() => label::run(),
        key::MOVE_TURTLE if page::is_front() => moving::run(),
        key::HELP => _ = help::run(),
        key::CLICK => click(),
        _ => match attention::event_for(key) {
            Some(instructions) => session::run_tokens(tokens::of(instructions)),
            None => focus.edit(key),
        },
    }
}

/// Ends the line that the command centre's cursor is in, unless it is at the start of one.
pub fn begin_command_line() {
    let cursor = COMMANDS.cursor();
    if cursor != 0 && COMMANDS.code(cursor - 1) != NEW_LINE {
        leave_command_line();
    }
}

/// Gives `put` the spaces from a text's cursor to the next tab stop.
pub fn tab(text: &Text, put: impl Fn(u8)) {
    for _ in text.column() % TAB_WIDTH..TAB_WIDTH {
        put(b' ');
    }
}

/// Puts the clipboard before a text's cursor.
pub fn paste(text: &Text) {
    if !text.insert_text(&CLIPBOARD) {
        Trouble::TextIsFull.raise();
    }
}

/// Does what a key does to the cursor of a pane's text, if anything.
pub fn move_cursor(pane: &Pane, key: Key) {
    let text = pane.text();
    let cursor = text.cursor();
    match key {
        Key::Left => text.set_cursor(cursor.saturating_sub(1)),
        Key::Right => text.set_cursor(cursor + 1),
        Key::Up => text.cursor_up(),
        Key::Down => text.cursor_down(),
        Key::Home => text.set_cursor(0),
        Key::End => text.set_cursor(text.length()),
        Key::LineStart => text.set_cursor(text.line_at(cursor).start),
        Key::LineEnd => text.set_cursor(text.line_at(cursor).end),
        Key::PageUp => pane.previous_screen(),
        Key::PageDown => pane.next_screen(),
        _ => {}
    }
}

fn set_focus(focus: Focus) {
    FOCUS.get().text().unselect();
    FOCUS.set(focus);
}

fn refuse_cut_line() {
    if console::is_filled_by_line() {
        COMMANDS.clear();
        Trouble::LineTooLong.raise();
    }
}

fn run_line() {
    refuse_cut_line();
    let line = copy_to_script(&COMMANDS, COMMANDS.line_at(COMMANDS.cursor()));
    leave_command_line();
    display::refresh();
    procedures::update();
    random::seed(random::bits() ^ clock::noise());
    session::run_script(line);
}

fn leave_command_line() {
    COMMANDS.unselect();
    let end = COMMANDS.line_at(COMMANDS.cursor()).end;
    COMMANDS.set_cursor(end + 1);
    if end == COMMANDS.length() {
        console::insert_command(NEW_LINE);
    }
}

fn copy_to_script(text: &Text, stretch: Stretch) -> Stretch {
    text.codes(stretch).copy_to(banks::SCRIPT.at(0), stretch.length());
    Stretch { start: 0, end: stretch.length() }
}

/// The title and the rule scroll the page. Elsewhere the mouse drags a turtle, or else places the
/// cursor and selects.
fn click() {
    let (column, row) = mouse::cell();
    if row == 0 {
        return PAGE_PANE.previous_screen();
    }
    if row == RULE_ROW {
        return PAGE_PANE.next_screen();
    }
    if page::is_front() && moving::drag() {
        return;
    }
    // A click that only brings the window forward must not take the keys to an empty page.
    let is_for_page = row < RULE_ROW && page::text().length() != 0;
    set_focus(if is_for_page { Focus::Page } else { Focus::Commands });
    let pane = FOCUS.get().pane();
    if !pane.has_row(row) {
        return;
    }
    pane.point_at(column, row);
    pane.text().select();
    while mouse::is_down() {
        let (column, row) = mouse::cell();
        if pane.has_row(row) {
            pane.point_at(column, row);
        }
    }
    if pane.text().selection().length() == 0 {
        pane.text().unselect();
    }
}
