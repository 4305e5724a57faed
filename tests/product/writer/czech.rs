//! The Czech edition, whose character set has Czech, Slovak and Russian letters.

use super::{FLIP, Pupil, TO_COMMANDS, TO_PAGE, function, pupil, pupil_in};
use crate::shell::Shell;
use std::collections::BTreeSet;
use std::fs;
use zelva_driver::{Dialect, Logo};
use zelva_machine::SocketKey as K;
use zelva_media::page::Page;

const LETTERS: &str = "áäčďéěíĺľňóôŕřšťúůýž";

#[test]
fn a_page_keeps_its_letters_and_its_name() {
    let (mut pupil, text) = (pupil_in("cs"), format!("{LETTERS}\n{}", LETTERS.to_uppercase()));
    pupil.defines("to Kůň\nshow \"íhahá\nend\n").hits(&[TO_PAGE]).types(&text).hits(&[TO_COMMANDS]);
    let before = pupil.does("namepage \"Dvořák label \"Želva").pixels(0, 0, 320, 160);
    pupil.photographs("writer-czech");
    pupil.hits(&[K::ESCAPE]).sees("Obsah").photographs("writer-czech-contents");
    assert!(pupil.page_text().starts_with("Nová stránka\nTvary\nDvořák\nstory (ukázka)"));
    let file = fs::read(pupil.drive().join("Dvořák.lwr")).unwrap();
    assert!(file.starts_with(b"ZLWR2\x06slavic"));
    assert_eq!(Page::read(&file).unwrap().front(), text);
    assert_eq!(pupil.hits(&[K::DOWN, K::DOWN, K::ENTER]).pixels(0, 0, 320, 160), before);
    assert_eq!(pupil.asks("newpage getpage \"DVOŘÁK KŮŇ"), "íhahá");
    pupil.hits(&[FLIP]).sees("Rub");
}

#[test]
fn each_letter_has_a_label_of_its_own() {
    let (mut pupil, mut looks) = (pupil_in("cs"), BTreeSet::new());
    let rows = [LETTERS.into(), LETTERS.to_uppercase(), "aacdeeillnoorrstuuyz".into()];
    pupil.does("ht").hits(&[function(8)]).types(&rows.join("\n")).hits(&[K::ESCAPE]);
    for (row, column) in (0..2).flat_map(|row| (0..20).map(move |column| (row, column))) {
        let look = |row: usize| pupil.pixels(152 + 8 * column, 80 + 8 * row, 8, 8);
        assert!(look(row) != look(2) && looks.insert(look(row)), "{row} {column}");
    }
}

#[test]
fn russian_is_typed_after_f5_and_the_shape_editor_has_its_dots() {
    let mut pupil = pupil_in("cs");
    pupil.hits(&[function(5)]).types("gjrf;b cgbcjr 1 2\n").sees("[1 2]").hits(&[function(5)]);
    pupil.types("shapes\n").sees("Ctrl+F upraví").hits(&[FLIP]).sees("················");
    pupil.photographs("writer-czech-shape");
}

#[test]
fn pages_of_both_versions_open() {
    let shell = Shell::new();
    shell.write("sample.lwr", include_bytes!("sample.lwr"));
    shell.write("sample-2.lwr", include_bytes!("sample-2.lwr"));
    shell.write("a.logo", "gp \"sample (show bg pos colorunder textlen twice 2)");
    assert_eq!(shell.zelva("run a.logo --language cs").succeeds(), "5 [0 20] 3 6 4\n");
    // The page brings the edition that has its letters.
    let printed = shell.zelva("run sample-2.lwr --language en").succeeds();
    assert_eq!(printed, "5 [0 20] 3 Příliš žluťoučký kôň, ёж\n");
}

#[test]
fn a_page_goes_between_editions_that_have_its_letters() {
    let (mut czech, mut english) = (pupil_in("cs"), pupil());
    czech.does("np \"masha print \"Ёжик newpage np \"anna print \"ježek newpage");
    for name in ["masha.lwr", "anna.lwr"] {
        fs::copy(czech.drive().join(name), english.drive().join(name)).unwrap();
    }
    assert!(english.asks("gp \"anna").starts_with("anna has letters that I lack"));
    assert_eq!(english.does("gp \"masha print \"юг newpage gp \"masha").page_text(), "Ёжик\nюг");
    fs::copy(english.drive().join("masha.lwr"), czech.drive().join("masha.lwr")).unwrap();
    assert_eq!(czech.does("gp \"masha").page_text(), "Ёжик\nюг");
}

#[test]
fn a_program_that_draws_boxes_gets_the_english_edition() {
    let outcome = Shell::new().write("a.logo", "print \"╔═╗").zelva("run a.logo --language cs");
    assert_eq!(outcome.succeeds(), "╔═╗\n");
}

#[test]
fn the_first_releases_types_keep_to_the_editions_in_cp866() {
    assert_eq!(Dialect::Writer.guest().language_for("sk_SK.UTF-8"), "cs");
    assert_eq!(Dialect::Writer.language_for("cs_CZ.UTF-8"), "en");
    assert_eq!(Dialect::Writer.languages(), ["en", "ru"]);
    assert!(Logo::new(Dialect::Writer, Some("cs")).is_err());
}
