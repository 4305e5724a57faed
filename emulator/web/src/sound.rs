//! Gives each sample its time on the sound device's clock. The page only has to play it then.

use crate::exports::host;
use crate::protocol::{ToPage, send_with};
use std::{cell::RefCell, rc::Rc};

/// The page asks its device for this rate.
const RATE: u32 = 48_000;
/// How far ahead of the device the sound is made. It covers a batch, and a page that is busy.
const CUSHION_SECONDS: f64 = 0.1;
/// Sound that has less of a start than this would not reach the device in time.
const LEAST_LEAD_SECONDS: f64 = 0.01;
const BATCH_SAMPLES: usize = RATE as usize / 50;
/// A device that has not told its time for this long is no longer waited for.
const STALL_SECONDS: f64 = 1.5;
/// How much of a reading that puts the clock back is believed. Most are only late.
const TRUST_IN_DELAY: f64 = 0.05;
const INAUDIBLE: f32 = 1e-4;

#[derive(Default)]
struct Queue {
    /// How far the device's clock is ahead of ours, and when that was last heard.
    clock: Option<(f64, f64)>,
    batch: Vec<f32>,
    /// The sample of the device's clock that follows the batch.
    end: u64,
    is_playing: bool,
    underruns: u32,
}

impl Queue {
    /// The seconds for which there is sound, if there is a device.
    fn lead(&self, now: f64) -> Option<f64> {
        let (offset, _) = self.clock.filter(|(_, heard)| now < heard + STALL_SECONDS)?;
        Some(self.end as f64 / f64::from(RATE) - (now + offset))
    }

    fn hear(&mut self, device: f64, now: f64) {
        let read = device - now;
        let offset = match self.clock {
            Some((known, _)) if (0.0..CUSHION_SECONDS).contains(&(known - read)) => {
                known + (read - known) * TRUST_IN_DELAY
            }
            _ => read,
        };
        self.clock = Some((offset, now));
    }

    fn add(&mut self, samples: &[f32], now: f64) {
        let Some(lead) = self.lead(now) else { return self.is_playing = false };
        if lead < LEAST_LEAD_SECONDS || !self.is_playing {
            self.underruns += u32::from(self.is_playing);
            self.batch.clear();
            self.end += ((CUSHION_SECONDS - lead).max(0.0) * f64::from(RATE)) as u64;
            self.is_playing = true;
        }
        self.batch.extend(samples);
        self.end += samples.len() as u64;
    }

    /// The samples that are due to be sent, with the time of the first. Silence is never sent.
    fn take_batch(&mut self) -> Option<(u64, Vec<f32>)> {
        let batch = (self.batch.len() >= BATCH_SAMPLES).then(|| std::mem::take(&mut self.batch))?;
        batch.iter().any(|it| it.abs() > INAUDIBLE).then(|| (self.end - batch.len() as u64, batch))
    }
}

/// Its clones are the same speaker.
#[derive(Clone, Default)]
pub struct Speaker(Rc<RefCell<Queue>>);

impl Speaker {
    /// Takes a reading of the device's clock.
    pub fn hear(&self, seconds: f64) {
        self.0.borrow_mut().hear(seconds, host::now());
    }
}

impl zelva_front::Speaker for Speaker {
    fn rate(&self) -> u32 {
        RATE
    }

    fn surplus_seconds(&self) -> Option<f64> {
        let queue = self.0.borrow();
        queue.lead(host::now()).filter(|_| queue.is_playing).map(|lead| lead - CUSHION_SECONDS)
    }

    fn play(&self, samples: &[f32]) {
        let mut queue = self.0.borrow_mut();
        queue.add(samples, host::now());
        if let Some((start, batch)) = queue.take_batch() {
            let bytes: Vec<u8> = batch.iter().flat_map(|sample| sample.to_le_bytes()).collect();
            send_with(&ToPage::Sound { start }, &bytes);
        }
    }

    fn hush(&self) {
        self.0.borrow_mut().is_playing = false;
    }

    fn underruns(&self) -> u32 {
        self.0.borrow().underruns
    }
}

#[test]
fn batches_follow_one_another_until_the_queue_runs_dry() {
    let mut queue = Queue::default();
    queue.hear(2.0, 10.0);
    let mut play = |level: f32, now| {
        queue.add(&[level; BATCH_SAMPLES], now);
        (queue.take_batch().map(|batch| batch.0), queue.underruns)
    };
    assert_eq!(play(0.5, 10.0), (Some(100_800), 0));
    assert_eq!(play(0.0, 10.02), (None, 0));
    assert_eq!(play(0.5, 10.04), (Some(100_800 + 2 * BATCH_SAMPLES as u64), 0));
    let (start, underruns) = play(0.5, 11.0);
    assert!(start.unwrap().abs_diff(148_800) <= 1 && underruns == 1);
    assert_eq!(play(0.5, 20.0), (None, 1));
}
