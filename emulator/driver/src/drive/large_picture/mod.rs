//! The large board's pictures, of up to 256 colours, as BMP, GIF and PNG files.

mod animation;
mod colours;
#[cfg(test)]
mod tests;

use super::folder::Folder;
use super::picture::reader;
use super::status::Failure;
use animation::Showing;
use image::codecs::{bmp::BmpEncoder, png::PngEncoder};
use image::{DynamicImage, ExtendedColorType, ImageEncoder, ImageFormat};
use zelva_machine::{DriveRequest, Frame};

/// What the board's blitter and sprites can reach.
const LONGEST_SIDE: u16 = 1024;
const MOST_COLOURS: usize = 256;

const BMP: u8 = 0;
const PNG: u8 = 1;
const GIF: u8 = 2;

type Rgb = [u8; 3];

/// Rows of pixels from the top, each pixel a place in the palette.
#[derive(Debug, PartialEq, Eq)]
struct Picture {
    width: u16,
    height: u16,
    palette: Vec<Rgb>,
    pixels: Vec<u8>,
}

impl Picture {
    fn from_request(bytes: &[u8]) -> Result<Self, Failure> {
        let (head, rest) = bytes.split_first_chunk::<6>().ok_or(Failure::BadContent)?;
        let [width, height, colours] =
            [0, 2, 4].map(|at| u16::from_le_bytes([head[at], head[at + 1]]));
        let colours = usize::from(colours);
        if width.max(height) > LONGEST_SIDE || colours > MOST_COLOURS {
            return Err(Failure::TooLarge);
        }
        let (palette, pixels) = rest.split_at_checked(3 * colours).ok_or(Failure::BadContent)?;
        let is_whole = !pixels.is_empty()
            && pixels.len() == usize::from(width) * usize::from(height)
            && pixels.iter().all(|&pixel| usize::from(pixel) < colours);
        let palette = palette.as_chunks().0.to_vec();
        is_whole
            .then(|| Self { width, height, palette, pixels: pixels.into() })
            .ok_or(Failure::BadContent)
    }

    fn to_reply(&self) -> Vec<u8> {
        let head = [self.width, self.height, self.palette.len() as u16].map(u16::to_le_bytes);
        [head.as_flattened(), self.palette.as_flattened(), &self.pixels].concat()
    }

    fn true_colours(&self) -> Vec<Rgb> {
        self.pixels.iter().map(|&pixel| self.palette[usize::from(pixel)]).collect()
    }

    /// The picture of these pixels in at most so many colours, the commonest first.
    fn reduced(width: u16, height: u16, pixels: &[Rgb], most_colours: usize) -> Self {
        let (palette, pixels) = colours::reduce(pixels, most_colours);
        Self { width, height, palette, pixels }
    }
}

/// A file's width and height, which may be more than [`load`] takes.
pub fn measure(file: &[u8]) -> Result<Vec<u8>, Failure> {
    let (width, height) = reader(file, u16::MAX.into())?.into_dimensions()?;
    Ok([width, height].map(|side| (side as u16).to_le_bytes()).concat())
}

/// The picture in a file. The request may give the most colours that it is to have.
pub fn load(file: &[u8], request: &[u8]) -> Result<Vec<u8>, Failure> {
    let most_colours = match request.first() {
        None | Some(0) => MOST_COLOURS,
        Some(&most) => most.into(),
    };
    Ok(decode(file, most_colours)?.to_reply())
}

/// The picture in a file, if it is one that the large board could load.
pub fn frame_of(file: &[u8]) -> Option<Frame> {
    let Picture { width, height, palette, pixels } = decode(file, MOST_COLOURS).ok()?;
    Some(Frame { width: width.into(), height: height.into(), pixels, palette })
}

fn decode(file: &[u8], most_colours: usize) -> Result<Picture, Failure> {
    let reader = reader(file, LONGEST_SIDE.into())?;
    let is_png = reader.format() == Some(ImageFormat::Png);
    let image = reader.decode()?;
    let (width, height) = (image.width() as u16, image.height() as u16);
    if width == 0 || height == 0 {
        return Err(Failure::BadContent);
    }
    // A GIF's clear pixels have a colour of their own, which a program may count on.
    let pixels = if is_png { on_white(image) } else { image.into_rgb8().as_chunks().0.to_vec() };
    Ok(Picture::reduced(width, height, &pixels, most_colours))
}

fn on_white(image: DynamicImage) -> Vec<Rgb> {
    let blend = |&[red, green, blue, alpha]: &[u8; 4]| {
        [red, green, blue].map(|part| !(u16::from(!part) * u16::from(alpha) / 255) as u8)
    };
    image.into_rgba8().as_chunks().0.iter().map(blend).collect()
}

/// Saves the picture in a request, which starts with the format and the bits for each pixel.
pub fn save(folder: &Folder, name: &str, request: &[u8], replace: bool) -> Result<(), Failure> {
    let (&[format, bits], rest) = request.split_first_chunk().ok_or(Failure::BadContent)?;
    let (showing, rest) = match format {
        GIF => Showing::split_from(rest).map(|(showing, rest)| (Some(showing), rest))?,
        BMP | PNG => (None, rest),
        _ => return Err(Failure::BadContent),
    };
    let sent = Picture::from_request(rest)?;
    let picture = Picture::reduced(sent.width, sent.height, &sent.true_colours(), 1 << bits.min(8));
    let file = match showing {
        Some(showing) => {
            let earlier = match showing.appends.then(|| folder.read(name)) {
                None | Some(Err(Failure::NotFound)) => None,
                Some(file) => Some(file?),
            };
            animation::encode(earlier.as_deref(), &picture, &showing)?
        }
        None if format == PNG || name.to_lowercase().ends_with(".png") => to_png(&picture)?,
        None => to_bmp(&picture, bits)?,
    };
    // What the drive writes, it can read again.
    if file.len() > DriveRequest::LIMIT {
        return Err(Failure::TooLarge);
    }
    folder.write(name, &file, replace)
}

fn to_png(picture: &Picture) -> Result<Vec<u8>, Failure> {
    let mut file = Vec::new();
    let (width, height) = (picture.width.into(), picture.height.into());
    let pixels = picture.true_colours();
    PngEncoder::new(&mut file).write_image(
        pixels.as_flattened(),
        width,
        height,
        ExtendedColorType::Rgb8,
    )?;
    Ok(file)
}

fn to_bmp(picture: &Picture, bits: u8) -> Result<Vec<u8>, Failure> {
    let mut file = Vec::new();
    let mut encoder = BmpEncoder::new(&mut file);
    let (width, height) = (picture.width.into(), picture.height.into());
    if bits > 8 {
        encoder.encode(
            picture.true_colours().as_flattened(),
            width,
            height,
            ExtendedColorType::Rgb8,
        )?;
    } else {
        let palette = Some(&picture.palette[..]);
        encoder.encode_with_palette(
            &picture.pixels,
            width,
            height,
            ExtendedColorType::L8,
            palette,
        )?;
    }
    Ok(file)
}
