//! The linker of this crate's tests. In WebAssembly it is Node's, in `tests/machine/webassembly.rs`.
//! Elsewhere it takes every module and can run none.

use super::super::linker::Linker;
use std::cell::Cell;

thread_local! {
    /// The gateways that are open.
    pub static GATEWAYS: Cell<usize> = const { Cell::new(0) };
    /// All that have been opened.
    pub static OPENED: Cell<usize> = const { Cell::new(0) };
    /// The modules that will still be taken.
    pub static ALLOWANCE: Cell<usize> = const { Cell::new(usize::MAX) };
}

fn allows() -> bool {
    ALLOWANCE.replace(ALLOWANCE.get().saturating_sub(1)) > 0
}

pub const LINKER: Linker = Linker {
    open: |module| {
        let slot = allows().then(|| open(module.as_ptr(), module.len()))?;
        GATEWAYS.set(GATEWAYS.get() + 1);
        OPENED.set(OPENED.get() + 1);
        Some(slot)
    },
    extend: |slot, module| allows().then(|| extend(slot, module.as_ptr(), module.len())).is_some(),
    close: |slot| {
        GATEWAYS.set(GATEWAYS.get() - 1);
        close(slot);
    },
};

cfg_select! {
    target_arch = "wasm32" => {
        #[link(wasm_import_module = "runner")]
        unsafe extern "C" {
            safe fn open(module: *const u8, length: usize) -> usize;
            safe fn extend(slot: usize, module: *const u8, length: usize);
            safe fn close(slot: usize);
            safe fn print(text: *const u8, length: usize);
            safe fn compare(left: *const u8, right: *const u8, length: usize) -> i32;
        }

        /// The target's own goes byte by byte, and comparing machines would take most of the time.
        #[unsafe(no_mangle)]
        extern "C" fn memcmp(left: *const u8, right: *const u8, length: usize) -> i32 {
            compare(left, right, length)
        }

        /// This target has no standard error, so the runner calls this before the tests.
        #[unsafe(no_mangle)]
        extern "C" fn report_panics() {
            std::panic::set_hook(Box::new(|panic| {
                let text = panic.to_string();
                print(text.as_ptr(), text.len());
            }));
        }
    }
    _ => {
        fn open(_: *const u8, _: usize) -> usize {
            1
        }
        fn extend(_: usize, _: *const u8, _: usize) {}
        fn close(_: usize) {}
    }
}
