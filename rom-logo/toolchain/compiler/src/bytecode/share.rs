//! Finds sequences of tokens that repeat, and makes each a unit that is called.

use std::collections::{BTreeMap, HashMap};

use super::opcodes::Opcodes;
use super::token::{Op, Token, Unit};

const LONGEST: usize = 24;

/// A sequence that may be shared: the unit and position of each place where it is.
struct Candidate {
    length: usize,
    places: Vec<(usize, usize)>,
    size: usize,
    /// The bytes that it needs beyond its tokens, as a unit.
    overhead: usize,
}

impl Candidate {
    /// The bytes saved if `count` places share it, when an opcode is worth `price` bytes.
    fn gain(&self, count: usize, price: usize) -> usize {
        let calls = (2 * count).min(count + price);
        (count * self.size).saturating_sub(calls + self.size + self.overhead)
    }
}

/// Shares the sequences that save most, and tells whether there were any.
pub(super) fn share(units: &mut Vec<Unit>, opcodes: &Opcodes) -> bool {
    let mut candidates = candidates(units, opcodes);
    candidates.sort_by_key(|it| std::cmp::Reverse(it.gain(it.places.len(), opcodes.price)));
    let Some(best) = candidates.first().map(|it| it.gain(it.places.len(), opcodes.price)) else {
        return false;
    };
    let mut taken: Vec<Vec<bool>> =
        units.iter().map(|unit| vec![false; unit.tokens.len()]).collect();
    let mut calls = BTreeMap::new();
    for mut candidate in candidates {
        let length = candidate.length;
        candidate
            .places
            .retain(|&(unit, start)| !taken[unit][start..start + length].contains(&true));
        if candidate.gain(candidate.places.len(), opcodes.price) <= best * 2 / 3 {
            continue;
        }
        for &(unit, start) in &candidate.places {
            taken[unit][start..start + length].fill(true);
            calls.insert((unit, start), (length, units.len()));
        }
        let (unit, start) = candidate.places[0];
        units.push(unit_of(&units[unit].tokens[start..start + length], units));
    }
    for (&(unit, start), &(length, callee)) in calls.iter().rev() {
        units[unit].tokens.splice(start..start + length, [Token::Call(callee)]);
    }
    !calls.is_empty()
}

fn leaves(token: &Token, units: &[Unit]) -> bool {
    token.is_return() || matches!(token, Token::Call(callee) if units[*callee].unnests)
}

fn comes_back(tokens: &[Token], units: &[Unit]) -> bool {
    match tokens.last() {
        Some(Token::Call(callee)) => units[*callee].comes_back,
        last => !last.is_some_and(Token::is_return),
    }
}

fn unit_of(sequence: &[Token], units: &[Unit]) -> Unit {
    let mut unit = Unit { comes_back: comes_back(sequence, units), ..Unit::default() };
    for token in sequence {
        if leaves(token, units) {
            unit.unnests = true;
            unit.tokens.push(Token::Plain(Op::Unnest));
        }
        unit.tokens.push(token.clone());
    }
    if unit.comes_back {
        unit.tokens.push(Token::Plain(Op::Exit));
    }
    unit
}

/// Whether each token is in a loop, where a call would cost too much time.
fn in_loops(unit: &Unit) -> Vec<bool> {
    let mut in_loop = vec![false; unit.tokens.len()];
    for (end, token) in unit.tokens.iter().enumerate() {
        if let Token::Jump(_, label) = *token
            && let Some(start) = unit.tokens[..end].iter().position(|it| *it == Token::Label(label))
        {
            in_loop[start..end].fill(true);
        }
    }
    in_loop
}

fn candidates(units: &[Unit], opcodes: &Opcodes) -> Vec<Candidate> {
    // Each token that may be shared gets a number, the same for equal ones.
    let mut numbers: HashMap<&Token, usize> = HashMap::new();
    let numbered: Vec<Vec<Option<usize>>> = (units.iter())
        .map(|unit| {
            let (mut after_unnest, mut in_loop) = (false, in_loops(unit).into_iter());
            let mut number = |token| {
                let is_unnest = matches!(token, &Token::Plain(Op::Unnest));
                let is_flow =
                    matches!(token, Token::Label(_) | Token::Jump(..) | Token::Switch(..));
                let is_fixed =
                    std::mem::replace(&mut after_unnest, is_unnest) || is_unnest || is_flow;
                let count = numbers.len();
                (!in_loop.next().unwrap_or_default() && !is_fixed)
                    .then(|| *numbers.entry(token).or_insert(count))
            };
            unit.tokens.iter().map(&mut number).collect()
        })
        .collect();
    let everywhere =
        numbered.iter().enumerate().flat_map(|(unit, it)| (0..it.len()).map(move |at| (unit, at)));
    let (mut groups, mut found) = (vec![everywhere.collect::<Vec<_>>()], Vec::new());
    for length in 1..=LONGEST {
        let last = |&(unit, start): &(usize, usize)| {
            numbered[unit].get(start + length - 1).copied().flatten()
        };
        let mut longer: Vec<Vec<(usize, usize)>> = Vec::new();
        for mut group in groups {
            group.retain(|place| last(place).is_some());
            group.sort_by_key(last);
            longer.extend(
                group.chunk_by(|a, b| last(a) == last(b)).filter(|it| it.len() > 1).map(Vec::from),
            );
        }
        found.extend(longer.iter().filter_map(|places| candidate(units, opcodes, places, length)));
        groups = longer;
    }
    found
}

fn candidate(
    units: &[Unit],
    opcodes: &Opcodes,
    places: &[(usize, usize)],
    length: usize,
) -> Option<Candidate> {
    let tokens = &units[places[0].0].tokens[places[0].1..][..length];
    let mut depth = 0_usize;
    for (position, token) in tokens.iter().enumerate() {
        match token {
            Token::Guard(_) => depth += 1,
            Token::EndGuard => depth = depth.checked_sub(1)?,
            // It could not know whether to forget its own return address before this call.
            Token::Call(callee) if units[*callee].unnests && units[*callee].comes_back => {
                return None;
            }
            _ if depth == 0
                && position + 1 < length
                && !comes_back(&tokens[..=position], units) =>
            {
                return None;
            }
            _ => {}
        }
    }
    let mut apart: Vec<(usize, usize)> = Vec::new();
    for &(unit, start) in places {
        if apart.last().is_none_or(|&(other, before)| other != unit || before + length <= start) {
            apart.push((unit, start));
        }
    }
    let size = tokens.iter().map(|token| opcodes.likely_size(token)).sum();
    let overhead = tokens.iter().filter(|it| leaves(it, units)).count()
        + usize::from(comes_back(tokens, units));
    let candidate = Candidate { length, places: apart, size, overhead };
    (depth == 0 && candidate.gain(candidate.places.len(), opcodes.price) > 0).then_some(candidate)
}
