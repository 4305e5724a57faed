//! The sound device, fed through a short queue.

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{BufferSize, ErrorKind, FromSample, SampleFormat, SizedSample, StreamConfig};
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// How often the device should ask for samples, each second.
const REQUESTS_A_SECOND: u32 = 100;
/// The sound that waits beyond what the device asks for at a time, to ride out a late wake-up.
const CUSHION_SECONDS: f32 = 0.022;
/// A device that has asked for nothing for this long is no longer waited for.
const STALL: Duration = Duration::from_millis(700);
/// After this long it is given up. A wireless one may take seconds to start.
const DEATH: Duration = Duration::from_secs(15);

#[derive(Default)]
struct Queue {
    samples: VecDeque<f32>,
    cushion: usize,
    /// The most samples that the device has asked for at a time, of late.
    request: f32,
    /// After running dry the queue fills up before it plays again, to give one gap and not many.
    is_playing: bool,
    last_sample: f32,
    last_request: Option<Instant>,
    underruns: u32,
    has_failed: bool,
}

impl Queue {
    fn wanted(&self) -> usize {
        self.cushion + self.request as usize
    }

    fn note(&mut self, trouble: ErrorKind) {
        match trouble {
            ErrorKind::Xrun => self.underruns += 1,
            // After these the stream plays on.
            ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied => {}
            _ => self.has_failed = true,
        }
    }

    /// Whether the device works, and has asked for samples within some time.
    fn has_asked_within(&self, time: Duration) -> bool {
        !self.has_failed && self.last_request.is_some_and(|it| it.elapsed() < time)
    }

    fn fill<T: SizedSample + FromSample<f32>>(&mut self, output: &mut [T], channels: usize) {
        /// A level that is left hanging fades, and does not click.
        const FADE: f32 = 0.99;
        const FORGETTING: f32 = 0.995;
        self.request = (self.request * FORGETTING).max((output.len() / channels) as f32);
        self.last_request = Some(Instant::now());
        self.is_playing |= self.samples.len() >= self.wanted();
        for frame in output.chunks_mut(channels) {
            let next = if self.is_playing { self.samples.pop_front() } else { None };
            self.underruns += u32::from(self.is_playing && next.is_none());
            self.is_playing = next.is_some();
            let faded = if self.last_sample.abs() < 1e-6 { 0.0 } else { self.last_sample * FADE };
            self.last_sample = next.unwrap_or(faded);
            frame.fill(T::from_sample(self.last_sample));
        }
    }
}

type Shared = Arc<Mutex<Queue>>;

fn lock(queue: &Shared) -> MutexGuard<'_, Queue> {
    queue.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Clone)]
pub struct Speaker {
    queue: Shared,
    rate: u32,
}

impl Speaker {
    /// Opens the default device, at its own rate and in its own format. It plays until the stream
    /// is dropped.
    pub fn open() -> Result<(Self, cpal::Stream), cpal::Error> {
        // Without this, ALSA prints a page of complaints for a missing device.
        #[cfg(target_os = "linux")]
        let _complaints = alsa::Output::local_error_handler();
        let device = cpal::default_host().default_output_device();
        let device = device.ok_or(ErrorKind::DeviceNotAvailable)?;
        let offered = device.default_output_config()?;
        let (format, rate) = (offered.sample_format(), offered.sample_rate());
        let cushion = (CUSHION_SECONDS * rate as f32) as usize;
        let queue = Shared::new(
            Queue { cushion, last_request: Some(Instant::now()), ..Queue::default() }.into(),
        );
        let start = |buffer_size| {
            start(&device, format, StreamConfig { buffer_size, ..offered.config() }, &queue)
        };
        let stream = start(BufferSize::Fixed(rate / REQUESTS_A_SECOND))
            .or_else(|_| start(BufferSize::Default))?;
        stream.play()?;
        Ok((Self { queue, rate }, stream))
    }

    /// Whether it has been unplugged, has given way to another, or has long been still.
    pub fn is_gone(&self) -> bool {
        !lock(&self.queue).has_asked_within(DEATH)
    }
}

impl zelva_front::Speaker for Speaker {
    fn rate(&self) -> u32 {
        self.rate
    }

    fn surplus_seconds(&self) -> Option<f64> {
        let queue = lock(&self.queue);
        let surplus = queue.samples.len() as f64 - queue.wanted() as f64;
        queue.has_asked_within(STALL).then(|| surplus / f64::from(self.rate))
    }

    fn play(&self, samples: &[f32]) {
        if self.surplus_seconds().is_some() {
            lock(&self.queue).samples.extend(samples);
        }
    }

    fn hush(&self) {
        let mut queue = lock(&self.queue);
        queue.samples.clear();
        queue.is_playing = false;
    }

    fn underruns(&self) -> u32 {
        lock(&self.queue).underruns
    }
}

fn start(
    device: &cpal::Device,
    format: SampleFormat,
    config: StreamConfig,
    queue: &Shared,
) -> Result<cpal::Stream, cpal::Error> {
    let start = match format {
        SampleFormat::I8 => start_as::<i8>,
        SampleFormat::I16 => start_as::<i16>,
        SampleFormat::I24 => start_as::<cpal::I24>,
        SampleFormat::I32 => start_as::<i32>,
        SampleFormat::I64 => start_as::<i64>,
        SampleFormat::U8 => start_as::<u8>,
        SampleFormat::U16 => start_as::<u16>,
        SampleFormat::U24 => start_as::<cpal::U24>,
        SampleFormat::U32 => start_as::<u32>,
        SampleFormat::U64 => start_as::<u64>,
        SampleFormat::F64 => start_as::<f64>,
        _ => start_as::<f32>,
    };
    start(device, config, queue)
}

fn start_as<T: SizedSample + FromSample<f32>>(
    device: &cpal::Device,
    config: StreamConfig,
    queue: &Shared,
) -> Result<cpal::Stream, cpal::Error> {
    let (channels, queue, watched) =
        (usize::from(config.channels.max(1)), queue.clone(), queue.clone());
    device.build_output_stream(
        config,
        move |output: &mut [T], _| lock(&queue).fill(output, channels),
        move |error| lock(&watched).note(error.kind()),
        None,
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sound_starts_when_the_queue_is_full_and_reaches_every_channel_in_the_devices_format() {
        let mut queue = Queue { cushion: 2, samples: [0.5; 3].into(), ..Queue::default() };
        let mut output = [0_u8; 4];
        queue.fill(&mut output, 2);
        assert_eq!((output, queue.underruns), ([128; 4], 0));
        queue.samples.push_front(-0.5);
        queue.fill(&mut output, 2);
        assert_eq!(output, [64, 64, 192, 192]);
        queue.fill(&mut [0_i16; 100], 1);
        assert_eq!((queue.underruns, queue.is_playing), (1, false));
    }

    #[test]
    fn a_device_is_given_up_after_any_error_that_ends_its_stream() {
        use ErrorKind::*;
        let is_gone_after = |trouble| {
            let mut queue = Queue { last_request: Some(Instant::now()), ..Queue::default() };
            queue.note(trouble);
            !queue.has_asked_within(Duration::MAX)
        };
        assert_eq!([Xrun, DeviceChanged, RealtimeDenied].map(is_gone_after), [false; 3]);
        let fatal = [DeviceNotAvailable, StreamInvalidated, BackendError];
        assert_eq!(fatal.map(is_gone_after), [true; 3]);
    }
}
