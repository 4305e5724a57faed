//! Turtles that wear the bitmap of their own number, as sprites.

use zelva_prelude::Global;

use super::buffers::{self, Buffer, LONGEST_SIDE};
use super::mixing::Mode;
use super::{BANK, sampling};
use crate::berkeley::graphics::large::marker;
use crate::berkeley::table;
use crate::kernel::{List, Value, turtle};
use crate::msw::graphics::turtles;
use crate::system::colour::banks::Far;
use crate::system::colour2::blitter::{Raster, Size};
use crate::system::colour2::registers::Page;
use crate::system::colour2::sprites::Look;
use crate::system::colour2::{palette, pool};

// The fields of a turtle's entry, which starts as zeros.
const KIND: u16 = 0;
/// The page of the bitmap as it was last turned, or 0.
const TURNED: u16 = 1;
const TURNED_BY: u16 = 3;
const ENTRY_BYTES: u16 = 5;

const NONE: u8 = 0;
const UPRIGHT: u8 = 1;
const TURNING: u8 = 2;

/// No turtle from this one on has an entry that is in use.
static IN_USE: Global<u16> = Global::new(0);

#[derive(Clone, Copy)]
struct Costume(u16);

impl Costume {
    fn field(self, offset: u16) -> Far {
        BANK.at(buffers::TABLE_END + self.0 * ENTRY_BYTES + offset)
    }

    fn kind(self) -> u8 {
        self.field(KIND).peek()
    }

    fn forget_turn(self) {
        let page = self.field(TURNED).peek_word();
        if page != 0 {
            pool::give_back(Page(page));
            self.field(TURNED).poke_word(0);
        }
    }

    /// The bitmap, turned, if there is room for that.
    fn turned(self, bitmap: Raster, degrees: i16) -> Option<Raster> {
        let size = room_to_turn(bitmap.size);
        let page = self.field(TURNED).peek_word();
        let turned =
            if page == 0 { buffers::take(size)? } else { buffers::raster_at(Page(page), size) };
        if page == 0 || self.field(TURNED_BY).peek_word() != degrees as u16 {
            sampling::turn(bitmap, turned, degrees);
            self.field(TURNED).poke_word(turned.page.0);
            self.field(TURNED_BY).poke_word(degrees as u16);
        }
        Some(turned)
    }
}

/// It has the same margin on opposite sides, so that at a heading of 0 no pixel is between two.
fn room_to_turn(size: Size) -> Size {
    let diagonal = size.width.max(size.height) + size.width.min(size.height) / 2;
    let side = |old: i16| (diagonal + ((diagonal - old) & 1)).min(LONGEST_SIDE);
    Size { width: side(size.width), height: side(size.height) }
}

/// Shows the chosen turtle, which has this number, as its bitmap. It tells whether it wears one.
pub fn show(number: u16) -> bool {
    let Some(mode) = turtles::bitmap_mode() else { return false };
    let Some(bitmap) = Buffer(number).raster() else { return false };
    if Costume(number).kind() == TURNING {
        let raster = Costume(number).turned(bitmap, turtle::heading().nearest()).unwrap_or(bitmap);
        let corner = turtles::pixel().shifted(-raster.size.width / 2, -raster.size.height / 2);
        marker::show_as(number, corner, raster, Look::Without(palette::WHITE));
    } else {
        // A sprite cannot be mixed with the picture, but it can leave out the colour that would
        // change nothing.
        let look = match Mode(mode) {
            Mode::AND => Look::Without(palette::WHITE),
            Mode::OR | Mode::XOR => Look::Without(palette::BLACK),
            _ => Look::Opaque,
        };
        marker::show_as(number, super::corner_for(bitmap.size), bitmap, look);
    }
    true
}

/// Has the turtle that wears a bitmap show what that now holds.
pub(super) fn refresh(buffer: Buffer) {
    if Costume(buffer.0).kind() != NONE {
        Costume(buffer.0).forget_turn();
        turtles::redress(buffer.0);
    }
}

/// Frees the turned bitmaps, which are made again when their turtles are next dressed.
pub(super) fn forget_turns() {
    for number in 0..IN_USE.get() {
        Costume(number).forget_turn();
    }
}

/// Forgets them all, as the turtles are forgotten.
pub fn forget() {
    forget_turns();
    Costume(0).field(0).fill(IN_USE.get() * ENTRY_BYTES, 0);
    IN_USE.set(0);
}

pub(super) fn bitmapturtle(inputs: List) -> Value {
    let (turns, _) = table::checked(inputs);
    wear(if !turns.is_nothing() && turns.truth() { TURNING } else { UPRIGHT });
    Value::NOTHING
}

pub(super) fn nobitmapturtle() {
    wear(NONE);
}

fn wear(kind: u8) {
    // The viewers of 3D never show.
    if turtles::current() < 0 {
        return;
    }
    let costume = Costume(turtles::current() as u16);
    IN_USE.set(IN_USE.get().max(costume.0 + 1));
    costume.forget_turn();
    costume.field(KIND).poke(kind);
    turtles::set_bitmap(kind != NONE);
}
