//! The commands that save and load. The drive stands in for the BK's tape.

use super::super::errors::{Error, fail, require};
use super::super::files::{self, FileName};
use super::super::runtime::machine;
use super::super::scanner::{self, END};
use super::super::{numerals, output, program};
use super::{cod, editing};
use crate::bk_world::memory;
use crate::system::colour::drive::{self, Command};

/// Where a BK notes the address and the length of what it last loaded.
const LOADED_ADDRESS: u16 = 0o264;
const LOADED_LENGTH: u16 = 0o266;

/// A command's file is named by a constant.
fn file_name() -> FileName {
    let Some((start, length)) = scanner::quoted() else { fail(Error::TypeMismatch) };
    FileName::new(start, length)
}

fn accept_run() -> bool {
    let start = scanner::position();
    let is_there = scanner::accept(b',') && scanner::accept(b'R');
    if !is_there {
        scanner::go_to(start);
    }
    is_there
}

/// A comma, and an address from 0 to 65535.
fn next_address() -> u16 {
    scanner::expect(b',');
    let address = match scanner::peek() {
        b'&' => numerals::scan().map(|constant| numerals::to_integer(constant.value) as u16),
        _ => scanner::line_number(),
    };
    let Some(address) = address else { fail(Error::Syntax) };
    scanner::accept_adjacent(b'%');
    address
}

/// Has the drive reply with a file, and shows its name as a BK does when the tape comes to it.
fn fetch(name: FileName, usual_type: &'static str, command: Command) {
    scanner::expect_end();
    name.begin_request(usual_type);
    files::perform(command);
    name.spell(usual_type, output::put);
    output::end_line();
}

/// Adds the lines that `next` gives to the program. Empty ones do not count.
pub(super) fn enter_lines(next: fn() -> Option<u8>) {
    while scanner::fill_line(next) {
        editing::heed_stop();
        match scanner::line_number() {
            Some(number) => program::enter(number),
            None => require(scanner::peek() == END, Error::CommandInFile),
        }
    }
}

pub fn load() {
    load_by("ASC", Command::LOAD_TEXT, || {
        super::new();
        enter_lines(files::next_of_reply);
    });
}

pub fn cload() {
    load_by("COD", Command::LOAD_BYTES, cod::receive);
}

fn load_by(usual_type: &'static str, command: Command, receive: fn()) {
    let name = file_name();
    let runs = accept_run();
    // Closing it later would replace the drive's reply.
    files::close();
    fetch(name, usual_type, command);
    receive();
    if runs {
        super::run(None);
    }
}

pub fn merge() {
    let name = file_name();
    files::close();
    fetch(name, "ASC", Command::LOAD_TEXT);
    super::forget_run();
    enter_lines(files::next_of_reply);
}

fn begin_saving(usual_type: &'static str) {
    let name = file_name();
    scanner::expect_end();
    name.begin_request(usual_type);
}

pub fn save() {
    begin_saving("ASC");
    for line in program::lines() {
        line.spell(drive::send);
        drive::send(END);
    }
    files::perform(Command::SAVE_TEXT);
}

pub fn csave() {
    begin_saving("COD");
    cod::send();
    files::perform(Command::SAVE_BYTES);
}

/// As on a BK, the byte at the second address is not saved.
pub fn bsave() {
    let (name, start, end) = (file_name(), next_address(), next_address());
    scanner::expect_end();
    require(start <= end, Error::IllegalCall);
    name.begin_request("BIN");
    drive::send_word(start);
    drive::send_word(end - start);
    for address in start..end {
        editing::heed_stop();
        drive::send(memory::peek_byte(address));
    }
    files::perform(Command::SAVE_BYTES);
}

pub fn bload() {
    let name = file_name();
    let runs = accept_run();
    let wanted = (!scanner::is_at_end()).then(next_address);
    fetch(name, "BIN", Command::LOAD_BYTES);
    let (own, length) = (next_word_of_reply(), next_word_of_reply());
    let start = wanted.unwrap_or(own);
    for offset in 0..length {
        editing::heed_stop();
        memory::poke_byte(start.wrapping_add(offset), next_byte_of_reply());
    }
    memory::poke(LOADED_ADDRESS, start);
    memory::poke(LOADED_LENGTH, length);
    if runs {
        machine::refuse_machine_code();
    }
}

fn next_byte_of_reply() -> u8 {
    files::next_of_reply().unwrap_or_else(|| files::fail_damaged())
}

fn next_word_of_reply() -> u16 {
    u16::from_le_bytes([next_byte_of_reply(), next_byte_of_reply()])
}

/// Shows the names of the files, as far as the one that is asked for.
pub fn find() {
    let wanted = scanner::quoted();
    scanner::expect_end();
    drive::begin();
    files::perform(Command::LIST_FILES);
    let (start, length) = wanted.unwrap_or((scanner::position(), 0));
    let (mut column, mut matches) = (0, length != 0);
    let mut is_found = false;
    while let Some(code) = files::next_of_reply() {
        output::put(code);
        if column < length {
            matches &= code.eq_ignore_ascii_case(&start.plus(column).peek());
        }
        is_found |= column == length && matches && (code == b'.' || code == END);
        column += 1;
        if code == END {
            if is_found {
                return;
            }
            editing::heed_stop();
            (column, matches) = (0, length != 0);
        }
    }
    if length != 0 {
        files::fail_missing();
    }
}
