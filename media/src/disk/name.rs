//! The names of CP/M's files.

use super::DiskError;
use crate::error::printable;
use std::{fmt, str::FromStr};

pub const LAST_USER: u8 = 31;
/// The characters that CP/M's command line takes for something else than part of a name.
const SEPARATORS: &[u8] = b"<>.,;:=?*[]_";

/// A file's name, and which of CP/M's users owns it. It is written `NAME.TYP`, or `3:NAME.TYP`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FileName {
    pub(super) user: u8,
    /// Eight characters and three, each part filled up with spaces.
    pub(super) letters: [u8; 11],
}

impl FileName {
    /// A name that is safe for a file of the host: no other character than a letter, a digit or
    /// one of a few signs, and a user other than 0 before a `+`.
    pub fn for_host(&self) -> String {
        let part = |letters: &[u8]| -> String {
            let is_safe =
                |code: u8| code.is_ascii_alphanumeric() || b"!#$&'()-@^_{}~".contains(&code);
            let spell = |&code: &u8| match is_safe(code) {
                true => char::from(code).to_string(),
                false => format!("%{code:02X}"),
            };
            letters.trim_ascii_end().iter().map(spell).collect()
        };
        let (mut stem, kind) = (part(&self.letters[..8]), part(&self.letters[8..]));
        if self.user != 0 || is_reserved(&stem) {
            stem = format!("{}+{stem}", self.user);
        }
        if kind.is_empty() { stem } else { format!("{stem}.{kind}") }
    }
}

/// Whether a host takes a name for none at all, or Windows for a device.
fn is_reserved(stem: &str) -> bool {
    match stem.to_ascii_uppercase().as_bytes() {
        b"" | b"AUX" | b"CON" | b"CONIN$" | b"CONOUT$" | b"NUL" | b"PRN" => true,
        [b'C', b'O', b'M', digit] | [b'L', b'P', b'T', digit] => digit.is_ascii_digit(),
        _ => false,
    }
}

impl fmt::Display for FileName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let part = |letters: &[u8]| printable(&String::from_utf8_lossy(letters.trim_ascii_end()));
        let user = if self.user == 0 { String::new() } else { format!("{}:", self.user) };
        let (stem, kind) = (part(&self.letters[..8]), part(&self.letters[8..]));
        f.pad(&format!("{user}{stem}{}{kind}", if kind.is_empty() { "" } else { "." }))
    }
}

impl FromStr for FileName {
    type Err = DiskError;

    /// Reads what `Display` or [`Self::for_host`] wrote, in small letters too.
    fn from_str(text: &str) -> Result<Self, DiskError> {
        let owner = |(user, rest): (&str, _)| Some((user.parse::<u8>().ok()?, rest));
        let (user, name) = text.split_once([':', '+']).and_then(owner).unwrap_or((0, text));
        let (stem, kind) = name.split_once('.').unwrap_or((name, ""));
        let is_allowed = |code: u8| code.is_ascii_graphic() && !SEPARATORS.contains(&code);
        let padded = format!("{stem:8}{kind:3}").to_ascii_uppercase();
        let is_sound = user <= LAST_USER
            && !stem.is_empty()
            && stem.bytes().chain(kind.bytes()).all(is_allowed);
        match padded.as_bytes().try_into() {
            Ok(letters) if is_sound => Ok(Self { user, letters }),
            _ => Err(DiskError::BadName(printable(text))),
        }
    }
}
