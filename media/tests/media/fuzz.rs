//! Mutated files never panic a parser, and what is accepted holds together.

use zelva_media::{Cassette, Charset, Content, Format, Gap, bk, text};

use crate::mutation::{assert_printable, fuzz};
use crate::samples::{self, open, sox};
use crate::text::{CZECH, RUSSIAN, utf16};

fn opens(bytes: &[u8]) -> bool {
    let opened = match open(bytes) {
        Ok(opened) => opened,
        Err(error) => {
            assert_printable(&error.to_string());
            return false;
        }
    };
    opened.left_out.iter().for_each(|member| assert_printable(&member.to_string()));
    opened.members.iter().for_each(|name| assert_printable(name));
    if let Content::Cassette(cassette) = &opened.content {
        assert_eq!(opened.positions.len(), cassette.blocks.len());
        assert!(opened.damage.iter().all(|damage| damage.block < cassette.blocks.len()));
        cassette
            .files()
            .iter()
            .for_each(|file| assert_printable(&format!("{} {}", file.header, file.is_intact())));
        match opened.format {
            _ if !opened.members.is_empty() || !opened.damage.is_empty() => {}
            Format::Raw => assert!(cassette.to_raw() == bytes),
            Format::Ptp => assert!(cassette.to_ptp() == bytes),
            _ => {}
        }
    }
    true
}

/// One second of tape, as sox writes it with `options`.
fn recording(options: &str) -> Vec<u8> {
    let mut cassette = Cassette::default();
    cassette.push_file(0, b'?', 0, "FUZZ", b"0123456789").unwrap();
    cassette
        .blocks
        .iter_mut()
        .for_each(|block| block.gap = Gap { silent_bits: 0, leader_bits: 150 });
    sox(&samples::wav(&cassette), &format!("in.wav -r 8000 {options}"))
}

#[test]
fn images() {
    fuzz(
        "ptp and raw",
        20_000,
        &[samples::cassette().to_ptp(), samples::cassette().to_raw()],
        opens,
    );
}

#[test]
fn wav() {
    fuzz(
        "wav",
        600,
        &["-b 8 out.wav", "-b 24 -c 2 out.wav", "-e float -b 32 out.wav"].map(recording),
        opens,
    );
}

#[test]
fn flac_and_mp3() {
    fuzz(
        "flac and mp3",
        200,
        &["out.flac", "--comment Title=A -C 32 out.mp3"].map(recording),
        opens,
    );
}

#[test]
fn other_recordings() {
    let options = [
        "-e u-law out.wav",
        "-e a-law out.wav",
        "-e ms-adpcm out.wav",
        "-e ima-adpcm out.wav",
        "-b 8 out.aiff",
        "out.aifc",
        "out.ogg",
    ];
    fuzz("other recordings", 700, &options.map(recording), opens);
}

#[test]
fn zip() {
    let (ptp, psn) = (samples::cassette().to_ptp(), samples::psn());
    let seeds =
        [samples::zip(&[("a.txt", b"text"), ("b.ptp", &ptp)]), samples::zip(&[("a.psn", &psn)])];
    fuzz("zip", 1500, &seeds, opens);
}

#[test]
fn bk_programs() {
    let cod = b"\x2A\x06\x14\0\x24\xE4\xE1\n\x4C\n\0\0\x2E\x06\x14\0\0\0\x2A\x06\x0A\0\x0C\0";
    let block = [&b"\xEE\x3D\0\x01"[..], &b"10 ? \"\xE4\xE1\"\n\x1A".repeat(24)[..256]].concat();
    let seeds = [cod.to_vec(), cod[4..].to_vec(), block, "10 ? \"Ёж\" ' kůň\r\n".into()];
    let reads = |file: &[u8]| {
        bk::codes(file, None).inspect_err(|error| assert_printable(&error.to_string())).is_ok()
    };
    assert!(seeds.iter().all(|seed| reads(seed)));
    fuzz("BK-0010", 20_000, &seeds, reads);
    fuzz("BK-0010 in a zip", 1500, &[samples::zip(&[("a/b.cod", cod)])], |zip| {
        let texts = zelva_media::texts_in_zip(std::io::Cursor::new(zip), |_| true);
        let texts = texts.inspect_err(|error| assert_printable(&error.to_string()));
        texts.is_ok_and(|texts| texts.iter().all(|(_, file)| reads(file)))
    });
}

#[test]
fn psn() {
    fuzz("psn", 10_000, &[samples::psn()], opens);
}

#[test]
fn texts() {
    let seeds = [
        CZECH.into(),
        utf16(RUSSIAN, u16::to_le_bytes),
        encoding_rs::WINDOWS_1250.encode(CZECH).0.into(),
        encoding_rs::IBM866.encode(RUSSIAN).0.into(),
    ];
    let commented =
        [b"pr [citt\xE0] ; voil\xE0 {\xA9} '|\\\n".to_vec(), utf16("; ж\n{ž}\n", u16::to_be_bytes)];
    for comments in
        [text::Comments::Semicolon, text::Comments::SemicolonWord, text::Comments::Braces]
    {
        fuzz("program", 1000, &commented, |bytes| {
            let program = text::Source::read(bytes, None).and_then(|it| it.program(comments));
            let Ok(program) = program else { return false };
            let fitted = comments.fit(&program, Charset::Ascii.into());
            assert_eq!(fitted.chars().count(), program.chars().count());
            true
        });
    }
    fuzz("text", 5000, &seeds, |bytes| match text::decode(bytes, None) {
        Ok(clean) => {
            assert_printable(&clean.replace('\n', ""));
            assert_eq!(text::clean(&clean), clean);
            if let Ok(codes) = text::encode(&clean, Charset::Slavic) {
                assert_eq!(Charset::Slavic.decode_text(&codes), clean);
            }
            true
        }
        Err(error) => {
            assert_printable(&error.to_string());
            false
        }
    });
}
