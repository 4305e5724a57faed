//! WAV files, in and out.
//!
//! The reader is our own because recordings of whole cassettes often have wrong lengths: they were
//! piped, or the recorder was stopped before it could fill them in.

use std::cmp::Reverse;
use std::io::{self, BufRead, BufReader, Read, Seek, Write};

use super::{Listener, check_duration, compressed};
use crate::limits::PREAMBLE_BYTES;
use crate::stream::{Stream, read_up_to};
use crate::{BITS_PER_SECOND, Cassette, Error, Format, Opened};

/// A half bit is a whole number of samples at this rate.
const WRITTEN_RATE: u32 = 48_000;

/// 3 dB under full scale leaves room for the overshoot of a sound card's filter.
const WRITTEN_LEVEL: i16 = 23_000;

impl Cassette {
    /// Writes the cassette's signal as a WAV file: 48 kHz, 16 bits, one channel.
    pub fn write_wav(&self, writer: impl Write + Seek) -> Result<(), Error> {
        const SAMPLES_PER_HALF: u32 = WRITTEN_RATE / BITS_PER_SECOND / 2;
        let signal = self.signal();
        check_duration(signal.seconds())?;
        let sample_format = hound::SampleFormat::Int;
        let spec = hound::WavSpec {
            channels: 1,
            sample_rate: WRITTEN_RATE,
            bits_per_sample: 16,
            sample_format,
        };
        let mut wav = hound::WavWriter::new(writer, spec).map_err(write_error)?;
        for bit in 0..signal.bits().len() {
            let mut samples = wav.get_i16_writer(2 * SAMPLES_PER_HALF);
            for half in [2 * bit, 2 * bit + 1] {
                let level = signal
                    .level(half)
                    .map_or(0, |high| if high { WRITTEN_LEVEL } else { -WRITTEN_LEVEL });
                (0..SAMPLES_PER_HALF).for_each(|_| samples.write_sample(level));
            }
            samples.flush().map_err(write_error)?;
        }
        wav.finalize().map_err(write_error)
    }
}

fn write_error(error: hound::Error) -> Error {
    match error {
        hound::Error::IoError(error) => error.into(),
        other => io::Error::other(other).into(),
    }
}

/// What the `fmt ` chunk says.
struct Layout {
    rate: u32,
    channels: usize,
    sample_bytes: usize,
    convert: fn(&[u8], &mut Vec<f32>),
}

/// Reads a recording of a cassette.
pub fn read(stream: Stream) -> Result<Opened, Error> {
    let mut stream = BufReader::new(stream);
    let (format, length) = read_preamble(&mut stream.by_ref().take(PREAMBLE_BYTES as u64))?;
    // Zero, or a value at the top of the signed or unsigned range, stands for "not known".
    let length =
        Some(length).filter(|it| !matches!(it, 0 | 0x7FFF_0000..=0x8000_0000 | 0xFFFF_0000..));
    let Some(layout) = parse_layout(&format)? else {
        return read_coded(&format, length, &mut stream);
    };
    let mut listener = Listener::new(Format::Wav, layout.rate, layout.channels)?;
    let frame_bytes = layout.channels * layout.sample_bytes;
    check_duration(f64::from(length.unwrap_or(0)) / frame_bytes as f64 / f64::from(layout.rate))?;
    let mut sound = stream.take(length.map_or(u64::MAX, u64::from));
    let mut samples = Vec::new();
    loop {
        let bytes = read_up_to(&mut sound, 8192 * frame_bytes)?;
        if bytes.len() < frame_bytes {
            return listener.finish();
        }
        samples.clear();
        (layout.convert)(&bytes[..bytes.len() - bytes.len() % frame_bytes], &mut samples);
        listener.hear(&samples)?;
    }
}

/// Hands a coding other than PCM to Symphonia, behind a heading that it cannot stumble over.
fn read_coded(format: &[u8], length: Option<u32>, sound: Stream) -> Result<Opened, Error> {
    const UNKNOWN: u32 = u32::MAX;
    let format_length = format.len() as u32;
    let heading = [
        &b"RIFF"[..],
        &UNKNOWN.to_le_bytes(),
        b"WAVEfmt ",
        &format_length.to_le_bytes(),
        format,
        &[0][..format.len() % 2],
        b"data",
        &length.unwrap_or(UNKNOWN).to_le_bytes(),
    ];
    compressed::read(Format::Wav, &mut io::Cursor::new(heading.concat()).chain(sound))
}

/// A chunk's name and length.
#[derive(Clone, Copy)]
struct Heading([u8; 4], u32);

impl Heading {
    const BYTES: usize = 8;

    fn parse(bytes: &[u8]) -> Option<Self> {
        let (name, rest) = bytes.split_first_chunk()?;
        Some(Self(*name, u32::from_le_bytes(*rest.first_chunk()?)))
    }

    /// Greater for the likelier of two readings.
    fn likelihood(self) -> impl Ord {
        let is_name = self.0.iter().all(|byte| (b' '..=b'~').contains(byte));
        ([b"data", b"fmt "].contains(&&self.0), is_name, Reverse(self.1))
    }
}

/// Reads up to the sound, and gives the `fmt ` chunk and the sound's announced length.
fn read_preamble(stream: &mut impl BufRead) -> Result<(Vec<u8>, u32), Error> {
    /// Enough for the longest table of coefficients that ADPCM has.
    const FORMAT_BYTES: usize = 2048;
    read_up_to(stream, b"RIFF....WAVE".len())?;
    let (mut format, mut may_be_padded) = (None, false);
    loop {
        let mut bytes = read_up_to(stream, Heading::BYTES)?;
        // A byte should pad a chunk of odd length, but some programs leave it out.
        if may_be_padded {
            bytes.extend(stream.fill_buf()?.first());
            let likelihood = |at| Heading::parse(bytes.get(at..)?).map(Heading::likelihood);
            if likelihood(1) >= likelihood(0) && bytes.len() > Heading::BYTES {
                bytes.remove(0);
                stream.consume(1);
            }
        }
        let Heading(name, length) =
            Heading::parse(&bytes).ok_or_else(|| fault("it ends before its sound starts"))?;
        if &name == b"data" {
            return Ok((format.ok_or_else(|| fault("its sound has no format"))?, length));
        }
        let mut chunk = stream.take(length.into());
        if &name == b"fmt " {
            format = Some(read_up_to(&mut chunk, FORMAT_BYTES)?);
        }
        io::copy(&mut chunk, &mut io::sink())?;
        may_be_padded = length % 2 == 1;
    }
}

/// The layout of plain PCM, or `None` for a coding that Symphonia reads.
fn parse_layout(chunk: &[u8]) -> Result<Option<Layout>, Error> {
    const INTEGER: u16 = 1;
    const FLOAT: u16 = 3;
    const ADPCM: u16 = 2;
    const A_LAW: u16 = 6;
    const MU_LAW: u16 = 7;
    const IMA_ADPCM: u16 = 0x11;
    const EXTENSIBLE: u16 = 0xFFFE;
    let word = |at: usize| match chunk.get(at..at + 2) {
        Some(&[low, high]) => Ok(u16::from_le_bytes([low, high])),
        _ => Err(fault("its format is cut short")),
    };
    let coding = if word(0)? == EXTENSIBLE { word(24)? } else { word(0)? };
    let (channels, bits) = (usize::from(word(2)?), word(14)?);
    let sample_bytes =
        usize::from(word(12)?).checked_div(channels).unwrap_or(0).max(bits.div_ceil(8).into());
    const FULL_SCALE: f32 = -(i32::MIN as f32);
    let convert: fn(&[u8], &mut Vec<f32>) = match (coding, sample_bytes) {
        (INTEGER, 1) => {
            |bytes, samples| convert(bytes, samples, |[byte]| f32::from(byte) / 128.0 - 1.0)
        }
        (INTEGER, 2) => {
            |bytes, samples| convert(bytes, samples, |b| f32::from(i16::from_le_bytes(b)) / 32768.0)
        }
        (INTEGER, 3) => |bytes, samples| {
            convert(bytes, samples, |[a, b, c]| {
                i32::from_le_bytes([0, a, b, c]) as f32 / FULL_SCALE
            })
        },
        (INTEGER, 4) => {
            |bytes, samples| convert(bytes, samples, |b| i32::from_le_bytes(b) as f32 / FULL_SCALE)
        }
        (FLOAT, 4) => |bytes, samples| convert(bytes, samples, f32::from_le_bytes),
        (FLOAT, 8) => |bytes, samples| convert(bytes, samples, |b| f64::from_le_bytes(b) as f32),
        (ADPCM | A_LAW | MU_LAW | IMA_ADPCM, _) => return Ok(None),
        _ => {
            return Err(fault(format!(
                "its coding ({coding}, {bits} bits) is not known: save it as 16-bit PCM"
            )));
        }
    };
    Ok(Some(Layout {
        rate: u32::from(word(4)?) | u32::from(word(6)?) << 16,
        channels,
        sample_bytes,
        convert,
    }))
}

fn convert<const N: usize>(bytes: &[u8], samples: &mut Vec<f32>, sample: impl Fn([u8; N]) -> f32) {
    samples.extend(bytes.as_chunks().0.iter().map(|&bytes| sample(bytes)));
}

fn fault(reason: impl ToString) -> Error {
    Error::unreadable(Format::Wav, reason)
}
