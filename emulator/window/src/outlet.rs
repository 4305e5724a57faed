//! Keeps a sound device open, and looks for another whenever there is none.
//!
//! It has a thread of its own, because opening and closing a device may take long.

use crate::speaker::Speaker;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::{thread, time::Duration};

/// How often the device is checked, and how often one is looked for.
const CHECK_PERIOD: Duration = Duration::from_millis(200);
const SEARCH_PERIOD: Duration = Duration::from_secs(2);
/// How long the start and the end of the program wait for a device that does not answer.
const PATIENCE: Duration = Duration::from_secs(2);

/// The device that is to play from now on, or why there is none.
pub type Change = Result<Speaker, cpal::Error>;

pub struct Outlet {
    changes: Receiver<Change>,
    end: Sender<()>,
}

impl Outlet {
    /// Comes with the first device, so that the first sound is heard.
    pub fn open() -> (Self, Option<Change>) {
        let ((sender, changes), (end, ending)) = (mpsc::channel(), mpsc::channel());
        thread::spawn(move || keep_open(&sender, &ending));
        let first = changes.recv_timeout(PATIENCE).ok();
        (Self { changes, end }, first)
    }

    pub fn take_change(&self) -> Option<Change> {
        self.changes.try_recv().ok()
    }
}

impl Drop for Outlet {
    fn drop(&mut self) {
        _ = self.end.send(());
        // The channel closes when the thread has let go of the device.
        while self.changes.recv_timeout(PATIENCE).is_ok() {}
    }
}

fn keep_open(changes: &Sender<Change>, ending: &Receiver<()>) {
    let ends_within = |time| ending.recv_timeout(time) != Err(RecvTimeoutError::Timeout);
    let mut has_complained = false;
    loop {
        match Speaker::open() {
            Ok((speaker, _stream)) => {
                has_complained = false;
                _ = changes.send(Ok(speaker.clone()));
                loop {
                    if ends_within(CHECK_PERIOD) {
                        return;
                    } else if speaker.is_gone() {
                        break;
                    }
                }
            }
            Err(why) => {
                if !std::mem::replace(&mut has_complained, true) {
                    _ = changes.send(Err(why));
                }
                if ends_within(SEARCH_PERIOD) {
                    return;
                }
            }
        }
    }
}
