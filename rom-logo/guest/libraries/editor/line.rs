//! The line editor. It prints as a program does, so a long line wraps and scrolls like any other.

use zelva_prelude::{Address, Global};

use super::{CHANGED, CURSOR, Draft, END, HAS_OVERFLOWED, LIMIT, START, length, obey, open};
use crate::system::keyboard::key;
use crate::system::memory;
use crate::system::text_screen::TextScreen;

/// The character on which the screen's cursor stands.
static SHOWN: Global<Address> = Global::new(Address(0));
static RECALLED_LENGTH: Global<u16> = Global::new(0);

/// In place of a key: typing has filled the draft, and the line goes on in the next call.
pub const GOES_ON: u8 = 0;

/// In place of a key: characters were lost for lack of room, so the line must not be used.
pub const OVERFLOWED: u8 = 1;

/// A key that only [`TextScreen::PUTS_LINES_ASIDE`] has. It takes the draft off the screen, with the
/// screen's cursor where that began, and the caller may go on with it later.
pub const PUT_ASIDE: u8 = key::K0;

/// Shows `draft` where the screen's cursor is, and edits it from character number `cursor`. It
/// returns the key that ended it (ENTER, END or STOP), with the screen's cursor on a new row.
/// It may also return [`OVERFLOWED`] or, with [`TextScreen::TAKES_LINES_IN_PARTS`], [`GOES_ON`].
///
/// The line for RECALL is kept right after the draft, so every call must give the same place, with
/// room for twice the capacity. A full draft must fit the text rows of the screen.
pub fn edit_line<S: TextScreen>(draft: Draft, cursor: u16) -> u8 {
    let recalled = draft.start.plus(draft.capacity);
    open(draft, cursor);
    SHOWN.set(START.get());
    let mut old_end = END.get();
    loop {
        show_changes::<S>(old_end);
        let is_filled =
            S::TAKES_LINES_IN_PARTS && CURSOR.get() == LIMIT.get() && old_end != LIMIT.get();
        old_end = END.get();
        let code = if is_filled { GOES_ON } else { S::read_key() };
        if S::PUTS_LINES_ASIDE && code == PUT_ASIDE {
            take_off_screen::<S>();
            return code;
        }
        if is_filled || code == key::ENTER || code == key::END || code == key::STOP {
            point_at::<S>(old_end);
            S::put(b'\n');
            if is_filled {
                return code;
            }
            if HAS_OVERFLOWED.get() {
                return OVERFLOWED;
            }
            if length() != 0 && !(S::TAKES_LINES_IN_PARTS && old_end == LIMIT.get()) {
                RECALLED_LENGTH.set(length());
                memory::copy(START.get(), recalled, length());
            }
            return code;
        }
        if code == key::RECALL {
            memory::copy(recalled, START.get(), RECALLED_LENGTH.get());
            END.set(START.get().plus(RECALLED_LENGTH.get()));
            CURSOR.set(END.get());
            CHANGED.set(START.get());
        }
        obey::<S>(code);
    }
}

fn take_off_screen<S: TextScreen>() {
    let (end, cursor) = (END.get(), CURSOR.get());
    for place in [&END, &CURSOR, &CHANGED] {
        place.set(START.get());
    }
    show_changes::<S>(end);
    END.set(end);
    CURSOR.set(cursor);
}

fn show_changes<S: TextScreen>(old_end: Address) {
    point_at::<S>(CHANGED.get());
    while SHOWN.get() < END.get() || SHOWN.get() < old_end {
        S::put(if SHOWN.get() < END.get() { SHOWN.get().peek() } else { b' ' });
        SHOWN.set(SHOWN.get().plus(1));
    }
    CHANGED.set(END.get());
    point_at::<S>(CURSOR.get());
}

/// Moves the screen's cursor to a character that is already shown.
fn point_at<S: TextScreen>(place: Address) {
    let mut column = i16::from(S::column()) + place.0.wrapping_sub(SHOWN.get().0) as i16;
    let mut row = S::row();
    while column < 0 {
        column += i16::from(S::COLUMNS);
        row -= 1;
    }
    while column >= i16::from(S::COLUMNS) {
        column -= i16::from(S::COLUMNS);
        row += 1;
    }
    S::set_cursor(column as u8, row);
    SHOWN.set(place);
}
