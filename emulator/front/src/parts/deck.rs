//! The blocks of the cassette in the deck, as its panel lists them.

use std::ops::Range;
use zelva_driver::{autostart, cassette_of};
use zelva_machine::{CLOCK_HZ, Tape};

/// A place on a tape, as a deck's counter shows it.
pub fn minutes(cycles: u64) -> String {
    format!("{}:{:02}", cycles / CLOCK_HZ / 60, cycles / CLOCK_HZ % 60)
}

/// A block of the cassette in the deck.
pub struct Block {
    /// Its header as the monitor shows it, if it has one.
    pub header: Option<String>,
    pub bytes: usize,
    /// With those that follow it and have no header.
    pub file_bytes: usize,
    pub is_program: bool,
}

#[derive(Default)]
pub struct DeckListing {
    tape: Tape,
    pub blocks: Vec<Block>,
    /// Blocks with no header get rows of their own.
    pub shows_all: bool,
}

impl DeckListing {
    /// The rows to list: the blocks that each stands for, the first of those, and their bytes.
    pub fn rows(&self) -> Vec<(Range<usize>, &Block, usize)> {
        let has_row =
            |&index: &usize| self.shows_all || index == 0 || self.blocks[index].header.is_some();
        let starts = (0..self.blocks.len()).filter(has_row);
        let ends = starts.clone().skip(1).chain([self.blocks.len()]);
        let row = |(start, end)| {
            let block: &Block = &self.blocks[start];
            (start..end, block, if self.shows_all { block.bytes } else { block.file_bytes })
        };
        starts.zip(ends).map(row).collect()
    }

    pub(crate) fn follow(&mut self, tape: &Tape) {
        if std::ptr::eq(self.tape.stretches(), tape.stretches()) {
            return;
        }
        let cassette = cassette_of(tape);
        let programs = autostart::programs(&cassette);
        let block = |(index, block): (usize, &zelva_media::Block)| Block {
            header: block.header().map(|header| header.to_string()),
            bytes: block.bytes.len(),
            file_bytes: 0,
            is_program: programs.binary_search_by_key(&index, |it| it.blocks.start).is_ok(),
        };
        (self.tape, self.blocks) =
            (tape.clone(), cassette.blocks.iter().enumerate().map(block).collect());
        let mut following = 0;
        for block in self.blocks.iter_mut().rev() {
            following += if block.header.is_some() { 0 } else { block.bytes };
            block.file_bytes =
                if block.header.is_some() { std::mem::take(&mut following) } else { following };
        }
    }
}
