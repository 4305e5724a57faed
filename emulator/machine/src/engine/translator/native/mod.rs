//! The native back end. [`emit`] turns a trace into x86-64 code, and this module is what that code
//! runs in: its memory, its registers, and the ways in and out.
//!
//! | host | holds |
//! |---|---|
//! | `al`, `ah` | A and the flags, whose layout is that of `LAHF` |
//! | `ecx`, `edx`, `ebx`, `r8d` | BC, DE, HL and SP, zero-extended |
//! | `rdi`, `r9`, `rbp` | the store, its marks and the [`Map`](crate::memory::Map) |
//! | `r12` | the [`Context`] |
//! | `r13` | 12, the shift from an address to its page |
//! | `r14`, `r15` | the instructions that have run and the cycles that are left, up to the trace's start |
//! | `rsi`, `r10`, `r11` | nothing for long. Between traces `esi` is PC |

mod emit;

use super::ports::Ports;
use super::timing::Timing;
use super::trace::Trace;
use super::{Backend, Exit};
use crate::cpu::{Cpu, Pair};
use crate::engine::System;
use crate::memory::{Memory, PAGE, WINDOWS};
use dynasmrt::mmap::{ExecutableBuffer, MutableBuffer};
use dynasmrt::{DynasmApi, DynasmLabelApi, VecAssembler, x64::X64Relocation};
use std::{io, mem::offset_of};

pub type Assembler = VecAssembler<X64Relocation>;

macro_rules! x64 {
    ($assembler:expr; $($code:tt)*) => { dynasmrt::dynasm!($assembler; .arch x64; $($code)*) };
}
use x64;

/// Code goes into chunks of this size, because changing a chunk's protection takes time by the page.
const CHUNK_BYTES: usize = 64 << 10;
const CODE_ALIGNMENT: usize = 32;
const MOST_CODE_BYTES: usize = 8 << 20;

/// The bits of `ax` that decide what `DAA` does: A and the two carries.
pub const DECIMAL_INPUTS: usize = 0x11FF;

/// A port helper: takes the port with A above it, and the cycles left at the instruction's start.
/// Returns what was read, if anything, and [`MUST_LEAVE`].
type Helper = unsafe extern "sysv64" fn(*mut Context, u32, i64) -> u32;

/// The bit of a helper's result which says that the trace must end with this instruction.
pub const MUST_LEAVE: u32 = 0x100;

/// All that translated code reaches through `r12`.
#[repr(C)]
pub struct Context {
    /// `ax`, BC, DE, HL, SP and PC, outside translated code.
    registers: [u32; 6],
    cycles_left: i64,
    instructions: u64,
    store: usize,
    marks: usize,
    map: usize,
    system: usize,
    helpers: [Option<Helper>; 2],
    /// Routines to jump to with PC in `esi`.
    pub leave: usize,
    pub leave_to_interpret: usize,
    /// Routines to call with a helper's arguments in `esi` and `r10`. The result is in `esi`.
    pub input: usize,
    pub output: usize,
    pub ports: Ports,
    /// For each window and each value of its latch, the entry for the page table.
    pub window_entries: [[u32; 256]; 3],
    /// `ax` after `DAA`.
    pub decimal: [u16; DECIMAL_INPUTS + 1],
    /// For each address, its trace or `leave`.
    pub entries: [usize; 0x10000],
}

pub struct Runtime {
    context: Box<Context>,
    /// The first one starts with the gateway.
    chunks: Vec<ExecutableBuffer>,
}

impl Runtime {
    /// Makes code executable, and returns its address. After an error nothing may be entered.
    fn add_code(&mut self, code: &[u8]) -> io::Result<usize> {
        let start = |used: usize| used.next_multiple_of(CODE_ALIGNMENT);
        let mut chunk = match self.chunks.pop_if(|it| start(it.len()) + code.len() <= it.size()) {
            Some(chunk) => chunk.make_mut()?,
            None => MutableBuffer::new(CHUNK_BYTES.max(code.len()))?,
        };
        let start = start(chunk.len());
        chunk.set_len(start + code.len());
        chunk[start..].copy_from_slice(code);
        let chunk = chunk.make_exec()?;
        let address = chunk[start..].as_ptr().expose_provenance();
        self.chunks.push(chunk);
        Ok(address)
    }
}

impl Backend for Runtime {
    /// The address of the host code.
    type Entry = usize;

    fn new(memory: &mut Memory) -> io::Result<Self> {
        // SAFETY: a context is integers, a bool and optional function pointers, for which zeros are valid.
        let context = unsafe { Box::<Context>::new_zeroed().assume_init() };
        let mut runtime = Self { context, chunks: Vec::new() };
        let (code, offsets) = gateway();
        let start = runtime.add_code(&code)?;
        let context = &mut *runtime.context;
        [context.leave, context.leave_to_interpret, context.input, context.output] =
            offsets.map(|offset| start + offset);
        context.entries.fill(context.leave);
        context.ports = Ports::default();
        for (entries, window) in context.window_entries.iter_mut().zip(&WINDOWS) {
            *entries = std::array::from_fn(|latch| window.entry(latch as u8, memory.wiring));
        }
        let mut program = Box::new([0x27; 0x10000]);
        for ax in (0..=DECIMAL_INPUTS).filter(|ax| ax & !DECIMAL_INPUTS == 0) {
            let mut cpu = Cpu::default();
            cpu.set_pair(Pair::Psw, (ax as u16).swap_bytes());
            cpu.step(&mut *program);
            context.decimal[ax] = cpu.pair(Pair::Psw).swap_bytes();
        }
        Ok(runtime)
    }

    fn add(
        &mut self,
        trace: &Trace,
        timing: &Timing,
        marks: &[u8],
        loose: &mut [bool],
    ) -> io::Result<usize> {
        self.add_code(&emit::emit(trace, timing, marks, loose))
    }

    fn is_full(&self) -> bool {
        self.chunks.len() * CHUNK_BYTES > MOST_CODE_BYTES
    }

    fn link(&mut self, address: u16, entry: usize) {
        self.context.entries[usize::from(address)] = entry;
    }

    fn unlink(&mut self, address: u16) {
        self.link(address, self.context.leave);
    }

    fn is_linked(&self, address: u16) -> bool {
        self.context.entries[usize::from(address)] != self.context.leave
    }

    fn enter<S: System>(&mut self, cpu: &mut Cpu, system: &mut S, end: u64) -> Exit {
        let context = &mut *self.context;
        let pairs = [Pair::Bc, Pair::De, Pair::Hl, Pair::Sp];
        let [bc, de, hl, sp] = pairs.map(|pair| cpu.pair(pair));
        context.registers =
            [cpu.pair(Pair::Psw).swap_bytes(), bc, de, hl, sp, cpu.pc].map(u32::from);
        context.cycles_left = context.ports.begin(cpu, system, end);
        context.helpers = [Some(input::<S>), Some(output::<S>)];
        let memory = system.memory();
        assert_eq!(memory.watch.marks.len(), memory.store.len());
        context.store = memory.store.as_mut_ptr().expose_provenance();
        context.marks = memory.watch.marks.as_ptr().expose_provenance();
        context.map = (&raw mut memory.map).expose_provenance();
        context.system = (&raw mut *system).expose_provenance();

        // SAFETY: the first chunk starts with the gateway, which keeps the System V convention.
        // Translated code touches only the context, the map, and the store and its marks at places
        // that the page table gives for 16-bit addresses; no helper moves or resizes any of them.
        let must_interpret = unsafe {
            let gateway: unsafe extern "sysv64" fn(*mut Context) -> u32 =
                std::mem::transmute(self.chunks[0].as_ptr());
            gateway(context) != 0
        };

        let [ax, words @ .., pc] = context.registers.map(|register| register as u16);
        pairs.into_iter().zip(words).for_each(|(pair, word)| cpu.set_pair(pair, word));
        cpu.set_pair(Pair::Psw, ax.swap_bytes());
        cpu.pc = pc;
        context.ports.finish(system, context.cycles_left, context.instructions);
        if must_interpret { Exit::Interpret } else { Exit::Outside }
    }
}

/// The ports and the system of a context.
///
/// # Safety
/// Only for a helper, while [`Runtime::enter`] is running with a system of this type.
unsafe fn lent<'a, S: System>(context: *mut Context) -> (&'a mut Ports, &'a mut S) {
    // SAFETY: `enter` has lent both, and translated code is waiting for the helper.
    let context = unsafe { &mut *context };
    let system = unsafe { &mut *std::ptr::with_exposed_provenance_mut::<S>(context.system) };
    (&mut context.ports, system)
}

unsafe extern "sysv64" fn input<S: System>(context: *mut Context, port: u32, left: i64) -> u32 {
    // SAFETY: this is a helper.
    let (ports, system) = unsafe { lent::<S>(context) };
    u32::from(ports.input(system, port as u8, left))
        | if ports.interrupt_is_nearer(system) { MUST_LEAVE } else { 0 }
}

unsafe extern "sysv64" fn output<S: System>(context: *mut Context, both: u32, left: i64) -> u32 {
    // SAFETY: this is a helper.
    let (ports, system) = unsafe { lent::<S>(context) };
    ports.output(system, both as u8, (both >> 8) as u8, left);
    if ports.is_disturbed(system) { MUST_LEAVE } else { 0 }
}

/// The way in, and the offsets of `leave`, `leave_to_interpret`, `input` and `output`.
fn gateway() -> (Vec<u8>, [usize; 4]) {
    let register = |index: usize| (offset_of!(Context, registers) + 4 * index) as i32;
    let mut code = Assembler::new(0);
    x64!(code
        ; push rbx ; push rbp ; push r12 ; push r13 ; push r14 ; push r15
        ; mov r12, rdi
        ; mov eax, [r12 + register(0)] ; mov ecx, [r12 + register(1)] ; mov edx, [r12 + register(2)]
        ; mov ebx, [r12 + register(3)] ; mov r8d, [r12 + register(4)] ; mov esi, [r12 + register(5)]
        ; mov rdi, [r12 + offset_of!(Context, store) as i32]
        ; mov r9, [r12 + offset_of!(Context, marks) as i32]
        ; mov rbp, [r12 + offset_of!(Context, map) as i32]
        ; mov r13d, PAGE.ilog2() as i32
        ; xor r14d, r14d
        ; mov r15, [r12 + offset_of!(Context, cycles_left) as i32]
        ; jmp QWORD [r12 + rsi * 8 + offset_of!(Context, entries) as i32]
    );
    let leave_to_interpret = code.offset().0;
    x64!(code; mov r10d, 1 ; jmp >save);
    let leave = code.offset().0;
    x64!(code
        ; xor r10d, r10d
        ; save:
        ; mov [r12 + register(0)], eax ; mov [r12 + register(1)], ecx ; mov [r12 + register(2)], edx
        ; mov [r12 + register(3)], ebx ; mov [r12 + register(4)], r8d ; mov [r12 + register(5)], esi
        ; mov [r12 + offset_of!(Context, instructions) as i32], r14
        ; mov [r12 + offset_of!(Context, cycles_left) as i32], r15
        ; mov eax, r10d
        ; pop r15 ; pop r14 ; pop r13 ; pop r12 ; pop rbp ; pop rbx
        ; ret
    );
    let [input, output] = [0, 1].map(|helper| {
        let start = code.offset().0;
        // Two return addresses and twelve pushes keep the stack aligned to 16 bytes.
        x64!(code
            ; push rax ; push rcx ; push rdx ; push rdi ; push r8 ; push r9
            ; mov rdi, r12
            ; mov rdx, r10
            ; call QWORD [r12 + (offset_of!(Context, helpers) + 8 * helper) as i32]
            ; mov esi, eax
            ; pop r9 ; pop r8 ; pop rdi ; pop rdx ; pop rcx ; pop rax
            ; ret
        );
        start
    });
    (code.finalize().expect("the label is defined"), [leave, leave_to_interpret, input, output])
}
