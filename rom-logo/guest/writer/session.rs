//! From switching on to switching off: the prompt, or the program that the terminal gives.

use zelva_prelude::{catch, escape};

use super::console::{self, COMMANDS};
use super::faults::{self, Trouble};
use super::files::File;
use super::language::say;
use super::modes::{editor, shapes_page};
use super::page::{self, PageName};
use super::syntax::script::{self, Piece, Script};
use super::syntax::{self, procedures};
use super::{banks, display, shapes, starter};
use crate::board::banks::Bank;
use crate::board::{keys, tone};
use crate::kernel::evaluator::{self, frame};
use crate::kernel::fault::{Fault, fail};
use crate::kernel::{self, List, Word, heap, names, print, tokens};
use crate::libraries::word_processor::{NEW_LINE, Stretch};
use crate::system::terminal::{self, Event};

/// Runs LogoWriter.
pub fn run() -> ! {
    kernel::start();
    display::start();
    shapes::start();
    COMMANDS.clear();
    editor::CLIPBOARD.clear();
    page::begin_new();
    attempt(load_shapes);
    if terminal::is_present() {
        end_program(run_program());
    } else if terminal::has_program() {
        starter::begin();
        let ending = run_program();
        attempt(starter::finish);
        terminal::announce(ending);
    } else {
        attempt(greet);
    }
    loop {
        attempt(editor::run);
    }
}

/// Runs the instructions that are in part of [`banks::SCRIPT`].
pub fn run_script(instructions: Stretch) {
    run_tokens(syntax::tokenize(script::read(banks::SCRIPT, instructions)));
}

/// Runs a primitive that takes no input, for a key that does the same.
pub fn run_command(name: &'static str) {
    run_tokens(List::of(tokens::callee(Word::from_text(name))));
}

/// Runs tokens as a line of the command centre.
pub fn run_tokens(tokens: List) {
    let output = evaluator::execute(tokens);
    if !output.is_nothing() {
        fail(Fault::UNUSED_VALUE, output);
    }
    evaluator::reset();
}

/// Saves all that would be lost and lets the machine be turned off. If a save fails, it stays on.
pub fn answer_power_switch() {
    if catch(save_everything) {
        keys::refuse_power_off();
        escape();
    }
    switch_off();
}

/// Ends the session. Nothing is saved.
pub fn switch_off() -> ! {
    const FAREWELL: &str = say("You may switch off now.", "Можно выключать.");
    if terminal::is_present() {
        end_program(Event::Finished);
    }
    tone::stop();
    keys::allow_power_off();
    display::show_other("", FAREWELL);
    loop {
        keys::poll();
        keys::rest();
        if keys::power_off_is_asked() {
            keys::allow_power_off();
        }
    }
}

fn save_everything() {
    page::rescue();
    shapes_page::save_if_open();
}

fn load_shapes() {
    if File::Shapes.describe().is_some() {
        shapes::load();
    }
}

fn greet() {
    const GREETING: &str = say(
        "Zelva LogoWriter.  Try: forward 50\nF10 help   Ctrl+F flip   Esc contents\n",
        "Zelva LogoWriter.  Наберите: вперед 50\nF10 помощь  F5 рус/лат  Esc оглавление\n",
    );
    print::text(GREETING, console::insert_command);
    let startup = PageName::from_text("startup");
    if File::Page(startup).describe().is_some() {
        let getpage = tokens::callee(Word::from_text("getpage"));
        run_tokens(List::of(startup.word().value()).with_first(getpage));
    }
}

enum Outcome {
    Done,
    StoppedAll,
    Failed,
}

/// Does `action`, reports any error, and leaves Logo ready for the next.
fn attempt(action: fn()) -> Outcome {
    let has_escaped = catch(action);
    tone::stop();
    let outcome = if !has_escaped {
        Outcome::Done
    } else if Trouble::StoppedAll.has_happened() {
        Outcome::StoppedAll
    } else {
        catch(report);
        Outcome::Failed
    };
    evaluator::reset();
    if !display::shows_page() {
        display::show_page();
    }
    outcome
}

fn report() {
    const FLIP_FIRST: &str =
        say("Ctrl+F flips the page: write it there.\n", "Ctrl+F откроет изнанку: пишите там.\n");
    display::show_title();
    editor::begin_command_line();
    faults::describe(console::to_commands);
    frame::trace_back(|caller| {
        if !caller.procedure.is_nothing() {
            const IN: &str = say(" in ", " в ");
            print::text(IN, console::insert_command);
            print::contents(names::name_of(caller.procedure), console::insert_command);
        }
        caller.procedure.is_nothing()
    });
    console::to_commands(NEW_LINE);
    if Trouble::ToAsCommand.has_happened() && page::FLIP_SIDE.length() == 0 {
        print::text(FLIP_FIRST, console::insert_command);
    }
}

fn run_program() -> Event {
    terminal::announce(Event::Started);
    loop {
        match attempt(run_lines) {
            Outcome::Done => return Event::Finished,
            Outcome::Failed => return Event::Failed,
            // That ends only its line.
            Outcome::StoppedAll => {}
        }
    }
}

fn end_program(event: Event) -> ! {
    display::refresh();
    loop {
        terminal::announce(event);
    }
}

/// Runs each instruction as soon as it is whole, and makes tools of the procedures.
fn run_lines() {
    let mut script = Script::new(banks::SCRIPT);
    loop {
        let has_more = receive_line(script.position());
        match if has_more { script.take_line() } else { script.finish() } {
            Piece::Unfinished => continue,
            Piece::Instructions(instructions) => run_script(instructions),
            Piece::Procedure { title, body } => {
                let replaces_another = procedures::define_tool(title, body);
                starter::place(
                    Stretch { start: title.start, end: script.position() },
                    replaces_another,
                );
            }
        }
        if !has_more {
            return;
        }
        heap::begin_step();
        script = Script::new(banks::SCRIPT);
    }
}

/// Puts the program's next line in [`banks::SCRIPT`] from `start` on, if it has one.
fn receive_line(start: u16) -> bool {
    let Some(mut code) = terminal::read_program() else { return false };
    for position in start..Bank::SIZE {
        banks::SCRIPT.at(position).poke(code);
        if code == NEW_LINE {
            return true;
        }
        code = terminal::read_program().unwrap_or(NEW_LINE);
    }
    Trouble::LineTooLong.raise()
}
