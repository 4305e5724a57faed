//! The three languages. Primitives answer to their English and Russian names in each, and Logo speaks
//! the one that it was built in. Czech has the character set `slavic`, and the others have CP866.

use zelva_prelude::{codes_of, native};

/// Whether Logo speaks Russian.
pub const IS_RUSSIAN: bool = cfg!(feature = "ru");
/// Whether Logo speaks Czech.
pub const IS_CZECH: bool = cfg!(feature = "cs");

/// How far a small letter is above its capital in `slavic`.
const TO_SMALL: u8 = 0x20;

/// The text in Logo's language. In a constant, only that one takes room.
#[cfg(not(feature = "cs"))]
pub const fn say(english: &'static str, russian: &'static str) -> &'static str {
    spelling(english, russian)
}

/// The text in Czech. It is for constants.
#[cfg(feature = "cs")]
pub const fn say(english: &'static str, _russian: &'static str) -> &'static str {
    super::czech::translation(english)
}

/// A word that programs can see, such as `true`. In Czech it is English, as the primitives are.
pub const fn spelling(english: &'static str, russian: &'static str) -> &'static str {
    if IS_RUSSIAN { russian } else { english }
}

/// The code of a literal's one character. It is for constants.
pub const fn code_of(character: &'static str) -> u8 {
    codes_of(character)[0]
}

/// A character as names compare it: a small letter, and е for ё.
#[native]
pub fn fold(code: u8) -> u8 {
    /// The code of е in both sets.
    const SMALL_IE: u8 = 0xA5;
    if IS_CZECH {
        return match code {
            b'A'..=b'Z' | 0x80..=0x9F | 0xC0..=0xD5 => code + TO_SMALL,
            0xD6 | 0xF6 => SMALL_IE,
            _ => code,
        };
    }
    match code {
        b'A'..=b'Z' | 0x80..=0x8F => code + 0x20,
        0x90..=0x9F => code + 0x50,
        0xF0 | 0xF1 => SMALL_IE,
        _ => code,
    }
}

/// A character as `equal?` compares it: only Latin letters lose their case, accented ones too.
pub fn fold_latin(code: u8) -> u8 {
    if IS_CZECH && matches!(code, 0xC0..=0xD5) {
        code + TO_SMALL
    } else {
        code.to_ascii_lowercase()
    }
}

/// The capital that [`fold_latin`] takes to a letter, or else the character itself.
pub fn latin_capital(code: u8) -> u8 {
    if IS_CZECH && matches!(code, 0xE0..=0xF5) {
        code - TO_SMALL
    } else {
        code.to_ascii_uppercase()
    }
}
