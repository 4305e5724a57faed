//! Where the emulated cycles go, by the symbols of an image.

use crate::workbench::SymbolTable;
use std::{cmp::Reverse, fmt};
use zelva_firmware::{Image, Location};
use zelva_machine::debug::{Access, Executed};
use zelva_machine::{Machine, Stop};

const BANK_SIZE: usize = 0x4000;
const CODE_WINDOW: u16 = 0x8000;
const ROWS_SHOWN: usize = 60;

/// How the names of the compiler's own routines start, and among them the instruction that fetches a bytecode.
const RUNTIME: [&str; 2] = ["rt_", "op_"];
const FETCH: &str = "rt_next";

/// Counts cycles for each symbol. The bytecode loop's go to the function that it is running.
/// Its `Display` is the table, the dearest first.
#[derive(Clone, Debug)]
pub struct Profile {
    /// Those of [`ORIGINAL`] and its like, then one for each page, and then those of the symbols.
    rows: Vec<Row>,
    /// Where the code of each row starts in RAM, in order, and where code with no symbol does.
    in_ram: Vec<(Location, Option<usize>)>,
    /// The same for the ROM.
    in_rom: Vec<(Location, Option<usize>)>,
    /// The row of the bytecode that is being interpreted.
    interpreted: Option<usize>,
    is_halted: bool,
}

/// The row of a ROM whose symbols are not known.
const ORIGINAL: usize = 0;
const HALTED: usize = 1;
const FIRST_PAGE: usize = 2;

#[derive(Clone, Debug, Default)]
struct Row {
    name: String,
    cycles: u64,
    entries: u64,
    is_runtime: bool,
    is_fetch: bool,
    is_bytecode: bool,
}

impl Profile {
    /// A profile of the code of these images.
    pub fn new<'a>(images: impl IntoIterator<Item = &'a Image>) -> Self {
        let pages = (0..=u8::MAX).map(|page| format!("(no symbol) {page:02X}00-{page:02X}FF"));
        let names = ["(the ROM)".into(), "(halted)".into()].into_iter().chain(pages);
        let rows = names.map(|name| Row { name, ..Row::default() }).collect();
        let (in_ram, in_rom) = Default::default();
        let mut profile = Self { rows, in_ram, in_rom, interpreted: None, is_halted: false };
        for image in images {
            let starts = profile.add_image(image);
            profile.in_ram.extend(starts);
        }
        profile.in_ram.sort();
        profile.in_rom = profile.in_ram.clone();
        profile
    }

    /// Gives the ROM these symbols and no others, and keeps them from whatever runs in RAM.
    pub fn with_monitor(mut self, monitor: Option<&Image>) -> Self {
        self.in_rom = monitor.map(|image| self.add_image(image)).unwrap_or_default();
        self.in_rom.sort();
        self
    }

    /// Adds the symbols of a program in RAM.
    pub fn with_program(mut self, symbols: &SymbolTable) -> Self {
        for (name, address) in symbols.iter() {
            self.in_ram.push((Location { bank: None, address }, Some(self.rows.len())));
            self.rows.push(Row { name: name.into(), ..Row::default() });
        }
        self.in_ram.sort();
        self
    }

    /// Adds a row for each symbol, and returns where they start and where the image ends.
    fn add_image(&mut self, image: &Image) -> Vec<(Location, Option<usize>)> {
        let mut starts = Vec::new();
        for (name, &start) in &image.symbols {
            let is_runtime = RUNTIME.iter().any(|prefix| name.starts_with(prefix));
            let is_fetch = name == FETCH;
            starts.push((start, Some(self.rows.len())));
            self.rows.push(Row { name: name.clone(), is_runtime, is_fetch, ..Row::default() });
        }
        for segment in image.resident() {
            let end = u16::try_from(usize::from(segment.start.address) + segment.bytes.len());
            starts.extend(end.map(|address| (Location { bank: None, address }, None)));
        }
        starts
    }

    /// Runs a machine as [`Machine::run`] does, and counts.
    pub fn run(&mut self, machine: &mut Machine, cycles: u64) -> Stop {
        machine.run_observed(cycles, |machine, executed| {
            self.note(machine, executed);
            false
        })
    }

    /// Counts an instruction, for whoever observes the machine for other ends too.
    pub fn note(&mut self, machine: &Machine, executed: Executed) {
        if std::mem::replace(&mut self.is_halted, machine.cpu().halted) {
            return self.rows[HALTED].cycles += executed.cycles;
        }
        let (index, is_start) = self.row_at(machine, executed.address);
        match (&self.rows[index], executed.accesses) {
            (Row { is_fetch: true, .. }, &[Access::Read { address, .. }]) if is_start => {
                let (function, is_start) = self.row_at(machine, address);
                self.rows[function].is_bytecode = true;
                self.rows[function].entries += u64::from(is_start);
                self.interpreted = Some(function);
            }
            (Row { is_runtime: true, .. }, _) if self.interpreted.is_some() => {}
            _ => {
                self.rows[index].entries += u64::from(is_start);
                self.interpreted = None;
            }
        }
        self.rows[self.interpreted.unwrap_or(index)].cycles += executed.cycles;
    }

    /// The row that an address belongs to, and whether it starts there.
    fn row_at(&self, machine: &Machine, address: u16) -> (usize, bool) {
        let (location, is_rom) = (locate(machine, address), machine.is_rom(address));
        let starts = if is_rom { &self.in_rom } else { &self.in_ram };
        match starts[..starts.partition_point(|start| start.0 <= location)].last() {
            Some(&(start, Some(row))) if start.bank == location.bank => (row, start == location),
            _ if is_rom => (ORIGINAL, false),
            _ => (FIRST_PAGE + usize::from(address >> 8), false),
        }
    }
}

fn locate(machine: &Machine, address: u16) -> Location {
    match machine.board_offset(address) {
        Some(offset) => Location {
            bank: Some((offset / BANK_SIZE) as u8),
            address: CODE_WINDOW + (offset % BANK_SIZE) as u16,
        },
        None => Location { bank: None, address },
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut rows: Vec<_> = self.rows.iter().filter(|row| row.cycles > 0).collect();
        rows.sort_by_key(|row| Reverse(row.cycles));
        let total: u64 = rows.iter().map(|row| row.cycles).sum();
        writeln!(f, "{:>6} {:>13} {:>10}  symbol", "%", "cycles", "entries")?;
        for Row { name, cycles, entries, is_bytecode, .. } in rows.into_iter().take(ROWS_SHOWN) {
            let share = 100.0 * *cycles as f64 / total as f64;
            let form = if *is_bytecode { " (bytecode)" } else { "" };
            writeln!(f, "{share:6.2} {cycles:13} {entries:10}  {name}{form}")?;
        }
        Ok(())
    }
}
