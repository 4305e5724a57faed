//! The code by which bytecode calls native functions, and native code calls bytecode.
//!
//! A function that is called from the other side has a call of an adapter just before its first
//! byte, so the adapter's return address is the function. The commonest adapters get an `RST`.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use crate::ir::Register;
use crate::runtime::Convention;

/// What an adapter leads to, and for which registers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Adapter {
    /// For so many inputs, and results in these registers.
    Native(usize, Vec<Register>),
    Bytecode(Convention),
    /// What follows the call is the address and the bank of the bytecode.
    Bank(Convention),
}

const LOW: [&str; 3] = ["l", "e", "c"];
const HIGH: [&str; 3] = ["h", "d", "b"];

/// For each count of inputs: how to put them in registers, save BC, and call the return address.
const CALLS: [&str; 5] = [
    "pop h; push d; push b; call rt_call_hl",
    "pop h; push b; xchg; call rt_call_de",
    "mov h, b; mov l, c; pop b; xthl; call rt_call_bc",
    "pop h; shld {scratch}; mov h, b; mov l, c; mov b, d; mov c, e; pop d; xthl; call rt_call_scratch",
    "pop h; shld {scratch}; mov h, b; mov l, c; mov a, e; pop b; pop d; xthl; call rt_call_scratch",
];

/// Assembly from instructions with semicolons between them.
fn lines(instructions: &str) -> String {
    format!(" {}\n", instructions.replace(';', "\n"))
}

fn spelt(registers: &[Register]) -> String {
    registers.iter().map(|register| format!("_{register}")).collect()
}

impl Adapter {
    fn label(&self) -> String {
        match self {
            Self::Native(inputs, outputs) => format!("rt_to_native_{inputs}{}", spelt(outputs)),
            Self::Bytecode(it) => {
                format!("rt_to_bytecode{}_giving{}", spelt(&it.inputs), spelt(&it.outputs))
            }
            Self::Bank(it) => {
                format!("rt_to_bank{}_giving{}", spelt(&it.inputs), spelt(&it.outputs))
            }
        }
    }
}

/// The instruction that moves the first byte from its pair to A, if the registers have it there.
pub(super) fn byte_to_a(registers: &[Register]) -> String {
    let position = registers.iter().take(3).position(|&it| it == Register::A);
    position.map_or(String::new(), |position| format!(" mov a, {}\n", LOW[position]))
}

/// Makes cells of the values in these registers, and BC of the word on top of the machine's stack.
fn receive(registers: &[Register]) -> String {
    let mut code = String::new();
    if registers == [Register::A] {
        return lines("pop b; mov e, a; mvi d, 0");
    }
    for (position, &register) in registers.iter().enumerate().take(3) {
        if register == Register::A {
            let _ = writeln!(code, " mov {}, a", LOW[position]);
        }
        if register.width() == crate::ir::Width::Byte {
            let _ = writeln!(code, " mvi {}, 0", HIGH[position]);
        }
    }
    code + &lines(match registers.len() {
        0 => "pop b; pop d",
        1 => "pop b; xchg",
        2 => "pop b; push h",
        3 => "xthl; push d; mov d, b; mov e, c; mov b, h; mov c, l",
        _ => "xthl; push d; push b; mov e, a; mvi d, 0; mov b, h; mov c, l",
    })
}

/// The adapters of a program, with the instruction that calls each.
pub(super) struct Bridges(BTreeMap<Adapter, Option<u8>>);

impl Bridges {
    /// `adapters` has one item for each use.
    pub fn new(adapters: impl Iterator<Item = Adapter>, has_restarts: bool) -> Self {
        let mut counts: BTreeMap<Adapter, usize> = BTreeMap::new();
        adapters.for_each(|adapter| *counts.entry(adapter).or_default() += 1);
        let mut by_use: Vec<_> = counts.into_iter().collect();
        by_use.sort_by_key(|it| std::cmp::Reverse(it.1));
        let restart =
            |rank: usize, count| (has_restarts && rank < 7 && count > 1).then(|| rank as u8 + 1);
        Self(
            by_use
                .into_iter()
                .enumerate()
                .map(|(rank, (it, count))| (it, restart(rank, count)))
                .collect(),
        )
    }

    /// The instruction that calls an adapter, and its size.
    pub fn call(&self, adapter: &Adapter) -> (String, usize) {
        match self.0[adapter] {
            Some(number) => (format!(" rst {number} ; {}\n", adapter.label()), 1),
            None => (format!(" call {}\n", adapter.label()), 3),
        }
    }

    pub fn assembly(&self) -> String {
        // Adapters that end alike share their ending, into which the last of them falls.
        let (mut by_ending, mut vectors) = (BTreeMap::<_, Vec<_>>::new(), String::new());
        let mut ways_back = BTreeSet::new();
        for (adapter, restart) in &self.0 {
            let label = adapter.label();
            if let Some(number) = restart {
                let _ = writeln!(vectors, " org {}\nrt_restart_{number}: jmp {label}", 8 * number);
            }
            let (start, outputs, name, ending) = match adapter {
                Adapter::Native(inputs, outputs) => (
                    lines(CALLS[*inputs]),
                    outputs,
                    "rt_results",
                    receive(outputs) + " jmp rt_next\n",
                ),
                Adapter::Bytecode(Convention { inputs, outputs }) => {
                    let call = format!(
                        "mov h, b; mov l, c; lxi b, rt_back{}; jmp rt_call_bytecode",
                        spelt(outputs)
                    );
                    (receive(inputs), outputs, "rt_run", lines(&call))
                }
                Adapter::Bank(Convention { inputs, outputs }) => {
                    let call = format!(
                        "call rt_word_to_hl; ldax b; lxi b, rt_back{}; jmp rt_call_far",
                        spelt(outputs)
                    );
                    (receive(inputs), outputs, "rt_run_far", lines(&call))
                }
            };
            ways_back.insert(way_back(outputs));
            let name = format!("{name}{}", spelt(outputs));
            by_ending.entry((name, ending)).or_default().push(format!("{label}:\n{start}"));
        }
        let mut text: String = ways_back.into_iter().collect();
        for ((name, ending), starts) in by_ending {
            let _ = write!(text, "{}{name}:\n{ending}", starts.join(&format!(" jmp {name}\n")));
        }
        text + &lines("rt_call_scratch: push h; lhld {scratch}; xthl; ret") + &vectors
    }
}

/// The bytecode that returns to native code, with its results in these registers.
fn way_back(outputs: &[Register]) -> String {
    let gather = ["xchg; pchl", "xchg", "pop h", "mov b, d; mov c, e; pop d; pop h"][outputs.len()];
    let leave = if outputs.is_empty() { String::new() } else { byte_to_a(outputs) + " ret\n" };
    format!("rt_back{}: db rt_machine_opcode\n{}{leave}", spelt(outputs), lines(gather))
}
