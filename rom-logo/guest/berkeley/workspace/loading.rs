//! `load` and `save`.

use zelva_prelude::Root;

use super::contents::contents;
use super::listing::{self, Purpose};
use crate::berkeley::control::frames::{self, LOAD, take};
use crate::berkeley::data::words::changed;
use crate::berkeley::errors::raise;
use crate::berkeley::session;
use crate::berkeley::specials::Special;
use crate::berkeley::streams::paths::{self, Channel, inside, path};
use crate::berkeley::syntax::letters::lower;
use crate::berkeley::syntax::source::Source;
use crate::berkeley::table::checked;
use crate::berkeley::{Edition, This, phrase};
use crate::kernel::fault::Fault;
use crate::kernel::primitives::control::run;
use crate::kernel::{List, Symbol, Value, Word, evaluator, stack};
use crate::system::colour::drive::{self, Command};

/// The file that `save` with no input means, or nothing.
pub static LAST_FILE: Root<Value> = Root::new(Value::NOTHING);
/// Where a procedure that is not known may have a file; the empty list for nowhere.
pub static LIBRARY_FOLDER: Root<Value> = Root::new(Value::EMPTY_LIST);
/// Where `cslsload` looks; the empty list for the folder `csls`.
pub static CSLS_FOLDER: Root<Value> = Root::new(Value::EMPTY_LIST);

const STARTUP_FILE: &str =
    if This::IS_MSW { phrase("startup.lgo", "avvio.lgi") } else { "startup.lg" };
/// The line that loads the file of [`has_startup_file`].
pub const LOAD_STARTUP_FILE: &str = if This::IS_MSW {
    phrase("load \"startup.lgo", "apri \"avvio.lgi")
} else {
    "load \"startup.lg"
};
/// How the name of a procedure's file may end.
const ENDINGS: &[&str] = if This::IS_MSW { &[".lgi", ".lgo", ".lg"] } else { &[".lg"] };

pub fn has_startup_file() -> bool {
    paths::exists(Word::from_text(STARTUP_FILE))
}

/// The file that should define a procedure, if there is one.
pub fn file_for(symbol: Symbol) -> Option<Word> {
    let name = changed(symbol.name(), lower);
    for &ending in ENDINGS {
        let own = name.followed_by(Word::from_text(ending));
        if paths::exists(own) {
            return Some(own);
        }
    }
    let shared = inside(LIBRARY_FOLDER.get(), name);
    if !LIBRARY_FOLDER.get().is_list() && paths::exists(shared) { Some(shared) } else { None }
}

pub fn load(name: Value) {
    load_path(path(name));
    LAST_FILE.set(name);
}

pub fn cslsload(name: Value) {
    let folder = CSLS_FOLDER.get();
    load_path(inside(
        if folder.is_list() { Word::from_text("csls").value() } else { folder },
        name.word(),
    ));
}

pub fn load_path(path: Word) {
    load_source(Source(Channel::open_program(path).0));
}

/// Starts running the lines of a source.
pub fn load_source(source: Source) {
    stack::push(Special::Startup.get());
    stack::push(source.0);
    LOAD.push();
}

pub fn resume(value: Value) -> Value {
    frames::expect_nothing(LOAD, value);
    let source = Source(stack::peek(0));
    LOAD.push();
    if let Some(tokens) = session::read_instructions(source) {
        evaluator::run(tokens);
        return Value::NOTHING;
    }
    stack::discard(2);
    source.close();
    let startup = Special::Startup.get();
    if take() != startup && startup.is_list() {
        run(startup);
    }
    Value::NOTHING
}

pub fn abandon() {
    Source(stack::peek(0)).close();
}

pub fn save(inputs: List) -> Value {
    let name = if inputs.is_empty() { LAST_FILE.get() } else { checked(inputs).0 };
    if name.is_nothing() {
        raise(Fault::NOT_ENOUGH_INPUTS);
    }
    savel(contents(), name);
    LAST_FILE.set(name);
    Value::NOTHING
}

/// The drive gets the text in one request, so an error on the way leaves the old file as it was.
pub fn savel(contents: Value, name: Value) {
    paths::begin(path(name));
    drive::send(0);
    listing::write(contents, Purpose::Whole, paths::send);
    paths::perform(Command::SAVE_TEXT, name);
}

pub fn setlibloc(folder: Value) {
    LIBRARY_FOLDER.set(folder.word().value());
}

pub fn setcslsloc(folder: Value) {
    CSLS_FOLDER.set(folder.word().value());
}
