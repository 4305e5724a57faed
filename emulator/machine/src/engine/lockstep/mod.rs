//! The fast engines against the plain one: after any run, the machines are the same value.

mod accelerated;
mod accessories;
mod generator;
mod interrupts;

use super::translator::portable::idioms_as_instructions;
use crate::cpu::Pair;
use crate::{
    Bare, CLOCK_HZ, Computer, Engine, EngineKind, Key, Listen, Machine, Stretch, Terminal,
};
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
    let (asked, usual) = cfg_select! {
        // WebAssembly is slower, and has no environment but the compiler's.
        target_arch = "wasm32" => (option_env!("LOCKSTEP_SEEDS"), 6),
        _ => (std::env::var("LOCKSTEP_SEEDS").ok(), 40),
    };
    0..asked.map_or(usual, |count| count.parse().unwrap())
}

/// Machines that are treated alike, one for each engine.
struct Twins {
    plain: Machine,
    portable: Machine,
    /// On the default engine.
    fast: Machine,
}

impl Twins {
    fn new(machine: Machine) -> Self {
        let mut portable = machine.clone();
        portable.set_engine(EngineKind::Portable);
        Self { plain: machine.clone(), portable, fast: machine }
    }

    fn both(&mut self, act: impl Fn(&mut Machine)) {
        [&mut self.plain, &mut self.portable, &mut self.fast].into_iter().for_each(act);
    }

    #[track_caller]
    fn run(&mut self, cycles: u64, what: &str) {
        let before = format!("{:?}", self.plain);
        let stop = self.plain.run_with(Engine::Plain, cycles);
        for twin in [&mut self.portable, &mut self.fast] {
            let what = format!("{what}, {}, from {before}", twin.engine());
            assert_eq!((&stop, &self.plain), (&twin.run(cycles), &*twin), "{what}");
            twin.translated_instructions().unwrap();
        }
    }

    fn counts(&self) -> Counts {
        Counts {
            portable: self.portable.portable_instructions(),
            native: self.fast.translated_instructions().unwrap(),
            all: self.fast.instructions(),
        }
    }
}

/// The instructions that ran in each fast engine's traces, and all that ran.
struct Counts {
    portable: u64,
    native: u64,
    all: u64,
}

/// The engines agree for nothing if all ran plainly, so each test says how much was translated.
#[track_caller]
fn assert_translated(counts: &[Counts], least_percent: u64) {
    let sum = |count: fn(&Counts) -> u64| counts.iter().map(count).sum::<u64>();
    let total = sum(|it| it.all);
    for (engine, translated) in
        [(EngineKind::Portable, sum(|it| it.portable)), (EngineKind::Native, sum(|it| it.native))]
    {
        let is_enough = translated > 0 && translated * 100 >= total * least_percent;
        assert!(
            is_enough || !engine.is_available(),
            "{engine}: only {translated} of {total} were translated"
        );
    }
}

#[test]
#[should_panic(expected = "only 0 of")]
fn a_run_in_which_nothing_is_translated_is_no_lockstep() {
    let mut twins = Twins::new(running(Computer::PMD2, &[]));
    twins.run(1000, "cold code");
    assert_translated(&[twins.counts()], 0);
}

#[test]
fn random_and_self_modifying_code_runs_alike_on_every_model() {
    let mut counts = Vec::new();
    for (index, computer) in (0..).zip(Computer::all()) {
        let count = Computer::all().len() as u64;
        let run = |seed| run_random_code(computer, seed, Generator::new(seed * count + index));
        counts.extend(seeds().map(run));
    }
    // WebAssembly has too few programs to judge each model by itself.
    let together = if cfg!(target_arch = "wasm32") { counts.len() } else { seeds().count() };
    counts.chunks(together).for_each(|counts| assert_translated(counts, 5));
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
        let mut twins = [EngineKind::Plain, EngineKind::Portable, EngineKind::Native].map(Bare::on);
        for _ in 0..200 {
            let (registers, cycles) = (generator.registers(), generator.random.u64(1..8000));
            let [plain, portable, native] = twins.each_mut().map(|bare| {
                bare.cpu = registers;
                bare.poke(generator.start, &code);
                (bare.run(cycles), bare.cpu, bare.cycles(), bare.instructions())
            });
            assert_eq!((plain, plain), (portable, native), "seed {seed}");
        }
        let [plain, portable, native] = &twins;
        let agree = |at| [portable.peek(at), native.peek(at)] == [plain.peek(at); 2];
        assert!((0..=u16::MAX).all(agree), "seed {seed}");
        counts.push(Counts {
            portable: portable.portable_instructions(),
            native: native.translated_instructions().unwrap(),
            all: plain.instructions(),
        });
    }
    assert_translated(&counts, 5);
}

/// The portable engine runs an idiom as one routine, which may have to stop at any of its actions.
/// Random code seldom has the longer ones. WebAssembly has the same routines, so a sample does there.
#[test]
fn each_idiom_runs_alike() {
    let mut counts = Vec::new();
    let stride = if cfg!(target_arch = "wasm32") { 8 } else { 1 };
    for (seed, idiom) in (0..).zip(idioms_as_instructions()).step_by(stride) {
        let mut generator = Generator::new(seed);
        let (code, start) = (generator.loop_of(&idiom), generator.start);
        let mut twins = Twins::new(running(Computer::COLOUR, &[]));
        twins.plain.set_engine(EngineKind::Plain);
        for _ in 0..100 {
            let registers = generator.registers();
            twins.both(|machine| {
                *machine.cpu_mut() = registers;
                machine.output(0x8F, 1);
                machine.poke(start, &code);
                machine.run(3000);
            });
            assert_eq!(
                [twins.portable.cpu(), twins.fast.cpu()],
                [twins.plain.cpu(); 2],
                "{idiom:?}"
            );
        }
        twins.run(1, &format!("{idiom:?}"));
        counts.push(twins.counts());
    }
    assert_translated(&counts, 30);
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

/// Memory reports changed code to one engine, and the other must not run what it had translated.
#[test]
fn code_may_change_while_another_engine_runs() {
    // LXI D,patched; DAD D; JMP 0
    let mut twins = Twins::new(running(Computer::PMD2, &[0x11, 0, 0, 0x19, 0xC3, 0, 0]));
    for round in 0..12 {
        twins.fast.set_engine([EngineKind::Native, EngineKind::Portable][round % 2]);
        twins.run(50_000, "before the patch");
        twins.both(|machine| machine.poke(1, &[1 + round as u8 / 3]));
        twins.run(50_000, "after the patch");
    }
    assert!(twins.fast.portable_instructions() > twins.fast.instructions() / 3);
    assert_translated(&[twins.counts()], 33);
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
    for engine in [EngineKind::Portable, EngineKind::Native] {
        // IN F5; CALL 8000 (a RET); JMP 0: 12 + 20 + 12 + 12 cycles
        let mut machine = running(Computer::PMD2, &[0xDB, 0xF5, 0xCD, 0x00, 0x80, 0xC3, 0, 0]);
        machine.set_engine(engine);
        machine.cpu_mut().sp = 0x1000;
        machine.run(YEAR * 56);
        assert_eq!((machine.cycles(), machine.instructions()), (YEAR * 56, YEAR * 4));
    }
}
