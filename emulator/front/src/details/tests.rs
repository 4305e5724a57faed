#![expect(clippy::disallowed_methods, reason = "one test reads the libraries' sources")]

use super::*;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// The sources whose errors can reach the window.
const SOURCES: [&str; 5] = [
    "src",
    "../driver/src",
    "../machine/src/memory.rs",
    "../machine/src/accessory.rs",
    "../../media/src",
];
/// The files among them whose errors cannot.
const PASSED_OVER: [&str; 4] = ["cpm.rs", "acceleration.rs", "encoding.rs", "tests.rs"];
/// What comes before the words of an error, or of its reason.
const MARKS: [&str; 8] = [
    "#[error(",
    "fault(",
    "damaged(",
    "unreadable(",
    "check_limit(",
    "NotUnpacked(",
    "Error::other(",
    "Error::new(",
];

fn files_in(path: PathBuf) -> Vec<PathBuf> {
    match std::fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| files_in(entry.unwrap().path())).collect(),
        Err(_) if PASSED_OVER.iter().any(|name| path.ends_with(name)) => vec![],
        Err(_) => vec![path],
    }
}

/// The first string among the arguments that a source starts with, with `{}` for each gap.
fn first_string(arguments: &str) -> Option<String> {
    let (before, rest) = arguments.split_once('"')?;
    let mut depth = 1;
    for character in before.chars() {
        depth += i32::from(character == '(') - i32::from(character == ')');
        if depth == 0 {
            return None;
        }
    }
    let text: String = rest.split_once('"')?.0.split("\\\n").map(str::trim_start).collect();
    let parts = text.split('{').map(|part| part.split_once('}').map_or(part, |it| it.1));
    Some(parts.collect::<Vec<_>>().join(GAP))
}

#[test]
fn each_error_in_the_sources_has_its_translations() {
    let (mut count, mut missing) = (0, Vec::new());
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for path in SOURCES.iter().flat_map(|source| files_in(root.join(source))) {
        let source = std::fs::read_to_string(&path).unwrap();
        let texts =
            MARKS.iter().flat_map(|mark| source.split(mark).skip(1)).filter_map(first_string);
        for text in texts.filter(|text| text.contains(char::is_alphabetic)) {
            count += 1;
            let is_known = |known: &Vec<&str>| {
                known[0] == text || !text.contains(GAP) && fillings(known[0], &text).is_some()
            };
            if !TEXTS.iter().any(is_known) {
                missing.push(format!("{}: {text}", path.display()));
            }
        }
    }
    assert!(count > 100, "only {count} errors were found");
    assert!(missing.is_empty(), "add these to translations.txt: {missing:#?}");
}

#[test]
fn each_text_is_found_again_and_keeps_its_gaps_in_each_language() {
    let filled = |text: &str| text.replace(GAP, "7");
    for text in TEXTS.iter() {
        assert_eq!(text.len(), Language::ALL.len(), "{text:?}");
        for (language, own) in Language::ALL.into_iter().zip(text) {
            assert_eq!(own.matches(GAP).count(), text[0].matches(GAP).count(), "{own}");
            assert_eq!(translate(&filled(text[0]), language), filled(own));
        }
    }
}

#[test]
fn reasons_within_reasons_are_translated_and_names_are_not() {
    let unreadable = zelva_media::Psn::parse(b"PSN").unwrap_err();
    assert_eq!(
        translate(&format!("this is it.zip: a.psn is left out: {unreadable}"), Language::Czech),
        "this is it.zip: a.psn se vynechává: snímek stavu .psn nelze přečíst: chybí mu konec"
    );
    let syntax = serde_json::from_str::<u8>("").unwrap_err();
    assert_eq!(
        translate(&format!("settings.json: {syntax}"), Language::Russian),
        "settings.json: текст обрывается (строка 1, столбец 0)"
    );
}

#[test]
fn the_errors_of_files_are_known_by_their_kind_or_their_number() {
    use ErrorKind::*;
    let of_names = [NotFound, AlreadyExists, NotADirectory, IsADirectory, InvalidFilename];
    let of_room = [StorageFull, QuotaExceeded, FileTooLarge, DirectoryNotEmpty, UnexpectedEof];
    for kind in
        [of_names, of_room].concat().into_iter().chain([PermissionDenied, ReadOnlyFilesystem])
    {
        assert_ne!(translate(&kind.to_string(), Language::Italian), kind.to_string());
    }
    let say =
        |number| translate(&std::io::Error::from_raw_os_error(number).to_string(), Language::Czech);
    assert_eq!([say(2), say(9999)], ["takový soubor ani složka neexistuje", "chyba systému 9999"]);
}
