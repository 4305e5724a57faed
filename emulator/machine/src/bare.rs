//! An 8080 with 64 KiB of RAM and nothing else.

use crate::cpu::{Bus, Cpu};
use crate::engine::{self, Caches, Clock, Engine, EngineKind, NEVER, System, TranslatorError};
use crate::memory::{Memory, Paging};
use crate::wiring;

/// An 8080 with 64 KiB of RAM and no wait states. Every `OUT` ends a run, and `IN` reads FF.
pub struct Bare {
    /// The registers.
    pub cpu: Cpu,
    bus: BareBus,
    engine: EngineKind,
    caches: Caches,
}

struct BareBus {
    clock: Clock,
    memory: Memory,
    written_port: Option<u8>,
}

impl Bare {
    /// A computer with its memory and registers cleared.
    pub fn new(engine: Engine) -> Self {
        Self::on(engine.into())
    }

    /// The same on any engine.
    pub fn on(engine: EngineKind) -> Self {
        let mut memory = Memory::new(&wiring::PMD2A, &[0]).expect("a byte fits the socket");
        memory.set_paging(Paging { all_ram: true, ..Paging::default() });
        let bus = BareBus { clock: Clock::default(), memory, written_port: None };
        Self { cpu: Cpu::default(), bus, engine, caches: Caches::default() }
    }

    /// Runs for at least so many cycles, or until an `OUT`, whose port it returns.
    pub fn run(&mut self, cycles: u64) -> Option<u8> {
        let end = self.cycles().saturating_add(cycles);
        engine::run(self.engine, &mut self.caches, &mut self.cpu, &mut self.bus, end);
        self.bus.written_port.take()
    }

    /// A byte of memory.
    pub fn peek(&self, address: u16) -> u8 {
        self.bus.memory.read(address)
    }

    /// Writes bytes from an address on.
    pub fn poke(&mut self, address: u16, bytes: &[u8]) {
        self.bus.memory.write_all(address, bytes);
    }

    /// The cycles so far.
    pub fn cycles(&self) -> u64 {
        self.bus.clock.cycles
    }

    /// The instructions so far.
    pub fn instructions(&self) -> u64 {
        self.bus.clock.instructions
    }

    /// As [`Machine::translated_instructions`](crate::Machine::translated_instructions).
    pub fn translated_instructions(&self) -> Result<u64, TranslatorError> {
        self.caches.translated_instructions()
    }

    /// As [`Machine::portable_instructions`](crate::Machine::portable_instructions).
    pub fn portable_instructions(&self) -> u64 {
        self.caches.portable_instructions()
    }
}

impl Bus for BareBus {
    #[inline]
    fn read(&mut self, address: u16) -> u8 {
        self.idle(3);
        self.memory.read(address)
    }

    #[inline]
    fn write(&mut self, address: u16, value: u8) {
        self.idle(3);
        self.memory.write(address, value);
    }

    fn input(&mut self, _: u8) -> u8 {
        self.idle(3);
        0xFF
    }

    fn output(&mut self, port: u8, _: u8) {
        self.idle(3);
        self.written_port = Some(port);
    }

    #[inline]
    fn idle(&mut self, clocks: u32) {
        self.clock.cycles += u64::from(clocks);
    }
}

impl System for BareBus {
    const HAS_WAIT_STATES: bool = false;

    fn clock(&mut self) -> &mut Clock {
        &mut self.clock
    }

    fn memory(&mut self) -> &mut Memory {
        &mut self.memory
    }

    fn is_stopped(&self) -> bool {
        self.written_port.is_some()
    }

    #[inline]
    fn next_interrupt(&self) -> u64 {
        NEVER
    }

    fn acknowledge_interrupt(&mut self) {}

    fn read_port(&mut self, _: u8) -> (u8, u64) {
        (0xFF, NEVER)
    }

    fn write_port(&mut self, port: u8, _: u8) {
        self.written_port = Some(port);
    }
}
