//! The boxes that choose a file, and the one that edits it.

use super::boxes::{ask_line, yesnobox};
use super::texts::spelled;
use crate::berkeley::streams::paths::{self, path};
use crate::berkeley::syntax::letters::fold;
use crate::berkeley::workspace::editing;
use crate::kernel::primitives::lists::butlast;
use crate::kernel::{Letters, List, ListBuilder, Value, Word, WordBuilder, evaluator, tokens};
use crate::msw::events::handlers::instructions;
use crate::msw::phrase;
use crate::system::colour::drive::{self, Command, Status};
use crate::system::terminal;

/// No more names than this are offered. Any other can be typed.
const MOST_OFFERS: u16 = 300;

/// A word up to and with its last mark, and the rest of it.
fn after_last(word: Word, is_mark: fn(u8) -> bool) -> (Word, Word) {
    let (mut start, mut rest) = (WordBuilder::new(), WordBuilder::new());
    for code in word.letters() {
        rest.push(code);
        if is_mark(code) {
            start.append(rest.finish());
            rest = WordBuilder::new();
        }
    }
    (start.finish(), rest.finish())
}

/// A name as its folder, with the last slash, and the rest.
fn split(name: Word) -> (Word, Word) {
    after_last(name, |code| code == b'/' || code == b'\\')
}

fn has_wildcard(name: Word) -> bool {
    name.letters().any(|code| code == b'*' || code == b'?')
}

/// Whether a name fits a pattern, in which `?` is any character and `*` any number of them.
fn fits(name: Word, pattern: Word) -> bool {
    let (mut letters, mut wanted) = (name.letters(), pattern.letters());
    // Where both stood after the last star.
    let mut retry: Option<(Letters, Letters)> = None;
    loop {
        let want = wanted.read();
        if want == b'*' {
            retry = Some((letters, wanted));
            continue;
        }
        let code = letters.read();
        if code == 0 {
            return want == 0;
        }
        if want != b'?' && fold(want) != fold(code) {
            let Some(after_star) = retry else { return false };
            (letters, wanted) = after_star;
            letters.read();
            retry = Some((letters, wanted));
        }
    }
}

/// Has the drive list a folder, and tells whether it can.
fn request(command: Command, folder: Word) -> bool {
    paths::begin(path(folder.value()));
    drive::perform(command) == Status::DONE
}

/// Adds the names of the drive's reply that fit a pattern, each with an ending or 0.
fn offer_reply(offers: &mut ListBuilder, pattern: Word, ending: u8) {
    let mut room = MOST_OFFERS;
    let mut name = WordBuilder::new();
    while room != 0 && drive::has_more() {
        let code = drive::receive();
        name.push(if code == b'\n' { ending } else { code });
        if code == b'\n' {
            let name = core::mem::take(&mut name).finish();
            if fits(name, pattern) {
                offers.push(name.value());
                room -= 1;
            }
        }
    }
}

fn offers_in(folder: Word, pattern: Word) -> List {
    let mut offers = ListBuilder::new();
    if request(Command::LIST_FILES, folder) {
        offer_reply(&mut offers, pattern, 0);
    }
    if !folder.is_empty() {
        offers.push(Word::from_text("../").value());
    }
    if request(Command::LIST_FOLDERS, folder) {
        offer_reply(&mut offers, Word::of(b'*'), b'/');
    }
    offers.finish()
}

/// The folder that a typed or picked one leads to from another, or that other if there is none.
fn entered(folder: Word, step: Word) -> Word {
    let mut next = folder.followed_by(step);
    if step.matches(Word::from_text("../"), fold) && !folder.is_empty() {
        next = split(Word::assume(butlast(folder.value()))).0;
    }
    if request(Command::LIST_FOLDERS, next) { next } else { folder }
}

/// Asks until it has a file's name, or the empty list for Cancel.
fn choose(start: Value, title: &'static str, is_for_saving: bool) -> Value {
    let title = Word::from_text(title).value();
    let (mut folder, mut pattern) = (Word::EMPTY, Word::of(b'*'));
    let (step, mut name) = split(spelled(start));
    folder = entered(folder, step);
    if name.letters().any(|code| code == b'.') {
        pattern = after_last(name, |code| code == b'.').1.with_first(b'.').with_first(b'*');
    }
    loop {
        if has_wildcard(name) {
            // To Windows, `*.*` is any name.
            pattern =
                if name.matches(Word::from_text("*.*"), fold) { Word::of(b'*') } else { name };
            name = Word::EMPTY;
        }
        let place = folder.followed_by(pattern).value();
        let Some(line) = ask_line(title, place, name, offers_in(folder, pattern)) else {
            return Value::EMPTY_LIST;
        };
        if terminal::is_present() {
            return if line.is_empty() {
                Value::EMPTY_LIST
            } else {
                folder.followed_by(line).value()
            };
        }
        let (step, last) = split(line);
        (folder, name) = (entered(folder, step), last);
        let chosen = folder.followed_by(name).value();
        if !name.is_empty() && !has_wildcard(name) && is_acceptable(chosen, title, is_for_saving) {
            return chosen;
        }
    }
}

/// A file to open must be there, and one to save is replaced only if the person agrees.
fn is_acceptable(name: Value, title: Value, is_for_saving: bool) -> bool {
    let exists = paths::exists(path(name));
    if !exists || !is_for_saving {
        return exists != is_for_saving;
    }
    let question = Word::from_text(phrase(" exists. Replace it?", " esiste. Sostituirlo?"));
    yesnobox(title, name.word().followed_by(question).value()) == Value::TRUE
}

pub fn dialogfileopen(start: Value) -> Value {
    choose(start, phrase("Open", "Apri"), false)
}

pub fn dialogfilesave(start: Value) -> Value {
    choose(start, phrase("Save As", "Salva con nome"), true)
}

/// Under `zelva run` there is no editor, and the file stays as it is.
pub fn windowfileedit(name: Value, list: Value) {
    let tokens = tokens::of(instructions(list));
    let name = spelled(name).value();
    if !terminal::is_present() {
        editing::edit_text_file(name);
    }
    evaluator::run(tokens);
}
