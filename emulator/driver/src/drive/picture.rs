//! The guest's pictures, four colours of the board's sixteen, as PNG files.

use super::status::Failure;
use image::{ImageReader, Limits, RgbImage, imageops::FilterType};
use png::{BitDepth, ColorType};
use std::{cmp::Reverse, io::Cursor};
use zelva_machine::rgbi;

const LONGEST_SIDE: u32 = 8192;
const COLOURS: u8 = 16;

/// What the guest can show: its size, and the colours of the inks that are not the background.
struct Canvas {
    width: u32,
    height: u32,
    inks: [u8; 3],
}

impl Canvas {
    fn read(request: &[u8]) -> Option<Self> {
        let &[.., first, second, third] = request.first_chunk::<7>()?;
        let [width, height] = size(request);
        Some(Self { width, height, inks: [first, second, third] })
    }
}

/// The file has a palette, so that each pixel keeps its ink even where two inks look alike.
pub fn to_png(picture: &[u8]) -> Result<Vec<u8>, Failure> {
    let (head, rows) = picture.split_at_checked(8).ok_or(Failure::BadContent)?;
    let [width, height] = size(head);
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(ColorType::Indexed);
    encoder.set_depth(BitDepth::Two);
    encoder.set_palette(head[4..].iter().flat_map(|&colour| rgbi(colour)).collect::<Vec<_>>());
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(rows)?;
        writer.finish()
    });
    written.map(|()| file).map_err(|_| Failure::BadContent)
}

/// The picture in a file. `request` is a [`Canvas`] to fit it to, or nothing.
pub fn from_file(file: &[u8], request: &[u8]) -> Result<Vec<u8>, Failure> {
    let canvas = Canvas::read(request);
    let fits = |width, height| match &canvas {
        Some(canvas) => width <= canvas.width && height <= canvas.height,
        None => width <= LONGEST_SIDE && height <= LONGEST_SIDE,
    };
    if let Some(picture) = as_saved(file, fits) {
        return Ok(picture);
    }
    let mut image = reader(file, LONGEST_SIDE)?.decode()?;
    if let Some(canvas) = canvas.as_ref().filter(|_| !fits(image.width(), image.height())) {
        image = image.resize(canvas.width, canvas.height, FilterType::Nearest);
    }
    let image = image.into_rgb8();
    let palette = palette_for(&image, canvas.map(|canvas| canvas.inks));

    let mut picture = head(image.width(), image.height(), &palette);
    for row in image.rows() {
        let values: Vec<_> = row.map(|pixel| nearest(pixel.0, &palette) as u8).collect();
        let pack = |four: &[u8]| four.iter().zip([6, 4, 2, 0]).map(|(v, at)| v << at).sum::<u8>();
        picture.extend(values.chunks(4).map(pack));
    }
    Ok(picture)
}

/// A reader for a file of any format, which refuses a picture with a longer side.
pub fn reader(file: &[u8], longest_side: u32) -> Result<ImageReader<Cursor<&[u8]>>, Failure> {
    let mut reader = ImageReader::new(Cursor::new(file)).with_guessed_format()?;
    let mut limits = Limits::default();
    (limits.max_image_width, limits.max_image_height) = (Some(longest_side), Some(longest_side));
    reader.limits(limits);
    Ok(reader)
}

/// The picture just as [`to_png`] was given it, if the file is of that form.
fn as_saved(file: &[u8], fits: impl Fn(u32, u32) -> bool) -> Option<Vec<u8>> {
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().ok()?;
    let info = reader.info();
    if (info.color_type, info.bit_depth) != (ColorType::Indexed, BitDepth::Two)
        || !fits(info.width, info.height)
    {
        return None;
    }
    let on_board = |rgb: &[u8]| (0..COLOURS).find(|&colour| rgbi(colour) == rgb);
    let palette: Vec<_> = info.palette.as_ref()?.chunks(3).map(on_board).collect::<Option<_>>()?;
    let head = head(info.width, info.height, &palette.try_into().ok()?);
    let mut rows = vec![0; reader.output_buffer_size()?];
    reader.next_frame(&mut rows).ok()?;
    Some([head, rows].concat())
}

/// The commonest colours, the commonest first; or, with fixed inks, the commonest other and those.
fn palette_for(image: &RgbImage, inks: Option<[u8; 3]>) -> [u8; 4] {
    let mut colours: Vec<u8> = (0..COLOURS).collect();
    let mut counts = [0; COLOURS as usize];
    image.pixels().for_each(|pixel| counts[nearest(pixel.0, &colours)] += 1);
    colours.retain(|colour| !inks.is_some_and(|inks| inks.contains(colour)));
    colours.sort_by_key(|&colour| Reverse(counts[usize::from(colour)]));
    let [first, second, third] = inks.unwrap_or([colours[1], colours[2], colours[3]]);
    [colours[0], first, second, third]
}

/// Which of the board's colours in a list is nearest.
fn nearest(rgb: [u8; 3], colours: &[u8]) -> usize {
    let distance = |&index: &usize| -> u32 {
        rgbi(colours[index]).iter().zip(rgb).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    (0..colours.len()).min_by_key(distance).unwrap_or(0)
}

fn size(head: &[u8]) -> [u32; 2] {
    [0, 2].map(|at| u16::from_le_bytes([head[at], head[at + 1]]).into())
}

fn head(width: u32, height: u32, palette: &[u8; 4]) -> Vec<u8> {
    [&(width as u16).to_le_bytes()[..], &(height as u16).to_le_bytes(), palette].concat()
}
