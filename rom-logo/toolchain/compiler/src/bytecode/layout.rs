//! Lays the units out after the handlers, the most called first, so that most calls are short.

use std::fmt::Write;

use super::encode::{Encoded, Encoder, Item};
use super::opcodes::{Experience, Form, Opcodes};
use super::token::{Token, Unit};
use crate::ir::{Program, Symbol};

/// Units with their order and bytes settled.
pub(super) struct Layout {
    /// The resident units in order.
    pub order: Vec<usize>,
    pub encoded: Vec<Encoded>,
    pub experience: Experience,
}

impl Layout {
    /// The first unit starts at `start`, counted from the handlers' page.
    pub fn new(units: &[Unit], opcodes: &Opcodes, start: usize, last_page: usize) -> Self {
        let mut calls = vec![0; units.len()];
        for token in units.iter().flat_map(|unit| &unit.tokens) {
            if let Token::Call(callee) = token {
                calls[*callee] += 1;
            }
        }
        let mut order: Vec<usize> =
            (0..units.len()).filter(|&it| units[it].bank.is_none()).collect();
        order.sort_by_cached_key(|&index| {
            let size: usize =
                units[index].tokens.iter().map(|token| opcodes.likely_size(token)).sum();
            // A unit with an opcode needs only be on the ladder, and those before it matter more.
            let calls = if opcodes.special(&Token::Call(index)).is_some() {
                calls[index] / 2
            } else {
                calls[index]
            };
            std::cmp::Reverse(1000 * calls / (size + units[index].door_bytes + 1))
        });
        let mut pages: Vec<_> = units.iter().map(|unit| unit.bank.is_none().then_some(0)).collect();
        loop {
            let encoder = Encoder { units, opcodes, pages: &pages };
            let encoded: Vec<Encoded> = units.iter().map(|unit| encoder.encode(unit)).collect();
            let (mut address, mut settled) = (start, true);
            let mut actual = vec![None; units.len()];
            for &index in &order {
                address += units[index].door_bytes;
                actual[index] = Some(address >> 8).filter(|&page| page <= last_page);
                address += encoded[index].size;
            }
            // A call that has once been long stays so, or the sizes might never settle.
            let reach =
                |page: Option<usize>| page.map_or(2, |page| usize::from(page >= opcodes.pages));
            for (assumed, &actual) in pages.iter_mut().zip(&actual) {
                if reach(actual) >= reach(*assumed) {
                    settled &= *assumed == actual;
                    *assumed = actual;
                }
            }
            if settled {
                let mut experience = Experience { pages: actual, ..Experience::default() };
                encoded.iter().for_each(|unit| count_jumps(unit, &mut experience));
                return Self { order, encoded, experience };
            }
        }
    }

    pub fn size(&self) -> usize {
        self.encoded.iter().map(|unit| unit.size).sum()
    }
}

fn count_jumps(unit: &Encoded, experience: &mut Experience) {
    for (index, (_, item)) in unit.items.iter().enumerate() {
        if let Item::Jump(op, label) = *item
            && let Ok(distance) = u8::try_from(unit.distance(index, label))
        {
            *experience.jumps.entry(Token::With(op, distance)).or_default() += 1;
        }
    }
}

/// Writes units as assembly, with what each opcode means in a comment.
pub(super) struct Printer<'a> {
    pub program: &'a Program,
    pub units: &'a [Unit],
    pub opcodes: &'a Opcodes,
}

impl Printer<'_> {
    pub fn title(&self, unit: usize) -> String {
        self.units[unit]
            .function
            .map_or(format!("shared {unit}"), |id| self.program.functions[id.0].name.clone())
    }

    fn meaning(&self, form: &Form) -> String {
        match *form {
            Form::General(op) => op.name(),
            Form::Page(_) => "call".into(),
            Form::Special(Token::With(op, byte)) => format!("{} {byte}", op.name()),
            Form::Special(Token::Near(op, id, at)) => {
                format!("{} {}+{at}", op.name(), self.program.data[id.0].name)
            }
            Form::Special(Token::Call(unit)) => format!("call {}", self.title(unit)),
            Form::Special(Token::Native(id)) => {
                format!("native {}", self.program.functions[id.0].name)
            }
            Form::Special(_) => String::new(),
        }
    }

    /// What an expression of the encoder's stands for.
    fn explain(&self, expression: &str) -> String {
        let number = |prefix: &str| {
            let digits = expression.trim_start_matches('(').strip_prefix(prefix)?;
            digits.split([' ', ')']).next()?.parse::<usize>().ok()
        };
        if let Some(unit) = number("@u") {
            self.title(unit)
        } else if let Some(id) = number("@g").or(number("@f")) {
            self.program.functions[id].name.clone()
        } else if let Some(offset) = number("rt_natives + ") {
            self.program.name_of(Symbol::Function(self.opcodes.natives[offset / 2]))
        } else {
            number("@d").map_or(expression.into(), |id| self.program.data[id].name.clone())
        }
    }

    pub fn assembly(&self, unit: &Encoded) -> String {
        let mut lines: Vec<(String, String)> = Vec::new();
        for (index, (position, item)) in unit.items.iter().enumerate() {
            let (bytes, comment) = match *item {
                Item::Opcode(ref form) => {
                    lines.push((format!(" db {}", self.opcodes.numbers[form]), self.meaning(form)));
                    continue;
                }
                Item::Label(_) => continue,
                Item::Jump(op, label) => {
                    let distance = unit.distance(index, label);
                    let bytes = match unit.size_of(index) {
                        1 => self.opcodes.numbers[&Form::Special(Token::With(op, distance as u8))]
                            .to_string(),
                        _ => format!("{}, {distance}", self.opcodes.numbers[&Form::General(op)]),
                    };
                    lines.push((format!(" db {bytes}"), format!("{} {distance:+}", op.name())));
                    continue;
                }
                Item::Byte(byte) => (byte.to_string(), byte.to_string()),
                Item::Distance(label) => (
                    unit.distance(index, label).to_string(),
                    format!("{:+}", unit.distance(index, label)),
                ),
                Item::Low(ref it) => (format!("low({it})"), self.explain(it)),
                Item::Word(ref it) => (format!("low({it}), high({it})"), self.explain(it)),
                Item::Local(label) => {
                    let distance = unit.labels[&label] as isize - *position as isize;
                    (
                        format!("low($ + {distance}), high($ + {})", distance - 1),
                        format!("{:+}", distance - 2),
                    )
                }
            };
            if let Some((line, meaning)) = lines.last_mut() {
                let _ = (write!(line, ", {bytes}"), write!(meaning, " {comment}"));
            }
        }
        lines.into_iter().map(|(line, meaning)| format!("{line:40} ; {meaning}\n")).collect()
    }
}
