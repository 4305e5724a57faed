//! Monitor 2: that of the 85-2 and 85-2A, and with small changes of the 85-3 and the Consul.

pub mod flow;
pub mod keys;
pub mod tape;
pub mod text;

use zelva_prelude::{Address, assembly, entry, port_in, port_out};

use crate::ROM;
use crate::monitor::services::graphics::INVERTING_PEN;
use crate::monitor::services::screen::{COLUMNS, GLYPH, ROW};
use crate::monitor::services::variables::{self, *};
use crate::monitor::services::{
    END_OF_LINE, IS_CONSUL, IS_THIRD, dialog, editor, key_texts, module, paging, screen,
};
use crate::monitor::services::{serial, sound};

/// Where the messages are. Their texts are in `entries.asm`.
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
pub const ACCENTED_SMALL: u16 = ROM + 0x153F;
/// The 85-3: where those of E0 to FF are.
pub const ACCENTED_CAPITALS: u16 = ROM + 0x1647;

const GPIO_CONTROL_PORT: u8 = 0x4F;
/// Makes both ports outputs with a handshake, as a printer needs, and lets them say when ready.
static PRINTER_COMMANDS: [u8; 3] = [0xAD, 0x0D, 0x05];

const NO_GLYPHS: u16 = 0xFF00;
static FIRST_FONTS: [u16; 8] = [
    NO_GLYPHS,
    text::CAPITALS + GLYPH,
    text::CAPITALS + 33 * GLYPH,
    text::SMALL_LETTERS + GLYPH,
    NO_GLYPHS,
    NO_GLYPHS,
    if IS_THIRD { ACCENTED_SMALL + GLYPH } else { NO_GLYPHS },
    if IS_THIRD { ACCENTED_CAPITALS + GLYPH } else { NO_GLYPHS },
];

/// The pen's code. BASIC makes the two `CPI` an `ANI` and an `ORI`, and each `NOP` a `CMA`.
static FIRST_PEN: [u8; 10] = {
    let (mov_a_m, cpi, nop, mov_m_a, ret) = (0x7E, 0xFE, 0x00, 0x77, 0xC9);
    [mov_a_m, cpi, screen::PIXELS, cpi, 0, nop, INVERTING_PEN, nop, mov_m_a, ret]
};

/// Gives the variables of monitor 2 their first values.
pub fn reset_variables() {
    STACK_TOP.set(Address(STACK));
    FONT.set(Address(text::CAPITALS - u16::from(b' ') * GLYPH));
    let mut to = FONTS;
    for font in FIRST_FONTS.iter() {
        to.poke_word(*font);
        to = to.plus(2);
    }
    let mut to = PEN_CODE;
    for byte in FIRST_PEN.iter() {
        to.poke(*byte);
        to = to.plus(1);
    }
    SCROLLED_ROWS.set(234);
    SCROLL_STEP.set(9);
    LAST_LINE.set(Address(0xFD00));
    SCROLL_PAGE.set(0xFB);
    TEXT_WIDTH.set(COLUMNS);
    LINE_WIDTH.set(COLUMNS);
    LINE_PITCH.set(9 * ROW);
    BEEP_TUNE.set(BEEP);
    SAVING_DIVISOR.set(serial::TAPE_DIVISOR);
    CASE_SWAP.set(0);
    POLARITY.set(0);
}

/// Starts from nothing, and then starts the module if there is one.
#[entry]
pub fn start() -> ! {
    variables::reset();
    key_texts::forget();
    editor::blank_line();
    screen::clear();
    if !IS_CONSUL {
        for command in PRINTER_COMMANDS.iter() {
            port_out(GPIO_CONTROL_PORT, *command);
        }
    }
    if IS_THIRD && paging::rom_hides_screen() {
        paging::install_ram_code();
        WINDOW_MODES.set(0);
    }
    module::start();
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
