//! Why a program cannot be built.

/// Why a program cannot be built.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The Rust source is outside the subset, or cannot be read.
    #[error("{0}")]
    Source(Box<dyn std::error::Error + Send + Sync>),
    /// A line of assembly is wrong.
    #[error("{file}:{line}: {message}")]
    Assembly {
        /// The file's path.
        file: String,
        /// The line's number, from 1.
        line: usize,
        /// What is wrong.
        message: String,
    },
    /// The program asks for what the 8080 or its layout cannot give.
    #[error("{0}")]
    Program(String),
    /// These functions call one another in a ring, and none guards the stack first.
    #[error("recursion with no `guard_stack` before any of its calls: {}", .0.join(" → "))]
    UnguardedRecursion(Vec<String>),
    /// The layout's stack is too small.
    #[error("the stack has {has} bytes, and needs {needs}")]
    SmallStack {
        /// Its size.
        has: usize,
        /// The size that would do.
        needs: usize,
    },
    /// The program is too large.
    #[error("the program is {excess} bytes too large for {place}")]
    NoRoom {
        /// What is full.
        place: &'static str,
        /// By how many bytes.
        excess: usize,
    },
}
