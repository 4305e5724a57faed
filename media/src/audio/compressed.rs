//! Recordings in anything but a plain WAV file, through Symphonia.

use std::io::ErrorKind;

use symphonia::core::errors::Error as CodecError;
use symphonia::core::formats::TrackType;
use symphonia::core::formats::probe::Hint;
use symphonia::core::io::{MediaSourceStream, ReadOnlySource};

use super::{Listener, check_duration};
use crate::stream::Stream;
use crate::{Error, Format, Opened};

/// Reads a recording of a cassette.
pub fn read(format: Format, stream: Stream) -> Result<Opened, Error> {
    let fault = |error: CodecError| Error::unreadable(format, error);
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
    let mut decoder = match codecs.make_audio_decoder(parameters, &Default::default()) {
        Err(CodecError::Unsupported(_)) => {
            return Err(Error::unreadable(
                format,
                "its coding is not known: save it as 16-bit PCM",
            ));
        }
        decoder => decoder.map_err(fault)?,
    };
    let track_id = track.map(|track| track.id);

    let mut samples: Vec<f32> = Vec::new();
    loop {
        let packet = match reader.next_packet() {
            Ok(Some(packet)) if Some(packet.track_id) != track_id => continue,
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
