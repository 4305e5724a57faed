//! The opener, on bytes alone.

use std::io::Cursor;
use zelva_driver::opening::{Found, Kind, Load, OpenError, Opener, Ready, Rom};
use zelva_driver::{Guest, GuestImage, Pace, SavedState};
use zelva_machine::{Computer, EngineKind};
use zelva_media::{CharacterSet, micro};

fn find(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Found, OpenError> {
    Found::read(name, Cursor::new(bytes.into()), None)
}

fn open(opener: &Opener, bytes: Vec<u8>) -> Result<Ready, OpenError> {
    opener.open(find("file", bytes)?, Guest::usual())
}

fn opener(is_strict: bool) -> Opener {
    let mut opener = Opener::default();
    opener.is_strict = is_strict;
    opener
}

fn guest(name: &str) -> &'static Guest {
    Guest::named(name).unwrap()
}

#[test]
fn the_content_decides_the_kind_and_only_a_text_needs_its_name() {
    let cassette = micro::demonstrations().unwrap().to_ptp();
    assert!(matches!(find("a.logo", cassette).unwrap().kind, Kind::Cassette(_)));
    assert!(
        matches!(find("A.LGO", "fd 1").unwrap().kind, Kind::Text(text) if text.text().unwrap() == "fd 1\n")
    );
    let unnamed = find("a.doc", "fd 1").unwrap_err();
    assert!(matches!(unnamed, OpenError::Media(zelva_media::Error::Unrecognised)));
}

#[test]
fn the_cassette_of_each_guest_is_known_by_the_table() {
    for guest in Guest::all() {
        let mut code = GuestImage::new(guest, "en").unwrap();
        code.image.segments.truncate(1);
        code.image.segments[0].bytes.truncate(16);
        let ready = open(&opener(false), code.cassette().unwrap().to_ptp()).unwrap();
        assert_eq!((ready.running.guest(), &*ready.running.title), (Some(guest), guest.title));
        assert_eq!(ready.plan.unwrap().guest(), Some(guest));
        assert_eq!(ready.driver.machine.computer(), guest.computer());
        assert!(matches!(ready.load, Some(Load::Program(_))));
    }
}

#[test]
fn a_cassette_with_no_program_goes_in_the_deck_unless_nobody_is_there() {
    let mut data = zelva_media::Cassette::default();
    data.push_file(1, b'X', 0x1800, "TEXT", b"words").unwrap();
    let ready = open(&opener(false), data.to_ptp()).unwrap();
    assert!(ready.only_inserts && ready.offers_choice && ready.load.is_none());
    assert!(open(&opener(true), data.to_ptp()).unwrap_err().to_string().contains("only data"));
}

#[test]
fn a_cassette_of_saved_work_starts_its_guest_unless_another_was_chosen() {
    let cassette = || micro::demonstrations().unwrap().to_ptp();
    let mut opener = opener(true);
    assert_eq!(open(&opener, cassette()).unwrap().running.guest(), Some(guest("micro")));
    opener.guest = Some(guest("writer"));
    assert_eq!(
        open(&opener, cassette()).unwrap_err().to_string(),
        "it holds procedures for MicroLOGO: start `zelva --logo micro`, put it in the deck, and \
         type load \""
    );
}

#[test]
fn a_monitor_stays_with_the_computer_that_it_was_chosen_for() {
    let mut opener = opener(false);
    opener.computer = Some(Computer::PMD2);
    opener.monitor = Some(Rom::new("mine.rom", vec![0x76; 0x1000]));
    let first_byte = |computer| opener.machine(computer).unwrap().driver.machine.peek(0x8000);
    assert_eq!(first_byte(Computer::PMD2), 0x76);
    assert_ne!(first_byte(Computer::COLOUR), 0x76);
    assert_eq!(opener.first_guest(), guest("micro"));
    let for_writer = opener.switch_on_for(guest("writer")).unwrap();
    assert_eq!(for_writer.machine.computer(), Computer::COLOUR);
}

#[test]
fn an_unreadable_rom_matters_only_when_it_is_needed() {
    let mut opener = opener(false);
    opener.module = Some(Rom::unreadable("m.rmm", "cannot read m.rmm".into()));
    assert!(opener.switch_on_for(guest("micro")).is_ok());
    assert_eq!(opener.machine(Computer::PMD2).unwrap_err().to_string(), "cannot read m.rmm");
}

#[test]
fn a_text_and_its_snapshot_are_typed_at_in_the_same_way() {
    let mut opener = opener(false);
    opener.locale = "sk_SK.UTF-8".into();
    let text = find("a\x1B.logo", "to a\nend\na\n").unwrap();
    let started = opener.open(text, guest("micro")).unwrap();
    assert_eq!((started.running.definition_bytes, started.is_text), (9, true));
    assert_eq!(started.running.title, "a?.logo · MicroLOGO");

    let mut state = SavedState::new(&started.driver);
    state.edition = started.running.edition.clone();
    let resumed = open(&opener, state.to_bytes().unwrap()).unwrap();
    for Ready { driver, running, .. } in [started, resumed] {
        assert_eq!(
            (driver.character_set(), driver.typist.pace),
            (CharacterSet::Koi8Cs, Pace::Logo)
        );
        assert!(running.is_in(&driver.machine));
        assert_eq!(running.edition.unwrap().language, "cs");
    }
}

#[test]
fn the_chosen_engine_runs_the_loading_and_outlasts_a_rewind() {
    let mut opener = opener(true);
    opener.engine = EngineKind::Portable;
    let text = find("a.logo", "print 1").unwrap();
    let mut machine = opener.open(text, Guest::usual()).unwrap().driver.machine;
    machine.run(1_000_000);
    assert!(machine.portable_instructions() > 0);
    assert_eq!(machine.translated_instructions(), Ok(0));
    assert_eq!(machine.freeze(None).thaw().engine(), EngineKind::Portable);
}
