//! The overlay of output to the interfaces and input from them. `LIST` is here since it can go to
//! one, and with it the other commands that go through the lines.
//!
//! A device is named by its channel's digit and the number that follows: `1` is the serial line, and
//! `403` is mode 3 of the parallel interface.

use zelva_prelude::{Address, Global, port_in};

use super::flow::{self, Event, abandon, heed_stop, syntax_error};
use super::map::{COLUMN, SCRATCH, WIDTH};
use super::monitor::SERIAL_DATA;
use super::monitor::{self, END_OF_LINE, LINE_FEED};
use super::prompt::{editing, messages};
use super::tokens::{AUTO, ENTER, LIST, LLIST, NULL, PRINT, WAIT};
use super::{IS_FIRST, IS_SMALL, IS_THIRD, data, expression, output, program, text};

const SERIAL: u8 = b'1';
const PARALLEL: u8 = b'4';

const SERIAL_STATUS: u8 = SERIAL_DATA + 1;
const PORT_A: u8 = 0x4C;
const PORT_B: u8 = 0x4D;
const PORT_C: u8 = 0x4E;
/// The most characters of a line that `ENTER` keeps.
const ENTERED_LENGTH: u16 = 250;
/// The most zeroes that `NULL` takes.
const MOST_NULLS: u8 = 72;

/// How bytes pass: through a port, once a status port shows one of the `ready` bits if there are any.
#[derive(Clone, Copy)]
struct Link {
    port: u8,
    ready: u8,
    /// Is combined with each byte.
    inversion: u8,
}

const fn link(port: u8, ready: u8, inversion: u8) -> Link {
    Link { port, ready, inversion }
}

/// The parallel interface's modes: three plain ports, two with a handshake, and one that inverts.
static SENDING: [Link; 8] = if IS_THIRD {
    let (plain, inverted) = (link(PORT_B, 0x01, 0), link(PORT_B, 0x01, 0xFF));
    let [a, b] = [link(PORT_A, 0, 0), link(PORT_B, 0, 0)];
    [a, b, plain, plain, link(PORT_A, 0x08, 0), inverted, plain, inverted]
} else {
    let last = link(PORT_A, 0x08, if IS_FIRST { 0 } else { 0xFF });
    let [a, b, c] = [link(PORT_A, 0, 0), link(PORT_B, 0, 0), link(PORT_C, 0, 0)];
    [a, b, c, link(PORT_A, 0x08, 0), link(PORT_B, 0x01, 0), last, last, last]
};
static RECEIVING: [Link; 8] = {
    let last = link(PORT_A, 0x20, if IS_FIRST { 0 } else { 0xFF });
    let [a, b, c] = [link(PORT_A, 0, 0), link(PORT_B, 0, 0), link(PORT_C, 0, 0)];
    [a, b, c, link(PORT_A, 0x20, 0), link(PORT_B, 0x02, 0), last, last, last]
};

static LINK: Global<Link> = Global::new(link(0, 0, 0));
/// The spaces that start the rest of a listed line.
static INDENT: Global<u8> = Global::new(0);

/// Runs the statement whose token has been passed.
#[inline(never)]
pub fn obey(token: u8) {
    match token {
        LIST => list(),
        LLIST => editing::offer_lines(),
        AUTO => editing::number_lines(),
        NULL => match expression::byte() {
            count @ ..=MOST_NULLS => output::NULLS.set(count),
            _ => flow::bad_parameter(),
        },
        WAIT => wait(),
        ENTER => {
            flow::require_program();
            choose_device(true);
            data::read_answers(receive_line);
        }
        _ => {
            if token == PRINT {
                text::advance();
            }
            choose_device(false);
            output::print_to(send);
        }
    }
}

#[inline(never)]
fn choose_device(is_input: bool) {
    let channel = text::current();
    if channel != SERIAL && channel != PARALLEL {
        syntax_error();
    }
    text::advance();
    LINK.set(if channel == SERIAL {
        link(SERIAL_DATA, if is_input { 0x02 } else { 0x01 }, 0)
    } else {
        let modes = if is_input { &RECEIVING } else { &SENDING };
        modes[usize::from(expression::byte() % 8)]
    });
    text::expect(b';');
}

/// Waits until the device is ready. Unlike the original, it heeds STOP.
#[inline(never)]
fn await_device() {
    let Link { port, ready, .. } = LINK.get();
    let status = || if port == SERIAL_DATA { port_in(SERIAL_STATUS) } else { port_in(PORT_C) };
    while ready != 0 && status() & ready == 0 {
        heed_stop();
    }
}

fn send(code: u8) {
    await_device();
    monitor::write_port(LINK.get().port, code ^ LINK.get().inversion);
}

/// Reads up to a line feed, or a single byte from a port that has no handshake.
fn receive_line() -> Address {
    let mut end = SCRATCH;
    loop {
        heed_stop();
        await_device();
        let code = monitor::read_port(LINK.get().port) ^ LINK.get().inversion;
        if code != END_OF_LINE && code != LINE_FEED && end != SCRATCH.plus(ENTERED_LENGTH) {
            end.poke(code);
            end = end.plus(1);
        }
        if code == LINE_FEED || LINK.get().ready == 0 {
            end.poke(0);
            return SCRATCH.minus(1);
        }
    }
}

fn put_indented(code: u8) {
    if !IS_FIRST && COLUMN.get() == WIDTH.peek() {
        output::new_line();
        output::repeat(b' ', INDENT.get());
    }
    output::put(code);
}

/// `LIST`, perhaps to a device. SHIFT holds it.
pub fn list() -> ! {
    if !IS_SMALL && text::accept(b'#') {
        choose_device(false);
        output::SINK.set(Some(send));
    }
    let mut line = editing::first_line();
    if IS_FIRST || program::next(line).0 != 0 {
        output::new_line();
    }
    while program::next(line).0 != 0 {
        while !IS_FIRST && port_in(monitor::MODIFIERS_PORT) & monitor::SHIFT_KEY == 0 {}
        heed_stop();
        messages::spell_number(program::number(line), output::put);
        output::put(b' ');
        INDENT.set(COLUMN.get());
        editing::spell_line(line, put_indented);
        output::new_line();
        line = program::next(line);
    }
    abandon(Event::Finished)
}

/// `WAIT port,mask,inverted`. Unlike the original's, it heeds STOP.
fn wait() {
    let (port, mask) = (expression::byte(), expression::next_byte());
    let inverted = if text::at_end() { 0 } else { expression::next_byte() };
    while (monitor::read_port(port) ^ inverted) & mask == 0 {
        heed_stop();
    }
}
