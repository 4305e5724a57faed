//! Monitor 2: that of the 85-2 and 85-2A, and with small changes of the 85-3 and the Consul.

pub mod flow;
pub mod keys;
pub mod tape;
pub mod text;

use zelva_prelude::{Address, assembly, entry, port_in, port_out};

use crate::ROM;
use crate::monitor::services::keys::shift_is_down;
use crate::monitor::services::paging::UPPER;
use crate::monitor::services::screen::{GLYPH, ROW};
use crate::monitor::services::variables::*;
use crate::monitor::services::{
    END_OF_LINE, HAS_BASIC, IS_ALFA, IS_CONSUL, IS_THIRD, dialog, disk, editor, key_texts, module,
    paging, screen,
};
use crate::monitor::services::{serial, sound};

/// Where the messages are. Their texts are in `entries.asm` and `first_values.asm`.
pub mod messages {
    use super::{Address, ROM};

    /// An argument is not two digits.
    pub const BAD_DATA: Address = Address(ROM + 0x2B0);
    /// An argument is not four digits.
    pub const BAD_ADDRESS: Address = Address(ROM + 0x3EE);
    /// A file has been saved.
    pub const SAVED: Address = Address(ROM + 0x404);
    /// A file is damaged.
    pub const FILE_ERROR: Address = Address(ROM + 0x413);
    /// The monitor has started.
    pub const READY: Address = Address(ROM + 0x424);
    /// `JUMP` has started a program.
    pub const RUNNING: Address = Address(ROM + 0x433);
    /// No command starts the line.
    pub const NO_COMMAND: Address = Address(ROM + 0xD87);
}

/// The cursor on a blank screen.
pub const HOME: Address = Address(0xC4C0);
/// The address of a `RET`.
pub const BARE_RETURN: Address = Address(ROM + 0xA88);
/// The tune of a beep, until a program gives another.
pub const BEEP: Address = Address(ROM + 0x0F4);
/// The 85-3: where the glyphs of codes C0 to DF are.
pub const ACCENTED_SMALL: u16 = UPPER + 0x53F;
/// The 85-3: where those of E0 to FF are.
pub const ACCENTED_CAPITALS: u16 = UPPER + 0x647;

const GPIO_CONTROL_PORT: u8 = 0x4F;
/// Makes both ports outputs with a handshake, as a printer needs, and lets them say when ready.
static PRINTER_COMMANDS: [u8; 3] = [0xAD, 0x0D, 0x05];

/// In place of the address of 32 glyphs: there are none.
pub const NO_GLYPHS: u16 = 0xFF00;
/// What [`FONTS`] first has for the codes from C0.
pub const SEVENTH_FONT: u16 = if IS_THIRD { ACCENTED_SMALL + GLYPH } else { NO_GLYPHS };
/// The same for those from E0.
pub const EIGHTH_FONT: u16 = if IS_THIRD { ACCENTED_CAPITALS + GLYPH } else { NO_GLYPHS };

/// The first values of the variables, a screen row's after another. Programs copy them too.
pub const FIRST_VALUES: Address = Address(ROM + 0x250);
const VARIABLES_IN_ROW: u8 = 16;
const ROWS_OF_VARIABLES: u8 = 8;

/// Gives every variable its first value.
#[assembly(file = "first_values.asm")]
pub fn reset_variables() {
    for row in 0..u16::from(ROWS_OF_VARIABLES) {
        let values = FIRST_VALUES.plus(row * u16::from(VARIABLES_IN_ROW));
        dialog::copy(values, Address(LINE.0).plus(row * ROW), VARIABLES_IN_ROW);
    }
}

/// Starts from nothing, and then starts a disk or the module if there is one.
#[entry]
pub fn start() -> ! {
    reset_variables();
    key_texts::forget();
    editor::blank_line();
    screen::clear();
    if IS_THIRD && paging::rom_hides_screen() {
        paging::install_ram_code();
        WINDOW_MODES.set(0);
        disk::boot_disk();
    }
    if !IS_CONSUL {
        for command in PRINTER_COMMANDS.iter() {
            port_out(GPIO_CONTROL_PORT, *command);
        }
    }
    if !HAS_BASIC || IS_ALFA && shift_is_down() {
        module::start();
    }
    dialog::fail(messages::READY)
}

/// Shows the message until a key is pressed, which starts the next line.
pub fn acknowledge() {
    dialog::show(MESSAGE.get());
    serial::open(serial::IDLE_DIVISOR);
    if keys::wait_key() != END_OF_LINE {
        editor::edit();
    }
}

/// The tune of a beep.
pub fn beep_tune() -> Address {
    BEEP_TUNE.get()
}

/// Waits for 25,088 cycles a unit. The first unit may be shorter.
#[assembly(file = "delay.asm", inputs(d))]
pub fn delay(units: u8) {
    for _ in 0..u16::from(units) * 256 {
        port_in(sound::SOUND_PORT);
    }
}
