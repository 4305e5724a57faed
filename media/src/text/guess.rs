//! Recognises the encoding of a text that has no byte order mark.
//!
//! Unicode shows by its structure. The 8-bit encodings all decode anything, so each reading is
//! scored by how much its words look like Czech, Slovak, Russian or a Western European language,
//! and the best must be well ahead.

use std::collections::BTreeSet;

use super::likeness::{mixes_languages, word_points};
use super::{Encoding, TextError, line_at, refuse_controls};

/// The encodings that are tried, and the points that each starts with. Those of Latin letters on
/// DOS are rare today, so they need more evidence.
const EIGHT_BIT: [(Encoding, i32); 8] = [
    (Encoding::Windows1250, 0),
    (Encoding::Windows1251, 0),
    (Encoding::Cp866, 0),
    (Encoding::Koi8R, 0),
    (Encoding::Latin2, 0),
    (Encoding::Windows1252, 0),
    (Encoding::Cp852, -4),
    (Encoding::Cp850, -6),
];

/// How far the best reading must be ahead of each that differs from it. A point is roughly a
/// doubling of likelihood.
const CLEAR_LEAD: i32 = 4;

/// Each of Windows-1251 and KOI8-R reads the other as Russian letters, so they must be further apart.
const CLEAR_RUSSIAN_LEAD: i32 = 8;

/// This many different words settle any encoding.
const ENOUGH_WORDS: usize = 2000;

pub fn encoding_of(bytes: &[u8]) -> Result<Encoding, TextError> {
    if let Some(encoding) = utf16(bytes) {
        return Ok(encoding);
    }
    // UTF-8 with a few stray bytes is still UTF-8, so that the error can point at them.
    let (european, invalid) = count_utf8(bytes);
    if bytes.is_ascii() || european > invalid {
        return Ok(Encoding::Utf8);
    }
    refuse_controls(&Encoding::Cp866.decode(bytes))?;

    let words = words_of(bytes);
    let points = |encoding: Encoding| -> i32 {
        let (mut sum, mut letters) = (0, BTreeSet::new());
        for &(before, word, after) in &words {
            let word = encoding.decode(word);
            sum += word_points(before, &word, after);
            letters.extend(word.chars());
        }
        sum - CLEAR_LEAD * i32::from(mixes_languages(&letters.into_iter().collect::<String>()))
    };
    let mut ranked = EIGHT_BIT.map(|(encoding, start)| (encoding, start + points(encoding)));
    ranked.sort_by_key(|&(_, points)| -points);
    let (best, best_points) = ranked[0];
    // A word or two in an 8-bit encoding may be valid UTF-8 by chance, of some distant script.
    let high_bytes = words.iter().flat_map(|word| word.1).filter(|byte| !byte.is_ascii()).count();
    if invalid == 0 && 2 * best_points < 3 * high_bytes as i32 {
        return Ok(Encoding::Utf8);
    }
    for &(rival, points) in &ranked[1..] {
        let are_russian =
            [best, rival].iter().all(|one| matches!(one, Encoding::Windows1251 | Encoding::Koi8R));
        if best_points - points < if are_russian { CLEAR_RUSSIAN_LEAD } else { CLEAR_LEAD } {
            refuse_difference(bytes, [best, rival])?;
        }
    }
    Ok(best)
}

/// The different words that are not ASCII, each between the two bytes on either side of it.
fn words_of(bytes: &[u8]) -> BTreeSet<([u8; 2], &[u8], [u8; 2])> {
    let byte = |at: usize| bytes.get(at).copied().unwrap_or(b'\n');
    let (mut words, mut start) = (BTreeSet::new(), 0usize);
    for word in bytes.split(separates_words) {
        let end = start + word.len();
        if !word.is_ascii() && words.len() < ENOUGH_WORDS {
            let before = [byte(start.wrapping_sub(2)), byte(start.wrapping_sub(1))];
            words.insert((before, word, [byte(end), byte(end + 1)]));
        }
        start = end + 1;
    }
    words
}

fn separates_words(byte: &u8) -> bool {
    byte.is_ascii() && !byte.is_ascii_alphabetic()
}

/// Spaces and the ends of lines have a high byte of zero, which no 8-bit text has inside it.
pub fn utf16(bytes: &[u8]) -> Option<Encoding> {
    let count =
        |is_ascii: fn(&[u8]) -> bool| bytes.chunks_exact(2).filter(|pair| is_ascii(pair)).count();
    let low_first = count(|pair| matches!(pair, [b'\n'..=b'~', 0]));
    let high_first = count(|pair| matches!(pair, [0, b'\n'..=b'~']));
    let is_enough = |these: usize, those: usize| these > 1 + 4 * those && these * 64 > bytes.len();
    match (is_enough(low_first, high_first), is_enough(high_first, low_first)) {
        (true, _) => Some(Encoding::Utf16Le),
        (_, true) => Some(Encoding::Utf16Be),
        _ => None,
    }
}

/// Read as UTF-8: the European letters and signs outside ASCII, and the invalid sequences.
fn count_utf8(bytes: &[u8]) -> (usize, usize) {
    let is_european = |character: &char| matches!(character, '\u{A0}'..='\u{17F}' | 'Ё'..='ё' | '‐'..='›' | '€' | '№' | '™' | '\u{300}'..='\u{30C}');
    let european: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(is_european).count()).sum();
    let invalid = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    (european, invalid)
}

fn refuse_difference(bytes: &[u8], encodings: [Encoding; 2]) -> Result<(), TextError> {
    let mut offset = 0;
    for word in bytes.split(separates_words) {
        if !word.is_ascii() && encodings[0].decode(word) != encodings[1].decode(word) {
            let before = Encoding::Cp866.decode(&bytes[..offset]);
            let readings = encodings
                .map(|encoding| (encoding, encoding.decode(word).chars().take(30).collect()));
            return Err(TextError::Ambiguous { line: line_at(&before, before.len()), readings });
        }
        offset += word.len() + 1;
    }
    Ok(())
}
