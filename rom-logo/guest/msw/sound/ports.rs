//! `com1`, which is the machine's 8251, and the joysticks.

use zelva_prelude::Global;

use crate::berkeley::control::events::obey_stop;
use crate::berkeley::data::arrays::Array;
use crate::berkeley::data::comparison::spells;
use crate::berkeley::data::numbers::{count, integer};
use crate::berkeley::syntax::letters::fold;
use crate::berkeley::table::checked;
use crate::kernel::fault::reject;
use crate::kernel::{Letters, List, Value};
use crate::msw::errors::complain;
use crate::msw::phrase;
use crate::msw::windows::texts::spelled;
use crate::system::joysticks;
use crate::system::serial::{self, Format, Parity};

const USUAL_FORMAT: Format = Format { baud: 9600, parity: Parity::None, bits: 8, stop_bits: 1 };
/// What `ingameport` gives for a stick in the middle. Its ends are 0 and twice this.
const MIDDLE: i16 = 100;

static IS_OPEN: Global<bool> = Global::new(false);

fn require_open() {
    if !IS_OPEN.get() {
        complain(phrase("% needs portopen first", "% vuole prima apriporta"), Value::NOTHING);
    }
}

pub fn portopen(name: Value) {
    if !spells(spelled(name).value(), "com1") {
        complain(phrase("% has only com1, not @", "% ha solo com1, non @"), name);
    }
    serial::open(USUAL_FORMAT);
    IS_OPEN.set(true);
}

pub fn portclose() {
    require_open();
    await_sent();
    IS_OPEN.set(false);
}

fn await_sent() {
    while !serial::has_sent_all() {
        obey_stop();
    }
}

/// The chip holds one byte each way, and one that is on its way out cannot be called back.
pub fn portflush(queue: Value) {
    require_open();
    match count(queue) {
        0 => {}
        1 => _ = serial::receive(),
        _ => reject(queue),
    }
}

/// Takes a mode such as `com1:9600,n,8,1`.
pub fn portmode(mode: Value) {
    require_open();
    let Some(format) = format_of(spelled(mode).letters()) else { reject(mode) };
    await_sent();
    serial::open(format);
}

fn format_of(mut letters: Letters) -> Option<Format> {
    letters.find(|code| *code == b':')?;
    let baud = field(&mut letters)?;
    let parity = match fold(letters.find(|code| *code != b' ')?) {
        b'n' => Parity::None,
        b'o' => Parity::Odd,
        b'e' => Parity::Even,
        _ => return None,
    };
    letters.find(|code| *code == b',')?;
    let (bits, stop_bits) = (field(&mut letters)?, field(&mut letters)?);
    let is_possible =
        baud >= serial::LOWEST_BAUD && (5..=8).contains(&bits) && (1..=2).contains(&stop_bits);
    is_possible.then_some(Format { baud, parity, bits: bits as u8, stop_bits: stop_bits as u8 })
}

/// The number before the next comma or the end.
fn field(letters: &mut Letters) -> Option<u16> {
    let mut number: u16 = 0;
    loop {
        match letters.read() {
            0 | b',' => return Some(number),
            b' ' => {}
            code @ b'0'..=b'9' => {
                number = number.checked_mul(10)?.checked_add((code - b'0').into())?
            }
            _ => return None,
        }
    }
}

fn send(byte: Value) {
    let byte = integer(byte) as u8;
    await_sent();
    serial::send(byte);
}

pub fn portwritechar(byte: Value) -> Value {
    require_open();
    send(byte);
    Value::ONE
}

pub fn portwritearray(wanted: Value, bytes: Value) -> Value {
    require_open();
    let bytes = Array::input(bytes);
    let length = count(wanted).min(bytes.size());
    for position in 0..length {
        send(bytes.get(position));
    }
    Value::from_count(length)
}

pub fn portreadchar() -> Value {
    require_open();
    serial::receive().map_or(Value::small(-1), Value::from)
}

pub fn portreadarray(wanted: Value, bytes: Value) -> Value {
    require_open();
    let bytes = Array::input(bytes);
    let most = count(wanted).min(bytes.size());
    let mut length = 0;
    while length < most
        && let Some(byte) = serial::receive()
    {
        bytes.set(length, byte.into());
        length += 1;
    }
    Value::from_count(length)
}

/// The first input is a PC's bit for an axis: 1 and 2 are the first stick's, and 4 and 8 the second's.
/// A second input would be the PC's port.
pub fn ingameport(inputs: List) -> Value {
    let (input, _) = checked(inputs);
    let axis = count(input);
    if !matches!(axis, 1 | 2 | 4 | 8) {
        reject(input);
    }
    let (across, down) = joysticks::tilt(axis >= 4);
    Value::small(MIDDLE + MIDDLE * i16::from(if matches!(axis, 1 | 4) { across } else { down }))
}
