//! Turns slots whose address does not escape into variables.

use std::collections::{BTreeMap, BTreeSet};

use crate::ir::{Function, Instruction, Operand, Operator, Variable, Width};

/// The largest copy that is worth making a word at a time, to free a slot.
const UNROLLED_BYTES: u16 = 8;

pub(super) fn promote(function: &mut Function) {
    let private = private_slots(function);
    unroll_copies(function, &private);
    if !private.contains(&true) {
        return;
    }
    let mut fields = vec![BTreeSet::new(); private.len()];
    for step in function.instructions() {
        if let Some((slot, at, width)) = access(function, step) {
            fields[slot].insert((at, width));
        }
    }
    let overlaps = |slot: usize, at: u16, width: Width| {
        fields[slot].iter().any(|&(other, size)| {
            let apart =
                at.wrapping_sub(other) >= size.bytes() && other.wrapping_sub(at) >= width.bytes();
            (other, size) != (at, width) && !apart
        })
    };
    // A long that overlaps another field waits until longs have been split into words.
    let waits = |slot: usize| {
        fields[slot].iter().any(|&(at, it)| it == Width::Long && overlaps(slot, at, it))
    };
    let promoted: Vec<bool> =
        (0..private.len()).map(|slot| private[slot] && !waits(slot)).collect();
    let mut variables: BTreeMap<(usize, u16), Variable> = BTreeMap::new();
    function.rewrite(|function, step, written| {
        let Some((slot, at, width)) = access(function, &step).filter(|it| promoted[it.0]) else {
            return written.push(step);
        };
        let mut field = |at, width| {
            *variables.entry((slot, at)).or_insert_with(|| function.add_variable(width))
        };
        let halves = (width == Width::Word && overlaps(slot, at, width))
            .then(|| (field(at, Width::Byte), field(at.wrapping_add(1), Width::Byte)));
        match (step, halves) {
            (Instruction::Load { to, .. }, None) => {
                written.push(Instruction::Copy { to, from: field(at, width).into() });
            }
            (Instruction::Load { to, .. }, Some((low, high))) => {
                written.push(Instruction::binary(to, Operator::Join, low, high));
            }
            (Instruction::Store { value, .. }, None) => {
                written.push(Instruction::Copy { to: field(at, width), from: value });
            }
            (Instruction::Store { value, .. }, Some((low, high))) => {
                written.push(Instruction::Convert { to: low, from: value, signed: false });
                written.push(Instruction::binary(high, Operator::High, value, Operand::byte(0)));
            }
            (other, _) => written.push(other),
        }
    });
}

/// The slot, position and width that a load or store reaches directly.
fn access(function: &Function, step: &Instruction) -> Option<(usize, u16, Width)> {
    let (address, offset, value) = match *step {
        Instruction::Load { to, address, offset, .. } => (address, offset, to.into()),
        Instruction::Store { address, offset, value, .. } => (address, offset, value),
        _ => return None,
    };
    let Operand::Slot(slot, at) = address else { return None };
    Some((slot.0, at.wrapping_add(offset), function.width(value)))
}

fn private_slots(function: &Function) -> Vec<bool> {
    let mut private = vec![true; function.slots.len()];
    let mut escape = |operand: &Operand| {
        if let Operand::Slot(slot, _) = operand {
            private[slot.0] = false;
        }
    };
    for block in &function.blocks {
        block.exit.each_operand(&mut escape);
        for step in &block.instructions {
            match step {
                Instruction::Load { .. }
                | Instruction::CopyMemory { size: ..=UNROLLED_BYTES, .. } => {}
                Instruction::Store { value, .. } => escape(value),
                other => other.each_operand(&mut escape),
            }
        }
    }
    private
}

fn unroll_copies(function: &mut Function, private: &[bool]) {
    let is_private = |it: Operand| matches!(it, Operand::Slot(slot, _) if private[slot.0]);
    let always = if function.attributes.native { 4 } else { 2 };
    function.rewrite(|function, step, written| match step {
        Instruction::CopyMemory { to, from, size }
            if size <= always || is_private(to) || is_private(from) =>
        {
            for offset in (0..size).step_by(2) {
                let width = if size - offset == 1 { Width::Byte } else { Width::Word };
                let (part, volatile) = (function.add_variable(width), false);
                written.push(Instruction::Load { to: part, address: from, offset, volatile });
                written.push(Instruction::Store {
                    address: to,
                    offset,
                    value: part.into(),
                    volatile,
                });
            }
        }
        other => written.push(other),
    });
}
