//! The Maťo's keyboard: seven columns of seven keys, and EOL, SHIFT, STOP and CNT on lines of their own.
//!
//! A [`Key`] is one of the PMD 85's. On the Maťo it stands for the chord that means the same there.

use super::{Key, Keyboard, SPARE_COLUMN};

/// The keys by column, alone and with SHIFT. The last column has ↓, ↑, space, @, ←, → and the colon.
const PLAIN: [&str; 7] =
    ["1234567", "QWERTZU", "ASDFGHJ", "YXCVBNM", "-0\\8,KI", "P/;9.LO", "v^ @<>:"];
const SHIFTED: [&str; 7] =
    ["!\"#$%&'", "qwertzu", "asdfghj", "yxcvbnm", "=_^(<ki", "p?+)>lo", "\0\0\0`\0\0*"];

/// A column and a row.
type Place = (usize, usize);
const DOWN: Place = (6, 0);
const UP: Place = (6, 1);
const SPACE: Place = (6, 2);
const LEFT: Place = (6, 4);
const RIGHT: Place = (6, 5);

/// What is pressed with CNT for K0 to K11.
const FUNCTION_KEYS: &[u8; 12] = b"1234567890-\\";

const EOL_LINE: u8 = 0x80;
// The lines of port C.
const STOP_LINE: u8 = 0x10;
const SHIFT_LINE: u8 = 0x20;
const CNT_LINE: u8 = 0x40;

fn place_in(table: [&str; 7], character: char) -> Option<Place> {
    (0..).zip(table).find_map(|(column, keys)| Some((column, keys.find(character)?)))
}

/// The key that stands for one of the PMD 85's, and the lines of SHIFT and CNT that go with it.
fn chord(key: Key, is_shifted: bool) -> Option<(Place, u8)> {
    let as_held = |place| Some((place, if is_shifted { SHIFT_LINE } else { 0 }));
    let with_cnt = |character| Some((place_in(PLAIN, character)?, CNT_LINE));
    let either = |alone, shifted| with_cnt(if is_shifted { shifted } else { alone });
    match key {
        Key::SPACE => as_held(SPACE),
        Key::LEFT => as_held(LEFT),
        Key::RIGHT => as_held(RIGHT),
        // The host's keys ↑ and ↓ are these two.
        Key::TAB_LEFT => as_held(UP),
        Key::TAB_RIGHT => as_held(DOWN),
        Key::HOME if is_shifted => with_cnt('V'),
        Key::HOME => Some((UP, CNT_LINE)),
        Key::END => Some((if is_shifted { LEFT } else { RIGHT }, CNT_LINE)),
        Key::WRK => with_cnt('Y'),
        Key::C_D => with_cnt('C'),
        Key::RCL => either('X', ','),
        Key::INS => either('M', '/'),
        Key::DEL => with_cnt('N'),
        Key::CLR => either('B', '.'),
        Key { column, row: 0 } => with_cnt(char::from(*FUNCTION_KEYS.get(usize::from(column))?)),
        _ => {
            let character = key.character(is_shifted)?;
            let shifted = place_in(SHIFTED, character).map(|place| (place, SHIFT_LINE));
            shifted.or_else(|| Some((place_in(PLAIN, character)?, 0)))
        }
    }
}

impl Keyboard {
    /// Each key that is down and that the Maťo has a chord for.
    fn chords(&self) -> impl Iterator<Item = (Key, Place, u8)> {
        let columns = (0..SPARE_COLUMN).filter(|&column| self.columns[usize::from(column)] != 0);
        let keys = columns.flat_map(|column| (0..5).map(move |row| Key::at(column, row)));
        keys.filter(|&key| self.is_down(key)).filter_map(|key| {
            chord(key, self.is_down(Key::SHIFT)).map(|(place, lines)| (key, place, lines))
        })
    }

    /// The levels of the Maťo's rows, when the columns whose lines are low are chosen. With them
    /// come the lines of SHIFT and CNT that belong to the keys there.
    pub fn scan_mato(&mut self, columns: u8) -> (u8, u8) {
        let has_eol = self.is_down(Key::EOL) || self.is_down(Key::LEFT_EOL);
        let (mut rows, mut modifiers, mut unseen) = (if has_eol { EOL_LINE } else { 0 }, 0, 0);
        for (key, (column, row), lines) in self.chords() {
            match columns >> column & 1 {
                0 => (rows, modifiers) = (rows | 1 << row, modifiers | lines),
                _ => unseen |= 1 << key.column,
            }
        }
        self.scanned |= !unseen;
        (!rows, modifiers)
    }

    /// The levels of the Maťo's STOP, SHIFT and CNT, in their bits of port C. Those that are
    /// `lingering` stay down until another key is.
    pub fn mato_modifiers(&mut self, lingering: u8) -> u8 {
        self.scanned |= 1 << SPARE_COLUMN;
        let held = |key, line| if self.is_down(key) { line } else { 0 };
        let of_chords = self.chords().map(|(_, _, lines)| lines).reduce(|one, other| one | other);
        let lines = of_chords.unwrap_or(held(Key::SHIFT, SHIFT_LINE) | lingering);
        !(lines | held(Key::STOP, STOP_LINE) | held(Key::CNT, CNT_LINE))
    }
}
