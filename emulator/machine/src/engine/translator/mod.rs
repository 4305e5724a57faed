//! Translates hot 8080 code to x86-64.
//!
//! The plain CPU runs everything at first, and counts where jumps land. From an address that gets
//! hot, [`trace`] follows the likeliest path, [`emit`] turns that into host code, and [`runtime`]
//! runs it. Traces jump to one another through a table with an entry for each address.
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

mod emit;
mod runtime;
mod timing;
mod trace;

use super::{System, TranslatorError, step};
use crate::cpu::{Cpu, Instruction, Interrupts, decode};
use crate::memory::{Memory, PAGE, WINDOWS};
use runtime::{Exit, Runtime};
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
/// When the host code reaches this size, all of it is dropped.
const MOST_CODE_BYTES: usize = 8 << 20;
/// Traces are indexed by the lines of the store, of this many bytes, that they came from.
const LINE: u32 = 128;

/// A translator that is made when it is first needed.
#[derive(Default)]
pub struct Lazy {
    translator: Option<Box<Translator>>,
    /// The instructions that have run as translated code.
    instructions: u64,
    failure: Option<TranslatorError>,
}

impl Lazy {
    /// Runs up to the cycle `end`, unless the CPU halts or there can be no translator.
    pub fn run<S: System>(&mut self, cpu: &mut Cpu, system: &mut S, end: u64) {
        if self.failure.is_none()
            && system.goes_on(end)
            && let Err(error) = self.try_to_run(cpu, system, end)
        {
            self.failure = Some(TranslatorError(error.to_string()));
        }
    }

    fn try_to_run<S: System>(&mut self, cpu: &mut Cpu, system: &mut S, end: u64) -> io::Result<()> {
        let mut translator = match self.translator.take() {
            Some(translator) => translator,
            None => Box::new(Translator::new(system.memory(), S::HAS_WAIT_STATES)?),
        };
        translator.run(cpu, system, end)?;
        self.instructions += translator.runtime.take_instructions();
        self.translator = Some(translator).filter(|it| it.runtime.code_bytes() <= MOST_CODE_BYTES);
        Ok(())
    }

    pub fn instructions(&self) -> Result<u64, TranslatorError> {
        self.failure.clone().map_or(Ok(self.instructions), Err)
    }
}

/// A trace in host code.
struct Translation {
    entry: usize,
    assumptions: Assumptions,
    /// The places in the store that it takes for constant.
    sources: Vec<u32>,
}

pub struct Translator {
    runtime: Runtime,
    timing: Timing,
    /// By address.
    translations: HashMap<u16, Vec<Translation>>,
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

impl Translator {
    fn new(memory: &mut Memory, has_wait_states: bool) -> io::Result<Self> {
        memory.watch.marks = vec![0; memory.store.len()];
        memory.watch.written.clear();
        Ok(Self {
            runtime: Runtime::new(memory.wiring)?,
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
                match self.runtime.enter(cpu, system, end) {
                    Exit::Moved => continue,
                    Exit::Interpret => {
                        step(cpu, system);
                        continue;
                    }
                    Exit::Stuck => {}
                }
                let has_time = end - now > trace::MOST_CYCLES;
                if has_time && self.prepare(cpu, system.memory())? {
                    continue;
                }
            }
            self.interpret_to_a_jump(cpu, system, end);
        }
        Ok(())
    }

    /// Drops what is out of date, and says whether the paging lets translated code run.
    fn keep_up_with(&mut self, memory: &mut Memory) -> bool {
        while let Some(place) = memory.watch.written.pop() {
            self.drop_traces_from(place);
        }
        if self.windows_open != memory.map.windows_open {
            self.windows_open = memory.map.windows_open;
            self.translations.keys().for_each(|&address| self.runtime.unlink(address));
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
                self.runtime.unlink(address);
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
                self.runtime.unlink(cpu.pc);
                return Ok(false);
            }
            None => self.translate(cpu, memory)?,
        };
        self.runtime.link(cpu.pc, entry);
        Ok(true)
    }

    fn translate(&mut self, cpu: &Cpu, memory: &mut Memory) -> io::Result<usize> {
        let trace = Trace::follow(cpu, memory, &self.bias, &self.loose);
        let sources = trace.sources(memory, &self.loose);
        for line in sources.chunk_by(|a, b| a / LINE == b / LINE) {
            line.iter().for_each(|&place| memory.watch.marks[place as usize] = 1);
            let addresses = self.lines.entry(line[0] / LINE).or_default();
            if !addresses.contains(&cpu.pc) {
                addresses.push(cpu.pc);
            }
        }
        let code = emit::emit(&trace, &self.timing, &memory.watch.marks, &mut self.loose);
        let entry = self.runtime.add_code(&code)?;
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
            if cpu.pc != next || !system.goes_on(end) || self.runtime.is_linked(next) {
                return;
            }
        }
    }
}
