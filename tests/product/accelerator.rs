//! `--speed`, and our guests on an accelerated machine.

use crate::person::{Person, SAMPLE_RATE};
use crate::shell::Shell;
use zelva_driver::{Acceleration, Dialect, Guest, SavedState};
use zelva_machine::{CLOCK_HZ, Key, Model, Multiplier};

const BOARD_LOGOS: [Dialect; 2] = [Dialect::Writer, Dialect::Berkeley];

fn at_speed(mut person: Person, times: u32) -> Person {
    person.machine().set_multiplier(Multiplier::new(times).unwrap());
    person
}

/// The emulated seconds that `zelva run` takes for a program.
fn seconds(program: &str, options: &str) -> f64 {
    let outcome =
        Shell::new().write("a.logo", program).zelva(&format!("run a.logo --stats {options}"));
    assert_eq!(outcome.status, 0, "{outcome:?}");
    outcome.stat("emulated_seconds")
}

#[test]
fn work_takes_a_part_of_the_time_and_run_stays_at_1_unless_asked() {
    for logo in ["writer", "micro", "berkeley"] {
        let [usual, one, ten] = ["", "--speed 1", "--speed 10"]
            .map(|speed| seconds("repeat 500 [make \"a 1 + 1]", &format!("--logo {logo} {speed}")));
        assert!(
            usual == one && (9.5..10.5).contains(&(one / ten)),
            "{logo}: {usual}, {one}, {ten}"
        );
    }
}

#[test]
fn berkeley_logo_draws_a_circle_in_under_half_a_second_at_its_own_speed() {
    let is_hurried = |guest: &&Guest| guest.speed != Multiplier::ONE;
    let on_first_board = Guest::all().filter(|guest| !guest.computer().has_large_board());
    let speeds: Vec<_> = on_first_board.filter(is_hurried).collect();
    assert_eq!(speeds, [Dialect::Berkeley.guest()]);
    let options = format!("--logo berkeley --speed {}", speeds[0].speed.get());
    let circle = seconds("repeat 360 [fd 1 rt 1]", &options);
    assert!(circle < 0.5, "{circle} s");
}

#[test]
fn wait_keeps_its_length() {
    for (logo, program) in [("writer", "wait 20"), ("berkeley", "wait 60")] {
        for speed in ["7", "100", "10000", "max"] {
            let options = format!("--logo {logo} --speed {speed}");
            let length = seconds(program, &options) - seconds("wait 0", &options);
            assert!((length - 1.0).abs() < 0.01, "{logo} at {speed}: {length} s");
        }
    }
}

#[test]
fn tone_keeps_its_length_and_its_pitch() {
    for (dialect, line) in BOARD_LOGOS.into_iter().zip(["tone 440 20\n", "tone 440 60\n"]) {
        for times in [1, 3, 50, 10_000] {
            let mut pupil = at_speed(Person::at_logo(dialect, "en"), times);
            pupil.driver.type_text(line).unwrap();
            let samples = pupil.listens(3.0);
            let is_rise = |&at: &usize| samples[at - 1] < 0.1 && samples[at] >= 0.1;
            let rises: Vec<_> = (1..samples.len()).filter(is_rise).collect();
            let length = (rises[rises.len() - 1] - rises[0]) as f64 / f64::from(SAMPLE_RATE);
            let hertz = (rises.len() - 1) as f64 / length;
            let is_right = (length - 1.0).abs() < 0.01 && (hertz - 440.0).abs() < 1.0;
            assert!(is_right, "{dialect} at {times}: {hertz} Hz for {length} s");
        }
    }
}

#[test]
fn a_held_key_repeats_by_the_clock_on_the_colour_board() {
    for dialect in BOARD_LOGOS {
        for times in [10, 1000] {
            let mut pupil = at_speed(Person::at_logo(dialect, "en"), times);
            pupil.machine().set_key(Key::typing('Q').unwrap().0, true);
            pupil.waits(1.0).machine().release_keys();
            let count = pupil.waits(0.2).reads().matches('Q').count();
            assert!((12..=16).contains(&count), "{dialect} at {times}: {count}");
        }
    }
}

/// Only what the engine cannot skip is translated, so this counts the host's work exactly.
#[test]
fn a_prompt_and_a_wait_on_the_colour_board_are_skipped() {
    for dialect in BOARD_LOGOS {
        let mut pupil = at_speed(Person::at_logo(dialect, "en"), 10_000);
        for line in ["", "wait 1000\n"] {
            let machine = pupil.types(line).waits(0.5).machine();
            let before = machine.translated_instructions().unwrap();
            machine.run(CLOCK_HZ);
            let work = machine.translated_instructions().unwrap() - before;
            assert!(work < 1_000_000, "{dialect}, {line:?}: {work} instructions");
        }
    }
}

#[test]
fn keys_that_are_typed_at_a_real_machine_are_neither_lost_nor_repeated() {
    for times in [5, 300, 10_000] {
        let mut pupil = at_speed(Person::at_logo(Dialect::Micro, "en"), times);
        pupil.types("print 1100+11\n").waits(1.0 / f64::from(times));
        assert!(pupil.reads().contains("1100+11\n1111\n"), "at {times}:\n{}", pupil.reads());
    }
}

#[test]
fn a_cassette_is_saved_and_loaded_as_at_true_speed() {
    let save = |times| {
        let mut user = at_speed(Person::at_monitor(Model::Pmd2), times);
        user.machine().poke(0x1000, b"Zelva");
        user.commands("MGSV 07 1000 1004 NAME").waits(6.0).takes_recording()
    };
    let cassette = save(20);
    assert!(cassette == save(1) && cassette.blocks.len() == 2);
    let mut user = at_speed(Person::at_monitor(Model::Pmd2), 20);
    user.commands("MGLD 07").plays(&cassette);
    assert_eq!(&user.machine().memory()[0x1000..0x1005], b"Zelva");
}

#[test]
fn the_limit_counts_the_timers_seconds_and_the_same_speed_gives_the_same_run() {
    let shell = Shell::new();
    shell.write("a.logo", "make \"n 0 forever [make \"n :n + 1 print :n]");
    let run = |options: &str| {
        let outcome = shell.zelva(&format!("run a.logo --logo berkeley --stats {options}"));
        assert_eq!(outcome.status, 3);
        (outcome.stat("emulated_seconds"), outcome.stat("instructions"), outcome.stdout)
    };
    let fast = run("--limit 0.5 --speed 30");
    assert!(fast.0 == 0.5 && fast == run("--limit 0.5 --speed 30 --plain"));
    let ratio = fast.2.lines().count() as f64 / run("--limit 15").2.lines().count() as f64;
    assert!((0.95..1.1).contains(&ratio), "{ratio}");
}

#[test]
fn headless_goes_on_at_a_snapshots_speed_unless_given_another() {
    let shell = Shell::new();
    // Its ROM is JMP 8000, which takes 12 cycles.
    let file = include_bytes!("../samples/snapshot-2.zsn");
    let acceleration = SavedState::read(&file[..]).unwrap().acceleration();
    assert_eq!(acceleration, Acceleration::Fixed(Multiplier::new(30).unwrap()));
    shell.write("two.zsn", file);
    let instructions =
        |options| shell.zelva(&format!("headless two.zsn --stats {options}")).stat("instructions");
    let start = instructions("--seconds 0");
    assert_eq!(instructions("--seconds 3") - start, 30.0 * 512_000.0);
    assert_eq!(instructions("--seconds 3 --speed 1") - start, 512_000.0);
}

#[test]
fn a_snapshot_is_of_version_1_until_the_accelerator_is_used() {
    let mut state = SavedState::read(&include_bytes!("../samples/snapshot-1.zsn")[..]).unwrap();
    assert_eq!((state.acceleration(), state.to_bytes().unwrap()[8]), (Acceleration::NONE, 1));
    Acceleration::Max.apply_to(&mut state.machine);
    state.is_at_max = true;
    let file = state.to_bytes().unwrap();
    let read = SavedState::read(&file[..]).unwrap();
    assert_eq!((read.acceleration(), read.machine, file[8]), (Acceleration::Max, state.machine, 2));
}

#[test]
fn a_speed_that_is_none_is_refused() {
    for command in ["", "run a.logo", "headless --seconds 1"] {
        for speed in ["0", "-1", "0.5", "10001", "fast"] {
            let outcome = Shell::new().zelva(&format!("{command} --speed {speed}"));
            outcome.is_refused("from 1 to 10000 nor max");
        }
    }
}
