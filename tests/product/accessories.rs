//! The accessories as a user meets them: by `--plug`, from BASIC, and with the real MUSICA.

use crate::person::{Person, SAMPLE_RATE};
use crate::{original, reference, shell::Shell};
use zelva_driver::opening::{Found, Load, Opener, Rom};
use zelva_driver::{Driver, Guest, SavedState, end_of_block, start_of_block, storage::Disk};
use zelva_machine::{Accessory, Computer, Listen};
use zelva_media::text::Source;

#[test]
fn a_pair_that_collides_is_refused_with_both_names() {
    let shell = Shell::new();
    shell.write("a.logo", "print 1").write("a.bas", "10 PRINT 1\n");
    for (arguments, words) in [
        ("run a.logo --plug mif85", "MIF 85 and the colour board both use port EC"),
        ("run a.bas --basic g --plug musica", "the terminal and IF Musica both use port FC"),
        ("headless --machine pmd85-colour2 --plug mouse --seconds 1", "Mouse 602 and the colour"),
        ("headless --machine mato --plug musica --seconds 1", "IF Musica does not fit mato"),
        ("headless --plug modem --seconds 1", "musica, mif85, mouse, 256k"),
    ] {
        shell.zelva(arguments).is_refused(words);
    }
    if cfg!(feature = "window") {
        shell.zelva("--logo writer --plug mouse").is_refused("Mouse 602 and the colour board");
    }
}

#[test]
fn a_program_gets_a_computer_with_room_for_what_is_plugged_in() {
    let shell = Shell::new();
    shell.write("a.bas", "10 OUT 109,64:PRINT INP(109);INP(140)\n");
    let printed = |options| shell.zelva(&format!("run a.bas --basic g {options}")).succeeds();
    assert_eq!(printed("").trim(), "255  255");
    assert_eq!(printed("--plug 256k --plug mouse --plug mif85").trim(), "64  0");
}

/// The pitches that stand out, leaving out the overtones of square waves.
fn pitches(samples: &[f32]) -> Vec<u32> {
    let strength = |hertz: u32| {
        let factor =
            2.0 * (std::f64::consts::TAU * f64::from(hertz) / f64::from(SAMPLE_RATE)).cos();
        let step = |(last, before), &sample| (factor * last - before + f64::from(sample), last);
        let (last, before): (f64, f64) = samples.iter().fold((0.0, 0.0), step);
        (last * last + before * before - factor * last * before).sqrt()
    };
    let spectrum: Vec<_> = (60..2000).step_by(2).map(|hertz| (hertz, strength(hertz))).collect();
    let least = spectrum.iter().map(|line| line.1).fold(10.0, f64::max) * 0.6;
    let is_peak = |it: &&[(u32, f64)]| it[1].1 > least.max(it[0].1) && it[1].1 >= it[2].1;
    spectrum.windows(3).filter(is_peak).map(|lines| lines[1].0).collect()
}

#[test]
fn a_listing_plays_a_chord_on_if_musica_and_a_snapshot_holds_it() {
    let listing = "10 FOR V=0 TO 2:READ F:N=INT(2048000/F):OUT 255,62+64*V\n\
        20 OUT 252+V,N-256*INT(N/256):OUT 252+V,INT(N/256):NEXT V\n\
        30 PRINT \"PLAYING\":DATA 262,330,392\n";
    let mut opener = Opener::default();
    opener.accessories = vec![Accessory::MUSICA];
    let text = Source::read(listing.as_bytes(), None).unwrap();
    let ready = opener.run_text("a.bas", &text, Guest::named("basic-g").unwrap()).unwrap();
    let mut player = Person::at(ready.driver);
    let file = SavedState::new(&player.sees("PLAYING").driver).to_bytes().unwrap();
    let (driver, _) = SavedState::read(&file[..]).unwrap().resume();
    assert_eq!(pitches(&Person::at(driver).listens(0.25)), [262, 330, 392]);
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn musica_gets_its_interface_unasked_and_plays_its_tunes_in_three_voices() {
    const ONE_VOICE: i16 = 6_000;
    let tapes = reference("simpmd/data/tapes");
    let found = Found::open(&Disk, &tapes.join("editors-pmd2/MUSICA"), None).unwrap();
    let mut ready = Opener::default().open(found, Guest::usual()).unwrap();
    let Some(Load::Program(loading)) = ready.load else { panic!("nothing loads") };
    loading.finish(&mut ready.driver).unwrap();
    let mut editor = Person::at(ready.driver);
    editor.waits(2.0).types(" ").waits(2.0).types("S").waits(3.0).types("O0\n").waits(1.0);
    editor.types("l").waits(1.0).types("M").waits(1.0).commands("00");
    let tunes = zelva_media::open(&tapes.join("data/MELODIE.M")).unwrap().into_cassette().unwrap();
    editor.driver.insert(&tunes);
    assert_eq!(tunes.files().len(), 22);
    for tune in tunes.files() {
        let mut player = Person::at(Driver::new(editor.machine().clone()));
        let deck = player.machine().deck_mut();
        deck.seek(start_of_block(deck.tape(), tune.blocks.start));
        deck.play();
        let end = end_of_block(deck.tape(), tune.blocks.start + 1);
        player.waits_until("the tune", |it| it.machine.deck().position() >= end).waits(3.0);
        player.driver.type_text("P").unwrap();
        player.machine().listen(Listen::Speaker);
        player.waits_until(&format!("three voices in {}", tune.header), |driver| {
            driver.machine.take_sound().iter().any(|change| change.level == 3 * ONE_VOICE)
        });
        if tune.header.title() == "MILE" {
            // E flat, G and B flat.
            assert_eq!(pitches(&player.listens(0.1)), [312, 392, 466]);
        }
    }
}

#[test]
fn a_monitor_of_8_kib_is_split_unless_asked_otherwise() {
    let shell = Shell::new();
    shell.write("a.rom", [[0x76; 4096], [2; 4096]].concat());
    for (option, expected) in [("", [0x76, 0xFF, 2]), ("--rom-unsplit", [0x76, 2, 0x76])] {
        let arguments = "headless --machine pmd85-2 --rom a.rom --seconds 0.1 --memory a.bin";
        shell.zelva(&format!("{arguments} {option}")).succeeds();
        assert_eq!([0x8000, 0x9000, 0xA000].map(|at| shell.read("a.bin")[at]), expected);
    }
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn the_extended_monitor_is_known_and_lies_in_one_piece() {
    let (mut opener, rom) = (Opener::default(), original("monit2E.rom"));
    opener.monitor = Some(Rom::new("monit2E.rom", &rom[..]));
    let mut person = Person::at(opener.switch_on(Computer::COLOUR).unwrap());
    person.driver.boot().unwrap();
    assert_eq!(person.machine().computer(), Computer::PMD2);
    assert!(person.machine().memory()[0x8000..0xA000] == rom);
    assert_eq!(person.types("SUB 1000 5A\n").waits(0.5).machine().peek(0x1000), 0x5A);
}
