//! The overlay of `NEW`, `DEF` and `ROM`, of the tokeniser that `VAL` needs, and of what version 3 adds.

use super::flow::{DIRECT, Event, LINE, abandon, bad_parameter, syntax_error};
use super::map::{ADD_ON, ADD_ON_SOURCE, PROGRAM};
use super::prompt::editing;
use super::tokens::{DEF, NEW, REN, ROM, VAL, WINDOW};
use super::{
    IS_FIRST, IS_THIRD, expression, functions, keywords, monitor, overlay, program, renumbering,
    text, windows,
};

/// Where the add-ons start in the module.
const FIRST_SOCKET: u16 = if IS_THIRD { 0x2800 } else { 0x2400 };
const SOCKET_BYTES: u16 = 0x400;
/// Version 2 brings in a page more than a socket, and add-ons may count on that.
const ADD_ON_BYTES: u16 = if IS_FIRST || IS_THIRD { 0x401 } else { 0x501 };

/// Runs the statement whose token has been passed.
#[inline(never)]
pub fn obey(token: u8) {
    match token {
        DEF => functions::define(),
        ROM => start_add_on(),
        VAL if !IS_FIRST => {
            keywords::tokenise();
        }
        NEW if IS_THIRD && text::at_digit() => delete_lines(),
        NEW => forget_program(),
        WINDOW if IS_THIRD => windows::define(),
        REN if IS_THIRD => renumbering::renumber(),
        _ => syntax_error(),
    }
}

/// `ROM n`: copies a socket of the module into memory, and calls it.
fn start_add_on() {
    let socket = expression::byte() % if IS_THIRD { 32 } else { 8 };
    ADD_ON_SOURCE.poke_word(FIRST_SOCKET + u16::from(socket) * SOCKET_BYTES);
    overlay::read_module(ADD_ON_SOURCE.peek_word(), ADD_ON, ADD_ON_BYTES);
    if ADD_ON.peek_word() == 0xFFFF {
        bad_parameter();
    }
    monitor::call(ADD_ON);
}

/// `NEW first,last`, or with one number all lines from that one on.
fn delete_lines() {
    let (first, _) = program::seek(text::line_number());
    let last = if text::accept(b',') { text::line_number() } else { u16::MAX - 1 };
    let (rest, _) = program::seek(last + 1);
    text::skip_statement();
    if first < rest {
        editing::shift(rest, first);
    }
    program::adopt();
    // A running program goes on only if the statement has stayed where it was.
    if LINE.get() != DIRECT && text::PLACE.get() >= first {
        LINE.set(DIRECT);
        abandon(Event::Ended);
    }
}

/// `NEW`
pub fn forget_program() -> ! {
    text::finish();
    PROGRAM.poke_word(0);
    program::adopt();
    LINE.set(DIRECT);
    abandon(Event::Ended)
}
