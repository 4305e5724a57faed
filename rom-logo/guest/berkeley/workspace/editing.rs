//! `edit` and `editfile`: the screen editor on a bank of text, which is then loaded.

use zelva_prelude::{Global, Root};

use super::listing::{self, Purpose};
use super::loading;
use crate::berkeley::banks;
use crate::berkeley::errors::{NEEDS_KEYBOARD, TOPLEVEL, raise};
use crate::berkeley::streams::paths::{self, path};
use crate::berkeley::streams::screen::{self, Mode};
use crate::berkeley::syntax::letters::plain;
use crate::berkeley::syntax::source::{Passage, Source};
use crate::berkeley::table::checked;
use crate::kernel::fault::Fault;
use crate::kernel::{List, Value};
use crate::libraries::editor::{self, Draft};
use crate::system::colour::banks::Bank;
use crate::system::colour::drive::{self, Command};
use crate::system::terminal;

/// The draft ends below the top of memory, where its addresses would wrap.
const CAPACITY: u16 = Bank::SIZE - 2;

/// The file that is being edited, or nothing.
pub static FILE: Root<Value> = Root::new(Value::NOTHING);
static LENGTH: Global<u16> = Global::new(0);

fn require_keyboard() {
    if terminal::is_present() {
        raise(NEEDS_KEYBOARD);
    }
}

fn append(code: u8) {
    if LENGTH.get() == CAPACITY {
        LENGTH.set(0);
        raise(Fault::OUT_OF_MEMORY);
    }
    banks::EDITOR.at(LENGTH.get()).poke(plain(code));
    LENGTH.set(LENGTH.get() + 1);
}

pub fn edit(inputs: List) -> Value {
    require_keyboard();
    if !inputs.is_empty() {
        FILE.set(Value::NOTHING);
        LENGTH.set(0);
        listing::write(checked(inputs).0, Purpose::Editing, append);
    }
    run_editor();
    load_draft();
    Value::NOTHING
}

pub fn editfile(name: Value) {
    edit_text_file(name);
    load_draft();
}

/// Edits a file and saves it, without running what it holds.
pub fn edit_text_file(name: Value) {
    require_keyboard();
    FILE.set(Value::NOTHING);
    LENGTH.set(0);
    if paths::exists(path(name)) {
        paths::begin(path(name));
        paths::perform(Command::LOAD_TEXT, name);
        while drive::has_more() {
            append(drive::receive());
        }
    }
    FILE.set(path(name).value());
    run_editor();
}

fn run_editor() {
    let mode = screen::mode();
    screen::set_mode(Mode::Text);
    screen::IS_EDITING_TEXT.set(true);
    let shown = banks::EDITOR.show();
    let draft =
        Draft { start: banks::EDITOR.at(0).address(), length: LENGTH.get(), capacity: CAPACITY };
    let is_accepted = editor::edit_screen::<screen::Screen>(draft, 0);
    shown.show();
    LENGTH.set(editor::length());
    screen::IS_EDITING_TEXT.set(false);
    screen::clear();
    screen::set_mode(mode);
    if !is_accepted {
        raise(TOPLEVEL);
    }
    if !FILE.get().is_nothing() {
        paths::begin(FILE.get().word());
        drive::send(0);
        drive::send_run(banks::EDITOR.at(0), LENGTH.get());
        paths::perform(Command::SAVE_TEXT, FILE.get());
    }
}

fn load_draft() {
    loading::load_source(Source::of_passage(Passage::copied_from(
        banks::EDITOR.at(0),
        LENGTH.get(),
    )));
}
