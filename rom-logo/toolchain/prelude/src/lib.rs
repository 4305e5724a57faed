//! What Zelva's 8080 programs have in place of the standard library.
//!
//! Our compiler knows each of these items by name. The bodies here serve the native build, in which
//! a [`fake`] machine stands behind the addresses and ports.

pub mod fake;

use std::any::Any;
use std::cell::Cell;
use std::panic;
use std::sync::{Mutex, Once, OnceLock, PoisonError};

pub use zelva_macros::{assembly, at, banked, embed, entry, hot, native, resident};

/// A variable in a `static`.
pub struct Global<T>(Cell<T>);

// SAFETY: guest code runs only inside `fake::run`, which admits one thread at a time.
unsafe impl<T> Sync for Global<T> {}

impl<T: Copy> Global<T> {
    /// A variable that starts as `value`.
    pub const fn new(value: T) -> Self {
        Self(Cell::new(value))
    }

    /// What it holds.
    pub fn get(&self) -> T {
        self.0.get()
    }

    /// Makes it hold `value`.
    pub fn set(&self, value: T) {
        self.0.set(value);
    }
}

/// A variable in a `static` that [`roots`] lists, so that a garbage collector can find it.
pub struct Root<T>(Global<T>, Once);

/// rustc gathers nothing, so here a root joins the list when it is first used.
static ROOTS: Mutex<Vec<&'static (dyn Any + Sync)>> = Mutex::new(Vec::new());

impl<T: Copy + 'static> Root<T> {
    /// A root that starts as `value`.
    pub const fn new(value: T) -> Self {
        Self(Global::new(value), Once::new())
    }

    fn variable(&'static self) -> &'static Global<T> {
        self.1.call_once(|| ROOTS.lock().unwrap_or_else(PoisonError::into_inner).push(self));
        &self.0
    }

    /// What it holds.
    pub fn get(&'static self) -> T {
        self.variable().get()
    }

    /// Makes it hold `value`.
    pub fn set(&'static self, value: T) {
        self.variable().set(value);
    }
}

/// Every `Root<T>` in the statics that the program uses, in no certain order.
pub fn roots<T: 'static>() -> impl IntoIterator<Item = &'static Root<T>> {
    let all = ROOTS.lock().unwrap_or_else(PoisonError::into_inner);
    all.iter().filter_map(|&root| (root as &dyn Any).downcast_ref()).collect::<Vec<_>>()
}

/// `N` bytes in a `static`, which start as zero and are reached by their [`Address`] alone.
pub struct Area<const N: usize>(OnceLock<Address>);

impl<const N: usize> Area<N> {
    /// The bytes, wherever the compiler puts them.
    #[expect(clippy::new_without_default, reason = "a static needs a `const fn`")]
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    /// Where the first byte is.
    pub fn start(&self) -> Address {
        *self.0.get_or_init(|| Address(fake::take_area(N)))
    }
}

/// An array of variables in a `static`. The 8080 does not check the index.
pub struct Buffer<T, const N: usize>(Cell<[T; N]>);

// SAFETY: as for `Global`.
unsafe impl<T, const N: usize> Sync for Buffer<T, N> {}

impl<T: Copy, const N: usize> Buffer<T, N> {
    /// An array whose items all start as `value`. Zeroes take no room in the image.
    pub const fn filled(value: T) -> Self {
        Self(Cell::new([value; N]))
    }

    /// The item at `index`.
    pub fn get(&self, index: u16) -> T {
        self.0.as_array_of_cells()[usize::from(index)].get()
    }

    /// Replaces the item at `index`.
    pub fn set(&self, index: u16, value: T) {
        self.0.as_array_of_cells()[usize::from(index)].set(value);
    }
}

/// A place in the 64 KiB that the processor sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Address(pub u16);

impl Address {
    /// The byte here.
    pub fn peek(self) -> u8 {
        fake::with(|machine| machine.read(self.0))
    }

    /// Replaces the byte here.
    pub fn poke(self, byte: u8) {
        fake::with(|machine| machine.write(self.0, byte));
    }

    /// The two bytes here, low byte first.
    pub fn peek_word(self) -> u16 {
        u16::from_le_bytes([self.peek(), self.plus(1).peek()])
    }

    /// Replaces the two bytes here, low byte first.
    pub fn poke_word(self, word: u16) {
        let [low, high] = word.to_le_bytes();
        self.poke(low);
        self.plus(1).poke(high);
    }

    /// The address `bytes` higher.
    pub const fn plus(self, bytes: u16) -> Self {
        Self(self.0.wrapping_add(bytes))
    }

    /// The address `bytes` lower.
    pub const fn minus(self, bytes: u16) -> Self {
        Self(self.0.wrapping_sub(bytes))
    }
}

/// The first address above the program's resident code and variables.
pub fn image_end() -> Address {
    Address(fake::IMAGE_END)
}

/// The bank of a `#[banked]` static. The static can be read while the data window shows that bank.
pub fn bank_of<T>(_banked: &'static T) -> u8 {
    fake::DATA_BANK
}

/// Reads a port, which must be a constant where the call is compiled or inlined.
pub fn port_in(port: u8) -> u8 {
    fake::with(|machine| machine.input(port))
}

/// Writes to a port, which must be a constant where the call is compiled or inlined.
pub fn port_out(port: u8, byte: u8) {
    fake::with(|machine| machine.output(port, byte));
}

struct Escape;

/// Calls `body`, and tells whether it was left through [`escape`]. Calls may nest.
pub fn catch(body: fn()) -> bool {
    match panic::catch_unwind(body) {
        Ok(()) => false,
        Err(payload) if payload.is::<Escape>() => true,
        Err(payload) => panic::resume_unwind(payload),
    }
}

/// Leaves every function up to the innermost [`catch`].
pub fn escape() -> ! {
    panic::resume_unwind(Box::new(Escape))
}

/// Calls `overflow` unless the 8080's stack has room for all that the calling function can go on to
/// do before the next guard. Every recursion must pass one. The native build always has room.
pub fn guard_stack(_overflow: fn() -> !) {}

/// The characters of a string literal, for constants, which cannot call the methods of [`Text`].
/// rustc knows no character set then and gives UTF-8, so the two builds agree on ASCII alone.
pub const fn codes_of(text: &'static str) -> &'static [u8] {
    text.as_bytes()
}

/// A string literal as the 8080 has it: a byte a character, in the program's character set.
pub trait Text {
    /// How many characters it has: 255 at most.
    fn length(self) -> u8;
    /// The code of the character at `index`.
    fn code(self, index: u8) -> u8;
}

impl Text for &'static str {
    fn length(self) -> u8 {
        u8::try_from(self.chars().count()).expect("a text has at most 255 characters")
    }

    fn code(self, index: u8) -> u8 {
        fake::encode(self.chars().nth(index.into()).expect("the index is inside the text"))
    }
}
