//! Pasting, in the nine modes. They combine red, green and blue bit by bit, and the blitter sees only
//! inks, so all but the first are worked out here.

use zelva_prelude::{Address, native};

use super::whole;
use crate::berkeley::control::events::obey_stop;
use crate::berkeley::graphics::large::inks;
use crate::kernel::Value;
use crate::system::colour::banks::{Bank, Far};
use crate::system::colour2::blitter::{self, Mix, Raster, Size};
use crate::system::colour2::canvas::Bounds;
use crate::system::colour2::palette::{self, Rgb};
use crate::system::colour2::runs;
use crate::system::surface::Pixel;

/// The inks that are made free, if they can be, for the colours that a mixing may bring about.
const NEW_COLOURS: u16 = 16;

const SOURCE_ROW: Far = Bank::SCRATCH.at(0);
const TARGET_ROW: Far = Bank::SCRATCH.at(0x400);
/// Mixtures that have been worked out: a page of the sources' inks, one of the targets', and one of the
/// results. A pair's place in them is the sum of the target and five times the source.
const KNOWN: Far = Bank::SCRATCH.at(0x800);

/// One of the modes, from 1 to 9.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mode(pub u8);

impl Mode {
    pub const REPLACE: Self = Self(1);
    pub const OR: Self = Self(2);
    pub const AND: Self = Self(3);
    pub const XOR: Self = Self(4);

    pub fn named(input: Value) -> Self {
        Self(whole(input, 1, 9) as u8)
    }

    pub fn value(self) -> Value {
        self.0.into()
    }

    fn combine(self, source: u8, target: u8) -> u8 {
        match self {
            Self::OR => source | target,
            Self::AND => source & target,
            Self::XOR => source ^ target,
            Self(5) => source & !target,
            Self(6) => !source,
            Self(7) => !(source | target),
            Self(8) => !source | target,
            _ => !target,
        }
    }

    fn mixture(self, source: u8, target: u8) -> u8 {
        let (source, target) = (palette::colour_of(source), palette::colour_of(target));
        palette::ink_for(Rgb::new(
            self.combine(source.red, target.red),
            self.combine(source.green, target.green),
            self.combine(source.blue, target.blue),
        ))
    }
}

/// Pastes what falls on the target. The two may be the same.
pub fn paste(source: Raster, target: Raster, corner: Pixel, mode: Mode) {
    let whole = Bounds::of(corner, source.size);
    let part = Bounds {
        left: whole.left.max(0),
        top: whole.top.max(0),
        right: whole.right.min(target.size.width),
        bottom: whole.bottom.min(target.size.height),
    };
    if part.is_empty() {
        return;
    }
    let (from, to) = (part.corner().shifted(-corner.x, -corner.y), part.corner());
    if mode == Mode::REPLACE {
        blitter::draw_on(target);
        blitter::read_from(source);
        blitter::set_brush(0, Mix::REPLACE);
        return blitter::copy(from, to, part.size());
    }
    inks::make_room(NEW_COLOURS);
    // No picture has this ink, so no pair is known yet.
    KNOWN.fill(0x100, palette::CLEAR);
    let Size { width, height } = part.size();
    for row in 0..height {
        obey_stop();
        // Within one bitmap, each row must be read before it is changed.
        let row = if to.y > from.y { height - 1 - row } else { row };
        let place = target.place(to.shifted(0, row));
        copy_row(source.place(from.shifted(0, row)), SOURCE_ROW, width as u16);
        copy_row(place, TARGET_ROW, width as u16);
        mix_row(width as u16, mode);
        copy_row(TARGET_ROW, place, width as u16);
    }
}

/// Copies bytes that may go on in the next bank.
#[native]
pub fn copy_row(mut from: Far, mut to: Far, mut count: u16) {
    while count != 0 {
        let length = count.min(runs::left_in_bank(from)).min(runs::left_in_bank(to));
        from.copy_to(to, length);
        (from, to, count) = (beyond(from, length), beyond(to, length), count - length);
    }
}

#[native]
fn beyond(place: Far, length: u16) -> Far {
    if length == runs::left_in_bank(place) {
        Bank(place.bank().0.wrapping_add(1)).at(0)
    } else {
        place.plus(length)
    }
}

#[native]
fn mix_row(width: u16, mode: Mode) {
    let shown = Bank::SCRATCH.show();
    let to_target = TARGET_ROW.address().0 - SOURCE_ROW.address().0;
    let (mut pixel, end) = (SOURCE_ROW.address(), SOURCE_ROW.address().plus(width));
    while pixel != end {
        let (source, target) = (pixel.peek(), pixel.plus(to_target).peek());
        let known = KNOWN.address().plus(source.wrapping_mul(5).wrapping_add(target).into());
        if known.peek() != source || known.plus(0x100).peek() != target {
            learn(known, source, target, mode);
        }
        pixel.plus(to_target).poke(known.plus(0x200).peek());
        pixel = pixel.plus(1);
    }
    shown.show();
}

fn learn(known: Address, source: u8, target: u8, mode: Mode) {
    known.poke(source);
    known.plus(0x100).poke(target);
    known.plus(0x200).poke(mode.mixture(source, target));
}
