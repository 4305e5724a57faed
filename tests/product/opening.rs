//! `zelva headless FILE`: cassettes that open and start with no help.

use crate::shell::{Outcome, Shell};
use zelva_compiler::assemble;
use zelva_driver::autostart::{Failure, Plan, Wishes, programs, usual_machines};
use zelva_driver::{Dialect, Error, Logo};
use zelva_media::Cassette;

/// Where each little program leaves its mark.
const MARK: usize = 0x3000;

fn code(source: &str) -> Vec<u8> {
    assemble(source).unwrap().segments.remove(0).bytes
}

/// A program at `address` that leaves `mark`, and stays.
fn marking(address: u16, mark: u8) -> Vec<u8> {
    code(&format!("org {address}\n mvi a, {mark}\n sta {MARK}\nstay: jmp stay"))
}

/// The file that starts `source`, which begins at 7F00, by loading over the monitor's stack.
fn self_starting(cassette: &mut Cassette, source: &str) {
    let mut bytes = code(&format!("org 0x7F00\n{source}"));
    bytes.resize(0xFB, 0);
    bytes.extend([0x00, 0x7F]);
    cassette.push_file(3, b'?', 0x7F00, "SELF", &bytes).unwrap();
}

fn open(bytes: Vec<u8>, options: &str) -> (Outcome, Option<u8>) {
    let shell = Shell::new();
    shell.write("tape", bytes);
    let outcome = shell.zelva(&format!("headless tape --seconds 1 --memory memory {options}"));
    (outcome, shell.path("memory").exists().then(|| shell.read("memory")[MARK]))
}

fn three_programs() -> Vec<u8> {
    let mut cassette = Cassette::default();
    cassette.push_file(3, b'X', 0x1000, "MANUAL", b"text").unwrap();
    for (name, mark) in [("FIRST", 1), ("SECOND +", 2), ("THIRD", 3), ("FIRST", 1)] {
        cassette.push_file(3, b'?', 0x1200, name, &marking(0x1200, mark)).unwrap();
    }
    cassette.to_ptp()
}

#[test]
fn a_program_is_loaded_by_its_number_and_started_at_its_address() {
    let mut cassette = Cassette::default();
    cassette.push_file(17, b'?', 0x1500, "GAME", &marking(0x1500, 42)).unwrap();
    let (outcome, mark) = open(cassette.to_raw(), "");
    assert_eq!((outcome.status, mark), (0, Some(42)), "{outcome:?}");
    assert!(outcome.stderr.contains("17/? GAME on pmd85-2: MGLD 17, JUMP 1500 (a guess"));
    assert!(outcome.stderr.contains("--machine and --start"));
}

#[test]
fn the_user_may_choose_the_model_and_the_address() {
    let mut cassette = Cassette::default();
    let bytes = [vec![0x76; 0x10], marking(0x1010, 7)].concat();
    cassette.push_file(0, b'?', 0x1000, "LATE", &bytes).unwrap();
    for model in ["pmd85-1", "pmd85-2a", "pmd85-3", "c2717"] {
        let (outcome, mark) = open(cassette.to_ptp(), &format!("--machine {model} --start 1010"));
        assert_eq!((outcome.status, mark), (0, Some(7)), "{model}: {outcome:?}");
    }
}

#[test]
fn several_programs_are_listed_and_picked_by_name_or_position() {
    let (outcome, mark) = open(three_programs(), "");
    assert_eq!(mark, Some(1));
    let listing = "   1  03/? FIRST\n   2  03/? SECOND +\n   3  03/? THIRD\nzelva";
    assert!(outcome.stderr.contains(listing), "{outcome:?}");
    assert_eq!(open(three_programs(), "--program 3").1, Some(3));
    assert_eq!(open(three_programs(), "--program second+").1, Some(2));
    open(three_programs(), "--program fourth").0.is_refused("no program \"fourth\". It has:");
}

#[test]
fn the_model_is_found_by_trying() {
    // Like many real ones, this program knows monitor 1 by its first byte.
    let mut cassette = Cassette::default();
    let source = "org 0x1000\n lda 0x8000\n cpi 0xC3\n jnz 0x8000\n sta 0x3000\nstay: jmp stay";
    cassette.push_file(0, b'?', 0x1000, "OLD", &code(source)).unwrap();
    let (outcome, mark) = open(cassette.to_ptp(), "");
    assert!(outcome.stderr.contains("on pmd85-1"), "{outcome:?}");
    assert_eq!(mark, Some(0xC3));
}

#[test]
fn the_tape_waits_for_a_loader_whose_gaps_a_raw_stream_has_lost() {
    let loader = "
        lxi sp, 0x7000
        lxi h, 0x2000
        call block
        lxi b, 0
    busy: dcx b
        mov a, b
        ora c
        jnz busy
        lxi h, 0x1000
        call block
        jmp 0x1000
    block: lxi d, 7
        mvi c, 1
        call 0x8DC4
        rz
        jmp 0x8C40";
    let mut cassette = Cassette::default();
    self_starting(&mut cassette, loader);
    cassette.push_body(&[0x55; 8]);
    cassette.push_body(&marking(0x1000, 9));
    for model in ["pmd85-1", "pmd85-2", "pmd85-3"] {
        let (outcome, mark) = open(cassette.to_raw(), &format!("--machine {model}"));
        assert_eq!((outcome.status, mark), (0, Some(9)), "{model}: {outcome:?}");
    }
}

#[test]
fn only_a_model_on_which_the_program_starts_is_advised() {
    let logo = |dialect| Logo::new(dialect, None).unwrap().cassette().unwrap().to_ptp();
    // The second byte of the monitor is 03 on an 85-1 alone.
    let mut for_the_first = Cassette::default();
    self_starting(&mut for_the_first, "lda 0x8001\n cpi 3\n jnz 0x8C40\nstay: jmp stay");
    for (cassette, given, advised) in [
        (logo(Dialect::Micro), "pmd85-1", "pmd85-2"),
        (logo(Dialect::Berkeley), "pmd85-2", "pmd85-colour"),
        (logo(Dialect::Writer), "pmd85-1", "pmd85-colour"),
        (for_the_first.to_ptp(), "pmd85-2a", "pmd85-1"),
    ] {
        let (outcome, _) = open(cassette, &format!("--machine {given}"));
        assert_eq!(outcome.status, 1, "{outcome:?}");
        assert!(outcome.stderr.ends_with(&format!("try --machine {advised}\n")), "{outcome:?}");
        assert!(!outcome.stderr.contains("starts by itself"), "{outcome:?}");
    }
}

#[test]
fn a_logo_cassette_that_is_cut_off_anywhere_has_not_started() {
    let whole = Logo::new(Dialect::Micro, None).unwrap().cassette().unwrap().to_ptp();
    for length in [100, 182, 400, 1500, 9000] {
        let (outcome, _) = open(whole[..length].into(), "");
        assert!(outcome.status == 1 && !outcome.stderr.contains("try --"), "{length}: {outcome:?}");
    }
}

#[test]
fn a_program_that_waits_for_a_key_in_the_monitor_has_started() {
    let mut cassette = Cassette::default();
    self_starting(&mut cassette, "lxi sp, 0x7000\nagain: call 0x84A1\n jmp again");
    for model in ["pmd85-1", "pmd85-2"] {
        let (outcome, _) = open(cassette.to_ptp(), &format!("--machine {model}"));
        assert_eq!(outcome.status, 0, "{outcome:?}");
    }
}

#[test]
fn a_zip_names_the_file_that_it_cannot_unpack_and_opens_the_rest() {
    use std::io::Write;
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for name in ["other.ptp", "games.ptp"] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(&three_programs()).unwrap();
    }
    let mut zip = zip.finish().unwrap().into_inner();
    let first_method = zip.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap() + 10;
    zip[first_method] = 12;
    let (outcome, mark) = open(zip.clone(), "");
    assert_eq!((outcome.status, mark), (0, Some(1)), "{outcome:?}");
    assert!(outcome.stderr.contains("other.ptp is left out: it is neither stored nor deflated"));
    assert_eq!(Shell::new().write("a.zip", zip).zelva("tape convert a.zip a.ptp").status, 1);
}

#[test]
fn a_load_that_fails_says_why_and_what_to_try() {
    let mut gives_up = Cassette::default();
    self_starting(&mut gives_up, "jmp 0x8C40");
    let (outcome, _) = open(gives_up.to_ptp(), "--machine pmd85-2");
    assert_eq!(outcome.status, 1);
    assert!(outcome.stderr.contains("back to the monitor's prompt on pmd85-2"), "{outcome:?}");
    assert!(outcome.stderr.contains("it starts on no other model"), "{outcome:?}");

    let mut cut_short = Cassette::default();
    self_starting(&mut cut_short, "wait: in 0x1F\n jmp wait");
    assert!(open(cut_short.to_ptp(), "").0.stderr.contains("the tape has ended"));

    let mut damaged = Cassette::default();
    damaged.push_file(0, b'?', 0x1000, "HURT", &marking(0x1000, 5)).unwrap();
    *damaged.blocks[1].bytes.last_mut().unwrap() ^= 1;
    let (outcome, mark) = open(damaged.to_ptp(), "");
    assert!(outcome.status == 1 && outcome.stderr.contains("its sum is wrong"), "{outcome:?}");
    assert_ne!(mark, Some(5));
    assert_eq!(open(damaged.to_ptp(), "--start 1000").1, Some(5));
}

#[test]
fn what_cannot_start_is_refused() {
    let mut basic = Cassette::default();
    basic.push_file(1, b'>', 0x2401, "HRA", &[0; 4]).unwrap();
    open(basic.to_ptp(), "--machine pmd85-colour").0.is_refused("needs a BASIC-G module");

    let mut data = Cassette::default();
    data.push_file(1, b'X', 0x1800, "TEXT", b"words").unwrap();
    open(data.to_ptp(), "").0.is_refused("only data");

    let demos = zelva_media::micro::demonstrations().unwrap();
    open(demos.to_ptp(), "--logo writer").0.is_refused("zelva --logo micro");
}

#[test]
fn an_exported_logo_opens_on_its_own_machine() {
    let shell = Shell::new();
    shell.zelva("export writer -o logo.ptp").succeeds();
    let outcome = shell.zelva("headless logo.ptp --seconds 1");
    assert!(outcome.status == 0 && outcome.stderr.contains("on pmd85-colour"), "{outcome:?}");
}

#[test]
fn a_logo_cassette_from_another_zelva_is_known_by_its_label() {
    for dialect in Dialect::ALL {
        let cassette = Logo { dialect, image: assemble("jmp 0").unwrap() }.cassette().unwrap();
        let plan =
            |machines| Plan::make(&cassette, &programs(&cassette)[0], machines, Wishes::default());
        let (found, _) = plan(usual_machines().unwrap()).unwrap();
        assert_eq!((found.logo, found.model), (Some(dialect), dialect.model()));
        assert!(matches!(plan(Vec::new()), Err(Error::Start(Failure::NoMachine))));
    }
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn a_basic_program_loads_and_runs_with_its_module() {
    use crate::person::Person;
    use zelva_machine::Model;

    for (model, rom, module) in
        [(Model::Pmd1, "monit1.rom", "basic1.rmm"), (Model::Pmd2, "monit2.rom", "basic2.rmm")]
    {
        let mut author = Person::at_original(model, rom);
        author.machine().insert_module(&crate::original(module)).unwrap();
        if author.waits(8.0).machine().model() == Model::Pmd1 {
            author.commands("BASIC G").waits(3.0);
        }
        author.types(&format!("10 POKE {MARK},6*7\n"));
        let cassette = author.commands("SAVE 5").waits(20.0).takes_recording();
        let module = crate::reference("GPMD85Emulator/rom").join(module);
        let (outcome, mark) = open(cassette.to_ptp(), &format!("--module {}", module.display()));
        assert_eq!((outcome.status, mark), (0, Some(42)), "{model}: {outcome:?}");
    }
}
