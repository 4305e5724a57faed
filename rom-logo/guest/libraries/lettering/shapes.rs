//! Reads the letters' shapes from `letters.txt`.
//!
//! A line of that file is a character, its width, and the middle lines of its strokes, with `/` between
//! them. Lengths are hundredths of the font's size. Height 0 is the foot of a letter, 44 the top of `x`
//! and 64 the top of a capital. A stroke is a row of points:
//!
//! | form | meaning |
//! |---|---|
//! | `x,y` | a straight line to there |
//! | `(x,y) x,y` | a curve that rounds the corner in parentheses |
//! | `hx,y` and `vx,y` | a quarter of an oval, which sets out horizontally or vertically |
//! | `*x,y` | a dot |
//!
//! The line `à =a` with an accent after it puts one shape over another.

use zelva_prelude::{bank_of, banked, embed, native};

use crate::system::colour::banks::Bank;

/// The height of `x`.
pub const SMALL_TOP: i16 = 44;
/// The height of a capital.
pub const CAPITAL_TOP: i16 = 64;
/// The height of the lowest part of an accent.
pub const ACCENT_FOOT: i16 = 58;
/// The width of a space, and of any character that has no shape.
const SPACE: i16 = 28;

const LENGTH: usize = embed!(text, "letters.txt", "windows1252").len();
const SOURCE: [u8; LENGTH] = embed!(text, "letters.txt", "windows1252");

#[banked]
static TEXT: [u8; LENGTH] = SOURCE;

/// For each code, where the text goes on after that character and its space; or 0.
#[banked]
static STARTS: [u16; 256] = starts(&SOURCE);

const fn starts(text: &[u8]) -> [u16; 256] {
    let mut starts = [0; 256];
    let mut at = 0;
    while at + 2 < text.len() {
        if text[at] == b'\n' && text[at + 2] == b' ' {
            starts[text[at + 1] as usize] = at as u16 + 3;
        }
        at += 1;
    }
    starts
}

#[native]
fn start_of(code: u8) -> u16 {
    let shown = Bank(bank_of(&STARTS)).show();
    let start = STARTS[usize::from(code)];
    shown.show();
    start
}

#[native]
fn byte_at(at: u16) -> u8 {
    let shown = Bank(bank_of(&TEXT)).show();
    let byte = TEXT[usize::from(at)];
    shown.show();
    byte
}

/// A place in a shape.
#[derive(Clone, Copy)]
pub struct Spot {
    /// From the left of the letter's room.
    pub x: i16,
    /// Upwards from the letter's foot.
    pub y: i16,
}

/// What the pen does at a spot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// It starts a stroke.
    Start,
    /// It comes in a straight line, or round the corner that was just given.
    Reach,
    /// It only bends towards it.
    Corner,
    /// It comes by a quarter of an oval that sets out horizontally.
    LevelQuarter,
    /// The same, setting out vertically.
    UprightQuarter,
    /// It makes a dot.
    Dot,
}

/// The steps of a shape that are yet to be read.
#[derive(Clone, Copy)]
pub struct Strokes {
    at: u16,
    is_lifted: bool,
}

impl Strokes {
    /// The least and the greatest x.
    pub fn extent(self) -> (i16, i16) {
        let (mut left, mut right) = (i16::MAX, 0);
        for (_, spot) in self {
            (left, right) = (left.min(spot.x), right.max(spot.x));
        }
        (left, right)
    }

    /// Reads a number, and passes the comma or parenthesis after it.
    #[native]
    fn number(&mut self) -> i16 {
        let is_negative = byte_at(self.at) == b'-';
        self.at += u16::from(is_negative);
        let mut number = 0;
        loop {
            let code = byte_at(self.at);
            self.at += u16::from(code != b'\n');
            if !code.is_ascii_digit() {
                return if is_negative { -number } else { number };
            }
            number = 10 * number + i16::from(code - b'0');
        }
    }
}

impl Iterator for Strokes {
    type Item = (Step, Spot);

    #[native]
    fn next(&mut self) -> Option<(Step, Spot)> {
        let mut step = if self.is_lifted { Step::Start } else { Step::Reach };
        self.is_lifted = false;
        loop {
            match byte_at(self.at) {
                b'\n' => return None,
                b' ' => {}
                b'/' => step = Step::Start,
                b'(' => step = Step::Corner,
                b'h' => step = Step::LevelQuarter,
                b'v' => step = Step::UprightQuarter,
                b'*' => step = Step::Dot,
                _ => break,
            }
            self.at += 1;
        }
        let x = self.number();
        Some((step, Spot { x, y: self.number() }))
    }
}

/// The shape of a character.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The room that it takes in a line.
    pub width: i16,
    /// The letter itself, which a space lacks.
    pub strokes: Option<Strokes>,
    /// The code of its accent, and the height of the letter under that.
    pub accent: Option<(u8, i16)>,
}

impl Shape {
    /// That of a code in Windows-1252.
    pub fn of(code: u8) -> Self {
        let mut at = start_of(code);
        if at == 0 {
            return Self { width: SPACE, strokes: None, accent: None };
        }
        let mut accent = None;
        if byte_at(at) == b'=' {
            let letter = byte_at(at + 1);
            accent = Some((
                byte_at(at + 2),
                if letter.is_ascii_uppercase() { CAPITAL_TOP } else { SMALL_TOP },
            ));
            at = start_of(letter);
        }
        let mut strokes = Strokes { at, is_lifted: true };
        Self { width: strokes.number(), strokes: Some(strokes), accent }
    }
}
