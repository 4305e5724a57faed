//! The colour board, as `docs/colour-board.md` describes it.

pub mod banks;
pub mod bitmap;
pub mod clock;
pub mod drive;
#[cfg(test)]
pub mod fake;
pub mod keys;
pub mod paddles;
pub mod ports;
pub mod screen;
pub mod small_window;
pub mod sprites;
pub mod tone;

use zelva_prelude::{assembly, port_in, port_out, resident};

use banks::Bank;

const CONTROL_PORT: u8 = 0x8F;
const TIMER_CONTROL_PORT: u8 = 0xAF;
const PICTURE_ON: u8 = 0x02;

/// Black, white, light cyan and light magenta.
pub const INK_COLOURS: [u8; 4] = [0, 15, 11, 13];

/// Replaces the PMD 85's picture with the board's, empty. `font` is a `#[banked]` static in
/// `font_bank`, with the glyphs from the space on.
pub fn start(font_bank: u8, font: &[u8]) {
    Bank::OVERLAYS.at(0).fill(0x1100, 0);
    screen::glyph(b' ').load(font_bank, font);
    screen::clear_rows(0, screen::ROWS);
    bitmap::clear_rows(0, bitmap::HEIGHT);
    screen::show_bitmap_rows(0, bitmap::HEIGHT);
    for ink in 0..4 {
        screen::set_colour(ink, INK_COLOURS[usize::from(ink)]);
    }
    switch_on();
}

/// Starts the clock, takes the keys, and shows the board's picture.
pub fn switch_on() {
    clock::start();
    keys::listen();
    port_out(CONTROL_PORT, port_in(CONTROL_PORT) | PICTURE_ON);
}

/// Switches the board off, and starts the PMD 85's monitor afresh.
#[resident]
#[assembly(file = "leave.asm")]
pub fn leave_for_monitor() -> ! {
    unreachable!("the native build has no monitor")
}
