//! A cassette's blocks as the stretches of tape that a deck plays.

use std::collections::HashSet;
use zelva_machine::{Stretch, Tape};
use zelva_media::{BITS_PER_SECOND, Block, Cassette, Gap};

/// Each block is a silence, a leader, its bytes and a run-out, any of which may be empty.
const STRETCHES_A_BLOCK: usize = 4;

/// The tone goes on before a silence, so that a loader which runs behind still finds its edges.
const RUN_OUT_BITS: u32 = BITS_PER_SECOND / 10;

/// The tape of a cassette.
pub fn tape_of(cassette: &Cassette) -> Tape {
    let further_blocks: HashSet<usize> = cassette
        .files()
        .iter()
        .flat_map(|file| file.blocks.end - file.further_blocks.len()..file.blocks.end)
        .collect();
    let stretches = cassette.blocks.iter().enumerate().flat_map(|(index, block)| {
        let next = cassette.blocks.get(index + 1);
        let silence_follows = next.is_none_or(|next| next.gap.silent_bits > 0);
        // A raw stream joins a loader's blocks into one, and so does a .ptp that was made of it.
        let bytes =
            if further_blocks.contains(&index) { Stretch::LooseBytes } else { Stretch::Bytes };
        [
            Stretch::Silence(block.gap.silent_bits),
            Stretch::Leader(block.gap.leader_bits),
            bytes(block.bytes.clone()),
            Stretch::Leader(if silence_follows { RUN_OUT_BITS } else { 0 }),
        ]
    });
    stretches.collect::<Vec<_>>().into()
}

/// The cassette of a tape that [`tape_of`] made.
pub fn cassette_of(tape: &Tape) -> Cassette {
    use Stretch::{Bytes, Leader, LooseBytes, Silence};
    let block = |stretches: &[Stretch]| match *stretches {
        [
            Silence(silent_bits),
            Leader(leader_bits),
            Bytes(ref bytes) | LooseBytes(ref bytes),
            _,
        ] => Some(Block { gap: Gap { silent_bits, leader_bits }, bytes: bytes.clone() }),
        _ => None,
    };
    Cassette { blocks: tape.stretches().chunks(STRETCHES_A_BLOCK).map_while(block).collect() }
}

/// The position of a block's leader on a tape that [`tape_of`] made.
pub fn start_of_block(tape: &Tape, block: usize) -> u64 {
    tape.start_of(block.saturating_mul(STRETCHES_A_BLOCK).saturating_add(1))
}

/// The position after a block's last byte on such a tape.
pub fn end_of_block(tape: &Tape, block: usize) -> u64 {
    tape.start_of(block.saturating_mul(STRETCHES_A_BLOCK).saturating_add(3))
}

/// The block at a position of such a tape, or their number at its end.
pub fn block_at(tape: &Tape, position: u64) -> usize {
    tape.stretch_at(position) / STRETCHES_A_BLOCK
}
