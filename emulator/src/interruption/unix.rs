//! Signals.

use super::{DEMANDS, HANGUPS, note};

pub fn listen() {
    // Under `nohup` the hangup is ignored, and stays so.
    let hangup = Some((libc::SIGHUP, &HANGUPS)).filter(|_| !is_ignored(libc::SIGHUP));
    let demands = [(libc::SIGINT, &DEMANDS), (libc::SIGTERM, &DEMANDS)];
    for (signal, kind) in demands.into_iter().chain(hangup) {
        // SAFETY: adding to an atomic is allowed in a signal's handler.
        _ = unsafe { signal_hook::low_level::register(signal, move || note(kind)) };
    }
}

fn is_ignored(signal: i32) -> bool {
    // SAFETY: zeroes are a valid `sigaction`, and with no new action nothing is changed.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}
