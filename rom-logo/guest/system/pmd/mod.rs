//! An unmodified PMD 85-2, 2A, 3 or Consul 2717: its screen, beeper, printer and cassette.

pub mod joystick;
mod monitor;
pub mod pixels;
pub mod tape;
mod text;
mod video;

pub use monitor::leave;
pub use text::{
    ROWS, clear_screen, clear_to_row_end, column, put, read_key, row, set_cursor, text_top,
};
pub use video::COLUMNS;
use zelva_prelude::{assembly, native, port_in, port_out};

use super::keyboard;
use super::text_screen::TextScreen;

/// Sets or clears one bit of the system 8255's port C, and so leaves the paging alone.
const SYSTEM_CONTROL_PORT: u8 = 0xF7;
const TONE_OFF: u8 = 0x00;
const TONE_ON: u8 = 0x01;
const SPEAKER_LOW: u8 = 0x04;

const PRINTER_PORT: u8 = 0x4C;
const PRINTER_STATUS_PORT: u8 = 0x4E;
const PRINTER_CONTROL_PORT: u8 = 0x4F;
const PRINTER_READY: u8 = 0x80;
const STROBED_OUTPUT_MODE: u8 = 0xA0;

/// Readies the machine, and clears its screen.
pub fn start() {
    monitor::make_screen_readable();
    clear_screen(0);
}

#[native]
fn system_control(command: u8) {
    port_out(SYSTEM_CONTROL_PORT, command);
}

/// Sounds 1 kHz for an eighth of a second.
pub fn beep() {
    system_control(TONE_ON);
    pause(1);
    system_control(TONE_OFF);
}

/// Pushes the speaker out, or lets it back.
pub fn set_speaker(is_high: bool) {
    system_control(SPEAKER_LOW | u8::from(is_high));
}

/// Waits for some eighths of a second.
#[assembly(file = "pause.asm", inputs(b))]
fn pause(_eighths: u8) {}

/// Readies the printer's port.
#[native]
pub fn open_printer() {
    port_out(PRINTER_CONTROL_PORT, STROBED_OUTPUT_MODE);
}

/// Sends a character to the printer. It says false if STOP ended the wait for it.
#[native]
pub fn print(code: u8) -> bool {
    while port_in(PRINTER_STATUS_PORT) & PRINTER_READY == 0 {
        if keyboard::stop_pressed() {
            return false;
        }
    }
    port_out(PRINTER_PORT, code);
    true
}

/// The screen and the keyboard, for the editors.
pub struct Screen;

impl TextScreen for Screen {
    const COLUMNS: u8 = COLUMNS;
    const ROWS: u8 = ROWS;

    fn text_top() -> u8 {
        text_top()
    }

    fn column() -> u8 {
        column()
    }

    fn row() -> u8 {
        row()
    }

    fn set_cursor(column: u8, row: u8) {
        set_cursor(column, row);
    }

    fn put(code: u8) {
        put(code);
    }

    fn clear_to_row_end() {
        clear_to_row_end();
    }

    fn read_key() -> u8 {
        read_key()
    }

    fn beep() {
        beep();
    }
}
