//! Improves finished code: its jumps, its dead instructions, and short patterns.

use std::collections::{HashMap, HashSet};

use super::code::{A, Alu, Callee, Condition, DE, FLAGS, HL, Immediate, Label, Op, Pair, Reg, Set};
use super::search::Code;

/// `results` are the registers that a return reads. With `frugal`, equal endings are shared.
pub(super) fn improve(code: &mut Code, results: Set, frugal: bool) {
    loop {
        let before = code.ops.clone();
        thread_jumps(code);
        drop_the_unreached(code);
        rewrite(code, results);
        if code.ops == before && !share_an_ending(code, frugal) {
            return;
        }
    }
}

pub(super) fn positions(ops: &[Op]) -> HashMap<Label, usize> {
    let label =
        |(index, op): (usize, &Op)| if let Op::Label(it) = op { Some((*it, index)) } else { None };
    ops.iter().enumerate().filter_map(label).collect()
}

fn thread_jumps(code: &mut Code) {
    let (ops, positions) = (code.ops.clone(), positions(&code.ops));
    let first_at =
        |label: Label| (positions[&label]..ops.len()).find(|&it| !matches!(ops[it], Op::Label(_)));
    let follow = |condition: Option<Condition>, mut label: Label| {
        for _ in 0..8 {
            let Some(index) = first_at(label) else { break };
            label = match (ops[index], ops.get(index + 1), ops[index - 1]) {
                (Op::Jump(when, next), ..) if when.is_none() || when == condition => next,
                (Op::Jump(Some(when), _), Some(&Op::Label(next)), _)
                    if Some(when.negated()) == condition =>
                {
                    next
                }
                (.., Op::Label(last)) => return last,
                _ => break,
            };
        }
        label
    };
    code.tables.iter_mut().flatten().for_each(|label| *label = follow(None, *label));
    for op in &mut code.ops {
        if let Op::Jump(condition, label) = *op {
            let label = follow(condition, label);
            *op = match first_at(label).map(|index| ops[index]) {
                Some(Op::Return(None)) => Op::Return(condition),
                Some(Op::Leave(None, callee)) => Op::Leave(condition, callee),
                _ => Op::Jump(condition, label),
            };
        }
    }
}

fn drop_the_unreached(code: &mut Code) {
    let jumps = code
        .ops
        .iter()
        .filter_map(|op| if let Op::Jump(_, label) = op { Some(label) } else { None });
    let used: HashSet<Label> = jumps.chain(code.tables.iter().flatten()).copied().collect();
    let mut is_reached = true;
    code.ops.retain(|op| {
        if let Op::Label(label) = op {
            is_reached |= used.contains(label);
            return used.contains(label);
        }
        let was_reached = is_reached;
        is_reached &= !op.ends();
        was_reached
    });
}

/// What is live after each instruction.
fn liveness(code: &Code, results: Set) -> Vec<Set> {
    let (ops, positions) = (&code.ops, positions(&code.ops));
    let (mut before, mut after) = (vec![0; ops.len() + 1], vec![0; ops.len()]);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (index, &op) in ops.iter().enumerate().rev() {
            let onward = if op.ends() { 0 } else { before[index + 1] };
            let (reads, changes) = op.effects();
            let live = match op {
                Op::Jump(_, label) => reads | onward | before[positions[&label]],
                Op::Table(number) => code.tables[usize::from(number)]
                    .iter()
                    .fold(reads, |set, it| set | before[positions[it]]),
                Op::Return(_) => reads | onward | results,
                Op::Leave(_, callee) if callee.returns => reads | onward | (results & !changes),
                Op::Leave(..) => reads | onward,
                Op::Call(Some(_), _) => reads | onward,
                Op::Xchg => (onward & !(DE | HL)) | ((onward & DE) << 2) | ((onward & HL) >> 2),
                _ => reads | (onward & !changes),
            };
            changed |= live != before[index];
            (before[index], after[index]) = (live, onward);
        }
    }
    after
}

/// The registers that may have changed when the code returns.
pub(super) fn changes(code: &Code) -> Set {
    let (ops, positions) = (&code.ops, positions(&code.ops));
    let (mut leads_back, mut changed) = (vec![false; ops.len() + 1], true);
    while std::mem::take(&mut changed) {
        for (index, &op) in ops.iter().enumerate().rev() {
            let leads = (!op.ends() && leads_back[index + 1])
                || match op {
                    Op::Jump(_, label) => leads_back[positions[&label]],
                    Op::Leave(_, callee) => callee.returns,
                    _ => matches!(op, Op::Return(_) | Op::Table(_)),
                };
            changed |= std::mem::replace(&mut leads_back[index], leads) != leads;
        }
    }
    let counts = |&(op, leads): &(&Op, bool)| {
        leads && !matches!(op, Op::Leave(_, Callee { returns: false, .. }))
    };
    ops.iter().zip(leads_back).filter(counts).fold(0, |set, (op, _)| set | op.effects().1)
}

fn rewrite(code: &mut Code, results: Set) {
    let live = liveness(code, results);
    let (old, mut index) = (std::mem::take(&mut code.ops), 0);
    while index < old.len() {
        let is_dead = |length: usize, set: Set| live[index + length - 1] & set == 0;
        match pattern(&old[index..], is_dead) {
            Some((length, replacement)) => {
                code.ops.extend(replacement);
                index += length;
            }
            None => {
                code.ops.push(old[index]);
                index += 1;
            }
        }
    }
}

/// How many of the first instructions to replace, and with what. `is_dead` tells whether registers
/// are unused after so many of them.
fn pattern(ops: &[Op], is_dead: impl Fn(usize, Set) -> bool) -> Option<(usize, Vec<Op>)> {
    use Immediate::Number;
    use Op::*;
    use Reg::{D, E, H, L, M};
    let is_next = |label, from: usize| {
        ops[from..].iter().take_while(|it| matches!(it, Label(_))).any(|&it| it == Label(label))
    };
    let unless = |condition: Condition| Some(condition.negated());
    let then_returns =
        |from: usize| ops[from..].iter().find(|it| !matches!(it, Label(_))) == Some(&Return(None));
    Some(match *ops {
        [op, ..] if op.is_pure() && is_dead(1, op.effects().1) => (1, vec![]),
        [Jump(_, label), ..] if is_next(label, 1) => (1, vec![]),
        [Jump(Some(it), label), Jump(None, other), ..] if is_next(label, 2) => {
            (2, vec![Jump(unless(it), other)])
        }
        [Jump(Some(it), label), Return(None), ..] if is_next(label, 2) => {
            (2, vec![Return(unless(it))])
        }
        [Jump(Some(it), label), Leave(None, callee), ..] if is_next(label, 2) => {
            (2, vec![Leave(unless(it), callee)])
        }
        [Jump(Some(it), label), Call(None, callee), ..] if is_next(label, 2) => {
            (2, vec![Call(unless(it), callee)])
        }
        [Call(None, callee), Nowhere, ..] => {
            (2, vec![Leave(None, Callee { returns: false, ..callee })])
        }
        [Call(None, callee), ..] if then_returns(1) => (1, vec![Leave(None, callee)]),
        [Return(Some(_)), ..] if then_returns(1) => (1, vec![]),
        [Xchg, Xchg, ..] => (2, vec![]),
        [Xchg, op, Xchg, ..] if let Some(op) = op.exchanged() => (3, vec![op]),
        [Inx(one), Dcx(other), ..] | [Dcx(one), Inx(other), ..] | [Push(one), Pop(other), ..]
            if one == other =>
        {
            (2, vec![])
        }
        [Pop(one), Push(other), ..] if one == other && is_dead(2, Pop(one).effects().1) => {
            (2, vec![])
        }
        [Xchg, op, ..]
            if is_dead(2, DE | HL)
                && let Some(op) = op.exchanged() =>
        {
            (2, vec![op])
        }
        [Mov(D, H), Mov(E, L), ..] | [Mov(E, L), Mov(D, H), ..] if is_dead(2, HL) => {
            (2, vec![Xchg])
        }
        [Mov(H, D), Mov(L, E), ..] | [Mov(L, E), Mov(H, D), ..] if is_dead(2, DE) => {
            (2, vec![Xchg])
        }
        [Mov(one, other), Mov(back, from), ..]
            if (back, from) == (other, one) && one != M && other != M =>
        {
            (2, vec![Mov(one, other)])
        }
        [Mov(through, from), Mov(to, it), ..]
            if it == through
                && through != M
                && to != from
                && is_dead(2, through.set())
                && (to != M || through.set() & HL == 0) =>
        {
            (2, vec![Mov(to, from)])
        }
        [Mov(through, M), Alu(alu, it), ..]
            if it == through && it != Reg::A && is_dead(2, it.set()) =>
        {
            (2, vec![Alu(alu, M)])
        }
        [Mvi(Reg::A, Number(0)), ..] if is_dead(1, FLAGS) => (1, vec![Alu(self::Alu::Xra, Reg::A)]),
        [Mvi(one, Number(first)), Mvi(other, Number(second)), ..]
            if one.pair() == other.pair() && one != other && one.pair() != Pair::Psw =>
        {
            let word = if one == one.pair().halves()[0] {
                first | second << 8
            } else {
                second | first << 8
            };
            (2, vec![Lxi(one.pair(), Number(word))])
        }
        [Lda(from), step @ (Inr(Reg::A) | Dcr(Reg::A)), Sta(to), ..]
            if from == to && is_dead(3, A | HL) =>
        {
            (3, vec![Lxi(Pair::H, to), if step == Inr(Reg::A) { Inr(M) } else { Dcr(M) }])
        }
        [Shld(to), Lhld(from), ..] | [Sta(to), Lda(from), ..]
            if to == from && !matches!(to, Number(_)) =>
        {
            (2, vec![ops[0]])
        }
        _ => return None,
    })
}

/// Replaces with a jump one ending that another has too. Unless `frugal`, the ending must cost no
/// time: it must be a jump already.
fn share_an_ending(code: &mut Code, frugal: bool) -> bool {
    let ops = &code.ops;
    // Each way out, with the position after the instructions that lead to it.
    let way_out = |(index, &op): (usize, &Op)| match op {
        Op::Label(label) if index > 0 && !ops[index - 1].ends() => {
            Some((Op::Jump(None, label), index))
        }
        Op::Jump(None, _) => Some((op, index)),
        Op::Return(None) | Op::Leave(None, _) if frugal => Some((op, index)),
        _ => None,
    };
    let ways: Vec<(Op, usize)> = ops.iter().enumerate().filter_map(way_out).collect();
    for &(way, dropped) in ways.iter().filter(|it| ops[it.1].ends()) {
        for &(_, kept) in
            ways.iter().filter(|it| it.0 == way && it.1 != dropped && (frugal || !ops[it.1].ends()))
        {
            let pairs = ops[..dropped].iter().rev().zip(ops[..kept].iter().rev());
            let length = pairs
                .take_while(|(one, other)| {
                    one == other && !one.ends() && !matches!(one, Op::Label(_))
                })
                .count();
            if ops[dropped - length..=dropped].iter().map(|op| op.price().0).sum::<u32>() > 3 {
                let label = positions(ops).keys().max().map_or(0, |last| last + 1);
                code.ops.splice(dropped - length..=dropped, [Op::Jump(None, label)]);
                code.ops.insert(
                    if kept < dropped { kept - length } else { kept - 2 * length },
                    Op::Label(label),
                );
                return true;
            }
        }
    }
    false
}
