//! `help`, and the pages of F10.

use super::{Pupil, function, pupil, pupil_in};
use crate::shell::Shell;
use std::fs;
use std::path::Path;
use zelva_machine::SocketKey as K;

fn source(kind: &str, language: &str) -> String {
    let path = format!("rom-logo/guest/writer/text/{kind}.{language}.txt");
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

fn run(program: &str, language: &str) -> String {
    let command = format!("run a.logo --language {language} --limit 3000");
    Shell::new().write("a.logo", program).zelva(&command).succeeds()
}

#[test]
fn each_word_has_its_description_and_its_example_on_one_screen() {
    for language in ["en", "cs", "ru"] {
        let (descriptions, examples) = (source("help", language), source("examples", language));
        let last_name =
            |line: &str| line.split([' ', ':']).next()?.rsplit('|').next().map(String::from);
        let asking = |line| format!("help \"{} type char 12\n", last_name(line).unwrap());
        let printed = run(&descriptions.lines().map(asking).collect::<String>(), language);
        let entries: Vec<_> = printed.split_terminator('\x0C').collect();
        assert_eq!(entries.len(), descriptions.lines().count());
        let examples = examples.lines().filter(|line| !line.starts_with("# "));
        for ((entry, description), example) in
            entries.iter().zip(descriptions.lines()).zip(examples)
        {
            assert!(entry.contains(description.split_once(": ").unwrap().1), "{entry}");
            let example = example.split_once(": ").unwrap().1.replace(": ", "\n");
            assert!(entry.ends_with(&format!(":\n{example}\n")), "{entry}");
            // A row breaks at a space, so it may hold well under its 40 characters.
            assert!(entry.lines().map(|it| 1 + it.chars().count() / 30).sum::<usize>() < 19);
        }
    }
}

#[test]
fn the_examples_that_define_procedures_do_so() {
    for language in ["en", "cs", "ru"] {
        let examples = source("examples", language);
        let lines =
            examples.lines().filter_map(|line| Some(line.strip_prefix('!')?.split_once(": ")?.1));
        let definitions = lines.filter(|it| it.starts_with("to ") || it.starts_with("это "));
        let text: String = definitions.map(|it| it.replace(": ", "\n") + "\n").collect();
        let calls = "run se first toollist 30 run se last toollist 5 show count toollist";
        assert_eq!(run(&(text + calls), language), "5\n");
    }
}

#[test]
fn an_entry_goes_away_at_a_key_and_a_letter_is_still_typed() {
    let mut pupil = pupil();
    let before = pupil.does("print \"mine fd 20").pixels(0, 0, 320, 160);
    pupil.types("help \"fd\n").sees("For example:\nforward 50").photographs("writer-help-word");
    assert_eq!(pupil.hits(&[K::ESCAPE]).pixels(0, 0, 320, 160), before);
    pupil.types("cc help rt\n").sees("right degrees").types("show 6 * 7\n").sees("42");
    for line in ["repeat 999 [help \"fd]\n", "repeat 999 [help]\n"] {
        pupil.does("").types(line).sees("Help").presses_stop().sees("Stopped!!!");
    }
    pupil.types("np \"mine help \"fd\n").sees("For example");
    assert!(pupil.switches_off() && pupil.drive().join("mine.lwr").exists());
}

#[test]
fn a_pages_own_help_comes_first_for_as_long_as_the_page_is_open() {
    let mut pupil = pupil();
    pupil.defines("to help :who\nshow se \"Coming :who\nend\n");
    assert_eq!(pupil.asks("help \"fd"), "[Coming fd]");
    pupil.types("newpage help \"fd\n").sees("forward steps");
}

#[test]
fn f10_has_four_pages_and_none_is_blank() {
    for (language, headings) in [
        ("en", ["Type an", "KEYS", "PAGES", "ON A LAPTOP"]),
        ("cs", ["Napište", "KLÁVESY", "STRÁNKY", "NA NOTEBOOKU"]),
        ("ru", ["Наберите", "КЛАВИШИ", "ЛИСТЫ", "НА НОУТБУКЕ"]),
    ] {
        let mut pupil = pupil_in(language);
        pupil.hits(&[function(10)]);
        for (page, heading) in headings.iter().enumerate() {
            assert!(pupil.page_text().starts_with(heading), "{}", pupil.page_text());
            pupil.photographs(&format!("writer-help-{page}-{language}"));
            pupil.hits(&[K::PAGE_DOWN]);
        }
        let last = pupil.page_text();
        assert!(last.starts_with(headings[3]) && last.contains("Ctrl+C, Alt+X"), "{last}");
    }
}
