//! All the names in a bank, in a hash table that the compiler works out.

use zelva_prelude::{bank_of, banked, codes_of, native};

use crate::dialect::Logo;
use crate::kernel::primitive::{self, COUNT, ROWS};
use crate::kernel::{CellMemory, Cells, Dialect, Value, Word, WordBuilder};

/// How many names there are, and how many bytes they take with a 0 after each.
const SIZE: (usize, usize) = size();
/// Ends a chain. Its token is nothing.
const NO_ENTRY: u16 = SIZE.0 as u16;

/// Each name is an entry. Those of the primitives come in the table's order, then the operators'.
struct Index {
    /// For each hash, the first entry of its chain.
    chains: [u16; 256],
    next_in_chain: [u16; SIZE.0],
    tokens: [Value; SIZE.0 + 1],
    /// Where in `letters` each entry's name starts.
    starts: [u16; SIZE.0],
    letters: [u8; SIZE.1],
    /// The first entry of each row, and the one after the last row's.
    first_entries: [u16; COUNT + 1],
}

#[banked]
static INDEX: Index = Index::new();

/// The names of a primitive's row or, after the last of those, of an operator's.
const fn names_in(row: usize) -> &'static [u8] {
    if row < COUNT { ROWS[row].spelling } else { codes_of(Logo::OPERATORS[row - COUNT].names) }
}

const fn token_of(row: usize, alias: u8) -> Value {
    if row < COUNT {
        return primitive::token_with(ROWS[row].run, row as u16, alias);
    }
    primitive::infix(Logo::OPERATORS[row - COUNT].priority, (row - COUNT) as u8)
}

const fn size() -> (usize, usize) {
    let (mut entries, mut bytes, mut row) = (0, 0, 0);
    while row < COUNT + Logo::OPERATORS.len() {
        let names = names_in(row);
        let mut index = 0;
        while index < names.len() {
            entries += (names[index] == b' ') as usize;
            index += 1;
        }
        entries += 1;
        bytes += names.len() + 1;
        row += 1;
    }
    (entries, bytes)
}

impl Index {
    const fn new() -> Self {
        let mut index = Self {
            chains: [NO_ENTRY; 256],
            next_in_chain: [NO_ENTRY; SIZE.0],
            tokens: [Value::NOTHING; SIZE.0 + 1],
            starts: [0; SIZE.0],
            letters: [0; SIZE.1],
            first_entries: [0; COUNT + 1],
        };
        let (mut entry, mut end, mut row) = (0, 0, 0);
        while row < COUNT + Logo::OPERATORS.len() {
            if row <= COUNT {
                index.first_entries[row] = entry as u16;
            }
            let names = names_in(row);
            let (mut position, mut alias) = (0, 0);
            while position < names.len() {
                index.tokens[entry] = token_of(row, alias);
                index.starts[entry] = (end + position) as u16;
                let mut hash = 0;
                while position < names.len() && names[position] != b' ' {
                    index.letters[end + position] = names[position];
                    hash = mixed(hash, names[position]);
                    position += 1;
                }
                index.link(entry as u16, hash);
                (entry, position, alias) = (entry + 1, position + 1, alias + 1);
            }
            end += names.len() + 1;
            row += 1;
        }
        index
    }

    /// Adds an entry to the end of its chain, so that of two equal names the earlier is found.
    const fn link(&mut self, entry: u16, hash: u8) {
        let mut last = self.chains[hash as usize];
        if last == NO_ENTRY {
            self.chains[hash as usize] = entry;
            return;
        }
        while self.next_in_chain[last as usize] != NO_ENTRY {
            last = self.next_in_chain[last as usize];
        }
        self.next_in_chain[last as usize] = entry;
    }
}

#[inline]
const fn mixed(hash: u8, code: u8) -> u8 {
    hash.rotate_left(3).wrapping_add(code)
}

/// A byte that is the same for a name in any letter case.
#[native]
pub fn hash(name: Word) -> u8 {
    let mut hash = 0;
    for code in name.letters() {
        hash = mixed(hash, Logo::fold(code));
    }
    hash
}

#[native]
pub(super) fn find(name: Word) -> Value {
    let hash = hash(name);
    let shown = Cells::show_bank(bank_of(&INDEX));
    let mut entry = INDEX.chains[usize::from(hash)];
    while entry != NO_ENTRY && !is_at(INDEX.starts[usize::from(entry)], name) {
        entry = INDEX.next_in_chain[usize::from(entry)];
    }
    let token = INDEX.tokens[usize::from(entry)];
    Cells::show_bank(shown);
    token
}

/// Whether the name that starts here is `name`. The index must be in view.
#[native]
fn is_at(mut position: u16, name: Word) -> bool {
    for code in name.letters() {
        if Logo::fold(code) != INDEX.letters[usize::from(position)] {
            return false;
        }
        position += 1;
    }
    INDEX.letters[usize::from(position)] == 0
}

pub(super) fn name(row: u16, alias: u8) -> Word {
    let mut name = WordBuilder::new();
    let entry = read(&INDEX.first_entries[usize::from(row)]) + u16::from(alias);
    if entry < read(&INDEX.first_entries[usize::from(row) + 1]) {
        let mut position = usize::from(read(&INDEX.starts[usize::from(entry)]));
        while let code @ 1.. = read(&INDEX.letters[position]) {
            name.push(code);
            position += 1;
        }
    }
    name.finish()
}

/// Reads a part of the index. Making a word may fail, so the index cannot stay in view meanwhile.
#[native]
fn read<T: Copy>(part: &T) -> T {
    let shown = Cells::show_bank(bank_of(&INDEX));
    let value = *part;
    Cells::show_bank(shown);
    value
}
