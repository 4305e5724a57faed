//! The tape in emulated time, and both of the cassette interfaces.

use crate::{idle, output};
use zelva_machine::{CLOCK_HZ, Machine, Model, Stretch};

fn playing(model: Model, bytes: &[u8]) -> Machine {
    let mut machine = idle(model);
    output(&mut machine, &[(0x1F, 0xCD), (0x1F, 0x04)]);
    let tape = vec![Stretch::Silence(6), Stretch::Leader(6), Stretch::Bytes(bytes.into())];
    machine.deck_mut().insert(tape.into());
    machine.deck_mut().play();
    machine
}

/// Runs to the middle of a half of a bit.
fn run_to_half(machine: &mut Machine, half: u64) {
    machine.run((2 * half + 1) * CLOCK_HZ / 4800 - machine.cycles());
}

#[test]
fn later_models_hear_the_raw_signal_on_dsr() {
    let mut machine = playing(Model::Pmd2, &[0x03]);
    let mut level = |half| {
        run_to_half(&mut machine, half);
        if machine.input(0x1F) & 0x80 != 0 { '#' } else { '_' }
    };
    let heard: String = (8..48).map(&mut level).collect();
    assert_eq!(
        heard,
        ["____", &"_#".repeat(6), "#_", "_#_#", &"#_".repeat(6), "_#_#", "__"].concat()
    );
    assert_eq!(machine.input(0x1F) & 2, 0, "its receiver is not wired to the tape");
}

#[test]
fn the_first_model_receives_bytes_and_reports_an_overrun() {
    let mut machine = playing(Model::Pmd1, b"abc");
    run_to_half(&mut machine, 2 * (12 + 8));
    assert_eq!(machine.input(0x1F) & 0xBA, 0);
    run_to_half(&mut machine, 2 * (12 + 10));
    assert_eq!([0x1F, 0x1E, 0x1F].map(|port| machine.input(port)), [0x07, b'a', 0x05]);
    machine.run(CLOCK_HZ);
    assert_eq!([0x1F, 0x1E].map(|port| machine.input(port)), [0x17, b'c']);
}

#[test]
fn the_deck_stops_winds_and_halts_at_the_end() {
    let mut machine = playing(Model::Pmd1, &[7; 108]);
    assert_eq!(machine.deck().tape().length(), CLOCK_HZ);
    machine.run(1000);
    machine.deck_mut().stop();
    machine.run(CLOCK_HZ);
    assert_eq!(machine.deck().position(), 1000);

    let bytes = machine.deck().tape().start_of(2);
    assert_eq!((bytes, machine.deck().tape().stretch_at(bytes)), (CLOCK_HZ / 100, 2));
    machine.deck_mut().seek(bytes);
    machine.deck_mut().play();
    machine.run(2 * CLOCK_HZ);
    assert_eq!((machine.deck().position(), machine.deck().is_playing()), (CLOCK_HZ, false));
}

#[test]
fn a_program_that_listens_in_snatches_cannot_hold_the_tape() {
    for model in [Model::Pmd1, Model::Pmd2] {
        let mut machine = playing(model, &[]);
        machine
            .deck_mut()
            .insert(vec![Stretch::Leader(600), Stretch::LooseBytes(vec![7; 54])].into());
        machine.deck_mut().play();
        let length = machine.deck().tape().length();
        while machine.deck().is_playing() {
            assert!(machine.cycles() < 17 * length, "{model:?}");
            machine.input(0x1F);
            machine.run(CLOCK_HZ / 40);
        }
        assert!(machine.cycles() > length + CLOCK_HZ / 10, "{model:?} was not waited for");
    }
}
