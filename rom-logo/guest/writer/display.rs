//! The screen: a title, the page, a rule and the command centre.

use zelva_prelude::{Global, Text, bank_of, banked, embed, native};

use super::console::COMMANDS;
use super::language::{IS_CZECH, code_of, say};
use super::page::{self, FRONT};
use super::{picture, turtles};
use crate::board;
use crate::board::screen::{self, COLUMNS, Cell, Style};
use crate::kernel::print;
use crate::libraries::word_processor::Pane;

/// The first row of the page.
pub const PAGE_TOP: u8 = 1;
/// The rows of the page.
pub const PAGE_ROWS: u8 = 19;
/// The row between the page and the command centre.
pub const RULE_ROW: u8 = PAGE_TOP + PAGE_ROWS;
const COMMAND_TOP: u8 = RULE_ROW + 1;
const COMMAND_ROWS: u8 = screen::ROWS - COMMAND_TOP;

/// The word in the title of a flip side.
pub const FLIP_SIDE_TITLE: &str = say("Flip side", "Изнанка");

#[cfg(not(feature = "cs"))]
#[banked]
static FONT: [u8; 224 * 8] = embed!(font, "8x8", "cp866", 0x20, 0xFF);
#[cfg(feature = "cs")]
#[banked]
static FONT: [u8; 224 * 8] = embed!(font, "8x8", "slavic", 0x20, 0xFF);
#[banked]
static THICK_RULE_GLYPH: [u8; 8] = embed!(glyphs, "8x8", "═");

const THIN_RULE: u8 = code_of("─");
/// The Czech set has no double line, so there it borrows a control code.
const THICK_RULE: u8 = if IS_CZECH { 0x7F } else { 0xCD };
const FRAME: Style = Style(2);
const NOTE: Style = Style(3);

/// Where the page's text shows.
pub static PAGE_PANE: Pane = Pane::new(PAGE_TOP, PAGE_ROWS, &FRONT);
/// Where the command centre shows.
pub static COMMAND_PANE: Pane = Pane::new(COMMAND_TOP, COMMAND_ROWS, &COMMANDS);

/// Where and how [`put`] writes.
static PEN: Global<(Cell, Style)> = Global::new((Cell::at(0, 0), FRAME));
/// Whether the panes have the screen.
static SHOWS_PAGE: Global<bool> = Global::new(false);

/// Switches the board's picture on, with the glyphs of Logo's character set.
pub fn start() {
    board::start(bank_of(&FONT), &FONT);
    if IS_CZECH {
        screen::glyph(THICK_RULE).load(bank_of(&THICK_RULE_GLYPH), &THICK_RULE_GLYPH);
    }
}

/// Gives the screen to the side of the page that is up, and to the command centre.
pub fn show_page() {
    SHOWS_PAGE.set(true);
    picture::uncover();
    turtles::show_all();
    COMMAND_PANE.show(&COMMANDS);
    show_side();
}

/// Shows the side of the page that is up.
pub fn show_side() {
    picture::set_shown(page::is_front());
    show_title();
    PAGE_PANE.show(page::text());
    refresh();
}

/// Brings the title up to date, and clears any note from the rule.
pub fn show_title() {
    const LOCKED: &str = say("locked", "защищено");
    show_frame(if page::is_front() { "" } else { FLIP_SIDE_TITLE });
    if page::is_locked() {
        move_pen(0, 0, NOTE);
        write(LOCKED);
        put(b' ');
    }
    // A long name begins further left, and may still cover the word on the right.
    let is_long = page::name().is_some_and(|name| name.length() > 12);
    move_pen(if is_long { 8 } else { 14 }, 0, Style::PLAIN);
    put(b' ');
    match page::name() {
        Some(name) => name.write(put),
        None => write("???"),
    }
    put(b' ');
}

/// Draws what has changed in the page's text and the command centre.
#[native]
pub fn refresh() {
    if SHOWS_PAGE.get() {
        PAGE_PANE.refresh();
        COMMAND_PANE.refresh();
    }
}

/// Takes the screen from the page, until [`show_page`]. `hints` have up to four lines.
pub fn show_other(title: &'static str, hints: &'static str) {
    SHOWS_PAGE.set(false);
    picture::set_shown(false);
    turtles::hide_all();
    screen::clear_rows(PAGE_TOP, screen::ROWS - PAGE_TOP);
    show_frame(title);
    move_pen(0, COMMAND_TOP, FRAME);
    write(hints);
}

/// Whether the page has the screen.
pub fn shows_page() -> bool {
    SHOWS_PAGE.get()
}

/// Writes on the rule, until [`show_title`].
pub fn show_note(note: &'static str) {
    move_pen(0, RULE_ROW, NOTE);
    write(note);
    put(b' ');
}

/// Chooses where and how [`put`] writes.
pub fn move_pen(column: u8, row: u8, style: Style) {
    PEN.set((Cell::at(column, row), style));
}

/// Writes a character straight on the screen.
pub fn put(code: u8) {
    let (cell, style) = PEN.get();
    if code == b'\n' {
        return move_pen(0, cell.row() + 1, style);
    }
    cell.put(code, style);
    PEN.set((cell.plus(1), style));
}

/// Writes a literal straight on the screen.
pub fn write(text: &'static str) {
    print::text(text, put);
}

fn show_frame(word: &'static str) {
    Cell::at(0, 0).fill(COLUMNS.into(), THIN_RULE, FRAME);
    Cell::at(0, RULE_ROW).fill(COLUMNS.into(), THICK_RULE, FRAME);
    let length = word.length();
    if length != 0 {
        move_pen(COLUMNS - 1 - length, 0, NOTE);
        put(b' ');
        write(word);
    }
}
