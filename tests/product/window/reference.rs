//! The reference and the first lesson in the real window.

use crate::desktop::{Desktop, Window};

fn has_button(window: &Window, label: &str) -> bool {
    let shown = window.catches_up().description();
    shown["buttons"].as_array().unwrap().iter().any(|button| button["label"] == label)
}

#[test]
fn a_word_is_found_by_mouse_or_keys_and_its_example_waits_for_enter() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--logo berkeley");
    window.clicks("Words").types("multipl").clicks("product").reads("multiplies");
    window.clicks("Type it for me").sees("? print product 6 7").settles();
    assert!(!window.screen().contains("42"));
    window.types("\n").sees("42");
    window.presses("alt+a").types("qqq").reads("No word has that.");
    window.presses("BackSpace BackSpace BackSpace").types("rever").presses("Down Down Up Up");
    window.presses("Return Return").sees("[3 2 1]");
    window.presses("alt+a End").reads("settemploc").presses("Escape");
    window.types("print 7 * 8\n").sees("56");
}

#[test]
fn the_reference_follows_the_guest_and_the_language_in_any_layout() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--basic g");
    window.presses("alt+a").types("root").reads("the square root").presses("Return Return");
    window.sees("1.41421").clicks("Help").clicks("Čeština").presses("alt+a");
    window.types("druha").reads("druhá odmocnina");
    window.clicks("Počítač").clicks("BK-0010 BASIC").settles();
    desktop.layout("ru");
    // The keys of S, Q and R.
    window.presses("alt+a 39 24 27").reads("ыйк").reads("SQR(x)");
}

#[test]
fn the_lesson_is_offered_at_the_first_start_and_is_read_while_the_pupil_types() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window.reads("Is this your first time?").clicks("First lesson").reads("1. Move the turtle");
    window.clicks("forward 60").types("\nshow ycor + 1\n").sees("61");
    window.presses("alt+Next").reads("2 / ").clicks("Previous").reads("1 / ");
    window.clicks("Debug");
    assert!(!has_button(&window, "Next"));
    window.clicks("Help").clicks("First lesson").reads("1. Move the turtle").clicks("Close");
    assert!(!has_button(&window, "Next"));
    window.closes();
    assert!(!has_button(&desktop.zelva("--logo writer"), "First lesson"));
}

#[test]
fn the_lessons_and_the_longest_entries_fit_the_smallest_window_in_each_language() {
    let desktop = Desktop::new();
    let visits = [
        ("--logo writer", "en", "Next", "getshapes"),
        ("--logo writer", "cs", "Další", "startup"),
        ("--logo writer", "ru", "Далее", "when"),
        ("--basic bk", "ru", "Далее", "урок"),
        ("--basic bk", "it", "Successiva", "keys"),
        ("--logo msw", "it", "", "pulsanteradioassegna"),
    ];
    for (guest, language, next, word) in visits {
        let window = desktop.zelva(&format!("{guest} --language {language}"));
        let fits = || {
            let shown = window.catches_up().description();
            assert_eq!(shown["texts_cut"], 0, "{guest} in {language}: {}", shown["texts"]);
        };
        if !next.is_empty() {
            window.presses("alt+h Tab Tab Tab Tab Tab Return").reads("1 / ");
        }
        window.resizes(640, 480);
        while has_button(&window, next) {
            fits();
            window.clicks(next);
        }
        fits();
        window.presses("alt+a").types(word);
        fits();
    }
}
