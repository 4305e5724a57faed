//! Files and folders.

use zelva_prelude::Global;

use crate::board::INK_COLOURS;
use crate::board::banks::Bank;
use crate::board::bitmap::ROW_BYTES;
use crate::board::drive::{self, Command, Purpose, Status};
use crate::kernel::fault::reject;
use crate::kernel::{Value, Word, WordBuilder, print};
use crate::libraries::word_processor::NEW_LINE;
use crate::system::surface::Extent;
use crate::system::terminal;
use crate::writer::faults::Trouble;
use crate::writer::files::{self, File};
use crate::writer::language::{self, code_of, say};
use crate::writer::modes::editor;
use crate::writer::picture::{self, BACKGROUNDS, Page};
use crate::writer::{console, page};

/// The drive itself. Any other disk is the folder in it that has the disk's letter for a name.
const FIRST_DISK: u8 = b'A';

static DISK: Global<u8> = Global::new(FIRST_DISK);

pub fn savetext(name: Value) {
    let (file, text) = (File::of(name), page::text());
    file.begin();
    drive::send_run(text.codes(text.whole()), text.length());
    file.check(drive::perform(Command::SAVE_TEXT.only_new()));
}

pub fn loadtext(name: Value) {
    let file = File::of(name);
    file.begin();
    drive::send(Purpose::SemicolonWordComments as u8);
    file.check(drive::perform(Command::LOAD_TEXT));
    files::receive_text(page::text(), page::STYLE.get());
}

/// A picture of the bare name, from before names got `.png`, counts as this one: `loadpic` finds it first.
pub fn savepic(name: Value) {
    const SAVED_AS: &str = say("The picture is in ", "Рисунок в файле ");
    let bare = File::of(name);
    let file = if bare.is_file() { bare } else { File::picture(name) };
    file.check(save_canvas(file));
    if matches!(file, File::Picture(_)) && !terminal::is_present() {
        editor::begin_command_line();
        print::text(SAVED_AS, console::insert_command);
        file.write(console::insert_command);
        console::insert_command(NEW_LINE);
    }
}

/// Saves what the page's rows of the bitmap hold, as a new file.
pub fn save_canvas(file: File) -> Status {
    begin_picture(file);
    for ink in 0..4 {
        drive::send(picture::colour(ink));
    }
    drive::send_run(picture::ON_SCREEN, picture::BYTES);
    drive::perform(Command::SAVE_PICTURE.only_new())
}

/// The drive shrinks a picture that is too large, and a smaller one is centred.
pub fn loadpic(name: Value) {
    let file = File::or_picture(name);
    begin_picture(file);
    for &colour in &INK_COLOURS[1..] {
        drive::send(colour);
    }
    file.check(drive::perform(Command::LOAD_PICTURE));
    let row_bytes = drive::receive_word().div_ceil(4);
    let rows = drive::receive_word();
    let background = drive::receive();
    for number in 0..16 {
        if BACKGROUNDS[usize::from(number)] == background {
            picture::set_background(number);
        }
    }
    drive::receive_run(Bank::SCRATCH.at(0), 3);
    picture::clear();
    let margins = (Page::HEIGHT as u16 - rows) / 2 * ROW_BYTES + (ROW_BYTES - row_bytes) / 2;
    for row in 0..rows {
        drive::receive_run(picture::canvas().plus(margins + row * ROW_BYTES), row_bytes);
    }
}

fn begin_picture(file: File) {
    file.begin();
    drive::send_word(Page::WIDTH as u16);
    drive::send_word(Page::HEIGHT as u16);
}

pub fn filelist() -> Value {
    files::names(Command::LIST_FILES).value()
}

pub fn directories() -> Value {
    files::names(Command::LIST_FOLDERS).value()
}

pub fn erasefile(name: Value) {
    File::or_picture(name).demand(Command::ERASE);
}

pub fn copyfile(from: Value, to: Value) {
    pass_on(from, to, Command::COPY);
}

pub fn rename(from: Value, to: Value) {
    pass_on(from, to, Command::RENAME);
}

fn pass_on(from: Value, to: Value, command: Command) {
    let from = File::or_picture(from);
    let to = if matches!(from, File::Picture(_)) { File::picture(to) } else { File::of(to) };
    from.begin();
    to.send();
    let status = drive::perform(command);
    if status == Status::EXISTS { to.check(status) } else { from.check(status) }
}

pub fn chdir(name: Value) {
    File::of(name).demand(Command::ENTER_FOLDER);
}

pub fn mkdir(name: Value) {
    File::of(name).demand(Command::MAKE_FOLDER);
}

pub fn rmdir(name: Value) {
    let folder = File::of(name);
    match folder.ask(Command::REMOVE_FOLDER) {
        // The drive says so of the current folder.
        Status::READ_ONLY => Trouble::NotAllowed.raise(),
        status => folder.check(status),
    }
}

pub fn currentdir() -> Value {
    files::request_listing(Command::CURRENT_FOLDER);
    let mut path = WordBuilder::new();
    for code in files::receive_line().letters() {
        path.push(if code == b'/' { b'\\' } else { code });
    }
    path.finish().value()
}

pub fn disk() -> Value {
    Word::of(DISK.get()).value()
}

pub fn setdisk(name: Value) {
    // The Russian letters that look like A, B and C.
    const LIKE_A: u8 = code_of("а");
    const LIKE_B: u8 = code_of("в");
    const LIKE_C: u8 = code_of("с");
    let letter = match language::fold(name.word().first()) {
        code if code == LIKE_A => b'A',
        code if code == LIKE_B => b'B',
        code if code == LIKE_C => b'C',
        code => code.to_ascii_uppercase(),
    };
    if !letter.is_ascii_uppercase() || name.word().length() != 1 {
        reject(name);
    }
    let folder = if letter == FIRST_DISK { Word::EMPTY } else { Word::of(letter) };
    if File::Named(folder.with_first(b'/')).ask(Command::ENTER_FOLDER) != Status::DONE {
        Trouble::Drive.raise();
    }
    DISK.set(letter);
}
