//! The board's 256 registers, and the rectangles of memory that they describe.

use serde::{Deserialize, Serialize};

const COUNT: usize = 256;
/// Registers name places in the board's memory in units of this many bytes.
const PAGE: usize = 256;
/// No picture, sprite or target has more columns or rows.
pub const MOST_PIXELS: i32 = 1024;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Vec<u8>", into = "Vec<u8>")]
pub struct Registers(Box<[u8; COUNT]>);

impl Default for Registers {
    fn default() -> Self {
        Self(Box::new([0; COUNT]))
    }
}

impl From<Registers> for Vec<u8> {
    fn from(registers: Registers) -> Self {
        registers.0.to_vec()
    }
}

impl TryFrom<Vec<u8>> for Registers {
    type Error = &'static str;

    fn try_from(bytes: Vec<u8>) -> Result<Self, Self::Error> {
        bytes.try_into().map(Self).map_err(|_| "the board has 256 registers")
    }
}

impl Registers {
    pub fn set(&mut self, number: u8, value: u8) {
        self.0[usize::from(number)] = value;
    }

    pub fn set_all(&mut self, first: u8, values: &[u8]) {
        self.0[first.into()..][..values.len()].copy_from_slice(values);
    }

    pub fn byte(&self, number: u8) -> u8 {
        self.fields().byte(number)
    }

    pub fn fields(&self) -> Fields<'_> {
        Fields(&self.0[..])
    }
}

/// Bytes and words at fixed offsets: the registers, or an entry of a list in memory.
#[derive(Clone, Copy)]
pub struct Fields<'a>(pub &'a [u8]);

impl Fields<'_> {
    pub fn byte(self, at: u8) -> u8 {
        self.0[usize::from(at)]
    }

    pub fn word(self, at: u8) -> u16 {
        u16::from_le_bytes([self.byte(at), self.byte(at + 1)])
    }

    pub fn signed(self, at: u8) -> i32 {
        self.word(at).cast_signed().into()
    }

    /// Two signed words: a column and a row.
    pub fn point(self, at: u8) -> (i32, i32) {
        (self.signed(at), self.signed(at + 2))
    }

    /// A count of columns or rows, cut to what the board can do.
    pub fn extent(self, at: u8) -> i32 {
        self.signed(at).clamp(0, MOST_PIXELS)
    }

    /// The offset in the board's memory that a word names as a page.
    pub fn place(self, at: u8) -> usize {
        usize::from(self.word(at)) * PAGE
    }

    /// A page, and then the bytes from one row to the next.
    pub fn raster(self, at: u8) -> Raster {
        Raster { start: self.place(at), pitch: self.word(at + 2).into() }
    }
}

/// Rows of bytes in the board's memory.
#[derive(Clone, Copy)]
pub struct Raster {
    start: usize,
    pitch: i64,
}

impl Raster {
    /// The offset of a byte. It may lie past the memory's end, where nothing is stored.
    pub fn offset(self, x: i32, y: i32) -> usize {
        let offset = self.start as i64 + i64::from(y) * self.pitch + i64::from(x);
        usize::try_from(offset).unwrap_or(usize::MAX / 2)
    }
}

/// So many bytes of the board's memory, or zeros if they do not all lie in it.
pub fn bytes_at(memory: &[u8], offset: usize, count: usize) -> &[u8] {
    static NOTHING: [u8; 0x4000] = [0; _];
    memory.get(offset..offset + count).unwrap_or(&NOTHING[..count])
}
