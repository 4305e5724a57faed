//! The functions that the worker's script calls, and those that it provides.

use crate::shell::Shell;
use std::cell::RefCell;

thread_local! {
    static SHELL: RefCell<Shell> = RefCell::default();
    /// The next message: its JSON, and then its bytes.
    static INBOX: RefCell<Vec<u8>> = RefCell::default();
}

/// Makes room for a message, and says where. It is null if there is not so much memory.
#[unsafe(no_mangle)]
extern "C" fn zelva_reserve(length: usize) -> *mut u8 {
    INBOX.with_borrow_mut(|inbox| {
        inbox.clear();
        if inbox.try_reserve_exact(length).is_err() {
            return std::ptr::null_mut();
        }
        inbox.resize(length, 0);
        inbox.as_mut_ptr()
    })
}

/// Takes the message that has been put there.
#[unsafe(no_mangle)]
extern "C" fn zelva_take(json_length: usize) {
    let inbox = INBOX.take();
    let (json, bytes) = inbox.split_at(json_length);
    match serde_json::from_slice(json) {
        Ok(message) => SHELL.with_borrow_mut(|shell| shell.take(message, bytes)),
        Err(error) => crate::protocol::log(format!("a message was not understood: {error}")),
    }
}

/// Lets time pass, and returns the seconds after which to call it again.
#[unsafe(no_mangle)]
extern "C" fn zelva_tick() -> f64 {
    SHELL.with_borrow_mut(Shell::tick)
}

#[cfg(target_arch = "wasm32")]
pub mod host {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        /// Seconds since any fixed moment.
        pub safe fn now() -> f64;
        /// The local time, in seconds from the start of 1970.
        pub safe fn calendar() -> f64;
        pub fn send(json: *const u8, json_length: usize, bytes: *const u8, length: usize);
    }
}

/// Stands in for the script, so that the rest can be checked and its parts tested on any target.
#[cfg(not(target_arch = "wasm32"))]
pub mod host {
    pub fn now() -> f64 {
        0.0
    }

    pub fn calendar() -> f64 {
        0.0
    }

    pub unsafe fn send(_: *const u8, _: usize, _: *const u8, _: usize) {}
}
