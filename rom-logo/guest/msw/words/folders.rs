//! The drive's folders.

use crate::berkeley::phrase;
use crate::berkeley::streams::files::put;
use crate::berkeley::streams::paths;
use crate::berkeley::streams::printer::{self, Style};
use crate::berkeley::syntax::letters::barred;
use crate::kernel::{List, ListBuilder, Value, Word, WordBuilder};
use crate::msw::errors::complain;
use crate::system::colour::drive::{self, Command, Status};

/// The names in the current folder that a command lists.
fn listed(command: Command) -> List {
    drive::begin();
    paths::perform(command, Word::of(b'.').value());
    let (mut names, mut name) = (ListBuilder::new(), WordBuilder::new());
    while drive::has_more() {
        match drive::receive() {
            b'\n' => {
                names.push(name.finish().value());
                name = WordBuilder::new();
            }
            code => name.push(if code == b' ' { barred(code) } else { code }),
        }
    }
    names.finish()
}

pub fn files() -> Value {
    listed(Command::LIST_FILES).value()
}

pub fn directories() -> Value {
    let own = List::of(Word::of(b'.').value()).with_first(Word::from_text("..").value());
    listed(Command::LIST_FOLDERS).followed_by(own).value()
}

fn print_each(kind: &'static str, names: Value) {
    for name in names.list().items() {
        printer::text(kind, put);
        printer::show(name, Style::PLAIN, put);
        put(b'\n');
    }
}

pub fn dir() {
    print_each(phrase("File ", "Archivio "), files());
    print_each(phrase("Directory ", "Cartella "), directories());
}

fn perform(command: Command, folder: Value) {
    paths::begin(folder.word());
    let message = match drive::perform(command) {
        Status::DONE => return,
        Status::NOT_FOUND => phrase("% can't find the folder @", "% non trova la cartella @"),
        Status::EXISTS => phrase("@ exists already", "@ esiste già"),
        Status::NOT_EMPTY => phrase("The folder @ is not empty", "La cartella @ non è vuota"),
        status => paths::fail_for(status, folder),
    };
    complain(message, folder)
}

pub fn chdir(folder: Value) {
    perform(Command::ENTER_FOLDER, folder);
}

pub fn popdir() {
    chdir(Word::from_text("..").value());
}

pub fn mkdir(folder: Value) {
    perform(Command::MAKE_FOLDER, folder);
    chdir(folder);
}

pub fn rmdir(folder: Value) {
    perform(Command::REMOVE_FOLDER, folder);
}
