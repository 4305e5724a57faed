//! The real window, under Xvfb.

mod basic_g;
mod bk;
mod comfort;
mod controls;
mod dialogs;
mod game;
mod large_board;
mod nothing_lost;
mod reference;
mod saving;
mod sound;
mod speed;
mod system;
mod time;
mod typing;
mod visit;

use crate::desktop::Desktop;
use crate::shell::Shell;
use serde_json::Value;
use std::{collections::HashSet, mem::discriminant};
use zelva_media::Cassette;

/// A program for 1000 that prints a word through the monitor, and then counts for ever on the screen.
fn program_that_prints(word: &str) -> Vec<u8> {
    let printing = word.bytes().chain(*b"\r\n").map(|code| format!("mvi a,{code}\ncall 0x8500\n"));
    let source = format!(
        "org 0x1000\n{}count: lhld 0xC000\ninx h\nshld 0xC000\njmp count\n",
        printing.collect::<String>()
    );
    zelva_compiler::assemble(&source).unwrap().rom()
}

/// A cassette of such programs, each named for its word, all with the same number.
fn cassette_of(words: &[&str]) -> Vec<u8> {
    let mut cassette = Cassette::default();
    for word in words {
        let mut code = program_that_prints(&format!("HERE IS {word}"));
        code.resize(4000, 0);
        cassette.push_file(3, b'?', 0x1000, word, &code).unwrap();
    }
    cassette.to_ptp()
}

#[test]
fn the_bare_command_loads_logo_and_the_turtle_draws_in_three_colours() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window.types("ht repeat 36 [setc 1 + random 3 fd 60 rt 170] show 6 * 7\n").sees("42");
    window.presses("alt+g").reads("screen-001.png");
    let drawing = image::open(desktop.path("Zelva/captures/screen-001.png")).unwrap().to_rgb8();
    let inks: HashSet<_> = (20..150)
        .flat_map(|y| (100..220).map(move |x| (x, y)))
        .map(|(x, y)| drawing[(x, y)])
        .collect();
    assert_eq!(inks.len(), 4, "three inks and the background");
    let shown = window.picture();
    assert_eq!(shown.dimensions(), (960, 750));
    assert!(inks.iter().all(|ink| shown.pixels().any(|pixel| pixel == ink)));
    assert_eq!(window.closes().matches("no sound device").count(), 1);
}

#[test]
fn the_description_keeps_each_field_of_version_1() {
    fn is_like(new: &Value, old: &Value) -> bool {
        match old {
            Value::Object(old) => {
                old.iter().all(|(name, old)| new.get(name).is_some_and(|new| is_like(new, old)))
            }
            Value::Array(old) => old.iter().enumerate().all(|(at, old)| is_like(&new[at], old)),
            _ => discriminant(new) == discriminant(old),
        }
    }
    let old: Value = include_str!("../../samples/description-1.json").parse().unwrap();
    let new = Desktop::new().zelva("--logo micro").sees("?").description();
    assert!(is_like(&new, &old) && new["version"] == old["version"], "{new}");
}

#[test]
fn with_no_display_it_points_to_zelva_run() {
    let output = Shell::new().command().env_remove("DISPLAY").output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(2)
            && message.contains("no display")
            && message.contains("zelva run"),
        "{output:?}"
    );
}

#[test]
fn what_is_wrong_with_the_command_line_is_said_and_no_window_opens() {
    let desktop = Desktop::new();
    desktop.write("noise.ptp", "neither fish nor fowl").write("later.zsn", b"ZELVASNP\x09");
    desktop
        .write("cut.zsn", &include_bytes!("../../samples/snapshot-1.zsn")[..200])
        .write("omega.logo", "print \"Ω");
    for (arguments, words) in [
        ("missing.ptp", "missing.ptp"),
        ("noise.ptp", "noise.ptp"),
        ("later.zsn", "version 9"),
        ("cut.zsn", "damaged"),
        ("omega.logo", "Ω"),
        ("--resume", "nothing to resume"),
        ("--language de", "en, cs, it and ru"),
        ("--logo writer --machine pmd85-2", "does not run on"),
        ("--drive noise.ptp", "noise.ptp"),
    ] {
        let output = desktop
            .command(env!("CARGO_BIN_EXE_zelva"))
            .args(arguments.split(' '))
            .output()
            .unwrap();
        assert!(
            output.status.code() == Some(2)
                && String::from_utf8_lossy(&output.stderr).contains(words),
            "{arguments}: {output:?}"
        );
    }
}

#[test]
fn shells_get_completions_and_man_gets_a_page() {
    let shell = Shell::new();
    for name in ["bash", "zsh", "fish"] {
        let script = shell.zelva(&format!("completions {name}")).succeeds();
        assert!(script.contains("authentic") && script.contains("pmd85-colour"), "{name}");
    }
    let page = shell.zelva("manual").succeeds();
    assert!(page.contains(".TH zelva 1") && page.contains(".SH \"ZELVA TAPE LIST\""));
}
