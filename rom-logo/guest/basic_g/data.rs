//! `READ` and `RESTORE`, and the items that `READ`, `INPUT` and `ENTER` take.

use zelva_prelude::{Address, Global};

use super::expression::IS_STRING;
use super::flow::{Event, LINE, abandon, syntax_error};
use super::map::{DATA, PROGRAM};
use super::number::decimal;
use super::{IS_FIRST, control, expression, program, strings, text, tokens, variables};

/// The line of the last `DATA`, which gets the blame for a bad item.
static DATA_LINE: Global<u16> = Global::new(0);

/// Reads the item after the next character into the variable whose name was read last, and tells
/// whether it ends as an item should.
#[inline(never)]
pub fn take_item(place: Address) -> bool {
    let first = text::advance();
    if !IS_STRING.get() {
        decimal::read();
    } else if first == b'"' {
        strings::quoted();
    } else {
        strings::literal(text::PLACE.get(), b',', b':');
    }
    variables::store(place);
    text::at_end() || text::current() == b','
}

/// Goes on from the end of a statement to the token of the next `DATA`.
fn seek_data() {
    loop {
        if text::current() == 0 {
            let line = text::PLACE.get().plus(1);
            if program::next(line).0 == 0 {
                abandon(Event::DataExhausted);
            }
            DATA_LINE.set(program::number(line));
            text::PLACE.set(line.plus(3));
        }
        if text::advance() == tokens::DATA {
            return;
        }
        text::skip_statement();
    }
}

/// `READ`
pub fn read() {
    loop {
        let place = variables::place();
        let resume = text::PLACE.get();
        if text::read_from(DATA.get()) != b',' {
            seek_data();
        }
        if !take_item(place) {
            LINE.set(DATA_LINE.get());
            syntax_error();
        }
        DATA.set(text::PLACE.get());
        text::PLACE.set(resume);
        if !text::accept(b',') {
            return;
        }
    }
}

/// `RESTORE`
pub fn restore() {
    DATA.set(if text::at_end() {
        PROGRAM.minus(1)
    } else if !IS_FIRST {
        program::before_line(PROGRAM, control::target())
    } else if let (line, true) = program::seek(expression::natural()) {
        line.minus(1)
    } else {
        abandon(Event::DataExhausted)
    });
}

/// Reads variables from the lines that `ask` gives, each after a spare byte and ending in zero.
/// A bad item is an error. Version 1 starts again instead, and lets items be left over.
#[inline(always)]
pub fn read_answers(ask: fn() -> Address) {
    let (list, mut answer) = (text::PLACE.get(), None);
    loop {
        let place = variables::place();
        let resume = text::PLACE.get();
        text::PLACE.set(answer.unwrap_or_else(ask));
        let is_sound = take_item(place);
        let end = text::current();
        answer = Some(text::PLACE.get()).filter(|_| is_sound && end == b',');
        text::PLACE.set(if is_sound { resume } else { list });
        if !is_sound {
            if !IS_FIRST {
                abandon(Event::Input);
            }
        } else if !text::accept(b',') {
            if !IS_FIRST && end != 0 {
                abandon(Event::FieldLost);
            }
            return;
        }
    }
}
