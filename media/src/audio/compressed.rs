//! FLAC and MP3 recordings, through Symphonia.

use std::io::{self, Cursor, ErrorKind, Read};

use symphonia::core::errors::Error as CodecError;
use symphonia::core::formats::TrackType;
use symphonia::core::formats::probe::Hint;
use symphonia::core::io::{MediaSourceStream, ReadOnlySource};

use super::{Listener, check_duration};
use crate::stream::{Stream, read_up_to};
use crate::{Error, Format, Opened};

/// Reads a recording of a cassette.
pub fn read(format: Format, stream: Stream) -> Result<Opened, Error> {
    let fault = |error: CodecError| Error::unreadable(format, error);
    let stream = Cursor::new(skip_tag(stream)?).chain(stream);
    let source = MediaSourceStream::new(Box::new(ReadOnlySource::new(stream)), Default::default());
    let probe = symphonia::default::get_probe();
    let mut reader =
        probe.probe(&Hint::new(), source, Default::default(), Default::default()).map_err(fault)?;
    let track = reader.default_track(TrackType::Audio);
    let parameters = track.and_then(|track| track.codec_params.as_ref()?.audio());
    let parameters = parameters.ok_or_else(|| Error::unreadable(format, "it has no sound"))?;
    let rate = parameters.sample_rate.unwrap_or(0);
    let channels = parameters.channels.as_ref().map_or(0, |channels| channels.count());
    let mut listener = Listener::new(format, rate, channels)?;
    check_duration(track.and_then(|track| track.num_frames).unwrap_or(0) as f64 / f64::from(rate))?;
    let codecs = symphonia::default::get_codecs();
    let mut decoder = codecs.make_audio_decoder(parameters, &Default::default()).map_err(fault)?;

    let mut samples: Vec<f32> = Vec::new();
    loop {
        let packet = match reader.next_packet() {
            Ok(Some(packet)) => packet,
            Ok(None) => return listener.finish(),
            Err(CodecError::IoError(error)) if error.kind() == ErrorKind::UnexpectedEof => {
                return listener.finish();
            }
            Err(error) => return Err(fault(error)),
        };
        match decoder.decode(&packet) {
            Ok(sound) if sound.num_planes() == channels => {
                sound.copy_to_vec_interleaved(&mut samples)
            }
            // A bad packet is a dropout as long as the packet before it.
            _ => samples.fill(0.0),
        }
        listener.hear(&samples)?;
    }
}

/// Reads past an ID3 tag, whose picture could pass for sound. Gives back what it read that is no tag.
fn skip_tag(stream: Stream) -> Result<Vec<u8>, Error> {
    let start = read_up_to(stream, 10)?;
    let [b'I', b'D', b'3', _, _, _, length @ ..] = &start[..] else { return Ok(start) };
    let length = length.iter().fold(0, |length, &digit| length << 7 | u64::from(digit & 0x7F));
    io::copy(&mut stream.take(length), &mut io::sink())?;
    Ok(Vec::new())
}
