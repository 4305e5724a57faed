//! Sounds and MIDI notes, and the other words for the machine's devices.

mod midi;
mod ports;

use crate::berkeley::data::numbers::number;
use crate::kernel::Value;
use crate::kernel::fault::reject;
use crate::kernel::primitive::Run::{
    Command0, Command1, Command2, Many0, Many1, Reporter0, Reporter1, Reporter2,
};
use crate::kernel::primitive::{Primitive, primitive};
use crate::msw::events::waiting::{moment_after, stay_awake};
use crate::system::colour2::{milliseconds, voices};

/// This part's words.
pub const ROWS: &[Primitive] = &[
    primitive("sound", Command1(sound)),
    primitive("tone", Command2(tone)),
    primitive("soundon", Command1(soundon)),
    primitive("soundoff", Command0(soundoff)),
    primitive("midiopen", Many0(midi::midiopen)).taking(0, 1),
    primitive("midiclose", Command0(midi::midiclose)),
    primitive("midimessage", Command1(midi::midimessage)),
    primitive("portopen", Command1(ports::portopen)),
    primitive("portclose", Command0(ports::portclose)),
    primitive("portflush", Command1(ports::portflush)),
    primitive("portmode", Command1(ports::portmode)),
    primitive("portreadchar", Reporter0(ports::portreadchar)),
    primitive("portwritechar", Reporter1(ports::portwritechar)),
    primitive("portreadarray", Reporter2(ports::portreadarray)),
    primitive("portwritearray", Reporter2(ports::portwritearray)),
    primitive("ingameport", Many1(ports::ingameport)).taking(1, 2),
];

/// The voice that stands for the PC's speaker.
const SPEAKER: u8 = 0;
/// A pitch above this, or below the voices' lowest, is a rest.
const HIGHEST_HERTZ: i16 = 20_000;

/// Ends every sound.
pub fn silence() {
    midi::release_all();
}

fn soundon(hertz: Value) {
    let hertz = number(hertz).nearest();
    if (voices::LOWEST_HERTZ as i16..=HIGHEST_HERTZ).contains(&hertz) {
        voices::start(SPEAKER, voices::period_of(hertz as u16));
    } else {
        soundoff();
    }
}

fn soundoff() {
    voices::stop(SPEAKER);
}

/// No event runs meanwhile.
fn tone(hertz: Value, duration: Value) {
    let end = moment_after(number(duration), duration);
    soundon(hertz);
    while !milliseconds::has_come(end) {
        stay_awake();
        milliseconds::rest_towards(end);
    }
    soundoff();
}

fn sound(pairs: Value) {
    let mut rest = pairs.list();
    if !rest.length().is_multiple_of(2) {
        reject(pairs);
    }
    while !rest.is_empty() {
        tone(rest.first(), rest.rest().first());
        rest = rest.without_first(2);
    }
}
