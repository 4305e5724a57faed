//! Finds a program's comments, which may hold what the rest of its text may not.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use crate::CharacterSet;

/// How a language marks its comments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comments {
    /// From a `;` to the end of the line, unless bars or a backslash protect it; also a line that
    /// starts with `#!`.
    Semicolon,
    /// From a word that starts with `;` to the end of the line, outside brackets or first on its line.
    SemicolonWord,
    /// Between `{` and `}`, except in a text between apostrophes.
    Braces,
    /// From BASIC's `REM` to the end of the line, except in a text between quotes.
    Remark,
    /// The same, and from an apostrophe too.
    RemarkOrApostrophe,
}

impl Comments {
    /// A clean text in whose comments each character that `set` lacks has lost its accent, or else
    /// has become `?`.
    pub fn fit(self, text: &str, set: CharacterSet) -> String {
        let stand_in = |character: char| match set.encode(character) {
            Some(_) => character,
            None => character.nfd().next().filter(char::is_ascii_alphabetic).unwrap_or('?'),
        };
        let (mut fitted, mut done) = (String::with_capacity(text.len()), 0);
        for comment in self.find(text.as_bytes()) {
            fitted.push_str(&text[done..comment.start]);
            done = comment.end;
            fitted.extend(text[comment].chars().map(stand_in));
        }
        fitted + &text[done..]
    }

    /// Makes a `?` of each byte of a comment that is not plain ASCII.
    pub(super) fn make_plain(self, bytes: &mut [u8]) {
        let is_plain = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        for comment in self.find(bytes) {
            bytes[comment]
                .iter_mut()
                .filter(|byte| !is_plain(**byte))
                .for_each(|byte| *byte = b'?');
        }
    }

    /// The comments of a text in UTF-8 or in any 8-bit encoding.
    fn find(self, text: &[u8]) -> Vec<Range<usize>> {
        let next = |from: usize, ends: &[u8]| {
            (from..text.len()).find(|&at| ends.contains(&text[at])).unwrap_or(text.len())
        };
        let (mut comments, mut at) = (Vec::new(), 0);
        let (mut is_in_bars, mut depth, mut starts_line) = (false, 0usize, true);
        while let Some(&byte) = text.get(at) {
            let previous = text[..at].last().copied().unwrap_or(b'\n');
            let mut comment_ends: &[u8] = &[];
            match (self, byte) {
                (Self::Semicolon, b'\\') => at += 1,
                (Self::Semicolon, b'|') => is_in_bars = !is_in_bars,
                (Self::Semicolon, _) if is_in_bars => {}
                (Self::Semicolon, b';') => comment_ends = LINE_ENDS,
                (Self::Semicolon, b'!')
                    if previous == b'#' && (at == 1 || LINE_ENDS.contains(&text[at - 2])) =>
                {
                    comment_ends = LINE_ENDS;
                }
                (Self::SemicolonWord, b'[') => depth += 1,
                (Self::SemicolonWord, b']') => depth = depth.saturating_sub(1),
                (Self::SemicolonWord, b';') if starts_line || depth == 0 && previous <= b' ' => {
                    comment_ends = LINE_ENDS;
                }
                (Self::Braces, b'\'') if !is_of_word(previous) => at = next(at + 1, b"'\r\n"),
                (Self::Braces, b'{') => comment_ends = b"}",
                (Self::RemarkOrApostrophe, b'\'') => comment_ends = LINE_ENDS,
                (Self::Remark | Self::RemarkOrApostrophe, b'"') => at = next(at + 1, b"\"\r\n"),
                (Self::Remark | Self::RemarkOrApostrophe, b'M' | b'm')
                    if text[..=at].last_chunk().is_some_and(is_rem) =>
                {
                    comment_ends = LINE_ENDS;
                }
                _ => {}
            }
            // Before the first line there may be a byte order mark.
            let is_blank = byte <= b' ' || at < 3 && text.starts_with("\u{FEFF}".as_bytes());
            starts_line = LINE_ENDS.contains(&byte) || starts_line && is_blank;
            at += 1;
            if !comment_ends.is_empty() {
                let end = next(at, comment_ends);
                comments.push(at..end);
                at = end;
            }
        }
        comments
    }
}

const LINE_ENDS: &[u8] = b"\r\n";

fn is_rem(letters: &[u8; 3]) -> bool {
    letters.eq_ignore_ascii_case(b"REM")
}

fn is_of_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'"' || !byte.is_ascii()
}
