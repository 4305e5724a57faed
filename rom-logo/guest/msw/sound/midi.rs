//! MIDI's notes on the board's three voices. A fourth note takes the voice of the oldest.

use zelva_prelude::{Buffer, Global};

use crate::berkeley::data::numbers::number;
use crate::berkeley::syntax::reader::parse;
use crate::berkeley::table::checked;
use crate::kernel::fault::reject;
use crate::kernel::{List, Value, Word};
use crate::msw::errors::complain;
use crate::msw::phrase;
use crate::system::colour2::voices;

const NOTE_OFF: u8 = 0x80;
const NOTE_ON: u8 = 0x90;
const CONTROLLER: u8 = 0xB0;
const SYSTEM_EXCLUSIVE: u8 = 0xF0;
/// The controllers that end a channel's sounds, and its notes.
const ALL_SOUND_OFF: u8 = 120;
const ALL_NOTES_OFF: u8 = 123;

/// The C of 32.7 Hz. Lower notes are raised by octaves.
const LOWEST_NOTE: u8 = 24;
/// The periods of the octave from there, in clocks.
static PERIODS: [u16; 12] =
    [62624, 59109, 55791, 52660, 49705, 46915, 44282, 41796, 39451, 37236, 35146, 33174];

/// What a voice plays.
#[derive(Clone, Copy)]
struct Note {
    channel: u8,
    key: u8,
    /// 1 for the newest, and more for the older. It is 0 while the voice is free.
    age: u8,
}

const SILENT: Note = Note { channel: 0, key: 0, age: 0 };

static NOTES: Buffer<Note, { voices::COUNT as usize }> = Buffer::filled(SILENT);
static IS_OPEN: Global<bool> = Global::new(false);

fn require_open(is_open: bool) {
    if IS_OPEN.get() != is_open {
        let message = if is_open {
            phrase("% needs midiopen first", "% vuole prima aprimidi")
        } else {
            phrase("% finds MIDI open already", "% trova MIDI già aperto")
        };
        complain(message, Value::NOTHING);
    }
}

pub fn midiopen(inputs: List) -> Value {
    let (device, _) = checked(inputs);
    if !device.is_nothing() && !number(device).is_zero() {
        reject(device);
    }
    require_open(false);
    IS_OPEN.set(true);
    parse(Word::from_text(phrase("Three Voices", "Tre Voci")).value())
}

pub fn midiclose() {
    require_open(true);
    IS_OPEN.set(false);
    release_all();
}

pub fn release_all() {
    voices::stop_all();
    for voice in 0..voices::COUNT {
        NOTES.set(voice.into(), SILENT);
    }
}

/// Silences a channel's note, or all its notes.
fn release(channel: u8, key: Option<u8>) {
    for voice in 0..voices::COUNT {
        let note = NOTES.get(voice.into());
        if note.age != 0 && note.channel == channel && key.is_none_or(|key| key == note.key) {
            voices::stop(voice);
            NOTES.set(voice.into(), SILENT);
        }
    }
}

fn strike(channel: u8, key: u8) {
    let (mut chosen, mut greatest_wait) = (0, 0);
    // The first voice is also the speaker's, so it is taken last.
    for voice in 0..voices::COUNT {
        let note = NOTES.get(voice.into());
        let wait = if note.age == 0 { u8::MAX } else { note.age };
        if wait >= greatest_wait {
            (chosen, greatest_wait) = (voice, wait);
        }
        if note.age != 0 {
            NOTES.set(voice.into(), Note { age: note.age.min(u8::MAX - 2) + 1, ..note });
        }
    }
    NOTES.set(chosen.into(), Note { channel, key, age: 1 });
    let octaves = key.saturating_sub(LOWEST_NOTE) / 12;
    let doubled = (u32::from(PERIODS[usize::from(key % 12)]) * 2) >> octaves;
    voices::start(chosen, doubled.div_ceil(2) as u16);
}

/// What a short message lacks counts as 0.
fn byte_at(bytes: List, index: u16) -> u8 {
    let rest = bytes.without_first(index);
    if rest.is_empty() { 0 } else { number(rest.first()).nearest() as u8 }
}

pub fn midimessage(message: Value) {
    require_open(true);
    let mut rest = message.list();
    for byte in rest.items() {
        number(byte);
    }
    if byte_at(rest, 0) == SYSTEM_EXCLUSIVE {
        return;
    }
    while !rest.is_empty() {
        let (status, key, velocity) = (byte_at(rest, 0), byte_at(rest, 1) & 0x7F, byte_at(rest, 2));
        let (command, channel) = (status & 0xF0, status & 0x0F);
        match (command, key) {
            (NOTE_OFF | NOTE_ON, _) => release(channel, Some(key)),
            (CONTROLLER, ALL_SOUND_OFF | ALL_NOTES_OFF) => release(channel, None),
            _ => {}
        }
        if command == NOTE_ON && velocity != 0 {
            strike(channel, key);
        }
        rest = rest.without_first(3);
    }
}
