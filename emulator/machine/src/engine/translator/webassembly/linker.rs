//! What the back end needs of its host: a way to instantiate modules.

use std::io;

/// Lets [the native engine](crate::EngineKind::Native) translate to WebAssembly, and makes it the
/// default for machines that are made from now on. Only the first call counts.
///
/// A machine's first module is called its gateway, and its other modules import from that.
///
/// - `open` instantiates a gateway, with the program's memory and its table of functions as the
///   imports `host.memory` and `host.table`. It puts the export `run` into a free slot of that table,
///   and returns the slot.
/// - `extend` instantiates a module with the exports of the gateway in a slot as the imports
///   `gateway.*`, and says whether it could. The instance need not be kept.
/// - `close` empties a slot, so that the gateway and its modules can be collected.
///
/// If `open` or `extend` fails, as where WebAssembly has no tail calls, the machine goes on with the
/// portable engine.
///
/// # Safety
/// The functions must do just that, since a slot is called as a function pointer.
#[cfg(not(test))]
pub unsafe fn offer_linker(
    open: fn(module: &[u8]) -> Option<usize>,
    extend: fn(slot: usize, module: &[u8]) -> bool,
    close: fn(slot: usize),
) {
    OFFERED.get_or_init(|| Linker { open, extend, close });
}

#[cfg(not(test))]
static OFFERED: std::sync::OnceLock<Linker> = std::sync::OnceLock::new();

#[derive(Clone, Copy)]
pub struct Linker {
    pub open: fn(&[u8]) -> Option<usize>,
    pub extend: fn(usize, &[u8]) -> bool,
    pub close: fn(usize),
}

impl Linker {
    pub fn offered() -> Option<Self> {
        cfg_select! {
            test => Some(super::tests::host::LINKER),
            _ => OFFERED.get().copied(),
        }
    }
}

/// A gateway that is open until it is dropped.
pub struct Gateway {
    linker: Linker,
    slot: usize,
}

impl Gateway {
    pub fn open(module: &[u8]) -> io::Result<Self> {
        let linker = Linker::offered().ok_or_else(refusal)?;
        Ok(Self { linker, slot: (linker.open)(module).ok_or_else(refusal)? })
    }

    pub fn extend(&self, module: &[u8]) -> io::Result<()> {
        (self.linker.extend)(self.slot, module).then_some(()).ok_or_else(refusal)
    }

    /// Its export `run`. In WebAssembly a function pointer is a slot.
    pub fn run(&self) -> unsafe extern "C" fn() {
        // SAFETY: the linker has put a function of this type there.
        unsafe { std::mem::transmute(self.slot) }
    }
}

impl Drop for Gateway {
    fn drop(&mut self) {
        (self.linker.close)(self.slot);
    }
}

fn refusal() -> io::Error {
    io::Error::other("the host has refused a module of WebAssembly")
}
