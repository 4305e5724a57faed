//! What to compile, and where it goes.

use std::ops::RangeInclusive;
use std::path::PathBuf;

/// A program's options. The front end reads all but the layout, of which it asks only whether there
/// are banks.
#[derive(Clone, Debug)]
pub struct Options {
    /// The root file. The paths of modules, assembly and embedded files start from it.
    pub root: PathBuf,
    /// The names for which `cfg(feature = "…")` holds.
    pub features: Vec<String>,
    /// The character set of string literals: a character's code, or `None` if it has none.
    pub charset: fn(char) -> Option<u8>,
    /// Paths of functions, without `crate::`, that stay in the image for tests to call.
    pub roots: Vec<String>,
    /// Where things go.
    pub layout: Layout,
}

impl Options {
    /// A program in Latin-1 that has the RAM from 0000 to 7FFF.
    pub fn new(root: impl Into<PathBuf>) -> Self {
        Self {
            root: root.into(),
            features: Vec::new(),
            charset: |character| u8::try_from(character).ok(),
            roots: Vec::new(),
            layout: Layout::ram(0x0000..=0x7FFF, 1024),
        }
    }
}

/// Where a program's code, variables and stack go.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    /// What is always in view.
    pub memory: Memory,
    /// Room for bytecode and `#[banked]` data, on the colour board. With it, `#[hot]` functions are
    /// native.
    pub banks: Option<RangeInclusive<u8>>,
    /// Paths of the modules and functions whose native code and assembly go into banks: a list for
    /// each bank. The first list that has a path takes it. The empty path stands for the whole program.
    pub banked_code: &'static [&'static [&'static str]],
    /// About how many resident bytes may go on making the busiest bytecode native, if there is room.
    pub bytes_for_speed: u16,
    /// Whether bytecode goes into the banks even when there is room for it outside them.
    pub prefers_banks: bool,
    /// Whether the stack of a program in RAM is bounded. Tests that call single functions, and so
    /// choose how deep those go, do without.
    pub bounds_stack: bool,
    /// The parts of a program in [`Memory::Rom`] that it fetches itself when it needs them.
    pub overlays: Option<Overlays>,
}

/// Parts of a program that take turns in a window. Such a program lies at 0000 and has room for
/// variables, so its most called routines get the `RST` instructions and its frames are static.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overlays {
    /// Where each of them runs. It is outside the regions.
    pub window: RangeInclusive<u16>,
    /// For each, the path of the `#[inline(never)]` function by which it is entered.
    pub heads: &'static [&'static str],
}

impl Layout {
    /// A program in RAM, with no banks.
    pub const fn ram(region: RangeInclusive<u16>, stack_bytes: u16) -> Self {
        Self {
            memory: Memory::Ram { region, stack_bytes },
            banks: None,
            banked_code: &[],
            bytes_for_speed: 0,
            prefers_banks: false,
            bounds_stack: true,
            overlays: None,
        }
    }
}

/// The memory that is always in view.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Memory {
    /// The image, then zeroed variables, the stack, and `image_end()`. The program starts at the
    /// region's first address. If that is 0000, the compiler uses the `RST` instructions.
    Ram {
        /// The addresses that it may take.
        region: RangeInclusive<u16>,
        /// The size of the stack.
        stack_bytes: u16,
    },
    /// Code and constants, packed around whatever has a fixed address. All code is native, and
    /// keeps what registers cannot hold on the stack. Nothing sets up variables or the stack.
    Rom {
        /// The addresses of the ROM, filled in this order.
        regions: Vec<RangeInclusive<u16>>,
        /// RAM for variables with no `#[at]`, and for inputs and results that registers cannot hold.
        variables: Option<RangeInclusive<u16>>,
    },
}
