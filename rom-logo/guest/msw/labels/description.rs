//! The list that describes a font to Windows, and which of our styles comes nearest to it.

use zelva_prelude::{Global, Root, Text};

use super::text_of;
use crate::berkeley::data::numbers::number;
use crate::berkeley::streams::transfer;
use crate::berkeley::syntax::letters::fold;
use crate::kernel::fault::reject;
use crate::kernel::{List, ListBuilder, Value, Word};
use crate::libraries::lettering::font::{Font, GREATEST_SIZE, Style, scaled};

// The places of the numbers that follow the name. Those that are not named here are only kept.
const HEIGHT: u16 = 0;
const WIDTH: u16 = 1;
const WEIGHT: u16 = 3;
const ITALIC: u16 = 4;
const UNDERLINED: u16 = 5;
const STRUCK_OUT: u16 = 6;
const PITCH_AND_FAMILY: u16 = 11;
const NUMBERS: u16 = 12;

const FIXED_PITCH: i16 = 1;
const PITCH_BITS: i16 = 3;
const NORMAL_WEIGHT: i16 = 400;
const FIRST_HEIGHT: i16 = 24;
/// What a height of 0 stands for.
const USUAL_HEIGHT: i16 = 16;

static DESCRIPTION: Root<Value> = Root::new(Value::EMPTY_LIST);
static STYLE: Global<Option<Style>> = Global::new(None);

pub fn start() {
    let numbers =
        List::of(Value::small(NORMAL_WEIGHT)).with_first(Value::ZERO).with_first(Value::ZERO);
    let name = Word::from_text("Arial").value();
    setlabelfont(numbers.with_first(Value::small(FIRST_HEIGHT)).with_first(name).value());
}

pub fn font() -> Font {
    Font::new(STYLE.get().unwrap())
}

pub fn labelfont() -> Value {
    DESCRIPTION.get()
}

/// Numbers that the list lacks are 0.
pub fn setlabelfont(description: Value) {
    if description.list().is_empty() {
        transfer::print(List::of(Word::from_text("Arial\nCourier New\nTimes New Roman").value()));
        return;
    }
    let (name, mut given) = (description.list().first(), description.list().rest());
    let mut numbers = ListBuilder::new();
    for _ in 0..NUMBERS {
        let mut whole = Value::ZERO;
        if !given.is_empty() {
            match number(given.first()).truncated().to_integer() {
                Some(size @ -8000..=8000) => whole = Value::small(size as i16),
                _ => reject(given.first()),
            }
            given = given.rest();
        }
        numbers.push(whole);
    }
    let (name, numbers) =
        (if name.is_list() { name } else { List::of(name).value() }, numbers.finish());
    let Some(style) = style_of(text_of(name), numbers) else { reject(description) };
    DESCRIPTION.set(numbers.with_first(name).value());
    STYLE.set(Some(style));
}

/// Berkeley Logo's way to change the size alone.
pub fn setlabelheight(height: Value) {
    if number(height).is_less(1.into()) {
        reject(height);
    }
    let old = labelfont().list();
    setlabelfont(old.without_first(2).with_first(height).with_first(old.first()).value());
}

/// The style, unless it would be too large.
fn style_of(name: Word, numbers: List) -> Option<Style> {
    let at = |place: u16| numbers.without_first(place).first().small_integer();
    // A negative height is that of the letters, and a positive one that of the line.
    let size = match at(HEIGHT) {
        height @ ..0 => -height,
        height => scaled(if height == 0 { USUAL_HEIGHT } else { height }, 100, 114),
    };
    let is_fixed_pitch = at(PITCH_AND_FAMILY) & PITCH_BITS == FIXED_PITCH
        || has(name, "courier")
        || has(name, "mono")
        || has(name, "fixed")
        || has(name, "consol");
    // The width is that of an average letter.
    let size_across = match at(WIDTH).abs() {
        0 if has(name, "times") => scaled(size, 92, 100),
        0 => size,
        width if is_fixed_pitch => scaled(width, 100, 60),
        width => 2 * width,
    };
    (size.max(size_across) <= GREATEST_SIZE).then_some(Style {
        size,
        size_across,
        weight: if at(WEIGHT) <= 0 { NORMAL_WEIGHT } else { at(WEIGHT).clamp(100, 900) },
        is_italic: at(ITALIC) != 0,
        is_underlined: at(UNDERLINED) != 0,
        is_struck_out: at(STRUCK_OUT) != 0,
        is_fixed_pitch,
    })
}

/// Whether a name has some small letters in it, in either case.
fn has(mut name: Word, part: &'static str) -> bool {
    while !name.is_empty() {
        let mut letters = name.letters();
        if (0..part.length()).all(|index| fold(letters.read()) == fold(part.code(index))) {
            return true;
        }
        name = name.rest();
    }
    false
}
