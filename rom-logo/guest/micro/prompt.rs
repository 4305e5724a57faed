//! The `?` and `>` prompts, and the report of an error.

use zelva_prelude::{Address, Global, catch};

use super::console::{self, COMMAND_LENGTH, LINE_LENGTH};
use super::messages::{self, BREAK};
use super::primitives::{procedures, trace, turtle};
use super::{reader, workspace};
use crate::board;
use crate::kernel::fault::{FAULT, Fault, fail};
use crate::kernel::{self, evaluator, print, symbol};
use crate::system::keyboard::{self, key};
use crate::system::terminal::{self, Event};

const NOWHERE: Address = Address(0);

/// A place in the procedure or command where the last command failed, or `NOWHERE`.
static FAILED_AT: Global<Address> = Global::new(NOWHERE);

/// Starts MicroLOGO, and obeys commands for ever.
pub fn run() -> ! {
    board::start();
    keyboard::park();
    kernel::start();
    workspace::clear();
    if !terminal::is_present() {
        console::say(messages::BANNER);
    }
    terminal::announce(Event::Started);
    loop {
        if catch(obey_command) && FAULT.get() != BREAK {
            FAILED_AT.set(reader::remember(evaluator::remaining_tokens()));
            // Printing the culprit may itself run out of memory.
            while catch(report) {}
        }
    }
}

fn report() {
    turtle::set_down();
    console::fresh_line();
    print::message(messages::FAULTS[usize::from(FAULT.get().0)], console::put);
    if let Some(entry) = workspace::entry_at(FAILED_AT.get()) {
        console::say(messages::IN);
        entry.print_name();
    }
    console::new_line();
    terminal::announce(Event::Failed);
    board::beep();
}

/// Ends what was running. After an error that waits until the next command, so that STOP can still
/// show the inputs of the procedures.
fn tidy_up() {
    evaluator::reset();
    reader::reset();
}

fn obey_command() {
    let failed_at = FAILED_AT.get();
    FAILED_AT.set(NOWHERE);
    let failed_procedure = workspace::entry_at(failed_at);
    let length = if failed_at == NOWHERE { 0 } else { COMMAND_LENGTH.get() };
    COMMAND_LENGTH.set(0);
    let mut cursor = 0;
    if length != 0 && failed_procedure.is_none() {
        tidy_up();
        let draft = workspace::draft();
        cursor = (reader::locate(draft, workspace::draft_end()).0 - draft.0).min(length);
    }
    let key = console::read_command(b'?', length, cursor);
    if key == key::STOP {
        show_variables();
        FAILED_AT.set(failed_at);
        return;
    }
    tidy_up();
    workspace::clear_draft();
    let commands = match failed_procedure {
        Some(entry) if key == key::END => procedures::edit_at_error(entry),
        _ => read_rest_of_command(key),
    };
    let output = evaluator::execute(commands);
    if !output.is_nothing() {
        fail(Fault::UNUSED_VALUE, output);
    }
}

/// Takes the line that `key` ended, and more until all definitions and brackets are closed.
fn read_rest_of_command(mut key: u8) -> kernel::List {
    if key == key::END && LINE_LENGTH.get() == 0 && terminal::is_present() {
        terminal::announce(Event::Finished);
    }
    COMMAND_LENGTH.set(LINE_LENGTH.get());
    loop {
        workspace::append(console::line(), LINE_LENGTH.get());
        if key != 0 {
            workspace::append_character(b'\n');
            let may_go_on = key != key::END;
            if workspace::absorb(may_go_on) {
                let commands = workspace::commands();
                if !(may_go_on && reader::AWAITS_BLOCK.get()) {
                    return commands;
                }
            }
        }
        key = console::read_command(b'>', 0, 0);
        if key == key::STOP {
            console::stop();
        }
    }
}

fn show_variables() {
    symbol::for_each(|symbol| {
        if !symbol.variable().get().is_nothing() {
            trace::show_variable(symbol.variable().value());
            console::new_line();
        }
    });
}
