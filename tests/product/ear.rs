//! A sound device for a [`Desktop`]: ALSA's file plugin writes into a short pipe, which is read at
//! the pace of a sound card. So a test hears what really goes through cpal.

use crate::desktop::Desktop;
use std::fs::File;
use std::io::Read;
use std::os::fd::AsRawFd;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

const WAV_HEADER_BYTES: usize = 44;
const PIPE_BYTES: i32 = 4096;
const READS_A_SECOND: usize = 400;

/// What has been played, from the first channel.
#[derive(Default)]
pub struct Heard {
    pub rate: usize,
    pub bits: usize,
    pub samples: Vec<f32>,
    /// When each sound began, after a tenth of a second of silence.
    pub onsets: Vec<Instant>,
    silent_samples: usize,
    is_unplugged: bool,
}

pub struct Ear(Arc<Mutex<Heard>>);

impl Ear {
    /// Plugs a device in. Its clock runs at `speed` times the right one. With
    /// `only_integers` it refuses floating-point samples.
    pub fn plug_into(desktop: &Desktop, speed: f64, only_integers: bool) -> Self {
        let pipe = desktop.path(".sound");
        desktop.run("mkfifo", &[".sound"]);
        let sink = if only_integers {
            "type linear slave { pcm { type null } format S16_LE }"
        } else {
            "type null"
        };
        desktop.write(
            "alsa.conf",
            format!("pcm.!default {{ type file file {pipe:?} format wav slave.pcm {{ {sink} }} }}"),
        );
        let heard = Arc::<Mutex<Heard>>::default();
        let theirs = heard.clone();
        std::thread::spawn(move || listen(File::open(pipe)?, speed, &theirs));
        Self(heard)
    }

    pub fn unplug_from(self, desktop: &Desktop) {
        desktop.write("alsa.conf", "").run("rm", &[".sound"]);
        self.heard().is_unplugged = true;
    }

    pub fn heard(&self) -> std::sync::MutexGuard<'_, Heard> {
        self.0.lock().unwrap()
    }
}

fn listen(mut pipe: File, speed: f64, heard: &Mutex<Heard>) -> std::io::Result<()> {
    // SAFETY: the descriptor is an open pipe's.
    unsafe { libc::fcntl(pipe.as_raw_fd(), libc::F_SETPIPE_SZ, PIPE_BYTES) };
    let mut header = [0; WAV_HEADER_BYTES];
    pipe.read_exact(&mut header)?;
    let word = |at: usize| usize::from(u16::from_le_bytes([header[at], header[at + 1]]));
    let (rate, frame_bytes, bits) = (word(24) + (word(26) << 16), word(32), word(34));
    let (mut chunk, mut due) = (vec![0; rate / READS_A_SECOND * frame_bytes], Instant::now());
    let period = Duration::from_secs_f64((rate / READS_A_SECOND) as f64 / rate as f64 / speed);
    // ALSA calls every format integers. Silence is zero in both, and the first sound tells.
    let mut is_float = None;
    loop {
        pipe.read_exact(&mut chunk)?;
        let mut heard = heard.lock().unwrap();
        if heard.is_unplugged {
            return Ok(());
        }
        (heard.rate, heard.bits) = (rate, bits);
        for frame in chunk.chunks(frame_bytes) {
            let mut bytes = [0; 4];
            bytes[4 - bits / 8..].copy_from_slice(&frame[..bits / 8]);
            let (float, integer) =
                (f32::from_le_bytes(bytes), i32::from_le_bytes(bytes) as f32 / i32::MAX as f32);
            is_float = is_float.or((integer != 0.0).then(|| integer.abs() > 0.25));
            heard.add(if is_float == Some(true) { float } else { integer });
        }
        drop(heard);
        // A sound card does not catch up after a stall; it goes on at its own pace.
        due = (due + period).max(Instant::now() - 4 * period);
        std::thread::sleep(due.saturating_duration_since(Instant::now()));
    }
}

impl Heard {
    /// Louder than this is sound.
    const THRESHOLD: f32 = 0.02;

    fn add(&mut self, sample: f32) {
        if sample.abs() < Self::THRESHOLD {
            self.silent_samples += 1;
        } else if std::mem::take(&mut self.silent_samples) > self.rate / 10 {
            self.onsets.push(Instant::now());
        }
        self.samples.push(sample);
    }

    /// The frequency and the seconds of the one tone that has been heard. Where a busy host has
    /// let the device run dry, the gap is not counted.
    pub fn tone(&self) -> (f64, f64) {
        let (mut is_high, mut rises) = (false, Vec::new());
        for (index, &sample) in
            self.samples.iter().enumerate().filter(|it| it.1.abs() > Self::THRESHOLD)
        {
            rises.extend(
                (!std::mem::replace(&mut is_high, sample > 0.0) && is_high).then_some(index),
            );
        }
        let mut periods: Vec<_> = rises.windows(2).map(|pair| pair[1] - pair[0]).collect();
        periods.sort();
        let usual = periods.get(periods.len() / 2).copied().unwrap_or(0);
        periods.retain(|period| period.abs_diff(usual) <= 2);
        let frequency = (self.rate * periods.len()) as f64 / periods.iter().sum::<usize>() as f64;
        (frequency, rises.len() as f64 / frequency)
    }
}
