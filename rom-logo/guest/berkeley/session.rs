//! The prompt: reads lines, runs them and reports their errors.

use zelva_prelude::{Root, catch, native};

use super::errors::{self, BYE, TOPLEVEL};
use super::graphics;
use super::specials::{self, Special};
use super::streams::{console, files, screen};
use super::syntax::lexer::Lexer;
use super::syntax::source::Source;
use super::syntax::{reader, runparse};
use super::workspace::{definitions, library, loading};
use super::{Edition, This};
use crate::berkeley::phrase;
use crate::kernel::fault::{FAULT, Fault, fail};
use crate::kernel::{self, List, Value, evaluator};
use crate::system::terminal::{self, Event};

const FAREWELL: &str = phrase(
    "Thank you for using Logo.\nHave a nice day.\n",
    "Grazie per aver usato il Logo.\nBuona giornata.\n",
);

/// The line that was last read to be run.
pub static LINE: Root<Value> = Root::new(Value::EMPTY_LIST);

/// Runs Logo for good.
pub fn run() -> ! {
    kernel::start();
    screen::start();
    specials::start();
    graphics::start();
    library::start();
    This::start();
    if terminal::is_present() {
        terminal::announce(Event::Started);
    } else {
        attempt(greet);
    }
    attempt(load_startup_file);
    loop {
        attempt(obey_line);
    }
}

fn attempt(work: fn()) {
    if catch(work) {
        deal_with_fault();
    }
    evaluator::reset();
}

fn load_startup_file() {
    if loading::has_startup_file() {
        execute(runparse::tokens_of_text(loading::LOAD_STARTUP_FILE));
    }
}

fn obey_line() {
    console::set_prompt(b'?', Value::NOTHING);
    let is_from_file = terminal::is_present() || terminal::has_program();
    let source = if is_from_file { Source::PROGRAM } else { Source::CONSOLE };
    if This::IS_MSW && !is_from_file && !console::await_line() {
        return This::run_what_is_due();
    }
    if let Some(tokens) = read_instructions(source) {
        execute(tokens);
        return graphics::settle();
    }
    let startup = Special::Startup.get();
    if startup.is_list() {
        execute(runparse::tokenize(startup));
    }
    if terminal::is_present() {
        bye();
    }
}

/// Runs a line's tokens, which must output nothing.
pub fn execute(tokens: List) {
    let output = evaluator::execute(tokens);
    if !output.is_nothing() {
        fail(Fault::UNUSED_VALUE, output);
    }
}

/// The tokens of the next line, or `None` at the source's end. A definition is made, and has none.
#[native]
pub fn read_instructions(source: Source) -> Option<List> {
    LINE.set(Value::EMPTY_LIST);
    let mut lexer = Lexer::recording(source);
    let line = reader::read_line(&mut lexer)?;
    LINE.set(line.value());
    if lexer.is_recording && !line.is_empty() && definitions::begins_title(line.first()) {
        definitions::read_definition(line, &mut lexer);
        return Some(List::EMPTY);
    }
    Some(runparse::tokenize(line.value()))
}

/// `bye`.
pub fn bye() {
    fail(BYE, Value::NOTHING)
}

fn deal_with_fault() {
    let fault = FAULT.get();
    let is_error = fault != BYE && fault != TOPLEVEL;
    errors::locate();
    errors::unwind_to(kernel::stack::bottom());
    This::stopped();
    if is_error && fault != errors::REPORTED && catch(errors::report) {
        catch(errors::report_briefly);
    }
    graphics::settle();
    if terminal::is_present() {
        catch(files::close_everything);
        terminal::announce(if is_error { Event::Failed } else { Event::Finished });
        loop {
            screen::read_key();
        }
    }
    // The window drops what is left of a file that it was given.
    terminal::announce(Event::Failed);
    console::drop_line();
    if fault == BYE {
        catch(files::close_everything);
        catch(say_farewell);
    }
}

fn say_farewell() {
    console::say(FAREWELL);
    screen::read_key();
    screen::clear();
    greet();
}

/// Like all printing, this may end in the error of STOP.
fn greet() {
    console::say(This::BANNER);
}
