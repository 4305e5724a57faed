//! Finds words by a few letters of their names or descriptions.

use crate::{Entry, Reference};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// The same keys in the two layouts that a Russian pupil changes between.
const LATIN_KEYS: &str = "qwertyuiop[]asdfghjkl;'zxcvbnm,.";
const RUSSIAN_KEYS: &str = "йцукенгшщзхъфывапролджэячсмитьбю";

/// A text in small letters with no accents.
pub fn folded(text: &str) -> String {
    text.to_lowercase().nfd().filter(|&it| !is_combining_mark(it)).collect()
}

fn in_other_layout(text: &str) -> String {
    let keys = || LATIN_KEYS.chars().zip(RUSSIAN_KEYS.chars());
    let other = |typed| {
        let mut pairs = keys().chain(keys().map(|(latin, russian)| (russian, latin)));
        pairs.find(|pair| pair.0 == typed).map_or(typed, |pair| pair.1)
    };
    text.to_lowercase().chars().map(other).collect()
}

/// How well an entry answers a query; the better answers sort first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Name,
    StartOfName,
    PartOfName,
    Description,
}

impl Match {
    fn of(entry: &Entry, query: &str) -> Option<Self> {
        let names = || entry.folded_names.iter();
        let is_there =
            |part| entry.folded_description.contains(part) || names().any(|it| it.contains(part));
        if names().any(|name| name == query) {
            Some(Self::Name)
        } else if names().any(|name| name.starts_with(query)) {
            Some(Self::StartOfName)
        } else if names().any(|name| name.contains(query)) {
            Some(Self::PartOfName)
        } else {
            query.split_whitespace().all(is_there).then_some(Self::Description)
        }
    }
}

impl Reference {
    /// The words that have all the parts of a query, those that have it in a name first. Case and
    /// accents do not count. A query that finds nothing is taken to be typed in the wrong layout.
    pub fn search(&self, query: &str) -> Vec<&Entry> {
        let found = self.matching(query);
        if found.is_empty() { self.matching(&in_other_layout(query)) } else { found }
    }

    fn matching(&self, query: &str) -> Vec<&Entry> {
        let query = folded(query.trim());
        let rated = |entry| Some((Match::of(entry, &query)?, entry));
        let mut found: Vec<_> = self.entries.iter().filter_map(rated).collect();
        found.sort_by(|one, other| one.0.cmp(&other.0));
        found.into_iter().map(|(_, entry)| entry).collect()
    }
}
