//! Runs a CPU against a system, with one of three engines. All give the same memory, cycles and sound.

mod choice;
#[cfg(test)]
mod lockstep;
mod translator;
mod waiting;

use crate::cpu::{Bus, Cpu, Interrupts};
use crate::memory::Memory;
use crate::stored::stored;
pub use choice::{Engine, EngineKind};
#[cfg(all(target_arch = "wasm32", not(test)))]
pub use translator::webassembly::offer_linker;
use translator::{Lazy, portable};

#[cfg(target_arch = "x86_64")]
use translator::native;
#[cfg(target_arch = "wasm32")]
use translator::webassembly as native;

/// A cycle that no run reaches.
pub const NEVER: u64 = u64::MAX;

/// No computer here has an interrupt controller. The idle bus reads FF, which is `RST 7`.
pub const INTERRUPT_OPCODE: u8 = 0xFF;
pub const INTERRUPT_VECTOR: u8 = INTERRUPT_OPCODE >> 3 & 7;

/// Why the native translator has given up, leaving the code to the portable engine.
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

/// Whether the host lets the native engine try.
fn has_native_engine() -> bool {
    cfg_select! {
        target_arch = "wasm32" => native::Linker::offered().is_some(),
        _ => EngineKind::Native.is_available(),
    }
}

/// What the fast engines have learnt about the code.
#[derive(Default)]
pub struct Caches {
    waits: waiting::Lookout,
    portable: Lazy<portable::Interpreter>,
    #[cfg(any(target_arch = "x86_64", target_arch = "wasm32"))]
    native: Lazy<native::Runtime>,
}

impl Caches {
    pub fn translated_instructions(&self) -> Result<u64, TranslatorError> {
        cfg_select! {
            any(target_arch = "x86_64", target_arch = "wasm32") => self.native.instructions(),
            _ => Ok(0),
        }
    }

    pub fn portable_instructions(&self) -> u64 {
        self.portable.instructions().expect("the portable engine asks nothing of the host")
    }

    /// Runs up to the cycle `end`, unless the CPU halts or the native translator gives up just now.
    fn run_traces(
        &mut self,
        engine: EngineKind,
        cpu: &mut Cpu,
        system: &mut impl System,
        end: u64,
    ) {
        match engine {
            #[cfg(any(target_arch = "x86_64", target_arch = "wasm32"))]
            EngineKind::Native if has_native_engine() && !self.native.has_given_up() => {
                self.portable.forget();
                self.native.run(cpu, system, end);
            }
            _ => {
                #[cfg(any(target_arch = "x86_64", target_arch = "wasm32"))]
                self.native.forget();
                self.portable.run(cpu, system, end);
            }
        }
    }
}

/// Runs whole instructions until the cycle `end` is reached or the system stops.
pub fn run(
    engine: EngineKind,
    caches: &mut Caches,
    cpu: &mut Cpu,
    system: &mut impl System,
    end: u64,
) {
    if engine == EngineKind::Plain {
        return run_plainly(cpu, system, end);
    }
    while system.goes_on(end) {
        if is_interrupted(cpu, system) {
            step(cpu, system);
            continue;
        }
        let next_look = caches.waits.look(engine, cpu, system, end).min(end);
        caches.run_traces(engine, cpu, system, next_look);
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

#[cfg(all(test, any(target_arch = "x86_64", target_arch = "wasm32")))]
mod tests {
    use super::*;

    #[test]
    fn the_portable_engine_takes_over_when_the_native_one_has_given_up() {
        let mut board = crate::board::Board::new(crate::Computer::PMD2, &[0xC9]).unwrap();
        board.memory().set_paging(Default::default());
        // INX B; JMP 0
        board.memory().write_all(0, &[0x03, 0xC3, 0, 0]);
        let (mut caches, mut cpu) = (Caches::default(), Cpu::default());
        caches.native.give_up(&std::io::ErrorKind::PermissionDenied.into());
        run(EngineKind::Native, &mut caches, &mut cpu, &mut board, 180_000);
        assert_eq!(cpu.pair(crate::cpu::Pair::Bc), 10_000);
        assert!(
            caches.portable_instructions() > 18_000 && caches.translated_instructions().is_err()
        );
    }
}
