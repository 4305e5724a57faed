//! HELP, the demonstrations and the first lesson.

use super::{Seen, run};
use crate::shell::Shell;

const ENGLISH: &str = include_str!("../../../rom-logo/guest/vilnius/text/help.en.txt");
const RUSSIAN: &str = include_str!("../../../rom-logo/guest/vilnius/text/help.ru.txt");

/// Each entry's first name, and the lines of its example.
fn entries(help: &str) -> Vec<(&str, Vec<&str>)> {
    let entry = |line| {
        let name =
            str::split(line, |it: char| !it.is_uppercase() && !"$.".contains(it)).next().unwrap();
        (name, line.split(": ").skip(2).collect())
    };
    help.lines().map(entry).collect()
}

#[test]
fn each_word_has_help_in_both_languages_with_one_example() {
    let (english, russian) = (entries(ENGLISH), entries(RUSSIAN));
    // The 108 words, DEMO and HELP. The pages on keys and the lesson follow.
    assert_eq!((english.len(), &english[..110]), (112, &russian[..110]));
    for (language, entries, heading) in [("en", english, "EXAMPLE:"), ("ru", russian, "ПРИМЕР:")]
    {
        let questions: String = entries.iter().map(|it| format!("help {}\n", it.0)).collect();
        let shell = Shell::new();
        let answers =
            shell.write("a.asc", questions).zelva(&format!("run a.asc --language {language}"));
        assert_eq!(answers.succeeds().matches(heading).count(), 111);
    }
}

#[test]
fn help_fits_the_screen_and_leaves_variables_their_names() {
    let shell = Shell::new();
    assert_eq!(
        run(&shell, "HELP sqr\n").succeeds(),
        "SQR(x)\nthe square root.\nEXAMPLE:\n? SQR(2)\n"
    );
    let index = run(&shell, "HELP\n").succeeds();
    assert!(index.lines().count() < 23 && index.lines().all(|line| line.len() < 32), "{index}");
    assert_eq!(run(&shell, "HELP=4\n? HELP\n").succeeds(), " 4 \n");
    assert!(run(&shell, "HELP SQ\n").stdout.contains("NO SUCH WORD"));
}

#[test]
fn the_examples_run() {
    let is_special = |name| [".", "AUTO", "CALL", "DEMO", "MONIT", "USR"].contains(&name);
    let examples = entries(ENGLISH).into_iter().filter(|entry| !is_special(entry.0));
    let text: String = examples.map(|it| format!("NEW\nTROFF\n{}\n", it.1.join("\n"))).collect();
    run(&Shell::new(), &text).succeeds();
}

#[test]
fn the_demonstrations_draw_and_play() {
    let shell = Shell::new();
    let demo = |number, seconds, actions: &[_]| {
        shell.write("a.asc", format!("DEMO {number}\n"));
        Seen::after(&shell, &["a.asc"], seconds, actions)
    };
    let (house, rose) = (demo(1, 40.0, &[]), demo(2, 120.0, &[]));
    assert!(house.text == "Ok" && house.lit_dots() > 25_000, "{}", house.text);
    assert!(rose.text.contains("R=SIN(A* 7 / 2 )") && rose.lit_dots() > 2000, "{}", rose.text);
    let snake = demo(3, 12.0, &[(2.0, "key:up")]).text;
    assert!(snake.lines().nth(2).unwrap().contains('O') && snake.contains("SCORE"), "{snake}");
}

#[test]
fn the_first_lesson_works_as_it_is_written() {
    let lessons = [
        include_str!("../../../docs/bk-first-lesson.md"),
        include_str!("../../../docs/bk-first-lesson.ru.md"),
    ];
    for lesson in lessons {
        let blocks = lesson.split("```basic\n").skip(1).map(|it| it.split("```").next().unwrap());
        let shell = Shell::new();
        assert!(run(&shell, &blocks.collect::<String>()).succeeds().contains(" 42 "));
        assert!(shell.path("RINGS.ASC").exists());
    }
}
