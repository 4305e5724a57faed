//! `IN` and `OUT`. The colour board's windows and steady ports need no call of the machine.

use super::super::{Context, MUST_LEAVE};
use super::access::Direction;
use super::{Destination, Emitter, Step, x64};
use crate::memory::{Map, WINDOWS};
use dynasmrt::{DynasmApi, DynasmLabelApi};
use std::mem::offset_of;

const LATCHES: i32 = offset_of!(Map, windows) as i32;

impl Emitter<'_> {
    pub(super) fn input(&mut self, step: &Step) {
        let port = i32::from(step.bytes[1]);
        if let Some(window) = self.trace.assumptions.window(step.bytes[1]) {
            x64!(self.code; mov al, [rbp + LATCHES + window as i32]);
            return self.count(step, false);
        }
        self.save_flags();
        let cycles_before = self.progress.cycles;
        self.count(step, false);
        let disturbed = self.side_exit(Destination::Outside(step.after()));
        x64!(self.code
            ; mov al, [r12 + offset_of!(Context, ports.values) as i32 + port]
            ; lea r10, [r15 - cycles_before]
            ; cmp r10, [r12 + offset_of!(Context, ports.limits) as i32 + 8 * port]
            ; jg >known
            ; mov esi, port
            ; call QWORD [r12 + offset_of!(Context, input) as i32]
            ; mov al, sil
            ; test esi, MUST_LEAVE as i32
            ; jnz =>disturbed
            ; known:
        );
    }

    pub(super) fn output(&mut self, step: &Step) {
        if let Some(window) = self.trace.assumptions.window(step.bytes[1]) {
            self.move_window(window);
            return self.count(step, false);
        }
        self.save_flags();
        x64!(self.code
            ; movzx esi, al ; shl esi, 8 ; or esi, step.bytes[1].into()
            ; lea r10, [r15 - self.progress.cycles]
            ; call QWORD [r12 + offset_of!(Context, output) as i32]
        );
        self.count(step, false);
        let disturbed = self.side_exit(Destination::Outside(step.after()));
        x64!(self.code; test esi, esi ; jnz =>disturbed);
    }

    fn move_window(&mut self, index: usize) {
        let entries = offset_of!(Context, window_entries) + index * size_of::<[u32; 256]>();
        x64!(self.code
            ; mov [rbp + LATCHES + index as i32], al
            ; movzx esi, al
            ; mov esi, [r12 + rsi * 4 + entries as i32]
        );
        for page in (WINDOWS[index].first_page..).take(WINDOWS[index].pages) {
            x64!(self.code
                ; mov [rbp + Direction::Read.entry(page)], esi
                ; mov [rbp + Direction::Write.entry(page)], esi
            );
        }
    }
}
