//! A stand-in for the BK's memory, for PEEK and POKE. Addresses are octal, as they were there.
//!
//! The screen, the devices' registers and the monitor's best known variables work. The rest of the
//! RAM only holds what is put there, and the ROM reads as zeroes.

use zelva_prelude::Global;

use super::picture::{self, Colour};
use super::{EXTENDED_MEMORY, USER_MEMORY, cells, graphics, keyboard, screen, status, timer};
use crate::system::colour::banks::{Bank, Far};
use crate::system::colour2::packed_picture::ROW_BYTES;
use crate::system::pmd::{self, joystick};
use crate::system::surface::Pixel;

/// The low byte is set in 32 columns.
const WIDE: u16 = 0o40;
const EXTENDED: u16 = 0o42;
/// The low byte is set while text is underlined, and the high one while it is inverse.
const STYLE: u16 = 0o44;
const CURSOR_HIDDEN: u16 = 0o56;
const KEY_BUFFER: u16 = 0o104;
const CURSOR_NUMBER: u16 = 0o156;
const CURSOR_ADDRESS: u16 = 0o160;
const CHARACTER_BYTES: u16 = 0o162;
const GRAPHIC_X: u16 = 0o176;
const GRAPHIC_Y: u16 = 0o200;
const SCREEN_ADDRESS: u16 = 0o202;
const TEXT_OFFSET: u16 = 0o204;
const SCREEN_BYTES: u16 = 0o206;
const TEXT_BYTES: u16 = 0o210;
const PAPER: u16 = 0o212;
const INK: u16 = 0o214;
const STATUS_PAPER: u16 = 0o216;
const STATUS_INK: u16 = 0o220;

const SCREEN: u16 = 0o40000;
/// Where the screen starts while memory is extended.
const SMALL_SCREEN: u16 = 0o70000;
const ROM: u16 = 0o100000;

const KEY_STATE: u16 = 0o177660;
const KEY_CODE: u16 = 0o177662;
const SCROLL: u16 = 0o177664;
const TIMER_LIMIT: u16 = 0o177706;
const TIMER_COUNT: u16 = 0o177710;
const TIMER_MODE: u16 = 0o177712;
const JOYSTICK: u16 = 0o177714;
/// The register that has the speaker, and tells whether a key is held.
pub const SYSTEM: u16 = 0o177716;

const KEY_MASKED: u16 = 0o100;
const KEY_READY: u16 = 0o200;
const UNSCROLLED: u8 = 0o330;
const FULL_SCREEN: u16 = 0o1000;
const SYSTEM_AT_REST: u16 = 0o100200;
/// It reads 1 while no key is down, and what is written to it goes to the speaker.
const NO_KEY_OR_SPEAKER: u16 = 0o100;

/// The BK's usual bits for the PMD 85's switches: down, up, right, left and fire.
static JOYSTICK_BITS: [u16; 5] = [0o4, 0o1, 0o2, 0o10, 0o40];

/// By how many rows of dots a program has rolled the picture.
static ROLLED: Global<u8> = Global::new(0);

pub(super) fn start() {
    USER_MEMORY.at(0).fill(Bank::SIZE, 0);
    EXTENDED_MEMORY.at(0).fill(Bank::SIZE, 0);
}

pub(super) fn forget_scrolling() {
    ROLLED.set(0);
}

fn screen_start() -> u16 {
    if picture::is_extended() { SMALL_SCREEN } else { SCREEN }
}

/// Where an address of the RAM is kept.
fn place(address: u16) -> Far {
    if address < SCREEN {
        USER_MEMORY.at(address)
    } else if address < screen_start() {
        EXTENDED_MEMORY.at(address - SCREEN)
    } else {
        picture::byte((address - screen_start()).wrapping_sub(u16::from(ROLLED.get()) * ROW_BYTES))
    }
}

fn flag(is_set: bool, bits: u16) -> u16 {
    if is_set { bits } else { 0 }
}

fn pattern(colour: Colour) -> u16 {
    u16::from_le_bytes([colour.0, colour.0])
}

/// The word that holds an address.
pub fn peek(address: u16) -> u16 {
    let cursor = cells::Cell { column: screen::column(), row: screen::row() };
    let character_bytes = if picture::is_narrow() { 1 } else { 2 };
    match address & !1 {
        WIDE => flag(!picture::is_narrow(), 0xFF),
        EXTENDED => flag(picture::is_extended(), 0xFF),
        STYLE => flag(screen::IS_UNDERLINED.get(), 0xFF) | flag(screen::IS_INVERSE.get(), 0xFF00),
        CURSOR_HIDDEN => flag(!screen::CURSOR_SHOWS.get(), 0xFF),
        KEY_BUFFER => {
            keyboard::catch_up();
            keyboard::LAST_CODE.get().into()
        }
        CURSOR_NUMBER => {
            u16::from(cursor.row) * ROW_BYTES + u16::from(cursor.column) * character_bytes
        }
        CURSOR_ADDRESS => screen_start() + cursor.offset(),
        CHARACTER_BYTES => character_bytes,
        GRAPHIC_X => graphics::cursor().x as u16,
        GRAPHIC_Y => graphics::cursor().y as u16,
        SCREEN_ADDRESS => screen_start(),
        TEXT_OFFSET => picture::STATUS_HEIGHT * ROW_BYTES,
        SCREEN_BYTES => ROM - screen_start(),
        TEXT_BYTES => u16::from(picture::rows() * cells::HEIGHT) * ROW_BYTES,
        PAPER => pattern(screen::PAPER.get()),
        INK => pattern(screen::INK.get()),
        STATUS_PAPER => pattern(status::PAPER.get()),
        STATUS_INK => pattern(status::INK.get()),
        address @ 0..ROM => place(address).peek_word(),
        register => read_register(register),
    }
}

fn read_register(register: u16) -> u16 {
    if matches!(register, KEY_STATE | KEY_CODE | SYSTEM) {
        keyboard::catch_up();
    }
    match register {
        KEY_STATE => {
            flag(keyboard::IS_MASKED.get(), KEY_MASKED) | flag(keyboard::IS_READY.get(), KEY_READY)
        }
        KEY_CODE => {
            keyboard::IS_READY.set(false);
            u16::from(keyboard::LAST_CODE.get() & 0x7F)
        }
        SCROLL => {
            flag(!picture::is_extended(), FULL_SCREEN)
                | u16::from(UNSCROLLED.wrapping_add(ROLLED.get()))
        }
        TIMER_LIMIT => timer::LIMIT.get(),
        TIMER_COUNT => timer::count(),
        TIMER_MODE => u16::from_le_bytes([timer::mode(), 0xFF]),
        JOYSTICK => {
            let switches = joystick::switches();
            (0..5u8).fold(0, |bits, switch| {
                bits | flag(switches >> switch & 1 != 0, JOYSTICK_BITS[usize::from(switch)])
            })
        }
        SYSTEM => SYSTEM_AT_REST | flag(!keyboard::is_held(), NO_KEY_OR_SPEAKER),
        _ => 0,
    }
}

/// Replaces the word that holds an address.
pub fn poke(address: u16, word: u16) {
    let [low, high] = word.to_le_bytes();
    match address & !1 {
        STYLE => {
            screen::IS_UNDERLINED.set(low != 0);
            screen::IS_INVERSE.set(high != 0);
        }
        CURSOR_HIDDEN => screen::show_cursor(low == 0),
        KEY_BUFFER => {
            keyboard::catch_up();
            keyboard::forget_keys();
        }
        CURSOR_ADDRESS => screen::AIM.set(Some(word % Bank::SIZE)),
        GRAPHIC_X => graphics::move_to(Pixel { x: word as i16, ..graphics::cursor() }),
        GRAPHIC_Y => graphics::move_to(Pixel { y: word as i16, ..graphics::cursor() }),
        PAPER => screen::PAPER.set(Colour(low)),
        INK => screen::INK.set(Colour(low)),
        STATUS_PAPER => status::PAPER.set(Colour(low)),
        STATUS_INK => status::INK.set(Colour(low)),
        address @ 0..ROM => place(address).poke_word(word),
        KEY_STATE => keyboard::IS_MASKED.set(word & KEY_MASKED != 0),
        SCROLL => {
            let rolled = low.wrapping_sub(UNSCROLLED);
            picture::roll(rolled.wrapping_sub(ROLLED.get()));
            ROLLED.set(rolled);
        }
        TIMER_LIMIT => timer::LIMIT.set(word),
        TIMER_MODE => timer::set_mode(low),
        SYSTEM => pmd::set_speaker(word & NO_KEY_OR_SPEAKER != 0),
        _ => {}
    }
}

/// The byte at an address.
pub fn peek_byte(address: u16) -> u8 {
    peek(address).to_le_bytes()[usize::from(address % 2)]
}

/// Replaces the byte at an address.
pub fn poke_byte(address: u16, byte: u8) {
    let mut bytes = peek(address).to_le_bytes();
    bytes[usize::from(address % 2)] = byte;
    poke(address, u16::from_le_bytes(bytes));
}
