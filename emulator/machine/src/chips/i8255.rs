//! The Intel 8255: three 8-bit ports, A, B and C, each an input or a latched output.
//!
//! In the strobed modes 1 and 2 the other side takes each byte at once, so the output buffers are
//! always empty. It sends bytes only in mode 2, into an [`InputLatch`]. The interrupt lines can be
//! read in port C, and lead nowhere.

use crate::stored::stored;

/// A port, in the order of the chip's addresses. The fourth address is the control word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Port {
    A,
    B,
    C,
}

impl Port {
    #[inline]
    pub fn at(address: u8) -> Option<Self> {
        [Self::A, Self::B, Self::C].get(usize::from(address & 3)).copied()
    }
}

const MODE_WORD: u8 = 0x80;
const A_STROBED: u8 = 0x60;
const A_BOTH_WAYS: u8 = 0x40;
const A_INPUT: u8 = 0x10;
const C_HIGH_INPUT: u8 = 0x08;
const B_STROBED: u8 = 0x04;
const B_INPUT: u8 = 0x02;
const C_LOW_INPUT: u8 = 0x01;

/// In mode 2, port C has these for port A: its request for an interrupt, what enables that for
/// input, and whether the input latch is full.
const INTR_A: u8 = 0x08;
const INTE_2: u8 = 0x10;
const IBF_A: u8 = 0x20;

/// Port A's second latch, which takes what the other side sends in mode 2. It is kept with that
/// other side, since it stays empty without one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct InputLatch {
    byte: u8,
    is_full: bool,
}

stored!(InputLatch as StoredInputLatch {
    "byte" => byte: u8,
    "is_full" => is_full: bool,
});

impl InputLatch {
    pub fn is_full(self) -> bool {
        self.is_full
    }

    pub fn strobe(&mut self, byte: u8) {
        *self = Self { byte, is_full: true };
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct I8255 {
    mode: u8,
    latches: [u8; 3],
}

stored!(I8255 as StoredI8255 {
    "mode" => mode: u8,
    "latches" => latches: [u8; 3],
});

/// After reset every port is an input.
impl Default for I8255 {
    fn default() -> Self {
        Self { mode: MODE_WORD | A_INPUT | B_INPUT | C_HIGH_INPUT | C_LOW_INPUT, latches: [0; 3] }
    }
}

impl I8255 {
    #[inline]
    pub fn write(&mut self, address: u8, value: u8) {
        match Port::at(address) {
            Some(port) => self.latches[port as usize] = value,
            None if value & MODE_WORD != 0 => *self = Self { mode: value, latches: [0; 3] },
            None => {
                let (bit, latch) = (value >> 1 & 7, &mut self.latches[Port::C as usize]);
                *latch = *latch & !(1 << bit) | (value & 1) << bit;
            }
        }
    }

    /// What the CPU reads, when `pins` are the levels that the outside puts on that port.
    #[inline]
    pub fn read(&self, address: u8, pins: u8) -> u8 {
        self.read_with(address, pins, &mut InputLatch::default())
    }

    /// The same, with something that sends bytes to port A.
    #[inline]
    pub fn read_with(&self, address: u8, pins: u8, input: &mut InputLatch) -> u8 {
        let Some(port) = Port::at(address) else { return 0xFF };
        let levels = self.driven(port) | pins & !self.outputs(port);
        match port {
            Port::A if self.goes_both_ways() => {
                input.is_full = false;
                input.byte
            }
            Port::C if input.is_full => {
                let status = self.with_handshake(levels) | IBF_A;
                if status & INTE_2 == 0 { status } else { status | INTR_A }
            }
            Port::C => self.with_handshake(levels),
            _ => levels,
        }
    }

    /// Whether port A is in mode 2.
    #[inline]
    pub fn goes_both_ways(&self) -> bool {
        self.mode & A_BOTH_WAYS != 0
    }

    /// Whether a write sets the mode, which empties every latch.
    pub fn is_mode_word(address: u8, value: u8) -> bool {
        Port::at(address).is_none() && value & MODE_WORD != 0
    }

    /// The lines of a port that the chip drives high.
    #[inline]
    pub fn driven(&self, port: Port) -> u8 {
        self.latches[port as usize] & self.outputs(port)
    }

    /// The lines of a port that are outputs.
    #[inline]
    pub fn outputs(&self, port: Port) -> u8 {
        let unless = |input: u8, lines: u8| if self.mode & input == 0 { lines } else { 0 };
        match port {
            Port::A => unless(A_INPUT, 0xFF),
            Port::B => unless(B_INPUT, 0xFF),
            Port::C => unless(C_HIGH_INPUT, 0xF0) | unless(C_LOW_INPUT, 0x0F),
        }
    }

    /// Whether writing to the port also strobes the byte out.
    pub fn is_strobed_output(&self, port: Port) -> bool {
        match port {
            Port::A => self.mode & A_STROBED != 0 && self.mode & (A_BOTH_WAYS | A_INPUT) != A_INPUT,
            Port::B => self.mode & (B_STROBED | B_INPUT) == B_STROBED,
            Port::C => false,
        }
    }

    /// Port C as the status word of the strobed modes: output buffers and input buffers are empty,
    /// and an output asks for its next byte if its interrupt is enabled.
    fn with_handshake(&self, mut levels: u8) -> u8 {
        let latch = self.latches[Port::C as usize];
        if self.mode & A_STROBED != 0 {
            levels &= !INTR_A;
            if self.mode & (A_BOTH_WAYS | A_INPUT) != 0 {
                levels = levels & !(IBF_A | INTE_2) | latch & INTE_2;
            }
            if self.is_strobed_output(Port::A) {
                levels = levels & !0x40 | 0x80 | latch & 0x40 | (latch & 0x40) >> 3;
            }
        }
        if self.mode & B_STROBED != 0 {
            levels = levels & !0x07 | latch & 0x04;
            if self.is_strobed_output(Port::B) {
                levels |= 0x02 | (latch & 0x04) >> 2;
            }
        }
        levels
    }
}

impl I8255 {
    /// The addresses and bytes that, written in order, bring a chip to this one's mode and outputs.
    pub fn setup(&self) -> [(u8, u8); 4] {
        let [a, b, c] = self.latches;
        [(3, self.mode), (2, c), (1, b), (0, a)]
    }
}
