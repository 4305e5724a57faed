//! Accented letters as a base letter and an accent, for a program with no room for their glyphs.

/// For each accent, the small letters that bear it and their base letters.
const ACCENTED: [(&str, &str); 6] = [
    ("áéíĺóŕúý", "aeiloruy"),
    ("čďěľňřšťž", "cdelnrstz"),
    ("ů", "u"),
    ("äöü", "aou"),
    ("ô", "o"),
    ("à", "a"),
];

/// The accent's number (from 1, in the order `´ˇ˚¨ˆˋ`) in bits 5–7, and the base letter's place in
/// the alphabet (from 1) in bits 0–4.
pub fn take_apart(letter: char) -> Option<u8> {
    let small = letter.to_lowercase().next()?;
    ACCENTED.iter().zip(1u8..).find_map(|((letters, bases), accent)| {
        let index = letters.chars().position(|known| known == small)?;
        Some(accent << 5 | bases.as_bytes()[index] & 0x1F)
    })
}
