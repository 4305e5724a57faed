//! The key matrix: fifteen columns of five keys, with SHIFT and STOP on lines of their own.

mod mato;

use crate::stored::stored;

/// A key of the PMD 85. On the Maťo it presses the keys that mean the same there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    column: u8,
    row: u8,
}

stored!(Key as StoredKey {
    "column" => column: u8,
    "row" => row: u8,
});

/// The characters on the keys of rows 1 to 4, alone and with SHIFT.
const PLAIN: [&str; 4] = ["1234567890_}", "QWERTZUIOP@\\", "ASDFGHJKL;:]", " YXCVBNM,./\0\0\0\n"];
const SHIFTED: [&str; 4] = ["!\"#$%&'()-={", "qwertzuiop`^", "asdfghjkl+*[", "\0yxcvbnm<>?"];

/// No key is in this column, so it keeps SHIFT and STOP.
const SPARE_COLUMN: u8 = 15;

#[allow(missing_docs)]
impl Key {
    pub const WRK: Self = Self::at(12, 0);
    pub const C_D: Self = Self::at(13, 0);
    pub const RCL: Self = Self::at(14, 0);
    pub const INS: Self = Self::at(12, 1);
    pub const DEL: Self = Self::at(13, 1);
    pub const CLR: Self = Self::at(14, 1);
    pub const LEFT: Self = Self::at(12, 2);
    pub const HOME: Self = Self::at(13, 2);
    pub const RIGHT: Self = Self::at(14, 2);
    pub const TAB_LEFT: Self = Self::at(12, 3);
    pub const END: Self = Self::at(13, 3);
    pub const TAB_RIGHT: Self = Self::at(14, 3);
    pub const SPACE: Self = Self::at(0, 4);
    pub const CAPS_LOCK: Self = Self::at(12, 4);
    /// The Maťo's CNT, which it has in place of Caps Lock.
    pub const CNT: Self = Self::CAPS_LOCK;
    pub const LEFT_EOL: Self = Self::at(13, 4);
    pub const EOL: Self = Self::at(14, 4);
    pub const SHIFT: Self = Self::at(SPARE_COLUMN, 5);
    pub const STOP: Self = Self::at(SPARE_COLUMN, 6);
}

impl Key {
    /// The key in a column (0 to 14) and a row (0 to 4). Row 0 starts with K0 to K11.
    pub const fn at(column: u8, row: u8) -> Self {
        Self { column: column & 15, row: row & 7 }
    }

    /// The key that types a character under monitor 2, and whether it needs SHIFT. Capitals do
    /// not, and `\n` is EOL.
    pub fn typing(character: char) -> Option<(Self, bool)> {
        let find = |rows: [&str; 4]| {
            (1..).zip(rows).find_map(|(row, keys)| Some(Self::at(keys.find(character)? as u8, row)))
        };
        let found = find(PLAIN).map(|key| (key, false)).or(find(SHIFTED).map(|key| (key, true)));
        found.filter(|_| character != '\0')
    }

    /// The printable character on it.
    fn character(self, is_shifted: bool) -> Option<char> {
        let row = if is_shifted { SHIFTED } else { PLAIN }[usize::from(self.row.checked_sub(1)?)];
        row.chars().nth(self.column.into()).filter(char::is_ascii_graphic)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Keyboard {
    /// A bit for each key that is down.
    columns: [u8; 16],
    /// A bit for each column that has been read since a key last moved.
    scanned: u16,
}

stored!(Keyboard as StoredKeyboard {
    "columns" => columns: [u8; 16],
    "scanned" => scanned: u16,
});

impl Keyboard {
    pub fn set(&mut self, key: Key, down: bool) {
        let (keys, bit) = (&mut self.columns[usize::from(key.column & 15)], 1 << (key.row & 7));
        *keys = if down { *keys | bit } else { *keys & !bit };
        self.scanned = 0;
    }

    pub fn is_down(&self, key: Key) -> bool {
        self.columns[usize::from(key.column & 15)] >> (key.row & 7) & 1 != 0
    }

    pub fn was_scanned(&self, key: Key) -> bool {
        self.scanned >> (key.column & 15) & 1 != 0
    }

    /// The levels of the rows, low for a key that is down.
    #[inline]
    pub fn scan(&mut self, column: u8) -> u8 {
        self.scanned |= 1 << (column & 15) | 1 << SPARE_COLUMN;
        !(self.columns[usize::from(column & 15)] | self.columns[usize::from(SPARE_COLUMN)])
    }
}
