//! The pages that Logo comes with. A page on the drive that has the same name takes their place.

use zelva_prelude::bank_of;

use super::{PageName, texts};
use crate::board::screen::Style;
use crate::libraries::word_processor::Text;
use crate::writer::files::File;

/// One of them. Help is the text of a front; the others are flip sides that start themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Bundled {
    Story,
    Tune,
    Game,
    Fractal,
    Help,
}

/// All of them, with their names.
pub static ALL: [(Bundled, &str); 5] = [
    (Bundled::Story, "story"),
    (Bundled::Tune, "tune"),
    (Bundled::Game, "game"),
    (Bundled::Fractal, "fractal"),
    (Bundled::Help, "help"),
];

impl Bundled {
    /// Puts its text in an empty one.
    pub fn put_in(self, text: &Text) {
        match self {
            Self::Story => put(text, bank_of(&texts::STORY), &texts::STORY),
            Self::Tune => put(text, bank_of(&texts::TUNE), &texts::TUNE),
            Self::Game => put(text, bank_of(&texts::GAME), &texts::GAME),
            Self::Fractal => put(text, bank_of(&texts::FRACTAL), &texts::FRACTAL),
            Self::Help => put(text, bank_of(&texts::HELP), &texts::HELP),
        }
    }
}

fn put(text: &Text, bank: u8, codes: &[u8]) {
    text.open_in(codes.len() as u16, Style::PLAIN).load(bank, codes);
    text.set_cursor(0);
}

/// The bundled page of that name, unless the drive has one.
pub fn standing_in_for(name: PageName) -> Option<Bundled> {
    for (page, text) in ALL {
        if name.is(&PageName::from_text(text)) && File::Page(name).describe().is_none() {
            return Some(page);
        }
    }
    None
}
