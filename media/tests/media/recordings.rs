//! Recordings in each format. The distortions are sox's work, and not ours.

use std::ops::Range;
use std::path::Path;
use std::{env, fs};

use zelva_media::{Cassette, Fault, Gap};

use crate::samples::{self, blocks, damage, open, refusal, sox, wav};

const WAV_PREAMBLE: usize = 44;

/// A flanger less its dry signal is a delay that swings: here ±3 % of speed, once a second.
const WOW: &str = "in.wav -b 24 wet.wav vol 0.4 flanger 0 10 0 100 1 sine 0 quadratic; \
    -m -v 2 wet.wav -v -0.4 in.wav wow.wav";

/// Noise that is nearly as strong as a fifth of the signal.
const HISS: &str = "in.wav hiss.wav synth whitenoise vol 0.17";

fn distortions() -> Vec<String> {
    let mut all = Vec::from(
        [
            "in.wav -r 8000 out.wav",
            "in.wav -r 11025 -b 8 out.wav",
            "in.wav -r 44100 -b 24 out.wav",
            "in.wav -r 96000 -b 32 out.wav",
            "in.wav -e float -b 32 out.wav",
            "in.wav -e float -b 64 out.wav",
            "in.wav out.wav remix 0 1",
            "in.wav out.wav remix 1 0",
            "in.wav out.wav remix 1 1v-1",
            "in.wav out.wav vol -1",
            "in.wav out.wav vol -50dB",
            "in.wav out.wav vol 0.1 dcshift 0.5",
            "in.wav out.wav gain 20",
            "in.wav out.wav tremolo 5 80",
            "in.wav out.wav vol 0.5 highpass 300 lowpass 3000",
            "in.wav out.wav vol 0.4 highpass -1 3000",
            "in.wav hum.wav synth sine 50 vol 0.4; -m -v 0.2 in.wav -v 1 hum.wav out.wav",
            "in.wav -r 22050 out.flac",
            "in.wav -r 8000 -e u-law out.wav",
            "in.wav -r 8000 -e a-law out.wav",
            "in.wav -r 22050 -e ms-adpcm out.wav",
            "in.wav -r 22050 -e ima-adpcm -c 2 out.wav",
            "in.wav -r 11025 out.aiff",
            "in.wav -r 11025 -b 8 -c 2 out.aifc",
            "in.wav -r 22050 out.ogg",
            "in.wav -r 16000 -C 32 out.mp3",
        ]
        .map(String::from),
    );
    all.push(format!("{HISS}; -m -v 0.2 in.wav -v 1 hiss.wav out.wav"));
    all.push(format!("{HISS}; -M hiss.wav -v 0.05 in.wav out.wav"));
    for speed in [0.92, 1.08] {
        all.push(format!("{WOW}; wow.wav out.wav speed {speed}"));
        all.push(format!(
            "{WOW}; {HISS}; -m -v -0.5 wow.wav -v 0.5 hiss.wav -r 11025 -b 8 out.wav \
             highpass 200 lowpass 3500 speed {speed} dcshift 0.2 remix 0 1"
        ));
    }
    all
}

fn assert_reads_as(recording: &[u8], cassette: &Cassette, case: &str) {
    let opened = open(recording).unwrap_or_else(|error| panic!("{case}: {error}"));
    assert_eq!(damage(&opened), [""; 0], "{case}");
    assert!(opened.into_cassette().unwrap().to_ptp() == cassette.to_ptp(), "{case}");
}

fn assert_survives_distortions(cassette: &Cassette) {
    let clean = wav(cassette);
    for commands in distortions() {
        assert_reads_as(&sox(&clean, &commands), cassette, &commands);
    }
}

fn bytes_between(seconds: Range<f64>) -> Range<usize> {
    let offset = |seconds: f64| WAV_PREAMBLE + 2 * (seconds * 48_000.0) as usize;
    offset(seconds.start)..offset(seconds.end)
}

#[test]
fn a_cassette_survives_each_distortion() {
    assert_survives_distortions(&samples::cassette());
}

#[test]
fn each_byte_survives_as_a_block_of_its_own() {
    let mut cassette = Cassette::default();
    (0..=255).for_each(|byte| cassette.push_block(vec![byte]));
    assert_reads_as(&wav(&cassette), &cassette, "single bytes");
}

#[test]
fn long_gaps_are_kept_for_the_loaders_that_need_them() {
    let mut cassette = samples::cassette();
    cassette.blocks[2].gap = Gap { silent_bits: 2400, leader_bits: 4800 };
    let gap = open(&wav(&cassette)).unwrap().into_cassette().unwrap().blocks[2].gap;
    assert!(
        gap.silent_bits.abs_diff(2400) < 200 && gap.leader_bits.abs_diff(4800) < 200,
        "{gap:?}"
    );
}

#[test]
fn a_dropout_is_reported_and_every_other_byte_stays_in_its_place() {
    let cassette = samples::cassette();
    let mut random = fastrand::Rng::with_seed(1);
    for case in 0..24 {
        let start = 8.5 + random.f64() * 2.0;
        let seconds = [0.004, 0.02, 0.15, 0.8][case % 4];
        let mut recording = wav(&cassette);
        recording[bytes_between(start..start + seconds)]
            .fill_with(|| if case < 12 { 0 } else { random.u8(..) });
        let opened = open(&recording).unwrap();
        let reports = opened.damage.clone();
        let read = blocks(opened);
        assert_eq!(
            read.iter().map(Vec::len).collect::<Vec<_>>(),
            [63, 257, 600, 63, 7],
            "case {case}"
        );
        for offset in (0..600).filter(|&offset| read[2][offset] != cassette.blocks[2].bytes[offset])
        {
            let [report] = reports[..] else { panic!("case {case}: {reports:?}") };
            let Fault::Unclear { offset: first, length } = report.fault else {
                panic!("case {case}: {report}")
            };
            assert!(
                (first..first + length).contains(&offset),
                "case {case}: {offset} and {report}"
            );
            assert!(
                report.block == 2 && (report.position.seconds - start).abs() < 0.03,
                "case {case}: {report}"
            );
            assert!(length as f64 <= seconds * 110.0 + 8.0, "case {case}: {report}");
        }
    }
}

#[test]
fn clicks_in_the_leaders_make_no_blocks() {
    let cassette = samples::cassette();
    let mut random = fastrand::Rng::with_seed(2);
    let mut recording = wav(&cassette);
    for click in 0..40 {
        let start = 0.05 + 0.065 * f64::from(click) + 0.001 * random.f64();
        let level = [0, 0x7F, 0x80][random.usize(..3)];
        recording[bytes_between(start..start + 0.003 * random.f64())].fill(level);
    }
    assert_reads_as(&recording, &cassette, "clicks");
}

#[test]
fn a_recording_that_starts_late_or_stops_early_says_so() {
    let recording = wav(&samples::cassette());
    let part = |seconds| {
        open(&[&recording[..WAV_PREAMBLE], &recording[bytes_between(seconds)]].concat()).unwrap()
    };
    assert_eq!(damage(&part(0.0..5.0)), ["at 0:05.0, block 2: it is cut short"]);
    assert_eq!(damage(&part(0.0..9.0)), ["at 0:09.0, block 3: it is cut short"]);
    assert_eq!(damage(&part(10.0..17.5)), ["at 0:00.0, block 1: its start is missing"]);
}

#[test]
fn unknown_lengths_and_odd_chunks_are_read_past() {
    let cassette = samples::cassette();
    for length in [0, 0x7FFF_F000, u32::MAX] {
        let recording = wav(&cassette);
        let parts = [
            &recording[..36],
            b"note\x03\0\0\0abc\0data",
            &length.to_le_bytes(),
            &recording[WAV_PREAMBLE..],
        ];
        assert_reads_as(&parts.concat(), &cassette, "unknown length");
    }
}

#[test]
fn an_odd_chunk_may_have_any_padding_or_none() {
    let cassette = samples::cassette();
    let recording = sox(&wav(&cassette), "in.wav -r 8000 out.wav");
    for padding in [&b""[..], b"\0", b" ", b"x"] {
        let odd = [b"note\x03\0\0\0abc", padding].concat();
        let parts = [&recording[..12], &odd, &recording[12..36], &odd, &odd, &recording[36..]];
        assert_reads_as(&parts.concat(), &cassette, &format!("{padding:?}"));
    }
}

#[test]
fn a_coded_wav_may_have_an_unknown_length_too() {
    let cassette = samples::cassette();
    for coding in ["u-law", "ima-adpcm"] {
        let mut recording = sox(&wav(&cassette), &format!("in.wav -r 16000 -e {coding} out.wav"));
        let data = recording.windows(4).position(|name| name == b"data").unwrap();
        recording[data + 4..][..4].fill(0);
        assert_reads_as(&recording, &cassette, coding);
    }
}

#[test]
fn tags_and_zeroes_may_come_before_any_recording() {
    let cassette = samples::cassette();
    let tag = b"ID3\x03\0\0\0\0\0\x04name";
    let with_footer = b"ID3\x04\0\x10\0\0\0\x04name3DI\x04\0\x10\0\0\0\x04";
    let starts = [tag.to_vec(), [&tag[..], &[0; 99], with_footer].concat(), vec![0; 100_000]];
    for output in ["out.wav", "out.flac", "out.aiff", "-C 32 out.mp3"] {
        let recording = sox(&wav(&cassette), &format!("in.wav -r 8000 {output}"));
        for start in &starts {
            assert_reads_as(&[&start[..], &recording].concat(), &cassette, output);
        }
    }
}

#[test]
fn an_mp3_may_start_in_the_middle_of_a_frame() {
    let cassette = samples::cassette();
    for options in ["-r 8000 -C 32", "-r 22050 -C 48", "-r 44100 -C -4"] {
        let mp3 = sox(&wav(&cassette), &format!("in.wav {options} out.mp3"));
        for cut in [1, 700] {
            assert_reads_as(&mp3[cut..], &cassette, &format!("{options} from {cut}"));
        }
    }
}

#[test]
fn a_cassette_that_starts_with_zeroes_or_looks_like_mp3_frames_stays_a_cassette() {
    let mut cassette = samples::cassette();
    cassette.push_block([0xFF, 0xFB, 0x94, 0].repeat(1000));
    let raw = [vec![0; 40_000], cassette.to_raw()].concat();
    assert!(open(&raw).unwrap().into_cassette().unwrap().to_raw() == raw);
}

#[test]
fn a_large_tag_before_an_mp3_is_passed_over() {
    let cassette = samples::cassette();
    let mp3 = sox(&wav(&cassette), "in.wav -r 8000 -C 32 out.mp3");
    let tagged = [&b"ID3\x03\0\0\x01\0\0\0"[..], &vec![0x55; 1 << 21], &mp3].concat();
    assert_reads_as(&tagged, &cassette, "2 MiB of tag");
}

#[test]
fn other_sound_and_impossible_recordings_are_refused() {
    let recording = wav(&samples::cassette());
    let noise = sox(&recording, "-n -r 22050 out.wav synth 30 pinknoise");
    assert_eq!(refusal(&noise), "no PMD 85 signal was found in 0:30.0 of sound");
    assert!(
        refusal(&sox(&recording, "in.wav -r 8000 -e gsm-full-rate out.wav trim 0 1"))
            .ends_with("save it as 16-bit PCM")
    );
    assert!(refusal(&recording[..40]).ends_with("it ends before its sound starts"));
    let patched = |at: usize, value: u32| {
        [&recording[..at], &value.to_le_bytes(), &recording[at + 4..99]].concat()
    };
    assert!(refusal(&patched(24, 1)).ends_with("its rate is 1 Hz, outside 4800 to 384000"));
    assert_eq!(refusal(&patched(40, 0x6000_0000)), "too large: the limit is 4 hours of sound");
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn real_cassettes_survive_sound() {
    let tapes =
        Path::new(&env::var_os("ZELVA_REFERENCES").unwrap()).join("pmd85console/simpmd/data/tapes");
    let mut count = 0;
    for entry in ["games-pmd1", "games-pmd2"]
        .iter()
        .flat_map(|folder| fs::read_dir(tapes.join(folder)).unwrap())
    {
        let path = entry.unwrap().path();
        let stream = fs::read(&path).unwrap();
        let cassette = Cassette::from_bytes(&stream).unwrap();
        assert!(cassette.to_raw() == stream, "{}", path.display());
        assert_reads_as(&wav(&cassette), &cassette, &path.display().to_string());
        if ["HORAC", "PAMPUCH", "CERES-1"].iter().any(|name| path.ends_with(name)) {
            assert_survives_distortions(&cassette);
        }
        count += 1;
    }
    assert!(count >= 48);
}
