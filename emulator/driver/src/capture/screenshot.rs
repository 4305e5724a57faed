//! A still picture.

use crate::Guest;
use crate::storage::{Disk, Draft, Storage};
use image::{ImageFormat, RgbImage};
use std::io::{self, Cursor, Write};
use std::path::Path;
use zelva_machine::{Frame, Machine};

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
        self.output.writer()?.write_all(&encode(frame, self.format)?)?;
        self.output.finish()
    }

    /// The content of a PNG file of a frame.
    pub fn png(frame: &Frame) -> io::Result<Vec<u8>> {
        encode(frame, ImageFormat::Png)
    }
}

fn encode(frame: &Frame, format: ImageFormat) -> io::Result<Vec<u8>> {
    let pixel = |x, y| frame.rgb(x as usize, y as usize).into();
    let picture = RgbImage::from_fn(frame.width as u32, frame.height as u32, pixel);
    let mut file = Cursor::new(Vec::new());
    picture.write_to(&mut file, format).map_err(io::Error::other)?;
    Ok(file.into_inner())
}

/// How many times as tall as wide the pixels of a machine's frame are, with this guest in it.
pub fn pixel_tallness(machine: &Machine, frame: &Frame, guest: Option<&Guest>) -> f32 {
    const CONSUL_WIDTH: usize = 384;
    const BOARD_WIDTH: usize = 320;
    match frame.width {
        _ if let Some(large) = machine.large_picture() => large.pixel_tallness(),
        CONSUL_WIDTH => 4.0 / 3.0,
        BOARD_WIDTH => guest.and_then(|guest| guest.pixel_tallness).unwrap_or(1.25),
        _ => 1.0,
    }
}
