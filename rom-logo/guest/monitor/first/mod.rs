//! Monitor 1, that of the PMD 85-1.

pub mod arrays;
pub mod flow;
pub mod keys;
pub mod tape;
pub mod text;

use zelva_prelude::{Address, assembly, entry, port_in};

use crate::monitor::services::graphics::INVERTING_PEN;
use crate::monitor::services::variables::{self, *};
use crate::monitor::services::{END_OF_LINE, dialog, editor, key_texts, screen, serial, sound};
use crate::{ROM, WORK};

/// Where the messages are. Their texts are in `entries.asm`.
pub mod messages {
    use super::{Address, ROM};

    /// No command starts the line.
    pub const NO_COMMAND: Address = Address(ROM + 0x05F);
    /// An argument is not two digits.
    pub const BAD_DATA: Address = Address(ROM + 0x07E);
    /// An argument is not four digits.
    pub const BAD_ADDRESS: Address = Address(ROM + 0x092);
    /// `JUMP` has started a program.
    pub const RUNNING: Address = Address(ROM + 0x0A8);
    /// The machine has been switched on.
    pub const BANNER: Address = Address(ROM + 0xA95);
    /// A program has returned to the monitor.
    pub const READY: Address = Address(ROM + 0xC6A);
    /// A file is damaged.
    pub const FILE_ERROR: Address = Address(ROM + 0xF22);
    /// A file has been saved.
    pub const SAVED: Address = Address(ROM + 0xF33);
}

/// The cursor on a blank screen. Text is always printed on this line.
pub const HOME: Address = Address(0xFB00);
/// The address of a `RET`.
pub const BARE_RETURN: Address = Address(ROM + 0xDE1);
/// The tune of a beep.
pub const BEEP: Address = Address(ROM + 0x8BE);
/// The tune that comes with BASIC's errors.
pub const FANFARE: Address = Address(ROM + 0x920);

/// Where the room for the texts of keys starts. Programs zero it, and use it as they like.
pub const KEY_TEXTS: u16 = 0x7000;
const MARK: u8 = b'?';

/// What follows the pen's instruction. A loader that draws replaces its end with a jump to a
/// routine that looks at the tape, and that expects the rest of these registers on the stack.
static PEN_TAIL: [u8; 5] = {
    let (mov_m_a, pop_b, pop_d, pop_h, ret) = (0x77, 0xC1, 0xD1, 0xE1, 0xC9);
    [mov_m_a, pop_b, pop_d, pop_h, ret]
};

/// Gives every variable its first value.
pub fn reset_variables() {
    LINE.set(Address(WORK));
    LINE_PLACE.set(Address(0xFFC0));
    LINE_LIMIT.set(LINE_LENGTH);
    COLUMN.set(0);
    FIRST_SHOWN.set(0);
    CURSOR.set(HOME);
    ENTERED.set(Address(WORK + 0x82));
    MESSAGE_LINE.set(Address(WORK + 0x51));
    NO_ECHO.set(0xFF);
    variables::reset_body_hook();
    PROMPT_MARK.set(MARK);
    let mut to = Address(PEN_OPERATION.0);
    for byte in PEN_TAIL.iter() {
        to = to.plus(1);
        to.poke(*byte);
    }
    reset_drawing();
}

/// Goes back to plain text in the monitor's font, and to the pen that inverts.
#[entry(keeps(bc, de))]
pub fn reset_drawing() {
    PEN_OPERATION.set(INVERTING_PEN);
    ATTRIBUTE.set(0);
    FONT.set(Address(text::CAPITALS - u16::from(b' ') * screen::GLYPH));
}

/// Starts from nothing.
#[entry]
pub fn start() -> ! {
    reset_variables();
    key_texts::forget();
    screen::clear();
    serial::open(serial::IDLE_DIVISOR);
    greet();
    flow::prompt()
}

/// Leaves whichever program runs.
#[entry]
pub fn leave_to_monitor() {
    PROMPT_MARK.set(MARK);
    dialog::fail(messages::READY)
}

/// Shows the message until a key is pressed. The next line that is read starts with that key.
#[entry]
pub fn acknowledge() {
    dialog::show(MESSAGE.get());
    keys::wait_key();
    dialog::draw_line();
}

/// Copies a text without its end, and gives its length.
#[entry(inputs(hl, de), output(hl))]
pub fn copy_text(from: Address, to: Address) -> u16 {
    let mut length = 0;
    while from.plus(length).peek() != END_OF_LINE {
        to.plus(length).poke(from.plus(length).peek());
        length += 1;
    }
    TEXT_LENGTH.set(length);
    length
}

/// Zeroes memory up to the dialog line.
#[entry(inputs(hl), keeps(bc, de))]
pub fn zero_from(first: Address) {
    for address in first.0..WORK {
        Address(address).poke(0);
    }
}

/// The character under the dialog line's cursor.
#[entry(output(hl), keeps(bc))]
pub fn caret() -> Address {
    editor::caret()
}

/// The index of the dialog line's last character.
#[entry(output(hl), keeps(bc))]
pub fn last_index() -> u16 {
    editor::text_end().0 - LINE.get().0 - 1
}

/// Removes the dialog line's cursor.
#[entry(keeps(bc))]
pub fn hide_cursor() {
    editor::draw_cursor(0);
}

/// Moves the dialog line's cursor to the start.
#[entry]
pub fn rewind_line() {
    hide_cursor();
    editor::home();
    dialog::draw_line();
    editor::draw_cursor(screen::PIXELS);
}

/// Gives every variable its first value, and shows the banner until a key is pressed.
#[entry]
pub fn greet() {
    reset_variables();
    editor::new_line();
    MESSAGE.set(messages::BANNER);
    sound::beep();
    acknowledge();
}

/// The tune of a beep.
pub fn beep_tune() -> Address {
    BEEP
}

/// Waits for 4,626 cycles a unit, 0 meaning 256. The first unit may be shorter.
#[assembly(file = "delay.asm", inputs(d))]
pub fn delay(units: u8) {
    for _ in 0..=u16::from(units.wrapping_sub(1)) * 100 {
        port_in(sound::SOUND_PORT);
    }
}
