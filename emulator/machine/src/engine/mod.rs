//! Runs a CPU against a system, plainly or fast. Both ways give the same memory, cycles and sound.

#[cfg(test)]
mod lockstep;
#[cfg(target_arch = "x86_64")]
mod translator;
mod waiting;

use crate::cpu::{Bus, Cpu, Interrupts};
use crate::memory::Memory;
use crate::stored::stored;

/// A cycle that no run reaches.
pub const NEVER: u64 = u64::MAX;

/// No computer here has an interrupt controller. The idle bus reads FF, which is `RST 7`.
pub const INTERRUPT_OPCODE: u8 = 0xFF;
pub const INTERRUPT_VECTOR: u8 = INTERRUPT_OPCODE >> 3 & 7;

/// How a machine executes its instructions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// One by one, on the plain CPU.
    Plain,
    /// Skipping loops that only wait, and on x86-64 translating hot code to the host's.
    #[default]
    Fast,
}

impl Engine {
    /// Whether the fast engine has a translator for this host's processor.
    pub const TRANSLATES: bool = cfg!(target_arch = "x86_64");
}

/// Why the translator has given up, leaving the code to the plain CPU.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the translator has no executable memory: {0}")]
pub struct TranslatorError(String);

/// The time that has passed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Clock {
    pub cycles: u64,
    pub instructions: u64,
}

stored!(Clock as StoredClock {
    "cycles" => cycles: u64,
    "instructions" => instructions: u64,
});

/// The video circuit takes every other slot of the memory.
impl Clock {
    /// A read begins on an even clock.
    #[inline]
    pub fn wait_to_read(&mut self) {
        self.cycles += self.cycles & 1;
    }

    /// A write begins on an odd clock.
    #[inline]
    pub fn wait_to_write(&mut self) {
        self.cycles |= 1;
    }
}

/// What surrounds a CPU. Its bus keeps the clock.
pub trait System: Bus + Sized {
    const HAS_WAIT_STATES: bool;

    fn clock(&mut self) -> &mut Clock;
    fn memory(&mut self) -> &mut Memory;
    /// Whether a device wants the run to end.
    fn is_stopped(&self) -> bool;
    /// The first cycle, from the present one on, at which a device holds the interrupt line, as long
    /// as no port is touched and no interrupt taken.
    fn next_interrupt(&self) -> u64;
    /// Tells the devices that the CPU takes an interrupt.
    fn acknowledge_interrupt(&mut self);
    /// Reads a port at the present cycle. With the value comes the cycle until which reading it
    /// again would give the same and change nothing, as long as no port is written and no unsteady
    /// one read. That is 0 for an unsteady port.
    fn read_port(&mut self, port: u8) -> (u8, u64);
    /// Writes a port at the present cycle.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    fn write_port(&mut self, port: u8, value: u8);

    /// Whether another instruction is to run, in a run up to the cycle `end`.
    #[inline]
    fn goes_on(&mut self, end: u64) -> bool {
        self.clock().cycles < end && !self.is_stopped()
    }

    /// Closes an instruction. The next fetch's wait counts with it, so each begins on an even clock.
    #[inline]
    fn end_instruction(&mut self) {
        self.clock().instructions += 1;
        if Self::HAS_WAIT_STATES {
            self.clock().wait_to_read();
        }
    }
}

/// What the fast engine has learnt about the code.
#[derive(Default)]
pub struct Caches {
    waits: waiting::Lookout,
    #[cfg(target_arch = "x86_64")]
    translator: translator::Lazy,
}

impl Caches {
    pub fn translated_instructions(&self) -> Result<u64, TranslatorError> {
        cfg_select! {
            target_arch = "x86_64" => self.translator.instructions(),
            _ => Ok(0),
        }
    }
}

/// Runs whole instructions until the cycle `end` is reached or the system stops.
pub fn run(engine: Engine, caches: &mut Caches, cpu: &mut Cpu, system: &mut impl System, end: u64) {
    if engine == Engine::Plain {
        return run_plainly(cpu, system, end);
    }
    while system.goes_on(end) {
        if is_interrupted(cpu, system) {
            step(cpu, system);
            continue;
        }
        let next_look = caches.waits.look(cpu, system, end).min(end);
        #[cfg(target_arch = "x86_64")]
        caches.translator.run(cpu, system, next_look);
        if !cpu.halted {
            run_plainly(cpu, system, next_look);
        }
    }
}

fn run_plainly(cpu: &mut Cpu, system: &mut impl System, end: u64) {
    while system.goes_on(end) {
        step(cpu, system);
    }
}

/// Whether the CPU, which is between two instructions, takes an interrupt before the next.
#[inline]
pub fn is_interrupted(cpu: &Cpu, system: &mut impl System) -> bool {
    cpu.interrupts == Interrupts::Enabled && system.next_interrupt() <= system.clock().cycles
}

/// Runs an instruction or takes an interrupt. Every engine takes its interrupts here.
#[inline(never)]
fn step(cpu: &mut Cpu, system: &mut impl System) {
    if is_interrupted(cpu, system) {
        system.acknowledge_interrupt();
        cpu.interrupt(INTERRUPT_VECTOR, system);
    } else {
        cpu.step(system);
    }
    system.end_instruction();
}
