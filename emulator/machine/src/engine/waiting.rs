//! Skips loops that only wait.
//!
//! If some instructions bring the CPU and the memory back to where they were, write no port and read
//! only steady ones, then they will do the same again until one of those ports changes. Whole turns
//! of such a loop are skipped by adding their cycles to the clock. `HLT` is the shortest of them.
//! If the loop has interrupts enabled at any point, it is skipped only up to the next one.

use super::{EngineKind, System, has_native_engine, is_interrupted};
use crate::cpu::{Bus, Cpu, Interrupts};

const LONGEST_LOOP: usize = 48;

/// The cycles between two looks. They double after each look that finds little to skip.
const SHORTEST_PAUSE: u64 = 1 << 6;
const LONGEST_PAUSE: u64 = 1 << 22;

/// The cycles that an engine runs in about the time of a look.
fn worth_a_look(engine: EngineKind) -> u64 {
    if engine == EngineKind::Native && has_native_engine() { 4096 } else { 1024 }
}

/// Decides when to look for such a loop.
#[derive(Default)]
pub struct Lookout {
    pause: u64,
    next_look: u64,
}

impl Lookout {
    /// Looks, if it is time, and returns the cycle of the next look.
    pub fn look(
        &mut self,
        engine: EngineKind,
        cpu: &mut Cpu,
        system: &mut impl System,
        end: u64,
    ) -> u64 {
        if cpu.halted || system.clock().cycles >= self.next_look {
            let paid = skip(cpu, system, end) >= worth_a_look(engine);
            self.pause = if paid { 0 } else { self.pause * 2 }.clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
            self.next_look = system.clock().cycles.saturating_add(self.pause);
        }
        self.next_look
    }
}

/// Runs one turn of what may be a loop, skips as many more as it can, and returns their cycles.
fn skip(cpu: &mut Cpu, system: &mut impl System, end: u64) -> u64 {
    let (first, start) = (*cpu, *system.clock());
    let mut turn = Turn { system, steady_until: end, overwritten: Vec::new() };
    let mut is_interruptible = false;
    for _ in 0..LONGEST_LOOP {
        if !turn.system.goes_on(turn.steady_until) || is_interrupted(cpu, turn.system) {
            break;
        }
        is_interruptible |= cpu.interrupts == Interrupts::Enabled;
        cpu.step(&mut turn);
        turn.system.end_instruction();
        if *cpu == first && turn.memory_is_as_it_was() {
            if is_interruptible {
                turn.steady_until = turn.steady_until.min(turn.system.next_interrupt());
            }
            let clock = turn.system.clock();
            let cycles = clock.cycles - start.cycles;
            let turns = turn.steady_until.saturating_sub(clock.cycles) / cycles;
            clock.instructions += turns * (clock.instructions - start.instructions);
            clock.cycles += turns * cycles;
            return turns * cycles;
        }
    }
    0
}

/// A bus that notes what one turn depends on and what it changes.
struct Turn<'a, S> {
    system: &'a mut S,
    steady_until: u64,
    /// Places in the store, and what each held at first.
    overwritten: Vec<(usize, u8)>,
}

impl<S: System> Turn<'_, S> {
    fn memory_is_as_it_was(&mut self) -> bool {
        let store = &self.system.memory().store;
        self.overwritten.iter().all(|&(place, first)| store[place] == first)
    }
}

impl<S: System> Bus for Turn<'_, S> {
    fn read(&mut self, address: u16) -> u8 {
        self.system.read(address)
    }

    fn write(&mut self, address: u16, value: u8) {
        let memory = self.system.memory();
        let place = memory.place_of_write(address);
        if self.overwritten.iter().all(|&(seen, _)| seen != place) {
            self.overwritten.push((place, memory.store[place]));
        }
        self.system.write(address, value);
    }

    fn input(&mut self, port: u8) -> u8 {
        if S::HAS_WAIT_STATES {
            self.system.clock().wait_to_read();
        }
        let (value, steady_until) = self.system.read_port(port);
        self.steady_until = self.steady_until.min(steady_until);
        self.system.idle(3);
        value
    }

    fn output(&mut self, port: u8, value: u8) {
        self.steady_until = 0;
        self.system.output(port, value);
    }

    fn idle(&mut self, clocks: u32) {
        self.system.idle(clocks);
    }
}
