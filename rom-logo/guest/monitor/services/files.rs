//! Files on tape: finding a header, and saving.

use zelva_prelude::{Address, assembly, entry};

use super::variables::{self, *};
use super::{END_OF_LINE, IS_FIRST, dialog, editor, hex, keys, serial};
use crate::family::{self, messages, tape};
use crate::hardware;

/// The type of a file of machine code.
pub const MACHINE_CODE: u8 = b'?';

/// A header starts with a run of each of these bytes.
static LEAD: [u8; 3] = [0xFF, 0x00, 0x55];
/// The bytes of a header after its lead, less one.
pub const HEADER_LAST: u16 = 13;
const NAME_LENGTH: u16 = 8;

/// Reads a file's number, which is two digits. Gives whether there is none, the number, and the
/// place of the next argument. That is one character further, even if the line has ended there.
#[entry(inputs(hl), output(carry, a, hl), keeps(de))]
pub fn parse_number(text: Address) -> (bool, u8, Address) {
    let (bad, digits) = hex::byte_at(text);
    ARGUMENTS.set(text.plus(3));
    variables::reset_body_hook();
    (bad, hex::from_decimal(digits), ARGUMENTS.get())
}

/// Copies a name, and fills it up with spaces. Gives the places after what it read and wrote.
#[entry(inputs(hl, de), output(hl, de), keeps(c))]
pub fn copy_name(mut from: Address, mut to: Address) -> (Address, Address) {
    for _ in 0..NAME_LENGTH {
        if from.peek() == END_OF_LINE {
            to.poke(b' ');
        } else {
            to.poke(from.peek());
            from = from.plus(1);
        }
        to = to.plus(1);
    }
    (from, to)
}

/// How many bytes of the next block differ from a header's lead. It stops counting at two.
fn faults_in_lead() -> u8 {
    let mut faults = 0;
    for expected in LEAD.iter() {
        for _ in 0..serial::RUN {
            let (failed, byte) = tape::read_byte();
            if failed || byte != *expected {
                faults += 1;
                if faults > 1 {
                    return faults;
                }
            }
        }
    }
    faults
}

/// Reads the next header. Returns true if it is damaged, or if STOP ends the search.
#[entry(output(carry))]
pub fn read_header() -> bool {
    while !keys::stop_is_down() {
        if tape::is_between_blocks() {
            let faults = faults_in_lead();
            if faults <= 1 {
                return !tape::read_whole_block(HEADER, HEADER_LAST) || faults != 0;
            }
        }
    }
    true
}

/// Shows the header on the dialog line, as in `00/? NAME`.
fn show_header() {
    editor::blank_line();
    let line = LINE.get();
    hex::store_byte(hex::to_decimal(FILE_NUMBER.get()), line);
    line.plus(2).poke_word(u16::from_le_bytes([b'/', FILE_KIND.get()]));
    dialog::copy(FILE_NAME, line.plus(5), NAME_LENGTH as u8);
    dialog::draw_line();
}

/// On monitor 2, number 0 stands for any.
fn is_wanted() -> bool {
    let (number, kind) = (WANTED_NUMBER.get(), WANTED_KIND.get());
    (number == FILE_NUMBER.get() || (!IS_FIRST && number == 0))
        && (kind == FILE_KIND.get() || kind == 0)
}

/// Shows each header up to that of the wanted file. Returns true if it fails, as [`read_header`].
#[entry(output(carry))]
pub fn find_file() -> bool {
    MESSAGE.set(messages::FILE_ERROR);
    while !hardware::read_header() {
        show_header();
        if is_wanted() {
            return false;
        } else if !IS_FIRST {
            editor::print_line();
        }
    }
    true
}

/// Saves the bytes up to `end` as the file that the header describes, but for its name.
#[entry(inputs(hl, de))]
pub fn save_range(start: Address, end: Address) {
    if end < start {
        dialog::fail(if IS_FIRST { messages::BAD_ADDRESS } else { messages::BAD_DATA });
    }
    FILE_LAST.set(end.0 - start.0);
    save_named();
}

/// Saves the file that the header describes, under the name that follows the arguments' separator.
#[entry]
pub fn save_named() {
    let mut next = ARGUMENTS.get();
    for index in 0..NAME_LENGTH {
        if next.peek() >= b' ' {
            next = next.plus(1);
        }
        FILE_NAME.plus(index).poke(next.peek().max(b' '));
    }
    save();
    MESSAGE.set(messages::SAVED);
}

/// Saves the file that the header describes. Monitor 2 first sends a leader.
#[entry]
pub fn save() {
    if !IS_FIRST {
        serial::open(SAVING_DIVISOR.get());
        family::delay(tape::LEADER_DELAY);
    }
    hardware::write_file();
}

/// Writes the header and the body.
#[entry]
pub fn write_file() {
    serial::write_run(LEAD[0]);
    write_after_first_run();
}

/// The same for a program that has sent the first run of the lead itself.
#[entry]
pub fn write_after_first_run() {
    serial::write_run(LEAD[1]);
    serial::write_run(LEAD[2]);
    serial::write_block(HEADER, HEADER_LAST);
    write_body(FILE_START.get(), FILE_LAST.get());
}

/// Writes a gap and a body. Between them runs the hook, of which the twin knows nothing.
#[assembly(file = "files.asm", inputs(hl, de))]
pub fn write_body(start: Address, last: u16) {
    family::delay(tape::GAP_DELAY);
    if IS_FIRST {
        hardware::write_block(start, last);
    } else {
        hardware::write_block(FILE_START.get(), FILE_LAST.get());
    }
}
