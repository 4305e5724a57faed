//! A font's measures in pixels. Stems and the tops of letters are fitted to whole pixels, which keeps
//! small sizes sharp.

use zelva_prelude::native;

use super::pen::PARTS;
use super::shapes::{ACCENT_FOOT, CAPITAL_TOP, SMALL_TOP, Shape};

/// The greatest size, each way, in pixels.
pub const GREATEST_SIZE: i16 = 1000;

const NORMAL_WEIGHT: i16 = 400;
const BOLD_WEIGHT: i16 = 600;
/// The width of each letter where all have the same, in hundredths of the size.
const FIXED_WIDTH: i16 = 60;
/// The thickness that the shapes leave room for, likewise.
const DRAWN_THICKNESS: i16 = 8;

/// How text is to look.
#[derive(Clone, Copy)]
pub struct Style {
    /// The size in pixels, from 1 to [`GREATEST_SIZE`]. A capital is 0.72 of it.
    pub size: i16,
    /// The size that decides the letters' widths. It differs from the other in narrow or wide text.
    pub size_across: i16,
    /// From 100 to 900, where 400 is normal and 700 bold.
    pub weight: i16,
    /// Whether the letters lean.
    pub is_italic: bool,
    /// Whether a line runs under them.
    pub is_underlined: bool,
    /// Whether a line runs through them.
    pub is_struck_out: bool,
    /// Whether all take the same room.
    pub is_fixed_pitch: bool,
}

/// A style, with the thickness of its strokes.
#[derive(Clone, Copy)]
pub struct Font {
    pub(super) style: Style,
    /// The thickness of upright strokes.
    pub(super) stem: i16,
    /// That of level ones, which is less, so that the eye of a bold `e` stays open.
    pub(super) bar: i16,
    /// What boldness adds to each letter's room.
    widening: i16,
    small_top: i16,
    capital_top: i16,
}

/// Where a shape's strokes lie across its room.
#[derive(Clone, Copy)]
pub(super) struct Span {
    /// The leftmost x of the shape, and how far the rightmost is from it.
    from: (i16, i16),
    /// The same in parts of a pixel.
    to: (i16, i16),
}

impl Span {
    #[native]
    pub fn place(self, x: i16) -> i16 {
        self.to.0 + scaled(x - self.from.0, self.to.1, self.from.1.max(1))
    }

    pub fn middle(self) -> i16 {
        self.to.0 + self.to.1 / 2
    }
}

/// `value` × `times` ÷ `over`, to the nearest whole number. Only `value` may be negative.
#[native]
pub fn scaled(value: i16, times: i16, over: i16) -> i16 {
    let (size, times, over) = (value.unsigned_abs(), times as u16, over as u16);
    let size = if size < 0x80 && times < 0x180 {
        (size * times + over / 2) / over
    } else {
        ((u32::from(size) * u32::from(times) + u32::from(over / 2)) / u32::from(over)) as u16
    };
    if value < 0 { -(size as i16) } else { size as i16 }
}

impl Font {
    /// Works out a style's measures.
    pub fn new(style: Style) -> Self {
        let Style { size, size_across, weight, .. } = style;
        let stem_at = |weight: i16| {
            scaled(size_across.min(size + size / 2), 14 + weight * 7 / 40, 1000).max(1)
        };
        let plain_stem = stem_at(NORMAL_WEIGHT);
        let stem = stem_at(weight).max(if weight >= BOLD_WEIGHT { plain_stem + 1 } else { 1 });
        let small_top = scaled(size, 53, 100);
        Self {
            style,
            stem,
            bar: scaled(30 + weight * 9 / 80, size, 1000)
                .min((small_top + 1) * 2 / 9)
                .clamp(1, stem),
            widening: if style.is_fixed_pitch {
                0
            } else {
                ((stem - plain_stem).max(0) * 3 + 3) / 4
            },
            small_top,
            // The dot of `i` needs a blank row under it.
            capital_top: scaled(size, 72, 100).max(small_top + 2).min(size),
        }
    }

    /// The pixels from the top of a line of text to the letters' feet.
    pub(super) fn ascent(&self) -> i16 {
        scaled(self.style.size, 92, 100)
    }

    /// The height of a line of text.
    pub fn height(&self) -> i16 {
        scaled(self.style.size, 114, 100)
    }

    /// The room that a character takes.
    pub fn width_of(&self, code: u8) -> i16 {
        self.room(Shape::of(code).width)
    }

    pub(super) fn room(&self, width: i16) -> i16 {
        let width = if self.style.is_fixed_pitch { FIXED_WIDTH } else { width };
        (scaled(width, self.style.size_across, 100) + self.widening).max(self.stem + 1)
    }

    /// Fits strokes from `left` to `right` into the room of a shape that is so wide.
    pub(super) fn span(&self, width: i16, (left, right): (i16, i16)) -> Span {
        let room = self.room(width);
        let mut across = scaled(right - left, self.style.size_across, 100);
        let joins_its_neighbours = right - left >= width;
        if joins_its_neighbours {
            across = room - 1;
        } else {
            let gap = scaled(self.style.size_across, DRAWN_THICKNESS / 2, 100).max(1);
            across = across.min(room - self.stem - gap).max(0);
        }
        let twice_the_middle = scaled(left + right, room, width);
        let margin = (twice_the_middle - across - self.stem + 1) >> 1;
        let margin =
            if joins_its_neighbours { margin } else { margin.min(room - across - self.stem - 1) };
        Span {
            from: (left, right - left),
            to: (margin * PARTS + self.stem * (PARTS / 2), across * PARTS),
        }
    }

    /// Centres an accent's strokes, which keep enough width to show their slant.
    pub(super) fn accent_span(&self, middle: i16, (left, right): (i16, i16)) -> Span {
        let across = scaled(right - left, self.style.size_across, 100).max(1) * PARTS;
        Span { from: (left, right - left), to: (middle - across / 2, across) }
    }

    /// How far above the letters' feet the pen's middle is at a height of a shape, in parts of a pixel.
    #[native]
    pub(super) fn rise(&self, y: i16) -> i16 {
        let (small, capital) = (self.small_top - self.bar, self.capital_top - self.bar);
        let rise = if y < 0 {
            scaled(y, scaled(self.style.size, 20, 100) * PARTS, 20)
        } else if y <= SMALL_TOP {
            scaled(y, small * PARTS, SMALL_TOP)
        } else {
            small * PARTS
                + scaled(y - SMALL_TOP, (capital - small) * PARTS, CAPITAL_TOP - SMALL_TOP)
        };
        rise + self.bar * (PARTS / 2)
    }

    /// The same for an accent over a letter of this height. However small, it keeps clear of that.
    pub(super) fn accent_rise(&self, y: i16, letter_top: i16) -> i16 {
        let gap = (self.bar + scaled(self.style.size, 6, 100).max(1)) * PARTS;
        self.rise(letter_top) + gap + scaled(y - ACCENT_FOOT, self.style.size.max(10) * PARTS, 100)
    }
}
