//! Remembers what memory and the board's latches hold, so that neither is read or set again.

use super::machine::Machine;
use super::state::{Location, Value, Word};
use crate::ir::{Instruction, Operand, Placement, Symbol};

/// The ports that pick what the colour board's windows show. They only hold what they are given.
const WINDOW_PORTS: std::ops::RangeInclusive<u32> = 0x8C..=0x8E;

impl Machine<'_> {
    /// Where the bytes of a load or store are. `pointer` is the value of `address`.
    fn locations(&self, address: Operand, pointer: Word, offset: u16) -> [Location; 2] {
        let data = &self.setting.lowered.program.data;
        [offset, offset.wrapping_add(1)].map(|offset| match address {
            Operand::Address(Symbol::Data(id), at)
                if data[id.0].placement == Placement::Resident =>
            {
                Location::Static(id, at.wrapping_add(offset))
            }
            _ => Location::Pointed(pointer, offset),
        })
    }

    fn mirror(&self, location: Location) -> Option<Value> {
        self.state.mirrors.iter().find(|it| it.0 == location).map(|it| it.1)
    }

    fn latch(&self, port: Operand) -> Option<Location> {
        let port = port.constant().filter(|port| WINDOW_PORTS.contains(port))?;
        self.setting.lowered.has_board.then_some(Location::Port(port as u8))
    }

    /// The result of a step that needs no code, as its work has been done.
    pub fn recall(&self, step: &Instruction, words: &[Word]) -> Option<Word> {
        match *step {
            Instruction::Load { to, address, offset, .. } => {
                let at_hand = |it| {
                    self.mirror(it).filter(|&it| !it.is_computed() || self.holder(it, 0).is_some())
                };
                let [low, high] = self.locations(address, words[0], offset).map(at_hand);
                Some([low?, if self.is_byte(to) { Value::Unknown } else { high? }])
            }
            Instruction::PortOut { port, .. } => {
                (self.mirror(self.latch(port)?)? == words[0][0]).then(Word::default)
            }
            _ => None,
        }
    }

    /// Takes in what a step with these operands and results has shown or changed.
    pub fn remember(&mut self, step: &Instruction, words: &[Word], results: &[Word]) {
        let is_pointed = |it: &Location| matches!(it, Location::Pointed(..));
        let (locations, word) = match *step {
            Instruction::Load { address, offset, .. } => {
                (self.locations(address, words[0], offset), results[0])
            }
            Instruction::Store { address, offset, volatile, .. } => {
                let locations = self.locations(address, words[1], offset);
                // A reference may lead to a static, but an `Address` does not.
                let reaches_statics = is_pointed(&locations[0]) && !volatile;
                self.state.mirrors.retain(|(it, _)| match it {
                    Location::Static(..) => !reaches_statics,
                    other => !is_pointed(other),
                });
                (locations, words[0])
            }
            Instruction::PortOut { port, .. } => {
                self.state.mirrors.retain(|it| !is_pointed(&it.0));
                let Some(latch) = self.latch(port) else { return };
                ([latch; 2], words[0])
            }
            Instruction::Call { .. } => return self.state.mirrors.clear(),
            _ => return,
        };
        self.state.mirrors.retain(|it| !locations.contains(&it.0));
        self.state
            .mirrors
            .extend(locations.into_iter().zip(word).filter(|it| it.1 != Value::Unknown));
    }
}
