//! The board's memory behind the native build, and pictures as text, for unit tests.

use zelva_prelude::fake::{self, Machine};

use super::bitmap::{self, Brush, Point};

const SMALL_PORT: usize = 0x8C;
const CODE_PORT: usize = 0x8D;
const DATA_PORT: usize = 0x8E;

struct Board {
    low: Vec<u8>,
    banks: Vec<u8>,
    ports: [u8; 256],
}

impl Board {
    fn byte(&mut self, address: u16) -> &mut u8 {
        let address = usize::from(address);
        let (port, size) = match address {
            ..0x7000 => return &mut self.low[address],
            0x7000..0x8000 => (SMALL_PORT, 0x1000),
            0x8000..0xC000 => (CODE_PORT, 0x4000),
            _ => (DATA_PORT, 0x4000),
        };
        &mut self.banks[usize::from(self.ports[port]) * size + address % size]
    }
}

impl Machine for Board {
    fn read(&mut self, address: u16) -> u8 {
        *self.byte(address)
    }

    fn write(&mut self, address: u16, byte: u8) {
        *self.byte(address) = byte;
    }

    fn input(&mut self, port: u8) -> u8 {
        self.ports[usize::from(port)]
    }

    fn output(&mut self, port: u8, byte: u8) {
        self.ports[usize::from(port)] = byte;
    }
}

/// Runs guest code on a board whose memory is all zero, with every bank that a port can name.
pub fn run<T>(guest: impl FnOnce() -> T) -> T {
    fake::run(Board { low: vec![0; 0x7000], banks: vec![0; 0x40_0000], ports: [0; 256] }, guest)
}

/// The top left of the bitmap: a digit for each ink, and a dot for the background.
pub fn picture(width: u16, height: u8) -> Vec<String> {
    let mark = |x, y| char::from(b".123"[usize::from(bitmap::pixel(Point { x, y }))]);
    (0..height).map(|y| (0..width).map(|x| mark(x, y)).collect()).collect()
}

/// Draws what [`picture`] would give.
pub fn draw(rows: &[&str]) {
    for (y, row) in (0..).zip(rows) {
        for (x, mark) in (0..).zip(row.bytes()).filter(|(_, mark)| *mark != b'.') {
            bitmap::line(Point { x, y }, Point { x, y }, Brush::paint(mark - b'0'));
        }
    }
}
