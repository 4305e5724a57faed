//! The BK's keyboard, made of a PC's: its codes, its two alphabets and its ten function keys.

use zelva_prelude::{Address, Global, Text, native};

use super::screen::{self, code::*};
use super::{TABLES, cells, picture, status};
use crate::system::colour::banks::Far;
use crate::system::colour::keys::{self, Key};
use crate::system::colour2::{events, milliseconds};

const FUNCTION_KEYS: u8 = 10;
const LONGEST_TEXT: u8 = 16;
static DEFAULT_TEXTS: [&str; FUNCTION_KEYS as usize] = [
    "COLOR ",
    "AUTO ",
    "GOTO ",
    "LIST ",
    "RUN\n",
    "COLOR 1,0\n",
    "CLOAD \"",
    "CONT\n",
    ".\n",
    "\x0CRUN\n",
];

const CASE_BIT: u8 = 0x20;
const FIRST_GRAPHIC: u8 = 0xA0;
const FIRST_RUSSIAN: u8 = 0xC0;

/// A tap counts as held for this long, so that a program which looks now and then does not miss it.
const TAP_MILLISECONDS: u32 = 80;

static IS_RUSSIAN: Global<bool> = Global::new(false);
static TYPES_CAPITALS: Global<bool> = Global::new(false);
static NEXT_IS_GRAPHIC: Global<bool> = Global::new(false);

/// The BK's buffer of one key.
static BUFFER: Global<Option<u8>> = Global::new(None);
/// What is left of a function key's text.
static TEXT_LEFT: Global<(Far, u8)> = Global::new((TABLES.at(0), 0));

pub(super) static LAST_CODE: Global<u8> = Global::new(0);
/// A key has come since its register was last read.
pub(super) static IS_READY: Global<bool> = Global::new(false);
/// The program reads the registers itself, so nothing goes into the buffer.
pub(super) static IS_MASKED: Global<bool> = Global::new(false);
static HELD_UNTIL: Global<u32> = Global::new(0);

pub(super) fn start() {
    for number in 1..=FUNCTION_KEYS {
        let text = DEFAULT_TEXTS[usize::from(number - 1)];
        text_of(number).poke(text.length());
        for index in 0..text.length() {
            text_of(number).plus(u16::from(index) + 1).poke(text.code(index));
        }
    }
    show_initials();
    show_alphabet();
}

/// A function key's text, after a byte with its length.
fn text_of(number: u8) -> Far {
    TABLES.at(cells::FONT_BYTES + u16::from(number * (LONGEST_TEXT + 1)))
}

/// Gives function key 1 to 10 the first 16 characters of a text.
pub fn define(number: u8, text: Address, length: u8) {
    let length = length.min(LONGEST_TEXT);
    text_of(number).poke(length);
    for index in 0..u16::from(length) {
        text_of(number).plus(index + 1).poke(text.plus(index).peek());
    }
    show_initials();
}

fn show_initials() {
    for number in 1..=FUNCTION_KEYS {
        let text = text_of(number);
        let mut codes = (1..=u16::from(text.peek())).map(|index| text.plus(index).peek());
        status::put(number - 1, codes.find(|&code| !screen::is_control(code)).unwrap_or(b' '));
    }
}

/// Makes every letter a capital, as the BK's keyboard does when it is switched on and as programs
/// expect of it. F11 changes this.
pub fn type_capitals() {
    TYPES_CAPITALS.set(true);
    show_alphabet();
}

fn show_alphabet() {
    status::show_alphabet(match (IS_RUSSIAN.get(), TYPES_CAPITALS.get()) {
        (true, true) => "РУС",
        (true, false) => "Рус",
        (false, true) => "ЛАТ",
        (false, false) => "Лат",
    });
}

/// Whether STOP has been pressed. What was typed ahead of it is dropped.
#[native]
pub fn stop_pressed() -> bool {
    answer_power_switch();
    let is_pressed = keys::break_pressed();
    if is_pressed {
        forget_keys();
    }
    is_pressed
}

/// The BK saves nothing unasked, so it may always be turned off.
#[native]
pub(super) fn answer_power_switch() {
    if keys::power_off_is_asked() {
        keys::allow_power_off();
    }
}

pub(super) fn forget_keys() {
    BUFFER.set(None);
    TEXT_LEFT.set((TABLES.at(0), 0));
}

/// The next key's code, if one has been pressed. STOP is left for [`stop_pressed`].
pub fn poll() -> Option<u8> {
    if let Some(code) = typed_ahead() {
        return Some(code);
    }
    let key = keys::poll_leaving_break()?;
    // The BK's keys do not repeat, so repeats must not pile up while a game is busy.
    while events::keys_down() != 0 && keys::take_repeat(key) {}
    press(key)
}

/// The code in the buffer, or the next of a function key's text.
pub(super) fn typed_ahead() -> Option<u8> {
    if let Some(code) = BUFFER.get() {
        BUFFER.set(None);
        return Some(code);
    }
    let (place, count) = TEXT_LEFT.get();
    if count == 0 {
        return None;
    }
    TEXT_LEFT.set((place.plus(1), count - 1));
    Some(place.peek())
}

/// Brings the registers up to date with all that has been pressed. As on the BK, the buffer keeps the
/// first key and loses the rest.
pub(super) fn catch_up() {
    while let Some(key) = keys::poll_leaving_break() {
        let code = press(key);
        HELD_UNTIL.set(milliseconds::now() + TAP_MILLISECONDS);
        if BUFFER.get().is_none() && !IS_MASKED.get() {
            BUFFER.set(code);
        }
    }
}

/// Whether any key is down.
pub(super) fn is_held() -> bool {
    events::keys_down() != 0 || !milliseconds::has_come(HELD_UNTIL.get())
}

/// Holds the output after Ctrl+P, until the next key.
pub(super) fn pause_if_asked() {
    if keys::take_urgent(|key| key == Key::Control(b'P')).is_some() {
        while keys::poll_leaving_break().is_none() && !keys::break_is_waiting() {
            keys::rest();
        }
    }
}

/// Does what a key does to the keyboard, and gives its code if it has one.
pub(super) fn press(key: Key) -> Option<u8> {
    let is_graphic = NEXT_IS_GRAPHIC.get();
    NEXT_IS_GRAPHIC.set(key == Key::Control(b'G'));
    let code = match key {
        Key::Character(code) if is_graphic => FIRST_GRAPHIC + code % 32,
        Key::Character(code) => letter(code),
        Key::Function(11) => {
            TYPES_CAPITALS.set(!TYPES_CAPITALS.get());
            return choose_alphabet(IS_RUSSIAN.get());
        }
        Key::Function(12) => return choose_alphabet(!IS_RUSSIAN.get()),
        Key::Function(number) => {
            TEXT_LEFT.set((text_of(number).plus(1), text_of(number).peek()));
            return typed_ahead();
        }
        Key::Control(b'D') => {
            picture::change_television();
            return None;
        }
        Key::Control(b'F') => COLUMNS,
        Key::Control(b'G') | Key::Break => return None,
        Key::Control(letter) => letter % 32,
        Key::Enter => NEW_LINE,
        Key::Escape => CANCEL,
        Key::Backspace => RUB_OUT,
        Key::Delete => DELETE,
        Key::Insert => INSERT,
        Key::Tab => TAB,
        Key::Left | Key::LineStart => LEFT,
        Key::Right | Key::LineEnd => RIGHT,
        Key::Up => UP,
        Key::Down => DOWN,
        Key::Home => DELETE_ROW,
        Key::End => ERASE_TO_END,
        Key::PageUp => CLEAR,
        Key::PageDown => STEP,
    };
    LAST_CODE.set(code);
    IS_READY.set(true);
    if code == RUSSIAN || code == LATIN { choose_alphabet(code == RUSSIAN) } else { Some(code) }
}

fn choose_alphabet(is_russian: bool) -> Option<u8> {
    IS_RUSSIAN.set(is_russian);
    show_alphabet();
    None
}

/// In the Russian alphabet a Latin key types the letter that shares it on the BK, which KOI8 puts at
/// the same place in its upper half.
fn letter(mut code: u8) -> u8 {
    if IS_RUSSIAN.get() && matches!(code, b'@'..=b'~') {
        let is_small_without_shift = matches!(code | CASE_BIT, b'{'..=b'}') || code == b'_';
        code |= 0x80;
        if !is_small_without_shift {
            code ^= CASE_BIT;
        }
    }
    match code {
        _ if !TYPES_CAPITALS.get() => code,
        FIRST_RUSSIAN.. => code | CASE_BIT,
        _ => code.to_ascii_uppercase(),
    }
}
