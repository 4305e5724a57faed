//! Moving blocks of memory.

use zelva_prelude::{Address, assembly};

/// Copies `count` bytes. The two blocks may overlap.
#[assembly(file = "memory.asm", inputs(hl, de, bc))]
pub fn copy(from: Address, to: Address, count: u16) {
    for step in 0..count {
        let offset = if from < to { count - 1 - step } else { step };
        to.plus(offset).poke(from.plus(offset).peek());
    }
}
