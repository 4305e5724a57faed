//! The numbered buffers, whose pixels lie in the pool.

use zelva_prelude::native;

use super::{BANK, TOP_LEFT, costumes, whole};
use crate::kernel::Value;
use crate::msw::errors::complain;
use crate::msw::graphics::turtles;
use crate::msw::phrase;
use crate::system::colour::banks::Far;
use crate::system::colour2::blitter::{self, Mix, Raster, Size};
use crate::system::colour2::pool;
use crate::system::colour2::registers::Page;

pub const COUNT: u16 = 1024;
/// What the blitter and the sprites can reach.
pub const LONGEST_SIDE: i16 = 1024;

/// An entry is a page, which is 0 in an empty buffer, a width and a height.
const ENTRY_BYTES: u16 = 6;
/// A buffer with no number, for a bitmap that is being made. If STOP leaves it there, it is freed
/// when its room is wanted.
const WORK: Buffer = Buffer(COUNT);
/// Where the bank is free for other tables.
pub const TABLE_END: u16 = (COUNT + 1) * ENTRY_BYTES;

/// A buffer, by its number.
#[derive(Clone, Copy)]
pub struct Buffer(pub u16);

impl Buffer {
    pub fn named(index: Value) -> Self {
        Self(whole(index, 0, COUNT as i16 - 1) as u16)
    }

    pub fn value(self) -> Value {
        Value::small(self.0 as i16)
    }

    #[inline]
    fn entry(self) -> Far {
        BANK.at(self.0 * ENTRY_BYTES)
    }

    #[native]
    fn is_empty(self) -> bool {
        self.entry().plus(1).peek() == 0
    }

    pub fn raster(self) -> Option<Raster> {
        if self.is_empty() {
            return None;
        }
        let word = |offset: u16| self.entry().plus(offset).peek_word();
        Some(raster_at(Page(word(0)), Size { width: word(2) as i16, height: word(4) as i16 }))
    }

    fn hold(self, raster: Raster) {
        self.entry().poke_word(raster.page.0);
        self.entry().plus(2).poke_word(raster.size.width as u16);
        self.entry().plus(4).poke_word(raster.size.height as u16);
    }

    /// Empties it. Its pixels stay in the pool until someone else writes there.
    fn release(self) -> Option<Raster> {
        let raster = self.raster()?;
        pool::give_back(raster.page);
        self.entry().poke_word(0);
        Some(raster)
    }

    /// Gives it room for pixels of another size, or none if that has no pixels. If there is no room,
    /// it keeps the old ones, and an error is raised.
    pub fn renew(self, size: Size) -> Option<Raster> {
        if size.width == 0 || size.height == 0 {
            self.release();
            return None;
        }
        if !self.try_to_renew(size) {
            close_gaps();
            if !self.try_to_renew(size) {
                costumes::refresh(self);
                complain(
                    phrase("% has no room for the bitmap", "% non ha spazio per il disegno"),
                    Value::NOTHING,
                );
            }
        }
        self.raster()
    }

    fn try_to_renew(self, size: Size) -> bool {
        let old = self.release();
        let new = take(size);
        if let Some(new) = new {
            self.hold(new);
        } else if let Some(old) = old {
            self.take_back(old);
        }
        new.is_some()
    }

    /// Holds again what it has just released, which moves to the first gap in the pool that has room.
    fn take_back(self, old: Raster) -> bool {
        let new = take(old.size).unwrap();
        self.hold(new);
        if new.page != old.page {
            blitter::draw_on(new);
            blitter::read_from(old);
            blitter::set_brush(0, Mix::REPLACE);
            blitter::copy(TOP_LEFT, TOP_LEFT, old.size);
        }
        new.page != old.page
    }

    /// Takes over the pixels that [`take_for_work`] gave.
    pub fn keep_work(self) {
        self.release();
        self.hold(WORK.raster().unwrap());
        WORK.entry().poke_word(0);
    }
}

pub fn raster_at(page: Page, size: Size) -> Raster {
    Raster { page, pitch: size.width as u16, size }
}

/// Room in the pool for pixels, if it has any.
pub fn take(size: Size) -> Option<Raster> {
    let bytes = u32::from(size.width as u16) * u32::from(size.height as u16);
    Some(raster_at(pool::take(((bytes + 0xFF) >> 8) as u16)?, size))
}

/// Room for a bitmap that is to replace another, once it is whole. The others may move.
pub fn take_for_work(size: Size) -> Raster {
    WORK.renew(size).unwrap()
}

/// Moves the bitmaps down the pool, until its free pages lie together as far as its other users let them.
fn close_gaps() {
    WORK.release();
    costumes::forget_turns();
    let mut has_moved = true;
    while has_moved {
        has_moved = false;
        for index in 0..COUNT {
            if let Some(old) = Buffer(index).release() {
                has_moved |= Buffer(index).take_back(old);
            }
        }
    }
    turtles::dress_all();
}

/// Shows each bitmap to the palette's census, so that its inks keep their colours.
pub fn for_each_raster(visit: fn(Raster)) {
    for index in 0..COUNT {
        if let Some(raster) = Buffer(index).raster() {
            visit(raster);
        }
    }
}
