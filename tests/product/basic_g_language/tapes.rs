//! Programs and arrays on tape.

use super::{Basic, Maker, VERSIONS, Version, module};
use zelva_machine::{Key, Model};
use zelva_media::Cassette;

const SETUP: &str = "10 PRINT 6*7\nDIM A(1),A$(2):A(1)=1.5:A$(1)=\"CD\"+\"E\"";

fn saved(basic: &Basic, command: &str) -> Cassette {
    let mut author = basic.clone();
    author.begins(command).person().waits(20.0).takes_recording()
}

fn after_playing(basic: &Basic, command: &str, cassette: &Cassette) -> Basic {
    let mut person = basic.clone().begins(command).settles(1).person();
    person.plays(cassette).waits(2.0);
    Basic { machine: person.machine().clone() }
}

fn exchange(version: Version, [author, reader]: [Maker; 2], monitor: Maker) {
    let start = |maker| Basic::start(version, &module(version, maker), monitor);
    let (mut writing, mut reading) = (start(author), start(reader));
    writing.enters(SETUP);
    let program = saved(&writing, "SAVE 1\"NAME");
    let [numbers, strings] = ["A(0)", "A$(0)"].map(|it| saved(&writing, &format!("DSAVE 2;{it}")));
    let file = &program.files()[0];
    assert!(file.is_intact() && file.header.to_string().starts_with("01/> NAME"), "{version:?}");
    assert_eq!(file.data()[..12], *b"\x0B\x24\x0A\0\x96 6\xA67\0\0\0", "{version:?}");
    assert_eq!(numbers.blocks[1].bytes[7..], *b"\0\0\x40\x81\xC4", "{version:?}");
    assert_eq!(strings.blocks[1].bytes, b"\0\x03CDE\0\xCF", "{version:?}");

    reading = after_playing(&reading, "LOAD 1", &program);
    // The original version 1 keeps its arrays where they were before `LOAD`, until `CLEAR`.
    reading.enters("CLEAR\nDIM A(1),A$(2)");
    reading = after_playing(&reading, "DLOAD 2;A(0)", &numbers);
    reading = after_playing(&reading, "DLOAD 2;A$(0)", &strings);
    reading.enters("POKE 20000,PEEK(9223)+2*A(1)+ASC(RIGHT$(A$(1),1))");
    assert_eq!(
        reading.machine.peek(20_000),
        b'6' + 3 + b'E',
        "{version:?}, {author:?}, {monitor:?}"
    );
}

#[test]
fn programs_and_arrays_come_back() {
    VERSIONS.into_iter().for_each(|version| exchange(version, [Maker::We; 2], Maker::We));
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn what_either_saves_the_other_loads() {
    for version in VERSIONS {
        exchange(version, [Maker::We, Maker::Tesla], Maker::Tesla);
        exchange(version, [Maker::Tesla, Maker::We], Maker::Tesla);
    }
}

#[test]
fn files_that_do_not_fit_or_are_damaged_are_errors() {
    for version in VERSIONS {
        let mut basic = Basic::ours(version);
        basic.enters(SETUP);
        let says = |basic: &Basic, command, cassette: &Cassette, message| {
            let text = after_playing(basic, command, cassette).reads().to_uppercase();
            assert!(text.contains(message), "{version:?}: {text}");
        };
        let (mut damaged, numbers) = (saved(&basic, "SAVE 1"), saved(&basic, "DSAVE 2;A(0)"));
        damaged.blocks[1].bytes[5] ^= 1;
        says(&basic, "CHECK 1", &damaged, "FILE ERROR");
        says(basic.enters("DIM B(5)"), "DLOAD 2;B(0)", &numbers, "FILE SMALL");
        let mut large = Cassette::default();
        large.push_file(1, b'>', 0x2401, "LARGE", &[1; 32_000]).unwrap();
        large.blocks[1].bytes.truncate(20);
        says(&basic, "LOAD 1", &large, "PG TOO BIG");
    }
}

#[test]
fn a_starred_program_starts_by_itself_and_ignores_stop() {
    let mut basic = Basic::ours(VERSIONS[1]);
    let cassette = saved(basic.enters("10 DISP \"ON\"\n20 GOTO 20"), "SAVE 1\"*GAME");
    let mut running = after_playing(basic.enters("NEW"), "LOAD 1", &cassette);
    assert!(running.presses(Key::STOP).settles(1).reads().ends_with("\nON\n"));
}

fn version_3_appends_and_deletes_lines(maker: Maker) {
    let version = ("3", Model::Pmd3);
    let mut basic = Basic::start(version, &module(version, maker), Maker::We);
    basic.machine.poke(0xC137, &[0xFF]);
    let cassette = saved(basic.enters("30 REM\n40 REM"), "SAVE 1");
    assert!(after_playing(&basic, "LOAD END 1", &cassette).reads().contains("File small"));
    basic.enters("10 REM\n20 REM\nNEW 25");
    let mut basic = after_playing(&basic, "LOAD END 1", &cassette);
    let text = basic.enters("NEW 15,30\nGCLEAR G:GCLEAR A\nLIST").reads();
    assert_eq!(text, "10 REM\n40 REM\nOK\n");
}

#[test]
fn our_version_3_appends_and_deletes_lines() {
    version_3_appends_and_deletes_lines(Maker::We);
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn the_original_version_3_does_so_on_our_monitor() {
    version_3_appends_and_deletes_lines(Maker::Tesla);
}
