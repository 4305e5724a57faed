//! Tells which BASIC a program is for.

use super::{Family, Guest};
use zelva_media::bk;
use zelva_media::text::{self, Source, TextError};

/// How to read the programs of a guest that has file formats of its own.
#[derive(Clone, Copy)]
pub(super) struct OwnFiles {
    /// Whether a file is in such a format, whatever its name.
    pub is_own: fn(&Source) -> bool,
    /// The text of any file that holds a program, in the guest's character set.
    pub codes: fn(&Source) -> Result<Vec<u8>, TextError>,
}

/// A program that may be for more than one BASIC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("its words do not tell which BASIC it is for; choose with {}", choices())]
#[non_exhaustive]
pub struct UnclearBasic;

fn choices() -> String {
    let options = basics().map(|guest| format!("{} {}", guest.family.option(), guest.choice));
    options.collect::<Vec<_>>().join(" or ")
}

fn basics() -> impl Iterator<Item = &'static Guest> {
    Guest::all().filter(|guest| guest.family == Family::Basic)
}

impl Guest {
    /// Whether a file of this name can only be a BASIC's program.
    pub fn is_basic_name(file_name: &str) -> bool {
        let mut readers = Self::all().filter(|guest| guest.reads(file_name)).peekable();
        readers.peek().is_some() && readers.all(|guest| guest.family == Family::Basic)
    }

    /// The BASIC that a file is for, if its format or its name says that it is for one. Among several
    /// it is the one whose own words the program has most of, or else the one `in_use`.
    pub fn basic_for(
        file_name: &str,
        source: &Source,
        in_use: Option<&'static Self>,
    ) -> Result<Option<&'static Self>, UnclearBasic> {
        let owner = basics().find(|it| it.own_files.is_some_and(|files| (files.is_own)(source)));
        if owner.is_some() || !Self::is_basic_name(file_name) {
            return Ok(owner);
        }
        let readers = basics().filter(|guest| guest.reads(file_name));
        let scores: Vec<_> = readers.map(|guest| (guest, guest.own_words_in(source))).collect();
        let best = scores.iter().map(|score| score.1).max();
        let leaders: Vec<_> =
            scores.iter().filter(|it| Some(it.1) == best).map(|it| it.0).collect();
        match leaders[..] {
            [leader] => Ok(Some(leader)),
            // None can read it, and any of them can say why.
            [first, ..] if best == Some(None) => Ok(Some(first)),
            _ => in_use.filter(|guest| leaders.contains(guest)).map(Some).ok_or(UnclearBasic),
        }
    }

    /// How many of its own words a program has, or nothing if it cannot hold that program's text.
    fn own_words_in(&'static self, source: &Source) -> Option<usize> {
        let codes = match self.own_files {
            Some(files) => (files.codes)(source).ok()?,
            None => {
                let set = super::Edition::new(self, "en").character_set;
                let program = source.program(self.comments).ok()?;
                text::encode_in(&self.comments.fit(&program, set), set).ok()?
            }
        };
        let text = String::from_utf8_lossy(&codes).to_ascii_uppercase();
        let statements: String = text.lines().map(statements_of).collect();
        Some(self.own_words.iter().filter(|word| statements.contains(*word)).count())
    }
}

/// A line in capitals, less its strings, its data and its comment.
fn statements_of(line: &str) -> String {
    let mut code = line.split('"').step_by(2).collect::<Vec<_>>().join(" ");
    // In BASIC-G an apostrophe starts a hexadecimal number.
    let starts_number = |at: usize| code[at + 1..].bytes().take(2).all(|it| it.is_ascii_hexdigit());
    let apostrophe = code.match_indices('\'').map(|it| it.0).find(|&at| !starts_number(at));
    let end = [code.find("REM"), code.find("DATA"), apostrophe].into_iter().flatten().min();
    code.truncate(end.unwrap_or(code.len()));
    code + "\n"
}

pub(super) const OF_BK: OwnFiles = OwnFiles { is_own: bk::is_from_tape, codes: bk::program };
