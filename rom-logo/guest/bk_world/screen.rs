//! The text screen, with its cursor and its control codes.

use zelva_prelude::Global;

use super::cells::{self, Block, Cell, Style};
pub use super::picture::columns;
use super::picture::{self, Colour, rows};
use super::{dot_cursor, keyboard, sound, status};
use crate::system::colour::banks::Bank;

/// The control codes. Keys give the same ones.
#[allow(missing_docs)]
pub mod code {
    pub const CANCEL: u8 = 3;
    pub const BELL: u8 = 7;
    pub const LEFT: u8 = 8;
    pub const TAB: u8 = 9;
    pub const NEW_LINE: u8 = 10;
    pub const CLEAR: u8 = 12;
    pub const RUSSIAN: u8 = 14;
    pub const LATIN: u8 = 15;
    pub const HOME: u8 = 18;
    /// It is the key ВС, which also recalls the last line.
    pub const DELETE_ROW: u8 = 19;
    pub const INSERT_ROW: u8 = 20;
    pub const NEXT_ROW: u8 = 21;
    pub const DELETE: u8 = 22;
    pub const INSERT: u8 = 23;
    pub const RUB_OUT: u8 = 24;
    pub const RIGHT: u8 = 25;
    pub const UP: u8 = 26;
    pub const DOWN: u8 = 27;
    pub const UP_LEFT: u8 = 28;
    pub const UP_RIGHT: u8 = 29;
    pub const DOWN_RIGHT: u8 = 30;
    pub const DOWN_LEFT: u8 = 31;
    pub const SHOW_CONTROLS: u8 = 130;
    pub const BLOCK_EDITING: u8 = 132;
    pub const EXTEND_MEMORY: u8 = 140;
    pub const STEP: u8 = 144;
    pub const RED: u8 = 145;
    pub const BLACK: u8 = 148;
    pub const DOT_CURSOR: u8 = 149;
    pub const DRAW_DOTS: u8 = 150;
    pub const ERASE_DOTS: u8 = 151;
    pub const ERASE_TO_END: u8 = 153;
    pub const CURSOR: u8 = 154;
    pub const COLUMNS: u8 = 155;
    pub const INVERSE: u8 = 156;
    pub const INVERSE_SCREEN: u8 = 157;
    pub const STATUS_LINE: u8 = 158;
    pub const UNDERLINE: u8 = 159;
}

use code::*;

static CELL: Global<Cell> = Global::new(Cell::HOME);
pub(super) static INK: Global<Colour> = Global::new(Colour::RED);
pub(super) static PAPER: Global<Colour> = Global::new(Colour::BLACK);
pub(super) static IS_INVERSE: Global<bool> = Global::new(false);
pub(super) static IS_UNDERLINED: Global<bool> = Global::new(false);
pub(super) static CURSOR_SHOWS: Global<bool> = Global::new(false);
static SHOWS_CONTROLS: Global<bool> = Global::new(false);
static BLOCKS_EDITING: Global<bool> = Global::new(false);
/// The byte of the picture that a program has aimed the next character at, until the next control
/// code. That is how programs write in the status line.
pub(super) static AIM: Global<Option<u16>> = Global::new(None);

pub(super) fn start() {
    restart(false);
}

/// Whether a code draws no character.
pub fn is_control(code: u8) -> bool {
    code & 0x7F < b' '
}

/// Prints a character, or obeys a control code.
pub fn put(code: u8) {
    if code == NEW_LINE {
        keyboard::pause_if_asked();
    }
    flip_cursor();
    if dot_cursor::is_on() && (code < 0x80 || !is_control(code)) {
        dot_cursor::obey(code);
    } else if !is_control(code) {
        write(code, style());
    } else {
        AIM.set(None);
        if code < 0x80 { edit(code) } else { change_mode(code) }
    }
    flip_cursor();
}

/// The cursor's column.
pub fn column() -> u8 {
    CELL.get().column
}

/// The cursor's row.
pub fn row() -> u8 {
    CELL.get().row
}

/// Moves the cursor. Columns and rows past the last are counted from the first again.
pub fn locate(column: u8, row: u8) {
    flip_cursor();
    AIM.set(None);
    CELL.set(Cell { column: column % columns(), row: row % rows() });
    flip_cursor();
}

/// Shows or hides the cursor.
pub fn show_cursor(shows: bool) {
    if shows != CURSOR_SHOWS.get() {
        put(CURSOR);
    }
}

/// Fills the screen with the paper's colour, and takes the cursor home.
pub fn clear() {
    put(CLEAR);
}

/// The ink's colour, from 1 to 4.
pub fn ink() -> u8 {
    INK.get().number()
}

/// The paper's colour, from 1 to 4.
pub fn paper() -> u8 {
    PAPER.get().number()
}

/// Chooses the ink. 0 is the paper's colour.
pub fn set_ink(colour: u8) {
    put(RED - 1 + if colour == 0 { paper() } else { colour });
}

/// Chooses the paper, where 0 is black. As on the BK, what the screen has of the old paper takes the
/// new colour at once, and the other colours change with it.
pub fn set_paper(colour: u8) {
    let paper = Colour::numbered(if colour == 0 { 4 } else { colour });
    if !picture::is_narrow() {
        flip_cursor();
        whole_screen().exchange(PAPER.get(), paper);
        PAPER.set(paper);
        flip_cursor();
    }
}

fn style() -> Style {
    Style {
        ink: INK.get(),
        paper: PAPER.get(),
        is_inverse: IS_INVERSE.get(),
        is_underlined: IS_UNDERLINED.get(),
        is_narrow: picture::is_narrow(),
    }
}

/// The cursor is a cell with ink and paper exchanged, so doing this twice leaves no trace.
fn flip_cursor() {
    if CURSOR_SHOWS.get() {
        CELL.get().alone().exchange(INK.get(), PAPER.get());
    }
}

fn whole_screen() -> Block {
    Cell::HOME.onwards(rows())
}

fn write(code: u8, style: Style) {
    if let Some(offset) = AIM.get() {
        cells::draw_glyph(code, offset, &style);
        AIM.set(Some(offset + if style.is_narrow { 1 } else { 2 }));
    } else {
        CELL.get().write(code, &style);
    }
    step(1, 0);
}

/// The way that a code moves the cursor.
pub(super) fn direction(code: u8) -> Option<(i8, i8)> {
    Some(match code {
        LEFT => (-1, 0),
        RIGHT => (1, 0),
        UP => (0, -1),
        DOWN => (0, 1),
        UP_LEFT => (-1, -1),
        UP_RIGHT => (1, -1),
        DOWN_RIGHT => (1, 1),
        DOWN_LEFT => (-1, 1),
        _ => return None,
    })
}

/// Moves the cursor by a cell. It goes round at the sides, and scrolls at the top and the bottom.
fn step(across: i8, down: i8) {
    let (mut column, mut row) = (column() as i8 + across, row() as i8 + down);
    if column < 0 {
        column += columns() as i8;
        row -= 1;
    } else if column == columns() as i8 {
        column = 0;
        row += 1;
    }
    if row < 0 {
        insert_row(0);
        row = 0;
    } else if row >= rows() as i8 {
        delete_row(0);
        row = rows() as i8 - 1;
    }
    CELL.set(Cell { column: column as u8, row: row as u8 });
}

fn row_start(row: u8) -> Cell {
    Cell { column: 0, row }
}

fn delete_row(row: u8) {
    row_start(row + 1).onwards(rows() - 1 - row).copy_to(row_start(row));
    row_start(rows() - 1).onwards(1).erase(PAPER.get());
}

fn insert_row(row: u8) {
    row_start(row).onwards(rows() - 1 - row).copy_to(row_start(row + 1));
    row_start(row).onwards(1).erase(PAPER.get());
}

/// Obeys a code below the space.
fn edit(code: u8) {
    let cell = CELL.get();
    let next = Cell { column: cell.column + 1, ..cell };
    if BLOCKS_EDITING.get() && (code == LEFT || code >= HOME) {
        return show_control(code);
    }
    if let Some((across, down)) = direction(code) {
        return step(across, down);
    }
    match code {
        BELL => sound::beep(),
        NEW_LINE | NEXT_ROW => {
            CELL.set(row_start(cell.row));
            step(0, 1);
        }
        CLEAR => {
            whole_screen().erase(PAPER.get());
            CELL.set(Cell::HOME);
        }
        HOME => CELL.set(Cell::HOME),
        DELETE_ROW => delete_row(cell.row),
        INSERT_ROW => insert_row(cell.row),
        DELETE => {
            next.onwards(1).copy_to(cell);
            Cell { column: columns() - 1, ..cell }.alone().erase(PAPER.get());
        }
        INSERT => {
            Block { corner: cell, ..next.onwards(1) }.copy_to(next);
            cell.alone().erase(PAPER.get());
        }
        RUB_OUT => {
            step(-1, 0);
            CELL.get().alone().erase(PAPER.get());
        }
        _ if SHOWS_CONTROLS.get() => show_control(code),
        _ => {}
    }
}

/// Shows a control code as an arrow, or else as its letter in inverse.
fn show_control(code: u8) {
    let arrow = match code {
        LEFT => 0xB1,
        RIGHT => 0xBE,
        UP => 0xB3,
        DOWN => 0xAD,
        _ => return write(code + b'@', Style { is_inverse: true, ..style() }),
    };
    write(arrow, style());
}

fn toggle(mode: &Global<bool>) {
    mode.set(!mode.get());
}

/// Obeys a code from 128 to 159.
fn change_mode(code: u8) {
    match code {
        SHOW_CONTROLS => toggle(&SHOWS_CONTROLS),
        BLOCK_EDITING => toggle(&BLOCKS_EDITING),
        EXTEND_MEMORY => restart(!picture::is_extended()),
        RED..=BLACK if !picture::is_narrow() => INK.set(Colour::numbered(code - RED + 1)),
        DOT_CURSOR => CELL.set(dot_cursor::toggle(CELL.get())),
        DRAW_DOTS => dot_cursor::toggle_pen(INK.get()),
        ERASE_DOTS => dot_cursor::toggle_pen(PAPER.get()),
        ERASE_TO_END => CELL.get().onwards(1).erase(PAPER.get()),
        CURSOR => toggle(&CURSOR_SHOWS),
        COLUMNS => change_columns(),
        INVERSE => toggle(&IS_INVERSE),
        INVERSE_SCREEN => {
            let (ink, paper) = (INK.get(), PAPER.get());
            whole_screen().exchange(ink, paper);
            INK.set(paper);
            PAPER.set(ink);
        }
        STATUS_LINE => status::redraw(&style()),
        UNDERLINE => toggle(&IS_UNDERLINED),
        _ => {}
    }
}

/// Leaves the picture as it is, and the cursor at its place in it.
fn change_columns() {
    let (cell, was_narrow) = (CELL.get(), picture::is_narrow());
    picture::set_mode(!was_narrow, picture::is_extended());
    CELL.set(Cell { column: if was_narrow { cell.column / 2 } else { cell.column * 2 }, ..cell });
    INK.set(Colour::RED);
    PAPER.set(Colour::BLACK);
    status::draw_ruler();
}

fn restart(is_extended: bool) {
    picture::set_mode(picture::is_narrow(), is_extended);
    super::memory::forget_scrolling();
    picture::byte(0).fill(Bank::SIZE, 0);
    whole_screen().erase(PAPER.get());
    CELL.set(Cell::HOME);
    status::redraw(&Style { ink: status::INK.get(), paper: status::PAPER.get(), ..style() });
}
