//! Characters: their letter case, and the codes of delimiters that bars have made into letters.

use zelva_prelude::{embed, native};

/// In a word: the text after this is inverse, or plain again.
pub const STANDOUT: u8 = 1;
/// In a word, for the character 0.
pub const NUL: u8 = 2;

/// What each control code stands for. They are Berkeley Logo's own, as `rawascii` shows.
static UNBARRED: [u8; 32] = [
    0, STANDOUT, NUL, b' ', b'\t', b'\n', b'(', 7, 8, b'\t', b'\n', b'?', 12, b'\r', b'+', b'~',
    b')', b'[', b']', b'-', b'*', b'/', b'=', b'<', b'>', b'"', b'\\', b':', b';', b'|', b'{',
    b'}',
];

/// The small form of each code from 0x80 on. For another character set, the host replaces this table
/// and the font before Logo starts.
#[cfg(not(feature = "msw"))]
static SMALL_LETTERS: [u8; 128] = embed!(small_letters, "slavic");
#[cfg(feature = "msw")]
static SMALL_LETTERS: [u8; 128] = embed!(small_letters, "windows1252");

/// The character that a code prints as.
#[inline]
pub fn plain(code: u8) -> u8 {
    if code < b' ' { UNBARRED[usize::from(code)] } else { code }
}

/// The code of a character that was typed between bars.
#[native]
pub fn barred(code: u8) -> u8 {
    if !code.is_ascii_alphanumeric() {
        for control in 0..b' ' {
            if UNBARRED[usize::from(control)] == code {
                return control;
            }
        }
    }
    code
}

/// Whether this is a delimiter that bars have made into a letter.
pub fn is_barred(code: u8) -> bool {
    plain(code) != code
}

/// Whether bars would change this character.
pub fn is_special(code: u8) -> bool {
    barred(code) != code
}

/// The small form of a capital, Latin, Cyrillic or accented; anything else as it is.
#[inline]
pub fn lower(code: u8) -> u8 {
    match code {
        b'A'..=b'Z' => code + 0x20,
        0x80.. => SMALL_LETTERS[usize::from(code - 0x80)],
        _ => code,
    }
}

/// The capital of a small letter; anything else as it is.
pub fn upper(code: u8) -> u8 {
    if code < 0x80 {
        return code.to_ascii_uppercase();
    }
    for capital in 0x80..0xFF {
        if capital != code && lower(capital) == code {
            return capital;
        }
    }
    code
}

/// A character as names compare it.
#[native]
pub fn fold(code: u8) -> u8 {
    lower(plain(code))
}
