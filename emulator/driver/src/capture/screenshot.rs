//! A still picture.

use crate::storage::{Disk, Draft, Storage};
use image::{ImageFormat, RgbImage};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use zelva_machine::Frame;

/// A PNG or GIF file, by its extension, that waits for its picture.
#[derive(Debug)]
pub struct Screenshot {
    output: Box<dyn Draft>,
    format: ImageFormat,
}

impl Screenshot {
    /// Starts the file on the host's disk, and so shows early whether it can be written.
    pub fn create(path: &Path) -> io::Result<Self> {
        Self::within(&Disk, path)
    }

    /// The same, in any storage.
    pub fn within(storage: &dyn Storage, path: &Path) -> io::Result<Self> {
        let is_png = super::extension(storage, path, &["png", "gif"])? == "png";
        let format = if is_png { ImageFormat::Png } else { ImageFormat::Gif };
        Ok(Self { output: storage.draft(path)?, format })
    }

    /// Writes the machine's own pixels, unscaled.
    pub fn finish(self, frame: &Frame) -> io::Result<()> {
        let pixel = |x, y| frame.rgb(x as usize, y as usize).into();
        let picture = RgbImage::from_fn(frame.width as u32, frame.height as u32, pixel);
        let mut file = BufWriter::new(self.output.writer()?);
        picture.write_to(&mut file, self.format).map_err(io::Error::other)?;
        file.flush()?;
        drop(file);
        self.output.finish()
    }
}
