//! A device's interrupts are taken at the same cycles in every engine.

use super::generator::Generator;
use super::{Twins, assert_translated, running, seeds};
use crate::cpu::{Interrupts, Pair};
use crate::devices::alarm::{Alarm, MODE_PORT, PERIOD_PORT, PERIOD_UNIT};
use crate::{CLOCK_HZ, Computer, Machine};

const HANDLER: u16 = 0x38;
/// INX D; EI; RET
const COUNTING_HANDLER: [u8; 3] = [0x13, 0xFB, 0xC9];

fn with_alarm(program: &[u8], period: u8) -> Machine {
    let mut machine = running(Computer::PMD2A, program);
    machine.poke(HANDLER, &COUNTING_HANDLER);
    machine.cpu_mut().sp = 0x1000;
    *machine.plug() = Some(Alarm::default());
    machine.output(PERIOD_PORT, period);
    machine
}

fn heard(machine: &mut Machine) -> Vec<u64> {
    machine.plug::<Alarm>().as_ref().unwrap().heard.clone()
}

#[test]
fn an_interrupt_waits_for_the_instruction_after_ei() {
    // Twelve NOPs; then, as the line goes up, EI; EI; INR B; INR C
    let mut machine = with_alarm(&[&[0; 12][..], &[0xFB, 0xFB, 0x04, 0x0C]].concat(), 1);
    (0..15).for_each(|_| _ = machine.step());
    let (mut observed, start) = (machine.clone(), machine.cycles());
    machine.step();
    let cpu = *machine.cpu();
    assert_eq!((cpu.pc, cpu.b, cpu.c, cpu.interrupts), (HANDLER, 1, 0, Interrupts::Disabled));
    assert_eq!((machine.peek(cpu.sp), machine.cycles() - start), (15, 12));
    assert_eq!(heard(&mut machine), [start]);

    observed.run_observed(1, |_, it| {
        assert_eq!((it.address, it.opcode, it.accesses.len()), (15, 0xFF, 2));
        false
    });
    assert_eq!(observed, machine);
}

#[test]
fn halted_waiting_and_busy_programs_take_every_interrupt_alike() {
    let programs: [(&str, &[u8]); 4] = [
        ("EI; HLT; JMP 1", &[0xFB, 0x76, 0xC3, 1, 0]),
        ("EI; IN F5; JMP 1", &[0xFB, 0xDB, 0xF5, 0xC3, 1, 0]),
        ("DI; EI; NOP; JMP 0", &[0xF3, 0xFB, 0x00, 0xC3, 0, 0]),
        ("EI; INX B; DAD B; JMP 1", &[0xFB, 0x03, 0x09, 0xC3, 1, 0]),
    ];
    let mut all = Vec::new();
    for (what, program) in programs {
        let mut twins = Twins::new(with_alarm(program, 200));
        (0..20).for_each(|_| twins.run(100_300, what));
        let rings = twins.fast.cycles() / (200 * PERIOD_UNIT);
        assert_eq!(u64::from(twins.fast.cpu().pair(Pair::De)), rings, "{what}");
        all.push(twins.counts());
    }
    assert_translated(&all[3..], 80);
}

#[test]
fn translated_code_stops_for_an_interrupt_that_it_has_brought_nearer() {
    for access in [[0xDB, PERIOD_PORT], [0xD3, PERIOD_PORT]] {
        // EI; then 256 turns of DCR B; JNZ 1; then MVI A,1; the access; sixteen INX H; MVI A,FF; OUT
        let start = [0xFB, 0x05, 0xC2, 1, 0, 0x3E, 1];
        let end = [0x3E, 0xFF, 0xD3, PERIOD_PORT, 0xC3, 1, 0];
        let mut twins =
            Twins::new(with_alarm(&[&start[..], &access, &[0x23; 16], &end].concat(), 0));
        twins.run(CLOCK_HZ, "a nearer interrupt");
        assert!(heard(&mut twins.fast).len() > 300);
        assert_translated(&[twins.counts()], 80);
    }
}

#[test]
fn a_cpu_with_interrupts_disabled_waits_on_and_is_skipped() {
    for program in [&[0x76][..], &[0xC3, 0, 0]] {
        let mut machine = with_alarm(program, 1);
        machine.run(365 * 24 * 3600 * CLOCK_HZ);
        assert_eq!(heard(&mut machine), [0; 0]);
    }
}

#[test]
fn random_code_is_interrupted_alike() {
    let (mut all, mut interrupts) = (Vec::new(), 0);
    for seed in seeds() {
        let mut generator = Generator::new(seed);
        generator.ports = &[PERIOD_PORT, MODE_PORT, MODE_PORT, 0xF5, 0x1F];
        let (code, start) = (generator.code(), generator.start);
        let mut twins = Twins::new(with_alarm(&[], 0));
        for round in 0..200 {
            let (registers, period) = (generator.registers(), generator.random.u8(..));
            twins.both(|machine| {
                *machine.cpu_mut() = registers;
                machine.cpu_mut().interrupts = Interrupts::Enabled;
                machine.output(0xF7, 0x8A);
                machine.output(PERIOD_PORT, period);
                machine.poke(start, &code);
                machine.poke(HANDLER, &COUNTING_HANDLER);
            });
            twins.run(generator.random.u64(1..16_000), &format!("seed {seed}, round {round}"));
        }
        interrupts += heard(&mut twins.fast).len();
        all.push(twins.counts());
    }
    assert!(interrupts > 20 * all.len(), "only {interrupts} interrupts");
    assert_translated(&all, 5);
}

/// It is not about the engines, and its serializers would lengthen the build for Node.
#[cfg(not(target_arch = "wasm32"))]
#[test]
fn a_device_that_is_plugged_in_is_stored_and_interrupts_on() {
    let mut machine = with_alarm(&[0xFB, 0x76, 0xC3, 1, 0], 10);
    machine.run(1234);
    let (text, bytes) = (serde_json::to_string(&machine).unwrap(), postcard::to_allocvec(&machine));
    assert!(text.contains(r#""model":{"Other":{"computer":"Pmd2A","devices":[{"Alarm":"#));
    let copies =
        [serde_json::from_str(&text).unwrap(), postcard::from_bytes(&bytes.unwrap()).unwrap()];
    machine.run(10_000);
    for mut copy in copies {
        Machine::run(&mut copy, 10_000);
        assert_eq!(copy, machine);
    }
    assert_eq!(heard(&mut machine).len(), 22);
}
