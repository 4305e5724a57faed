//! Gives the `RST` instructions to the most called routines of a program that has no bytecode.

use std::collections::BTreeMap;

use super::overlays::divide;
use super::{Fixup, Object, Place, Routine};
use crate::Error;
use crate::assembler::Expression;

const CALL: u8 = 0xCD;
const JMP: u8 = 0xC3;
const RST_0: u8 = 0xC7;
/// `RST 0` starts the program, and `RST 7` is an interrupt.
const NUMBERS: std::ops::RangeInclusive<u8> = 1..=6;

/// The label that an instruction calls, if this is the address of a plain `CALL`.
fn callee<'a>(routine: &Routine, fixup: &'a Fixup) -> Option<&'a str> {
    let opcode = fixup.position.checked_sub(1)?;
    let is_call = |(position, line): &(usize, String)| {
        *position == opcode && line.trim_start().starts_with("call ")
    };
    match &fixup.value {
        Expression::Label(name) if routine.bytes[opcode] == CALL => {
            routine.lines.iter().any(is_call).then_some(name)
        }
        _ => None,
    }
}

/// Makes one byte of each call of the resident routines that are called from most places.
pub(crate) fn assign(object: &mut Object, roots: &[String], heads: &[String]) -> Result<(), Error> {
    let (resident, overlays) = divide(object, roots, heads)?;
    let owners = object.owners();
    // An assembly function's label is another name for that of its routine.
    let resolve = |name: &str| match object.equates.get(name) {
        Some(Expression::Label(routine)) => routine.clone(),
        _ => name.to_owned(),
    };
    let mut calls: BTreeMap<String, Vec<(usize, usize)>> = BTreeMap::new();
    for (index, routine) in object.routines.iter().enumerate() {
        let is_used = resident[index] || overlays.iter().any(|own| own[index]);
        // What has a fixed address may count on its own length.
        if is_used && routine.place == Place::Anywhere {
            for fixup in &routine.fixups {
                if let Some(name) = callee(routine, fixup) {
                    calls.entry(resolve(name)).or_default().push((index, fixup.position));
                }
            }
        }
    }
    calls.retain(|name, _| owners.get(name.as_str()).is_some_and(|&index| resident[index]));
    let mut calls = Vec::from_iter(calls);
    calls.sort_by_key(|(_, places)| std::cmp::Reverse(places.len()));
    let mut changes = Vec::new();
    for (number, (name, places)) in NUMBERS.zip(calls) {
        changes.extend(places.into_iter().map(|place| (place, RST_0 + 8 * number)));
        object.routines.push(Routine {
            bytes: vec![JMP, 0, 0],
            fixups: vec![Fixup { position: 1, size: 2, value: Expression::Label(name), line: 0 }],
            place: Place::At(8 * u16::from(number)),
            module: crate::runtime::MODULE.into(),
            ..Routine::new(format!("rt_restart_{number}"), "restarts")
        });
    }
    changes.sort_unstable();
    for ((index, position), opcode) in changes.into_iter().rev() {
        let routine = &mut object.routines[index];
        routine.bytes.splice(position - 1..position + 2, [opcode]);
        routine.fixups.retain(|fixup| fixup.position != position);
        let fixups = routine.fixups.iter_mut().map(|fixup| &mut fixup.position);
        let labels = routine.labels.iter_mut().map(|label| &mut label.1);
        let lines = routine.lines.iter_mut().map(|line| &mut line.0);
        fixups.chain(labels).chain(lines).filter(|at| **at > position).for_each(|at| *at -= 2);
    }
    Ok(())
}
