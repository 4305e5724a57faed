//! A text in the BK's own codes, or in an encoding that it has been given since.

use super::END_OF_TEXT;
use crate::CharacterSet::Bk;
use crate::text::{self, Comments, Encoding, TextError, word_points};

/// The 8-bit encodings of BK programs, the likeliest first. KOI8 stands for the BK's own.
const RUSSIAN: [Encoding; 3] = [Encoding::Koi8R, Encoding::Cp866, Encoding::Windows1251];
/// This many words settle the encoding.
const ENOUGH_WORDS: usize = 2000;

/// Characters that the BK lacks, and what it has for them. Its dollar sign looks like `¤`.
const STAND_INS: [(char, char); 7] =
    [('ё', 'е'), ('Ё', 'Е'), ('¤', '$'), ('¬', '^'), ('■', '\x7F'), ('█', '\x7F'), ('░', '▒')];

/// The codes of a text as a BK recorded it. Control codes may stand in its strings.
pub fn of_tape(text: &[u8]) -> Result<Vec<u8>, TextError> {
    if let Some(at) = text.iter().position(|&byte| byte == 0) {
        let line = 1 + text[..at].iter().filter(|&&byte| byte == b'\n').count();
        return Err(TextError::Control { line, character: '\0' });
    }
    let ends_in_feed = |at: usize| text.get(at + 1) == Some(&b'\n');
    let kept = text.iter().enumerate().filter(|&(at, &byte)| byte != b'\r' || !ends_in_feed(at));
    Ok(kept.map(|(_, &byte)| if byte == b'\r' { b'\n' } else { byte }).collect())
}

/// The codes of a text file of the host.
pub fn of_text(file: &[u8], encoding: Option<Encoding>) -> Result<Vec<u8>, TextError> {
    text::refuse_document(file)?;
    let known = Encoding::from_mark(file).or(encoding).or_else(|| text::utf16(file));
    let is_wide = matches!(known, Some(Encoding::Utf16Le | Encoding::Utf16Be));
    let end = file.iter().position(|&byte| byte == END_OF_TEXT && !is_wide);
    let file = &file[..end.unwrap_or(file.len())];
    let encoding = known.unwrap_or_else(|| recognise(file));
    if encoding == Encoding::Koi8R {
        return of_tape(file);
    }
    let decoded = text::decode_as(file, encoding)?;
    let decoded = decoded.trim_end_matches(char::from(END_OF_TEXT));
    // What the BASIC saved comes back exactly. Only a text from elsewhere needs tidying.
    let exact = Bk.encode_text(decoded).ok().filter(|codes| !codes.contains(&b'\t'));
    of_tape(&exact.map_or_else(|| tidied(decoded), Ok)?)
}

fn tidied(text: &str) -> Result<Vec<u8>, TextError> {
    let stand_in = |it| STAND_INS.iter().find(|pair| pair.0 == it).map_or(it, |pair| pair.1);
    let text: String = text::clean(text).chars().map(stand_in).collect();
    text::encode_in(&Comments::RemarkOrApostrophe.fit(&text, Bk), Bk)
}

/// The encoding in which the words look most like Russian. BK programs are mostly in capitals, and
/// that tells KOI8 from Windows-1251, each of which reads the other's capitals as small letters.
fn recognise(file: &[u8]) -> Encoding {
    if str::from_utf8(file).is_ok() {
        return Encoding::Utf8;
    }
    let points = |encoding: Encoding| -> i32 {
        let words = file.split(u8::is_ascii).filter(|word| !word.is_empty()).take(ENOUGH_WORDS);
        let read = |word| match encoding {
            Encoding::Koi8R => Bk.decode_text(word),
            _ => encoding.decode(word),
        };
        words.map(|word| russian_points(&read(word))).sum()
    };
    // Of equals the last is taken.
    RUSSIAN.into_iter().rev().max_by_key(|&encoding| points(encoding)).unwrap_or(RUSSIAN[0])
}

/// A run of the BK's graphic characters is as likely as a word. One among letters is not.
fn russian_points(word: &str) -> i32 {
    let is_graphic = |it: char| Bk.encode(it).is_some_and(|code| (0xA0..0xC0).contains(&code));
    if word.chars().all(is_graphic) {
        return 2 * word.chars().count() as i32;
    }
    let capitals = word.chars().take_while(|it| it.is_uppercase()).count();
    word_points(*b"  ", word, *b"  ") + capitals as i32
}
