//! The Didaktik Alfas and the Maťo, with our firmware and with the original ROMs.

use crate::{original, person::Person, shell::Shell};
use std::io::Cursor;
use zelva_driver::autostart::is_loading;
use zelva_driver::opening::{Found, Load, Opener, Rom};
use zelva_driver::{Driver, SavedState, Stroke};
use zelva_machine::{CLOCK_HZ, Computer, EngineKind, Key, Listen, Machine, Multiplier};
use zelva_media::{Cassette, Format, basic_g};

const CLONES: [(Computer, &str); 3] = [
    (Computer::ALFA, "didalfa.rom"),
    (Computer::ALFA2, "didalfa2.rom"),
    (Computer::MATO, "mato-mb.rom"),
];
const DATA_AT: usize = 0x1000;
/// Where the programs here leave their answer.
const ANSWER_AT: u16 = 20_000;

fn at_prompt(driver: Driver) -> Person {
    let mut person = Person::at(driver);
    person.driver.boot().unwrap();
    person
}

fn at_ours(computer: Computer) -> Person {
    at_prompt(Driver::with_our_monitor_on(computer).unwrap())
}

fn at_original(computer: Computer, rom: &str) -> Person {
    at_prompt(Driver::new(Machine::of(computer, &original(rom)).unwrap()))
}

fn at_basic(computer: Computer) -> Person {
    let mut person = at_ours(computer);
    person.commands("BASIC").waits(3.0);
    person
}

/// Every byte, after the one that the Maťo's header starts with.
fn data() -> Vec<u8> {
    [0x55].into_iter().chain(0..=255).collect()
}

/// Saves a file to pass over and then the data, and checks the cassette.
fn saves(mut saver: Person) -> Cassette {
    saver.machine().poke(DATA_AT as u16, &data());
    saver.commands("MGSV 03 1000 1020 OTHER").waits(9.0);
    let cassette = saver.commands("MGSV 07 1000 1100 TEST").waits(12.0).takes_recording();
    let mut expected = Cassette::default();
    expected.push_file(3, b'?', 0x1000, "OTHER", &data()[..0x21]).unwrap();
    expected.push_file(7, b'?', 0x1000, "TEST", &data()).unwrap();
    assert!(cassette == expected, "{:?}: {cassette:02X?}", saver.machine());
    cassette
}

fn loads(mut loader: Person, cassette: &Cassette) {
    let computer = loader.machine().computer();
    assert!(!is_loading(loader.machine()), "{computer}");
    assert!(is_loading(loader.commands("MGLD 07").waits(0.5).machine()), "{computer}");
    loader.plays(cassette);
    assert_eq!(loader.machine().memory()[DATA_AT..][..257], data(), "{computer}");
    assert!(!is_loading(loader.machine()), "{computer}");
}

#[test]
fn each_saves_the_cassette_that_a_pmd_85_would_and_loads_it() {
    for (computer, _) in CLONES {
        loads(at_ours(computer), &saves(at_ours(computer)));
    }
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn so_does_each_original_rom() {
    for (computer, rom) in CLONES {
        loads(at_original(computer, rom), &saves(at_original(computer, rom)));
    }
}

/// Opens a cassette of machine code and one of BASIC, each of which must come to leave its answer.
fn starts_cassettes(opener: &Opener, computer: Computer) {
    let [low, high] = ANSWER_AT.to_le_bytes();
    let (mut code, mut basic) = (Cassette::default(), Cassette::default());
    // MVI A,210; STA answer; JMP to itself
    code.push_file(1, b'?', 0, "CODE", &[0x3E, 210, 0x32, low, high, 0xC3, 5, 0]).unwrap();
    let listing = format!("10 FOR I=1 TO 20:S=S+I:NEXT I\n20 POKE {ANSWER_AT},S\n");
    basic_g::push_listing(&mut basic, 1, "SUM", &listing, basic_g::Version::First).unwrap();
    for cassette in [code, basic] {
        let mut file = Cursor::new(Vec::new());
        cassette.write_as(Format::Ptp, &mut file).unwrap();
        let found = Found::read("a.ptp", Cursor::new(file.into_inner()), None).unwrap();
        let mut ready = opener.open(found, opener.first_guest()).unwrap();
        let Some(Load::Program(loading)) = ready.load else { panic!("nothing loads") };
        loading.finish(&mut ready.driver).unwrap();
        assert_eq!(ready.driver.machine.computer(), computer);
        Person::at(ready.driver).waits_until("the answer", |it| it.machine.peek(ANSWER_AT) == 210);
    }
}

#[test]
fn a_cassette_that_is_opened_starts_on_each() {
    for (computer, _) in CLONES {
        let mut opener = Opener::default();
        opener.computer = Some(computer);
        starts_cassettes(&opener, computer);
    }
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn an_original_rom_picks_its_computer_and_starts_a_cassette() {
    for (computer, rom) in CLONES {
        let mut opener = Opener::default();
        opener.monitor = Some(Rom::new(rom, original(rom)));
        starts_cassettes(&opener, computer);
    }
    let shell = Shell::new();
    shell.write("mato.rom", original("mato-mb.rom"));
    let outcome = shell.zelva("headless --machine c2717 --rom mato.rom --seconds 1");
    outcome.is_refused("the Maťo's ROM, which does not run on c2717; use --machine mato");
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn a_real_cassette_starts_on_each_unless_its_loader_needs_the_pmd_85() {
    let shell = Shell::new();
    for name in ["games-pmd2/TETRIS", "games-pmd1/ZABY", "games-pmd1/FLAPPY"] {
        let tape = std::fs::read(crate::reference("simpmd/data/tapes").join(name)).unwrap();
        shell.write(name.split_once('/').unwrap().1, tape);
    }
    let start = |arguments| shell.zelva(&format!("headless --seconds 3 --memory m {arguments}"));
    for arguments in ["ZABY --machine alfa", "TETRIS --machine alfa2", "TETRIS --machine mato"] {
        start(arguments).succeeds();
        assert!(shell.read("m")[0xC000..].iter().filter(|&&byte| byte != 0).count() > 300);
    }
    let complaint = start("FLAPPY --machine alfa").stderr;
    assert!(
        complaint.contains("does not run on alfa") && complaint.contains("try --machine pmd85-"),
        "{complaint}"
    );
}

#[test]
fn a_listing_runs_on_each() {
    let shell = Shell::new();
    shell.write("a.bas", "10 PRINT \"TWICE\";2*21\n");
    for (computer, _) in CLONES {
        let printed = shell.zelva(&format!("run a.bas --basic g --machine {computer}")).succeeds();
        assert_eq!(printed.trim_end(), "TWICE 42", "{computer}");
    }
}

#[test]
fn basic_g_heeds_each_keyboard_and_keeps_strings_on_each_tape() {
    for (computer, _) in CLONES {
        let mut pupil = at_basic(computer);
        pupil.types("10 K=INKEY:IF K=255 THEN 10\n20 PRINT \"KEY\";K\n");
        // Version 1.0 does not read K11.
        for key in [0, 6, 7, 8, 9, if computer == Computer::ALFA { 10 } else { 11 }] {
            pupil.commands("RUN").waits(0.5).machine().set_key(Key::at(key, 0), true);
            pupil.sees(&format!("KEY {key}")).machine().release_keys();
            pupil.waits(0.5).presses(Stroke::Key(Key::CLR));
        }
        pupil.types("10 PAUSE 250:PRINT 6*7\n20 GOTO 20\n").commands("RUN").waits(1.0);
        pupil.machine().set_key(Key::SPACE, true);
        assert!(pupil.waits(0.5).reads().contains(" 42"), "{computer}");
        pupil.machine().release_keys();
        assert!(!is_loading(pupil.machine()), "{computer}");
        pupil.presses_stop().waits(1.0);
        assert!(pupil.reads().to_uppercase().contains("STOP"), "{computer}: {}", pupil.reads());

        pupil.types("\nDIM A$(2):A$(1)=\"KEPT\"\n").commands("DSAVE 2;A$(0)").waits(12.0);
        let cassette = pupil.takes_recording();
        let mut reader = at_basic(computer);
        reader.types("DIM A$(2)\n").commands("DLOAD 2;A$(0)").waits(0.5).plays(&cassette);
        reader.waits(1.0).types("\nPRINT A$(1)+\"!\"\n").sees("KEPT!");
    }
}

/// The code that a monitor gives for each key of the PMD 85 that the Maťo has a chord for.
fn codes_of_keys(mut person: Person) -> Vec<u8> {
    // next: CALL 84A1; MOV M,A; INX H; JMP next
    person.machine().poke(0, &[0x21, 0x00, 0x10, 0xCD, 0xA1, 0x84, 0x77, 0x23, 0xC3, 3, 0]);
    person.commands("JUMP 0000").waits(1.0);
    let text: String = (' '..='z').filter(|it| !"[]".contains(*it)).collect();
    person.types(&text).types("\n");
    let editing = [Key::WRK, Key::C_D, Key::RCL, Key::INS, Key::DEL, Key::CLR, Key::HOME, Key::END];
    let arrows = [Key::LEFT, Key::RIGHT, Key::TAB_LEFT, Key::TAB_RIGHT];
    for key in editing.into_iter().chain(arrows).chain((0..12).map(|column| Key::at(column, 0))) {
        person.presses(Stroke::Key(key));
    }
    for key in arrows.into_iter().chain([Key::INS, Key::CLR, Key::HOME, Key::END]) {
        person.presses(Stroke::Shifted(key));
    }
    let memory = person.machine().memory();
    memory[DATA_AT..].iter().copied().take_while(|&code| code != 0).collect()
}

fn expected_codes() -> Vec<u8> {
    let text = (b' '..=b'z').filter(|it| !b"[]".contains(it));
    let editing = *b"\r\x0B\x1E\x17\x1C\x1D\x1B\x0C\x03\x08\x18\x11\x13";
    text.chain(editing).chain(0xD0..=0xDB).chain(*b"\x1A\x19\x09\x14\x0F\x01\x1F\x10").collect()
}

#[test]
fn each_key_presses_its_chord_on_the_mato() {
    assert_eq!(codes_of_keys(at_ours(Computer::MATO)), expected_codes());
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn the_matos_original_rom_reads_those_chords_alike() {
    assert_eq!(codes_of_keys(at_original(Computer::MATO, "mato-mb.rom")), expected_codes());
}

#[test]
fn the_mato_beeps_and_records_nothing_of_it() {
    let mut pupil = at_basic(Computer::MATO);
    pupil.commands("PAUSE 5:BEEP").machine().listen(Listen::Speaker);
    let edges = pupil.waits(2.0).machine().take_sound();
    let half_waves = edges.windows(2).map(|pair| pair[1].cycle - pair[0].cycle);
    assert!(half_waves.filter(|cycles| (230..290).contains(cycles)).count() > 1000);
    assert!(pupil.takes_recording().blocks.is_empty());
}

#[test]
fn the_matos_tape_is_the_same_at_any_speed_in_any_engine_and_through_a_snapshot() {
    let mut saver = at_ours(Computer::MATO);
    saver.machine().set_multiplier(Multiplier::new(20).unwrap());
    let cassette = saves(saver);
    let mut loader = at_ours(Computer::MATO);
    loader.commands("MGLD 07").driver.insert(&cassette);
    loader.machine().set_multiplier(Multiplier::new(3).unwrap());
    loader.machine().deck_mut().play();
    let mut whole = loader.machine().clone();
    let end = whole.cycles() + whole.deck().tape().length() + 4 * CLOCK_HZ;
    whole.run(end - whole.cycles());
    assert_eq!(whole.memory()[DATA_AT..][..257], data());
    for engine in [EngineKind::Portable, EngineKind::Plain, EngineKind::default()] {
        loader.machine().set_engine(engine);
        (0..50).for_each(|_| _ = loader.machine().run(end / 250));
        let file = SavedState::new(&loader.driver).to_bytes().unwrap();
        assert_eq!(file[8], 4);
        loader.driver.machine = SavedState::read(&file[..]).unwrap().machine;
    }
    let cycles_left = end - loader.machine().cycles();
    loader.machine().run(cycles_left);
    assert_eq!(*loader.machine(), whole);
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn the_matos_roms_of_games_draw_and_take_keys() {
    for rom in ["mato-gm.rom", "mato-gm2-sk.rom", "mato-gm2-en.rom", "mato-gm3.rom"] {
        let mut opener = Opener::default();
        opener.monitor = Some(Rom::new(rom, original(rom)));
        let mut player = Person::at(opener.switch_on(Computer::PMD2).unwrap());
        let mut onlooker = Person::at(Driver::new(player.waits(60.0).machine().clone()));
        for key in [Key::SPACE, Key::EOL, Key::at(0, 1)] {
            player.machine().set_key(key, true);
            player.waits(1.0).machine().release_keys();
        }
        assert!(player.frame().pixels != onlooker.waits(3.0).frame().pixels, "{rom}");
    }
}
