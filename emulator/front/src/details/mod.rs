//! The details of errors in the user's language.
//!
//! The libraries word their errors in English, and many hold their reason as a text. So it is the
//! finished English message that is translated, by matching it against the texts of
//! `translations.txt`. What fills a gap is translated in turn, and what matches nothing, such as a
//! file's name, stays as it is.

use crate::words::Language;
use std::cmp::Reverse;
use std::sync::LazyLock;

const GAP: &str = "{}";
/// What joins a file's name, a reason or a piece of advice to a message.
const JOINTS: [&str; 2] = [": ", "; "];
/// No notice has room for a longer message.
const MOST_BYTES: usize = 2000;

/// Each text in the order of [`Language::ALL`]. Those that leave least to their gaps come first.
static TEXTS: LazyLock<Vec<Vec<&str>>> = LazyLock::new(|| {
    let lines: Vec<_> = include_str!("translations.txt").lines().collect();
    let blocks = lines.split(|line| line.is_empty() || line.starts_with("# "));
    let mut texts: Vec<_> = blocks.filter(|block| !block.is_empty()).map(Vec::from).collect();
    texts.sort_by_key(|text| Reverse(text[0].replace(GAP, "").len()));
    texts
});

/// An English message of an error in another language, as far as its parts are known.
pub fn translate(message: &str, language: Language) -> String {
    if language == Language::English || message.len() > MOST_BYTES {
        return message.into();
    }
    let known = TEXTS.iter().find_map(|text| Some((text, fillings(text[0], message)?)));
    if let Some((text, fillings)) = known {
        let mut fillings = fillings.into_iter().map(|filling| translate(filling, language));
        let parts = text[language as usize].split(GAP);
        return parts.map(|part| part.to_owned() + &fillings.next().unwrap_or_default()).collect();
    }
    let joint = JOINTS.iter().filter_map(|joint| Some((message.find(joint)?, joint))).min();
    if let Some((at, joint)) = joint {
        let (before, after) = (&message[..at], &message[at + joint.len()..]);
        return translate(before, language) + joint + &translate(after, language);
    }
    system_error(message).map_or(message.into(), |plain| translate(&plain, language))
}

/// What a message has in the gaps of a text, if it is that text.
fn fillings<'a>(text: &str, message: &'a str) -> Option<Vec<&'a str>> {
    let Some((start, after_gap)) = text.split_once(GAP) else {
        return (text == message).then(Vec::new);
    };
    let rest = message.strip_prefix(start)?;
    let Some((next, _)) = after_gap.split_once(GAP) else {
        let filling = rest.strip_suffix(after_gap)?;
        return (after_gap.is_empty() || !has_joint(filling)).then(|| vec![filling]);
    };
    let (filling, rest) = rest.split_at(rest.find(next)?);
    let others = fillings(after_gap, rest).filter(|_| !has_joint(filling))?;
    Some([vec![filling], others].concat())
}

/// Only a gap that ends its text may hold a further message. Otherwise a file's name that starts as
/// a text does would be taken for that text.
fn has_joint(filling: &str) -> bool {
    filling.ends_with(':') || JOINTS.iter().any(|joint| filling.contains(joint))
}

/// Each system has words of its own for its errors, so one is known by its number and then its kind.
fn system_error(message: &str) -> Option<String> {
    let number = message.split_once("(os error ")?.1.split_once(')')?.0.parse().ok()?;
    let kind = std::io::Error::from_raw_os_error(number).kind().to_string();
    let is_known = TEXTS.iter().any(|text| text[0] == kind);
    Some(if is_known { kind } else { format!("system error {number}") })
}

#[cfg(test)]
mod tests;
