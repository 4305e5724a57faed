//! The text on the screen, for copying and for tests.

use crate::Driver;
use std::collections::HashMap;
use zelva_assets::{CharacterSet, Font, Glyph, embed};
use zelva_machine::Machine;

const ROW_STRIDE: usize = 64;
const COLUMNS: usize = 48;
const PIXELS: u8 = 0x3F;
/// A guest that writes KOI-8čs on this screen uses the font of whichever monitor it finds here.
const CAPITALS_FONT: u16 = 0x8600;
const SMALL_FONT: u16 = 0x88C0;

impl Driver {
    /// The text on the screen, a line a row, with no spaces at their ends.
    ///
    /// The PMD 85's own screen is only pixels, so there it finds the rows that are in our font.
    pub fn screen_text(&self) -> String {
        let printable = |character: char| if character.is_control() { ' ' } else { character };
        let set = self.character_set();
        let row = |codes| set.decode_text(codes).chars().map(printable).collect();
        let rows: Vec<String> = match self.machine.text_rows() {
            Some(rows) => rows.map(row).collect(),
            None => recognise(
                self.machine.video_memory(),
                &Shapes::of(&self.machine, set == CharacterSet::Koi8Cs),
            ),
        };
        rows.iter().flat_map(|row| [row.trim_end(), "\n"]).collect()
    }
}

/// The shapes that characters have on a machine's screen.
struct Shapes {
    plain: HashMap<Glyph, char>,
    /// Such a guest puts accents in the two rows above a letter.
    accented: HashMap<[u8; 10], char>,
}

impl Shapes {
    fn of(machine: &Machine, has_accents: bool) -> Self {
        let glyph_of = |character: char| {
            let read = |font: u16, first| {
                std::array::from_fn(|row| {
                    machine.peek(font + (character as u16 - first) * 8 + row as u16) & PIXELS
                })
            };
            match character {
                '!'..='_' if has_accents => Some(read(CAPITALS_FONT, 0x20)),
                '`'..='~' if has_accents => Some(read(SMALL_FONT, 0x60)),
                _ if has_accents => None,
                // The 85-1's glyphs start a pixel further left.
                _ => Some(
                    Font::Pmd
                        .glyph(character)?
                        .map(|row| row >> u8::from(machine.computer().monitor().version == 1)),
                ),
            }
        };
        let characters =
            || (b'!'..=0xFF).rev().filter_map(|code| CharacterSet::Koi8Cs.decode(code));
        let mut plain: HashMap<_, _> =
            characters().filter_map(|it| Some((glyph_of(it)?, it))).collect();
        plain.remove(&Glyph::default());
        let accented = characters()
            .filter(|_| has_accents)
            .filter_map(|it| Some((compose(it, glyph_of)?, it)));
        Self { plain, accented: accented.collect() }
    }
}

/// An accented letter as the guest paints it, from the same table of its parts.
fn compose(letter: char, glyph_of: impl Fn(char) -> Option<Glyph>) -> Option<[u8; 10]> {
    let small = CharacterSet::Koi8Cs
        .encode(letter.to_lowercase().next()?)
        .filter(|it| !it.is_ascii())?
        .to_string();
    let parts =
        *embed("accented", &["koi8cs", &small, &small], ".".as_ref()).ok()?.bytes.first()?;
    let accent = Font::Pmd.glyph("´ˇ˚¨ˆˋ".chars().nth(usize::from(parts >> 5).checked_sub(1)?)?)?;
    let base =
        glyph_of(char::from(parts & 0x1F | if letter.is_uppercase() { b'@' } else { b'`' }))?;
    let mut cell = [0; 10];
    cell[2..].copy_from_slice(&base);
    // Over a low letter the accent comes down, and so covers the dot of the i.
    cell[usize::from(base[1] == 0)..][..2].copy_from_slice(&accent[..2]);
    Some(cell)
}

fn recognise(video: &[u8], shapes: &Shapes) -> Vec<String> {
    let read_row = |top: usize| -> String {
        let cell = |column: usize| {
            let row = |row: usize| {
                (top + row).checked_sub(2).map_or(0, |y| video[y * ROW_STRIDE + column] & PIXELS)
            };
            let look_up = |cell: [u8; 10]| {
                shapes.accented.get(&cell).or_else(|| shapes.plain.get(&cell[2..]))
            };
            let cell = std::array::from_fn(row);
            // Most of a screen is empty.
            let found = (cell != [0; 10])
                .then(|| look_up(cell).or_else(|| look_up(cell.map(|bits| bits ^ PIXELS))));
            *found.flatten().unwrap_or(&' ')
        };
        (0..COLUMNS).map(cell).collect()
    };
    // A row of text may start on any row of pixels. Those that give most characters are taken
    // first, because a dash a little out of place is an underscore.
    let tops = 0..=video.len() / ROW_STRIDE - size_of::<Glyph>();
    let mut candidates: Vec<_> = tops.map(|top| (top, read_row(top))).collect();
    candidates.retain(|(_, text)| !text.trim().is_empty());
    candidates.sort_by_cached_key(|(_, text)| text.matches([' ', '_']).count());
    let mut rows: Vec<(usize, String)> = Vec::new();
    for (top, text) in candidates {
        if rows.iter().all(|(taken, _)| taken.abs_diff(top) >= size_of::<Glyph>()) {
            rows.push((top, text));
        }
    }
    rows.sort();
    rows.into_iter().map(|(_, text)| text).collect()
}
