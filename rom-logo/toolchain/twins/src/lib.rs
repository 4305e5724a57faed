//! Compares guest functions on the 8080 with the same functions built by rustc. It is for tests.
//!
//! For an `#[assembly]` function that compares the routine with its twin; for any other, it tests
//! the compiler. In a `#[cfg(test)]` module of the guest:
//!
//! ```no_run
//! # fn widening_mul(left: u16, right: u16) -> u32 { 0 }
//! let mut twins = zelva_twins::Twins::of("berkeley-en", &["widening_mul"]);
//! for (left, right) in [(3, 4), (0xFFFF, 0xFFFF)] {
//!     twins.check("widening_mul", (left, right), || widening_mul(left, right));
//! }
//! ```

mod bench;
mod bytes;
mod driver;

use std::cell::RefCell;
use std::fmt::Debug;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use zelva_compiler::ir::Placement;
use zelva_compiler::{Layout, Memory, Options, Output, front};
use zelva_machine::cpu::Cpu;
use zelva_prelude::fake;

use self::bench::{Bench, Shared};
pub use self::bytes::{Bytes, Parcel};

const MOST_CYCLES: u64 = 400_000_000;
/// The room, above the image, for what reference arguments refer to.
const SCRATCH_BYTES: u16 = 1024;

/// How functions that are not assembly are compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// As their attributes say, which for most is bytecode.
    AsWritten,
    /// All as 8080 instructions.
    Native,
    /// As written, with all bytecode, native code and assembly in the colour board's banks.
    Banked,
    /// As a monitor is: small native code, which keeps nothing of its own at fixed addresses.
    Rom,
}

impl Form {
    /// Every form.
    pub const ALL: [Self; 4] = [Self::AsWritten, Self::Native, Self::Banked, Self::Rom];
}

/// What a call did on the 8080.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// Its result, and then what each `&mut` argument refers to.
    pub bytes: Vec<u8>,
    /// Each port that it wrote to, with the byte.
    pub outputs: Vec<(u8, u8)>,
    /// How long it took, with the few hundred cycles in which arguments and results are passed.
    pub cycles: u64,
}

/// Two machines that start alike: one runs compiled code, and the other stands behind rustc's.
///
/// Each has 64 KiB of RAM and the colour board's windows. The image lies from 0000, so a test's own
/// data belongs at 4000 and above. Statics are not kept alike: set and read them through functions.
pub struct Twins {
    form: Form,
    functions: Vec<String>,
    cpu: Cpu,
    compiled: Bench,
    native: Rc<RefCell<Bench>>,
    scratch: u16,
    /// The memory of statics and the stack, which rustc's build has elsewhere.
    private: Vec<Range<usize>>,
}

/// The options of a row in the table of programs.
pub fn program(name: &str) -> Options {
    let row = zelva_programs::programs().into_iter().find(|row| row.name == name);
    let guest = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../guest");
    row.unwrap_or_else(|| panic!("there is no program {name}")).options(&guest)
}

impl Twins {
    /// Compiles some functions of a [`program`] as they are written. Each is named by the end of
    /// its path, as `add` or `limbs::add`, and may be private.
    #[track_caller]
    pub fn of(name: &str, functions: &[&str]) -> Self {
        Self::new(program(name), functions, Form::AsWritten)
    }

    /// Compiles some functions of any program, in any form.
    #[track_caller]
    pub fn new(mut options: Options, functions: &[&str], form: Form) -> Self {
        options.roots = functions.iter().map(|&name| name.into()).collect();
        let mut program = front::translate(&options).unwrap_or_else(|error| panic!("{error}"));
        driver::install(&mut program, form);
        let fixed = program.data.iter().filter_map(|data| match data.placement {
            Placement::At(start) => Some(start.into()..usize::from(start) + data.bytes.len()),
            _ => None,
        });
        let mut private: Vec<_> = fixed.collect();
        let has_banks = form == Form::Banked || options.layout.banks.is_some();
        let mut layout = Layout {
            banks: has_banks.then_some(0x36..=0x3D),
            banked_code: if form == Form::Banked { &[&[""]] } else { &[] },
            prefers_banks: form == Form::Banked,
            bounds_stack: false,
            ..Layout::ram(0..=0x6FFF, 2048)
        };
        if form == Form::Rom {
            layout.memory =
                Memory::Rom { regions: vec![0..=0x5FFF], variables: Some(0x6000..=0x67FF) };
            driver::set_first_values(&mut program);
            // The stack, which lies above the variables here.
            private.push(0x6800..0x7000);
        }
        let output = zelva_compiler::generate(program, &layout);
        let Output { image, map, .. } = output.unwrap_or_else(|error| panic!("{form:?}: {error}"));
        for entry in map.entries().iter().filter(|entry| entry.location.bank.is_some()) {
            let start = bench::place_of(entry.location);
            private.push(start..start + entry.bytes.len());
        }
        let (pc, sp) = match form {
            Form::Rom => (image.address_of(driver::NAME).expect("the driver is a root"), 0x7000),
            _ => (image.entry, 0),
        };
        let cpu = Cpu { pc, sp, ..Cpu::default() };
        let (functions, compiled) = (options.roots, Bench::loaded(&image));
        let mut twins = Self {
            form,
            functions,
            cpu,
            compiled,
            native: Rc::default(),
            scratch: 0,
            private: Vec::new(),
        };
        let greeting = twins.run("the start").bytes;
        twins.scratch = u16::from_le_bytes([greeting[0], greeting[1]]);
        private.push(0..usize::from(twins.scratch + SCRATCH_BYTES));
        twins.private = private;
        twins.native.replace(twins.compiled.clone());
        twins
    }

    /// Puts bytes into the memory of both machines.
    pub fn poke(&mut self, address: u16, bytes: &[u8]) {
        self.compiled.poke(address, bytes);
        self.native.borrow_mut().poke(address, bytes);
    }

    /// Writes to a port of both machines. Any port reads as what was last written to it.
    pub fn set_port(&mut self, port: u8, byte: u8) {
        self.compiled.ports[usize::from(port)] = byte;
        self.native.borrow_mut().ports[usize::from(port)] = byte;
    }

    /// Calls a function on the 8080 alone.
    #[track_caller]
    pub fn call(&mut self, function: &str, arguments: impl Bytes) -> Outcome {
        let index = self.functions.iter().position(|name| name == function);
        let index = index.unwrap_or_else(|| panic!("{function} was not among those compiled"));
        let mut parcel = Parcel::at(self.scratch);
        arguments.pack(&mut parcel);
        assert!(parcel.referred.len() <= SCRATCH_BYTES.into(), "the arguments are too large");
        self.compiled.poke(self.scratch, &parcel.referred);
        self.compiled.request = [index as u8].into_iter().chain(parcel.known()).collect();
        let mut outcome = self.run(function);
        assert!(self.compiled.request.is_empty(), "{function} takes fewer bytes of arguments");
        outcome.bytes.extend(parcel.lent.into_iter().flatten().map(|it| self.compiled.peek(it)));
        outcome
    }

    /// Calls a function on the 8080 and `twin` on the host, and panics unless they give the same
    /// result, leave the same memory and write the same to ports.
    ///
    /// A struct is given as the tuple of its fields. After the function's result, `twin` returns
    /// what each `&mut` argument refers to.
    #[track_caller]
    pub fn check<R: Bytes + Debug>(
        &mut self,
        function: &str,
        arguments: impl Bytes + Debug,
        twin: impl FnOnce() -> R,
    ) -> Outcome {
        let call = format!("{function}{arguments:02X?}, {:?}", self.form);
        let outcome = self.call(function, arguments);
        let result = fake::run(Shared(self.native.clone()), twin);
        let mut expected = Parcel::at(0);
        result.pack(&mut expected);
        let bytes = &outcome.bytes;
        assert!(
            expected.admits(bytes),
            "{call}: the twin gives {result:02X?}, and the 8080 the bytes {bytes:02X?}"
        );
        let mut native = self.native.borrow_mut();
        let outputs = std::mem::take(&mut native.outputs);
        assert_eq!(
            bench::changes(&outputs),
            bench::changes(&outcome.outputs),
            "{call}: the twin's ports, and the 8080's"
        );
        let written =
            std::mem::take(&mut native.written).into_iter().chain(self.compiled.written.drain(..));
        for place in written.filter(|place| !self.private.iter().any(|it| it.contains(place))) {
            let (twin, compiled) = (native.memory[place], self.compiled.memory[place]);
            assert!(
                twin == compiled,
                "{call}: at {} the twin leaves {twin:02X}, and the 8080 {compiled:02X}",
                bench::name_of(place)
            );
        }
        outcome
    }

    #[track_caller]
    fn run(&mut self, what: &str) -> Outcome {
        let mut cycles = 0;
        while !std::mem::take(&mut self.compiled.has_answered) {
            cycles += u64::from(self.cpu.step(&mut self.compiled));
            let (form, outputs) = (self.form, self.compiled.outputs.len());
            assert!(
                cycles < MOST_CYCLES && !self.cpu.halted,
                "{what}, {form:?}: the 8080 is lost at {:04X}, after {outputs} outputs",
                self.cpu.pc
            );
        }
        let Bench { answer, outputs, .. } = &mut self.compiled;
        Outcome { bytes: std::mem::take(answer), outputs: std::mem::take(outputs), cycles }
    }
}
