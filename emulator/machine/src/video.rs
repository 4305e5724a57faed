//! The PMD 85's picture: 256 rows of 48 bytes, each six pixels and two bits of attribute.

use crate::CLOCK_HZ;
use serde::{Deserialize, Serialize};

const ROWS: usize = 256;
const ROW_STRIDE: usize = 64;
const ROW_BYTES: usize = 48;

/// The display that the machine is plugged into, which decides what an attribute means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Screen {
    /// A television: bit 6 dims and bit 7 blinks. The colour board keeps its colours.
    #[default]
    White,
    /// The same with a green phosphor, in which the colour board's colours become shades.
    Green,
    /// The same with an amber phosphor.
    Amber,
    /// The RGB output: green, red, blue or magenta.
    Rgb,
    /// ColorACE: a pair of rows shares one of seven colours.
    ColorAce,
}

impl Screen {
    fn phosphor(self) -> Option<[u8; 3]> {
        match self {
            Self::Green => Some([0x40, 0xFF, 0x60]),
            Self::Amber => Some([0xFF, 0xB0, 0x00]),
            _ => None,
        }
    }

    /// A colour as this screen shows it.
    pub(crate) fn show(self, colour: [u8; 3]) -> [u8; 3] {
        let [red, green, blue] = colour.map(u32::from);
        let luminance = (299 * red + 587 * green + 114 * blue) / 1000;
        let shade = |full: u8| (u32::from(full) * luminance / 255) as u8;
        self.phosphor().map_or(colour, |phosphor| phosphor.map(shade))
    }
}

/// A picture, in the machine's own pixels.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    /// 288, 384 in the Consul's wide mode, 320 from the colour board, or up to 1024 from the large one.
    pub width: usize,
    /// 256, 200 from the colour board, or up to 1024 from the large one.
    pub height: usize,
    /// Indexes into the palette, row by row from the top. The background is 0, except in
    /// the large board's picture.
    pub pixels: Vec<u8>,
    /// Red, green and blue of each index.
    pub palette: Vec<[u8; 3]>,
}

impl Frame {
    /// The colour of a pixel.
    pub fn rgb(&self, x: usize, y: usize) -> [u8; 3] {
        self.palette[usize::from(self.pixels[y * self.width + x])]
    }
}

/// Whether what blinks is in its second half-second.
pub fn is_blinked(now: u64) -> bool {
    now % CLOCK_HZ >= CLOCK_HZ / 2
}

pub fn draw(video: &[u8], screen: Screen, wide: bool, now: u64) -> Frame {
    const RED: u8 = 1;
    const BLUE: u8 = 2;
    const GREEN: u8 = 4;
    let bits = if wide { 8 } else { 6 };
    let attribute = |at: usize| if wide { 0 } else { video[at] >> 6 };
    let mix = |a: u8, b: u8| a | b | if a & b == 0 { GREEN } else { 0 };
    let ink = |at: usize| match screen {
        Screen::Rgb => mix(attribute(at), attribute(at)),
        Screen::ColorAce => mix(attribute(at), attribute(at ^ ROW_STRIDE)),
        _ if attribute(at) & 2 != 0 && is_blinked(now) => 0,
        _ => 1 + (attribute(at) & 1),
    };

    let mut pixels = Vec::with_capacity(ROWS * ROW_BYTES * bits);
    for at in (0..ROWS).flat_map(|row| row * ROW_STRIDE..row * ROW_STRIDE + ROW_BYTES) {
        let ink = ink(at);
        pixels.extend((0..bits).map(|bit| (video[at] >> bit & 1) * ink));
    }
    let palette = if matches!(screen, Screen::Rgb | Screen::ColorAce) {
        let guns = |index: u8| [RED, GREEN, BLUE].map(|gun| u8::from(index & gun != 0) * 0xFF);
        (0..8).map(guns).collect()
    } else {
        [0x00, 0xFF, 0xA8].map(|grey| screen.show([grey; 3])).into()
    };
    Frame { width: ROW_BYTES * bits, height: ROWS, pixels, palette }
}
