//! The processor runs faster, and all else keeps its time.

use crate::{idle, output, running};
use zelva_machine::{CLOCK_HZ, Listen, Machine, Model, Multiplier, Stretch};

const FIFTY: Multiplier = Multiplier::new(50).unwrap();

/// INX B; JMP 0
fn busy_at(multiplier: Multiplier) -> Machine {
    let mut machine = running(Model::Colour, &[0x03, 0xC3, 0, 0]);
    machine.set_multiplier(multiplier);
    machine
}

/// The processor's cycles for each of the timers', in a run of this length.
fn rate(machine: &mut Machine, cycles: u64) -> u64 {
    let before = machine.processor_cycles();
    machine.run(cycles);
    (machine.processor_cycles() - before + cycles / 2) / cycles
}

#[test]
fn only_the_processor_is_faster() {
    let [slow, fast] = [Multiplier::ONE, FIFTY].map(|multiplier| {
        let mut machine = busy_at(multiplier);
        machine.listen(Listen::Speaker);
        output(&mut machine, &[(0x8F, 4), (0xAF, 0x36), (0xAC, 0), (0xAC, 16), (0xF6, 1)]);
        machine.run(18 * 20_000);
        (machine.instructions(), (machine.cycles(), machine.input(0xBC), machine.take_sound()))
    });
    assert_eq!((slow.0, fast.0), (40_000, 50 * 40_000));
    assert!(slow.1 == fast.1 && fast.1.2.len() > 300);
}

#[test]
fn a_step_is_one_instruction() {
    let mut machine = busy_at(FIFTY);
    machine.step();
    assert_eq!((machine.instructions(), machine.processor_cycles(), machine.cycles()), (1, 6, 0));
}

#[test]
fn the_processor_is_at_true_speed_while_the_tape_plays() {
    let mut machine = busy_at(FIFTY);
    machine.deck_mut().insert(vec![Stretch::Leader(1200)].into());
    assert_eq!(rate(&mut machine, 10_000), 50);
    machine.deck_mut().play();
    assert_eq!(machine.cycles_for_work(CLOCK_HZ + 500), CLOCK_HZ + 10);
    assert_eq!([rate(&mut machine, CLOCK_HZ), rate(&mut machine, 10_000)], [1, 50]);
}

#[test]
fn so_it_is_for_a_second_after_a_byte_is_saved() {
    // OUT 1E; JMP 2
    let mut machine = running(Model::Pmd2, &[0xD3, 0x1E, 0xC3, 2, 0]);
    output(&mut machine, &[(0x1F, 0xED), (0x1F, 0x23)]);
    let mut late = machine.clone();
    machine.set_multiplier(FIFTY);
    assert_eq!([rate(&mut machine, CLOCK_HZ), rate(&mut machine, 10_000)], [1, 50]);

    late.run(CLOCK_HZ / 4);
    assert!(!late.has_been_accelerated());
    late.set_multiplier(FIFTY);
    assert_eq!(rate(&mut late, CLOCK_HZ / 2), 1);
}

#[test]
fn thirty_years_at_the_highest_multiplier_overflow_nothing() {
    let (mut machine, cycles) = (idle(Model::Pmd2), 1_000_000_000 * CLOCK_HZ);
    machine.set_multiplier(Multiplier::MOST);
    machine.run(cycles);
    assert!((cycles..cycles + 4).contains(&machine.cycles()));
}

#[test]
fn it_is_stored_and_an_impossible_one_is_refused() {
    let mut machine = running(Model::Pmd2, &[0x03, 0xC3, 0, 0]);
    machine.run(18);
    machine.set_multiplier(FIFTY);
    machine.run(1001);
    let text = serde_json::to_string(&machine).unwrap();
    let bytes = postcard::to_allocvec(&machine).unwrap();
    assert_eq!(serde_json::from_str::<Machine>(&text).unwrap(), machine);
    assert_eq!(postcard::from_bytes::<Machine>(&bytes).unwrap(), machine);
    for (field, was) in
        [("chosen", 50), ("rate", 50), ("since_cycle", 18), ("since_time", 18), ("saves_until", 0)]
    {
        for value in [u64::from(u32::MAX), u64::MAX] {
            let changed = text.replace(&format!("{field}\":{was}"), &format!("{field}\":{value}"));
            assert!(serde_json::from_str::<Machine>(&changed).is_err(), "{field}: {value}");
        }
    }
}
