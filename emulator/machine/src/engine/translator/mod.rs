//! Translates hot 8080 code into a form that runs faster.
//!
//! The plain CPU runs everything at first, and counts where jumps land. From an address that gets
//! hot, [`trace`] follows the likeliest path, and a [`Backend`] translates and runs it: `native` as
//! x86-64 code, `webassembly` as a function of that, or [`portable`] as a list of decoded operations.
//! Traces jump to one another through a table with an entry for each address.
//!
//! Whatever is rare is left to the plain CPU: a trace stops *before* such an instruction, with the
//! registers, flags and clock exact. That covers a write to translated code, a word that straddles
//! two pages, and the last few instructions of a run.
//!
//! Translated code never looks at the interrupt line. It is entered with only the cycles up to the
//! next interrupt, it leaves `EI` and `DI` to the plain CPU, and it hands back after an `IN` or
//! `OUT` that has brought the interrupt nearer.
//!
//! Code that changes is handled byte by byte. Memory reports a write to any byte that a trace has
//! taken for constant; the trace is dropped, and that byte becomes *loose*: later traces read or
//! check it as they run.

#[cfg(target_arch = "x86_64")]
pub mod native;
pub mod portable;
mod ports;
mod timing;
mod trace;
#[cfg(any(target_arch = "wasm32", test))]
pub mod webassembly;

use super::{System, TranslatorError, step};
use crate::cpu::{Cpu, Instruction, Interrupts, decode};
use crate::memory::{Memory, PAGE, WINDOWS};
use std::collections::HashMap;
use std::io;
use timing::Timing;
use trace::{Assumptions, Trace};

/// Below this address there is always the machine's own RAM while translated code runs.
const FLAT_END: u16 = (WINDOWS[0].first_page * PAGE) as u16;

/// The visits after which an address is translated.
const HOT: u8 = 48;
/// The traces kept for one address, for different pagings.
const MOST_VARIANTS: usize = 8;
/// Traces are indexed by the lines of the store, of this many bytes, that they came from.
const LINE: u32 = 128;

/// A way to run traces.
pub trait Backend: Sized {
    /// Where a translated trace starts.
    type Entry: Copy;

    fn new(memory: &mut Memory) -> io::Result<Self>;
    /// Whether its traces can still run on the memory that they were made for, which may have moved.
    fn suits(&mut self, _: &mut Memory) -> bool {
        true
    }
    /// Translates a trace whose sources are already among the `marks`. It may make bytes `loose`.
    fn add(
        &mut self,
        trace: &Trace,
        timing: &Timing,
        marks: &[u8],
        loose: &mut [bool],
    ) -> io::Result<Self::Entry>;
    /// Whether it holds so much that all should be dropped.
    fn is_full(&self) -> bool;
    /// Makes jumps to an address enter a trace.
    fn link(&mut self, address: u16, entry: Self::Entry);
    fn unlink(&mut self, address: u16);
    fn is_linked(&self, address: u16) -> bool;
    /// If the trace that is linked to an address cannot be entered yet, the addresses of its
    /// instructions.
    fn waiting_path(&mut self, _address: u16) -> io::Result<Option<&[u16]>> {
        Ok(None)
    }
    /// Runs traces from the CPU's address, at most up to the cycle `end`.
    fn enter<S: System>(&mut self, cpu: &mut Cpu, system: &mut S, end: u64) -> Exit;
}

/// Why translated code has handed back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    /// It is at an address from which no trace can go on.
    Outside,
    /// The plain CPU must run the next instruction.
    Interpret,
}

/// Spares a write to a fixed address its check of the marks, if it lies in flat memory and holds no
/// translated code: makes its bytes loose, and returns true.
#[cfg(any(target_arch = "x86_64", target_arch = "wasm32", test))]
fn make_loose(address: u16, length: usize, marks: &[u8], loose: &mut [bool]) -> bool {
    let bytes = usize::from(address)..usize::from(address) + length;
    let is_free = bytes.end <= FLAT_END.into() && marks[bytes.clone()].iter().all(|&it| it == 0);
    if is_free {
        loose[bytes].fill(true);
    }
    is_free
}

/// A translator that is made when it is first needed.
pub struct Lazy<B: Backend> {
    translator: Option<Box<Translator<B>>>,
    /// The instructions that have run as translated code.
    instructions: u64,
    failure: Option<TranslatorError>,
}

impl<B: Backend> Default for Lazy<B> {
    fn default() -> Self {
        Self { translator: None, instructions: 0, failure: None }
    }
}

impl<B: Backend> Lazy<B> {
    /// Runs up to the cycle `end`, unless the CPU halts or there can be no translator.
    pub fn run<S: System>(&mut self, cpu: &mut Cpu, system: &mut S, end: u64) {
        if self.failure.is_none()
            && system.goes_on(end)
            && let Err(error) = self.try_to_run(cpu, system, end)
        {
            self.give_up(&error);
        }
    }

    pub fn give_up(&mut self, cause: &io::Error) {
        self.failure = Some(TranslatorError(cause.to_string()));
    }

    fn try_to_run<S: System>(&mut self, cpu: &mut Cpu, system: &mut S, end: u64) -> io::Result<()> {
        let kept = self.translator.take_if(|it| it.backend.suits(system.memory()));
        self.forget();
        let mut translator = match kept {
            Some(translator) => translator,
            None => Box::new(Translator::new(system.memory(), S::HAS_WAIT_STATES)?),
        };
        translator.run(cpu, system, end)?;
        self.instructions += std::mem::take(&mut translator.instructions);
        self.translator = Some(translator).filter(|it| !it.backend.is_full());
        Ok(())
    }

    /// Drops every trace. Memory reports changed code to one translator, so only one may have any.
    pub fn forget(&mut self) {
        self.translator = None;
    }

    #[cfg(any(target_arch = "x86_64", target_arch = "wasm32"))]
    pub fn has_given_up(&self) -> bool {
        self.failure.is_some()
    }

    pub fn instructions(&self) -> Result<u64, TranslatorError> {
        self.failure.clone().map_or(Ok(self.instructions), Err)
    }
}

/// A trace that the back end holds.
struct Translation<Entry> {
    entry: Entry,
    assumptions: Assumptions,
    /// The places in the store that it takes for constant.
    sources: Vec<u32>,
}

struct Translator<B: Backend> {
    backend: B,
    /// The instructions that the back end has run since they were last taken.
    instructions: u64,
    timing: Timing,
    /// By address.
    translations: HashMap<u16, Vec<Translation<B::Entry>>>,
    /// For each line of the store, the addresses whose traces may come from it.
    lines: HashMap<u32, Vec<u16>>,
    /// Whether the entry table holds the traces for open windows or those for closed ones.
    windows_open: bool,
    /// Visits, by address.
    heat: Vec<u8>,
    /// By address: how much more often its condition was met than not.
    bias: Vec<i8>,
    /// By place in the store: whether the byte may change with no notice.
    loose: Vec<bool>,
}

impl<B: Backend> Translator<B> {
    fn new(memory: &mut Memory, has_wait_states: bool) -> io::Result<Self> {
        memory.watch.marks = vec![0; memory.store.len()];
        memory.watch.written.clear();
        Ok(Self {
            backend: B::new(memory)?,
            instructions: 0,
            timing: Timing::new(has_wait_states),
            translations: HashMap::new(),
            lines: HashMap::new(),
            windows_open: false,
            heat: vec![0; 0x10000],
            bias: vec![0; 0x10000],
            loose: vec![false; memory.store.len()],
        })
    }

    fn run(&mut self, cpu: &mut Cpu, system: &mut impl System, end: u64) -> io::Result<()> {
        while system.goes_on(end) && !cpu.halted {
            if cpu.interrupts != Interrupts::Enabling && self.keep_up_with(system.memory()) {
                let now = system.clock().cycles;
                let end = match cpu.interrupts {
                    Interrupts::Enabled => system.next_interrupt().clamp(now, end),
                    _ => end,
                };
                if self.backend.is_linked(cpu.pc) && self.enter(cpu, system, end)? {
                    continue;
                }
                let has_time = end - now > trace::MOST_CYCLES;
                if has_time && self.prepare(cpu, system.memory())? {
                    if self.backend.is_full() {
                        break;
                    }
                    continue;
                }
            }
            self.interpret_to_a_jump(cpu, system, end);
        }
        Ok(())
    }

    /// Runs traces, and the instruction that they leave to the plain CPU. Says whether any ran.
    fn enter(&mut self, cpu: &mut Cpu, system: &mut impl System, end: u64) -> io::Result<bool> {
        let before = system.clock().instructions;
        if let Some(path) = self.backend.waiting_path(cpu.pc)? {
            // No visits are counted on the way, or each jump of the path would start another trace.
            for &address in path {
                if cpu.pc != address || !system.goes_on(end) {
                    break;
                }
                step(cpu, system);
            }
            return Ok(system.clock().instructions > before);
        }
        let exit = self.backend.enter(cpu, system, end);
        self.instructions += system.clock().instructions - before;
        if exit == Exit::Interpret {
            step(cpu, system);
        }
        Ok(system.clock().instructions > before)
    }

    /// Drops what is out of date, and says whether the paging lets translated code run.
    fn keep_up_with(&mut self, memory: &mut Memory) -> bool {
        while let Some(place) = memory.watch.written.pop() {
            self.drop_traces_from(place);
        }
        if self.windows_open != memory.map.windows_open {
            self.windows_open = memory.map.windows_open;
            self.translations.keys().for_each(|&address| self.backend.unlink(address));
        }
        let flat = [0; FLAT_END as usize / PAGE];
        memory.map.read.starts_with(&flat)
            && memory.map.write.starts_with(&flat)
            && !memory.paging().gathered
    }

    fn drop_traces_from(&mut self, place: u32) {
        for &address in self.lines.get(&(place / LINE)).into_iter().flatten() {
            let variants = self.translations.entry(address).or_default();
            if variants.extract_if(.., |it| it.sources.binary_search(&place).is_ok()).count() > 0 {
                self.loose[place as usize] = true;
                self.heat[usize::from(address)] = 0;
                self.backend.unlink(address);
            }
        }
    }

    /// Counts a visit. If the address is hot, links a trace that can run now and returns true.
    fn prepare(&mut self, cpu: &Cpu, memory: &mut Memory) -> io::Result<bool> {
        let heat = &mut self.heat[usize::from(cpu.pc)];
        if *heat < HOT {
            *heat += 1;
            return Ok(false);
        }
        let variants = self.translations.entry(cpu.pc).or_default();
        let entry = match variants.iter().find(|it| it.assumptions.hold(cpu, &memory.map)) {
            Some(translation) => translation.entry,
            None if variants.len() == MOST_VARIANTS => {
                variants.remove(0);
                *heat = 0;
                self.backend.unlink(cpu.pc);
                return Ok(false);
            }
            None => self.translate(cpu, memory)?,
        };
        self.backend.link(cpu.pc, entry);
        Ok(true)
    }

    fn translate(&mut self, cpu: &Cpu, memory: &mut Memory) -> io::Result<B::Entry> {
        let trace = Trace::follow(cpu, memory, &self.bias, &self.loose);
        let sources = trace.sources(memory, &self.loose);
        for line in sources.chunk_by(|a, b| a / LINE == b / LINE) {
            line.iter().for_each(|&place| memory.watch.marks[place as usize] = 1);
            let addresses = self.lines.entry(line[0] / LINE).or_default();
            if !addresses.contains(&cpu.pc) {
                addresses.push(cpu.pc);
            }
        }
        let entry = self.backend.add(&trace, &self.timing, &memory.watch.marks, &mut self.loose)?;
        let translation = Translation { entry, assumptions: trace.assumptions, sources };
        self.translations.entry(cpu.pc).or_default().push(translation);
        Ok(entry)
    }

    /// Runs the plain CPU until it leaves the straight line, and notes which way conditions go.
    fn interpret_to_a_jump(&mut self, cpu: &mut Cpu, system: &mut impl System, end: u64) {
        use Instruction::{CallIf, JumpIf, ReturnIf};
        loop {
            let instruction = decode(system.memory().read(cpu.pc));
            if let JumpIf(condition) | CallIf(condition) | ReturnIf(condition) = instruction {
                let bias = &mut self.bias[usize::from(cpu.pc)];
                *bias = bias.saturating_add(if cpu.meets(condition) { 1 } else { -1 });
            }
            let next = cpu.pc.wrapping_add(instruction.length());
            step(cpu, system);
            if cpu.pc != next || !system.goes_on(end) || self.backend.is_linked(next) {
                return;
            }
        }
    }
}
