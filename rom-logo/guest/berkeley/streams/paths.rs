//! The names of files, and the drive's channels.

use zelva_prelude::{Root, native};

use crate::berkeley::errors::{ALREADY_OPEN, CANNOT_OPEN, FILE_SYSTEM, OUTSIDE_DRIVE, raise};
use crate::berkeley::syntax::letters::plain;
use crate::berkeley::{Edition, This, phrase};
use crate::kernel::fault::fail;
use crate::kernel::{List, Value, Word};
use crate::system::colour::drive::{self, Command, Purpose, Status};

/// What `setprefix` was given.
pub static PREFIX: Root<Value> = Root::new(Value::EMPTY_LIST);

/// A name in a folder, which is a word, or the empty list for none.
pub fn inside(folder: Value, name: Word) -> Word {
    if folder.is_list() { name } else { folder.word().followed_by(name.with_first(b'/')) }
}

/// The name of the file that an input means.
pub fn path(name: Value) -> Word {
    inside(PREFIX.get(), name.word())
}

/// Starts a request with a file's name.
pub fn begin(path: Word) {
    drive::begin();
    for code in path.letters() {
        send(code);
    }
}

/// A `put` that adds to the request.
pub fn send(code: u8) {
    drive::send(plain(code));
}

/// Has the drive carry out the request about a file, or else raises the error that says why not.
pub fn perform(command: Command, name: Value) {
    let status = drive::perform(command);
    if status != Status::DONE {
        fail_for(status, name);
    }
}

/// Raises the error that says why a request about a file has failed.
pub fn fail_for(status: Status, name: Value) -> ! {
    let reason = match status {
        Status::BAD_NAME if leads_outside(name) => raise(OUTSIDE_DRIVE),
        Status::ALREADY_OPEN => fail(ALREADY_OPEN, name),
        Status::FULL => phrase("the disk is full", "disco pieno"),
        Status::TOO_LARGE => phrase("the file is too large", "file troppo grande"),
        Status::READ_ONLY => phrase("the file or its folder is locked", "file o cartella protetti"),
        Status::WRONG_CONTENT => phrase("the file holds something else", "il file contiene altro"),
        _ => fail(CANNOT_OPEN, name),
    };
    fail(FILE_SYSTEM, Word::from_text(reason).value())
}

fn leads_outside(name: Value) -> bool {
    let mut previous = 0;
    for code in name.word().letters() {
        if code == b'.' && previous == b'.' {
            return true;
        }
        previous = code;
    }
    false
}

/// Whether there is a file of that name.
pub fn exists(path: Word) -> bool {
    begin(path);
    drive::perform(Command::DESCRIBE) == Status::DONE && drive::receive() & 1 == 0
}

/// An open file, known by its number.
#[derive(Clone, Copy)]
pub struct Channel(pub Value);

impl Channel {
    pub fn open(path: Word, command: Command) -> Self {
        Self::open_for(
            if This::IS_MSW { Purpose::WindowsData } else { Purpose::Data },
            path,
            command,
        )
    }

    pub fn open_program(path: Word) -> Self {
        Self::open_for(Purpose::SemicolonComments, path, Command::OPEN_TO_READ)
    }

    fn open_for(purpose: Purpose, path: Word, command: Command) -> Self {
        let mut number = 0u8;
        while number < u8::MAX && Self(number.into()).ask(Command::POSITION) == Status::DONE {
            number += 1;
        }
        begin(path);
        drive::send(0);
        drive::send(purpose as u8);
        drive::set_channel(number);
        perform(command, path.value());
        Self(number.into())
    }

    fn begin(self) {
        drive::set_channel(self.0.small_integer() as u8);
        drive::begin();
    }

    fn ask(self, command: Command) -> Status {
        self.begin();
        drive::perform(command)
    }

    /// The next character, or 0 at the end.
    #[native]
    pub fn read(self) -> u8 {
        drive::set_channel(self.0.small_integer() as u8);
        loop {
            drive::perform(Command::READ_CHARACTER);
            let code = drive::receive();
            if !This::IS_MSW || code != b'\r' {
                return code;
            }
        }
    }

    pub fn is_at_end(self) -> bool {
        self.ask(Command::AT_END) != Status::DONE
    }

    /// Adds a character, and tells whether the drive took it.
    pub fn write(self, code: u8) -> bool {
        self.begin();
        if This::IS_MSW && code == b'\n' {
            drive::send(b'\r');
        }
        drive::send(code);
        drive::perform(Command::WRITE) == Status::DONE
    }

    pub fn position(self) -> i32 {
        self.ask(Command::POSITION);
        let low = drive::receive_word();
        i32::from(drive::receive_word()) << 16 | i32::from(low)
    }

    /// Moves to a position, and tells whether the file has it.
    pub fn set_position(self, position: i32) -> bool {
        self.begin();
        drive::send_word(position as u16);
        drive::send_word((position >> 16) as u16);
        drive::perform(Command::SET_POSITION) == Status::DONE
    }

    /// Closes it, or raises the error that kept `name` from being written.
    pub fn close(self, name: Value) {
        self.begin();
        perform(Command::CLOSE, name);
    }

    /// Closes a file that was only read.
    pub fn release(self) {
        self.ask(Command::CLOSE);
    }
}

pub fn setprefix(folder: Value) {
    PREFIX.set(if folder == Value::EMPTY_LIST { folder } else { folder.word().value() });
}

pub fn prefix() -> Value {
    PREFIX.get()
}

pub fn filep(name: Value) -> Value {
    exists(path(name)).into()
}

pub fn erasefile(name: Value) {
    if exists(path(name)) {
        begin(path(name));
        perform(Command::ERASE, name);
    }
}

/// `shell` and `seteditor`.
pub fn leave_the_drive(_inputs: List) -> Value {
    raise(OUTSIDE_DRIVE)
}
