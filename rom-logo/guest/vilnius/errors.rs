//! The numbered errors, and the other ways in which a program comes to a halt.

use zelva_prelude::{Global, escape};

use super::output::{self, Device};
use crate::bk_world::sound;

/// An error, by its number in the manual.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Error {
    NextWithoutFor = 1,
    Syntax = 2,
    ReturnWithoutGosub = 3,
    OutOfData = 4,
    IllegalCall = 5,
    Overflow = 6,
    OutOfMemory = 7,
    UndefinedLine = 8,
    BadIndex = 9,
    Redimensioned = 10,
    DivisionByZero = 11,
    /// A command in a program, or a statement outside one that needs to be in it.
    WrongMode = 12,
    TypeMismatch = 13,
    OutOfStringSpace = 14,
    StringTooLong = 15,
    CannotContinue = 17,
    UndefinedFunction = 18,
    Device = 19,
    MissingOperand = 24,
    LineTooLong = 25,
    WrongFile = 52,
    AlreadyOpen = 54,
    PastTheEnd = 55,
    BadFileName = 56,
    CommandInFile = 57,
    NotOpen = 59,
}

/// Why what was running has gone back to the prompt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Halt {
    Finished,
    Stopped,
    Failed,
}

static HALT: Global<Halt> = Global::new(Halt::Finished);
static ERROR: Global<Error> = Global::new(Error::Syntax);
static REASON: Global<&str> = Global::new("");

/// The number of the line that is being compiled or run, unless it is a direct one.
pub static LINE: Global<Option<u16>> = Global::new(None);

/// A message in the program's language.
pub const fn phrase(russian: &'static str, english: &'static str) -> &'static str {
    if cfg!(feature = "en") { english } else { russian }
}

/// Goes back to the prompt.
pub fn halt(why: Halt) -> ! {
    HALT.set(why);
    escape()
}

/// Goes back to the prompt with an error.
pub fn fail(error: Error) -> ! {
    fail_because(error, "")
}

/// The same, with a line after the message, for what the original's numbers cannot tell.
pub fn fail_because(error: Error, reason: &'static str) -> ! {
    ERROR.set(error);
    REASON.set(reason);
    halt(Halt::Failed)
}

/// Fails unless something holds.
#[inline]
pub fn require(holds: bool, error: Error) {
    if !holds {
        fail(error);
    }
}

/// Fails with the error of a full memory. It is what `guard_stack` calls.
pub fn out_of_memory() -> ! {
    fail(Error::OutOfMemory)
}

/// Says why there was a halt, if there is anything to say, and returns that.
pub fn report_halt() -> Halt {
    output::choose(Device::Screen);
    match HALT.get() {
        Halt::Finished => {}
        Halt::Stopped => {
            output::say(phrase("\nСТОП", "\nSTOP"));
            say_line();
            output::end_line();
        }
        Halt::Failed => {
            report(ERROR.get());
            if !REASON.get().is_empty() {
                output::say(REASON.get());
                output::end_line();
            }
        }
    }
    HALT.get()
}

/// Prints an error's message. Like the original, it does not start a fresh line.
pub fn report(error: Error) {
    output::say(phrase("ОШИБКА ", "ERROR "));
    sound::beep();
    output::whole(error as u16);
    output::say(phrase(" ", ""));
    say_line();
    if cfg!(feature = "en") {
        output::say(": ");
        output::say(english_name(error));
    }
    output::end_line();
}

fn say_line() {
    if let Some(number) = LINE.get() {
        output::say(phrase(" В СТРОКЕ ", " IN LINE "));
        output::whole(number);
    }
}

fn english_name(error: Error) -> &'static str {
    match error {
        Error::NextWithoutFor => "NEXT WITHOUT FOR",
        Error::Syntax => "SYNTAX ERROR",
        Error::ReturnWithoutGosub => "RETURN WITHOUT GOSUB",
        Error::OutOfData => "OUT OF DATA",
        Error::IllegalCall => "ILLEGAL FUNCTION CALL",
        Error::Overflow => "OVERFLOW",
        Error::OutOfMemory => "OUT OF MEMORY",
        Error::UndefinedLine => "NO SUCH LINE",
        Error::BadIndex => "INDEX OUT OF RANGE",
        Error::Redimensioned => "ARRAY ALREADY DEFINED",
        Error::DivisionByZero => "DIVISION BY ZERO",
        Error::WrongMode if LINE.get().is_some() => "NOT ALLOWED IN A PROGRAM",
        Error::WrongMode => "ALLOWED ONLY IN A PROGRAM",
        Error::TypeMismatch => "TYPE MISMATCH",
        Error::OutOfStringSpace => "OUT OF STRING SPACE",
        Error::StringTooLong => "STRING TOO LONG",
        Error::CannotContinue => "CANNOT CONTINUE",
        Error::UndefinedFunction => "UNDEFINED FUNCTION",
        Error::Device => "INPUT OR OUTPUT FAILED",
        Error::MissingOperand => "MISSING OPERAND",
        Error::LineTooLong => "LINE TOO LONG",
        Error::WrongFile => "NO FILE IS OPEN FOR THAT",
        Error::AlreadyOpen => "FILE ALREADY OPEN",
        Error::PastTheEnd => "INPUT PAST THE END",
        Error::BadFileName => "BAD FILE NAME",
        Error::CommandInFile => "LINE WITHOUT A NUMBER",
        Error::NotOpen => "FILE NOT OPEN",
    }
}
