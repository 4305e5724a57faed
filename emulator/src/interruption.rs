//! Ctrl+C, and the system's other ways to ask a program to end.

use std::io::{self, BufRead, Cursor, Read};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::{process, thread, time::Duration};

/// What shells report for a program that Ctrl+C has ended.
const EXIT_INTERRUPTED: i32 = 130;
const LOOK_PERIOD: Duration = Duration::from_millis(20);

static SIGNALS: AtomicUsize = AtomicUsize::new(0);

/// What the first signal does. A second always ends the program at once.
#[derive(Clone, Copy)]
pub enum Manner {
    /// The command looks at [`has_come`], and ends by itself with its outputs written.
    Orderly,
    AtOnce,
}

/// From now on, no signal that can be caught leaves an unfinished file behind.
pub fn catch(manner: Manner) {
    for signal in signals() {
        // SAFETY: adding to an atomic is allowed in a signal's handler.
        _ = unsafe {
            signal_hook::low_level::register(signal, || _ = SIGNALS.fetch_add(1, Ordering::Relaxed))
        };
    }
    let tolerated = usize::from(matches!(manner, Manner::Orderly));
    // The command itself may be stuck, as on a full pipe.
    thread::spawn(move || {
        while SIGNALS.load(Ordering::Relaxed) <= tolerated {
            thread::sleep(LOOK_PERIOD);
        }
        zelva_media::store::abandon_unfinished();
        process::exit(EXIT_INTERRUPTED)
    });
}

pub fn has_come() -> bool {
    SIGNALS.load(Ordering::Relaxed) > 0
}

#[cfg(unix)]
fn signals() -> Vec<i32> {
    // Under `nohup` a signal is ignored, and stays so.
    let is_ignored = |signal| {
        // SAFETY: zeroes are a valid `sigaction`, and with no new action nothing is changed.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action);
            action.sa_sigaction == libc::SIG_IGN
        }
    };
    let hangup = Some(libc::SIGHUP).filter(|&signal| !is_ignored(signal));
    [libc::SIGINT, libc::SIGTERM].into_iter().chain(hangup).collect()
}

#[cfg(not(unix))]
fn signals() -> Vec<i32> {
    signal_hook::consts::TERM_SIGNALS.into()
}

/// Standard input, which fails instead of waiting on once a signal has come.
#[derive(Default)]
pub struct Stdin {
    ready: Cursor<Vec<u8>>,
    /// The reading starts when it is first needed, so a program that asks for nothing takes nothing.
    chunks: Option<Receiver<io::Result<Vec<u8>>>>,
}

fn read_in_background() -> Receiver<io::Result<Vec<u8>>> {
    let (sender, receiver) = mpsc::sync_channel(0);
    thread::spawn(move || {
        let mut stdin = io::stdin().lock();
        loop {
            let chunk = stdin.fill_buf().map(Vec::from);
            stdin.consume(chunk.as_ref().map_or(0, Vec::len));
            if sender.send(chunk).is_err() {
                return;
            }
        }
    });
    receiver
}

impl BufRead for Stdin {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.ready.fill_buf()?.is_empty() {
            let chunks = self.chunks.get_or_insert_with(read_in_background);
            self.ready = Cursor::new(loop {
                match chunks.recv_timeout(LOOK_PERIOD) {
                    Err(RecvTimeoutError::Timeout) if !has_come() => {}
                    chunk => break chunk.map_err(io::Error::other)??,
                }
            });
        }
        self.ready.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.ready.consume(count);
    }
}

impl Read for Stdin {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.ready.read(buffer)
    }
}
