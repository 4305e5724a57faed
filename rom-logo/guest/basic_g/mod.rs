//! The interpreter. `docs/inside/basics.md` says how its parts fit together.

pub mod arrays;
#[cfg(feature = "small")]
pub mod boot;
pub mod control;
pub mod data;
pub mod devices;
pub mod expression;
pub mod extras;
pub mod flow;
pub mod functions;
pub mod keywords;
pub mod map;
pub mod monitor;
pub mod number;
pub mod output;
pub mod overlay;
pub mod program;
pub mod prompt;
pub mod renumbering;
pub mod statements;
pub mod strings;
pub mod tape;
pub mod text;
pub mod tokens;
#[cfg(test)]
mod twins;
pub mod variables;
pub mod windows;

/// Whether this is version 1.0, for the 85-1.
pub const IS_FIRST: bool = cfg!(feature = "first");
/// Whether this is version 2.A, which uses the 85-2A's larger memory.
pub const IS_LARGE: bool = cfg!(feature = "large");
/// Whether this is version 3.0, for the 85-3.
pub const IS_THIRD: bool = cfg!(feature = "third");
/// Whether this is the Consul's version.
pub const IS_CONSUL: bool = cfg!(feature = "consul");
/// Whether this is for a Didaktik Alfa, whose 8251 has other ports.
pub const IS_ALFA: bool = cfg!(feature = "alfa");
/// Whether this is for the Maťo, which has another keyboard and no 8251.
pub const IS_MATO: bool = cfg!(feature = "mato");
/// Whether this is the edition with fewer words that needs only the module's first 9 KiB.
pub const IS_SMALL: bool = cfg!(feature = "small");
/// Whether there is what version 2 adds. The small edition leaves most of that out.
pub const HAS_LATER_WORDS: bool = !IS_FIRST && !IS_SMALL;
/// Whether there is what version 3 adds.
pub const HAS_THIRD_WORDS: bool = IS_THIRD && !IS_SMALL;
