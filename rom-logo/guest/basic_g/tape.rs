//! The overlay of programs and arrays on tape. The monitor finds, reads and writes the files.
//!
//! An array of numbers is saved as it lies in memory, from the count of its subscripts on. One of
//! strings is saved as each string's length and characters, with the array's size for an address.

use zelva_prelude::{Address, Global, assembly, at, entry, port_out};

use super::flow::{DIRECT, Event, LINE, STOP_MASK, abandon, need_room};
use super::map::{ARRAYS_END, PROGRAM, VARIABLES};
use super::monitor::{self, entry};
use super::strings::{self, VALUE_BYTES};
use super::tokens::{CHECK, CODE, DLOAD, DSAVE, END, LOAD};
use super::variables::{self, Name};
use super::{IS_FIRST, IS_THIRD, arrays, expression, program, text};

const PROGRAM_KIND: u8 = b'>';
const ARRAY_KIND: u8 = b'D';
const CODE_KIND: u8 = b'?';
/// Makes the monitor read a file of any kind and store nothing.
const CHECKING: u8 = 0;
/// A program whose name starts with this runs when it has loaded, and STOP does not stop it.
const PROTECTED: u8 = b'*';
const LAST_NUMBER: u8 = 99;
const NAME_LENGTH: u16 = 8;

#[at(0xC1B0)]
static WANTED_NUMBER: Global<u8> = Global::new(0);
#[at(0xC1B1)]
static WANTED_KIND: Global<u8> = Global::new(0);
#[at(0xC1B2)]
static FILE_NUMBER: Global<u8> = Global::new(0);
#[at(0xC1B3)]
static FILE_KIND: Global<u8> = Global::new(0);
#[at(0xC1B4)]
static FILE_START: Global<Address> = Global::new(Address(0));
/// The file's length less one.
#[at(0xC1B6)]
static FILE_LAST: Global<u16> = Global::new(0);
const FILE_NAME: Address = Address(0xC1B8);
/// Where the monitor jumps between a file's header and its body.
pub const HOOK: Address = Address(0xC0F2);

const RESET_HOOK: Address = entry(0xF7E, 0xA7A);
/// Finds the wanted file and reads it.
pub const READ_FILE: Address = entry(0xE19, 0xDE2);
/// Writes the file that the header describes.
const WRITE_FILE: Address = entry(0xF60, 0xF60);
/// Monitor 1: waits until the port takes a byte. Monitor 2: writes A. Only ours has the Maťo's.
const WRITE_BYTE: Address = entry(0xDB1, if super::IS_MATO { 0x1FF0 } else { 0xD7E });

/// The array that is saved or loaded.
static ARRAY: Global<Address> = Global::new(Address(0));
/// Where the lines of a program are read to.
static LINES: Global<Address> = Global::new(Address(0));
static SUM: Global<u8> = Global::new(0);

/// Calls the monitor, and gives its zero and carry flags. The twin has no monitor, and so fails.
#[assembly(file = "tape.asm", output(zero, carry))]
pub fn read_file() -> (bool, bool) {
    (false, true)
}

/// Makes [`place_body`] the hook. The twin has no monitor to tell.
#[assembly(file = "tape.asm")]
pub fn hook_loading() {}

/// Makes [`write_strings`] the hook, in place of the monitor's own writing. The twin is as empty.
#[assembly(file = "tape.asm")]
pub fn hook_saving() {}

/// Runs the statement whose token has been passed.
#[inline(never)]
pub fn obey(token: u8) {
    monitor::call(RESET_HOOK);
    let is_code = !IS_FIRST && token == LOAD && text::accept(CODE);
    let is_appended = IS_THIRD && token == LOAD && text::accept(END);
    let number = expression::byte();
    if number > LAST_NUMBER {
        abandon(Event::FileNumber);
    }
    WANTED_NUMBER.set(number);
    FILE_NUMBER.set(number);
    match token {
        LOAD if is_code => require(read(CODE_KIND)),
        LOAD if is_appended => append_program(),
        LOAD => load_program(),
        CHECK => require(read(CHECKING)),
        DLOAD => load_array(),
        DSAVE => save_array(),
        _ => write(PROGRAM_KIND, PROGRAM, VARIABLES.get().0 - PROGRAM.0),
    }
}

/// Reads the wanted file of this kind, and tells whether it is sound.
#[inline(never)]
fn read(kind: u8) -> bool {
    WANTED_KIND.set(kind);
    let (is_right, has_failed) = read_file();
    monitor::call(RESET_HOOK);
    is_right && !has_failed
}

#[inline(never)]
fn require(is_sound: bool) {
    if !is_sound {
        abandon(Event::File);
    }
}

/// Writes a file. Its name is the rest of the line, less the first character.
#[inline(never)]
fn write(kind: u8, start: Address, last: u16) {
    FILE_KIND.set(kind);
    FILE_START.set(start);
    FILE_LAST.set(last);
    let mut next = text::PLACE.get();
    for index in 0..NAME_LENGTH {
        if next.peek() != 0 {
            next = next.plus(1);
        }
        FILE_NAME.plus(index).poke(next.peek().max(b' '));
    }
    text::skip_line();
    monitor::call(WRITE_FILE);
    monitor::call(RESET_HOOK);
}

/// Reads a program's lines to `place`, and takes over what is then in memory.
#[inline(never)]
fn read_lines(place: Address) -> bool {
    LINES.set(place);
    hook_loading();
    let is_sound = read(PROGRAM_KIND);
    program::adopt();
    is_sound
}

/// `LOAD END`: adds lines, whose numbers must be above the program's.
fn append_program() {
    let end = VARIABLES.get().minus(2);
    let is_sound = read_lines(end);
    let is_in_order = program::next(end).0 == 0 || program::seek(program::number(end)).0 == end;
    if !is_sound || !is_in_order {
        end.poke_word(0);
        program::adopt();
        abandon(if is_sound { Event::FileSize } else { Event::File });
    }
    LINE.set(DIRECT);
    abandon(Event::Ended);
}

fn load_program() {
    let is_sound = read_lines(PROGRAM);
    require(is_sound);
    if !IS_FIRST && FILE_NAME.peek() == PROTECTED {
        STOP_MASK.set(u8::MAX);
        text::PLACE.set(PROGRAM.minus(1));
    } else if LINE.get() != DIRECT {
        // The line that was running is gone.
        LINE.set(DIRECT);
        abandon(Event::Ended);
    }
}

/// Reads `;name(subscripts)`, and tells whether the array is one of strings.
#[inline(never)]
fn choose_array() -> bool {
    text::expect(b';');
    let name = variables::name();
    text::expect(b'(');
    ARRAY.set(arrays::find(name));
    if ARRAY.get() == ARRAYS_END.get() {
        abandon(Event::ArrayAllocation);
    }
    arrays::element(name, false);
    ARRAY.set(arrays::find(name));
    holds_strings()
}

fn holds_strings() -> bool {
    ARRAY.get().peek_word() & Name::STRING != 0
}

#[inline(never)]
fn array_size() -> u16 {
    ARRAY.get().plus(2).peek_word()
}

#[inline(never)]
fn each_string(mut visit: impl FnMut(Address)) {
    let mut place = arrays::elements(ARRAY.get());
    while place != arrays::after(ARRAY.get()) {
        visit(place);
        place = place.plus(VALUE_BYTES);
    }
}

fn save_array() {
    if !choose_array() {
        return write(ARRAY_KIND, ARRAY.get().plus(4), array_size() - 1);
    }
    FILE_LAST.set(u16::MAX);
    each_string(|place| FILE_LAST.set(FILE_LAST.get().wrapping_add(1 + u16::from(place.peek()))));
    hook_saving();
    write(ARRAY_KIND, Address(array_size()), FILE_LAST.get());
}

#[inline(never)]
fn write_byte(byte: u8) {
    SUM.set(SUM.get().wrapping_add(byte));
    monitor::call_with(WRITE_BYTE, 0, byte);
    if IS_FIRST {
        port_out(monitor::SERIAL_DATA, byte);
    }
}

/// Writes the body of an array of strings.
#[entry]
pub fn write_strings() {
    SUM.set(0);
    each_string(|place| {
        let string = strings::at(place);
        write_byte(string.length);
        for index in 0..string.length {
            write_byte(string.text.plus(index.into()).peek());
        }
    });
    write_byte(SUM.get());
}

/// Gives the place and the length less one of the body that is about to be read, and a C that has it stored.
#[entry(output(hl, de, c))]
pub fn place_body() -> (Address, u16, u8) {
    monitor::call(RESET_HOOK);
    let length = FILE_LAST.get().wrapping_add(1);
    if WANTED_KIND.get() == PROGRAM_KIND {
        // A file that says it belongs elsewhere is some program's trick, and is left to it.
        if FILE_START.get() == PROGRAM {
            FILE_START.set(LINES.get());
            need_room(Address(LINES.get().0.saturating_add(FILE_LAST.get())));
        }
    } else if array_size() != if holds_strings() { FILE_START.get().0 } else { length } {
        abandon(Event::FileSize);
    } else {
        FILE_START.set(if holds_strings() {
            strings::allocate(length)
        } else {
            ARRAY.get().plus(4)
        });
    }
    (FILE_START.get(), FILE_LAST.get(), WANTED_KIND.get())
}

/// Strings are read into their room in one piece, and stay there between their lengths.
fn load_array() {
    let holds_strings = choose_array();
    if holds_strings {
        each_string(|place| place.poke(0));
        // There is no time for this once the tape runs.
        strings::collect();
    }
    let subscripts = ARRAY.get().plus(4).peek();
    hook_loading();
    let is_sound = read(ARRAY_KIND);
    if ARRAY.get().plus(4).peek() != subscripts {
        // The elements are not where they were, and nothing may go on to use them.
        program::clear();
        abandon(Event::FileSize);
    }
    require(is_sound);
    if holds_strings {
        each_string(take_string);
    }
}

/// Gives an element the next string of the body that has been read.
fn take_string(place: Address) {
    let (next, rest) = (FILE_START.get(), FILE_LAST.get());
    let length = next.peek();
    require(rest != u16::MAX && u16::from(length) <= rest);
    place.poke(length);
    place.plus(2).poke_word(next.0 + 1);
    FILE_START.set(next.plus(1 + u16::from(length)));
    FILE_LAST.set(rest.wrapping_sub(1 + u16::from(length)));
}
