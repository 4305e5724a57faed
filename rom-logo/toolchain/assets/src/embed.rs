//! What `embed!(KIND, …)` stands for in guest code.

use std::ops::{Range, RangeInclusive};
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::glossary::Glossary;
use crate::picture::{Packing, pack_picture};
use crate::{CharacterSet, Font, Glyph, Unencodable, UnknownCharset, accents};

/// The bytes of an `embed!`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedded {
    /// The array's items.
    pub bytes: Vec<u8>,
    /// The files that were read, which the build must watch.
    pub files: Vec<PathBuf>,
}

/// Why an `embed!` has no bytes.
#[derive(Debug, thiserror::Error)]
pub enum EmbedError {
    /// The kind is unknown, or has other arguments.
    #[error(
        "embed! takes one of (font, SIZE, CHARSET, FIRST, LAST), (glyphs, SIZE, CHARACTERS), \
         (glyphs, SIZE, CHARACTERS, FIRST_ROW, LAST_ROW), (accented, CHARSET, FIRST, LAST), \
         (small_letters, CHARSET), (picture, FILE, PACKING), (text, FILE, CHARSET), \
         (program, FILE, GLOSSARY, CHARSET) and (help, FILES, GLOSSARY, CHARSET)"
    )]
    Usage,
    /// An argument is not one of those that its place takes.
    #[error("expected {expected}, and found {found:?}")]
    Argument {
        /// What the place takes.
        expected: &'static str,
        /// The argument.
        found: String,
    },
    /// The character set is unknown.
    #[error(transparent)]
    Charset(#[from] UnknownCharset),
    /// The font lacks a character that was asked for.
    #[error("the font has no glyph for {0:?}")]
    NoGlyph(char),
    /// A file cannot be read.
    #[error("{path}: {1}", path = .0.display())]
    Read(PathBuf, io::Error),
    /// A picture's file has a fault on a line.
    #[error("{path}: line {1}: {2}", path = .0.display())]
    Picture(PathBuf, usize, String),
    /// A text has a character that its set lacks.
    #[error("{path}: {1}", path = .0.display())]
    Text(PathBuf, Unencodable),
}

/// Makes the bytes of `embed!(kind, arguments…)` in a source file that lies in `folder`.
///
/// Each argument is a literal's value: a string without its quotes, or a number in decimal or `0x`
/// form. SIZE is `6x8` or `8x8` (see [`Font`]), and CHARSET is a [`Charset::name`].
///
/// | kind and arguments | bytes |
/// |---|---|
/// | `font, SIZE, CHARSET, FIRST, LAST` | 8 for each code from FIRST to LAST; blank for a control or unused code |
/// | `glyphs, SIZE, CHARACTERS` | 8 for each character of the string |
/// | `glyphs, SIZE, CHARACTERS, FIRST_ROW, LAST_ROW` | only those rows of each, counted from 0 |
/// | `accented, CHARSET, FIRST, LAST` | 1 for each code: in bits 5–7 its accent, from 1 in the order `´ˇ˚¨ˆˋ`, and in bits 0–4 those of its base letter; 0 for what is no accented letter |
/// | `small_letters, CHARSET` | [`CharacterSet::small_letters`] |
/// | `picture, FILE, PACKING` | the rows of a drawing in `.` and `#`. PACKING is `pmd` (6 pixels a byte from bit 0), `mono` (8 from bit 7) or `colour` (4 from bit 7, drawn in `.123`). Blank lines and `//` lines are skipped |
/// | `text, FILE, CHARSET` | the UTF-8 file in that set, with 0A at the ends of lines |
/// | `program, FILE, GLOSSARY, CHARSET` | the same for a Logo program, with its words renamed by the file GLOSSARY, which has lines such as `forward fd: avanti a`. `«this¦that»` gives `that`, or `this` if GLOSSARY is `""` |
/// | `help, FILES, GLOSSARY, CHARSET` | the lines of help in several files, which have spaces between their names. The words are renamed, and a later line replaces an earlier one about the same word |
pub fn embed(
    kind: &str,
    arguments: &[impl AsRef<str>],
    folder: &Path,
) -> Result<Embedded, EmbedError> {
    let arguments: Vec<&str> = arguments.iter().map(AsRef::as_ref).collect();
    let mut files = Vec::new();
    let mut read = |name: &str| {
        let path = folder.join(name);
        files.push(path.clone());
        match fs::read_to_string(&path) {
            Ok(text) => Ok((path, text.replace("\r\n", "\n"))),
            Err(error) => Err(EmbedError::Read(path, error)),
        }
    };
    let bytes = match (kind, arguments.as_slice()) {
        ("font", &[size, charset, first, last]) => {
            let charset: CharacterSet = charset.parse()?;
            let shown = |code| charset.decode(code).filter(|c| !c.is_control()).unwrap_or(' ');
            glyphs(font(size)?, range(first, last, u8::MAX)?.map(shown), ALL_ROWS)?
        }
        ("glyphs", &[size, characters]) => glyphs(font(size)?, characters.chars(), ALL_ROWS)?,
        ("glyphs", &[size, characters, first, last]) => {
            let (first, last) = range(first, last, ALL_ROWS.end as u8 - 1)?.into_inner();
            glyphs(font(size)?, characters.chars(), first.into()..usize::from(last) + 1)?
        }
        ("accented", &[charset, first, last]) => {
            let charset: CharacterSet = charset.parse()?;
            let parts = |code| charset.decode(code).and_then(accents::take_apart).unwrap_or(0);
            range(first, last, u8::MAX)?.map(parts).collect()
        }
        ("small_letters", &[charset]) => charset.parse::<CharacterSet>()?.small_letters(),
        ("picture", &[file, packing]) => {
            let packing = Packing::named(packing)
                .ok_or_else(|| unexpected("pmd, mono or colour", packing))?;
            let (path, drawing) = read(file)?;
            pack_picture(&drawing, packing)
                .map_err(|(line, fault)| EmbedError::Picture(path, line, fault))?
        }
        ("text", &[file, charset]) => {
            let charset: CharacterSet = charset.parse()?;
            let (path, text) = read(file)?;
            charset.encode_text(&text).map_err(|missing| EmbedError::Text(path, missing))?
        }
        ("program" | "help", &[names, glossary, charset]) => {
            let charset: CharacterSet = charset.parse()?;
            let glossary = if glossary.is_empty() { String::new() } else { read(glossary)?.1 };
            let glossary = Glossary::new(&glossary);
            let texts = names.split_whitespace().map(|name| Ok(read(name)?.1));
            let texts = texts.collect::<Result<Vec<_>, EmbedError>>()?;
            let text = if kind == "help" {
                glossary.help(&texts)
            } else {
                glossary.program(&texts.concat())
            };
            charset.encode_text(&text).map_err(|it| EmbedError::Text(folder.join(names), it))?
        }
        _ => return Err(EmbedError::Usage),
    };
    Ok(Embedded { bytes, files })
}

const ALL_ROWS: Range<usize> = 0..size_of::<Glyph>();

fn glyphs(
    font: Font,
    characters: impl Iterator<Item = char>,
    rows: Range<usize>,
) -> Result<Vec<u8>, EmbedError> {
    let mut bytes = Vec::new();
    for character in characters {
        bytes.extend(&font.glyph(character).ok_or(EmbedError::NoGlyph(character))?[rows.clone()]);
    }
    Ok(bytes)
}

fn font(size: &str) -> Result<Font, EmbedError> {
    match size {
        "6x8" => Ok(Font::Pmd),
        "8x8" => Ok(Font::Board),
        _ => Err(unexpected("6x8 or 8x8", size)),
    }
}

fn range(first: &str, last: &str, highest: u8) -> Result<RangeInclusive<u8>, EmbedError> {
    let number = |text: &str| match text.strip_prefix("0x") {
        Some(digits) => u8::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    };
    match (number(first), number(last)) {
        (Some(first), Some(last)) if first <= last && last <= highest => Ok(first..=last),
        _ => Err(unexpected(
            "a first and a last code to 255, or row to 7",
            &format!("{first}, {last}"),
        )),
    }
}

fn unexpected(expected: &'static str, found: &str) -> EmbedError {
    EmbedError::Argument { expected, found: found.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn from_file(kind: &str, content: &str, last: &str) -> Result<Vec<u8>, String> {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("data.txt"), content).unwrap();
        let embedded =
            embed(kind, &["data.txt", last], folder.path()).map_err(|error| error.to_string())?;
        assert_eq!(embedded.files, [folder.path().join("data.txt")]);
        Ok(embedded.bytes)
    }

    #[test]
    fn pictures_are_packed_for_each_screen() {
        let drawing = "// two rows\n##.....#\n\n.....#..\n";
        assert_eq!(from_file("picture", drawing, "pmd").unwrap(), [0x03, 0x02, 0x20, 0x00]);
        assert_eq!(from_file("picture", drawing, "mono").unwrap(), [0xC1, 0x04]);
        assert_eq!(from_file("picture", ".123#", "colour").unwrap(), [0x1B, 0xC0]);
    }

    #[test]
    fn a_faulty_picture_is_refused_with_its_line() {
        assert!(
            from_file("picture", "##\n#x", "mono")
                .unwrap_err()
                .ends_with("line 2: 'x' is not a pixel")
        );
        assert!(
            from_file("picture", "##\n#", "mono").unwrap_err().contains("line 2: this row has 1")
        );
    }

    #[test]
    fn a_text_is_encoded() {
        assert_eq!(from_file("text", "да\r\n", "cp866").unwrap(), [0xA4, 0xA0, 0x0A]);
        assert!(
            from_file("text", "да", "koi8cs").unwrap_err().contains("line 1: the character 'д'")
        );
    }

    #[test]
    fn accented_letters_come_apart() {
        let parts = embed("accented", &["koi8cs", "0xC1", "195"], Path::new("")).unwrap();
        assert_eq!(parts.bytes, [1 << 5 | 1, 0, 2 << 5 | 3]);
    }

    #[test]
    fn wrong_arguments_are_refused() {
        let refusal = |kind, arguments: &[&str]| {
            embed(kind, arguments, Path::new("")).unwrap_err().to_string()
        };
        assert!(refusal("sound", &[]).starts_with("embed! takes"));
        assert!(refusal("glyphs", &["9x9", "a"]).contains("6x8 or 8x8"));
        assert!(refusal("glyphs", &["6x8", "a", "0", "8"]).contains("row to 7"));
        assert!(refusal("glyphs", &["6x8", "猫"]).contains("no glyph for '猫'"));
    }
}
