//! Where everything went, and how large it is.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;

use zelva_image::Location;

use super::{Kind, Routine};

/// The routines and data of a program, in the order of their addresses.
#[derive(Clone, Debug, Default)]
pub struct Map(Vec<MapEntry>);

/// A function, an assembly routine or a piece of data.
#[derive(Clone, Debug)]
pub struct MapEntry {
    /// Its path or label.
    pub name: String,
    /// The path of its module. The compiler's own routines are in `runtime`.
    pub module: String,
    /// What it is.
    pub kind: Kind,
    /// Where it starts.
    pub location: Location,
    /// What it holds.
    pub bytes: Vec<u8>,
    lines: Vec<(usize, String)>,
}

impl MapEntry {
    /// The addresses that it takes.
    pub fn addresses(&self) -> Range<usize> {
        let start = usize::from(self.location.address);
        start..start + self.bytes.len()
    }

    fn heading(&self) -> String {
        let bank = self.location.bank.map_or("  ".into(), |bank| format!("{bank:02X}"));
        let (address, kind) = (self.location.address, format!("{:?}", self.kind).to_lowercase());
        format!("{bank} {address:04X} {:5} {kind:8} {}", self.bytes.len(), self.name)
    }
}

impl Map {
    pub(super) fn add(&mut self, routine: &Routine, location: Location, bytes: Vec<u8>) {
        let Routine { title: name, module, kind, lines, .. } = routine.clone();
        self.0.push(MapEntry { name, module, kind, location, bytes, lines });
    }

    /// Takes over the entries that `other` has at these addresses, as those of a bank.
    pub(super) fn adopt(&mut self, other: Self, range: &Range<usize>, bank: u8) -> &[MapEntry] {
        let first = self.0.len();
        self.0.extend(other.0.into_iter().filter(|it| range.contains(&it.addresses().start)));
        self.0[first..].iter_mut().for_each(|entry| entry.location.bank = Some(bank));
        &self.0[first..]
    }

    /// All that it lists.
    pub fn entries(&self) -> &[MapEntry] {
        &self.0
    }

    /// A line for each entry: bank, address, size, kind and name.
    pub fn symbols(&self) -> String {
        self.0.iter().filter(|it| !it.bytes.is_empty()).map(|it| it.heading() + "\n").collect()
    }

    /// A table of the bytes of each kind in each module, with sums for the outer modules. An
    /// inlined function counts where it was inlined.
    pub fn sizes(&self) -> String {
        let mut modules: BTreeMap<Vec<&str>, [usize; 5]> = BTreeMap::new();
        for entry in &self.0 {
            let path: Vec<&str> = entry.module.split("::").filter(|it| !it.is_empty()).collect();
            for depth in 0..=path.len().min(2) {
                let sizes = modules.entry(path[..depth].to_vec()).or_default();
                sizes[entry.kind as usize] += entry.bytes.len();
            }
        }
        let mut table = format!("{:28}   image  native bytecode assembly    data  zeroed\n", "");
        for (path, [native, bytecode, assembly, data, zeroed]) in modules {
            let name = "  ".repeat(path.len()) + path.last().unwrap_or(&"all");
            let image = native + bytecode + assembly + data;
            let _ = writeln!(
                table,
                "{name:28}{image:8}{native:8}{bytecode:9}{assembly:9}{data:8}{zeroed:8}"
            );
        }
        table
    }

    /// All code as assembly, with addresses and bytes. Comments name the bytecode.
    pub fn listing(&self) -> String {
        let mut listing = String::new();
        for entry in self.0.iter().filter(|entry| !entry.lines.is_empty()) {
            let _ = writeln!(listing, "\n{}", entry.heading());
            for (index, (position, line)) in entry.lines.iter().enumerate() {
                let end = entry.lines.get(index + 1).map_or(entry.bytes.len(), |next| next.0);
                let bytes = entry.bytes[*position..end].iter().take(4);
                let bytes: String = bytes.map(|byte| format!("{byte:02X}")).collect();
                let address = entry.addresses().start + position;
                let _ = writeln!(listing, "   {address:04X} {bytes:8} {line}");
            }
        }
        listing
    }
}
