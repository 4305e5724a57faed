//! The status line above the text: the function keys' initials, the modes, and a ruler.

use zelva_prelude::{Global, Text};

use super::cells::{self, Style};
use super::picture::{self, Colour};
use crate::system::colour2::packed_picture::ROW_BYTES;

const TEXT_ROW: u16 = 1;
const RULE_ROW: u16 = 12;

const INVERSE_COLUMN: u8 = 20;
const UNDERLINE_COLUMN: u8 = 24;
const ALPHABET_COLUMN: u8 = 29;

pub static INK: Global<Colour> = Global::new(Colour::RED);
pub static PAPER: Global<Colour> = Global::new(Colour::BLACK);
static ALPHABET: Global<&str> = Global::new("ЛАТ");

/// Draws it anew in a style's colours, with that style's modes and without the keys' initials.
pub fn redraw(style: &Style) {
    INK.set(style.ink);
    PAPER.set(style.paper);
    picture::byte(0).fill(picture::STATUS_HEIGHT * ROW_BYTES, style.paper.0);
    if style.is_inverse {
        write(INVERSE_COLUMN, "ИНВ");
    }
    if style.is_underlined {
        write(UNDERLINE_COLUMN, "ПОДЧ");
    }
    show_alphabet(ALPHABET.get());
    draw_ruler();
}

/// Draws a line with a tick between each two columns.
pub fn draw_ruler() {
    let (ink, paper) = (INK.get().0, PAPER.get().0);
    picture::byte(RULE_ROW * ROW_BYTES).fill(ROW_BYTES, ink);
    for across in 0..ROW_BYTES {
        let wide_ticks = if across % 2 == 0 { 0x03 } else { 0xC0 };
        let ticks = if picture::is_narrow() { 0x81 } else { wide_ticks };
        picture::byte((RULE_ROW + 1) * ROW_BYTES + across).poke(ink & ticks | paper & !ticks);
    }
}

/// Names the alphabet that the keys type.
pub fn show_alphabet(name: &'static str) {
    ALPHABET.set(name);
    write(ALPHABET_COLUMN, name);
}

/// Shows a character in one of its 32 columns.
pub fn put(column: u8, code: u8) {
    let (ink, paper) = (INK.get(), PAPER.get());
    let style = Style { ink, paper, is_inverse: false, is_underlined: false, is_narrow: false };
    cells::draw_glyph(code, TEXT_ROW * ROW_BYTES + 2 * u16::from(column), &style);
}

fn write(column: u8, text: &'static str) {
    for index in 0..text.length() {
        put(column + index, text.code(index));
    }
}
