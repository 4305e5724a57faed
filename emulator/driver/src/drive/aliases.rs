//! Names by which a guest reaches the files whose own names it cannot spell.
//!
//! Files come back from mail and shared folders as `Dvořák.lwr` or `<b>.lwr`. A guest that lacks
//! those characters knows them as `Dvorák.lwr` or `_b_.lwr`, and the files keep their names.

use super::names::is_allowed;
use std::collections::HashMap;
use unicode_normalization::UnicodeNormalization;
use zelva_assets::CharacterSet;
use zelva_media::page::{NAME_CHARACTERS, Page};

/// The Russian letters from а to я.
const RUSSIAN: [&str; 32] = [
    "a", "b", "v", "g", "d", "e", "zh", "z", "i", "j", "k", "l", "m", "n", "o", "p", "r", "s", "t",
    "u", "f", "kh", "c", "ch", "sh", "shch", "", "y", "", "e", "ju", "ja",
];

/// Each of a folder's names, with the name that a guest has for it. No two get the same.
pub fn of_all(names: Vec<String>, set: CharacterSet) -> Vec<(String, String)> {
    let spelled: Vec<_> = names.into_iter().map(|name| (spell(&name, set), name)).collect();
    let mut uses = HashMap::new();
    spelled.iter().for_each(|(alias, _)| *uses.entry(alias.to_lowercase()).or_insert(0) += 1);
    let settle = |(alias, name): (String, String)| {
        let (stem, extension) = alias.split_at(alias.rfind('.').unwrap_or(alias.len()));
        let is_too_long = Page::is_name(&alias) && stem.chars().count() > NAME_CHARACTERS;
        if !is_too_long && (alias == name || uses[&alias.to_lowercase()] == 1) {
            return (name, alias);
        }
        // The mark depends on the name alone, so it never passes to another file.
        let start: String = stem.chars().take(NAME_CHARACTERS - 7).collect();
        let marked = format!("{start}~{:06x}{extension}", crc32fast::hash(name.as_bytes()) >> 8);
        (name, marked)
    };
    spelled.into_iter().map(settle).collect()
}

/// A name in the characters of a set.
fn spell(name: &str, set: CharacterSet) -> String {
    let is_usable =
        |it: &char| set.encode(*it).is_some() && *it != '\\' && is_allowed(&it.to_string());
    let spell = |character: char| {
        let bare = character.nfd().next().unwrap_or(character);
        match [character, bare].into_iter().find(is_usable) {
            Some(usable) => usable.into(),
            None => in_latin(bare).unwrap_or("_".into()),
        }
    };
    name.nfc().map(spell).collect()
}

fn in_latin(letter: char) -> Option<String> {
    let small = letter.to_lowercase().next()?;
    let latin = *RUSSIAN.get((small as usize).checked_sub('а' as usize)?)?;
    let (first, rest) = latin.split_at(latin.len().min(1));
    Some(if small == letter { latin.into() } else { first.to_uppercase() + rest })
}

#[test]
fn a_name_is_kept_as_far_as_the_guest_can_spell_it() {
    let aliases = |names: &[&str], set| -> Vec<String> {
        let names = names.iter().map(|&name| name.into()).collect();
        of_all(names, set).into_iter().map(|(_, alias)| alias).collect()
    };
    let names = ["house (1).lwr", "Dvor\u{30C}a\u{301}k.lwr", "Маша.lwr", "<b>.lwr"];
    let russian = ["house (1).lwr", "Dvorak.lwr", "Маша.lwr", "_b_.lwr"];
    assert_eq!(aliases(&names, CharacterSet::Cp866), russian);
    assert_eq!(aliases(&names, CharacterSet::Koi8Cs)[1..3], ["Dvořák.lwr", "Masha.lwr"]);
    let [own, other, long] =
        &aliases(&["zluva", "žluva", &format!("{}.lwr", "a".repeat(99))], CharacterSet::Ascii)[..]
    else {
        panic!("each name has one alias");
    };
    assert!(own == "zluva" && other.starts_with("zluva~") && long.len() == NAME_CHARACTERS + 4);
}
