//! Every word of the manual exists and has help, in both languages.

use crate::shell::Shell;

const SPECIAL_NAMES: [&str; 9] = [
    "end",
    "true",
    "false",
    "caseignoredp",
    "erract",
    "printdepthlimit",
    "printwidthlimit",
    "redefp",
    "startup",
];

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.starts_with("# "))
}

fn english() -> impl Iterator<Item = &'static str> {
    lines(include_str!("msw.words"))
}

/// A word's first English name, and its Italian names.
fn translations() -> impl Iterator<Item = (&'static str, &'static str)> {
    let pairs = lines(include_str!("msw.it.words")).filter_map(|line| line.split_once(": "));
    pairs.filter(|(english, _)| !SPECIAL_NAMES.contains(english))
}

fn italian() -> Vec<&'static str> {
    let translated = |names: &'static str| {
        let first = names.split(' ').next().unwrap();
        translations().find(|it| it.0 == first).map_or(names, |it| it.1)
    };
    english().map(translated).chain(["angd angs"]).flat_map(|it| it.split(' ')).collect()
}

fn run(language: &str, program: String) -> String {
    let command = format!("run a.logo --logo msw --language {language}");
    Shell::new().write("a.logo", program).zelva(&command).succeeds()
}

/// Runs a line for each name, with the name in place of `NAME`.
fn for_each(language: &str, names: &[&str], line: &str) -> String {
    run(language, names.iter().map(|name| line.replace("NAME", name) + "\n").collect())
}

#[test]
fn each_english_word_exists() {
    let names: Vec<_> = english().flat_map(|it| it.split(' ')).collect();
    assert_eq!(for_each("en", &names, "if not procedurep \"|NAME| [print \"|NAME|]"), "");
}

#[test]
fn each_italian_word_exists_in_place_of_the_english() {
    let names = italian();
    assert_eq!(for_each("it", &names, "se non procedura? \"|NAME| [st \"|NAME|]"), "");
    let gone: Vec<_> =
        english().flat_map(|it| it.split(' ')).filter(|it| !names.contains(it)).collect();
    assert_eq!(for_each("it", &gone, "se procedura? \"|NAME| [st \"|NAME|]"), "");
}

#[test]
fn each_word_has_help_in_each_language() {
    let primitives = run("en", "print primitives".into());
    let mut names: Vec<_> = english().flat_map(|it| it.split(' ')).collect();
    names.extend(primitives.split_whitespace());
    let english_help = for_each("en", &names, "help \"|NAME|");
    let lacking: Vec<_> = english_help.lines().filter(|it| it.starts_with("No help")).collect();
    assert!(lacking.is_empty(), "{lacking:#?}");

    let primitives = run("it", "st primitives".into());
    let names = [italian(), primitives.split_whitespace().collect()].concat();
    let is_english = |line: &str| {
        let (_, text) = line.split_once(": ").unwrap();
        text.contains(' ') && english_help.contains(&format!(": {text}\n"))
    };
    let help = for_each("it", &names, "aiuto \"|NAME|");
    let lacking: Vec<_> =
        help.lines().filter(|it| it.starts_with("Nessun aiuto") || is_english(it)).collect();
    assert!(lacking.is_empty(), "{lacking:#?}");
}
