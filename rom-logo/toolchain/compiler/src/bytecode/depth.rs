//! Turns the cells that bytecode holds into bytes of stack, with what the loop and the adapters add.

use super::token::{Token, Unit};
use crate::ir::FunctionId;
use crate::stack::{Frame, RETURN_BYTES};

const CELL_BYTES: usize = 2;
/// The most that a handler or an adapter pushes for a moment.
const PASSING_BYTES: usize = 4;
/// What `rt_call_far` keeps: a return address, a bank, and the way back to that bank.
const FAR_RETURN_BYTES: usize = 5;
/// What lies on a caller's cells when a native function starts: the top cell, the place in the
/// bytecode, and the return address.
const GATE_BYTES: usize = 6;

/// The cells that a function holds, its inputs included.
#[derive(Clone, Debug, Default)]
pub(super) struct Depth {
    pub most_cells: usize,
    /// The callee of each call, with the cells beneath its inputs.
    pub calls: Vec<(FunctionId, usize)>,
}

impl Depth {
    /// Takes in a part of the function, under which lie `more` cells than it knows of.
    pub fn include(&mut self, part: &Self, more: usize) {
        self.most_cells = self.most_cells.max(part.most_cells + more);
        self.calls.extend(part.calls.iter().map(|&(callee, cells)| (callee, cells + more)));
    }
}

/// How many shared sequences may be under way in a unit at once.
fn sharing_levels(unit: &Unit, units: &[Unit]) -> usize {
    let levels = unit.tokens.iter().map(|token| match *token {
        Token::Call(callee) if units[callee].function.is_none() => {
            1 + sharing_levels(&units[callee], units)
        }
        _ => 0,
    });
    levels.max().unwrap_or(0)
}

/// With banks every call counts as far, so that the bound does not depend on what stays resident.
pub(super) fn frame_of(
    unit: &Unit,
    units: &[Unit],
    has_banks: bool,
    is_bytecode: impl Fn(FunctionId) -> bool,
) -> Frame {
    let own_return = if has_banks { FAR_RETURN_BYTES } else { RETURN_BYTES };
    let returns = own_return + RETURN_BYTES * sharing_levels(unit, units);
    let mut frame = Frame::default();
    frame.hold(returns + CELL_BYTES * unit.depth.most_cells + PASSING_BYTES);
    for &(callee, cells) in &unit.depth.calls {
        let bytes = returns + CELL_BYTES * cells;
        if is_bytecode(callee) {
            frame.call(callee, bytes);
        } else {
            frame.call(callee, bytes + GATE_BYTES);
            frame.hold(bytes + GATE_BYTES + RETURN_BYTES);
        }
    }
    frame
}
