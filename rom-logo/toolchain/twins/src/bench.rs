//! The memory and ports on which either twin runs.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use zelva_compiler::{Image, Location};
use zelva_machine::cpu::Bus;
use zelva_prelude::fake;

use crate::driver::{DATA_PORT, DONE_PORT};

const RAM_BYTES: usize = 0x1_0000;
/// Every bank that a port can name.
const BOARD_BYTES: usize = 0x40_0000;
const BANK_BYTES: usize = 0x4000;
const PAGE_BYTES: usize = 0x1000;
const PAGE_PORT: u8 = 0x8C;
const CODE_BANK_PORT: u8 = 0x8D;
const DATA_BANK_PORT: u8 = 0x8E;
const CONTROL_PORT: u8 = 0x8F;

#[derive(Clone)]
pub struct Bench {
    /// The RAM, and then the colour board's memory.
    pub memory: Vec<u8>,
    /// The places in `memory` that have been written to.
    pub written: Vec<usize>,
    pub ports: [u8; 256],
    pub outputs: Vec<(u8, u8)>,
    pub request: VecDeque<u8>,
    pub answer: Vec<u8>,
    pub has_answered: bool,
}

impl Default for Bench {
    fn default() -> Self {
        let (written, outputs, request, answer, has_answered) = Default::default();
        let memory = vec![0; RAM_BYTES + BOARD_BYTES];
        Self { memory, written, ports: [0; 256], outputs, request, answer, has_answered }
    }
}

/// Where in [`Bench::memory`] a part of an image lies.
pub fn place_of(location: Location) -> usize {
    let address = usize::from(location.address);
    let in_bank = |bank| RAM_BYTES + usize::from(bank) * BANK_BYTES + address % BANK_BYTES;
    location.bank.map_or(address, in_bank)
}

pub fn name_of(place: usize) -> String {
    match place.checked_sub(RAM_BYTES) {
        Some(offset) => format!("{offset:05X} of the board"),
        None => format!("{place:04X}"),
    }
}

/// The outputs without those that set a window to what it shows, which the compiler may leave out.
pub fn changes(outputs: &[(u8, u8)]) -> Vec<(u8, u8)> {
    let mut last = [None; 256];
    let is_change = |&(port, byte): &(u8, u8)| {
        last[usize::from(port)].replace(byte) != Some(byte)
            || !(PAGE_PORT..=DATA_BANK_PORT).contains(&port)
    };
    outputs.iter().copied().filter(is_change).collect()
}

impl Bench {
    pub fn loaded(image: &Image) -> Self {
        let mut bench = Self::default();
        for segment in &image.segments {
            let start = place_of(segment.start);
            bench.memory[start..][..segment.bytes.len()].copy_from_slice(&segment.bytes);
        }
        bench
    }

    fn place(&self, address: u16) -> usize {
        let setting = |port: u8| usize::from(self.ports[usize::from(port)]);
        let (port, size) = match address {
            _ if setting(CONTROL_PORT) & 1 == 0 => return address.into(),
            ..0x7000 => return address.into(),
            0x7000..0x8000 => (PAGE_PORT, PAGE_BYTES),
            0x8000..0xC000 => (CODE_BANK_PORT, BANK_BYTES),
            0xC000.. => (DATA_BANK_PORT, BANK_BYTES),
        };
        RAM_BYTES + setting(port) * size % BOARD_BYTES + usize::from(address) % size
    }

    pub fn peek(&self, address: u16) -> u8 {
        self.memory[self.place(address)]
    }

    pub fn poke(&mut self, address: u16, bytes: &[u8]) {
        for (address, &byte) in (address..=u16::MAX).zip(bytes) {
            let place = self.place(address);
            self.memory[place] = byte;
        }
    }
}

impl Bus for Bench {
    fn read(&mut self, address: u16) -> u8 {
        self.peek(address)
    }

    fn write(&mut self, address: u16, value: u8) {
        let place = self.place(address);
        if std::mem::replace(&mut self.memory[place], value) != value {
            self.written.push(place);
        }
    }

    fn input(&mut self, port: u8) -> u8 {
        match port {
            DATA_PORT => {
                self.request.pop_front().expect("the function takes more bytes of arguments")
            }
            _ => self.ports[usize::from(port)],
        }
    }

    fn output(&mut self, port: u8, value: u8) {
        self.ports[usize::from(port)] = value;
        match port {
            DATA_PORT => self.answer.push(value),
            DONE_PORT => self.has_answered = true,
            // How the windows move is no matter; what is left in memory is.
            PAGE_PORT..=CONTROL_PORT => {}
            _ => self.outputs.push((port, value)),
        }
    }
}

/// A bench as the machine behind the native build.
pub struct Shared(pub Rc<RefCell<Bench>>);

impl fake::Machine for Shared {
    fn read(&mut self, address: u16) -> u8 {
        self.0.borrow_mut().read(address)
    }

    fn write(&mut self, address: u16, byte: u8) {
        self.0.borrow_mut().write(address, byte);
    }

    fn input(&mut self, port: u8) -> u8 {
        self.0.borrow_mut().input(port)
    }

    fn output(&mut self, port: u8, byte: u8) {
        self.0.borrow_mut().output(port, byte);
    }
}
