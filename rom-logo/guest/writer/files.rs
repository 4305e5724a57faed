//! The drive in LogoWriter's terms: names that are words, and its messages for what goes wrong.

use super::faults::Trouble;
use super::page::PageName;
use super::values;
use crate::board::banks::Bank;
use crate::board::drive::{self, Command, Status};
use crate::board::screen::Style;
use crate::kernel::fault::reject;
use crate::kernel::{List, ListBuilder, Value, Word, WordBuilder, print};
use crate::libraries::word_processor::{NEW_LINE, Text};

const FOLDER_BIT: u8 = 0x01;
const LOCKED_BIT: u8 = 0x02;

/// The name of a file or a folder.
#[derive(Clone, Copy)]
pub enum File {
    /// A page's own file. Naming it takes nothing from the heap, which may be full.
    Page(PageName),
    /// The shapes page.
    Shapes,
    /// A name that `.png` follows.
    Picture(Word),
    /// Any other.
    Named(Word),
}

/// What the drive knows of a file.
#[derive(Clone, Copy)]
pub struct Description {
    /// Whether it may not be changed.
    pub is_locked: bool,
    /// Whether it is a folder.
    pub is_folder: bool,
}

impl File {
    /// The file that an input names.
    pub fn of(input: Value) -> Self {
        let name = input.word();
        if name.is_empty() {
            reject(input);
        }
        Self::Named(name)
    }

    /// The file that an input names, or else the picture that `savepic` would make of that name.
    pub fn or_picture(input: Value) -> Self {
        let file = Self::of(input);
        let picture = Self::picture(input);
        if !file.is_file() && picture.is_file() { picture } else { file }
    }

    /// The file that an input names, with `.png` if it has no extension.
    pub fn picture(input: Value) -> Self {
        let file = Self::of(input);
        let mut last_mark = 0;
        for code in input.word().letters() {
            if matches!(code, b'.' | b'/' | b'\\') {
                last_mark = code;
            }
        }
        if last_mark == b'.' { file } else { Self::Picture(input.word()) }
    }

    /// Starts a request about it, which more may follow.
    pub fn begin(&self) {
        drive::begin();
        self.send();
        drive::send(0);
    }

    /// Adds its name to the request.
    pub fn send(&self) {
        self.write(drive::send);
    }

    /// Gives `put` each character of its name.
    pub fn write(&self, put: fn(u8)) {
        match self {
            Self::Page(name) => {
                name.write(put);
                print::text(PageName::EXTENSION, put);
            }
            Self::Shapes => print::text("shapes.shp", put),
            Self::Picture(name) => {
                print::contents(name.value(), put);
                print::text(".png", put);
            }
            Self::Named(name) => print::contents(name.value(), put),
        }
    }

    /// Has the drive do something that needs only its name.
    pub fn ask(&self, command: Command) -> Status {
        drive::begin();
        self.send();
        drive::perform(command)
    }

    /// The same, or else an error.
    pub fn demand(&self, command: Command) {
        self.check(self.ask(command));
    }

    /// What the drive knows of it, if it exists.
    pub fn describe(&self) -> Option<Description> {
        if self.ask(Command::DESCRIBE) != Status::DONE {
            return None;
        }
        let bits = drive::receive();
        Some(Description { is_locked: bits & LOCKED_BIT != 0, is_folder: bits & FOLDER_BIT != 0 })
    }

    /// Raises an error if the drive would make no file of its name, such as `con`.
    pub fn check_name(&self) {
        if self.ask(Command::DESCRIBE) == Status::BAD_NAME {
            self.check(Status::BAD_NAME);
        }
    }

    /// Whether it exists and is locked.
    pub fn is_locked(&self) -> bool {
        matches!(self.describe(), Some(Description { is_locked: true, .. }))
    }

    /// Whether it exists and is no folder.
    pub fn is_file(&self) -> bool {
        matches!(self.describe(), Some(Description { is_folder: false, .. }))
    }

    /// Raises the error, if any, with which a command about it ended.
    pub fn check(&self, status: Status) {
        let is_page = matches!(self, Self::Page(_));
        let trouble = match status {
            Status::DONE => return,
            Status::NOT_FOUND if is_page => Trouble::NoSuchPage,
            Status::NOT_FOUND => Trouble::NoSuchFile,
            Status::EXISTS if is_page => Trouble::PageExists,
            Status::EXISTS => Trouble::FileExists,
            Status::BAD_NAME | Status::NOT_EMPTY => Trouble::NotAllowed,
            Status::TOO_LARGE if is_page => Trouble::PageTooLarge,
            Status::TOO_LARGE => Trouble::FileTooLarge,
            Status::FULL => Trouble::DiskFull,
            Status::READ_ONLY if self.is_locked() => Trouble::Locked,
            Status::READ_ONLY => Trouble::DiskProtected,
            Status::WRONG_CONTENT => Trouble::WrongFileType,
            Status::FOREIGN_LETTERS => Trouble::ForeignLetters,
            _ => Trouble::Drive,
        };
        trouble.about(match self {
            Self::Page(name) => name.word().value(),
            _ => values::collect(|put| self.write(put)).value(),
        })
    }
}

/// Has the drive reply with a listing of the current folder.
pub fn request_listing(command: Command) {
    drive::begin();
    if drive::perform(command) != Status::DONE {
        Trouble::Drive.raise();
    }
}

/// The next line of the drive's reply.
pub fn receive_line() -> Word {
    let mut line = WordBuilder::new();
    loop {
        let code = drive::receive();
        if code == NEW_LINE || code == 0 {
            return line.finish();
        }
        line.push(code);
    }
}

/// The names of the current folder's files or folders.
pub fn names(command: Command) -> List {
    request_listing(command);
    let mut names = ListBuilder::new();
    while drive::has_more() {
        names.push(receive_line().value());
    }
    names.finish()
}

/// Puts the drive's reply before the cursor of a text, all of it or else none.
pub fn receive_text(text: &Text, style: Style) {
    let count = drive::receive_run(Bank::SCRATCH.at(0), text.room());
    if drive::has_more() {
        Trouble::NoRoomToLoad.raise();
    }
    Bank::SCRATCH.at(0).copy_to(text.open_in(count, style), count);
}
