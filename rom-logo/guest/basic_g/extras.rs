//! The overlay of `ROM`, of the tokeniser that `VAL` needs, and of what version 3 adds.

use super::flow::syntax_error;
use super::map::ADD_ON;
use super::tokens::{ROM, VAL};
use super::{IS_FIRST, IS_THIRD, expression, keywords, monitor, overlay};

/// Where the add-ons start in the module.
const FIRST_SOCKET: u16 = if IS_THIRD { 0x2800 } else { 0x2400 };
const SOCKET_BYTES: u16 = 0x400;
/// Version 2 brings in a page more than a socket, and add-ons may count on that.
const ADD_ON_BYTES: u16 = if IS_FIRST || IS_THIRD { 0x401 } else { 0x501 };

/// Runs the statement whose token has been passed.
#[inline(never)]
pub fn obey(token: u8) {
    match token {
        ROM => start_add_on(),
        VAL if !IS_FIRST => {
            keywords::tokenise();
        }
        _ => syntax_error(),
    }
}

/// `ROM n`: copies a socket of the module into memory, and calls it.
fn start_add_on() {
    let socket = expression::byte() % if IS_THIRD { 32 } else { 8 };
    overlay::read_module(FIRST_SOCKET + u16::from(socket) * SOCKET_BYTES, ADD_ON, ADD_ON_BYTES);
    if ADD_ON.peek_word() == 0xFFFF {
        super::flow::bad_parameter();
    }
    monitor::call(ADD_ON);
}
