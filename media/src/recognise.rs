//! Tells a file's format from its start.

use std::io::{self, Cursor, Read};

use crate::limits::PREAMBLE_BYTES;
use crate::stream::read_up_to;
use crate::{Error, Format, Header};

/// Room for several of the longest MP3 frames.
const WINDOW_BYTES: usize = 16 << 10;

/// So many frames in a row are no accident.
const FRAMES_OF_PROOF: usize = 4;

/// The format of a file, or `None` for what has no signature: a `.ptp` file, a raw stream or
/// something unknown. With it come the file's bytes, but for whatever lay before a recording.
pub fn recognise<R: Read>(mut file: R) -> Result<(Option<Format>, impl Read + use<R>), Error> {
    let mut window = read_up_to(&mut file, WINDOW_BYTES)?;
    let (mut tag_bytes, mut zeroes) = (0, 0);
    // Tags, whose pictures could pass for sound, and the zeroes that pad them.
    loop {
        let leading_zeroes = window.iter().take_while(|&&byte| byte == 0).count();
        let skipped = tag_length(&window).unwrap_or(leading_zeroes);
        if skipped == 0 || zeroes > PREAMBLE_BYTES {
            break;
        }
        *(if leading_zeroes > 0 { &mut zeroes } else { &mut tag_bytes }) += skipped;
        Error::check_limit(tag_bytes, PREAMBLE_BYTES, "bytes of tags before a recording")?;
        let unread = skipped.saturating_sub(window.len());
        io::copy(&mut file.by_ref().take(unread as u64), &mut io::sink())?;
        window.drain(..skipped - unread);
        window.extend(read_up_to(&mut file, WINDOW_BYTES - window.len())?);
    }
    let is_recording = |format: &Format| Format::RECORDINGS.contains(format);
    let format = match signature(&window) {
        format if tag_bytes + zeroes == 0 && format.is_some() => format,
        Some(format) if format != Format::Mp3 && is_recording(&format) => Some(format),
        _ if tag_bytes == 0 && has_header(&window) => None,
        _ => {
            let first_frame = (0..window.len()).find(|&at| starts_mp3_frames(&window[at..]));
            window.drain(..first_frame.unwrap_or(0));
            (first_frame.is_some() || tag_bytes > 0).then_some(Format::Mp3)
        }
    };
    // The zeroes of a cassette are part of it.
    let kept_zeroes = if format.is_none() { zeroes as u64 } else { 0 };
    Ok((format, io::repeat(0).take(kept_zeroes).chain(Cursor::new(window)).chain(file)))
}

fn signature(start: &[u8]) -> Option<Format> {
    match start {
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'A', b'V', b'E', ..]
        | [b'R', b'F', b'6', b'4', _, _, _, _, b'W', b'A', b'V', b'E', ..] => Some(Format::Wav),
        [b'F', b'O', b'R', b'M', _, _, _, _, b'A', b'I', b'F', b'F' | b'C', ..] => {
            Some(Format::Aiff)
        }
        [b'f', b'L', b'a', b'C', ..] => Some(Format::Flac),
        [b'O', b'g', b'g', b'S', 0, ..] => Some(Format::Ogg),
        // The sync word of a layer III frame.
        [0xFF, 0xE2 | 0xE3 | 0xF2 | 0xF3 | 0xFA | 0xFB, ..] => Some(Format::Mp3),
        [b'P', b'S', b'N', 0..=8, ..] => Some(Format::Psn),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Format::Zip),
        _ => None,
    }
}

/// The bytes of the ID3 tag that starts here, with its heading and any footer.
fn tag_length(start: &[u8]) -> Option<usize> {
    const HEADING_BYTES: usize = 10;
    const HAS_FOOTER: u8 = 0x10;
    let &[b'I', b'D', b'3', 2..=4, _, flags, ref digits @ ..] = start.get(..HEADING_BYTES)? else {
        return None;
    };
    let content = digits.iter().fold(0, |length, &digit| length << 7 | usize::from(digit & 0x7F));
    Some(content + HEADING_BYTES * if flags & HAS_FOOTER == 0 { 1 } else { 2 })
}

fn has_header(bytes: &[u8]) -> bool {
    bytes.windows(Header::PREAMBLE.len()).any(|bytes| bytes == Header::PREAMBLE)
}

fn starts_mp3_frames(bytes: &[u8]) -> bool {
    let Some((rate, _)) = mp3_frame(bytes) else { return false };
    let next = |rest: &&[u8]| mp3_frame(rest).filter(|frame| frame.0 == rate).map(|frame| frame.1);
    let frames = std::iter::successors(Some(bytes), |rest| rest.get(next(rest)?..));
    frames.take(FRAMES_OF_PROOF + 1).count() > FRAMES_OF_PROOF
}

/// The sample rate and the bytes of the layer III frame that starts here.
fn mp3_frame(bytes: &[u8]) -> Option<(usize, usize)> {
    const KILOBITS_1: [usize; 14] = [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
    const KILOBITS_2: [usize; 14] = [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
    let &[0xFF, version, speeds, ..] = bytes else { return None };
    let (kilobits, samples, divisor) = match version & !1 {
        0xFA => (KILOBITS_1, 1152, 1),
        0xF2 => (KILOBITS_2, 576, 2),
        0xE2 => (KILOBITS_2, 576, 4),
        _ => return None,
    };
    let kilobits = kilobits.get(usize::from(speeds >> 4).checked_sub(1)?)?;
    let rate = [44_100, 48_000, 32_000].get(usize::from(speeds >> 2 & 3))? / divisor;
    Some((rate, samples / 8 * kilobits * 1000 / rate + usize::from(speeds >> 1 & 1)))
}
