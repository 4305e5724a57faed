//! Notices that a person has changed a locked page, as a pupil does with a handout.

use zelva_prelude::Global;

use super::{FLIP_SIDE, FRONT};
use crate::libraries::word_processor::{STYLES, Text};
use crate::writer::picture;

type Sums = (u16, u16);

/// The page as it was when the keys first reached it, after whatever its `startup` did.
static FIRST_SUMS: Global<Option<Sums>> = Global::new(None);

/// Notes how a locked page looks, unless that is known. The editor calls it before each key.
pub fn watch() {
    if super::is_locked() && FIRST_SUMS.get().is_none() {
        FIRST_SUMS.set(Some(sums()));
    }
}

/// Starts afresh, for another page.
pub fn forget() {
    FIRST_SUMS.set(None);
}

/// Whether its texts or its picture differ from what [`watch`] first saw.
pub fn has_been_changed() -> bool {
    matches!(FIRST_SUMS.get(), Some(first) if first != sums())
}

fn sums() -> Sums {
    let of_picture = picture::bytes().sum(picture::BYTES, (picture::background().into(), 0));
    with_text(&FLIP_SIDE, with_text(&FRONT, of_picture))
}

fn with_text(text: &Text, sums: Sums) -> Sums {
    let codes = text.codes(text.whole());
    codes.plus(STYLES).sum(text.length(), codes.sum(text.length(), sums))
}
