//! The options that look into a run, instruction by instruction.

use crate::outputs::blame;
use crate::say;
use anyhow::{Context, Result};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::ops::RangeInclusive;
use std::path::PathBuf;
use zelva_driver::workbench::{Symbols, Trace, registers};
use zelva_driver::{Profile, RomReport};
use zelva_machine::debug::{Breakpoints, Executed};
use zelva_machine::{Machine, Stop};
use zelva_media::store::Output;

/// About 40 seconds of the machine, and 900 MB.
const MOST_TRACE_LINES: u64 = 10_000_000;

#[derive(clap::Args)]
pub struct WatchOptions {
    /// End the run before the instruction at this address or symbol, and print the registers
    #[arg(long = "break", value_name = "PLACE")]
    breakpoints: Vec<String>,
    /// The same after an instruction that writes to this address or symbol
    #[arg(long = "watch", value_name = "PLACE")]
    watchpoints: Vec<String>,
    /// Print the registers at the end
    #[arg(long)]
    registers: bool,
    /// Write a line for each instruction outside the ROM, with the registers after it
    #[arg(long, value_name = "F")]
    pub trace: Option<PathBuf>,
    /// Trace the ROM's instructions too
    #[arg(long, requires = "trace")]
    trace_rom: bool,
    /// Print the emulated cycles of each symbol, the program's or the firmware's, on standard error
    #[arg(long)]
    profile: bool,
    /// Print on standard error where the program jumps into, or reads, the monitor's ROM at an
    /// address that has no contract
    #[arg(long)]
    rom_report: bool,
}

pub struct Watch {
    pub symbols: Symbols,
    breakpoints: Breakpoints,
    shows_registers: bool,
    trace: Option<TraceFile>,
    profile: Option<Profile>,
    rom_report: Option<RomReport>,
    /// While a program loads, the trace and the profile wait for it to come to one of these.
    awaited: Option<RangeInclusive<u16>>,
    is_loading: bool,
    /// A breakpoint has ended the run.
    pub has_stopped: bool,
}

impl Watch {
    /// Begins with a load, if `entry` says where its program will start.
    pub fn start(
        options: &WatchOptions,
        machine: &Machine,
        symbols: Symbols,
        profile: impl FnOnce() -> Profile,
        entry: Option<RangeInclusive<u16>>,
    ) -> Result<Self> {
        let find = |place: &String| {
            symbols.find(place).with_context(|| format!("there is no address or symbol {place:?}"))
        };
        let breakpoints = Breakpoints {
            code: options.breakpoints.iter().map(find).collect::<Result<_>>()?,
            writes: options.watchpoints.iter().map(find).collect::<Result<_>>()?,
            ..Breakpoints::default()
        };
        let trace = options.trace.clone().map(|path| TraceFile::create(path, options.trace_rom));
        Ok(Self {
            has_stopped: breakpoints.code.contains(&machine.cpu().pc),
            symbols,
            breakpoints,
            shows_registers: options.registers,
            trace: trace.transpose()?,
            profile: options.profile.then(profile),
            rom_report: options.rom_report.then(|| RomReport::new(machine)),
            awaited: entry,
            is_loading: true,
        })
    }

    pub fn end_loading(&mut self) {
        self.is_loading = false;
    }

    /// Runs a machine as [`Machine::run`] does, on the slower CPU only if something is watched.
    pub fn run(&mut self, machine: &mut Machine, cycles: u64) -> Stop {
        let records = self.trace.is_some() || self.profile.is_some() || self.rom_report.is_some();
        if !records && !self.has_breakpoints() {
            return machine.run(cycles);
        }
        let mut trace = Trace::new(machine);
        machine.run_observed(cycles, |machine, executed| {
            self.note(machine, executed, &mut trace);
            self.has_stopped = self.breakpoints.are_hit(machine, executed);
            self.has_stopped
        })
    }

    fn note(&mut self, machine: &Machine, executed: Executed, trace: &mut Trace) {
        self.rom_report.iter_mut().for_each(|report| report.note(machine, executed));
        if self.is_loading {
            self.is_loading =
                !self.awaited.as_ref().is_some_and(|it| it.contains(&machine.cpu().pc));
            return *trace = Trace::new(machine);
        }
        self.profile.iter_mut().for_each(|profile| profile.note(machine, executed));
        if let Some(file) = self.trace.as_mut().filter(|file| file.takes_more())
            && let Some(line) = trace.line(machine, executed, &self.symbols, file.has_rom)
        {
            file.add(&line);
        }
    }

    fn has_breakpoints(&self) -> bool {
        self.breakpoints != Breakpoints::default()
    }

    /// Whether the time has run out before any breakpoint.
    pub fn has_waited_in_vain(&self) -> bool {
        self.has_breakpoints() && !self.has_stopped
    }

    /// Prints and writes what it has seen.
    pub fn finish(self, machine: &Machine) -> Result<()> {
        self.profile.into_iter().for_each(say);
        self.rom_report.into_iter().for_each(say);
        self.trace.map(TraceFile::finish).transpose()?;
        if self.shows_registers || self.has_stopped {
            let cpu = machine.cpu();
            let halted = cpu.halted.then(|| "halted".to_owned());
            let place = self.symbols.place(machine, cpu.pc).map(|place| format!("at {place}"));
            let state = format!("PC={:04X} {}", cpu.pc, registers(cpu));
            let line: Vec<_> = [state].into_iter().chain(halted).chain(place).collect();
            writeln!(io::stdout(), "{}", line.join(" "))?;
        }
        Ok(())
    }
}

struct TraceFile {
    path: PathBuf,
    output: Output,
    writer: BufWriter<File>,
    has_rom: bool,
    lines: u64,
    /// The first failure to write.
    written: io::Result<()>,
}

impl TraceFile {
    fn create(path: PathBuf, has_rom: bool) -> Result<Self> {
        let output = blame(&path, Output::create(&path))?;
        let writer = BufWriter::new(blame(&path, output.file().try_clone())?);
        Ok(Self { path, output, writer, has_rom, lines: 0, written: Ok(()) })
    }

    fn takes_more(&self) -> bool {
        self.written.is_ok() && self.lines < MOST_TRACE_LINES
    }

    fn add(&mut self, line: &str) {
        self.written = writeln!(self.writer, "{line}");
        self.lines += 1;
    }

    fn finish(self) -> Result<()> {
        let Self { path, output, mut writer, lines, written, .. } = self;
        let flushed = written.and_then(|()| writer.flush());
        drop(writer);
        if lines == MOST_TRACE_LINES {
            say(format_args!("zelva: the trace ends at its limit of {lines} lines"));
        }
        blame(&path, flushed.and_then(|()| output.finish()))
    }
}
