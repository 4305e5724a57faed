//! The prompt, and the run of a program that the terminal gives.

use zelva_prelude::{Global, catch};

use super::commands::{self, editing};
use super::errors::{self, Halt, phrase};
use super::keywords::{Meaning, Token};
use super::output::{self, Device};
use super::runtime::{self, flow};
use super::{compiler, files, program, scanner, typing};
use crate::bk_world::line::Ending;
use crate::bk_world::{self, keyboard, screen};
use crate::system::colour::keys;
use crate::system::terminal::{self, Event};

/// Whether `Ok` comes before the next line. It does not after a line of the program, or an empty one.
static SAYS_OK: Global<bool> = Global::new(true);

/// Whether all of the terminal's text has been read.
static HAS_TEXT_ENDED: Global<bool> = Global::new(false);

/// Runs BASIC for good.
pub fn run() -> ! {
    bk_world::start();
    commands::new();
    if terminal::is_present() {
        run_for_terminal();
    }
    greet();
    loop {
        if !terminal::has_program() {
            attempt(obey_typed_line);
        } else if take_given_text() != Halt::Finished {
            // The window drops what is left of the file.
            terminal::announce(Event::Failed);
        }
    }
}

/// Prints what BASIC starts with.
pub fn greet() {
    output::say(phrase(
        "БЕЙСИК БК-0010 (ZELVA)\nСПРАВКА: HELP\n\n",
        "BK-0010 BASIC (ZELVA)\nFOR HELP, TYPE HELP\n\n",
    ));
}

fn run_for_terminal() -> ! {
    terminal::announce(Event::Started);
    let has_failed = take_given_text() == Halt::Failed;
    let has_failed = attempt(files::close) == Halt::Failed || has_failed;
    terminal::announce(if has_failed { Event::Failed } else { Event::Finished });
    loop {
        keys::rest();
        keys::poll();
    }
}

/// Takes each line of the terminal's text as if it were typed, and then runs the program unless the
/// text has. An error ends that, and so does STOP in the window.
fn take_given_text() -> Halt {
    keyboard::type_capitals();
    HAS_TEXT_ENDED.set(false);
    commands::HAS_RUN.set(false);
    let mut halt = attempt(commands::new);
    while !HAS_TEXT_ENDED.get()
        && (halt == Halt::Finished || halt == Halt::Stopped && terminal::is_present())
    {
        halt = attempt(obey_given_line);
    }
    SAYS_OK.set(true);
    halt
}

fn obey_given_line() {
    if scanner::fill_line(terminal::read_program) {
        editing::heed_stop();
        return obey_line();
    }
    HAS_TEXT_ENDED.set(true);
    if !commands::HAS_RUN.get() {
        commands::run(None);
    }
}

/// Does some work, and reports the halt that it may end in.
fn attempt(work: fn()) -> Halt {
    errors::LINE.set(None);
    flow::STEPPING.set(flow::Stepping::Off);
    let halt = if catch(work) { errors::report_halt() } else { Halt::Finished };
    if halt != Halt::Finished {
        editing::AUTO_STEP.set(None);
        SAYS_OK.set(true);
    }
    if let (Halt::Failed, Some(number)) = (halt, errors::LINE.get()) {
        program::CURRENT.set(number);
        flow::RESUMPTION.set(None);
    }
    output::choose(Device::Screen);
    halt
}

fn obey_typed_line() {
    if SAYS_OK.get() && !typing::has_offer() {
        output::say("Ok\n");
    }
    SAYS_OK.set(true);
    screen::show_cursor(false);
    match typing::read_line() {
        Ending::Entered(_) => obey_line(),
        Ending::Step => {
            flow::STEPPING.set(flow::Stepping::Starting);
            commands::cont();
        }
        Ending::Stopped => errors::halt(Halt::Stopped),
        _ => editing::AUTO_STEP.set(None),
    }
}

/// Stores or obeys the scanner's line.
fn obey_line() {
    if let Some(number) = scanner::line_number() {
        SAYS_OK.set(false);
        commands::forget_run();
        program::enter(number);
        return editing::go_on_numbering(number);
    }
    editing::AUTO_STEP.set(None);
    if scanner::peek() == scanner::END {
        SAYS_OK.set(false);
    } else if !commands::obey_tokenless() {
        let token = Token::scan();
        match token.meaning() {
            Meaning::Command(command) => commands::obey(command),
            Meaning::Statement(_) => runtime::run_from(compiler::direct_line(token)),
        }
    }
}
