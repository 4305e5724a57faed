//! Just enough CP/M for console programs such as the public CPU tests.

use std::io::{self, Write};
use zelva_machine::{Bare, Engine, EngineKind, cpu::Pair};

const START: u16 = 0x100;
const BDOS: u16 = 5;
const OUT: u8 = 0xD3;
const RET: u8 = 0xC9;
const EXIT_PORT: u8 = 0;
const BDOS_PORT: u8 = 1;

/// The cycles between two looks at whether the CPU has halted.
const SLICE_CYCLES: u64 = 1 << 26;

/// Why a CP/M program did not run to its end.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CpmError {
    /// It does not fit, or has no bytes.
    #[error("a CP/M program has 1 to 65278 bytes, and this has {0}")]
    Size(usize),
    /// It asks for more than the console.
    #[error("it calls BDOS function {0}; only 0, 2 and 9 are there")]
    Function(u8),
    /// It has stopped the CPU.
    #[error("it halted at {0:04X}")]
    Halted(u16),
    /// It has used up its cycles.
    #[error("it did not end in time")]
    OutOfTime,
    /// The console failed.
    #[error(transparent)]
    Console(#[from] io::Error),
}

/// Runs a `.COM` program for at most `limit` cycles, and returns the computer as it ends.
///
/// A call of the BDOS costs an `OUT` and a `RET`, and the exit an `OUT`, as in the harness from
/// which the tests' published cycle counts come.
pub fn run_cpm(
    program: &[u8],
    engine: Engine,
    limit: u64,
    console: &mut impl Write,
) -> Result<Bare, CpmError> {
    run_cpm_on(program, engine.into(), limit, console)
}

/// The same on any engine.
pub fn run_cpm_on(
    program: &[u8],
    engine: EngineKind,
    limit: u64,
    console: &mut impl Write,
) -> Result<Bare, CpmError> {
    if !(1..=usize::from(0xFFFE - START)).contains(&program.len()) {
        return Err(CpmError::Size(program.len()));
    }
    let mut computer = Bare::on(engine);
    computer.poke(0, &[OUT, EXIT_PORT]);
    computer.poke(BDOS, &[OUT, BDOS_PORT, RET]);
    computer.poke(START, program);
    // The stack holds a 0, so that a program may also end by returning.
    (computer.cpu.pc, computer.cpu.sp) = (START, 0xFFFE);
    while computer.cycles() < limit {
        let port = computer.run(SLICE_CYCLES.min(limit - computer.cycles()));
        let cpu = computer.cpu;
        match (port, cpu.pc.wrapping_sub(2), cpu.c) {
            (Some(EXIT_PORT), 0, _) | (Some(BDOS_PORT), BDOS, 0) => return Ok(computer),
            (Some(BDOS_PORT), BDOS, 2) => console.write_all(&[cpu.e])?,
            (Some(BDOS_PORT), BDOS, 9) => {
                let text = (cpu.pair(Pair::De)..=u16::MAX).map(|address| computer.peek(address));
                console.write_all(&text.take_while(|&byte| byte != b'$').collect::<Vec<_>>())?;
            }
            (Some(BDOS_PORT), BDOS, function) => return Err(CpmError::Function(function)),
            _ if cpu.halted => return Err(CpmError::Halted(cpu.pc.wrapping_sub(1))),
            _ => {}
        }
    }
    Err(CpmError::OutOfTime)
}
