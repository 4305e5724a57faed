//! The contents: a menu of the current folder's pages. It is a text, with the chosen line selected.

use zelva_prelude::Global;

use super::{editor, key, shapes_page};
use crate::board::drive::{self, Command, Status};
use crate::board::keys::Key;
use crate::board::screen::{COLUMNS, Style};
use crate::kernel::{Word, WordBuilder, heap, print};
use crate::libraries::word_processor::{NEW_LINE, Stretch};
use crate::system::terminal;
use crate::writer::display::{self, PAGE_PANE, RULE_ROW};
use crate::writer::faults::Trouble;
use crate::writer::files::{self, File};
use crate::writer::language::say;
use crate::writer::mouse;
use crate::writer::page::{self, PageName, VISITOR, bundled};

const TITLE: &str = say("Contents", "Оглавление");
const HINTS: &str = say(
    "Choose with the arrows and press Enter.\nF6 erases a page. Alt+Z brings it back.",
    "Выберите стрелками и нажмите Enter.\nF6 стирает лист, Alt+Z вернет его.",
);
const MODES: &str = say("New page\nShapes", "Новый лист\nФормы");
const EXAMPLE: &str = say(" (example)", " (пример)");
const LOCKED: &str = say("That page is locked", "Лист защищен от записи");
const FOLDER_MARK: u8 = b'\\';

/// How [`add`] writes.
static LINE_STYLE: Global<Style> = Global::new(Style::PLAIN);

/// Where the lines of the pages that come with Logo begin.
static FIRST_EXAMPLE: Global<u16> = Global::new(0);

/// Leaves the page, which is not saved, for the one that is chosen. It ends the evaluator's step.
pub fn run() {
    page::begin_new();
    // With a program at the keys, there is nobody to choose.
    if terminal::is_present() {
        return;
    }
    list();
    loop {
        heap::begin_step();
        let line = highlight();
        let key = super::read();
        VISITOR.unselect();
        VISITOR.set_cursor(line.start);
        match key {
            Key::Escape => list(),
            Key::Break => Trouble::Stopped.raise(),
            key::ERASE_LINE => erase(line),
            key::CLICK if !click(line) => {}
            Key::Enter | key::CLICK => {
                if choose(line) {
                    return;
                }
                list();
            }
            Key::Down => VISITOR.set_cursor(line.end + 1),
            _ => editor::move_cursor(&PAGE_PANE, key),
        }
    }
}

fn list() {
    display::show_other(TITLE, HINTS);
    files::request_listing(Command::CURRENT_FOLDER);
    let folder = files::receive_line().rest();
    display::move_pen(0, 0, Style::PLAIN);
    let mut room = COLUMNS - 12;
    for code in folder.letters() {
        if room != 0 {
            display::put(code);
            room -= 1;
        }
    }
    VISITOR.clear();
    LINE_STYLE.set(Style(3));
    print::text(MODES, add);
    LINE_STYLE.set(Style::PLAIN);
    PageName::for_each_on_drive(|name| {
        add(NEW_LINE);
        name.write(add);
    });
    LINE_STYLE.set(Style(2));
    if !folder.is_empty() {
        print::text("\n\\..", add);
    }
    files::request_listing(Command::LIST_FOLDERS);
    while drive::has_more() {
        print::text("\n\\", add);
        print::contents(files::receive_line().value(), add);
    }
    FIRST_EXAMPLE.set(VISITOR.length());
    for (_, name) in bundled::ALL {
        if bundled::standing_in_for(PageName::from_text(name)).is_some() {
            add(NEW_LINE);
            print::text(name, add);
            print::text(EXAMPLE, add);
        }
    }
    VISITOR.set_cursor(0);
    PAGE_PANE.show(&VISITOR);
}

fn add(code: u8) {
    if VISITOR.room() != 0 {
        VISITOR.insert(code, LINE_STYLE.get());
    }
}

/// Selects and shows the cursor's line.
fn highlight() -> Stretch {
    let line = VISITOR.line_at(VISITOR.cursor());
    VISITOR.set_cursor(line.start);
    VISITOR.select();
    VISITOR.set_cursor(line.end);
    PAGE_PANE.refresh();
    line
}

/// Moves to the line under the mouse. True if that is `chosen` already.
fn click(chosen: Stretch) -> bool {
    let row = mouse::cell().1;
    if row == 0 {
        PAGE_PANE.previous_screen();
    } else if row >= RULE_ROW {
        PAGE_PANE.next_screen();
    } else {
        PAGE_PANE.point_at(0, row);
        return VISITOR.cursor() == chosen.start;
    }
    false
}

/// Does what a line offers. True if a page now has the screen.
fn choose(line: Stretch) -> bool {
    if line.start == 0 {
        display::show_page();
    } else if is_mode(line) {
        shapes_page::run();
    } else if VISITOR.code(line.start) == FOLDER_MARK {
        File::Named(word(line.start + 1, line.end)).demand(Command::ENTER_FOLDER);
    } else {
        page::open(page_name(line));
        page::run_startup();
    }
    display::shows_page()
}

fn erase(line: Stretch) {
    if is_mode(line) || VISITOR.code(line.start) == FOLDER_MARK {
        return;
    }
    let file = File::Page(page_name(line));
    let status = file.ask(Command::ERASE);
    if status == Status::NOT_FOUND || file.is_locked() {
        return display::show_note(LOCKED);
    }
    file.check(status);
    list();
}

fn is_mode(line: Stretch) -> bool {
    line.start <= VISITOR.line_at(0).end + 1
}

fn page_name(line: Stretch) -> PageName {
    let is_example = line.start > FIRST_EXAMPLE.get();
    let end = if is_example { VISITOR.find(line.start, b' ') } else { line.end };
    PageName::of(word(line.start, end.min(line.end)).value())
}

fn word(start: u16, end: u16) -> Word {
    let mut word = WordBuilder::new();
    for index in start..end {
        word.push(VISITOR.code(index));
    }
    word.finish()
}
