//! GIF files, to which frames can be added one save at a time.

use super::{Failure, Picture, Rgb};
use gif::{DecodeOptions, DisposalMethod, Encoder, Frame, Repeat};
use std::error::Error;

const APPENDS: u8 = 1;
const HAS_CLEAR_COLOUR: u8 = 2;
const REPEATS: u8 = 4;

/// How a frame is to be shown.
pub struct Showing {
    /// Whether it follows those that the file has.
    pub appends: bool,
    hundredths: u16,
    /// For the whole file, which takes it from its first frame.
    repeat: Repeat,
    clear_colour: Option<Rgb>,
}

impl Showing {
    pub fn split_from(request: &[u8]) -> Result<(Self, &[u8]), Failure> {
        let (head, rest) = request.split_first_chunk::<8>().ok_or(Failure::BadContent)?;
        let &[flags, .., red, green, blue] = head;
        let [hundredths, times] = [1, 3].map(|at| u16::from_le_bytes([head[at], head[at + 1]]));
        let repeat = match times {
            _ if flags & REPEATS == 0 => Repeat::Finite(0),
            0 => Repeat::Infinite,
            times => Repeat::Finite(times),
        };
        let clear_colour = (flags & HAS_CLEAR_COLOUR != 0).then_some([red, green, blue]);
        Ok((Self { appends: flags & APPENDS != 0, hundredths, repeat, clear_colour }, rest))
    }
}

/// A file with the frames of an earlier one, which are not unpacked, and then the picture.
pub fn encode(
    earlier: Option<&[u8]>,
    picture: &Picture,
    showing: &Showing,
) -> Result<Vec<u8>, Failure> {
    try_to_encode(earlier, picture, showing).map_err(|_| Failure::BadContent)
}

fn try_to_encode(
    earlier: Option<&[u8]>,
    picture: &Picture,
    showing: &Showing,
) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut options = DecodeOptions::new();
    options.skip_frame_decoding(true);
    let mut encoder;
    if let Some(file) = earlier {
        let mut decoder = options.read_info(file)?;
        let (width, height) =
            (decoder.width().max(picture.width), decoder.height().max(picture.height));
        encoder = Encoder::new(Vec::new(), width, height, decoder.global_palette().unwrap_or(&[]))?;
        encoder.set_repeat(decoder.repeat())?;
        while let Some(frame) = decoder.read_next_frame()? {
            encoder.write_lzw_pre_encoded_frame(frame)?;
        }
    } else {
        encoder = Encoder::new(Vec::new(), picture.width, picture.height, &[])?;
        encoder.set_repeat(showing.repeat)?;
    }
    let clear = picture.palette.iter().position(|&colour| Some(colour) == showing.clear_colour);
    encoder.write_frame(&Frame {
        width: picture.width,
        height: picture.height,
        delay: showing.hundredths,
        // The frame before must not show through the next one's clear pixels.
        dispose: DisposalMethod::Background,
        transparent: clear.map(|place| place as u8),
        palette: Some(picture.palette.concat()),
        buffer: picture.pixels[..].into(),
        ..Frame::default()
    })?;
    Ok(encoder.into_inner()?)
}
