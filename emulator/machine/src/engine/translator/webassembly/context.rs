//! The memory that translated code shares with Rust, and the addresses at which it finds that.

use crate::cpu::{Cpu, Flags, Pair};
use crate::engine::System;
use crate::engine::translator::ports::Ports;
use crate::memory::{Memory, WINDOWS};
use crate::wiring::Wiring;
use wasm_encoder::{MemArg, MemArgTarget};

/// The *counter* holds the instructions that have run in so many low bits, and above them the cycles
/// that are left. One addition moves both.
pub const INSTRUCTION_BITS: u32 = 20;
/// No instruction takes under four cycles, so with these the instructions stay in their bits.
pub const MOST_CYCLES: u64 = (4 << INSTRUCTION_BITS) - 1;

/// The bit of [`Context::pc`] which says that the plain CPU must run the next instruction.
pub const MUST_INTERPRET: u32 = 1 << 16;
/// The bit of a request to the helper that makes it an `OUT`. The port is the request's low byte,
/// and A its second.
pub const IS_OUTPUT: u32 = 1 << 16;
/// The bit of the helper's answer which says that the trace must end with this instruction. The low
/// byte is A.
pub const MUST_LEAVE: u32 = 1 << 8;

/// The bits of the sign, zero and parity flags in the byte of `PUSH PSW`.
pub const RESULT_FLAGS: u8 = 0xC4;
pub const AUX_CARRY: u8 = 0x10;

/// The flags, laid out so that an addition sets them all with two stores and works out none.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct LazyFlags {
    /// The last result, which gives the sign, zero and parity flags.
    pub result: u8,
    /// Bit 0 is the carry.
    pub carry: u8,
    /// The auxiliary carry is set if this differs from the result in bit 4.
    pub operands: u8,
    /// Those of the [`RESULT_FLAGS`] that are the opposite of what the result gives. There are none
    /// except after `POP PSW`, which can set the flags as no result would.
    pub inverted: u8,
}

impl LazyFlags {
    /// The four bytes for the byte of `POP PSW` are that byte times `SPREAD`, plus `NEUTRAL`: a
    /// result that sets no flag.
    pub const SPREAD: u32 = 0x0101_0100;
    pub const NEUTRAL: u8 = 1;

    fn from_byte(byte: u8) -> Self {
        Self { result: Self::NEUTRAL, carry: byte, operands: byte, inverted: byte }
    }

    fn byte(self) -> u8 {
        (flags_of(self.result) ^ self.inverted) & RESULT_FLAGS
            | (self.operands ^ self.result) & AUX_CARRY
            | self.carry & 1
    }
}

fn flags_of(result: u8) -> u8 {
    let (sign, zero, parity) = (result >= 0x80, result == 0, result.count_ones() & 1 == 0);
    u8::from(Flags { sign, zero, parity, ..Flags::default() }) & RESULT_FLAGS
}

/// Where jumps to an address lead.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Link {
    /// An index into the gateway's table. At 0 is the function that leaves translated code.
    pub compiled: u16,
    /// The index of the trace that is linked, even if it still waits to be compiled.
    pub linked: u16,
}

#[repr(C)]
pub struct Context {
    /// A, BC, DE and HL, outside translated code.
    pub registers: [u32; 4],
    pub counter: i64,
    /// These are up to date between traces.
    pub sp: u32,
    pub pc: u32,
    pub flags: LazyFlags,
    /// The slot of [`helper`], and the address of its system.
    pub helper: usize,
    system: usize,
    pub ports: Ports,
    /// For each result, its [`RESULT_FLAGS`].
    pub result_flags: [u8; 256],
    /// For each window and each value of its latch, the entry for the page table, twice over.
    pub window_entries: [[[u32; 2]; 256]; WINDOWS.len()],
    /// By address.
    pub links: [Link; 0x10000],
}

const PAIRS: [Pair; 3] = [Pair::Bc, Pair::De, Pair::Hl];

impl Context {
    pub fn new(wiring: &Wiring) -> Box<Self> {
        // SAFETY: a context is integers and a bool, for which zeros are valid.
        let mut context = unsafe { Box::<Self>::new_zeroed().assume_init() };
        context.ports = Ports::default();
        context.result_flags = std::array::from_fn(|result| flags_of(result as u8));
        for (entries, window) in context.window_entries.iter_mut().zip(&WINDOWS) {
            *entries = std::array::from_fn(|latch| [window.entry(latch as u8, wiring); 2]);
        }
        context
    }

    /// Prepares for a run of traces, at most up to the cycle `end`.
    pub fn begin<S: System>(&mut self, cpu: &Cpu, system: &mut S, end: u64) {
        let [bc, de, hl] = PAIRS.map(|pair| cpu.pair(pair));
        self.registers = [cpu.a.into(), bc, de, hl].map(u32::from);
        (self.sp, self.pc) = (cpu.sp.into(), cpu.pc.into());
        self.flags = LazyFlags::from_byte(cpu.flags.into());
        let end = end.min(system.clock().cycles + MOST_CYCLES);
        self.counter = self.ports.begin(cpu, system, end) << INSTRUCTION_BITS;
        self.helper = (helper::<S> as *const ()).expose_provenance();
        self.system = (&raw mut *system).expose_provenance();
    }

    /// Brings the CPU and the clock up to date after that run.
    pub fn finish(&self, cpu: &mut Cpu, system: &mut impl System) {
        let [a, words @ ..] = self.registers.map(|register| register as u16);
        PAIRS.into_iter().zip(words).for_each(|(pair, word)| cpu.set_pair(pair, word));
        (cpu.a, cpu.flags) = (a as u8, self.flags.byte().into());
        (cpu.sp, cpu.pc) = (self.sp as u16, self.pc as u16);
        let instructions = self.counter as u64 % (1 << INSTRUCTION_BITS);
        self.ports.finish(system, self.counter >> INSTRUCTION_BITS, instructions);
    }
}

/// Carries out an `IN` or `OUT` that starts with so many cycles left.
///
/// # Safety
/// Only for translated code, after [`Context::begin`] with a system of this type.
unsafe extern "C" fn helper<S: System>(context: *mut Context, request: u32, left: i64) -> u32 {
    // SAFETY: both are lent for the run, and translated code is waiting for this function.
    let Context { ports, system, .. } = unsafe { &mut *context };
    let system = unsafe { &mut *std::ptr::with_exposed_provenance_mut::<S>(*system) };
    let [port, a, ..] = request.to_le_bytes();
    let (a, must_leave) = if request & IS_OUTPUT == 0 {
        (ports.input(system, port, left), ports.interrupt_is_nearer(system))
    } else {
        ports.output(system, port, a, left);
        (a, ports.is_disturbed(system))
    };
    u32::from(a) | if must_leave { MUST_LEAVE } else { 0 }
}

/// Where things lie in the program's memory. Translated code has these as constants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Addresses {
    pub context: usize,
    pub store: usize,
    pub marks: usize,
    pub map: usize,
}

impl Addresses {
    pub fn of(context: &mut Context, memory: &mut Memory) -> Self {
        Self {
            context: (&raw mut *context).expose_provenance(),
            store: memory.store.as_mut_ptr().expose_provenance(),
            marks: memory.watch.marks.as_ptr().expose_provenance(),
            map: (&raw mut memory.map).expose_provenance(),
        }
    }
}

/// For a load or a store at this address, plus what is on the stack.
pub fn at(address: usize) -> MemArg {
    MemArg { offset: address as u64, align: 0, target: MemArgTarget::Memory(0), ordering: None }
}

/// [`at`] a field of the context.
macro_rules! field {
    ($addresses:expr, $($field:ident).+ $(, $offset:expr)?) => {{
        use $crate::engine::translator::webassembly::context::{Context, at};
        at($addresses.context + std::mem::offset_of!(Context, $($field).+) $(+ $offset)?)
    }};
}
pub(super) use field;
