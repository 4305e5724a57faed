//! The demonstrations, which are the Logo programs beside this file.

use zelva_prelude::{bank_of, banked, embed};

use crate::berkeley::edition::bytes_of;
use crate::berkeley::syntax::source::{Passage, Source};
use crate::berkeley::workspace::{help, loading};
use crate::kernel::Word;
use crate::kernel::primitive::Run::Command0;
use crate::kernel::primitive::{Primitive, primitive};
use crate::system::colour::banks::Bank;

/// This part's words, which a program may define afresh.
pub const ROWS: &[Primitive] = &[
    primitive("demo", Command0(demo)),
    primitive("demo.solid", Command0(|| load(bank_of(&SOLID), &SOLID))),
    primitive("demo.paint", Command0(|| load(bank_of(&PAINT), &PAINT))),
    primitive("demo.game", Command0(|| load(bank_of(&GAME), &GAME))),
];

#[cfg(not(feature = "it"))]
const TEXTS: [&[u8]; 3] = [
    &embed!(program, "solid.logo", "", "windows1252"),
    &embed!(program, "paint.logo", "", "windows1252"),
    &embed!(program, "game.logo", "", "windows1252"),
];
#[cfg(feature = "it")]
const TEXTS: [&[u8]; 3] = [
    &embed!(program, "solid.logo", "../italian/names.txt", "windows1252"),
    &embed!(program, "paint.logo", "../italian/names.txt", "windows1252"),
    &embed!(program, "game.logo", "../italian/names.txt", "windows1252"),
];

#[banked]
static SOLID: [u8; TEXTS[0].len()] = bytes_of(TEXTS[0]);
#[banked]
static PAINT: [u8; TEXTS[1].len()] = bytes_of(TEXTS[1]);
#[banked]
static GAME: [u8; TEXTS[2].len()] = bytes_of(TEXTS[2]);

fn demo() {
    for name in ["demo.solid", "demo.paint", "demo.game"] {
        help::explain(Word::from_text(name));
    }
}

fn load(bank: u8, text: &[u8]) {
    let start = Bank::SCRATCH.at(0);
    start.load(bank, text);
    loading::load_source(Source::of_passage(Passage::copied_from(start, text.len() as u16)));
}
