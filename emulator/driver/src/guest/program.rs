//! Makes a guest and the text of a program fit each other.
//!
//! A guest that can work in several character sets has all that it knows of a set in two tables.
//! So another set needs no other build: the tables are replaced in its image before it starts.

use super::GuestImage;
use crate::Drive;
use std::collections::BTreeSet;
use zelva_assets::{CharacterSet, Font};
use zelva_firmware::Image;
use zelva_media::text::{self, Source, TextError};

/// How many of the files that a program names are looked at.
const MOST_FILES: usize = 64;

/// The character sets that a guest can take up besides its own, and its tables.
#[derive(Clone, Copy)]
pub(super) struct OtherSets {
    /// In the order in which they are tried.
    pub sets: &'static [CharacterSet],
    /// The symbol of its glyphs, from the space to code FF.
    pub font: &'static str,
    /// The symbol of its [`CharacterSet::small_letters`].
    pub small_letters: &'static str,
    /// The words, in small letters, that run the file whose name follows them.
    pub loading_words: &'static [&'static str],
    /// Those that read it as data.
    pub reading_words: &'static [&'static str],
}

impl GuestImage {
    /// This guest in the first of its character sets that can hold a program, and the program's
    /// codes in that set. If possible, the set also holds the files on `drive` that the program
    /// names to read. Comments have no say in the choice.
    pub fn for_program(
        &self,
        source: &Source,
        drive: Option<&Drive>,
    ) -> Result<(Self, Vec<u8>), TextError> {
        let guest = self.edition.guest;
        if let Some(files) = guest.own_files {
            return Ok((self.clone(), (files.codes)(source)?));
        }
        let text = source.program(guest.comments)?;
        // Once its comments are ASCII, a text has only the characters that count.
        let essence = guest.comments.fit(&text, CharacterSet::Ascii);
        let in_files = drive.map(|it| self.characters_of_files(&essence, it)).unwrap_or_default();
        // If no set holds the program, the error is about the character at which the best one stops.
        let merit = |set: CharacterSet| {
            let has = |character: &char| set.encode(*character).is_some();
            (essence.chars().take_while(has).count(), in_files.iter().all(has))
        };
        let (mut code, mut best) = (self.clone(), merit(self.edition.character_set));
        for &set in guest.other_sets.iter().flat_map(|other| other.sets) {
            if merit(set) > best
                && let Some(other) = self.in_character_set(set)
            {
                (code, best) = (other, merit(set));
            }
        }
        // A language may lack characters that the guest's usual one has, as Czech does box drawing.
        if best.0 < essence.chars().count()
            && let Ok(usual) = Self::on(self.computer, guest, guest.languages()[0])
            && usual.edition.character_set.encode_text(&essence).is_ok()
        {
            code = usual;
        }
        let set = code.edition.character_set;
        Ok((code, text::encode_in(&guest.comments.fit(&text, set), set)?))
    }

    /// The characters of the files that a program reads by a quoted name, and of those that they do.
    fn characters_of_files(&self, program: &str, drive: &Drive) -> BTreeSet<char> {
        let (guest, mut characters) = (self.edition.guest, BTreeSet::new());
        let Some(other) = guest.other_sets else { return characters };
        let (mut programs, mut seen) = (vec![program.to_owned()], BTreeSet::new());
        while let Some(program) = programs.pop() {
            for (word, name) in quoted_inputs(&program) {
                let is_program = other.loading_words.contains(&word.as_str());
                if (is_program || other.reading_words.contains(&word.as_str()))
                    && seen.len() < MOST_FILES
                    && seen.insert((name.clone(), is_program))
                    && let Some(file) = drive.source(&name)
                {
                    let text = if is_program { file.program(guest.comments) } else { file.text() };
                    let mut text = text.unwrap_or_default();
                    if is_program {
                        text = guest.comments.fit(&text, CharacterSet::Ascii);
                        programs.push(text.clone());
                    }
                    characters.extend(text.chars().filter(|it| !it.is_ascii()));
                }
            }
        }
        characters
    }

    /// The same guest with the glyphs and the letter case of a set, if it can work in that set.
    pub fn in_character_set(&self, set: CharacterSet) -> Option<Self> {
        let mut code = self.clone();
        if set != self.edition.character_set {
            let tables = self.edition.guest.other_sets.filter(|it| it.sets.contains(&set))?;
            let glyph = |code| set.decode(code).and_then(|it| Font::Board.glyph(it));
            let font: Vec<u8> =
                (b' '..=0xFF).flat_map(|it| glyph(it).unwrap_or_default()).collect();
            replace(&mut code.image, tables.font, &font)?;
            replace(&mut code.image, tables.small_letters, &set.small_letters())?;
            code.edition.character_set = set;
        }
        Some(code)
    }
}

/// Each word that a quoted word follows, in small letters, with that word.
fn quoted_inputs(program: &str) -> impl Iterator<Item = (String, String)> {
    let ends_word = |character: char| " \n[]()".contains(character);
    let pieces = || program.split(" \"");
    pieces().zip(pieces().skip(1)).filter_map(move |(before, quoted)| {
        let name = match quoted.strip_prefix('|') {
            Some(barred) => barred.split('|').next(),
            None => quoted.split(ends_word).next(),
        };
        Some((before.trim_end().rsplit(ends_word).next()?.to_lowercase(), name?.to_owned()))
    })
}

fn replace(image: &mut Image, symbol: &str, bytes: &[u8]) -> Option<()> {
    let place = *image.symbols.get(symbol)?;
    let mut segments = image.segments.iter_mut().filter(|it| it.start.bank == place.bank);
    let table = segments.find_map(|segment| {
        let offset = usize::from(place.address.checked_sub(segment.start.address)?);
        segment.bytes.get_mut(offset..offset + bytes.len())
    })?;
    table.copy_from_slice(bytes);
    Some(())
}
