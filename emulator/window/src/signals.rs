//! Ctrl+C in the terminal and the end of a login close the window as its own button does.

use std::sync::atomic::{AtomicBool, Ordering};

static HAS_COME: AtomicBool = AtomicBool::new(false);

/// Catches the first signal of each kind. The second ends the process at once.
pub fn catch() {
    #[cfg(unix)]
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        extern "C" fn note(signal: libc::c_int) {
            HAS_COME.store(true, Ordering::Relaxed);
            // SAFETY: `signal` may be called in a handler.
            unsafe { libc::signal(signal, libc::SIG_DFL) };
        }
        // SAFETY: the handler does only what is allowed in one.
        unsafe {
            // Under `nohup` a signal is ignored, and stays so.
            if libc::signal(signal, note as *const () as libc::sighandler_t) == libc::SIG_IGN {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
    }
}

/// Whether a signal has come since the last call.
pub fn take() -> bool {
    HAS_COME.swap(false, Ordering::Relaxed)
}
