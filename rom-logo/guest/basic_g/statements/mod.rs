//! The overlay of the statements that running programs use, but for the commonest, which are resident.

pub mod drawing;
pub mod lettering;
pub mod machine;

use zelva_prelude::{Address, Global};

use super::flow::{Event, abandon, unknown_word};
use super::monitor::{self, END_OF_LINE, ENTERED, LINE_FEED, MESSAGE};
use super::number::functions::IN_DEGREES;
use super::tokens::*;
use super::{
    HAS_LATER_WORDS, IS_FIRST, IS_SMALL, arrays, control, data, output, program, text, variables,
};

/// The most characters of a message.
const MESSAGE_LENGTH: u8 = 80;

/// How many characters the message has so far.
static MESSAGE_END: Global<u8> = Global::new(0);

/// Runs the statement whose token has been passed.
#[inline(never)]
pub fn obey(token: u8) {
    match token {
        FOR => control::begin_loop(),
        PRINT => output::print(),
        END => stop(Event::Ended),
        STOP => stop(Event::Stopped),
        DATA => text::skip_statement(),
        DIM => arrays::dimension(),
        READ => data::read(),
        RESTORE => data::restore(),
        LET => variables::assign(),
        ON => control::choose(),
        CLEAR => program::clear(),
        RAD if IS_FIRST => machine::leave_to_monitor(),
        RAD | DEG if HAS_LATER_WORDS => IN_DEGREES.set(token == DEG),
        SCALE => drawing::scale(),
        PLOT => drawing::plot(),
        MOVE => drawing::move_pen(),
        BEEP => machine::beep(),
        AXES if !IS_SMALL => drawing::axes(),
        GCLEAR => drawing::clear(),
        PAUSE => machine::pause(),
        DISP if !IS_SMALL => display(),
        SHOW if !IS_SMALL => {
            display();
            if !output::has_terminal() {
                monitor::call(monitor::WAIT_KEY);
            }
        }
        BMOVE if !IS_SMALL => lettering::move_to_byte(),
        BPLOT if !IS_SMALL => lettering::plot_bytes(),
        LABEL if !IS_SMALL => lettering::label(),
        FILL if !IS_SMALL => lettering::fill(),
        CONTROL if !IS_SMALL => machine::control(),
        OUT => machine::out(),
        CODE if !IS_SMALL => machine::run_code(),
        POKE => machine::poke(false),
        APOKE if HAS_LATER_WORDS => machine::poke(true),
        PEN if HAS_LATER_WORDS => drawing::choose_pen(),
        _ => unknown_word(token),
    }
}

fn stop(event: Event) -> ! {
    text::finish();
    abandon(event)
}

/// Adds a character to the message. The monitor shows it up to the first end of a line.
fn add_to_message(code: u8) {
    output::echo(code);
    let length = MESSAGE_END.get();
    if length < MESSAGE_LENGTH && code != LINE_FEED {
        let end = ENTERED.get().plus(length.into());
        end.poke_word(u16::from_le_bytes([code, END_OF_LINE]));
        MESSAGE_END.set(length + 1);
    }
}

/// `DISP`. Version 1 writes over the dialog line, and leaves the rest of what was there.
#[inline(never)]
fn display() {
    /// Monitor 1: copies the message to HL. Monitor 2: shows it.
    const SHOW_MESSAGE: Address = monitor::entry(0x930, 0xE48);
    MESSAGE_END.set(0);
    output::print_to(add_to_message);
    MESSAGE.set(ENTERED.get());
    if IS_FIRST {
        monitor::call_with(SHOW_MESSAGE, monitor::DIALOG_LINE.get().0, 0);
        monitor::call(monitor::DRAW_LINE);
    } else {
        monitor::call(SHOW_MESSAGE);
    }
}
