//! Printing on monitor 2.

use zelva_prelude::{Address, assembly, at, embed, entry};

use crate::ROM;
use crate::monitor::services::END_OF_LINE;
use crate::monitor::services::graphics::SETTING_PEN;
use crate::monitor::services::screen::{self, CLEAR, COLUMNS, GLYPH, LINE_FEED, ROW};
use crate::monitor::services::variables::*;

/// Where the glyphs of codes 20 to 5F are.
pub const CAPITALS: u16 = ROM + 0x600;
/// Where those of 60 to 7F are.
pub const SMALL_LETTERS: u16 = ROM + 0x8C0;
/// Where the glyph of every other code is.
pub const STAND_IN: u16 = ROM + 0x449;
/// The first code after those with a glyph.
pub const GLYPHS_END: u8 = 0x80;
/// Printing this moves the cursor left.
pub const BACKSPACE: u8 = 0x08;

const UNDERLINE: u8 = 0x3E;

/// Codes 20 to 5F.
#[at(CAPITALS)]
pub static CAPITAL_GLYPHS: [u8; 512] = embed!(font, "6x8", "ascii", 0x20, 0x5F);
/// Codes 60 to 7F.
#[at(SMALL_LETTERS)]
pub static SMALL_GLYPHS: [u8; 256] = embed!(font, "6x8", "ascii", 0x60, 0x7F);
/// A small diamond.
#[at(STAND_IN)]
pub static STAND_IN_GLYPH: [u8; 8] = [0, 0, 0, 0, 0x08, 0x14, 0x08, 0];

/// The address after a character's glyph.
#[assembly(file = "text.asm", inputs(a), output(hl))]
pub fn glyph_end(code: u8) -> Address {
    let first = FONTS.plus(u16::from(code / 32) * 2).peek_word();
    match first.to_le_bytes() {
        [_, 0xFF] => Address(STAND_IN + GLYPH),
        _ => Address(first).plus(u16::from(code % 32) * GLYPH),
    }
}

fn new_line() {
    let cursor = CURSOR.get();
    if cursor.0.to_le_bytes()[1] < SCROLL_PAGE.get() {
        CURSOR.set(Address(cursor.0 & !(ROW - 1)).plus(LINE_PITCH.get()));
    } else {
        screen::scroll(SCROLLED_ROWS.get(), SCROLL_STEP.get());
        blank_last_line();
    }
}

/// Prints a character.
#[assembly(file = "text.asm", inputs(a))]
pub fn print(code: u8) {
    match code {
        0 | LINE_FEED => {}
        CLEAR => screen::clear(),
        END_OF_LINE => new_line(),
        BACKSPACE => CURSOR.set(CURSOR.get().minus(1)),
        _ => {
            if CURSOR.get().0 % ROW >= u16::from(TEXT_WIDTH.get()) {
                new_line();
            }
            screen::draw_glyph(code, CURSOR.get());
            CURSOR.set(CURSOR.get().plus(1));
        }
    }
}

/// Draws a text in place of the dialog line.
#[assembly(file = "text.asm", inputs(hl))]
pub fn draw_dialog(text: Address) {
    for column in 0..u16::from(LINE_WIDTH.get()) {
        screen::draw_glyph(text.plus(column).peek(), LINE_PLACE.get().plus(column));
    }
}

/// Inverts a short line under the character at `place`.
#[entry(inputs(hl))]
pub fn invert_underline(place: Address) {
    let under = place.minus(ROW);
    under.poke(under.peek() ^ UNDERLINE);
}

/// Blanks the last line, and puts the cursor there.
#[entry]
pub fn blank_last_line() {
    CURSOR.set(LAST_LINE.get());
    screen::blank_rows(BLANKED_ROW_END.get().minus(u16::from(COLUMNS)), SCROLL_STEP.get());
}

/// Runs the pen's code on a pixel. The twin knows the pens that set and that invert.
#[assembly(file = "text.asm", inputs(hl, b))]
pub fn apply_pen(place: Address, mask: u8) {
    let byte = place.peek();
    place.poke(if PEN_OPERATION.get() == SETTING_PEN { byte | mask } else { byte ^ mask });
}
