//! Saving to cassette and loading again, with nobody at the deck.

use crate::desktop::Desktop;
use zelva_media::{Cassette, micro};

/// A cassette of files, each of which defines a procedure of its own name that prints a number.
fn saved(files: &[(&str, u32)]) -> Vec<u8> {
    let mut cassette = Cassette::default();
    for (name, number) in files {
        micro::push_program(&mut cassette, name, &format!("to {name} print {number} end")).unwrap();
    }
    cassette.to_ptp()
}

#[test]
fn micrologo_loads_the_newest_file_of_a_name_from_this_session_or_an_earlier_one() {
    let desktop = Desktop::new();
    desktop.write("Zelva/cassettes/cassette-001.ptp", saved(&[("tree", 101), ("house", 102)]));
    desktop.write("Zelva/cassettes/cassette-002.ptp", saved(&[("tree", 201), ("tree", 202)]));
    desktop.write("Zelva/cassettes/cassette-003.ptp", "not a cassette");
    let window = desktop.zelva("--logo micro");
    window.types("load \"house\nhouse\n").sees("102");
    window.types("make \"n \"tree load :n\ntree\n").sees("202");
    window.types("erall\nto house print 7*43 end\nsaveall \"house\n").reads("cassette-004.ptp");
    window.types("erall\nload \"House\nhouse\n").sees("301");
    window.types("load \"boat\n").reads("There are:").reads("house, tree");
    window.clicks("Stop waiting").sees("Stopped");
    window.waits_for("the hint to go", |it| !it["texts"].to_string().contains("There are"));
}

#[test]
fn a_saved_cassette_opens_in_micrologo_with_its_newest_file() {
    let desktop = Desktop::new();
    desktop.write("mine.ptp", saved(&[("tree", 101), ("house", 102), ("house", 103)]));
    let window = desktop.zelva("mine.ptp");
    window.types("house\n").sees("103").types("load \"tree\ntree\n").sees("101");
}

#[test]
fn basic_g_loads_the_newest_program_of_a_number() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--basic g");
    window.sees("OK").types("10 print 11*11\nsave 1\n").reads("cassette-001.ptp");
    window.types("10 print 12*12\nsave 1\n").settles().types("new\nload 1\n").settles();
    window.types("run\n").sees(" 144");
    window.types("load 2\n").reads("There are: 1");
}

#[test]
fn the_demonstrations_are_in_the_language_of_the_window() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--logo micro");
    window.clicks("Machine").clicks("Demonstration cassette").reads("Demo2").presses("Escape");
    window.types("load \"\nDemo1\n").sees("A rosette");
}
