//! An animated GIF, in emulated time.

use crate::storage::{Disk, Draft, Storage, Writer};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use zelva_machine::{CLOCK_HZ, Frame};

/// A GIF counts time in hundredths of a second.
const TICK_CYCLES: u64 = CLOCK_HZ / 100;
/// The last picture stays this much longer before the animation starts again.
const LAST_TICKS: u64 = 200;

/// A GIF being written. It has the size of its first frame; others are centred in that.
pub struct Animation {
    output: Box<dyn Draft>,
    encoder: Option<gif::Encoder<BufWriter<Box<dyn Writer>>>>,
    /// The last frame in the file.
    written: Option<Frame>,
    /// The newest frame, which is written when it is known how long it shows, and its first tick.
    showing: Option<(Frame, u64)>,
    tick: u64,
}

impl Animation {
    /// The cycles between frames that suit a GIF: 25 a second.
    pub const FRAME_CYCLES: u64 = 4 * TICK_CYCLES;

    /// Starts the file, on the host's disk.
    pub fn create(path: &Path) -> io::Result<Self> {
        Self::within(&Disk, path)
    }

    /// Starts the file, in any storage.
    pub fn within(storage: &dyn Storage, path: &Path) -> io::Result<Self> {
        super::extension(storage, path, &["gif"])?;
        let output = storage.draft(path)?;
        Ok(Self { output, encoder: None, written: None, showing: None, tick: 0 })
    }

    /// Adds what the screen shows at a cycle.
    pub fn add(&mut self, frame: Frame, cycle: u64) -> io::Result<()> {
        self.tick = cycle / TICK_CYCLES;
        let Some((showing, since)) = self.showing.take() else {
            self.showing = Some((frame, self.tick));
            return Ok(());
        };
        let frame = centred(frame, showing.width, showing.height);
        // Viewers slow down a frame of under two ticks, so the next takes its place.
        if frame == showing || self.tick.abs_diff(since) < 2 {
            self.showing = Some((frame, since));
            return Ok(());
        }
        self.showing = Some((frame, self.tick));
        self.write(showing, self.tick.saturating_sub(since))
    }

    /// Ends the file.
    pub fn finish(mut self) -> io::Result<()> {
        if let Some((frame, since)) = self.showing.take() {
            self.write(frame, self.tick.saturating_sub(since) + LAST_TICKS)?;
        }
        let encoder = self.encoder.ok_or_else(|| io::Error::other("no frame was recorded"))?;
        encoder.into_inner().map_err(io::Error::other)?.flush()?;
        self.output.finish()
    }

    /// Writes the rows that differ from the frame before.
    fn write(&mut self, frame: Frame, ticks: u64) -> io::Result<()> {
        let width = frame.width;
        let encoder = match &mut self.encoder {
            Some(encoder) => encoder,
            None => {
                let file = BufWriter::new(self.output.writer()?);
                let started = gif::Encoder::new(file, width as u16, frame.height as u16, &[]);
                let encoder = self.encoder.insert(started.map_err(io::Error::other)?);
                encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
                encoder
            }
        };
        let before = self.written.as_ref().filter(|before| before.palette == frame.palette);
        let differs = |&row: &usize| {
            let row = row * width..(row + 1) * width;
            before.is_none_or(|before| before.pixels[row.clone()] != frame.pixels[row])
        };
        let top = (0..frame.height).find(differs).unwrap_or(0);
        let bottom = (0..frame.height).rfind(differs).unwrap_or(0) + 1;
        let part = gif::Frame {
            top: top as u16,
            width: width as u16,
            height: (bottom - top) as u16,
            delay: ticks.clamp(2, u16::MAX.into()) as u16,
            dispose: gif::DisposalMethod::Keep,
            palette: Some(frame.palette.concat()),
            buffer: frame.pixels[top * width..bottom * width].into(),
            ..gif::Frame::default()
        };
        encoder.write_frame(&part).map_err(io::Error::other)?;
        self.written = Some(frame);
        Ok(())
    }
}

fn centred(frame: Frame, width: usize, height: usize) -> Frame {
    if (frame.width, frame.height) == (width, height) {
        return frame;
    }
    let source = |at: usize, size: usize, old_size: usize| {
        (at + old_size / 2).checked_sub(size / 2).filter(|&at| at < old_size)
    };
    let pixel = |at: usize| {
        let x = source(at % width, width, frame.width)?;
        Some(frame.pixels[source(at / width, height, frame.height)? * frame.width + x])
    };
    let pixels = (0..width * height).map(|at| pixel(at).unwrap_or(0)).collect();
    Frame { width, height, pixels, palette: frame.palette }
}
