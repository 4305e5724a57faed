//! The engines that there are to choose from.

use std::fmt;

/// How a machine executes its instructions. It makes no difference but to the host's time.
///
/// ```
/// use zelva_machine::{Computer, EngineKind, Machine};
///
/// // INX B; JMP 0
/// let mut machine = Machine::of(Computer::PMD2, &[0x03, 0xC3, 0, 0])?;
/// let mut twin = machine.clone();
/// twin.set_engine(EngineKind::Portable);
/// assert_eq!((machine.run(100_000), &machine), (twin.run(100_000), &twin));
/// # Ok::<(), zelva_machine::RomError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EngineKind {
    /// One by one, on the plain CPU.
    Plain,
    /// Skipping loops that only wait, and decoding hot code once. It runs on every host.
    Portable,
    /// Skipping loops that only wait, and translating hot code to the host's. Where that is not
    /// [available](Self::is_available), or the system gives no executable memory, the portable
    /// engine takes its place.
    Native,
}

impl EngineKind {
    /// Every engine, the slowest first.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        [Self::Plain, Self::Portable, Self::Native].into_iter()
    }

    /// The name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Portable => "portable",
            Self::Native => "native",
        }
    }

    /// Whether it is written for this host's processor. The native engine is for x86-64, and for
    /// WebAssembly, where it also needs the host to call `offer_linker`.
    pub const fn is_available(self) -> bool {
        !matches!(self, Self::Native) || cfg!(any(target_arch = "x86_64", target_arch = "wasm32"))
    }
}

/// The fastest one that the host can run.
impl Default for EngineKind {
    fn default() -> Self {
        if super::has_native_engine() { Self::Native } else { Self::Portable }
    }
}

impl fmt::Display for EngineKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The plain engine or the fastest. [`EngineKind`] names every one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// [`EngineKind::Plain`].
    Plain,
    /// The default [`EngineKind`].
    #[default]
    Fast,
}

impl From<Engine> for EngineKind {
    fn from(engine: Engine) -> Self {
        match engine {
            Engine::Plain => Self::Plain,
            Engine::Fast => Self::default(),
        }
    }
}
