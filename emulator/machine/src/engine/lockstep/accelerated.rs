//! At any multiplier the engines agree, and how a run is cut into calls makes no difference.

use super::generator::Generator;
use super::{Twins, running, seeds};
use crate::cpu::{Interrupts, Pair};
use crate::devices::alarm::{Alarm, MODE_PORT, PERIOD_PORT};
use crate::{CLOCK_HZ, Computer, Listen, Multiplier, Stop, Stretch};

fn times(number: u32) -> Multiplier {
    Multiplier::new(number).unwrap()
}

/// The code reads timers, saves bytes and takes interrupts, while short tapes start and run out.
#[test]
fn random_code_runs_alike_however_it_is_cut() {
    let mut gained = 0;
    for seed in seeds() {
        let mut generator = Generator::new(seed);
        generator.ports = match seed % 3 {
            0 => &[0x1E, 0x1F, 0xBC, 0x5C, 0x5F, 0xF6],
            1 => &[0x1F, 0xBC, 0xAC, 0xAE, 0xAF, 0x8F],
            _ => &[PERIOD_PORT, MODE_PORT, 0xBC, 0x1F],
        };
        let (code, start) = (generator.code(), generator.start);
        let mut machine = running(Computer::COLOUR, &[]);
        machine.listen(Listen::SpeakerAndTape);
        *machine.plug() = Some(Alarm::default());
        let mut twins = Twins::new(machine);
        for round in 0..40 {
            let (registers, random) = (generator.registers(), &mut generator.random);
            let (multiplier, plays) = (random.choice([1, 2, 3, 7, 50]).unwrap(), random.bool());
            twins.both(|machine| {
                *machine.cpu_mut() = registers;
                machine.cpu_mut().interrupts = Interrupts::Enabled;
                machine.output(0xF7, 0x8A);
                machine.poke(start, &code);
                machine.set_multiplier(times(multiplier));
                if plays && round % 4 == 0 {
                    machine.deck_mut().insert(vec![Stretch::Leader(1)].into());
                    machine.deck_mut().play();
                }
            });
            let (mut cut, cycles) = (twins.plain.clone(), random.u64(1..3000));
            let end = cut.cycles() + cycles;
            twins.run(cycles, &format!("seed {seed}, round {round}"));
            while cut.cycles() < end {
                let stop = match random.u8(..3) {
                    0 => cut.step(),
                    1 => cut.run_observed(random.u64(1..=end - cut.cycles()), |_, _| false),
                    _ => cut.run(random.u64(1..=end - cut.cycles())),
                };
                if stop != Stop::Time {
                    break;
                }
            }
            assert_eq!(cut, twins.plain, "seed {seed}, round {round}");
        }
        gained += twins.plain.processor_cycles() - twins.plain.cycles();
    }
    assert!(gained > 100_000 * seeds().end, "the processor gained only {gained} cycles");
}

#[test]
fn loops_that_wait_for_a_timer_see_each_change() {
    // The frames, and the high byte of a counter with periods of 10000 and of 300 (hexadecimal).
    for (port, length, changes) in [(0xBC, 0, 5), (0xAE, 0, 800), (0xAE, 3, 1067)] {
        // Counts in DE the changes of a port: IN port; CMP B; JZ 0; MOV B,A; INX D; JMP 0
        let program = [0xDB, port, 0xB8, 0xCA, 0, 0, 0x47, 0x13, 0xC3, 0, 0];
        let mut machine = running(Computer::COLOUR, &program);
        machine.output(0xAF, 0xA4);
        machine.output(0xAE, length);
        machine.set_multiplier(times(100));
        let mut twins = Twins::new(machine);
        twins.run(CLOCK_HZ / 10 + 1, "waiting");
        assert_eq!(twins.plain.cpu().pair(Pair::De), changes, "port {port:02X}");
    }
}
