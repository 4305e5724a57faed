//! The names of addresses: our firmware's, and those of the user's own program.

use super::SymbolTable;
use crate::opening::Running;
use std::collections::BTreeMap;
use std::ops::Range;
use zelva_firmware::{Image, Location};
use zelva_machine::Machine;
use zelva_machine::cpu::{decode, disassemble};

const BANK_SIZE: usize = 0x4000;
const CODE_WINDOW: Range<u16> = 0x8000..0xC000;
/// No routine is longer, so an address that is further from a symbol has none.
const REACH: u16 = 0x800;

/// The names of the code and variables in the machine.
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    monitor: BTreeMap<Location, String>,
    guest: BTreeMap<Location, String>,
    /// The user's own, by address and by name. Several names may have one address.
    program: BTreeMap<Location, String>,
    program_names: SymbolTable,
}

impl Symbols {
    /// Those of what is running, and of our monitor if the machine has that.
    pub fn new(machine: &Machine, running: &Running) -> Self {
        let monitor = crate::our_monitor_for(machine.computer()).ok().filter(|image| {
            let mut machine = machine.clone();
            machine.reset();
            let start = machine.computer().rom_address();
            (start..start + 0x100).all(|address| machine.peek(address) == image.byte_at(address))
        });
        let by_location = |image: Option<&Image>| {
            image.iter().flat_map(|it| &it.symbols).map(|(name, at)| (*at, name.clone())).collect()
        };
        let program_names = running.symbols.as_deref().cloned().unwrap_or_default();
        let own = |(name, address): (&str, _)| (Location { bank: None, address }, name.into());
        Self {
            monitor: by_location(monitor.as_ref()),
            guest: by_location(running.image.as_deref()),
            program: program_names.iter().map(own).collect(),
            program_names,
        }
    }

    /// Whether those of one of our guests are among them.
    pub fn has_guest(&self) -> bool {
        !self.guest.is_empty()
    }

    /// The nearest symbol at or before an address, and how far before.
    pub fn before(&self, machine: &Machine, address: u16) -> Option<(&str, u16)> {
        let offset = machine.board_offset(address).filter(|_| CODE_WINDOW.contains(&address));
        let bank = offset.map(|offset| (offset / BANK_SIZE) as u8);
        let is_rom = machine.is_rom(address);
        let ours = nearest(if is_rom { &self.monitor } else { &self.guest }, bank, address);
        // A program's name for an entry of the monitor says nothing of what follows it.
        let own = nearest(&self.program, None, address).filter(|it| !is_rom || it.1 == 0);
        own.into_iter().chain(ours).min_by_key(|it| it.1)
    }

    /// An address as `loop+3`, or nothing if no symbol is near.
    pub fn place(&self, machine: &Machine, address: u16) -> Option<String> {
        let (path, offset) = self.before(machine, address)?;
        let name = path.rsplit("::").next()?.trim_end_matches(')');
        Some(if offset == 0 { name.into() } else { format!("{name}+{offset:X}") })
    }

    /// Where a place in the user's program is in another build of it, as far as the names tell.
    pub fn in_build(&self, address: u16, other: &Self) -> u16 {
        let moved = |(name, offset)| Some(other.of_program(name)?.wrapping_add(offset));
        nearest(&self.program, None, address).and_then(moved).unwrap_or(address)
    }

    fn of_program(&self, name: &str) -> Option<u16> {
        let all = || self.program_names.iter();
        let exact = all().find(|it| it.0 == name);
        Some(exact.or_else(|| all().find(|it| it.0.eq_ignore_ascii_case(name)))?.1)
    }

    /// The function whose bytecode the CPU is interpreting, if it is doing that.
    pub fn interpreted(&self, machine: &Machine) -> Option<&str> {
        let cpu = machine.cpu();
        self.before(machine, cpu.pc)
            .filter(|it| it.0.starts_with("op_") || it.0.starts_with("rt_"))?;
        Some(self.before(machine, u16::from_be_bytes([cpu.b, cpu.c]).wrapping_sub(1))?.0)
    }

    /// The last part of the name of the symbol that is at an address.
    pub fn at(&self, machine: &Machine, address: u16) -> Option<&str> {
        // The way into a function from the other kind of code is named in parentheses.
        let is_label = |it: &(&str, u16)| it.1 == 0 && !it.0.starts_with('(');
        self.before(machine, address).filter(is_label)?.0.rsplit("::").next()
    }

    /// The address that a text stands for: a name in the user's program, a number in hexadecimal,
    /// or a symbol of ours whose name is or has the text. `+` and a number may follow.
    pub fn find(&self, text: &str) -> Option<u16> {
        if let Some((base, offset)) = text.rsplit_once('+') {
            let base = Some(base.trim()).filter(|base| !base.contains('+'))?;
            return Some(self.find(base)?.wrapping_add(hexadecimal(offset.trim())?));
        }
        let (all, wanted) = (|| self.guest.iter().chain(&self.monitor), text.to_lowercase());
        let whole = || all().find(|it| it.1.to_lowercase().rsplit("::").next() == Some(&wanted));
        // A slip in a name of the user's own must not lead to some part of the firmware.
        let part = || {
            let is_meant = self.program.is_empty() && !wanted.is_empty();
            all().find(|it| is_meant && it.1.to_lowercase().contains(&wanted))
        };
        let ours = || Some(whole().or_else(part)?.0.address);
        self.of_program(text).or(hexadecimal(text)).or_else(ours)
    }

    /// The instruction of these bytes as text, with a name for its address if that has one.
    pub fn instruction(&self, machine: &Machine, bytes: [u8; 3]) -> String {
        // Small numbers are more often counts than addresses, but a jump's never is.
        let is_jump = bytes[0] >= 0xC0;
        let name = |target: u16| self.at(machine, target).filter(|_| is_jump || target > 0xFF);
        disassemble(bytes, |target| name(target).map(Into::into))
    }

    /// Instructions as text with their addresses: a few that lead up to `focus`, and then on.
    pub fn listing(&self, machine: &Machine, focus: u16, lines: usize) -> Vec<(u16, String)> {
        const LEAD: u16 = 3;
        let length = |address: u16| decode(machine.peek(address)).length();
        let from = |start: u16| {
            std::iter::successors(Some(start), move |&it| Some(it.wrapping_add(length(it))))
        };
        // Reading from further back is more likely to fall into step with the real instructions.
        let lead_up = (0..=6 * LEAD).rev().find_map(|distance| {
            let start = focus.wrapping_sub(distance);
            let count = from(start).take(usize::from(distance) + 1).position(|it| it == focus)?;
            from(start).nth(count.saturating_sub(LEAD.into()))
        });
        let line = |address| (address, self.instruction(machine, bytes_at(machine, address)));
        from(lead_up.unwrap_or(focus)).take(lines).map(line).collect()
    }
}

fn nearest(
    table: &BTreeMap<Location, String>,
    bank: Option<u8>,
    address: u16,
) -> Option<(&str, u16)> {
    let nearby =
        Location { bank, address: address.saturating_sub(REACH) }..=Location { bank, address };
    table.range(nearby).next_back().map(|(at, name)| (name.as_str(), address - at.address))
}

/// As many bytes as an instruction may have.
pub(super) fn bytes_at(machine: &Machine, address: u16) -> [u8; 3] {
    [0, 1, 2].map(|offset| machine.peek(address.wrapping_add(offset)))
}

pub(super) fn hexadecimal(text: &str) -> Option<u16> {
    let digits = text.strip_prefix("0x").or(text.strip_suffix(['h', 'H'])).unwrap_or(text);
    u16::from_str_radix(digits, 16).ok()
}
