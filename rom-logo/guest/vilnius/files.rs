//! Files on the drive: their names, and the one that may be open.

use zelva_prelude::{Address, Global};

use super::errors::{Error, fail, fail_because, phrase, require};
use super::output;
use crate::system::colour::drive::{self, Command, Status};

const LONGEST_NAME: u16 = 6;
const LONGEST_TYPE: u16 = 3;
const CHANNEL: u8 = 1;

/// What the file is open for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Closed,
    Input,
    Output,
}

static MODE: Global<Mode> = Global::new(Mode::Closed);
static COLUMN: Global<u8> = Global::new(0);

/// A file's name as the program gave it: up to six characters, and perhaps a dot and a type.
#[derive(Clone, Copy)]
pub struct FileName {
    start: Address,
    length: u16,
    has_type: bool,
}

impl FileName {
    /// Checks some characters. Spaces after them are a tape's padding, and do not count.
    pub fn new(start: Address, mut length: u16) -> Self {
        while length != 0 && start.plus(length - 1).peek() == b' ' {
            length -= 1;
        }
        let mut stem = length;
        for index in (0..length).rev() {
            let code = start.plus(index).peek();
            require(code >= b' ' && code != b'/' && code != b'\\', Error::BadFileName);
            if code == b'.' {
                stem = index;
            }
        }
        let fits = (1..=LONGEST_NAME).contains(&stem) && length <= stem + 1 + LONGEST_TYPE;
        require(fits, Error::BadFileName);
        Self { start, length, has_type: stem != length }
    }

    /// Gives `put` the name, with `usual_type` if it has none.
    pub fn spell(self, usual_type: &'static str, put: fn(u8)) {
        output::spell_run(self.start, self.length, put);
        if !self.has_type {
            put(b'.');
            output::spell(usual_type, put);
        }
    }

    /// Starts a request to the drive with it.
    pub fn begin_request(self, usual_type: &'static str) {
        drive::begin();
        self.spell(usual_type, drive::send);
        drive::send(0);
    }
}

/// Has the drive carry out the request, and fails if it cannot.
pub fn perform(command: Command) {
    let reason = match drive::perform(command) {
        Status::DONE => return,
        Status::BAD_NAME => fail(Error::BadFileName),
        Status::NOT_FOUND => fail_missing(),
        Status::FULL => phrase("НА ДИСКЕ НЕТ МЕСТА", "THE DISK IS FULL"),
        Status::READ_ONLY => phrase("ЗАПИСЬ ЗАПРЕЩЕНА", "THE FILE IS READ-ONLY"),
        Status::TOO_LARGE => phrase("ФАЙЛ СЛИШКОМ ВЕЛИК", "THE FILE IS TOO LARGE"),
        Status::WRONG_CONTENT => fail_damaged(),
        _ => phrase("ДИСК НЕ ОТВЕЧАЕТ", "THE DRIVE HAS FAILED"),
    };
    fail_because(Error::Device, reason)
}

/// Fails where a BK would search its tape for ever.
pub fn fail_missing() -> ! {
    fail_because(Error::Device, phrase("НЕТ ТАКОГО ФАЙЛА", "THERE IS NO SUCH FILE"))
}

/// Fails because a file does not hold what it should.
pub fn fail_damaged() -> ! {
    fail_because(Error::Device, phrase("ФАЙЛ ИСПОРЧЕН", "THE FILE IS DAMAGED"))
}

/// The next byte of the drive's reply.
pub fn next_of_reply() -> Option<u8> {
    drive::has_more().then(drive::receive)
}

pub fn mode() -> Mode {
    MODE.get()
}

/// Opens a file of data.
pub fn open(name: FileName, mode: Mode) {
    require(MODE.get() == Mode::Closed, Error::AlreadyOpen);
    drive::set_channel(CHANNEL);
    name.begin_request("DAT");
    perform(if mode == Mode::Input { Command::OPEN_TO_READ } else { Command::OPEN_TO_WRITE });
    MODE.set(mode);
    COLUMN.set(0);
}

/// Closes the file, if one is open. One that was written gets the end of its last line.
pub fn close() {
    let mode = MODE.get();
    MODE.set(Mode::Closed);
    if mode == Mode::Output && COLUMN.get() != 0 {
        // The file is closed even if this fails, and then that fails too.
        begin();
        drive::send(b'\n');
        drive::perform(Command::WRITE);
    }
    if mode != Mode::Closed {
        begin();
        perform(Command::CLOSE);
    }
}

fn begin() {
    drive::set_channel(CHANNEL);
    drive::begin();
}

/// Writes a character.
pub fn put(code: u8) {
    begin();
    drive::send(code);
    perform(Command::WRITE);
    COLUMN.set(if code == b'\n' { 0 } else { COLUMN.get().wrapping_add(1) });
}

/// How many characters the line that is being written has so far.
pub fn column() -> u8 {
    COLUMN.get()
}

/// Whether all has been read.
pub fn is_at_end() -> bool {
    begin();
    drive::perform(Command::AT_END) != Status::DONE
}

/// Reads a character.
pub fn next() -> Option<u8> {
    begin();
    (drive::perform(Command::READ_CHARACTER) == Status::DONE).then(drive::receive)
}
