//! What the debugger shows, and what its controls do.

use super::Notices;
use crate::command::Debug;
use crate::session::Session;
use crate::session::debugger::{Debugger, Goal, goal_beyond_call};
use crate::words;
use std::collections::BTreeSet;
use std::sync::Arc;
use zelva_driver::opening::Running;
use zelva_driver::workbench::{Edit, Symbols};
use zelva_machine::Computer;

#[derive(Default)]
pub struct DebuggerView {
    /// The first byte that is shown; nothing follows HL.
    pub memory: Option<u16>,
    /// Code to show in place of that at PC, until the machine moves from this cycle.
    pub code: Option<(u16, u64)>,
    /// What the symbols were made for.
    subject: Option<(Computer, Running)>,
}

impl DebuggerView {
    pub const BYTES_A_ROW: u16 = 8;

    pub fn first_byte(&self, session: &Session) -> u16 {
        let cpu = session.machine().cpu();
        let around_hl = u16::from_be_bytes([cpu.h, cpu.l]).wrapping_sub(Self::BYTES_A_ROW);
        self.memory.unwrap_or(around_hl) & !(Self::BYTES_A_ROW - 1)
    }

    /// Keeps the symbols those of the program that runs.
    pub(crate) fn follow(&mut self, session: &mut Session) {
        let identity = |computer, it: &Running| {
            (computer, it.image.as_ref().map(Arc::as_ptr), it.symbols.as_ref().map(Arc::as_ptr))
        };
        let computer = session.machine().computer();
        let before = self.subject.as_ref().map(|it| identity(it.0, &it.1));
        if before != Some(identity(computer, &session.running)) {
            let symbols = Symbols::new(session.machine(), &session.running);
            // A breakpoint stays with its label when the program is built again.
            let Debugger { breakpoints, symbols: old, .. } = &mut session.debugger;
            for points in [&mut breakpoints.code, &mut breakpoints.reads, &mut breakpoints.writes] {
                *points = points.iter().map(|&address| old.in_build(address, &symbols)).collect();
            }
            *old = symbols;
            self.subject = Some((computer, session.running.clone()));
        }
        self.code.take_if(|code| code.1 != session.machine().cycles());
    }

    pub(crate) fn perform(&mut self, session: &mut Session, command: Debug, notices: &mut Notices) {
        let points = &mut session.debugger.breakpoints;
        let goal = match command {
            Debug::Step => None,
            Debug::StepOver => goal_beyond_call(session.machine()),
            Debug::StepOut => Some(Goal::Leave { sp: session.machine().cpu().sp }),
            Debug::UntilDrawing if session.debugger.goal == Some(Goal::Drawing) => {
                return session.debugger.goal = None;
            }
            Debug::UntilDrawing => Some(Goal::Drawing),
            Debug::Breakpoint(address) => return toggle(&mut points.code, address),
            Debug::Watchpoint(address) if points.reads.remove(&address) => {
                return toggle(&mut points.writes, address);
            }
            Debug::Watchpoint(address) if points.writes.contains(&address) => {
                return toggle(&mut points.reads, address);
            }
            Debug::Watchpoint(address) => {
                points.writes.insert(address);
                return self.memory = Some(self.first_byte(session));
            }
            Debug::ClearPoints => return *points = Default::default(),
            Debug::ShowMemory(address) => {
                return self.memory = Some(address).filter(|&it| self.memory != Some(it));
            }
            Debug::ScrollMemory(rows) => {
                let bytes = (rows as u16).wrapping_mul(DebuggerView::BYTES_A_ROW);
                return self.memory = Some(self.first_byte(session).wrapping_add(bytes));
            }
            Debug::GoTo(text) if text.contains('=') => return self.edit(session, &text, notices),
            Debug::GoTo(text) => return self.go_to(session, &text, notices),
        };
        session.debugger.goal = goal;
        session.set_paused(goal.is_none());
        if goal.is_none() {
            session.step();
        }
    }

    fn edit(&mut self, session: &mut Session, line: &str, notices: &mut Notices) {
        let edit = Edit::parse(line, &session.debugger.symbols);
        match edit.and_then(|edit| session.edit(&edit).map(|()| edit.address())) {
            Ok(Some(address)) => self.memory = Some(address),
            Ok(None) => self.code = None,
            Err(error) => notices.tell(words::NOT_CHANGED, error),
        }
    }

    fn go_to(&mut self, session: &Session, text: &str, notices: &mut Notices) {
        let Some(address) = session.debugger.symbols.find(text.trim()) else {
            return notices.tell(words::NO_SUCH_SYMBOL, text);
        };
        (self.memory, self.code) = (Some(address), Some((address, session.machine().cycles())));
    }
}

fn toggle(set: &mut BTreeSet<u16>, address: u16) {
    if !set.remove(&address) {
        set.insert(address);
    }
}
