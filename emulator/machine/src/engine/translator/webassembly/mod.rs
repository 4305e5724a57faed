//! The native back end of a program that itself runs as WebAssembly.
//!
//! [`emit`] turns a trace into a function, and traces jump to one another with tail calls through a
//! table. The host instantiates [`modules`] of them through the [`linker`]. They use the program's
//! own memory, in which they find the 8080's and a [`context`].
//!
//! A module costs the host as much time as thousands of plain instructions, so new traces wait to be
//! compiled in batches. Meanwhile the plain CPU follows their paths.

mod context;
mod emit;
mod linker;
mod modules;
#[cfg(test)]
mod tests;

use super::timing::Timing;
use super::trace::Trace;
use super::{Backend, Exit};
use crate::cpu::Cpu;
use crate::engine::System;
use crate::memory::Memory;
use context::{Addresses, Context, Link, MUST_INTERPRET};
use linker::Gateway;
#[cfg(target_arch = "wasm32")]
pub use linker::Linker;
#[cfg(not(test))]
pub use linker::offer_linker;
use modules::Body;
use std::io;

/// With more than any of these, all traces are dropped. A module's code cannot be freed in part,
/// so this is what bounds the host's memory.
const MOST_TRACES: usize = 1 << 14;
const MOST_CODE_BYTES: usize = 8 << 20;
const MOST_MODULES: usize = 500;

/// A batch is compiled when its traces have cost the plain CPU so many instructions for each module
/// that there is already. So a small program is translated at once, and a large one in few modules.
const PATIENCE: usize = 128;

/// A trace that is not yet compiled.
struct Waiting {
    start: u16,
    path: Vec<u16>,
    body: Body,
}

pub struct Runtime {
    context: Box<Context>,
    addresses: Addresses,
    gateway: Gateway,
    /// The functions in the gateway's table. The waiting traces will follow them.
    compiled: usize,
    waiting: Vec<Waiting>,
    /// The instructions on the paths of waiting traces that the plain CPU has been given.
    delay: usize,
    modules: usize,
    code_bytes: usize,
}

impl Runtime {
    fn compile_batch(&mut self) -> io::Result<()> {
        let (starts, bodies): (Vec<_>, _) =
            self.waiting.drain(..).map(|it| (it.start, it.body)).unzip();
        self.gateway.extend(&modules::batch(bodies))?;
        self.compiled += starts.len();
        (self.modules, self.delay) = (self.modules + 1, 0);
        for start in starts {
            self.link(start, self.context.links[usize::from(start)].linked);
        }
        Ok(())
    }
}

impl Backend for Runtime {
    /// An index into the gateway's table.
    type Entry = u16;

    fn new(memory: &mut Memory) -> io::Result<Self> {
        let mut context = Context::new(memory.wiring);
        let addresses = Addresses::of(&mut context, memory);
        let gateway = Gateway::open(&modules::gateway(&addresses))?;
        let (waiting, delay, code_bytes) = Default::default();
        let (compiled, modules) = (1, 1);
        Ok(Self { context, addresses, gateway, compiled, waiting, delay, modules, code_bytes })
    }

    fn add(
        &mut self,
        trace: &Trace,
        timing: &Timing,
        marks: &[u8],
        loose: &mut [bool],
    ) -> io::Result<u16> {
        let entry = (self.compiled + self.waiting.len()) as u16;
        let body = emit::emit(trace, timing, &self.addresses, marks, loose);
        self.code_bytes += body.function.byte_len();
        let steps = trace.steps.iter().map(|step| step.address);
        let path = steps.chain(trace.next().filter(|_| trace.ends_plainly)).collect();
        self.waiting.push(Waiting { start: trace.start, path, body });
        Ok(entry)
    }

    fn is_full(&self) -> bool {
        self.compiled + self.waiting.len() > MOST_TRACES
            || self.code_bytes > MOST_CODE_BYTES
            || self.modules > MOST_MODULES
    }

    fn suits(&mut self, memory: &mut Memory) -> bool {
        self.addresses == Addresses::of(&mut self.context, memory)
    }

    fn link(&mut self, address: u16, linked: u16) {
        let compiled = if usize::from(linked) < self.compiled { linked } else { 0 };
        self.context.links[usize::from(address)] = Link { compiled, linked };
    }

    fn unlink(&mut self, address: u16) {
        self.link(address, 0);
    }

    fn is_linked(&self, address: u16) -> bool {
        self.context.links[usize::from(address)].linked != 0
    }

    fn waiting_path(&mut self, address: u16) -> io::Result<Option<&[u16]>> {
        let linked = usize::from(self.context.links[usize::from(address)].linked);
        let Some(index) = linked.checked_sub(self.compiled) else { return Ok(None) };
        self.delay += self.waiting[index].path.len();
        if self.delay > PATIENCE * self.modules {
            return self.compile_batch().map(|()| None);
        }
        Ok(Some(&self.waiting[index].path))
    }

    fn enter<S: System>(&mut self, cpu: &mut Cpu, system: &mut S, end: u64) -> Exit {
        self.context.begin(cpu, system, end);
        let memory = system.memory();
        assert!(self.suits(memory) && memory.watch.marks.len() == memory.store.len());
        // SAFETY: translated code touches only the context, the map, and the store and its marks at
        // places that the page table gives for 16-bit addresses. All are where it expects them, and
        // the helper moves or resizes none.
        unsafe { self.gateway.run()() };
        self.context.finish(cpu, system);
        if self.context.pc & MUST_INTERPRET == 0 { Exit::Outside } else { Exit::Interpret }
    }
}
