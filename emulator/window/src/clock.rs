//! The thread that keeps the machine in step with the wall clock and the sound device.
//!
//! It is a thread of its own so that painting a large window cannot starve the sound.

use crate::outlet::Outlet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};
use zelva_front::{Pacer, Session, Speed};

const TICK: Duration = Duration::from_millis(8);
/// However much there is to run, the session is let go this often, and for this long, so that the
/// window gets its turn.
const SPRINT: Duration = Duration::from_millis(10);
const BREATH: Duration = Duration::from_micros(200);

struct Shared {
    session: Mutex<Session>,
    is_ending: AtomicBool,
}

impl Shared {
    fn session(&self) -> MutexGuard<'_, Session> {
        self.session.lock().expect("the other thread has panicked")
    }
}

/// A session that runs until this is dropped.
pub struct Clock {
    shared: Arc<Shared>,
    thread: Option<JoinHandle<()>>,
}

impl Clock {
    pub fn start(session: Session) -> Self {
        let shared = Arc::new(Shared { session: session.into(), is_ending: false.into() });
        let theirs = shared.clone();
        Self { shared, thread: Some(thread::spawn(move || keep_time(&theirs))) }
    }

    /// The session, which stands still while this is held.
    pub fn session(&self) -> MutexGuard<'_, Session> {
        self.shared.session()
    }
}

impl Drop for Clock {
    fn drop(&mut self) {
        self.shared.is_ending.store(true, Ordering::Relaxed);
        _ = self.thread.take().map(JoinHandle::join);
    }
}

fn keep_time(shared: &Shared) {
    let (outlet, mut first_device) = Outlet::open();
    let mut pacer = Pacer::new(None);
    let mut last = Instant::now();
    while !shared.is_ending.load(Ordering::Relaxed) {
        let mut session = shared.session();
        if let Some(change) = first_device.take().or_else(|| outlet.take_change()) {
            let speaker = change.map_err(|why| session.report_no_sound(why.to_string()));
            pacer = Pacer::new(speaker.ok().map(|speaker| Box::new(speaker) as _));
        }
        let before = std::mem::replace(&mut last, Instant::now());
        let speed =
            pacer.advance(&mut session, (last - before).as_secs_f64(), || last.elapsed() < SPRINT);
        drop(session);
        thread::sleep(match speed {
            Speed::FlatOut => BREATH,
            Speed::Paused => 2 * TICK,
            _ => TICK.saturating_sub(last.elapsed()).max(BREATH),
        });
    }
}
