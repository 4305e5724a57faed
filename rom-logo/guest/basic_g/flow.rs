//! The loop that runs statements, and the ways out of it.

use zelva_prelude::{Address, Global, assembly, entry, port_in};

use super::overlay::{self, Overlay};
use super::tokens::*;
use super::{IS_FIRST, IS_SMALL, control, devices, extras, monitor, statements};
use super::{prompt, tape, text, variables};

/// The number of the line that runs, or [`DIRECT`].
pub static LINE: Global<u16> = Global::new(0);
/// What [`LINE`] holds for statements that were typed.
pub const DIRECT: u16 = 0xFFFF;
/// All ones while a program runs that STOP may not stop.
pub static STOP_MASK: Global<u8> = Global::new(0);

/// Where an event is passed to the prompt.
pub const ABANDON: u16 = 0x004D;
/// Where add-on modules go on with the next statement.
pub const NEXT_STATEMENT: u16 = if IS_FIRST { 0x04A3 } else { 0x048C };
/// Where the original has room for the routines of three more statements.
pub const ADD_ON_ROUTINES: u16 = if IS_FIRST { 0x19B4 } else { 0x1974 };
/// Where it has room for their keywords.
pub const ADD_ON_KEYWORDS: u16 = if IS_FIRST { 0x1A52 } else { 0x1B15 };
/// The stack that the monitor and the deepest statement take after a check of room.
pub const STACK_MARGIN: u16 = 40;

/// Why statements have stopped running. An error's number is the one that `PEEK(38)` gives.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Event {
    /// The last line has ended, or a command that does not go on.
    Finished = 0,
    /// A subscript is too large, or their number is wrong.
    SubscriptRange,
    /// An array is made twice, or is not there to be saved.
    ArrayAllocation,
    /// A number is outside what a function or statement takes.
    Parameter,
    /// `INPUT` or `DEF` was typed.
    OnlyInProgram,
    /// `NEXT` has no `FOR`.
    NoFor,
    /// `READ` finds no more `DATA`.
    DataExhausted,
    /// Memory is full.
    TooBig,
    /// A number is too large.
    Overflow,
    /// A statement is not understood.
    Syntax,
    /// `RETURN` has no `GOSUB`.
    Return,
    /// No line has the number.
    NoLine,
    /// A divisor is zero.
    DivisionByZero,
    /// There is nothing for `CONT` to go on with.
    CannotContinue,
    /// A string would have more than 255 characters.
    StringTooLong,
    /// The room for strings is full.
    NoStringSpace,
    /// Too many strings wait in an expression.
    StringFormula,
    /// A string is where a number belongs, or the other way round.
    TypeMismatch,
    /// The array on tape has another size.
    FileSize,
    /// The answer to `INPUT` is no number.
    Input,
    /// The answer to `INPUT` has items to spare.
    FieldLost,
    /// A file's number is above 99.
    FileNumber,
    /// The key STOP or the statement.
    Stopped,
    /// A file is damaged, or STOP has ended the search for it.
    File,
    /// The small edition lacks the word.
    Absent,
    /// The statement `END`, after which `CONT` goes on.
    Ended,
    /// A command has prepared the dialog line, and no message may cover it.
    Editing,
    /// The interpreter starts.
    Started,
}

/// Runs statements. Each starts with an empty stack, just below the room for one more frame.
#[cfg(not(feature = "routines"))]
#[assembly(file = "entries.asm")]
pub fn run() -> ! {
    loop {
        step();
    }
}

/// Gives up the statement, lets the prompt deal with `event`, and runs what that leaves.
#[assembly(file = "flow.asm", inputs(a))]
pub fn abandon(event: Event) -> ! {
    converse(event as u8);
    run()
}

/// Fails unless the arrays could end at `end` without meeting the stack. The twin has no stack.
#[assembly(file = "flow.asm", inputs(hl))]
pub fn need_room(end: Address) {
    if end.0.saturating_add(STACK_MARGIN) >= control::FRAMES.get().0 {
        abandon(Event::TooBig);
    }
}

/// The commonest error.
#[inline(never)]
pub fn syntax_error() -> ! {
    abandon(Event::Syntax)
}

/// The next commonest.
#[inline(never)]
pub fn bad_parameter() -> ! {
    abandon(Event::Parameter)
}

/// For a token that is out of place, or that the small edition lacks.
#[inline(never)]
pub fn unknown_word(token: u8) -> ! {
    abandon(if IS_SMALL && token >= END { Event::Absent } else { Event::Syntax })
}

/// Passes an event or a command to the prompt.
#[entry(inputs(a))]
pub fn converse(request: u8) {
    if !IS_SMALL {
        overlay::show(Overlay::Prompt);
    }
    prompt::obey(request);
}

/// Fails if the statement was typed.
pub fn require_program() {
    if LINE.get() == DIRECT {
        abandon(Event::OnlyInProgram);
    }
}

/// Stops if the key STOP is down.
#[inline(never)]
pub fn heed_stop() {
    if (port_in(monitor::MODIFIERS_PORT) | STOP_MASK.get()) & monitor::STOP_KEY == 0 {
        abandon(Event::Stopped);
    }
}

/// Passes the end of a statement, and runs the next.
#[entry]
pub fn step() {
    let separator = text::current();
    if separator != 0 && separator != b':' {
        syntax_error();
    }
    heed_stop();
    if separator == 0 {
        let line = text::PLACE.get().plus(1);
        if line.peek_word() == 0 {
            abandon(Event::Finished);
        }
        LINE.set(line.plus(2).peek_word());
        text::PLACE.set(line.plus(3));
    }
    statement(text::advance());
}

/// Runs the statement that is next, and that starts with `token`.
#[inline(never)]
pub fn statement(token: u8) {
    if token < END {
        if !text::at_end() {
            variables::assign();
        }
        return;
    }
    text::advance();
    match token {
        NEXT => control::next(),
        GOTO => control::goto(),
        IF => control::branch(),
        GOSUB => control::gosub(),
        RETURN => control::leave_subroutine(),
        REM => text::skip_line(),
        INPUT | RUN | CONT if IS_SMALL => converse(token),
        LIST if IS_SMALL => devices::list(),
        NEW if IS_SMALL => extras::forget_program(),
        _ if IS_SMALL => statements::obey(token),
        _ => fetch_and_obey(token),
    }
}

/// The overlay of a statement that is not resident.
const fn home_of(token: u8) -> Overlay {
    match token {
        INPUT | RUN | CONT => Overlay::Prompt,
        LIST | LLIST | AUTO | NULL | WAIT | OUTPUT | ENTER => Overlay::Devices,
        LOAD | SAVE | DLOAD | DSAVE | CHECK => Overlay::Tape,
        NEW | DEF | ROM | UNUSED.. => Overlay::Extras,
        _ => Overlay::Statements,
    }
}

static HOMES: [Overlay; 128] = {
    let (mut homes, mut index) = ([Overlay::Statements; 128], 0);
    while index < homes.len() {
        homes[index] = home_of(END + index as u8);
        index += 1;
    }
    homes
};

fn fetch_and_obey(token: u8) {
    let is_to_device = token == PRINT && text::current() == b'#';
    let home = if is_to_device { Overlay::Devices } else { HOMES[usize::from(token - END)] };
    overlay::show(home);
    match home {
        Overlay::Statements => statements::obey(token),
        Overlay::Prompt => prompt::obey(token),
        Overlay::Tape => tape::obey(token),
        Overlay::Devices => devices::obey(token),
        _ => extras::obey(token),
    }
}
