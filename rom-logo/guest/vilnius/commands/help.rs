//! HELP and DEMO, which the BK did not have.

use zelva_prelude::{Global, bank_of, banked, embed};

use super::storage;
use crate::bk_world::screen;
use crate::system::colour::banks::{Bank, Far};
use crate::vilnius::errors::{Error, fail_because, phrase};
use crate::vilnius::{output, scanner};

/// A line for each word: its names with bars between them and its inputs, what it does, and the lines
/// of an example. A colon and a space stand between those parts.
#[cfg(not(feature = "en"))]
#[banked]
static TEXT: [u8; embed!(text, "../text/help.ru.txt", "bk").len()] =
    embed!(text, "../text/help.ru.txt", "bk");
#[cfg(feature = "en")]
#[banked]
static TEXT: [u8; embed!(text, "../text/help.en.txt", "bk").len()] =
    embed!(text, "../text/help.en.txt", "bk");

#[banked]
static HOUSE: [u8; embed!(text, "../text/house.bas", "bk").len()] =
    embed!(text, "../text/house.bas", "bk");
#[banked]
static ROSE: [u8; embed!(text, "../text/rose.bas", "bk").len()] =
    embed!(text, "../text/rose.bas", "bk");
#[banked]
static SNAKE: [u8; embed!(text, "../text/snake.bas", "bk").len()] =
    embed!(text, "../text/snake.bas", "bk");

/// Where a text is copied to be read. A zero follows it.
const COPY: Far = Bank::SCRATCH.at(0);
static NEXT: Global<Far> = Global::new(COPY);

fn open(bank: u8, text: &[u8]) {
    COPY.load(bank, text);
    COPY.plus(text.len() as u16).poke(0);
    NEXT.set(COPY);
}

fn peek() -> u8 {
    NEXT.get().peek()
}

fn take() -> Option<u8> {
    let code = peek();
    if code == 0 {
        return None;
    }
    NEXT.set(NEXT.get().plus(1));
    Some(code)
}

/// Loads the demonstration whose number is next, and runs it.
pub fn demo() -> ! {
    match scanner::line_number() {
        Some(1) => open(bank_of(&HOUSE), &HOUSE),
        Some(2) => open(bank_of(&ROSE), &ROSE),
        Some(3) => open(bank_of(&SNAKE), &SNAKE),
        _ => fail_because(Error::IllegalCall, "DEMO 1, DEMO 2, DEMO 3"),
    }
    scanner::expect_end();
    super::new();
    storage::enter_lines(take);
    super::run(None)
}

/// Explains the word that is next, or lists them all.
pub fn help() {
    open(bank_of(&TEXT), &TEXT);
    if scanner::peek() == scanner::END {
        return list_words();
    }
    while peek() != 0 {
        if has_wanted_name() {
            return explain();
        }
        skip_line();
    }
    fail_because(
        Error::IllegalCall,
        phrase("ТАКОГО СЛОВА НЕТ В СПИСКЕ HELP", "HELP LISTS NO SUCH WORD"),
    )
}

fn skip_line() {
    NEXT.set(NEXT.get().plus(NEXT.get().count_before(Bank::SIZE, b'\n') + 1));
}

/// A name is capitals and signs. What follows it starts with a small letter or one of these.
fn is_of_name(code: u8) -> bool {
    !matches!(code, b' ' | b'|' | b':' | b'(' | b'\n' | b'a'..=b'z' | 0xC0..=0xDF)
}

fn capital(code: u8) -> u8 {
    if code >= 0xC0 { code | 0x20 } else { code.to_ascii_uppercase() }
}

/// Whether one of the line's names is the scanner's next word. A `$` may be left off.
fn has_wanted_name() -> bool {
    let mut name = NEXT.get();
    loop {
        let (mut wanted, mut is_alike) = (scanner::position(), true);
        while is_of_name(name.peek()) {
            if name.peek() == capital(wanted.peek()) {
                wanted = wanted.plus(1);
            } else {
                is_alike &= name.peek() == b'$';
            }
            name = name.plus(1);
        }
        if is_alike && !is_of_name(capital(wanted.peek())) {
            return true;
        }
        if name.peek() != b'|' {
            return false;
        }
        name = name.plus(1);
    }
}

/// Prints the characters for which `is_of_word` holds, after a space or on a new row.
fn put_word(is_of_word: fn(u8) -> bool) {
    let mut length = 0;
    while is_of_word(NEXT.get().plus(length).peek()) {
        length += 1;
    }
    let column = screen::column();
    if column != 0 {
        // The last column stays free, since filling it would start a row.
        let fits = u16::from(column) + 1 + length < screen::columns().into();
        output::put(if fits { b' ' } else { b'\n' });
    }
    for _ in 0..length {
        output::put(take().unwrap_or(b' '));
    }
}

fn list_words() {
    while peek() != 0 {
        put_word(is_of_name);
        skip_line();
    }
    output::say(phrase("\n\nНАПРИМЕР, HELP УРОК\n", "\n\nFOR EXAMPLE, HELP LESSON\n"));
}

fn explain() {
    let mut parts = 0u8;
    loop {
        put_word(|code| !matches!(code, b' ' | b':' | b'\n'));
        let end = take();
        if end == Some(b' ') {
            continue;
        }
        parts += 1;
        if parts == 2 {
            output::put(b'.');
        }
        if screen::column() != 0 {
            output::end_line();
        }
        if end != Some(b':') {
            return;
        }
        take();
        if parts == 2 {
            output::say(phrase("ПРИМЕР:\n", "EXAMPLE:\n"));
        }
    }
}
