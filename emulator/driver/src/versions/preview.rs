//! What a person needs to see of a version to know it again.

use super::{Kept, LARGEST_FILE, SESSION_PICTURE, Version, Versions};
use crate::drive::frame_of;
use zelva_machine::{Frame, rgbi};
use zelva_media::page::{self, Page};

/// No picture of a preview is wider or higher than this.
const MOST_PIXELS: usize = 192;
const MOST_CHARACTERS: usize = 120;

/// The board's colours for LogoWriter's backgrounds, and for its inks 1 to 3.
const BACKGROUNDS: [u8; 16] = [0, 15, 3, 5, 4, 1, 6, 2, 8, 7, 11, 13, 12, 9, 14, 10];
const INKS: [u8; 3] = [15, 11, 13];

/// A small picture of a version, and the start of its text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Preview {
    /// Its picture, if it has one.
    pub picture: Option<Frame>,
    /// A line of its text, if it has any.
    pub text: String,
}

impl Versions {
    /// The preview of a version. That of a damaged one is empty.
    pub fn preview(&self, version: &Version) -> Preview {
        let path = match version.kind {
            Kept::Session(_) => &version.folder.join(SESSION_PICTURE),
            Kept::File(_) => &version.path,
        };
        let file = self.storage.read(path, LARGEST_FILE).unwrap_or_default();
        let (picture, text) = match Page::read(&file) {
            Ok(page) => (Some(picture_of(&page)), format!("{} {}", page.front(), page.flip_side())),
            Err(_) => (frame_of(&file), String::from_utf8(file).unwrap_or_default()),
        };
        let words = text.split(|it: char| it.is_whitespace() || it.is_control());
        let line = words.filter(|it| !it.is_empty()).flat_map(|word| word.chars().chain([' ']));
        Preview { picture: picture.map(shrunk), text: line.take(MOST_CHARACTERS).collect() }
    }
}

fn picture_of(page: &Page) -> Frame {
    let (rows, background) = page.picture();
    let background = BACKGROUNDS[usize::from(background)];
    let inks = INKS.map(|ink| if ink == background { 0 } else { ink });
    let pixels: Vec<_> =
        rows.iter().flat_map(|byte| [6, 4, 2, 0].map(|bit| byte >> bit & 3)).collect();
    let palette = [background].into_iter().chain(inks).map(rgbi).collect();
    Frame {
        width: page::PICTURE_WIDTH,
        height: pixels.len() / page::PICTURE_WIDTH,
        pixels,
        palette,
    }
}

/// A picture at a whole fraction of its size. Any colour wins over that of the corner, so that thin
/// lines stay.
fn shrunk(frame: Frame) -> Frame {
    let step = frame.width.max(frame.height).div_ceil(MOST_PIXELS);
    let (width, height) = (frame.width.div_ceil(step), frame.height.div_ceil(step));
    let mut pixels = vec![frame.pixels[0]; width * height];
    for (at, &pixel) in frame.pixels.iter().enumerate().filter(|(_, it)| **it != frame.pixels[0]) {
        pixels[at / frame.width / step * width + at % frame.width / step] = pixel;
    }
    Frame { width, height, pixels, ..frame }
}
