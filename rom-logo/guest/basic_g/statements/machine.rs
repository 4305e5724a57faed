//! Memory, ports, machine code and time.

use zelva_prelude::{Address, assembly, port_in, port_out};

use crate::basic_g::expression::{self, byte, next_byte};
use crate::basic_g::flow::{Event, abandon, heed_stop};
use crate::basic_g::number::decimal::hexadecimal_digit;
use crate::basic_g::{
    HAS_THIRD_WORDS, IS_FIRST, IS_MATO, functions, monitor, strings, text, variables,
};

/// What chooses the space bar's column.
const PAUSE_COLUMN: u8 = if IS_MATO { 0xBF } else { 0 };
/// The rows of that column that end a pause: the space bar, and in version 1 any.
const PAUSE_KEYS: u8 = if IS_MATO {
    0x04
} else if IS_FIRST {
    0x1F
} else {
    0x10
};
/// The rounds of [`dawdle`] in a unit of `PAUSE`, which is a little over a tenth of a second.
const PAUSE_ROUNDS: u16 = 8_500;

/// Spends 28 cycles a round, and at least one round.
#[assembly(file = "machine.asm", inputs(hl))]
pub fn dawdle(_rounds: u16) {}

/// `BEEP`. In version 3 tones may follow, with semicolons between them.
pub fn beep() {
    if !HAS_THIRD_WORDS || text::at_end() {
        monitor::call(monitor::BEEP);
        return;
    }
    loop {
        tone();
        if !text::accept(b';') {
            return;
        }
    }
}

/// Sounds `hertz,length`. The length is in units of 0.03 seconds.
fn tone() {
    /// The rounds of [`dawdle`] in half a second, less what the rest of a half wave takes.
    const HALF_SECOND: u16 = 36_400;
    const UNIT_ROUNDS: u16 = 2_194;
    const SOUND_PORT: u8 = 0xF6;
    const SPEAKER: u8 = 0x04;
    let hertz = expression::natural();
    let half_wave = HALF_SECOND / hertz.max(1);
    let mut rounds = 0_u16;
    for _ in 0..next_byte() {
        rounds += UNIT_ROUNDS;
        while rounds > half_wave {
            rounds -= half_wave;
            port_out(SOUND_PORT, port_in(SOUND_PORT) ^ if hertz == 0 { 0 } else { SPEAKER });
            dawdle(half_wave);
        }
    }
    port_out(SOUND_PORT, port_in(SOUND_PORT) & !SPEAKER);
}

/// `PAUSE`. No number, or 0, stands for 256.
pub fn pause() {
    let mut units = if text::at_end() { 0 } else { byte() };
    loop {
        port_out(monitor::KEY_COLUMN_PORT, PAUSE_COLUMN);
        if !port_in(monitor::KEY_ROWS_PORT) & PAUSE_KEYS != 0 {
            return;
        }
        heed_stop();
        dawdle(PAUSE_ROUNDS);
        units = units.wrapping_sub(1);
        if units == 0 {
            return;
        }
    }
}

/// `POKE`, or `APOKE` of words. After version 1 they take a list.
#[inline(never)]
pub fn poke(in_words: bool) {
    let mut place = expression::address();
    text::comma();
    loop {
        if in_words {
            place.poke_word(expression::whole() as u16);
            place = place.plus(1);
        } else {
            place.poke(byte());
        }
        place = place.plus(1);
        if IS_FIRST || !text::accept(b',') {
            return;
        }
    }
}

/// `OUT`
pub fn out() {
    let port = byte();
    monitor::write_port(port, next_byte());
}

/// `CONTROL`
pub fn control() {
    let port = functions::interface_port();
    text::expect(b';');
    loop {
        monitor::write_port(port, byte());
        if !text::accept(b',') {
            return;
        }
    }
}

#[inline(never)]
fn code_digit(place: Address) -> u8 {
    match hexadecimal_digit(place.peek()) {
        digit @ ..16 => digit,
        _ => abandon(Event::TypeMismatch),
    }
}

/// Reads a variable or an element, which must be a string, and gives its characters.
#[inline(never)]
pub fn string_variable() -> strings::Characters {
    let place = variables::place();
    expression::require(true);
    strings::at(place)
}

/// `CODE`: turns each string of hexadecimal digits into bytes in the dialog line, and calls them.
pub fn run_code() {
    loop {
        let strings::Characters { mut text, length } = string_variable();
        if length == 0 || length % 2 != 0 {
            abandon(Event::TypeMismatch);
        }
        let mut place = monitor::DIALOG_LINE.get();
        for _ in 0..length / 2 {
            place.poke(code_digit(text) << 4 | code_digit(text.plus(1)));
            (place, text) = (place.plus(1), text.plus(2));
        }
        monitor::call(monitor::DIALOG_LINE.get());
        if !text::accept(b',') {
            return;
        }
    }
}

/// `MONIT`, which only version 1 has.
pub fn leave_to_monitor() {
    monitor::call(monitor::entry(0xC40, 0xC40));
}
