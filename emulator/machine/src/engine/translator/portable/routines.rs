//! The routines that the interpreter has: one for each action, and one for each idiom.
//!
//! Going from one routine to the next costs more than most actions do, because the host must guess
//! where an indirect jump leads. So a trace is covered with as few routines as can be.

use super::idioms::IDIOMS;
use crate::cpu::{Instruction, decode};
use crate::engine::translator::trace::can_have_live_operand;
use crate::memory::WINDOWS;
use std::collections::HashMap;
use std::sync::LazyLock;

/// What one operation of a trace does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// An instruction, with the operation's operand. The path is that of the trace, so:
    /// - `Jmp`, and a conditional instruction whose condition is met, leave the trace;
    /// - `Call` only pushes its operand;
    /// - `Ret` leaves unless it pops its operand.
    Do(Instruction),
    /// An instruction whose operand may have changed, and is read from memory.
    Live(Instruction),
    /// `IN` from the latch of one of the colour board's windows.
    ReadWindow(u8),
    /// `OUT` to such a latch.
    MoveWindow(u8),
    /// Refuses the trace unless this page is mapped as the operand says.
    CheckPage(u8),
    /// Hands over to the plain CPU unless this byte of the instruction equals the operand.
    CheckByte(u8),
    /// Hands over to the plain CPU.
    Interpret,
}

/// So many are compiled. Those that are not needed have no actions.
pub const MOST_ROUTINES: usize = 512;
pub const LONGEST_IDIOM: usize = 8;

/// The actions of a routine, by its number.
pub const fn actions_of(number: usize) -> &'static [Action] {
    let (singles, count) = &SINGLES;
    if number < *count {
        std::slice::from_ref(&singles[number])
    } else if number - *count < IDIOMS.len() {
        IDIOMS[number - *count]
    } else {
        &[]
    }
}

const _: () = assert!(SINGLES.1 + IDIOMS.len() <= MOST_ROUTINES);

/// Every action, and how many there are.
const SINGLES: ([Action; MOST_ROUTINES], usize) = {
    use Instruction::*;
    let (mut actions, mut count) = ([Action::Interpret; MOST_ROUTINES], 1);
    macro_rules! add {
        ($action:expr, for $index:ident in $limit:expr, if $wanted:expr) => {
            let mut $index: usize = 0;
            while $index < $limit {
                if $wanted {
                    actions[count] = $action;
                    count += 1;
                }
                $index += 1;
            }
        };
    }
    add!(Action::Do(decode(opcode as u8)), for opcode in 256,
        if !matches!(decode(opcode as u8), Ei | Di | Hlt | Nop | Rst(_)));
    add!(Action::Live(decode(opcode as u8)), for opcode in 256,
        if can_have_live_operand(decode(opcode as u8)));
    add!(Action::ReadWindow(window as u8), for window in WINDOWS.len(), if true);
    add!(Action::MoveWindow(window as u8), for window in WINDOWS.len(), if true);
    add!(Action::CheckPage(page as u8), for page in 16, if page >= WINDOWS[0].first_page);
    add!(Action::CheckByte(byte as u8), for byte in 3, if true);
    (actions, count)
};

/// For each of these actions, the routine that starts the shortest way from there to the end.
pub fn cover(actions: &[Action]) -> Vec<u16> {
    static NUMBERS: LazyLock<HashMap<&[Action], u16>> =
        LazyLock::new(|| (0..MOST_ROUTINES).map(|it| (actions_of(it), it as u16)).collect());
    let (mut numbers, mut costs) = (vec![0; actions.len()], vec![0; actions.len() + 1]);
    for start in (0..actions.len()).rev() {
        let ends = start + 1..=actions.len().min(start + LONGEST_IDIOM);
        let ways =
            ends.filter_map(|end| Some((costs[end] + 1, *NUMBERS.get(&actions[start..end])?)));
        (costs[start], numbers[start]) = ways.min().expect("each action has a routine");
    }
    numbers
}

/// The instructions of each idiom, with the port of each that reaches a window.
#[cfg(test)]
pub fn idioms_as_instructions() -> impl Iterator<Item = Vec<(Instruction, Option<u8>)>> {
    let port = |window| Some(crate::memory::WINDOW_PORT + window);
    let instruction = move |action: &Action| match *action {
        Action::Do(instruction) => (instruction, None),
        Action::ReadWindow(window) => (Instruction::In, port(window)),
        Action::MoveWindow(window) => (Instruction::Out, port(window)),
        other => panic!("{other:?} is in no idiom"),
    };
    IDIOMS.iter().map(move |idiom| idiom.iter().map(instruction).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_idiom_is_run_by_its_own_routine() {
        for (number, idiom) in (SINGLES.1..).zip(IDIOMS) {
            assert_eq!(usize::from(cover(idiom)[0]), number, "{idiom:?}");
        }
    }
}
