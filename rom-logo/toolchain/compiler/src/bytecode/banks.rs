//! Shares the colour board's banks out among bytecode and banked data.

use std::ops::RangeInclusive;

use super::token::{Token, Unit};
use crate::Error;
use crate::ir::Program;

pub(crate) const BANK_BYTES: usize = 0x4000;

/// How many bytes of each bank are taken.
#[derive(Clone)]
pub(crate) struct Banks(Vec<(u8, usize)>);

impl Banks {
    pub fn new(numbers: Option<RangeInclusive<u8>>) -> Self {
        Self(numbers.into_iter().flatten().map(|number| (number, 0)).collect())
    }

    pub fn exist(&self) -> bool {
        !self.0.is_empty()
    }

    /// Takes room in the first bank that has it, and returns the bank and the position there.
    pub fn take(&mut self, size: usize) -> Result<(u8, usize), Error> {
        let bank = self.0.iter_mut().find(|bank| bank.1 + size <= BANK_BYTES);
        let (number, taken) = bank.ok_or(Error::NoRoom { place: "the banks", excess: size })?;
        *taken += size;
        Ok((*number, *taken - size))
    }

    /// Where the free part of a bank starts.
    pub(super) fn taken(&self, bank: u8) -> usize {
        self.0.iter().find(|it| it.0 == bank).map_or(0, |it| it.1)
    }
}

/// More than a unit can come to, with far calls and long jumps.
fn ample_size(unit: &Unit) -> usize {
    let of = |token: &Token| match token {
        Token::Jump(..) => 5,
        Token::Call(_) => 4,
        Token::Switch(cases, _) => 8 + 5 * cases.len(),
        other => other.plain_size(),
    };
    unit.tokens.iter().map(of).sum()
}

/// Keeps resident what asks to be and, within `room` bytes, what is most called for its size. The
/// rest goes into banks in its order, which has functions near those that they call.
pub(super) fn assign(
    units: &mut [Unit],
    program: &Program,
    mut banks: Banks,
    mut room: usize,
) -> Result<(), Error> {
    let mut calls: Vec<usize> =
        units.iter().map(|unit| 2 * usize::from(unit.door_bytes > 0)).collect();
    for token in units.iter().flat_map(|unit| &unit.tokens) {
        if let Token::Call(callee) = token {
            calls[*callee] += 1;
        }
    }
    let size = |unit: &Unit| unit.tokens.iter().map(Token::plain_size).sum::<usize>();
    let mut resident: Vec<bool> = (units.iter())
        .map(|unit| unit.function.is_none_or(|id| program.functions[id.0].attributes.resident))
        .collect();
    let mut by_merit: Vec<usize> = (0..units.len()).filter(|&index| !resident[index]).collect();
    by_merit.sort_by_cached_key(|&index| {
        std::cmp::Reverse(1000 * calls[index] / (size(&units[index]) + 1))
    });
    for index in by_merit {
        if let Some(left) = room.checked_sub(size(&units[index])) {
            (room, resident[index]) = (left, true);
        }
    }
    for (unit, _) in units.iter_mut().zip(resident).filter(|it| !it.1) {
        unit.bank = Some(banks.take(ample_size(unit))?.0);
    }
    Ok(())
}
