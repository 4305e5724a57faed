//! Measures the stack that finished code takes.

use std::collections::HashSet;

use super::code::{Immediate, Op, Pair, Target};
use super::peephole::positions;
use super::search::Code;
use crate::stack::{Frame, RETURN_BYTES};

pub(super) fn frame_of(code: &Code) -> Frame {
    let (mut frame, positions) = (Frame::default(), positions(&code.ops));
    // Each path has its position, the bytes pushed, and the last number that was put in HL: a large
    // frame is made and freed by adding that to the stack pointer.
    let (mut waiting, mut seen) = (vec![(0, 0_u16, 0_u16)], HashSet::new());
    while let Some((index, mut height, mut number)) = waiting.pop() {
        let Some(&op) = code.ops.get(index).filter(|_| seen.insert((index, height))) else {
            continue;
        };
        match op {
            Op::Push(_) => height += 2,
            Op::Pop(_) => height = height.saturating_sub(2),
            Op::Inx(Pair::Sp) => height = height.saturating_sub(1),
            Op::Lxi(Pair::H, Immediate::Number(new)) => number = new,
            Op::Sphl => height = height.wrapping_sub(number),
            Op::Jump(_, label) => waiting.push((positions[&label], height, number)),
            Op::Table(table) => {
                let labels = &code.tables[usize::from(table)];
                waiting.extend(labels.iter().map(|label| (positions[label], height, number)));
            }
            Op::Call(_, callee) | Op::Leave(_, callee) => {
                let pushed = if matches!(op, Op::Call(..)) { RETURN_BYTES } else { 0 };
                let bytes = usize::from(height) + pushed;
                match callee.target {
                    Target::Function(id) => frame.call(id, bytes),
                    Target::Pointer(_) => {
                        frame.call_pointer(bytes);
                        // `rt_call_de` and `rt_call_bc` push the pointer for a moment.
                        frame.hold(bytes + 2);
                    }
                }
            }
            _ => {}
        }
        frame.hold(height.into());
        waiting.extend((!op.ends()).then_some((index + 1, height, number)));
    }
    frame
}
