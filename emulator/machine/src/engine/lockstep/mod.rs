//! The fast engine against the plain one: after any run, the two machines are the same value.

mod accelerated;
mod generator;
mod interrupts;

use crate::cpu::Pair;
use crate::{Bare, CLOCK_HZ, Computer, Engine, Key, Listen, Machine, Stretch, Terminal};
use fastrand::Rng;
use generator::Generator;

/// A machine past its start-up paging, whose ROM is all `RET`, with `program` at 0000.
fn running(computer: Computer, program: &[u8]) -> Machine {
    let rom = &computer.wiring().rom;
    let size = if rom.splits { 4096 } else { rom.capacity };
    let mut machine = Machine::of(computer, &vec![0xC9; size]).unwrap();
    machine.output(0xF7, 0x8A);
    machine.input(0xF5);
    machine.poke(0, program);
    machine
}

/// Random programs for each model. `LOCKSTEP_SEEDS` asks for more.
fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("LOCKSTEP_SEEDS").map_or(40, |count| count.parse().unwrap())
}

/// Two machines that are treated alike.
struct Twins {
    plain: Machine,
    fast: Machine,
}

impl Twins {
    fn new(machine: Machine) -> Self {
        Self { plain: machine.clone(), fast: machine }
    }

    fn both(&mut self, act: impl Fn(&mut Machine)) {
        act(&mut self.plain);
        act(&mut self.fast);
    }

    #[track_caller]
    fn run(&mut self, cycles: u64, what: &str) {
        let before = format!("{:?}", self.plain);
        let stops = [self.plain.run_with(Engine::Plain, cycles), self.fast.run(cycles)];
        assert_eq!((&stops[0], &self.plain), (&stops[1], &self.fast), "{what}, from {before}");
        self.fast.translated_instructions().unwrap();
    }

    fn counts(&self) -> Counts {
        (self.fast.translated_instructions().unwrap(), self.fast.instructions())
    }
}

/// The instructions that ran as translated code, and all that ran.
type Counts = (u64, u64);

/// The engines agree for nothing if both ran plainly, so each test says how much was translated.
#[track_caller]
fn assert_translated(counts: &[Counts], least_percent: u64) {
    let (translated, total) = counts.iter().fold((0, 0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
    let is_enough = translated > 0 && translated * 100 >= total * least_percent;
    assert!(is_enough || !Engine::TRANSLATES, "only {translated} of {total} were translated");
}

#[test]
#[cfg(target_arch = "x86_64")]
#[should_panic(expected = "only 0 of")]
fn a_run_in_which_nothing_is_translated_is_no_lockstep() {
    let mut twins = Twins::new(running(Computer::PMD2, &[]));
    twins.run(1000, "cold code");
    assert_translated(&[twins.counts()], 0);
}

#[test]
fn random_and_self_modifying_code_runs_alike_on_every_model() {
    for (index, computer) in (0..).zip(Computer::all()) {
        let count = Computer::all().len() as u64;
        let run = |seed| run_random_code(computer, seed, Generator::new(seed * count + index));
        assert_translated(&seeds().map(run).collect::<Vec<_>>(), 5);
    }
}

fn run_random_code(computer: Computer, seed: u64, mut generator: Generator) -> Counts {
    let (code, start) = (generator.code(), generator.start);
    let mut machine = running(computer, &[]);
    machine.listen(Listen::SpeakerAndTape);
    machine.deck_mut().insert(vec![Stretch::Bytes(code.repeat(4))].into());
    machine.deck_mut().play();
    *machine.terminal() = Some(Terminal::new(&code));
    let mut twins = Twins::new(machine);
    for round in 0..200 {
        let (registers, repair) = (generator.registers(), generator.random.u8(..4) == 0);
        let windows_open = !seed.is_multiple_of(4) && round % 50 < 45;
        twins.both(|machine| {
            *machine.cpu_mut() = registers;
            machine.output(0xF7, 0x8A);
            machine.output(0x8F, windows_open.into());
            machine.take_sound();
            if repair || round == 0 {
                machine.poke(start, &code);
            }
        });
        twins.run(generator.random.u64(1..8000), &format!("seed {seed}, round {round}"));
    }
    twins.counts()
}

#[test]
fn random_code_runs_alike_with_no_wait_states() {
    let mut counts = Vec::new();
    for seed in seeds() {
        let mut generator = Generator::new(seed);
        let code = generator.code();
        let mut twins = [Engine::Plain, Engine::Fast].map(Bare::new);
        for _ in 0..200 {
            let (registers, cycles) = (generator.registers(), generator.random.u64(1..8000));
            let [plain, fast] = twins.each_mut().map(|bare| {
                bare.cpu = registers;
                bare.poke(generator.start, &code);
                (bare.run(cycles), bare.cpu, bare.cycles(), bare.instructions())
            });
            assert_eq!(plain, fast, "seed {seed}");
        }
        assert!((0..=u16::MAX).all(|at| twins[0].peek(at) == twins[1].peek(at)), "seed {seed}");
        counts.push((twins[1].translated_instructions().unwrap(), twins[1].instructions()));
    }
    assert_translated(&counts, 5);
}

/// Lazy flags go wrong between instructions, so this tries each setter before each user.
#[test]
fn every_way_to_set_flags_meets_every_way_to_use_them() {
    let setters = [0x00, 0x80, 0x88, 0x90, 0x98, 0xA0, 0xA8, 0xB0, 0xB8, 0x04, 0x05, 0x34, 0x09];
    let setters = [&setters[..], &[0x07, 0x0F, 0x17, 0x1F, 0x27, 0x37, 0x3F, 0xF1]].concat();
    let mut random = Rng::with_seed(1);
    let noise: Vec<u8> = (0..0x4000).map(|_| random.u8(..)).collect();
    for (&first, &second) in setters.iter().flat_map(|a| setters.iter().map(move |b| (a, b))) {
        // Each condition in turn skips an INX D. PUSH PSW leaves the flags where they are compared.
        let mut program = Vec::new();
        for condition in 0..8 {
            let skip = program.len() as u8 + 11;
            program.extend([0x21, 0x00, 0x02, 0xC1, 0xF1, first, second]);
            program.extend([0xC2 + 8 * condition, skip, 0, 0x13, 0xF5, 0xC1]);
        }
        program.extend([0xC3, 0, 0]);
        let mut machine = running(Computer::PMD2A, &program);
        machine.poke(0x1000, &noise);
        machine.cpu_mut().sp = 0x1000;
        let mut twins = Twins::new(machine);
        twins.run(150_000, &format!("{first:02X} then {second:02X}"));
        assert_translated(&[twins.counts()], 30);
    }
}

#[test]
fn hot_code_that_patches_its_operands_and_opcodes_runs_alike() {
    #[rustfmt::skip]
    let program = [
        0x06, 0x00,       // 00 MVI B,0
        0x0C,             // 02 INR C, or DCR C
        0x3E, 0x00,       // 03 MVI A,patched
        0x21, 0x00, 0x20, // 05 LXI H,patched
        0x81, 0x77, 0x05, // 08 ADD C; MOV M,A; DCR B
        0xC2, 0x02, 0x00, // 0B JNZ 02
        0x32, 0x04, 0x00, // 0E STA 04
        0x2C,             // 11 INR L
        0x22, 0x06, 0x00, // 12 SHLD 06
        0x3A, 0x02, 0x00, 0xEE, 0x01, 0x32, 0x02, 0x00, // the opcode at 02 changes
        0xC3, 0x00, 0x00,
    ];
    let mut twins = Twins::new(running(Computer::PMD2, &program));
    (0..50).for_each(|_| twins.run(100_003, "patching"));
    assert_translated(&[twins.counts()], 80);
}

#[test]
fn different_code_at_one_address_in_many_banks_runs_alike() {
    // MOV A,C; ANI 0F; OUT 8D; CALL 8000; INX B; JMP 0
    let program = [0x79, 0xE6, 0x0F, 0xD3, 0x8D, 0xCD, 0x00, 0x80, 0x03, 0xC3, 0x00, 0x00];
    let mut machine = running(Computer::COLOUR, &program);
    machine.output(0x8F, 1);
    machine.cpu_mut().sp = 0x1000;
    for bank in 0..16 {
        // LXI D,bank; DAD D; then the code switches its own bank away: MVI A,n; OUT 8D; DAD H; RET
        let code = [0x11, bank, 0, 0x19, 0x3E, 15 - bank, 0xD3, 0x8D, 0x29 + bank % 2 * 2, 0xC9];
        machine.poke_board(usize::from(bank) * 0x4000, &code);
    }
    let mut twins = Twins::new(machine);
    (0..20).for_each(|_| twins.run(100_001, "banks"));
    assert_translated(&[twins.counts()], 10);
}

#[test]
fn loops_that_wait_for_a_port_end_at_the_same_cycle() {
    // Counts in DE the changes of a port: IN port; CMP B; JZ 0; MOV B,A; INX D; JMP 0
    for port in [0x1F, 0xBC, 0xF5] {
        let program = [0xDB, port, 0xB8, 0xCA, 0, 0, 0x47, 0x13, 0xC3, 0, 0];
        let mut twins = Twins::new(running(Computer::COLOUR, &program));
        twins.both(|machine| machine.deck_mut().insert(vec![Stretch::Leader(900)].into()));
        twins.both(|machine| machine.deck_mut().play());
        for round in 0..8 {
            twins.both(|machine| machine.set_key(Key::STOP, round % 2 == 0));
            twins.run(CLOCK_HZ / 7, "waiting");
        }
        assert!(twins.fast.cpu().pair(Pair::De) >= 8);
    }
}

#[test]
fn a_year_of_waiting_is_skipped() {
    const YEAR: u64 = 365 * 24 * 3600 * CLOCK_HZ;
    // IN F5; CALL 8000 (a RET); JMP 0: 12 + 20 + 12 + 12 cycles
    let mut machine = running(Computer::PMD2, &[0xDB, 0xF5, 0xCD, 0x00, 0x80, 0xC3, 0, 0]);
    machine.cpu_mut().sp = 0x1000;
    machine.run(YEAR * 56);
    assert_eq!((machine.cycles(), machine.instructions()), (YEAR * 56, YEAR * 4));
}
