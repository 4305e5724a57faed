//! Zips.

use zelva_media::limits::ZIP_MEMBERS;
use zelva_media::{Cassette, Format};

use crate::samples::{self, damage, open, refusal, zip};

fn small() -> Cassette {
    let mut cassette = Cassette::default();
    cassette.push_file(0, b'?', 0, "SMALL", &[1, 2, 3]).unwrap();
    cassette
}

#[test]
fn the_cassettes_of_a_zip_are_joined_and_the_rest_is_passed_over() {
    let (first, second) = (samples::cassette(), small());
    let members: [(&str, &[u8]); 5] = [
        ("readme.txt", b"Hra pro PMD 85"),
        ("empty", b""),
        ("same.psn", &samples::psn()),
        ("../\x1B[2J.txt", &first.to_ptp()),
        ("b.ptp", &second.to_raw()),
    ];
    let opened = open(&zip(&members)).unwrap();
    assert_eq!(opened.members, ["../_[2J.txt", "b.ptp"]);
    let positions = opened.positions.clone();
    let cassette = opened.into_cassette().unwrap();
    assert_eq!(cassette.to_ptp(), [first.to_ptp(), second.to_ptp()].concat());
    assert!((positions[6].seconds - cassette.positions()[6].seconds).abs() < 1e-6);
}

#[test]
fn recordings_and_snapshots_are_read_from_a_zip() {
    let flac = samples::sox(&samples::wav(&small()), "in.wav -r 8000 out.flac");
    for (bytes, format) in
        [(samples::wav(&small()), Format::Wav), (flac, Format::Flac), (samples::psn(), Format::Psn)]
    {
        let opened = open(&zip(&[("a", &bytes)])).unwrap();
        assert_eq!((opened.format, opened.content), (format, open(&bytes).unwrap().content));
    }
}

#[test]
fn damage_in_a_later_member_counts_the_blocks_before_it() {
    let ptp = small().to_ptp();
    let opened = open(&zip(&[("a", &ptp), ("b", &ptp[..ptp.len() - 1])])).unwrap();
    assert_eq!(damage(&opened), ["at 0:09.4, block 4: it is cut short"]);
}

#[test]
fn a_member_that_cannot_be_unpacked_hides_no_other() {
    let ptp = small().to_ptp();
    // Where the directory has a member's flags, method and checksum, and the bits that spoil each.
    for (offset, bits, reason) in [
        (8, 1, "it has a password; unpack it with another program"),
        (10, 8 ^ 12, "it is neither stored nor deflated; unpack it with another program"),
        (16, 0x55, "Invalid checksum"),
    ] {
        let spoil_first = |mut zip: Vec<u8>| {
            let directory = zip.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
            zip[directory + offset] ^= bits;
            zip
        };
        for (name, may_be_cassette) in [("a/B.PTP", true), ("a.b/GAME", true), ("a.txt", false)] {
            let opened = open(&spoil_first(zip(&[(name, b"other"), ("b.ptp", &ptp)]))).unwrap();
            let [left_out] = &opened.left_out[..] else { panic!("{:?}", opened.left_out) };
            assert_eq!(left_out.to_string(), format!("{name} is left out: {reason}"));
            assert_eq!(left_out.may_be_cassette(), may_be_cassette);
            assert_eq!(opened.into_cassette().unwrap().to_ptp(), ptp);
        }
        assert_eq!(refusal(&spoil_first(zip(&[("a.ptp", &ptp)]))), format!("a.ptp: {reason}"));
    }
}

#[test]
fn useless_broken_and_huge_zips_are_refused() {
    let good = zip(&[("game.ptp", &samples::cassette().to_ptp())]);
    assert_eq!(refusal(&zip(&[])), "the zip holds no PMD 85 cassette or snapshot");
    assert_eq!(
        refusal(&zip(&[("inner.zip", &good)])),
        "the zip holds no PMD 85 cassette or snapshot"
    );
    assert_eq!(refusal(&good[..200]), "this zip cannot be read: its end is missing");
    let mut spoiled = good.clone();
    spoiled[400] ^= 1;
    assert!(refusal(&spoiled).starts_with("game.ptp: "));

    let names: Vec<String> = (0..=ZIP_MEMBERS).map(|index| index.to_string()).collect();
    let crowd: Vec<(&str, &[u8])> = names.iter().map(|name| (name.as_str(), &[][..])).collect();
    assert_eq!(refusal(&zip(&crowd)), "too large: the limit is 2048 files in a zip");
    let mut bomb = good;
    let directory = bomb.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    bomb[directory + 27] = 0xF0;
    assert_eq!(refusal(&bomb), "too large: the limit is 2147483648 bytes unpacked from a zip");
}
