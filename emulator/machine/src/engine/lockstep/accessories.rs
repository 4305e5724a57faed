//! Random code that works the accessories' ports runs alike in every engine.

use super::generator::Generator;
use super::{Twins, assert_translated, running, seeds};
use crate::cpu::Interrupts;
use crate::{Accessory, Computer, Listen};

const PORTS: &[u8] = &[0x5C, 0x5D, 0x5F, 0x6D, 0x8C, 0xEC, 0xEE, 0xEF, 0xFC, 0xFF];

#[test]
fn random_code_runs_alike_with_the_accessories() {
    let mut all = Vec::new();
    for seed in seeds() {
        let mut generator = Generator::new(seed);
        generator.ports = PORTS;
        let (code, start) = (generator.code(), generator.start);
        let mut machine = running([Computer::PMD2A, Computer::PMD3][seed as usize % 2], &[]);
        let wanted = Accessory::all().filter(|&it| it != Accessory::MOUSE || seed % 4 < 2);
        wanted.for_each(|accessory| machine.connect(accessory).unwrap());
        machine.listen(Listen::Speaker);
        let mut twins = Twins::new(machine);
        for round in 0..100 {
            let (registers, random) = (generator.registers(), &mut generator.random);
            // Only with a bank in the upper half is code translated.
            let (bank, count, way) = (random.u8(..) | 0x20, random.u8(..), random.i16(-3..3));
            let timer = [(0x5F, 0x54), (0x5D, 9), (0x5F, 0x16), (0x5C, count), (0xEC, 1)];
            twins.both(|machine| {
                *machine.cpu_mut() = registers;
                machine.cpu_mut().interrupts = Interrupts::Enabled;
                machine.output(0x6D, bank);
                timer.into_iter().for_each(|(port, value)| machine.output(port, value));
                machine.roll_mouse([way, -way]);
                machine.take_sound();
                machine.poke(start, &code);
                // EI; RET
                machine.poke(0x38, &[0xFB, 0xC9]);
            });
            twins.run(generator.random.u64(1..12_000), &format!("seed {seed}, round {round}"));
        }
        all.push(twins.counts());
    }
    assert_translated(&all, 1);
}
