//! The Intel 8080A, written to be read. Every faster path is tested against this one.
//!
//! It has every opcode (the undocumented ones too), exact flags and exact machine cycles. Of the
//! instructions that a device may supply in an interrupt, only `RST` is emulated.
//!
//! ```
//! use zelva_machine::cpu::Cpu;
//!
//! let mut memory = [0; 0x10000];
//! memory[..5].copy_from_slice(&[0x3E, 40, 0xC6, 2, 0x76]); // MVI A,40; ADI 2; HLT
//! let (mut cpu, mut cycles) = (Cpu::default(), 0);
//! while !cpu.halted {
//!     cycles += cpu.step(&mut memory);
//! }
//! assert_eq!((cpu.a, cycles), (42, 21));
//! ```

mod decode;
mod disassemble;
mod execute;

pub use decode::{Alu, Condition, Instruction, Pair, Register, decode};
pub use disassemble::disassemble;
use serde::{Deserialize, Serialize};

/// What the CPU is wired to. Each of the first four calls is a machine cycle of three clocks.
pub trait Bus {
    /// Reads memory, for an opcode, an operand or data.
    fn read(&mut self, address: u16) -> u8;
    /// Writes memory.
    fn write(&mut self, address: u16, value: u8);
    /// Reads a port.
    fn input(&mut self, _port: u8) -> u8 {
        0xFF
    }
    /// Writes a port.
    fn output(&mut self, _port: u8, _value: u8) {}
    /// Lets clocks pass in which the CPU leaves the bus alone.
    fn idle(&mut self, _clocks: u32) {}
}

/// 64 KiB of RAM, and no ports.
impl Bus for [u8; 0x10000] {
    fn read(&mut self, address: u16) -> u8 {
        self[usize::from(address)]
    }

    fn write(&mut self, address: u16, value: u8) {
        self[usize::from(address)] = value;
    }
}

/// The condition flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Flags {
    /// Bit 7 of the result.
    pub sign: bool,
    /// The result was 0.
    pub zero: bool,
    /// A carry out of bit 3.
    pub aux_carry: bool,
    /// The result has an even number of ones.
    pub parity: bool,
    /// A carry out of bit 7, or a borrow.
    pub carry: bool,
}

impl From<u8> for Flags {
    #[inline]
    fn from(byte: u8) -> Self {
        let bit = |number: u8| byte >> number & 1 != 0;
        Self { sign: bit(7), zero: bit(6), aux_carry: bit(4), parity: bit(2), carry: bit(0) }
    }
}

/// The byte that `PUSH PSW` stores: `S Z 0 A 0 P 1 C`.
impl From<Flags> for u8 {
    #[inline]
    fn from(flags: Flags) -> Self {
        u8::from(flags.sign) << 7
            | u8::from(flags.zero) << 6
            | u8::from(flags.aux_carry) << 4
            | u8::from(flags.parity) << 2
            | 1 << 1
            | u8::from(flags.carry)
    }
}

/// The interrupt enable flip-flop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Interrupts {
    /// After reset, `DI` or an interrupt.
    #[default]
    Disabled,
    /// `EI` was the last instruction; it takes effect after the next.
    Enabling,
    /// An interrupt would be taken.
    Enabled,
}

/// The registers, under Intel's names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct Cpu {
    pub a: u8,
    pub flags: Flags,
    pub b: u8,
    pub c: u8,
    pub d: u8,
    pub e: u8,
    pub h: u8,
    pub l: u8,
    pub sp: u16,
    pub pc: u16,
    pub interrupts: Interrupts,
    /// `HLT` has stopped the CPU until an interrupt or a reset.
    pub halted: bool,
}

impl Cpu {
    /// Executes one instruction, and returns its clocks as the data sheet counts them, without
    /// wait states. A halted CPU lets four clocks pass.
    #[inline]
    pub fn step(&mut self, bus: &mut impl Bus) -> u32 {
        execute::step(self, bus)
    }

    /// Offers `RST vector` as an interrupt. Returns its clocks if the CPU takes it.
    pub fn interrupt(&mut self, vector: u8, bus: &mut impl Bus) -> Option<u32> {
        (self.interrupts == Interrupts::Enabled).then(|| execute::interrupt(self, vector & 7, bus))
    }

    /// Pulses the RESET pin, which leaves the working registers as they are.
    pub fn reset(&mut self) {
        (self.pc, self.interrupts, self.halted) = (0, Interrupts::Disabled, false);
    }

    /// The value of a register pair.
    #[inline]
    pub fn pair(&self, pair: Pair) -> u16 {
        u16::from_be_bytes(match pair {
            Pair::Bc => [self.b, self.c],
            Pair::De => [self.d, self.e],
            Pair::Hl => [self.h, self.l],
            Pair::Sp => self.sp.to_be_bytes(),
            Pair::Psw => [self.a, self.flags.into()],
        })
    }

    /// Sets a register pair.
    #[inline]
    pub fn set_pair(&mut self, pair: Pair, value: u16) {
        let [high, low] = value.to_be_bytes();
        match pair {
            Pair::Bc => (self.b, self.c) = (high, low),
            Pair::De => (self.d, self.e) = (high, low),
            Pair::Hl => (self.h, self.l) = (high, low),
            Pair::Sp => self.sp = value,
            Pair::Psw => (self.a, self.flags) = (high, low.into()),
        }
    }

    /// Whether the flags meet a condition.
    #[inline]
    pub fn meets(&self, condition: Condition) -> bool {
        match condition {
            Condition::NotZero => !self.flags.zero,
            Condition::Zero => self.flags.zero,
            Condition::NoCarry => !self.flags.carry,
            Condition::Carry => self.flags.carry,
            Condition::ParityOdd => !self.flags.parity,
            Condition::ParityEven => self.flags.parity,
            Condition::Plus => !self.flags.sign,
            Condition::Minus => self.flags.sign,
        }
    }
}
