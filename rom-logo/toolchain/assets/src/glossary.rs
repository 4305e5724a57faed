//! Gives Logo programs and help texts the names that their words have in another language.

use std::collections::HashMap;

/// Lines of `english names: other names`. Those that start with `#` and a space are comments.
#[derive(Default)]
pub struct Glossary<'a>(HashMap<&'a str, &'a str>);

impl<'a> Glossary<'a> {
    /// Reads a glossary's text.
    pub fn new(text: &'a str) -> Self {
        let lines = text.lines().filter(|line| !line.starts_with("# "));
        let rows = lines.filter_map(|line| line.split_once(": "));
        Self(
            rows.flat_map(|(english, other)| english.split(' ').map(move |it| (it, other)))
                .collect(),
        )
    }

    /// A program with each word, bare or quoted, under its first other name. Of `«this¦that»` there
    /// is left `that` as it stands, or `this` if the glossary is empty.
    pub fn program(&self, text: &str) -> String {
        let mut pieces = text.split('«');
        let mut program = self.words(pieces.next().unwrap_or_default());
        for piece in pieces {
            let (choice, rest) = piece.split_once('»').unwrap_or((piece, ""));
            let (english, other) = choice.split_once('¦').unwrap_or((choice, choice));
            program += if self.0.is_empty() { english } else { other };
            program += &self.words(rest);
        }
        program
    }

    fn words(&self, text: &str) -> String {
        let ends_word = |it: char| it.is_whitespace() || "[](){}+-*/=<>".contains(it);
        let renamed = |piece: &str| {
            let (quote, rest) = piece.split_at(usize::from(piece.starts_with('"')));
            let (word, end) = rest.split_at(rest.find(ends_word).unwrap_or(rest.len()));
            let name = self.0.get(word).and_then(|names| names.split(' ').next());
            [quote, name.unwrap_or(word), end].concat()
        };
        text.split_inclusive(ends_word).map(renamed).collect()
    }

    /// One line for each word that the texts explain, with its other names. A line starts with a
    /// word's names, with bars between them. The last line for a first name gives the explanation.
    pub fn help(&self, texts: &[String]) -> String {
        let mut entries: Vec<(Vec<&str>, &str)> = Vec::new();
        let mut places = HashMap::new();
        for line in texts.iter().flat_map(|text| text.lines()).filter(|line| !line.is_empty()) {
            let (head, explanation) = line.split_at(line.find([' ', ':']).unwrap_or(line.len()));
            let place = *places.entry(head.split('|').next()).or_insert(entries.len());
            entries.resize(entries.len().max(place + 1), (Vec::new(), ""));
            let (names, last) = &mut entries[place];
            for name in head.split('|').flat_map(|it| self.0.get(it).unwrap_or(&it).split(' ')) {
                if !names.contains(&name) {
                    names.push(name);
                }
            }
            *last = explanation;
        }
        entries.iter().map(|(names, explanation)| names.join("|") + explanation + "\n").collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ITALIAN: &str =
        "# A comment: here\nforward fd: avanti a\nif: se\nsentence se: frase fr\n";

    #[test]
    fn a_program_is_translated_word_by_word() {
        let program = "if :fd [fd 2*fd] (se \"if \"|if| If «Go¦Vai se»)";
        let italian = "se :fd [avanti 2*avanti] (frase \"se \"|if| If Vai se)";
        assert_eq!(Glossary::new(ITALIAN).program(program), italian);
        assert_eq!(Glossary::default().program("fd «Go¦Vai» fd"), "fd Go fd");
    }

    #[test]
    fn later_help_wins_and_keeps_the_names() {
        let texts = ["forward|fd n: moves\nsum|+ a b: adds\n".into(), "sum a b: somma\n".into()];
        assert_eq!(Glossary::new(ITALIAN).help(&texts), "avanti|a n: moves\nsum|+ a b: somma\n");
    }
}
