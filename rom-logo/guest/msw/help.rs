//! The text of `help`: Berkeley Logo's lines and each part's, in pieces that fit into banks.

use zelva_prelude::{bank_of, banked, embed};

use crate::berkeley::edition::bytes_of;

#[cfg(not(feature = "it"))]
const TEXT: &[u8] = &embed!(
    help,
    "../berkeley/text/help.txt words/help.en.txt graphics/help.en.txt bitmaps/help.en.txt \
     labels/help.en.txt space/help.en.txt windows/help.en.txt events/help.en.txt \
     sound/help.en.txt",
    "",
    "windows1252"
);
/// The English lines come first, to give the short names of the words that are not translated.
#[cfg(feature = "it")]
const TEXT: &[u8] = &embed!(
    help,
    "../berkeley/text/help.txt words/help.en.txt graphics/help.en.txt bitmaps/help.en.txt \
     labels/help.en.txt space/help.en.txt windows/help.en.txt events/help.en.txt \
     sound/help.en.txt italian/help.txt words/help.it.txt graphics/help.it.txt \
     bitmaps/help.it.txt labels/help.it.txt space/help.it.txt windows/help.it.txt \
     events/help.it.txt sound/help.it.txt",
    "italian/names.txt",
    "windows1252"
);

/// Where the first line starts that is not within so many quarters of the text.
const fn cut(quarters: usize) -> usize {
    let mut place = TEXT.len() - TEXT.len() / 4 * (4 - quarters);
    while TEXT[place - 1] != b'\n' {
        place += 1;
    }
    place
}

const fn piece<const N: usize>(start: usize) -> [u8; N] {
    bytes_of(TEXT.split_at(start).1)
}

#[banked]
static FIRST: [u8; cut(1)] = piece(0);
#[banked]
static SECOND: [u8; cut(2) - cut(1)] = piece(cut(1));
#[banked]
static THIRD: [u8; cut(3) - cut(2)] = piece(cut(2));
#[banked]
static FOURTH: [u8; cut(4) - cut(3)] = piece(cut(3));

/// Calls `visit` with the bank and the bytes of each piece.
pub fn for_each_piece(visit: fn(u8, &[u8])) {
    visit(bank_of(&FIRST), &FIRST);
    visit(bank_of(&SECOND), &SECOND);
    visit(bank_of(&THIRD), &THIRD);
    visit(bank_of(&FOURTH), &FOURTH);
}
