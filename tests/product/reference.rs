//! The reference of each guest: it is whole, its examples run, and the docs' tables are made from it.

use crate::shell::Shell;
use std::{env, fs, path::Path};
use zelva_driver::{Family, Guest};
use zelva_media::Cassette;
use zelva_media::basic_g::{self, Version};
use zelva_reference::{Block, Entry, Reference};

/// Each guest in each of its languages.
fn editions() -> impl Iterator<Item = (&'static Guest, &'static str)> {
    Guest::all().flat_map(|guest| guest.languages().into_iter().map(move |it| (guest, it)))
}

fn reference(guest: &str, spoken: &str, read: &str) -> Reference {
    Guest::named(guest).unwrap().manual.reference(spoken, read)
}

/// What a guest prints when these lines are typed at it. None may end in an error.
#[track_caller]
fn obey(guest: &Guest, language: &str, lines: &str) -> String {
    let files = if guest.family == Family::Logo { "a.logo" } else { "a.bas --then a.logo" };
    let (option, choice) = (guest.family.option(), guest.choice);
    let shell = Shell::new();
    shell.write("a.logo", lines).write("a.bas", "10 REM\n");
    shell.zelva(&format!("run {files} {option} {choice} --language {language}")).succeeds()
}

fn keywords_of_basic_g() -> String {
    let mut cassette = Cassette::default();
    basic_g::push_listing(&mut cassette, 0, "A", "1 Z", Version::Second).unwrap();
    let program = cassette.files()[0].data().to_vec();
    let spelling = |token, version| {
        let program: Vec<_> =
            program.iter().map(|&it| if it == b'Z' { token } else { it }).collect();
        basic_g::listing(&program, version).unwrap().text
    };
    let lines = [Version::First, Version::Third]
        .into_iter()
        .flat_map(|version| (0x80..=0xFF).map(move |token| spelling(token, version)));
    let is_word = |it: &&str| it.starts_with(char::is_alphabetic);
    let text = lines.collect::<Vec<_>>().join(" ").replace('(', "");
    text.split_whitespace().filter(is_word).collect::<Vec<_>>().join(" ")
}

/// The names that a guest knows, from a source other than its help.
fn names_known_to(guest: &Guest, language: &str) -> String {
    match (guest.name, language) {
        ("writer", _) => obey(guest, language, "type .primitives"),
        ("msw", "it") => obey(guest, language, "stampa primitives"),
        ("bk", _) => include_str!("bk/bk.words").split_once('\n').unwrap().1.to_uppercase(),
        ("basic-g", _) => keywords_of_basic_g(),
        _ => obey(guest, language, "print primitives"),
    }
}

#[test]
fn every_word_of_every_guest_has_an_entry_and_an_example() {
    for (guest, language) in editions() {
        let reference = guest.manual.reference(language, language);
        let entries = reference.entries();
        let has_entry = |name: &str| entries.iter().any(|it| it.names.iter().any(|it| it == name));
        // LogoWriter takes its Russian names in English too, and those have their own entries.
        let is_foreign =
            |name: &str| language != "ru" && !name.is_ascii() && guest.name == "writer";
        let known = names_known_to(guest, language);
        let lacking: Vec<_> =
            known.split_whitespace().filter(|it| !has_entry(it) && !is_foreign(it)).collect();
        assert!(known.len() > 400 && lacking.is_empty(), "{guest}-{language}: {lacking:?}");
        for Entry { names, description, example, .. } in entries {
            let is_about_keys = ["KEYS", "КЛАВИШИ"].contains(&&*names[0]);
            assert!(!description.is_empty(), "{guest}-{language}: {names:?}");
            assert_eq!(example.is_empty(), is_about_keys, "{guest}-{language}: {names:?}");
        }
    }
}

#[test]
fn the_examples_run() {
    for (guest, language) in editions() {
        let reference = guest.manual.reference(language, language);
        let examples = reference.entries().iter().filter(|entry| !entry.needs_attention);
        let afresh = if guest.family == Family::Basic { "NEW\n" } else { "" };
        let lines: Vec<_> =
            examples.map(|it| format!("{afresh}{}\n", it.example.join("\n"))).collect();
        assert!(lines.len() * 6 > reference.entries().len() * 5, "{guest}: too few are tried");
        obey(guest, language, &lines.concat());
    }
}

#[test]
fn the_names_are_the_guests_and_the_description_is_the_readers() {
    let explained = |guest, spoken, read, query| {
        let reference = reference(guest, spoken, read);
        let entry = reference.search(query)[0];
        format!("{}: {}: {}", entry.usage(), entry.description, entry.example.join(": "))
    };
    let (english, italian) =
        (explained("msw", "en", "it", "fd"), explained("msw", "it", "en", "a"));
    assert!(
        english.starts_with("forward passi: ") && english.ends_with(": forward 50"),
        "{english}"
    );
    assert_eq!(italian, "avanti steps: moves the turtle ahead: avanti 50");
    assert_eq!(explained("basic-g", "en", "cs", "sqr"), "SQR(x): druhá odmocnina: PRINT SQR(2)");
    assert_eq!(explained("bk", "ru", "it", "abs"), "ABS(x): x без знака: ? ABS(-7)");
    assert!(explained("writer", "cs", "ru", "fd").starts_with("forward шаги: двигает"));
}

#[test]
fn each_translation_explains_every_word() {
    for guest in Guest::all() {
        let english = guest.manual.reference("en", "en");
        for language in guest.manual.languages().skip(1) {
            let other = guest.manual.reference("en", language);
            let pairs = english.entries().iter().zip(other.entries());
            let alike = pairs.filter(|(one, other)| one.description == other.description);
            // The BK's two pages have Russian names, and a number needs no translation.
            let left: Vec<_> = alike.map(|(entry, _)| &*entry.names[0]).collect();
            let may_stay = |name: &&str| ["KEYS", "LESSON", "PI", "pi"].contains(name);
            assert!(left.iter().all(may_stay), "{guest} in {language}: {left:?}");
        }
    }
}

#[test]
fn a_search_finds_names_first_and_heeds_no_case_accent_or_layout() {
    let names = |guest, language, query| -> Vec<String> {
        let reference = reference(guest, language, language);
        reference.search(query).iter().map(|entry| entry.names[0].clone()).collect()
    };
    assert_eq!(names("micro", "en", " SIN"), ["sin", "cos", "asn", "acs"]);
    assert_eq!(names("micro", "cs", "zelvu doleva"), ["left"]);
    assert_eq!(names("bk", "ru", "сшксду")[0], "CIRCLE");
    assert_eq!(names("writer", "ru", "dgthtl")[0], "вперед");
    assert_eq!(names("writer", "ru", "вперёд")[0], "вперед");
    assert!(names("berkeley", "en", "qqq").is_empty());
}

#[test]
fn the_lessons_are_in_the_readers_language_and_do_not_say_how_to_start_zelva() {
    for guest in Guest::all().filter(|guest| guest.manual.has_lesson()) {
        let english = guest.manual.lesson("en", "it").unwrap();
        for language in guest.manual.languages() {
            let lesson = guest.manual.lesson("en", language).unwrap();
            assert_eq!(lesson.title == english.title, language == "en");
            assert!(lesson.blocks.iter().filter(|it| matches!(it, Block::Commands(_))).count() > 3);
            assert!(!format!("{lesson:?}").contains("\"zelva"), "{guest} in {language}");
        }
    }
}

/// The code of a language, and the heading of its column.
type LanguageColumn = (&'static str, &'static str);

/// A guest, its page, and the language whose names get a column of their own.
const PAGES: [(&str, &str, Option<LanguageColumn>); 6] = [
    ("writer", "logowriter-primitives.md", Some(("ru", "Russian"))),
    ("micro", "micrologo-primitives.md", None),
    ("berkeley", "berkeley-primitives.md", None),
    ("msw", "mswlogo/primitives.md", Some(("it", "Italian"))),
    ("bk", "bk-basic-words.md", None),
    ("basic-g", "basic-g-words.md", None),
];
const TABLES_START: &str =
    "<!-- The tables are made from the sources that inside/reference.md names. -->\n";

fn as_code(texts: impl IntoIterator<Item = String>, between: &str) -> String {
    let code =
        |it: String| if it.contains('`') { format!("`` {it} ``") } else { format!("`{it}`") };
    texts.into_iter().map(code).collect::<Vec<_>>().join(between)
}

fn as_prose(text: &str) -> String {
    let escape = |it: char| if "\\*_<[`".contains(it) { format!("\\{it}") } else { it.into() };
    text.chars().map(escape).collect()
}

fn row(cells: Vec<String>) -> String {
    let cells: Vec<_> = cells.iter().map(|cell| cell.replace('|', "\\|")).collect();
    format!("| {} |\n", cells.join(" | "))
}

fn tables(guest: &str, other: Option<(&str, &str)>) -> String {
    let english = reference(guest, "en", "en");
    let other_words = other.map(|(language, _)| reference(guest, language, "en"));
    let titles = [Some("word"), other.map(|it| it.1), Some("what it does"), Some("example")];
    let titles: Vec<String> = titles.into_iter().flatten().map(Into::into).collect();
    let (mut text, mut others) = (String::new(), other_words.iter().flat_map(Reference::entries));
    for chapter in english.entries().chunk_by(|one, next| one.chapter == next.chapter) {
        if chapter[0].chapter.is_empty() {
            continue;
        }
        text += &format!("\n## {}\n\n{}", chapter[0].chapter, row(titles.clone()));
        text += &format!("{}|\n", "|---".repeat(titles.len()));
        for entry in chapter {
            let names = [entry.usage()].into_iter().chain(entry.names[1..].iter().cloned());
            let mut cells = vec![as_code(names, ", ")];
            if other.is_some() {
                // Both lists are in one order, and in both the descriptions are English.
                let twin = others.find(|it| it.description == entry.description).unwrap();
                let own = twin.names.iter().filter(|name| !entry.names.contains(name));
                cells.push(as_code(own.cloned(), ", "));
            }
            cells.extend([as_prose(&entry.description), as_code(entry.example.clone(), "<br>")]);
            text += &row(cells);
        }
    }
    text
}

#[test]
fn the_docs_tables_are_made_from_the_reference() {
    assert!(Guest::all().map(|guest| guest.name).eq(PAGES.map(|page| page.0)));
    for (guest, name, other) in PAGES {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(name);
        let page = fs::read_to_string(&path).unwrap();
        let start = page.split_once(TABLES_START).expect(name).0;
        let made = format!("{start}{TABLES_START}{}", tables(guest, other));
        if env::var_os("ZELVA_WRITE_DOCS").is_some() {
            fs::write(path, made).unwrap();
        } else {
            assert!(page == made, "docs/{name} is out of date: run this with ZELVA_WRITE_DOCS=1");
        }
    }
}
