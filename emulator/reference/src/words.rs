//! Puts a guest's descriptions and examples together.

use crate::Translation;
use crate::search::folded;
use std::collections::HashMap;
use zelva_assets::Glossary;

/// Stands between the parts of a line.
const SEPARATOR: &str = ": ";

/// A guest's words, chapter by chapter.
#[derive(Clone, Debug)]
pub struct Reference {
    pub(crate) entries: Vec<Entry>,
}

/// One word.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Entry {
    /// Its names, the usual one first.
    pub names: Vec<String>,
    /// What follows a name in a call, with any space before it.
    pub inputs: String,
    /// What it does.
    pub description: String,
    /// The lines to type. A page about the keys has none.
    pub example: Vec<String>,
    /// The example waits for a person or a cassette, or ends in an error, or needs another machine.
    pub needs_attention: bool,
    /// The English title of its chapter.
    pub chapter: &'static str,
    /// The names and the description as the search compares them.
    pub(crate) folded_names: Vec<String>,
    pub(crate) folded_description: String,
}

impl Entry {
    /// Its usual name with its inputs, such as `forward steps`.
    pub fn usage(&self) -> String {
        format!("{}{}", self.names[0], self.inputs)
    }

    /// Whether the example has numbered lines, which replace those of a BASIC's program.
    pub fn replaces_lines(&self) -> bool {
        self.example.iter().any(|line| line.starts_with(|first: char| first.is_ascii_digit()))
    }

    fn parse(line: &str, has_example: bool) -> Self {
        let (head, rest) = line.split_once(SEPARATOR).unwrap_or((line, ""));
        // In a BASIC's `FNname(x)` the small letters are no part of the word.
        let is_basic = head.starts_with(char::is_uppercase);
        let ends_names = |it: char| it == ' ' || it == '(' || is_basic && it.is_lowercase();
        let (names, inputs) = head.split_at(head.find(ends_names).unwrap_or(head.len()));
        let (description, example) =
            rest.split_once(SEPARATOR).filter(|_| has_example).unwrap_or((rest, ""));
        Self {
            names: names.split('|').map(Into::into).collect(),
            inputs: inputs.into(),
            description: description.into(),
            example: lines_of(example),
            ..Self::default()
        }
    }
}

fn lines_of(example: &str) -> Vec<String> {
    example.split_terminator(SEPARATOR).map(Into::into).collect()
}

fn describe(translation: &Translation, glossary: &Glossary) -> Vec<Entry> {
    let texts: Vec<_> = translation.descriptions.iter().map(|&text| text.into()).collect();
    let help = glossary.help(&texts);
    help.lines().map(|line| Entry::parse(line, translation.has_examples_within)).collect()
}

impl Reference {
    pub(crate) fn new(spoken: &Translation, read: &Translation) -> Self {
        let glossary = Glossary::new(spoken.glossary);
        let mut entries = describe(spoken, &glossary);
        let places: HashMap<_, _> = (entries.iter().enumerate())
            .flat_map(|(place, entry)| entry.names.iter().map(move |name| (name.clone(), place)))
            .collect();
        for Entry { names, inputs, description, .. } in describe(read, &glossary) {
            if let Some(&place) = names.iter().find_map(|name| places.get(name)) {
                (entries[place].inputs, entries[place].description) = (inputs, description);
            }
        }

        // A word stands in its chapter where its first example does, and the others come last.
        let mut orders = vec![None; entries.len()];
        let (mut chapters, mut chapter) = (Vec::new(), "");
        for (number, line) in spoken.examples.iter().flat_map(|text| text.lines()).enumerate() {
            if let Some(title) = line.strip_prefix("# ") {
                chapter = title;
                chapters.push(title);
                continue;
            }
            let (name, example) = line.split_once(SEPARATOR).unwrap_or((line, ""));
            let Some(&place) = places.get(&glossary.program(name.trim_start_matches('!'))) else {
                continue;
            };
            let entry = &mut entries[place];
            if orders[place].is_none() {
                orders[place] = Some((chapters.iter().position(|&it| it == chapter), number));
                entry.chapter = chapter;
            }
            entry.needs_attention = name.starts_with('!');
            if !example.is_empty() {
                entry.example = lines_of(example).iter().map(|it| glossary.program(it)).collect();
            }
        }

        for entry in &mut entries {
            entry.folded_names = entry.names.iter().map(|name| folded(name)).collect();
            entry.folded_description = folded(&entry.description);
        }
        let mut ordered: Vec<_> = orders.into_iter().zip(entries).collect();
        ordered.sort_by_key(|&(order, _)| (order.is_none(), order));
        Self { entries: ordered.into_iter().map(|(_, entry)| entry).collect() }
    }

    /// Every word.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }
}
