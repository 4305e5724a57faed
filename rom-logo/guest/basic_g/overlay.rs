//! The parts of the interpreter that stay in the module until they are needed.
//!
//! They take turns in one window of memory. An overlay runs whole statements and never fetches
//! another, so nothing returns into a window that has changed. `VAL` is the exception, and puts back
//! what it found.

use zelva_prelude::{Address, Global, assembly, port_in, port_out};

/// An overlay, by its row in the module's directory, from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Overlay {
    /// The window has not been filled yet.
    Nothing = 0,
    /// Graphics, `READ`, `POKE` and the other statements of a running program.
    Statements,
    /// The prompt, the commands that edit a program, and the messages.
    Prompt,
    /// Programs and arrays on tape.
    Tape,
    /// `OUTPUT` and `ENTER`.
    Devices,
    /// `NEW`, `DEF`, `ROM`, the tokeniser for `VAL`, and what version 3 adds.
    Extras,
}

/// Where the module has its directory. A row is a source, a target and a length, in eight bytes.
pub const DIRECTORY: u16 = 0x7FC0;
/// Where a row is put to be read.
pub const ROW: Address = Address(super::map::WORKSPACE + 0x6B);

/// The module's byte at the chosen address.
pub const DATA_PORT: u8 = 0xF8;
/// The address's low byte.
pub const LOW_PORT: u8 = 0xF9;
/// Its high byte. Bit 7 switches the module off.
pub const HIGH_PORT: u8 = 0xFA;
/// The module's 8255 takes its mode here.
pub const CONTROL_PORT: u8 = 0xFB;
/// Port A reads, and B and C write.
pub const MODE: u8 = 0x90;

/// What the window holds.
pub static SHOWN: Global<Overlay> = Global::new(Overlay::Nothing);

/// Copies `count` bytes, at least one, from the module.
#[assembly(file = "overlay.asm", inputs(hl, de, bc))]
pub fn read_module(source: u16, target: Address, count: u16) {
    port_out(CONTROL_PORT, MODE);
    for offset in 0..count {
        let [low, high] = source.wrapping_add(offset).to_le_bytes();
        port_out(LOW_PORT, low);
        port_out(HIGH_PORT, high);
        target.plus(offset).poke(port_in(DATA_PORT));
    }
    port_out(HIGH_PORT, 0xFF);
}

/// Fetches an overlay, unless the window holds it already.
#[assembly(file = "overlay.asm", inputs(a))]
pub fn show(overlay: Overlay) {
    if SHOWN.get() != overlay {
        SHOWN.set(overlay);
        read_module(DIRECTORY + 8 * (overlay as u16 - 1), ROW, 6);
        read_module(ROW.peek_word(), Address(ROW.plus(2).peek_word()), ROW.plus(4).peek_word());
    }
}
