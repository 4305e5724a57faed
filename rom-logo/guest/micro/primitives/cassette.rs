//! Procedures on cassette. A file is their text, as the editor shows it.

use super::procedures;
use crate::board::tape::{self, NAME, NAME_BYTES};
use crate::dialect::messages::{BAD_FILE, LOADING};
use crate::dialect::reader::text::folded;
use crate::dialect::room;
use crate::dialect::{console, workspace};
use crate::kernel::fault::fail;
use crate::kernel::{Value, evaluator};

const FILE_TYPE: u8 = b'L';
/// The version of the format, kept where other files have their address.
const VERSION: u16 = 1;

/// `save`. The file's name is the input that is no list or procedure, and else the second.
pub fn save(first: Value, second: Value) {
    if first.is_list() || !second.is_list() && workspace::find(first.word()).is_some() {
        write(first, second);
    } else {
        write(second, first);
    }
}

/// `saveall`
pub fn saveall(file: Value) {
    write(procedures::all(), file);
}

fn write(names: Value, file: Value) {
    file.word().store(NAME, NAME_BYTES);
    procedures::choose(names);
    procedures::copy_chosen();
    workspace::end_line();
    tape::NUMBER_AND_TYPE.poke_word(u16::from_le_bytes([0, FILE_TYPE]));
    tape::LOAD_ADDRESS.poke_word(VERSION);
    tape::LAST_BYTE.poke_word(workspace::draft_end().0 - workspace::draft().0 - 1);
    tape::write(workspace::draft());
    workspace::clear_draft();
}

/// `load`. The empty word stands for any name.
pub fn load(file: Value) {
    let takes_any = file.word().is_empty();
    file.word().store(console::scratch(), NAME_BYTES);
    workspace::clear_draft();
    workspace::forget_tokens();
    // There is no time for this between a header and its body.
    let room = room::free_bytes();
    loop {
        if !tape::find_header() {
            console::stop();
        }
        if tape::NUMBER_AND_TYPE.plus(1).peek() == FILE_TYPE && (takes_any || has_wanted_name()) {
            break;
        }
    }
    console::say(LOADING);
    console::write_between(NAME, NAME.plus(NAME_BYTES));
    console::new_line();
    let last = tape::LAST_BYTE.peek_word();
    if last >= room {
        fail(crate::kernel::fault::Fault::OUT_OF_MEMORY, Value::NOTHING);
    }
    workspace::set_draft_end(workspace::draft().plus(last + 1));
    if tape::LOAD_ADDRESS.peek_word() != VERSION
        || !tape::read_body(workspace::draft())
        || has_zero()
    {
        workspace::clear_draft();
        fail(BAD_FILE, Value::NOTHING);
    }
    evaluator::run(procedures::define_draft());
}

/// Whether the draft holds the code that the reader takes for its end.
fn has_zero() -> bool {
    let mut place = workspace::draft();
    while place.peek() != 0 {
        place = place.plus(1);
    }
    place != workspace::draft_end()
}

fn has_wanted_name() -> bool {
    for index in 0..NAME_BYTES {
        if folded(NAME.plus(index)) != folded(console::scratch().plus(index)) {
            return false;
        }
    }
    true
}
