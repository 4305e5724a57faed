//! The commands. One that fails ends in [`dialog::fail`].

use zelva_prelude::{Address, Text, entry};

use super::variables::*;
use super::{END_OF_LINE, HAS_BASIC, IS_FIRST, dialog, editor, files, hex, keys, module, sound};
use crate::family::text::print;
use crate::family::{self, flow, messages};

static COMMANDS: [(&str, fn()); 8] = [
    ("MGLD", load),
    ("MGEND", check),
    ("MGSV", save),
    ("JUMP", jump),
    ("DUMP", dump),
    ("MEM", offer_bytes),
    ("SUB", substitute),
    ("JOB", job),
];

/// Makes monitor 1 start a program as long after the key as the original does.
const JUMP_DELAY: u8 = 22;
const BYTES_OFFERED: u8 = 16;
const BYTES_IN_DUMP_LINE: u16 = 8;

/// Whether the entered line starts with `name`. If so, the arguments are what follows.
fn is_entered(name: &'static str) -> bool {
    let mut next = ENTERED.get();
    for index in 0..name.length() {
        if next.peek() != name.code(index) {
            return false;
        }
        next = next.plus(1);
    }
    ARGUMENTS.set(next);
    true
}

/// Carries out the entered line.
#[entry]
pub fn run() {
    if IS_FIRST {
        ARGUMENTS.set(ENTERED.get());
    } else {
        MESSAGE.set(messages::NO_COMMAND);
    }
    for (name, command) in COMMANDS.iter() {
        if is_entered(name) {
            return command();
        }
    }
    if (IS_FIRST || HAS_BASIC) && is_entered(if HAS_BASIC { "BASIC" } else { "BASIC G" }) {
        if IS_FIRST { module::start_basic() } else { module::start() }
    }
    dialog::fail(messages::NO_COMMAND)
}

/// Passes the spaces and dashes before an argument, and returns its address.
fn next_argument() -> Address {
    let mut next = ARGUMENTS.get();
    while matches!(next.peek(), b' ' | b'-') {
        next = next.plus(1);
    }
    next
}

fn address() -> Address {
    if IS_FIRST {
        MESSAGE.set(messages::BAD_ADDRESS);
    }
    let (bad, word, rest) = hex::parse_word(next_argument());
    if bad {
        dialog::fail(messages::BAD_ADDRESS);
    }
    ARGUMENTS.set(rest);
    Address(word)
}

fn byte() -> u8 {
    let text = next_argument();
    ARGUMENTS.set(text.plus(2));
    let (bad, byte) = hex::byte_at(text);
    if bad {
        dialog::fail(messages::BAD_DATA);
    }
    byte
}

/// Two decimal digits. Loaders look for the end of the line just before where this leaves off.
fn file_number() -> u8 {
    let text = next_argument();
    let (bad, number, _) = files::parse_number(text);
    if bad || hex::to_decimal(number) != hex::byte_at(text).1 {
        dialog::fail(messages::BAD_DATA);
    }
    number
}

/// `MGLD nn`
fn load() {
    read_file(files::MACHINE_CODE);
}

/// `MGEND nn`
fn check() {
    read_file(0);
}

fn read_file(kind: u8) -> ! {
    WANTED_KIND.set(kind);
    WANTED_NUMBER.set(file_number());
    flow::load()
}

/// Ends `MGLD` and `MGEND` when the file was good.
#[entry]
pub fn loaded() {
    editor::new_line();
    sound::beep();
}

/// Ends them when it was not. It may have been loaded over the variables.
#[entry]
pub fn not_loaded() -> ! {
    if FILE_START.get().plus(FILE_LAST.get()) >= Address(LINE.0) {
        family::reset_variables();
    }
    dialog::fail(messages::FILE_ERROR)
}

/// `MGSV nn from to name`
fn save() {
    FILE_NUMBER.set(file_number());
    if ARGUMENTS.get().minus(1).peek() == END_OF_LINE {
        dialog::fail(messages::BAD_ADDRESS);
    }
    FILE_KIND.set(files::MACHINE_CODE);
    FILE_START.set(address());
    let end = address();
    files::save_range(FILE_START.get(), end);
    dialog::fail(messages::SAVED)
}

/// `JUMP address`
fn jump() {
    let target = address();
    dialog::show(messages::RUNNING);
    if IS_FIRST {
        MESSAGE.set(messages::RUNNING);
        family::delay(JUMP_DELAY);
    }
    flow::enter(target)
}

/// `JOB source count target`
fn job() {
    let (source, count, target) = (address(), address(), address());
    module::copy_module(source.0, count.0, target);
    flow::enter(target)
}

/// `DUMP address`: until STOP. SHIFT holds it.
fn dump() {
    let mut line = address();
    while !keys::stop_is_down() {
        if !keys::shift_is_down() {
            dump_line(line);
            line = line.plus(BYTES_IN_DUMP_LINE);
        }
    }
}

fn dump_line(line: Address) {
    let [low, high] = line.0.to_le_bytes();
    hex::print_byte(high);
    hex::print_byte(low);
    print(b' ');
    for offset in 0..BYTES_IN_DUMP_LINE {
        print(b' ');
        hex::print_byte(line.plus(offset).peek());
    }
    print(b' ');
    print(b' ');
    for offset in 0..BYTES_IN_DUMP_LINE {
        let byte = line.plus(offset).peek();
        print(if (b' '..family::text::GLYPHS_END).contains(&byte) { byte } else { b'.' });
    }
    print(END_OF_LINE);
}

fn type_byte(byte: u8) {
    hex::store_byte(byte, editor::caret());
    COLUMN.set(COLUMN.get() + 2);
}

/// Makes the dialog line `SUB address `.
fn offer_substitution(target: Address) {
    editor::blank_line();
    for index in 0.."SUB ".length() {
        editor::type_character("SUB ".code(index));
    }
    let [low, high] = target.0.to_le_bytes();
    type_byte(high);
    type_byte(low);
    editor::right();
    if IS_FIRST {
        // It starts each line with the last key, which must not move the cursor.
        LAST_KEY.set(0);
    }
}

/// `MEM address`: offers a `SUB` with the bytes that are there.
fn offer_bytes() {
    let mut from = address();
    offer_substitution(from);
    let mut text = editor::caret();
    for _ in 0..BYTES_OFFERED {
        text = hex::store_byte(from.peek(), text).plus(2);
        from = from.plus(1);
    }
}

/// `SUB address bytes 'text`
fn substitute() {
    let mut to = address();
    let arguments = ARGUMENTS.get();
    MESSAGE.set(messages::BAD_DATA);
    loop {
        let mut next = next_argument();
        match next.peek() {
            END_OF_LINE => break,
            b'\'' => {
                while next.plus(1).peek() != END_OF_LINE {
                    next = next.plus(1);
                    to.poke(next.peek());
                    to = to.plus(1);
                }
                break;
            }
            _ => to.poke(byte()),
        }
        to = to.plus(1);
    }
    ARGUMENTS.set(arguments);
    offer_substitution(to);
}
