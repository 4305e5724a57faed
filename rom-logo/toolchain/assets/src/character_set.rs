//! The 8-bit character sets of the guests.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

/// An 8-bit character set. Codes below 0x80 are ASCII in each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CharacterSet {
    /// ASCII alone.
    Ascii,
    /// Code page 866: Russian letters, box and block characters.
    Cp866,
    /// KOI-8čs: Czech and Slovak letters, small at C1–DA and capital 0x20 higher.
    Koi8Cs,
    /// Our own set of Russian, Czech and Slovak letters. Capitals are at 80–9F and C0–D6, and each
    /// small letter is 0x20 higher, as in ASCII.
    Slavic,
    /// Windows-1252: the letters of the Western European languages, and typographic signs.
    Windows1252,
    /// Windows-1250: Czech and Slovak letters, with typographic signs.
    Windows1250,
    /// Windows-1251: Russian letters, with typographic signs.
    Windows1251,
    /// The Elektronika BK-0010's: control codes at 80–9F, graphic characters at A0–BF, and then
    /// Russian letters as in KOI8, without Ё.
    Bk,
}

/// Stands in the tables for a code that has no character.
const UNUSED: char = '_';

const CP866: &str = "\
    АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ\
    абвгдежзийклмноп░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀\
    рстуфхцчшщъыьэюяЁёЄєЇїЎў°∙·√№¤■\u{a0}";

const KOI8_CS: &str = "\
    ________________________________\
    ________________________________\
    _á_čďěŕ_üíůĺľöňóôäřšťú_éàýž_____\
    _Á_ČĎĚŔ_ÜÍŮĹĽÖŇÓÔÄŘŠŤÚ_ÉÀÝŽ_____";

const SLAVIC: &str = "\
    АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ\
    абвгдежзийклмнопрстуфхцчшщъыьэюя\
    ÁÄČĎÉĚÍĹĽŇÓÔÖŔŘŠŤÚŮÜÝŽЁ°×÷«»№§±€\
    áäčďéěíĺľňóôöŕřšťúůüýžёß·√π■█░─│";

// The codes that Windows leaves free are control characters, so that each code can be stored.
const WINDOWS_1252: &str = "\
    €\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ\
    \u{a0}¡¢£¤¥¦§¨©ª«¬\u{ad}®¯°±²³´µ¶·¸¹º»¼½¾¿\
    ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß\
    àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ";

const WINDOWS_1250: &str = "\
    €\u{81}‚\u{83}„…†‡\u{88}‰Š‹ŚŤŽŹ\u{90}‘’“”•–—\u{98}™š›śťžź\
    \u{a0}ˇ˘Ł¤Ą¦§¨©Ş«¬\u{ad}®Ż°±˛ł´µ¶·¸ąş»Ľ˝ľż\
    ŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢß\
    ŕáâăäĺćçčéęëěíîďđńňóôőö÷řůúűüýţ˙";

const WINDOWS_1251: &str = "\
    ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\u{98}™љ›њќћџ\
    \u{a0}ЎўЈ¤Ґ¦§Ё©Є«¬\u{ad}®Ї°±Ііґµ¶·ё№є»јЅѕї\
    АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ\
    абвгдежзийклмнопрстуфхцчшщъыьэюя";

const BK: &str = "\
    \u{80}\u{81}\u{82}\u{83}\u{84}\u{85}\u{86}\u{87}\u{88}\u{89}\u{8a}\u{8b}\u{8c}\u{8d}\u{8e}\u{8f}\
    \u{90}\u{91}\u{92}\u{93}\u{94}\u{95}\u{96}\u{97}\u{98}\u{99}\u{9a}\u{9b}\u{9c}\u{9d}\u{9e}\u{9f}\
    π┴♥┐╡├└═╤♠┌┬╨↓┼║┤←╬↑♣─╫│♦┘╪╥╧╞→▒\
    юабцдефгхийклмнопярстужвьызшэщчъ\
    ЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ";

/// KOI-8čs gives the digraph ch a code, and Unicode does not.
const KOI8_CS_DIGRAPHS: [(u8, &str); 2] = [(0xC7, "ch"), (0xE7, "CH")];

impl CharacterSet {
    /// Every set.
    pub const ALL: &[Self] = &[
        Self::Ascii,
        Self::Cp866,
        Self::Koi8Cs,
        Self::Slavic,
        Self::Windows1252,
        Self::Windows1250,
        Self::Windows1251,
        Self::Bk,
    ];

    /// The name that [`str::parse`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ascii => "ascii",
            Self::Cp866 => "cp866",
            Self::Koi8Cs => "koi8cs",
            Self::Slavic => "slavic",
            Self::Windows1252 => "windows1252",
            Self::Windows1250 => "windows1250",
            Self::Windows1251 => "windows1251",
            Self::Bk => "bk",
        }
    }

    /// The code of `character`, if the set has it.
    pub fn encode(self, character: char) -> Option<u8> {
        if character.is_ascii() {
            return Some(character as u8);
        }
        let index = self.upper_half().iter().position(|&known| known == character)?;
        Some(0x80 + index as u8)
    }

    /// [`Self::encode`] as a plain function, which is how the compiler takes it.
    pub fn encoder(self) -> fn(char) -> Option<u8> {
        match self {
            Self::Ascii => |character| Self::Ascii.encode(character),
            Self::Cp866 => |character| Self::Cp866.encode(character),
            Self::Koi8Cs => |character| Self::Koi8Cs.encode(character),
            Self::Slavic => |character| Self::Slavic.encode(character),
            Self::Windows1252 => |character| Self::Windows1252.encode(character),
            Self::Windows1250 => |character| Self::Windows1250.encode(character),
            Self::Windows1251 => |character| Self::Windows1251.encode(character),
            Self::Bk => |character| Self::Bk.encode(character),
        }
    }

    /// The character that `code` stands for, if any.
    pub fn decode(self, code: u8) -> Option<char> {
        match code.checked_sub(0x80) {
            None => Some(char::from(code)),
            Some(index) => {
                self.upper_half().get(usize::from(index)).copied().filter(|&c| c != UNUSED)
            }
        }
    }

    /// The codes of `text`, a byte a character.
    pub fn encode_text(self, text: &str) -> Result<Vec<u8>, Unencodable> {
        let mut codes = Vec::with_capacity(text.len());
        let mut line = 1;
        for character in text.chars() {
            codes.push(self.encode(character).ok_or(Unencodable { character, line, set: self })?);
            line += usize::from(character == '\n');
        }
        Ok(codes)
    }

    /// The text of `codes`, with U+FFFD for each code that has no character.
    pub fn decode_text(self, codes: &[u8]) -> String {
        let mut text = String::with_capacity(codes.len());
        for &code in codes {
            match KOI8_CS_DIGRAPHS.iter().find(|digraph| self == Self::Koi8Cs && digraph.0 == code)
            {
                Some((_, letters)) => text.push_str(letters),
                None => text.push(self.decode(code).unwrap_or(char::REPLACEMENT_CHARACTER)),
            }
        }
        text
    }

    /// For each code from 0x80 on, the code of its small letter, or else the code itself.
    pub fn small_letters(self) -> Vec<u8> {
        let small = |code| self.encode(self.decode(code)?.to_lowercase().next()?);
        (0x80..=0xFF).map(|code| small(code).unwrap_or(code)).collect()
    }

    fn upper_half(self) -> &'static [char] {
        static TABLES: LazyLock<[Vec<char>; 7]> = LazyLock::new(|| {
            [CP866, KOI8_CS, SLAVIC, WINDOWS_1252, WINDOWS_1250, WINDOWS_1251, BK]
                .map(|table| table.chars().collect())
        });
        match self {
            Self::Ascii => &[],
            Self::Cp866 => &TABLES[0],
            Self::Koi8Cs => &TABLES[1],
            Self::Slavic => &TABLES[2],
            Self::Windows1252 => &TABLES[3],
            Self::Windows1250 => &TABLES[4],
            Self::Windows1251 => &TABLES[5],
            Self::Bk => &TABLES[6],
        }
    }
}

impl fmt::Display for CharacterSet {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Ascii => "ASCII",
            Self::Cp866 => "CP866",
            Self::Koi8Cs => "KOI-8čs",
            Self::Slavic => "ASCII with Czech, Slovak and Russian letters",
            Self::Windows1252 => "Windows-1252",
            Self::Windows1250 => "Windows-1250",
            Self::Windows1251 => "Windows-1251",
            Self::Bk => "the BK-0010's KOI8",
        })
    }
}

impl FromStr for CharacterSet {
    type Err = UnknownCharset;

    fn from_str(name: &str) -> Result<Self, UnknownCharset> {
        Self::ALL
            .iter()
            .copied()
            .find(|set| set.name() == name)
            .ok_or_else(|| UnknownCharset(name.into()))
    }
}

/// A name that is no [`CharacterSet`]'s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no character set is called {0:?}: there are ascii, cp866, koi8cs and slavic")]
pub struct UnknownCharset(pub String);

/// A character of a text that a [`CharacterSet`] has no code for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: the character {character:?} (U+{:04X}) is not in the machine's character set, {set}", *character as u32)]
#[non_exhaustive]
pub struct Unencodable {
    /// The character.
    pub character: char,
    /// Its line, from 1.
    pub line: usize,
    /// The set that lacks it.
    pub set: CharacterSet,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_code_comes_back_from_its_character() {
        for set in CharacterSet::ALL[1..].iter().copied() {
            assert_eq!(set.upper_half().len(), 128, "{set}");
            for code in 0..=255 {
                let again = set.decode(code).map(|character| set.encode(character));
                assert!(again.is_none() || again == Some(Some(code)), "{set}: {code:02X}");
            }
        }
    }

    #[test]
    fn letters_have_their_published_codes() {
        assert_eq!(
            CharacterSet::Cp866.encode_text("Апря╬ё").unwrap(),
            [0x80, 0xAF, 0xE0, 0xEF, 0xCE, 0xF1]
        );
        assert_eq!(
            CharacterSet::Koi8Cs.encode_text("áľôéžŽ").unwrap(),
            [0xC1, 0xCC, 0xD0, 0xD7, 0xDA, 0xFA]
        );
        assert_eq!(CharacterSet::Koi8Cs.decode_text(&[0xE7, b'a', 0xC7, 0x80]), "CHach\u{FFFD}");
    }

    #[test]
    fn small_slavic_letters_are_0x20_above_their_capitals() {
        for code in (0x80..=0x9F).chain(0xC0..=0xD6) {
            let capital = CharacterSet::Slavic.decode(code).unwrap();
            assert_eq!(capital.to_lowercase().next(), CharacterSet::Slavic.decode(code + 0x20));
        }
    }

    #[test]
    fn a_missing_character_is_named_with_its_line() {
        assert_eq!(
            CharacterSet::Cp866.encode_text("один\nkůň").unwrap_err().to_string(),
            "line 2: the character 'ů' (U+016F) is not in the machine's character set, CP866"
        );
    }
}
