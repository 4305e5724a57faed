//! The commands, which only the prompt takes.

mod cod;
pub mod editing;
mod help;
mod renumbering;
pub mod storage;

use zelva_prelude::Global;

use super::code::Place;
use super::errors::{Error, fail};
use super::keywords::Command;
use super::memory::variables;
use super::output::Device;
use super::program::{self, Line};
use super::runtime::{self, flow, input};
use super::{compiler, scanner};
use crate::bk_world::screen;
use crate::system::colour;

/// RUN sets this.
pub static HAS_RUN: Global<bool> = Global::new(false);

/// Obeys a command, whose inputs the scanner has next.
pub fn obey(command: Command) {
    match command {
        Command::Auto => editing::auto(),
        Command::Bload => storage::bload(),
        Command::Bsave => storage::bsave(),
        Command::Cload => storage::cload(),
        Command::Cont => {
            scanner::expect_end();
            cont();
        }
        Command::Csave => storage::csave(),
        Command::Delete => editing::delete(),
        Command::Find => storage::find(),
        Command::List => editing::list(Device::Screen),
        Command::Llist => editing::list(Device::Printer),
        Command::Load => storage::load(),
        Command::Monit => {
            scanner::expect_end();
            runtime::clear();
            colour::leave_for_monitor();
        }
        Command::New => {
            scanner::expect_end();
            new();
            screen::clear();
            super::session::greet();
        }
        Command::Renum => renumbering::renum(),
        Command::Run => {
            let first = editing::line_number().map(Line::numbered);
            scanner::expect_end();
            run(first);
        }
        Command::Save => storage::save(),
    }
}

/// Obeys a command that has no token, if one is next. The manual has MERGE, and the ROM lacks it.
pub fn obey_tokenless() -> bool {
    if scanner::accept(b'.') {
        editing::edit();
    } else if scanner::accept_abbreviated("MERGE", 3) {
        storage::merge();
    } else if accept_whole("HELP") {
        help::help();
    } else if accept_whole("DEMO") {
        help::demo();
    } else {
        return false;
    }
    true
}

/// Passes a word of ours, unless it begins an assignment, as it may on the BK.
fn accept_whole(word: &'static str) -> bool {
    let start = scanner::position();
    let (_, before_sign) = scanner::take_until(b'=');
    let assigns = start.plus(before_sign).peek() == b'=';
    scanner::go_to(start);
    !assigns && scanner::accept_word(word)
}

/// Forgets the compiled code and all that it has done, as any change of the program does.
pub fn forget_run() {
    compiler::IS_COMPILED.set(false);
    flow::RESUMPTION.set(None);
    input::restore_to(Line::FIRST);
    variables::forget_all();
    runtime::clear();
}

/// Deletes the program.
pub fn new() {
    forget_run();
    program::erase();
}

/// Compiles the program, and runs it from a line or from its start.
pub fn run(first: Option<Line>) -> ! {
    HAS_RUN.set(true);
    forget_run();
    compiler::program();
    runtime::run_from(first.map_or(Place::PROGRAM, |line| Place(line.code())))
}

/// Goes on from where the program stopped.
pub fn cont() -> ! {
    let Some(place) = flow::RESUMPTION.get() else { fail(Error::CannotContinue) };
    runtime::run_from(place)
}
