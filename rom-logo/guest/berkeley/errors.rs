//! Berkeley Logo's errors: their codes and messages, and the procedure and line that they name.

use zelva_prelude::{Global, Root, Text, bank_of, banked, embed};

use super::edition::{bytes_of, phrase};
use super::session::LINE;
use super::streams::console;
use super::streams::printer::{self, Style};
use super::syntax::letters::{fold, is_special};
use super::workspace::definitions::Definition;
use crate::kernel::evaluator::{self, frame};
use crate::kernel::fault::{CALLEE, CULPRIT, FAULT, Fault, fail};
use crate::kernel::stack::Slot;
use crate::kernel::{Letters, List, Procedure, Value, Word, WordBuilder, names, primitive, tokens};
use crate::system::colour::banks::Bank;

const fn own(index: u8) -> Fault {
    Fault(Fault::FIRST_OF_DIALECT + index)
}

/// A bad input that `erract` cannot put right.
pub const REFUSED: Fault = own(0);
pub const OUT_OF_BOUNDS: Fault = own(1);
pub const ALREADY_DEFINED: Fault = own(2);
pub const ALREADY_DRIBBLING: Fault = own(3);
pub const FILE_SYSTEM: Fault = own(4);
pub const THROWN_ERROR: Fault = own(5);
pub const IS_PRIMITIVE: Fault = own(6);
pub const TO_INSIDE: Fault = own(7);
pub const NO_SUCH_PROCEDURE: Fault = own(8);
pub const NO_TEST: Fault = own(9);
pub const UNEXPECTED_BRACKET: Fault = own(10);
pub const UNEXPECTED_BRACE: Fault = own(11);
pub const BAD_MACRO: Fault = own(12);
pub const USER_ERROR: Fault = own(13);
pub const END_INSIDE: Fault = own(14);
pub const OUTPUT_IN_RUNRESULT: Fault = own(15);
pub const CANNOT_OPEN: Fault = own(16);
pub const ALREADY_OPEN: Fault = own(17);
pub const NOT_OPEN: Fault = own(18);
pub const MANY_EXPRESSIONS: Fault = own(19);
pub const OUTSIDE_DRIVE: Fault = own(20);
pub const NEEDS_KEYBOARD: Fault = own(21);
pub const BAD_DEFAULT: Fault = own(22);
const TOO_MUCH_INSIDE: Fault = own(23);
pub const LINE_TOO_LONG: Fault = own(24);
pub const PROCEDURE_TOO_LONG: Fault = own(25);
/// Its message is what [`complain`] was given.
const COMPLAINT: Fault = own(26);
/// From here on, `catch "error` does not apply.
pub const NO_CATCH: Fault = own(27);
pub const STOPPED: Fault = own(28);
pub const ERRACT_LOOP: Fault = own(29);
/// The rest have no message. This one stands for an error that has been printed already.
pub const REPORTED: Fault = own(30);
/// These two are no errors: they only end what is running.
pub const TOPLEVEL: Fault = own(31);
pub const BYE: Fault = own(32);

/// A line for each fault: its code in two digits, a space and its message. `%` is the callee and `$`
/// the culprit; `&` is the culprit as a name, and `@` the culprit without its brackets.
#[banked]
static MESSAGES: [u8; MESSAGE_TEXT.len()] = bytes_of(MESSAGE_TEXT);
#[cfg(not(feature = "it"))]
const MESSAGE_TEXT: &[u8] = &embed!(text, "text/messages.txt", "ascii");
#[cfg(feature = "it")]
const MESSAGE_TEXT: &[u8] = &embed!(text, "../msw/italian/messages.txt", "windows1252");

/// What `error` outputs.
pub static LAST: Root<Value> = Root::new(Value::EMPTY_LIST);
/// The procedure that [`locate`] found, or nothing, and the number of its line.
pub static PROCEDURE: Root<Value> = Root::new(Value::NOTHING);
static LINE_NUMBER: Global<u16> = Global::new(0);
static COMPLAINT_TEXT: Global<Option<&str>> = Global::new(None);

/// Raises an error with a message of its own, which may have the marks of [`MESSAGES`].
pub fn complain(message: &'static str, culprit: Value) -> ! {
    COMPLAINT_TEXT.set(Some(message));
    fail(COMPLAINT, culprit)
}

/// Raises the error of a bad input that `erract` cannot put right.
pub fn refuse(input: Value) -> ! {
    fail(REFUSED, input)
}

/// Raises an error that is about nothing in particular.
pub fn raise(fault: Fault) -> ! {
    fail(fault, Value::NOTHING)
}

/// Raises the error of an operator where an input should start.
pub fn fail_for_no_left_input(operator: Value) -> ! {
    let waiting = evaluator::waiting_callee();
    CALLEE.set(if waiting.is_nothing() || primitive::is_infix(waiting) {
        operator
    } else {
        waiting
    });
    raise(Fault::NOT_ENOUGH_INPUTS)
}

/// Notes where the last fault happened. It needs no memory, and the stack as it was.
pub fn locate() {
    refine();
    locate_outside(u8::from(FAULT.get() == USER_ERROR));
    if FAULT.get() == NO_CATCH {
        PROCEDURE.set(Value::NOTHING);
    }
}

/// Tells apart the errors that are one fault to the kernel.
fn refine() {
    let is_at_end = matches!(evaluator::next_token(), tokens::END | tokens::LINE_END);
    match FAULT.get() {
        Fault::UNUSED_VALUE if frame::is_running_for_value() => {
            let list = tokens::source_of(evaluator::remaining_tokens());
            if list.is_cell() {
                FAULT.set(MANY_EXPRESSIONS);
                CULPRIT.set(list);
            }
        }
        Fault::TOO_MUCH_IN_PARENTHESES if !CULPRIT.get().is_nothing() => FAULT.set(TOO_MUCH_INSIDE),
        Fault::NOT_ENOUGH_INPUTS if is_at_end && primitive::is_infix(CALLEE.get()) => {
            FAULT.set(REFUSED);
            CULPRIT.set(Value::EMPTY_LIST);
        }
        _ => {}
    }
}

/// Notes the line that is running, in the procedure that `levels` others were called from.
fn locate_outside(mut levels: u8) {
    let mut place = evaluator::remaining_tokens();
    PROCEDURE.set(Value::NOTHING);
    frame::trace_back(|caller| {
        if !caller.procedure.is_nothing() {
            if levels == 0 {
                PROCEDURE.set(caller.procedure);
                return false;
            }
            levels -= 1;
        }
        place = caller.return_to;
        true
    });
    LINE_NUMBER.set(0);
    if PROCEDURE.get().is_cell() {
        let mut rest = List::assume(Procedure::assume(PROCEDURE.get()).tokens());
        while rest != place && !rest.is_empty() {
            LINE_NUMBER.set(LINE_NUMBER.get() + u16::from(rest.first() == tokens::LINE_END));
            rest = rest.rest();
        }
    }
}

/// Drops the frames above `slot`, and keeps what the last fault is about.
pub fn unwind_to(slot: Slot) {
    let callee = CALLEE.get();
    CALLEE.set(Value::NOTHING);
    frame::unwind_to(slot);
    CALLEE.set(callee);
    evaluator::end_step();
}

fn located_line() -> Value {
    if !PROCEDURE.get().is_cell() {
        return Value::EMPTY_LIST;
    }
    Definition::of(Procedure::assume(PROCEDURE.get())).line(LINE_NUMBER.get()).value()
}

/// The list that `error` would output for the last fault, which has been located.
pub fn describe() -> List {
    let line = located_line();
    let is_inside = PROCEDURE.get().is_cell();
    let context = printer::printed(if is_inside { line } else { LINE.get() }, Style::PLAIN);
    let mut place = Bank::SCRATCH.at(0);
    place.load(bank_of(&MESSAGES), &MESSAGES);
    for _ in 0..FAULT.get().0 {
        place = place.plus(place.count_before(u8::MAX.into(), b'\n') + 1);
    }
    let code = (place.peek() - b'0') * 10 + (place.plus(1).peek() - b'0');
    printer::begin_capture();
    for index in 3..place.count_before(u8::MAX.into(), b'\n') {
        write_part(place.plus(index).peek(), context);
    }
    if let (COMPLAINT, Some(text)) = (FAULT.get(), COMPLAINT_TEXT.get()) {
        for index in 0..text.length() {
            write_part(text.code(index), context);
        }
    }
    let message = printer::end_capture().value();
    let name = if is_inside { names::name_of(PROCEDURE.get()) } else { Value::EMPTY_LIST };
    List::of(line).with_first(name).with_first(message).with_first(code.into())
}

/// Writes a character of a message, or what it stands for.
fn write_part(code: u8, context: Word) {
    let culprit = CULPRIT.get();
    match code {
        b'%' => write_name(CALLEE.get(), context),
        b'&' => write_name(culprit, context),
        b'$' if culprit.is_nothing() => {
            printer::text(phrase("nothing", "niente"), printer::capture)
        }
        b'$' => printer::show(culprit, Style::FULL, printer::capture),
        b'@' => printer::contents(culprit, Style::FULL.unescaped(), printer::capture),
        _ => printer::capture(code),
    }
}

/// Writes a name in the letter case that it has in `context`, the line that was running.
fn write_name(callee: Value, context: Word) {
    let mut name = names::name_of(callee);
    if let Some(spelling) = spelling_in(context, name) {
        name = spelling.value();
    } else if primitive::COUNT > 512 && primitive::is_primitive(callee) {
        // In so large a table, a token tells only a row's first name from all its others.
        let mut alias = primitive::alias(callee);
        while alias != 0 {
            alias += 1;
            let other = names::in_row(primitive::row_number(callee), alias);
            if other.is_empty() {
                break;
            }
            name = spelling_in(context, other.value()).map_or(name, Word::value);
        }
    }
    printer::contents(name, Style::FULL, printer::capture);
}

/// How `context` first spells a name, if it has it.
fn spelling_in(context: Word, name: Value) -> Option<Word> {
    let mut rest = context.letters();
    let mut previous = b' ';
    while name.is_text() && previous != 0 {
        if is_special(previous)
            && let Some(spelling) = leading_match(rest, Word::assume(name))
        {
            return Some(spelling);
        }
        previous = rest.read();
    }
    None
}

/// The start of `text`, if that is `name` in some letter case and no longer name.
fn leading_match(mut text: Letters, name: Word) -> Option<Word> {
    let mut spelling = WordBuilder::new();
    for code in name.letters() {
        let theirs = text.read();
        if fold(theirs) != fold(code) {
            return None;
        }
        spelling.push(if code < b' ' { code } else { theirs });
    }
    let next = text.read();
    if next == 0 || is_special(next) { Some(spelling.finish()) } else { None }
}

/// Prints the last fault, which has been located.
pub fn report() {
    print_description(describe());
}

/// Prints the fault that ended [`report`]: a lack of memory, or STOP. It needs no memory.
pub fn report_briefly() {
    console::say(if FAULT.get() == STOPPED {
        phrase("Stopping...\n", "Fermato...\n")
    } else {
        phrase("out of space\n", "Ho finito la memoria\n")
    });
}

/// Prints an error as [`describe`] gave it.
pub fn print_description(description: List) {
    let place = description.without_first(2);
    printer::contents(description.rest().first(), Style::PLAIN, console::put);
    print_place(place.first(), place.rest().first(), console::put);
}

/// Ends a warning or a line of a trace with the procedure and line that are running.
pub fn print_current_place(put: fn(u8)) {
    locate_outside(0);
    print_place(names::name_of(PROCEDURE.get()), located_line(), put);
}

fn print_place(name: Value, line: Value, put: fn(u8)) {
    if name.is_text() {
        printer::text("  in ", put);
        printer::show(name, Style::FULL, put);
        put(b'\n');
        printer::show(line, Style::FULL, put);
    }
    put(b'\n');
}

/// `error`.
pub fn error() -> Value {
    let last = LAST.get();
    LAST.set(Value::EMPTY_LIST);
    last
}
