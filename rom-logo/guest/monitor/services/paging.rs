//! The 85-3, whose ROM hides the lower half of the screen from reading.
//!
//! What must read the screen runs from RAM with the ROM switched off. After `JUMP FFF0` the whole
//! monitor is in RAM, and none of this is needed.

use zelva_prelude::{Address, assembly, port_out};

use super::screen;
use crate::ROM;
use crate::family::{flow, text};

/// Sets and clears single bits of the system 8255's port C, and takes its mode.
pub const CONTROL_PORT: u8 = 0xF7;
/// Switches the ROM off.
pub const ALL_RAM: u8 = 0x08;
/// Switches it on.
pub const WITH_ROM: u8 = 0x09;
/// Where the routines that read the screen are copied. BASIC-G calls the first, the pen's.
pub const RAM_CODE: Address = Address(0xBF54);
/// The colour bits in that pen's code, which is laid out as the usual one.
pub const HIDDEN_PEN_COLOUR: Address = Address(0xBF5F);

/// Where the monitor goes.
const COPY: Address = Address(0x8000);
const HALF: u16 = 0x1000;
/// Where its second half goes. The original has none, and programs load from 9000 upwards.
const UPPER_COPY: u16 = 0xB000;
/// The second half of the 85-3's monitor, or of its copy.
pub const UPPER: u16 = if ROM == COPY.0 { UPPER_COPY } else { ROM + HALF };
/// The bytes of the monitor that are copied.
const COPY_LENGTH: u16 = 0x1A80;
/// Steps of four bits, the low ones first. Each leads so many bytes on, to an address's high byte.
const RELOCATION_MAP: Address = Address(UPPER + (COPY_LENGTH - HALF));
/// A step of 0 leads this far, and to no address.
const LONGEST_STEP: u16 = 15;
/// The high byte of the 85-3's ROM.
pub const ROM_PAGE: u8 = 0xE0;
const UPPER_PAGE: u8 = 0xF0;
const ROM_SHIFT: u8 = ROM_PAGE - COPY.0.to_le_bytes()[1];
const UPPER_SHIFT: u8 = UPPER_PAGE - UPPER_COPY.to_le_bytes()[1];
const WORK_SHIFT: u8 = 0xBE - 0x7F;

/// Whether the monitor runs from the 85-3's ROM, and not from its copy.
#[assembly(file = "paging.asm", output(zero))]
pub fn rom_hides_screen() -> bool {
    ROM.to_le_bytes()[1] == ROM_PAGE
}

/// Copies the routines that read the screen to RAM.
#[assembly(file = "paging.asm")]
pub fn install_ram_code() {
    // The twins of those routines run on the host, and need no copy.
}

/// As [`screen::copy_row`], under the ROM.
#[assembly(file = "paging.asm", inputs(de, hl))]
pub fn copy_hidden_row(from: Address, to: Address) {
    port_out(CONTROL_PORT, ALL_RAM);
    screen::copy_row(from, to);
    port_out(CONTROL_PORT, WITH_ROM);
}

/// As [`text::apply_pen`], under the ROM.
#[assembly(file = "paging.asm", inputs(hl, b))]
pub fn apply_hidden_pen(place: Address, mask: u8) {
    port_out(CONTROL_PORT, ALL_RAM);
    text::apply_pen(place, mask);
    port_out(CONTROL_PORT, WITH_ROM);
}

/// Copies the monitor to where the 85-2A has its own, and starts the copy.
pub fn relocate() -> ! {
    for offset in 0..COPY_LENGTH {
        copy_of(offset).poke(Address(ROM).plus(offset).peek());
    }
    let (mut offset, mut index) = (0, 0);
    while offset < COPY_LENGTH {
        let pair = RELOCATION_MAP.plus(index / 2).peek();
        let step = if index % 2 == 0 { pair & 0x0F } else { pair >> 4 };
        index += 1;
        offset += if step == 0 { LONGEST_STEP } else { step.into() };
        if step != 0 {
            let place = copy_of(offset);
            place.poke(moved(place.peek()));
        }
    }
    flow::enter(COPY)
}

fn copy_of(offset: u16) -> Address {
    Address(offset + if offset < HALF { COPY.0 } else { UPPER_COPY - HALF })
}

fn moved(page: u8) -> u8 {
    page - match page {
        UPPER_PAGE.. => UPPER_SHIFT,
        ROM_PAGE.. => ROM_SHIFT,
        _ => WORK_SHIFT,
    }
}
