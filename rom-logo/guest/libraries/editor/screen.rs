//! The screen editor. A line that is too long for a row goes on in the next.

use zelva_prelude::{Address, Global, native};

use super::{CHANGED, CURSOR, Draft, END, START, go_to, line_end, line_start, obey, open};
use crate::system::keyboard::key;
use crate::system::text_screen::TextScreen;

const NO_ROW: u8 = 0xFF;
const NOWHERE: Address = Address(0xFFFF);

/// The first character on the screen.
static TOP: Global<Address> = Global::new(Address(0));
/// The cursor's row at the last painting, and how much text followed that row. If as much follows
/// it after a change, the rows below it are still right.
static SETTLED_ROW: Global<u8> = Global::new(0);
static SETTLED_REST: Global<u16> = Global::new(0);

/// Edits `draft` on the text rows of the screen, from character number `cursor`, and leaves them
/// blank. It returns whether the work was accepted with END, and not dropped with STOP or ESCAPE.
pub fn edit_screen<S: TextScreen>(draft: Draft, cursor: u16) -> bool {
    open(draft, cursor);
    centre::<S>();
    loop {
        while CURSOR.get() < TOP.get() || !paint::<S>() {
            centre::<S>();
        }
        let code = S::read_key();
        let start = line_start(CURSOR.get());
        let column = CURSOR.get().0 - start.0;
        match code {
            key::UP => go_to_line(start.minus(1), column),
            key::DOWN => go_to_line(line_end(start).plus(1), column),
            key::END | key::STOP | key::ESCAPE => {
                for row in (S::text_top()..S::ROWS).rev() {
                    paint_row::<S>(row, END.get(), END.get());
                }
                return code == key::END;
            }
            _ => obey::<S>(code),
        }
    }
}

/// Goes to `column` of the line that holds `place`, or as near as that line allows.
fn go_to_line(place: Address, column: u16) {
    go_to(place);
    let start = line_start(CURSOR.get());
    go_to(Address(line_end(start).0.min(start.0 + column)));
}

/// Where the row after the one at `place` begins. The text's end counts as a line's end.
#[native]
fn next_row<S: TextScreen>(mut place: Address) -> Address {
    // The last column stays empty, since a character in the last cell would scroll the screen.
    let mut room = S::COLUMNS - 1;
    while room != 0 {
        if place >= END.get() || place.peek() == b'\n' {
            return place.plus(1);
        }
        place = place.plus(1);
        room -= 1;
    }
    place
}

/// Scrolls so that the cursor is in the middle row, or above it near the start of the text.
fn centre<S: TextScreen>() {
    TOP.set(START.get());
    let mut ahead = TOP.get();
    let mut lead = (S::ROWS - S::text_top()) / 2;
    loop {
        ahead = next_row::<S>(ahead);
        if ahead > CURSOR.get() {
            break;
        }
        if lead == 0 {
            TOP.set(next_row::<S>(TOP.get()));
        } else {
            lead -= 1;
        }
    }
    CHANGED.set(START.get());
    SETTLED_ROW.set(NO_ROW);
}

/// Brings the screen up to date, and tells whether the cursor is on it.
fn paint<S: TextScreen>() -> bool {
    let mut place = TOP.get();
    let mut cursor_column = 0;
    let mut cursor_row = 0;
    let mut cursor_rest = 0;
    for row in S::text_top()..S::ROWS {
        let next = next_row::<S>(place);
        let rest = END.get().0.wrapping_sub(next.0);
        if next > CHANGED.get() {
            paint_row::<S>(row, place, next);
            if row == SETTLED_ROW.get() && rest == SETTLED_REST.get() {
                CHANGED.set(NOWHERE);
            }
        }
        if place <= CURSOR.get() && CURSOR.get() < next {
            cursor_column = (CURSOR.get().0 - place.0) as u8;
            cursor_row = row;
            cursor_rest = rest;
        }
        place = next;
    }
    CHANGED.set(NOWHERE);
    SETTLED_ROW.set(cursor_row);
    SETTLED_REST.set(cursor_rest);
    S::set_cursor(cursor_column, cursor_row);
    CURSOR.get() < place
}

fn paint_row<S: TextScreen>(row: u8, mut place: Address, next: Address) {
    S::set_cursor(0, row);
    while place < next && place < END.get() && place.peek() != b'\n' {
        S::put(place.peek());
        place = place.plus(1);
    }
    S::clear_to_row_end();
}
