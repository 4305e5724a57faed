//! The overlay of the prompt: what happens when no statement runs, and the commands that belong to it.

pub mod dialog;
pub mod editing;
pub mod messages;

use zelva_prelude::{Address, Global};

use super::control::{FRAMES, HANDLER};
use super::flow::{self, DIRECT, Event, LINE, STOP_MASK, abandon};
use super::map::*;
use super::output::{self, HAS_TERMINAL, SINK};
use super::overlay::{Overlay, SHOWN};
use super::program::{self, RESUME};
use super::tokens::*;
use super::{
    HAS_LATER_WORDS, HAS_THIRD_WORDS, IS_SMALL, data, keywords, monitor, number, strings, text,
    variables, windows,
};
use crate::system::{memory, terminal};

/// The most bytes of the statements that are typed.
const DIRECT_BYTES: u16 = 80;
const FIRST_SEED: u32 = 0x5A3C_96E1;

/// The line in which `CONT` goes on.
static RESUME_LINE: Global<u16> = Global::new(0);
/// The error that a handler is dealing with, or 0; and its line.
static HANDLED: Global<u8> = Global::new(0);
static HANDLED_LINE: Global<u16> = Global::new(0);
/// Whether lines come from the terminal's text. One that has no `RUN` is taken to end with one.
static FEED: Global<Feed> = Global::new(Feed::Keyboard);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Feed {
    Keyboard,
    BeforeRun,
    AfterRun,
}

fn feed() -> Feed {
    if IS_SMALL { Feed::Keyboard } else { FEED.get() }
}

/// Deals with an event, or runs the command whose token has been passed. It returns to run statements.
#[inline(never)]
pub fn obey(request: u8) {
    match request {
        INPUT => {
            flow::require_program();
            data::read_answers(dialog::ask);
        }
        RUN => run(),
        CONT => resume(),
        event if (!IS_SMALL && event == Event::Editing as u8) || has_stopped(event) => take_lines(),
        _ => {}
    }
}

/// Tells the terminal that a program starts, if none has yet.
fn note_start() {
    if feed() == Feed::BeforeRun {
        FEED.set(Feed::AfterRun);
        terminal::announce(terminal::Event::Started);
    }
}

fn run() {
    let first = if text::at_end() { None } else { Some(text::line_number()) };
    note_start();
    program::clear();
    HANDLER.set(Address(0));
    text::PLACE.set(first.map_or(PROGRAM.minus(1), |first| program::before_line(PROGRAM, first)));
}

fn resume() {
    if RESUME.get().0 == 0 {
        abandon(Event::CannotContinue);
    }
    text::PLACE.set(RESUME.get());
    LINE.set(RESUME_LINE.get());
}

/// Whether memory holds a program, as it does after a reset but not after switching on.
fn holds_program() -> bool {
    let mut line = PROGRAM;
    loop {
        let next = program::next(line);
        if next <= line || next >= STACK_TOP || next.minus(1).peek() != 0 {
            return next.0 == 0;
        }
        line = next;
    }
}

fn start() {
    variables::zero(Address(WORKSPACE), SCRATCH);
    SHOWN.set(Overlay::Prompt);
    if !holds_program() {
        PROGRAM.poke_word(0);
    }
    program::adopt();
    number::SEED.set(FIRST_SEED);
    LINE.set(DIRECT);
    if HAS_THIRD_WORDS {
        windows::forget();
    }
    dialog::greet();
    if !IS_SMALL && terminal::has_program() {
        HAS_TERMINAL.set(terminal::is_present());
        FEED.set(Feed::BeforeRun);
    }
}

/// Makes these statements, up to their zero, the ones that run next.
#[inline(never)]
fn run_directly(statements: Address) {
    DIRECT_LINE.poke(b':');
    memory::copy(statements, DIRECT_LINE.plus(1), DIRECT_BYTES);
    DIRECT_LINE.plus(1 + DIRECT_BYTES).poke(0);
    text::PLACE.set(DIRECT_LINE);
    text::skip_line();
    text::PLACE.get().plus(1).poke_word(0);
    text::PLACE.set(DIRECT_LINE);
    LINE.set(DIRECT);
}

/// Reports why statements have stopped, unless there is a handler to run.
fn has_stopped(mut event: u8) -> bool {
    if event == Event::Started as u8 {
        start();
        event = Event::Finished as u8;
    } else if event == Event::Finished as u8 && LINE.get() == DIRECT {
        // A handler that reaches the end of its line has not dealt with the error.
        if HAS_LATER_WORDS && HANDLED.get() != 0 {
            event = HANDLED.get();
            LINE.set(HANDLED_LINE.get());
        }
    }
    SINK.set(None);
    strings::forget();
    HANDLED.set(0);
    if event == Event::Ended as u8 {
        event = Event::Finished as u8;
    }
    let handler = HANDLER.get();
    HANDLER.set(Address(0));
    if event != Event::Finished as u8 && event != Event::Stopped as u8 {
        LAST_ERROR.poke(event);
        FRAMES.set(STACK_TOP);
        RESUME.set(Address(0));
        if HAS_LATER_WORDS && handler.0 != 0 {
            HANDLED.set(event);
            HANDLED_LINE.set(LINE.get());
            run_directly(handler);
            return false;
        }
    } else if LINE.get() != DIRECT {
        RESUME.set(text::PLACE.get());
        RESUME_LINE.set(LINE.get());
    }
    if HAS_LATER_WORDS && STOP_MASK.get() != 0 {
        // The program has started by itself.
        note_start();
        STOP_MASK.set(0);
    }
    if COLUMN.get() != 0 {
        COLUMN.set(0);
        output::print_on_screen(monitor::END_OF_LINE);
        output::print_on_screen(monitor::LINE_FEED);
    }
    report(event);
    true
}

fn report(event: u8) {
    let is_error = event != Event::Finished as u8;
    messages::compose(event);
    if is_error || feed() == Feed::Keyboard {
        end_feed(terminal::Event::Failed);
        dialog::show_message(is_error && event != Event::Stopped as u8);
    }
}

fn end_feed(outcome: terminal::Event) {
    if feed() != Feed::Keyboard {
        FEED.set(Feed::Keyboard);
        terminal::announce(outcome);
    }
}

/// Stores numbered lines until one without a number comes, and leaves that to run.
fn take_lines() {
    loop {
        LINE.set(DIRECT);
        if feed() == Feed::Keyboard {
            editing::type_number();
            dialog::read_line();
        } else if !dialog::read_from_terminal(terminal::read_program) {
            if feed() == Feed::BeforeRun {
                SCRATCH.poke_word(RUN.into());
            } else {
                end_feed(terminal::Event::Finished);
            }
        }
        let end = keywords::tokenise();
        text::read_from(SCRATCH);
        if !text::at_digit() {
            editing::stop_numbering();
            return run_directly(SCRATCH);
        }
        editing::store_line(end);
    }
}
