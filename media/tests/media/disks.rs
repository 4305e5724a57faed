//! CP/M's file system on a `.p32` image.

use crate::mutation::{assert_printable, count_accepted};
use zelva_media::disk::{DiskError, DiskImage, FileName};

const DIRECTORY: usize = 0x2400;

fn name(text: &str) -> FileName {
    text.parse().unwrap()
}

fn content(length: usize) -> Vec<u8> {
    (0..length).map(|at| (at % 251) as u8).collect()
}

fn with_entries(entries: &[u8]) -> DiskImage {
    let mut bytes = DiskImage::formatted().as_bytes().to_vec();
    bytes[DIRECTORY..][..entries.len()].copy_from_slice(entries);
    DiskImage::from_reader(&bytes[..]).unwrap()
}

#[test]
fn a_file_of_any_length_comes_back_filled_to_a_record() {
    for length in [0, 1, 128, 2048, 2049, 16_384, 16_385, 32_768, 32_769, 174 * 2048] {
        let (mut disk, mut expected) = (DiskImage::formatted(), content(length));
        disk.add(&name("a.b"), &expected).unwrap();
        expected.resize(length.next_multiple_of(128), 0x1A);
        assert!(disk.read(&name("A.B")).unwrap() == expected, "{length}");
        assert_eq!(disk.free_bytes(), 174 * 2048 - length.next_multiple_of(2048));
    }
}

#[test]
fn an_entry_holds_two_extents() {
    let mut disk = DiskImage::formatted();
    disk.add(&name("3:game.cod"), &content(32_768 + 16_384 + 129)).unwrap();
    let entries = &disk.as_bytes()[DIRECTORY..];
    assert_eq!(entries[..18], *b"\x03GAME    COD\x01\0\0\x80\x01\x02");
    assert_eq!(entries[32 + 12..32 + 26], [3, 0, 0, 2, 17, 18, 19, 20, 21, 22, 23, 24, 25, 0]);
    assert_eq!(entries[64], 0xE5);
}

#[test]
fn what_does_not_fit_changes_nothing_and_erasing_makes_room() {
    let mut disk = DiskImage::formatted();
    (0..63).for_each(|number| disk.add(&name(&number.to_string()), b"x").unwrap());
    let before = disk.clone();
    assert!(matches!(disk.add(&name("7"), b""), Err(DiskError::Exists(_))));
    assert!(matches!(disk.add(&name("a"), &content(40_000)), Err(DiskError::DirectoryFull(_))));
    assert!(matches!(disk.add(&name("a"), &content(300_000)), Err(DiskError::Full(_, 222))));
    assert!(disk == before);
    disk.erase(&name("7"));
    disk.add(&name("a"), &content(40_000)).unwrap();
    assert_eq!(disk.read(&name("8")).unwrap()[..2], *b"x\x1A");
}

#[test]
fn only_cpms_names_are_given_and_any_name_is_safe_on_the_host() {
    for bad in ["", ".x", "ninechars.x", "a.four", "a b", "a.b.c", "a*", "žába", "32:a", "a_b"] {
        assert!(bad.parse::<FileName>().is_err(), "{bad}");
    }
    for (entry, for_host) in [
        (b"\0../../x    ", "%2E%2E%2F%2E%2E%2Fx"),
        (b"\0           ", "0+"),
        (b"\0CON     TXT", "0+CON.TXT"),
        (b"\x05A\x1B      \xC3\xCFM", "5+A%1B.COM"),
    ] {
        let file = with_entries(&[&entry[..], &[0; 20]].concat()).files().remove(0);
        assert_eq!(file.name.for_host(), for_host);
        assert_printable(&file.name.to_string());
    }
    assert_eq!(name("5+con.txt"), name("5:CON.TXT"));
}

#[test]
fn a_damaged_file_is_not_read_and_nothing_is_added_beside_it() {
    let mut disk = with_entries(&[&b"\0BAD        \0\0\0\x01\xAF"[..], &[0; 15]].concat());
    assert!(matches!(disk.read(&name("bad")), Err(DiskError::DamagedFile(_))));
    assert!(matches!(disk.add(&name("a"), b""), Err(DiskError::DamagedDirectory)));
}

#[test]
fn fuzz_directories() {
    let mut sound = DiskImage::formatted();
    for (file, length) in [("a.com", 100), ("b.txt", 40_000), ("1:c", 0), ("d", 20_000)] {
        sound.add(&name(file), &content(length)).unwrap();
    }
    count_accepted("disk", 1000, |random| {
        let mut entries = sound.as_bytes()[DIRECTORY..][..192].to_vec();
        (0..random.u8(1..6)).for_each(|_| entries[random.usize(..192)] = random.u8(..));
        let mut disk = with_entries(&entries);
        let contents = |disk: &DiskImage| -> Vec<_> {
            let files = disk.files().into_iter().filter(|file| file.name != name("new"));
            files
                .map(|file| disk.read(&file.name).ok().filter(|it| it.len() == file.bytes))
                .collect()
        };
        for file in disk.files() {
            assert_printable(&file.name.to_string());
            assert!(!file.name.for_host().contains(['/', '\\', ':']));
        }
        let before = contents(&disk);
        let is_added = disk.add(&name("new"), &[0; 5000]).is_ok();
        assert!(contents(&disk) == before, "adding a file has harmed another");
        is_added
    });
}
