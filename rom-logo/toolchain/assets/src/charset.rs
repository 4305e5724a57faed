//! The four character sets of the first release. Its types cannot grow, so they wrap
//! [`CharacterSet`], which can.

use crate::{CharacterSet, Unencodable, UnknownCharset};
use std::fmt;
use std::str::FromStr;

/// One of the first four [`CharacterSet`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Charset {
    /// [`CharacterSet::Ascii`].
    Ascii,
    /// [`CharacterSet::Cp866`].
    Cp866,
    /// [`CharacterSet::Koi8Cs`].
    Koi8Cs,
    /// [`CharacterSet::Slavic`].
    Slavic,
}

impl Charset {
    /// All four.
    pub const ALL: [Self; 4] = [Self::Ascii, Self::Cp866, Self::Koi8Cs, Self::Slavic];

    /// The same set, or for a later one ASCII, which is its lower half.
    pub const fn nearest_to(set: CharacterSet) -> Self {
        match set {
            CharacterSet::Cp866 => Self::Cp866,
            CharacterSet::Koi8Cs => Self::Koi8Cs,
            CharacterSet::Slavic => Self::Slavic,
            _ => Self::Ascii,
        }
    }

    /// The name that [`str::parse`] takes.
    pub fn name(self) -> &'static str {
        CharacterSet::from(self).name()
    }

    /// The code of `character`, if the set has it.
    pub fn encode(self, character: char) -> Option<u8> {
        CharacterSet::from(self).encode(character)
    }

    /// The character that `code` stands for, if any.
    pub fn decode(self, code: u8) -> Option<char> {
        CharacterSet::from(self).decode(code)
    }

    /// The codes of `text`, a byte a character.
    pub fn encode_text(self, text: &str) -> Result<Vec<u8>, MissingCharacter> {
        let missing = |Unencodable { character, line, .. }| MissingCharacter {
            character,
            line,
            charset: self,
        };
        CharacterSet::from(self).encode_text(text).map_err(missing)
    }

    /// The text of `codes`, with U+FFFD for each code that has no character.
    pub fn decode_text(self, codes: &[u8]) -> String {
        CharacterSet::from(self).decode_text(codes)
    }
}

impl From<Charset> for CharacterSet {
    fn from(charset: Charset) -> Self {
        match charset {
            Charset::Ascii => Self::Ascii,
            Charset::Cp866 => Self::Cp866,
            Charset::Koi8Cs => Self::Koi8Cs,
            Charset::Slavic => Self::Slavic,
        }
    }
}

impl fmt::Display for Charset {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        CharacterSet::from(*self).fmt(formatter)
    }
}

impl FromStr for Charset {
    type Err = UnknownCharset;

    fn from_str(name: &str) -> Result<Self, UnknownCharset> {
        let found = Self::ALL.into_iter().find(|charset| charset.name() == name);
        found.ok_or_else(|| UnknownCharset(name.into()))
    }
}

/// A character of a text that a [`Charset`] has no code for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", Unencodable { character: *character, line: *line, set: (*charset).into() })]
pub struct MissingCharacter {
    /// The character.
    pub character: char,
    /// Its line, from 1.
    pub line: usize,
    /// The set that lacks it.
    pub charset: Charset,
}

impl Unencodable {
    /// The same error as a [`MissingCharacter`], if its set is a [`Charset`].
    pub fn as_missing(self) -> Option<MissingCharacter> {
        let Self { character, line, set } = self;
        let charset = Charset::nearest_to(set);
        (set == charset.into()).then_some(MissingCharacter { character, line, charset })
    }
}

#[test]
fn each_charset_is_the_set_of_its_name_and_fails_in_the_same_words() {
    for charset in Charset::ALL {
        let set: CharacterSet = charset.name().parse().unwrap();
        assert_eq!((set, Charset::nearest_to(set)), (charset.into(), charset));
        let (old, new) =
            (charset.encode_text("\n🐢").unwrap_err(), set.encode_text("\n🐢").unwrap_err());
        assert_eq!((Some(old), old.to_string()), (new.as_missing(), new.to_string()));
    }
}
