//! The machine's sound as a WAV file.

use crate::Resampler;
use crate::storage::{Disk, Draft, Storage, Writer};
use hound::{SampleFormat, WavSpec, WavWriter};
use std::io::{self, BufWriter};
use std::path::Path;
use zelva_machine::LevelChange;

const SPEC: WavSpec = WavSpec {
    channels: 1,
    sample_rate: 44_100,
    bits_per_sample: 16,
    sample_format: SampleFormat::Int,
};

/// A WAV file counts its bytes in 32 bits, which is over 13 hours.
const MOST_SAMPLES: usize = (u32::MAX / 2 - 64) as usize;

/// A WAV file being written: 44.1 kHz, 16 bits, one channel.
pub struct Audio {
    output: Box<dyn Draft>,
    writer: WavWriter<BufWriter<Box<dyn Writer>>>,
    resampler: Resampler,
}

impl Audio {
    /// Starts the file on the host's disk, at the cycle `start`.
    pub fn create(path: &Path, start: u64) -> io::Result<Self> {
        Self::within(&Disk, path, start)
    }

    /// The same, in any storage.
    pub fn within(storage: &dyn Storage, path: &Path, start: u64) -> io::Result<Self> {
        super::extension(storage, path, &["wav"])?;
        let output = storage.draft(path)?;
        let file = BufWriter::new(output.writer()?);
        let writer = WavWriter::new(file, SPEC).map_err(io::Error::other)?;
        Ok(Self { output, writer, resampler: Resampler::new(SPEC.sample_rate, start) })
    }

    /// Adds the sound up to the cycle `now`.
    pub fn add(&mut self, changes: &[LevelChange], now: u64) -> io::Result<()> {
        let samples = self.resampler.render(changes, now);
        if self.writer.len() as usize + samples.len() > MOST_SAMPLES {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let mut writer = self.writer.get_i16_writer(samples.len() as u32);
        samples.iter().for_each(|sample| writer.write_sample((sample * 32767.0).round() as i16));
        writer.flush().map_err(io::Error::other)
    }

    /// Ends the file.
    pub fn finish(self) -> io::Result<()> {
        self.writer.finalize().map_err(io::Error::other)?;
        self.output.finish()
    }
}
