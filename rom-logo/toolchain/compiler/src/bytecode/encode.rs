//! Turns the tokens of a unit into bytes, with each jump as short as it can be.

use std::collections::{BTreeSet, HashMap};

use super::opcodes::{Form, Opcodes};
use super::token::{Op, Token, Unit};
use crate::ir::{FunctionId, Symbol};
use crate::runtime::{label, spell};

/// The distances that a byte can hold.
const REACH: std::ops::Range<isize> = -0x40..0xC0;

/// A piece of encoded bytecode.
#[derive(Clone, Debug)]
pub(super) enum Item {
    Opcode(Form),
    Byte(u8),
    /// The low byte of an expression.
    Low(String),
    Word(String),
    /// The address of a label of this unit.
    Local(usize),
    Label(usize),
    /// A jump to a label, of one byte or two.
    Jump(Op, usize),
    /// The distance to a label, in a table.
    Distance(usize),
}

/// A unit with the size of each item settled.
pub(super) struct Encoded {
    /// Each item with its position, and the token that it starts if it starts one.
    pub items: Vec<(usize, Item)>,
    pub labels: HashMap<usize, usize>,
    pub size: usize,
}

pub(super) fn unit_label(unit: usize) -> String {
    format!("@u{unit}")
}

/// The label of the code through which bytecode calls a native function.
pub(super) fn gate_label(function: FunctionId) -> String {
    format!("@g{}", function.0)
}

pub(super) struct Encoder<'a> {
    pub units: &'a [Unit],
    pub opcodes: &'a Opcodes,
    /// The page of each unit that a short call may reach.
    pub pages: &'a [Option<usize>],
}

impl Encoder<'_> {
    pub fn encode(&self, unit: &Unit) -> Encoded {
        // The tokens whose jumps are too far for a byte, each with its label.
        let mut far = BTreeSet::new();
        loop {
            let (items, owners) = self.items(unit, &far);
            let encoded = self.measure(items);
            let before = far.len();
            for (index, (_, item)) in encoded.items.iter().enumerate() {
                if let Item::Jump(_, label) | Item::Distance(label) = *item
                    && !REACH.contains(&encoded.distance(index, label))
                {
                    far.insert((owners[index], label));
                }
            }
            if far.len() == before {
                return encoded;
            }
        }
    }

    /// Sizes items from the last to the first, as a forward jump's size depends on those it skips.
    fn measure(&self, items: Vec<Item>) -> Encoded {
        let (mut to_end, mut labels, mut placed) = (0, HashMap::new(), Vec::new());
        for item in items.into_iter().rev() {
            to_end += match item {
                Item::Label(label) => {
                    labels.insert(label, to_end);
                    0
                }
                Item::Jump(op, label) => {
                    let distance = labels.get(&label).and_then(|it| u8::try_from(to_end - it).ok());
                    let special = distance
                        .filter(|&it| it < 0xC0)
                        .and_then(|it| self.opcodes.special(&Token::With(op, it)));
                    if special.is_some() { 1 } else { 2 }
                }
                Item::Word(_) | Item::Local(_) => 2,
                _ => 1,
            };
            placed.push((to_end, item));
        }
        labels.values_mut().for_each(|position| *position = to_end - *position);
        let items = placed.into_iter().rev().map(|(rest, item)| (to_end - rest, item)).collect();
        Encoded { items, labels, size: to_end }
    }

    /// The items of a unit, and the index of the token that each is of.
    fn items(&self, unit: &Unit, far: &BTreeSet<(usize, usize)>) -> (Vec<Item>, Vec<usize>) {
        let (mut items, mut owners, mut guards) = (Vec::new(), Vec::new(), Vec::new());
        let mut labels = (0..usize::MAX).rev();
        let mut fresh = || labels.next().unwrap_or_default();
        let general = |op| Item::Opcode(Form::General(op));
        let mut tokens = unit.tokens.iter().enumerate().peekable();
        while let Some((index, token)) = tokens.next() {
            match *token {
                Token::Plain(op) => items.push(general(op)),
                Token::With(op, byte) => items.extend(self.with(token, op, Item::Byte(byte))),
                Token::Near(op, id, offset) => {
                    items.extend(self.with(
                        token,
                        op,
                        Item::Low(format!("{} + {offset}", label(Symbol::Data(id)))),
                    ));
                }
                Token::Word(operand) => {
                    items.extend([general(Op::Word), Item::Word(spell(operand))])
                }
                Token::Native(id) => {
                    items.extend(match self.opcodes.natives.iter().position(|&it| it == id) {
                        Some(row) => self.with(
                            token,
                            Op::NativeListed,
                            Item::Low(format!("rt_natives + {}", 2 * row)),
                        ),
                        None => vec![general(Op::Native), Item::Word(gate_label(id))],
                    })
                }
                Token::Call(callee) => {
                    let mut call = self.call(unit, callee);
                    let is_exit = |next: &(usize, &Token)| *next.1 == Token::Plain(Op::Exit);
                    if matches!(call[0], Item::Opcode(Form::General(Op::Call)))
                        && !self.units[callee].unnests
                        && tokens.next_if(is_exit).is_some()
                    {
                        call[0] = general(Op::Go);
                    }
                    items.extend(call);
                }
                Token::Label(label) => items.push(Item::Label(label)),
                Token::Jump(op, label) if !far.contains(&(index, label)) => {
                    items.push(Item::Jump(op, label))
                }
                Token::Jump(Op::Jump, label) => items.extend([general(Op::Go), Item::Local(label)]),
                Token::Jump(op, label) => {
                    let after = fresh();
                    items.extend([
                        Item::Jump(op.opposite(), after),
                        general(Op::Go),
                        Item::Local(label),
                        Item::Label(after),
                    ]);
                }
                Token::Guard(op) => {
                    guards.push(fresh());
                    items.push(Item::Jump(op, guards[guards.len() - 1]));
                }
                Token::EndGuard => items.extend(guards.pop().map(Item::Label)),
                Token::Switch(ref cases, rest) => {
                    let relays: Vec<_> =
                        far.range((index, 0)..(index + 1, 0)).map(|it| (it.1, fresh())).collect();
                    items.extend(self.switch(cases, rest, &relays));
                }
            }
            owners.resize(items.len(), index);
        }
        (items, owners)
    }

    fn with(&self, token: &Token, op: Op, operand: Item) -> Vec<Item> {
        match self.opcodes.special(token) {
            Some(_) => vec![Item::Opcode(Form::Special(token.clone()))],
            None => vec![Item::Opcode(Form::General(op)), operand],
        }
    }

    fn call(&self, caller: &Unit, callee: usize) -> Vec<Item> {
        let (token, target) = (Token::Call(callee), unit_label(callee));
        match (self.units[callee].bank, self.pages[callee]) {
            (Some(bank), _) if caller.bank != Some(bank) => {
                vec![Item::Opcode(Form::General(Op::CallFar)), Item::Word(target), Item::Byte(bank)]
            }
            (_, Some(_)) if self.opcodes.special(&token).is_some() => {
                vec![Item::Opcode(Form::Special(token))]
            }
            (_, Some(page)) if page < self.opcodes.pages => {
                vec![Item::Opcode(Form::Page(page)), Item::Low(target)]
            }
            _ => vec![Item::Opcode(Form::General(Op::Call)), Item::Word(target)],
        }
    }

    /// `relays` pair each label that is too far with one near the table that leads on to it.
    fn switch(&self, cases: &[(u8, usize)], rest: usize, relays: &[(usize, usize)]) -> Vec<Item> {
        let distance =
            |label| Item::Distance(relays.iter().find(|it| it.0 == label).map_or(label, |it| it.1));
        let first = if cases[0].0 < 3 { 0 } else { cases[0].0 };
        let keys = first..=cases[cases.len() - 1].0;
        let mut items = Vec::new();
        if keys.len() + 2 * usize::from(first > 0) <= 2 * cases.len() {
            let shift = Token::With(Op::AddToByte, first.wrapping_neg());
            if first > 0 {
                items = self.with(&shift, Op::AddToByte, Item::Byte(first.wrapping_neg()));
            }
            items.extend([Item::Opcode(Form::General(Op::Table)), Item::Byte(keys.len() as u8)]);
            items.extend(
                keys.map(|key| {
                    distance(cases.iter().find(|it| it.0 == key).map_or(rest, |it| it.1))
                }),
            );
        } else {
            items.extend([Item::Opcode(Form::General(Op::Search)), Item::Byte(cases.len() as u8)]);
            items.extend(cases.iter().flat_map(|&(key, label)| [Item::Byte(key), distance(label)]));
        }
        items.push(distance(rest));
        for &(label, relay) in relays {
            items.extend([
                Item::Label(relay),
                Item::Opcode(Form::General(Op::Go)),
                Item::Local(label),
            ]);
        }
        items
    }
}

impl Encoded {
    /// The size of the item at `index`.
    pub fn size_of(&self, index: usize) -> usize {
        self.items.get(index + 1).map_or(self.size, |next| next.0) - self.items[index].0
    }

    /// How far a label is from the end of the item at `index`.
    pub fn distance(&self, index: usize, label: usize) -> isize {
        self.labels[&label] as isize - (self.items[index].0 + self.size_of(index)) as isize
    }
}
