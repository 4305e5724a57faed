//! What translated code runs in: its memory, its registers, and the ways in and out.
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

use crate::cpu::{Cpu, Interrupts, Pair};
use crate::engine::System;
use crate::memory::{PAGE, WINDOWS};
use crate::wiring::Wiring;
use dynasmrt::mmap::{ExecutableBuffer, MutableBuffer};
use dynasmrt::{DynasmApi, DynasmLabelApi, VecAssembler, x64::X64Relocation};
use std::{io, mem::offset_of};

pub type Assembler = VecAssembler<X64Relocation>;

macro_rules! x64 {
    ($assembler:expr; $($code:tt)*) => { dynasmrt::dynasm!($assembler; .arch x64; $($code)*) };
}
pub(super) use x64;

/// Code goes into chunks of this size, because changing a chunk's protection takes time by the page.
const CHUNK_BYTES: usize = 64 << 10;
const CODE_ALIGNMENT: usize = 32;

/// The bits of `ax` that decide what `DAA` does: A and the two carries.
pub const DECIMAL_INPUTS: usize = 0x11FF;

/// Why translated code has handed back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    /// It has run to an address from which it cannot go on.
    Moved,
    /// The plain CPU must run the next instruction.
    Interpret,
    /// It has not run at all.
    Stuck,
}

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
    end: u64,
    is_interruptible: bool,
    helpers: [Option<Helper>; 2],
    /// Routines to jump to with PC in `esi`.
    pub leave: usize,
    pub leave_to_interpret: usize,
    /// Routines to call with a helper's arguments in `esi` and `r10`. The result is in `esi`.
    pub input: usize,
    pub output: usize,
    /// A port reads as its `port_values` while more cycles are left than its `port_limits`.
    pub port_limits: [i64; 256],
    pub port_values: [u8; 256],
    cached_ports: [u8; 8],
    cached_count: usize,
    /// For each window and each value of its latch, the entry for the page table.
    pub window_entries: [[u32; 256]; 3],
    /// `ax` after `DAA`.
    pub decimal: [u16; DECIMAL_INPUTS + 1],
    /// For each address, its trace or `leave`.
    pub entries: [usize; 0x10000],
}

impl Context {
    /// Whether the CPU may now have to take an interrupt before the cycles that it was given end.
    fn interrupt_is_nearer(&self, system: &impl System) -> bool {
        self.is_interruptible && system.next_interrupt() < self.end
    }

    fn forget_ports(&mut self) {
        for &port in &self.cached_ports[..std::mem::take(&mut self.cached_count)] {
            self.port_limits[usize::from(port)] = i64::MAX;
        }
    }

    fn remember_port(&mut self, port: u8, value: u8, limit: i64) {
        if self.port_limits[usize::from(port)] == i64::MAX {
            if self.cached_count == self.cached_ports.len() {
                self.forget_ports();
            }
            self.cached_ports[self.cached_count] = port;
            self.cached_count += 1;
        }
        (self.port_values[usize::from(port)], self.port_limits[usize::from(port)]) = (value, limit);
    }
}

pub struct Runtime {
    context: Box<Context>,
    /// The first one starts with the gateway.
    chunks: Vec<ExecutableBuffer>,
    /// The instructions that have run here since they were last taken.
    instructions: u64,
}

impl Runtime {
    pub fn new(wiring: &Wiring) -> io::Result<Self> {
        // SAFETY: a context is integers, a bool and optional function pointers, for which zeros are valid.
        let context = unsafe { Box::<Context>::new_zeroed().assume_init() };
        let mut runtime = Self { context, chunks: Vec::new(), instructions: 0 };
        let (code, offsets) = gateway();
        let start = runtime.add_code(&code)?;
        let context = &mut *runtime.context;
        [context.leave, context.leave_to_interpret, context.input, context.output] =
            offsets.map(|offset| start + offset);
        context.entries.fill(context.leave);
        context.port_limits.fill(i64::MAX);
        for (entries, window) in context.window_entries.iter_mut().zip(&WINDOWS) {
            let entry =
                |latch| (window.start(latch as u8, wiring) - window.first_page * PAGE) as u32;
            *entries = std::array::from_fn(entry);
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

    /// Makes code executable, and returns its address. After an error nothing may be entered.
    pub fn add_code(&mut self, code: &[u8]) -> io::Result<usize> {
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

    pub fn code_bytes(&self) -> usize {
        self.chunks.len() * CHUNK_BYTES
    }

    pub fn take_instructions(&mut self) -> u64 {
        std::mem::take(&mut self.instructions)
    }

    pub fn link(&mut self, address: u16, entry: usize) {
        self.context.entries[usize::from(address)] = entry;
    }

    pub fn unlink(&mut self, address: u16) {
        self.link(address, self.context.leave);
    }

    pub fn is_linked(&self, address: u16) -> bool {
        self.context.entries[usize::from(address)] != self.context.leave
    }

    /// Runs translated code from the CPU's address, at most up to the cycle `end`.
    pub fn enter<S: System>(&mut self, cpu: &mut Cpu, system: &mut S, end: u64) -> Exit {
        if !self.is_linked(cpu.pc) {
            return Exit::Stuck;
        }
        let context = &mut *self.context;
        let start = system.clock().cycles;
        let pairs = [Pair::Bc, Pair::De, Pair::Hl, Pair::Sp];
        let [bc, de, hl, sp] = pairs.map(|pair| cpu.pair(pair));
        context.registers =
            [cpu.pair(Pair::Psw).swap_bytes(), bc, de, hl, sp, cpu.pc].map(u32::from);
        context.cycles_left = (end - start).min(1 << 60) as i64;
        context.end = start + context.cycles_left as u64;
        context.is_interruptible = cpu.interrupts == Interrupts::Enabled;
        context.helpers = [Some(input::<S>), Some(output::<S>)];
        context.forget_ports();
        let memory = system.memory();
        assert_eq!(memory.watch.marks.len(), memory.store.len());
        memory.watch.remapped = false;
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
        system.clock().cycles = context.end - context.cycles_left as u64;
        system.clock().instructions += context.instructions;
        self.instructions += context.instructions;
        match (must_interpret, context.instructions) {
            (true, _) => Exit::Interpret,
            (false, 0) => Exit::Stuck,
            (false, _) => Exit::Moved,
        }
    }
}

/// The clocks from the start of `IN` or `OUT` to its last machine cycle, before any wait.
const PORT_CYCLE_START: u64 = 7;

/// The context and its system, with the clock at the last machine cycle of `IN` or `OUT`.
///
/// # Safety
/// Only for a helper, while [`Runtime::enter`] is running with a system of this type.
unsafe fn at_port<'a, S: System>(context: *mut Context, left: i64) -> (&'a mut Context, &'a mut S) {
    // SAFETY: `enter` has lent both, and translated code is waiting for the helper.
    let context = unsafe { &mut *context };
    let system = unsafe { &mut *std::ptr::with_exposed_provenance_mut::<S>(context.system) };
    system.clock().cycles = context.end - left as u64 + PORT_CYCLE_START;
    (context, system)
}

unsafe extern "sysv64" fn input<S: System>(context: *mut Context, port: u32, left: i64) -> u32 {
    // SAFETY: this is a helper.
    let (context, system) = unsafe { at_port::<S>(context, left) };
    if S::HAS_WAIT_STATES {
        system.clock().wait_to_read();
    }
    let now = system.clock().cycles;
    let (value, steady_until) = system.read_port(port as u8);
    match steady_until.checked_sub(now) {
        Some(cycles) => context.remember_port(port as u8, value, left - cycles.min(1 << 60) as i64),
        None => context.forget_ports(),
    }
    u32::from(value) | if context.interrupt_is_nearer(system) { MUST_LEAVE } else { 0 }
}

unsafe extern "sysv64" fn output<S: System>(context: *mut Context, both: u32, left: i64) -> u32 {
    // SAFETY: this is a helper.
    let (context, system) = unsafe { at_port::<S>(context, left) };
    context.forget_ports();
    system.write_port(both as u8, (both >> 8) as u8);
    let is_disturbed = system.is_stopped() || system.memory().watch.remapped;
    if is_disturbed || context.interrupt_is_nearer(system) { MUST_LEAVE } else { 0 }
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
