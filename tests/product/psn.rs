//! GPMD85Emulator's snapshots that hold no monitor, resumed on ours.

use crate::person::Person;
use zelva_compiler::assemble;
use zelva_driver::{Driver, Error};
use zelva_machine::cpu::Pair;
use zelva_machine::{CLOCK_HZ, Machine, Model};
use zelva_media::psn::{Psn, PsnModel, QUARTER_BYTES};

const ORIGINALS: [(Model, &str); 4] = [
    (Model::Pmd1, "monit1.rom"),
    (Model::Pmd2, "monit2.rom"),
    (Model::Pmd2A, "monit2A.rom"),
    (Model::Pmd3, "monit3.rom"),
];
const RESULTS: u16 = 0x3000;

fn psn_of(machine: &Machine) -> Psn {
    let (cpu, mut ports) = (machine.cpu(), machine.clone());
    // The 85-3's ROM hides half of the screen's memory.
    let memory = [&machine.memory()[..3 * QUARTER_BYTES], machine.video_memory()].concat();
    let (model, mode) = match machine.model() {
        Model::Pmd1 => (PsnModel::Pmd1, 0x8A),
        Model::Pmd2 => (PsnModel::Pmd2, 0x8A),
        Model::Pmd2A => (PsnModel::Pmd2A, 0x8A),
        _ => (PsnModel::Pmd3, 0x82),
    };
    Psn {
        model,
        pairs: [Pair::Psw, Pair::Bc, Pair::De, Pair::Hl].map(|pair| cpu.pair(pair)),
        pc: cpu.pc,
        sp: cpu.sp,
        interrupts_enabled: false,
        halted: false,
        monitor: None,
        ram: [0, 1, 2, 3].map(|it| Some(memory[it * QUARTER_BYTES..][..QUARTER_BYTES].into())),
        port_writes: vec![(0xF7, mode), (0xF6, ports.input(0xF6)), (0xF4, ports.input(0xF4))],
    }
}

fn resumed(machine: &Machine) -> Result<Person, Error> {
    Driver::from_psn(&psn_of(machine), None).map(Person::at)
}

/// Starts a program that calls the monitor through a jump, until that returns other than zero. It
/// then stores A, BC, DE and HL.
fn begin_calling(person: &mut Person, offset: u16) {
    let entry = person.machine().model().rom_address() + offset;
    let again = if offset == 0x9C0 { "jz again" } else { "" };
    let source = format!(
        "org 0x1000\n lxi sp, 0x7000\n lxi b, 0x1122\n lxi d, 0x3344\n lxi h, 0x5566
        again: call service\n {again}\n lxi sp, {RESULTS} + 7\n push h\n push d\n push b\n sta {RESULTS}
        stay: jmp stay\nservice: jmp {entry}"
    );
    person.driver.place(&zelva_firmware::Image { entry: 0x1000, ..assemble(&source).unwrap() });
    person.waits(0.1);
}

fn results(person: &mut Person) -> Vec<u8> {
    person.machine().memory()[RESULTS.into()..][..7].into()
}

/// Takes snapshots at many moments of a wait, and checks each.
fn at_many_moments(person: &mut Person, mut check: impl FnMut(Person)) {
    for moment in 0..25 {
        person.driver.run(1 + 97 * moment);
        let machine = person.machine();
        let stack = &machine.memory()[machine.cpu().sp.into()..][..24];
        let refused = |error| panic!("{error}: {:04X?} {stack:02X?}", machine.cpu());
        check(resumed(machine).unwrap_or_else(refused));
    }
}

fn assert_goes_on_after_a_key(person: &mut Person) {
    begin_calling(person, 0x4A1);
    at_many_moments(person, |mut ours| {
        ours.driver.type_text("X").unwrap();
        ours.waits(1.0);
        assert_eq!(results(&mut ours), [b'X', 0x22, 0x11, 0x44, 0x33, 0x66, 0x55]);
    });
}

#[test]
fn a_program_that_waits_for_a_key_goes_on_with_its_registers() {
    for (model, _) in ORIGINALS {
        assert_goes_on_after_a_key(&mut Person::at_monitor(model));
    }
}

#[test]
fn one_that_is_in_another_routine_needs_the_monitor() {
    let mut person = Person::at_monitor(Model::Pmd2);
    // This waits for the tape.
    begin_calling(&mut person, 0xB6C);
    let psn = psn_of(person.machine());
    let refusal = Driver::from_psn(&psn, None).unwrap_err();
    assert!(refusal.to_string().ends_with("give that monitor with --rom"), "{refusal}");
    assert!(Driver::from_psn(&psn, Some(&[0x76])).is_ok());
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn the_originals_hand_over_wherever_they_wait_for_a_key() {
    for (model, rom) in ORIGINALS {
        let mut person = Person::at_original(model, rom);
        person.driver.boot().unwrap();
        person.machine().poke(0x2000, b"kept");
        for (typed_before, typed_after) in [("", "SUB 2001 49\n"), ("SUB 20", "01 49\n")] {
            person.types(typed_before).waits(0.5);
            at_many_moments(&mut person, |mut ours| {
                ours.waits(0.2).types(typed_after).waits(0.5);
                assert_eq!(
                    &ours.machine().memory()[0x2000..0x2004],
                    b"kIpt",
                    "{model} after {typed_before:?}:\n{}",
                    ours.reads()
                );
            });
        }
        assert_goes_on_after_a_key(&mut person);
        if model != Model::Pmd1 {
            begin_calling(&mut person, 0x9C0);
            at_many_moments(&mut person, |mut ours| {
                ours.driver.type_text("Y").unwrap();
                assert_eq!(results(ours.waits(1.0))[0], b'Y', "{model}");
            });
        }
    }
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn basic_g_keeps_its_program() {
    let modules = ["basic1.rmm", "basic2.rmm", "basic2A.rmm", "basic3.rmm"];
    for ((model, rom), module) in ORIGINALS.into_iter().zip(modules) {
        let mut person = Person::at_original(model, rom);
        person.machine().insert_module(&crate::original(module)).unwrap();
        person.driver.run(8 * CLOCK_HZ);
        if model == Model::Pmd1 {
            person.commands("BASIC G").waits(3.0);
        }
        person.types("10 PRINT 6*7\n").waits(1.0);
        resumed(person.machine()).unwrap().types("RUN\n").sees("42");
    }
}
