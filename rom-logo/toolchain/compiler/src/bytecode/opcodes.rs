//! Gives the 256 opcodes to the forms that save most bytes in this program.

use std::collections::{BTreeMap, BTreeSet};

use super::token::{Op, Token, Unit};
use crate::ir::FunctionId;

/// The most native functions that a page can list.
const LISTED_NATIVES: usize = 128;

/// What an opcode means.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    /// An operation, with any operand in the code.
    General(Op),
    /// A token with its operand built in. A jump is a `Token::With` of its distance.
    Special(Token),
    /// A call into this page of the resident bytecode, with the low byte in the code.
    Page(usize),
}

/// What a layout of the program tells the next choice of opcodes.
#[derive(Clone, Default)]
pub(super) struct Experience {
    /// How often each jump of each distance occurs.
    pub jumps: BTreeMap<Token, usize>,
    /// The page in which each unit starts, if a short call could reach it.
    pub pages: Vec<Option<usize>>,
}

#[derive(Clone, Default)]
pub(super) struct Opcodes {
    pub numbers: BTreeMap<Form, u8>,
    /// The native functions that a byte can name.
    pub natives: Vec<FunctionId>,
    /// How many pages of bytecode have an opcode.
    pub pages: usize,
    /// The bytes that the least useful opcode saves.
    pub price: usize,
    /// The units that start in those pages.
    near: Vec<bool>,
}

/// The operations that the units may need.
pub(super) fn operations(units: &[Unit]) -> BTreeSet<Op> {
    let mut ops = BTreeSet::from([Op::Exit, Op::Call, Op::Go, Op::Machine, Op::Jump]);
    for token in units.iter().flat_map(|unit| &unit.tokens) {
        match *token {
            Token::Plain(op) | Token::With(op, _) | Token::Near(op, ..) | Token::Guard(op) => {
                ops.extend([op])
            }
            Token::Jump(op, _) if op != Op::Jump => ops.extend([op, op.opposite()]),
            Token::Word(_) => ops.extend([Op::Word]),
            Token::Native(_) => ops.extend([Op::Native, Op::NativeListed]),
            Token::Switch(..) => ops.extend([Op::Table, Op::Search, Op::AddToByte]),
            _ => {}
        }
    }
    ops.extend(units.iter().find_map(|unit| unit.bank.and(Some(Op::CallFar))));
    ops
}

impl Opcodes {
    pub fn choose(units: &[Unit], experience: &Experience) -> Self {
        let mut counts: BTreeMap<&Token, usize> =
            experience.jumps.iter().map(|(it, &count)| (it, count)).collect();
        for token in units.iter().flat_map(|unit| &unit.tokens) {
            if matches!(
                token,
                Token::With(..) | Token::Near(..) | Token::Call(_) | Token::Native(_)
            ) {
                *counts.entry(token).or_default() += 1;
            }
        }
        let page_of = |unit: usize| experience.pages.get(unit).copied().unwrap_or(Some(0));
        let mut offers = Vec::new();
        let mut natives = Vec::new();
        for (&token, &count) in &counts {
            match *token {
                Token::With(op, _) if !op.takes_a_byte() => continue,
                Token::Call(unit) if units[unit].bank.is_some() || page_of(unit).is_none() => {
                    continue;
                }
                Token::Native(_) if count < 3 => continue,
                Token::Native(id) => natives.push((std::cmp::Reverse(count), id)),
                _ => {}
            }
            offers.push((count, token));
        }
        natives.sort_unstable();
        let natives: Vec<_> = natives.into_iter().take(LISTED_NATIVES).map(|it| it.1).collect();
        offers.retain(|(_, token)| !matches!(token, Token::Native(id) if !natives.contains(id)));
        offers.sort_by_key(|offer| std::cmp::Reverse(offer.0));
        let mut forms: Vec<Form> = operations(units).into_iter().map(Form::General).collect();
        let room = 256 - forms.len();
        // Each page that gets an opcode takes it from the least useful token.
        let mut pages = 0;
        loop {
            let (chosen, others) = offers.split_at(offers.len().min(room - pages));
            let price = if others.is_empty() { 0 } else { chosen[chosen.len() - 1].0 };
            let calls_into = |page: usize| -> usize {
                let is_there = |token: &Token| matches!(token, Token::Call(unit) if page_of(*unit) == Some(page));
                others.iter().filter(|it| is_there(it.1)).map(|it| it.0).sum()
            };
            if (pages..pages + 3).all(|page| calls_into(page) <= price) {
                forms.extend((0..pages).map(Form::Page));
                forms.extend(chosen.iter().map(|&(_, token)| Form::Special(token.clone())));
                forms.sort_unstable();
                let near = (0..units.len())
                    .map(|unit| page_of(unit).is_some_and(|it| it < pages.max(1)))
                    .collect();
                return Self {
                    numbers: forms.into_iter().zip(0..=255).collect(),
                    natives,
                    pages,
                    price,
                    near,
                };
            }
            pages += 1;
        }
    }

    pub fn special(&self, token: &Token) -> Option<u8> {
        self.numbers.get(&Form::Special(token.clone())).copied()
    }

    /// The size that a token will probably have.
    pub fn likely_size(&self, token: &Token) -> usize {
        match token {
            _ if self.special(token).is_some() => 1,
            Token::Call(unit) if self.near.get(*unit) != Some(&false) => 2,
            Token::Native(id) if self.natives.contains(id) => 2,
            _ => token.plain_size(),
        }
    }
}
