//! All memory as one store, which the CPU sees through a table of sixteen 4 KiB pages.

use crate::wiring::{Decoder, Wiring};
use crate::{stored::stored, transient::Transient};

pub const PAGE: usize = 0x1000;

// The parts of the store, after 64 KiB of RAM. Snapshots hold the store whole, so these are fixed.
const ROM: usize = 0x1_0000;
/// Where writes to ROM and to empty sockets go.
const SINK: usize = ROM + 4 * PAGE;
/// The colour board's memory if there is a board, or else the further banks of the 256 KiB expansion.
pub const BOARD: usize = SINK + PAGE;

const BANK: usize = 4 * PAGE;
/// The expansion's first four banks are the computer's own RAM.
const FURTHER_BANKS_BYTES: usize = 12 * BANK;

/// The latch of the 256 KiB expansion. Bits 0 to 3 are a bank, and bits 4 and 5 the quarter of the
/// addresses in which it shows. Bit 6 takes the picture from bank 7.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BankChoice(pub u8);

impl BankChoice {
    /// Where in the store the RAM of a quarter starts.
    fn start_of_quarter(self, quarter: usize) -> usize {
        let is_chosen = usize::from(self.0 >> 4 & 3) == quarter;
        start_of_bank(if is_chosen { usize::from(self.0 & 15) } else { quarter })
    }

    fn start_of_picture(self) -> usize {
        start_of_bank(if self.0 & 0x40 != 0 { 7 } else { 3 })
    }
}

fn start_of_bank(bank: usize) -> usize {
    bank.checked_sub(4).map_or(bank * BANK, |further| BOARD + further * BANK)
}

/// What the system 8255 asks of the address decoder.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Paging {
    /// The ROM also answers at 0000, or on the 85-3 everywhere.
    pub starting: bool,
    pub all_ram: bool,
    /// The Consul gathers the screen's hidden bytes at C000, and repeats them up to FFFF.
    pub gathered: bool,
}

stored!(Paging as StoredPaging {
    "starting" => starting: bool,
    "all_ram" => all_ram: bool,
    "gathered" => gathered: bool,
});

/// The page table and the colour board's windows. Translated code reads and changes it in place.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Map {
    /// For each page, what to add to an address (wrapping) to get its place in the store.
    pub read: [u32; 16],
    pub write: [u32; 16],
    /// The latches of the small, code and data windows.
    pub windows: [u8; 3],
    pub windows_open: bool,
}

/// One of the colour board's windows.
pub struct Window {
    pub first_page: usize,
    pub pages: usize,
}

impl Window {
    /// Where in the store it starts, with this in its latch. The board's memory repeats.
    #[inline]
    pub fn start(&self, latch: u8, wiring: &Wiring) -> usize {
        BOARD + ((usize::from(latch) * self.pages * PAGE) & wiring.board_bytes.saturating_sub(1))
    }

    /// What the page table then holds for each of its pages.
    #[inline]
    pub fn entry(&self, latch: u8, wiring: &Wiring) -> u32 {
        (self.start(latch, wiring) - self.first_page * PAGE) as u32
    }
}

/// The port of the first of [`WINDOWS`]; the others follow it.
pub const WINDOW_PORT: u8 = 0x8C;
pub const WINDOWS: [Window; 3] = [
    Window { first_page: 7, pages: 1 },
    Window { first_page: 8, pages: 4 },
    Window { first_page: 12, pages: 4 },
];

/// Tells the translator what happens to the bytes that it has translated.
#[derive(Default)]
pub struct CodeWatch {
    /// Nonzero for each watched byte of the store. Empty until something is translated.
    pub marks: Vec<u8>,
    pub written: Vec<u32>,
    /// Set whenever the page table changes.
    pub remapped: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Memory {
    pub wiring: &'static Wiring,
    /// Which of the ROM's four pages have a chip.
    fitted: [bool; 4],
    paging: Paging,
    /// There if the 256 KiB expansion is.
    banks: Option<BankChoice>,
    pub map: Map,
    pub store: Vec<u8>,
    pub watch: Transient<CodeWatch>,
}

impl Memory {
    pub fn new(wiring: &'static Wiring, rom: &[u8]) -> Result<Self, RomError> {
        RomError::check(rom, wiring.rom.capacity)?;
        let mut store = vec![0; BOARD + wiring.board_bytes];
        store[ROM..SINK].fill(0xFF);
        let sockets = &mut store[ROM..SINK];
        if rom.len() == 2 * PAGE && wiring.rom.splits {
            // A second 4 KiB takes the mirror's place.
            sockets[..PAGE].copy_from_slice(&rom[..PAGE]);
            sockets[2 * PAGE..3 * PAGE].copy_from_slice(&rom[PAGE..]);
        } else {
            sockets[..rom.len()].copy_from_slice(rom);
            if rom.len() <= 2 * PAGE {
                sockets.copy_within(..2 * PAGE, 2 * PAGE);
            }
        }
        let fitted = std::array::from_fn(|page| {
            page == 0 || sockets[page * PAGE..][..PAGE].iter().any(|&byte| byte != 0xFF)
        });
        Ok(Self::with_store(wiring, fitted, None, store).expect("the store has its size"))
    }

    /// A memory with the paging that follows the start, if the store has the right size.
    pub fn with_store(
        wiring: &'static Wiring,
        fitted: [bool; 4],
        banks: Option<BankChoice>,
        store: Vec<u8>,
    ) -> Option<Self> {
        let (paging, map, watch) = Default::default();
        let mut memory = Self { wiring, fitted, paging, banks, map, store, watch };
        memory.remap();
        (memory.store.len() == memory.store_bytes()).then_some(memory)
    }

    fn store_bytes(&self) -> usize {
        BOARD + self.wiring.board_bytes + self.banks.map_or(0, |_| FURTHER_BANKS_BYTES)
    }

    /// Fits the 256 KiB expansion or takes it out. That resizes the store, so no translated code may
    /// outlast it.
    pub fn set_banks(&mut self, are_there: bool) {
        self.banks = are_there.then(|| self.banks.unwrap_or_default());
        self.store.resize(self.store_bytes(), 0);
        self.remap();
    }

    pub fn choose_bank(&mut self, choice: BankChoice) {
        if self.banks.as_mut().is_some_and(|old| std::mem::replace(old, choice) != choice) {
            self.remap();
        }
    }

    #[inline]
    pub fn read(&self, address: u16) -> u8 {
        self.store[self.place(address)]
    }

    #[inline]
    pub fn write(&mut self, address: u16, value: u8) {
        self.set(self.place_of_write(address), value);
    }

    pub fn write_all(&mut self, address: u16, bytes: &[u8]) {
        for (offset, &byte) in bytes.iter().enumerate() {
            self.write(address.wrapping_add(offset as u16), byte);
        }
    }

    /// Changes a byte of the store.
    #[inline]
    pub fn set(&mut self, place: usize, value: u8) {
        let changes = std::mem::replace(&mut self.store[place], value) != value;
        if changes && self.watch.marks.get(place).is_some_and(|&mark| mark != 0) {
            self.watch.marks[place] = 0;
            self.watch.written.push(place as u32);
        }
    }

    /// Changes a run of the colour board's memory, if all of it lies there.
    #[inline]
    pub fn change_board(&mut self, offset: usize, length: usize, change: impl FnOnce(&mut [u8])) {
        let places = BOARD + offset..BOARD + offset + length;
        let Some(run) = self.store.get_mut(places.clone()) else { return };
        let marks = self.watch.marks.get(places.clone()).unwrap_or_default();
        if marks.iter().fold(0, |any, mark| any | mark) == 0 {
            return change(run);
        }
        let mut changed = run.to_vec();
        change(&mut changed);
        places.zip(changed).for_each(|(place, value)| self.set(place, value));
    }

    /// Where in the store a read of the address goes.
    #[inline]
    pub fn place(&self, address: u16) -> usize {
        self.locate(&self.map.read, address)
    }

    #[inline]
    pub fn place_of_write(&self, address: u16) -> usize {
        self.locate(&self.map.write, address)
    }

    #[inline]
    fn locate(&self, table: &[u32; 16], mut address: u16) -> usize {
        if self.paging.gathered && address >= 0xC000 {
            // Address lines 4 and 5, inverted, stand for lines 12 and 13, and are themselves held high.
            address = address & 0xCFCF | (!address & 0x0030) << 8 | 0x0030;
        }
        table[usize::from(address) / PAGE].wrapping_add(address.into()) as usize
    }

    pub fn is_rom(&self, address: u16) -> bool {
        (ROM..SINK).contains(&self.place(address))
    }

    pub fn fitted(&self) -> [bool; 4] {
        self.fitted
    }

    pub fn paging(&self) -> Paging {
        self.paging
    }

    pub fn set_paging(&mut self, paging: Paging) {
        if std::mem::replace(&mut self.paging, paging) != paging {
            self.remap();
        }
    }

    pub fn set_window(&mut self, window: usize, latch: u8) {
        self.map.windows[window] = latch;
        self.map_window(window);
    }

    pub fn open_windows(&mut self, open: bool) {
        if std::mem::replace(&mut self.map.windows_open, open) != open {
            self.remap();
        }
    }

    /// The 16 KiB that the video circuit reads.
    pub fn video(&self) -> &[u8] {
        &self.store[self.banks.unwrap_or_default().start_of_picture()..][..BANK]
    }

    /// The 64 KiB of RAM, and the 16 KiB of the ROM's sockets.
    pub fn ram_and_rom(&self) -> (&[u8], &[u8]) {
        self.store[..SINK].split_at(ROM)
    }

    /// The colour board's memory; empty if there is no board.
    pub fn board(&self) -> &[u8] {
        &self.store[BOARD..][..self.wiring.board_bytes]
    }

    fn remap(&mut self) {
        for page in 0..16 {
            let (read, write) = self.decode(page);
            self.map_page(page, read, write);
        }
        (0..WINDOWS.len()).for_each(|window| self.map_window(window));
    }

    /// The main board's address decoder: where a page's reads go, and where its writes go.
    fn decode(&self, page: usize) -> (usize, usize) {
        let Paging { starting, all_ram, .. } = self.paging;
        let quarter = self.banks.unwrap_or_default().start_of_quarter(page / 4);
        let (ram, rom) = (quarter + page % 4 * PAGE, ROM + page % 4 * PAGE);
        let in_rom_area = (8..12).contains(&page);
        let selects_rom = if starting { in_rom_area || page < 4 } else { in_rom_area && !all_ram };
        match self.wiring.decoder {
            Decoder::RomOnTop if starting || page >= 14 && !all_ram => (ROM + page % 2 * PAGE, ram),
            Decoder::RomOnTop => (ram, ram),
            _ if !selects_rom => (ram, ram),
            Decoder::Hole => (rom, if in_rom_area { SINK } else { ram }),
            Decoder::RomCoversWrites => (rom, SINK),
            Decoder::RamBeneath => (if self.fitted[page % 4] { rom } else { ram }, ram),
        }
    }

    fn map_window(&mut self, index: usize) {
        let window = &WINDOWS[index];
        if self.map.windows_open {
            let start = window.start(self.map.windows[index], self.wiring);
            for page in 0..window.pages {
                self.map_page(window.first_page + page, start + page * PAGE, start + page * PAGE);
            }
        }
    }

    fn map_page(&mut self, page: usize, read: usize, write: usize) {
        self.watch.remapped = true;
        self.map.read[page] = read.wrapping_sub(page * PAGE) as u32;
        self.map.write[page] = write.wrapping_sub(page * PAGE) as u32;
    }
}

/// A monitor or a module that does not fit its socket.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("it has {size} bytes, and the socket takes 1 to {capacity}")]
pub struct RomError {
    /// The bytes that it has.
    pub size: usize,
    /// The most bytes that the socket takes.
    pub capacity: usize,
}

impl RomError {
    pub(crate) fn check(rom: &[u8], capacity: usize) -> Result<(), Self> {
        let size = rom.len();
        if (1..=capacity).contains(&size) { Ok(()) } else { Err(Self { size, capacity }) }
    }
}
