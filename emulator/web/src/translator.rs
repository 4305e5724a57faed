//! Lets the machine translate 8080 code to WebAssembly. `page/worker/translator.ts` is the other half.

#[link(wasm_import_module = "translator")]
unsafe extern "C" {
    /// Returns 0, the slot of no function, if the browser refuses the module.
    fn open(module: *const u8, length: usize) -> usize;
    fn extend(slot: usize, module: *const u8, length: usize) -> u32;
    fn close(slot: usize);
}

/// Call this before the first machine is made.
pub fn offer() {
    // SAFETY: the imports do what `offer_linker` asks, and read only the bytes that they are given.
    unsafe {
        zelva_machine::offer_linker(
            |module| Some(open(module.as_ptr(), module.len())).filter(|&slot| slot != 0),
            |slot, module| extend(slot, module.as_ptr(), module.len()) != 0,
            |slot| close(slot),
        );
    }
}
