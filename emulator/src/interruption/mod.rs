//! Ctrl+C, and the system's other ways to ask a program to end. The window and every command hear
//! of them from here.

mod stdin;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "win32.rs")]
mod system;

pub use stdin::Stdin;
#[cfg(windows)]
pub use system::catch_logging_off;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::{process, thread, time::Duration};

/// What shells report for a program that Ctrl+C has ended.
const EXIT_INTERRUPTED: i32 = 130;
const LOOK_PERIOD: Duration = Duration::from_millis(20);

/// Ctrl+C and its kin, which somebody repeats who will not wait.
static DEMANDS: AtomicUsize = AtomicUsize::new(0);
/// The terminal has closed, or the user logs off. That often comes twice, or beside a demand.
static HANGUPS: AtomicUsize = AtomicUsize::new(0);

/// What the first request does. A second demand always ends the program at once.
#[derive(Clone, Copy)]
pub enum Manner {
    /// The command looks at [`count`], and ends by itself with its work saved.
    Orderly,
    AtOnce,
}

/// From now on, no request that can be caught leaves an unfinished file behind.
pub fn catch(manner: Manner) {
    system::listen();
    let may_go_on = move || match manner {
        Manner::Orderly => DEMANDS.load(Ordering::Relaxed) < 2,
        Manner::AtOnce => !has_come(),
    };
    // The command itself may be stuck, as on a full pipe.
    thread::spawn(move || {
        while may_go_on() {
            thread::sleep(LOOK_PERIOD);
        }
        zelva_media::store::abandon_unfinished();
        process::exit(EXIT_INTERRUPTED)
    });
}

/// How often the program has been asked to end.
pub fn count() -> usize {
    DEMANDS.load(Ordering::Relaxed) + HANGUPS.load(Ordering::Relaxed)
}

pub fn has_come() -> bool {
    count() > 0
}

fn note(kind: &AtomicUsize) {
    kind.fetch_add(1, Ordering::Relaxed);
}
