//! Compiles a subset of Rust for the Intel 8080.

mod assembler;
mod bytecode;
mod error;
pub mod front;
mod generate;
pub mod ir;
mod link;
mod lower;
mod native;
mod optimise;
mod options;
mod runtime;
mod stack;

pub use assembler::assemble;
pub use error::Error;
pub use generate::generate;
pub use link::{Kind, Map, MapEntry};
pub use options::{Layout, Memory, Options, Overlays};
pub use zelva_image::{Image, Location};

/// A program that has been built.
#[derive(Clone, Debug)]
pub struct Output {
    /// What goes into memory.
    pub image: Image,
    /// Where everything went.
    pub map: Map,
    /// In a program with banks, how many more resident bytes there could be of anything but
    /// bytecode, which would move to the banks to make room.
    pub spare_bytes: usize,
    /// For a program in RAM, the bytes of stack that it needs, and the calls that take the most.
    pub stack: String,
    /// The intermediate form from which the code was made.
    pub optimised: ir::Program,
}

/// Builds a program from its source.
pub fn compile(options: &Options) -> Result<Output, Error> {
    let program = front::translate(options).map_err(|error| Error::Source(error.into()))?;
    generate(program, &options.layout)
}
