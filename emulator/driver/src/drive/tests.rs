use super::*;
use image::{ImageFormat, RgbImage};
use std::fs;
use tempfile::TempDir;

const LOAD_TEXT: u8 = 0x01;
const LOAD_BYTES: u8 = 0x02;
const LOAD_PICTURE: u8 = 0x03;
const SAVE_TEXT: u8 = 0x04;
const SAVE_BYTES: u8 = 0x05;
const SAVE_PICTURE: u8 = 0x06;
const LIST_FILES: u8 = 0x07;
const ERASE: u8 = 0x09;
const RENAME: u8 = 0x0A;
const COPY: u8 = 0x0B;
const LOCK: u8 = 0x0C;
const UNLOCK: u8 = 0x0D;
const MAKE_FOLDER: u8 = 0x0F;
const REMOVE_FOLDER: u8 = 0x10;
const ENTER_FOLDER: u8 = 0x11;
const CURRENT_FOLDER: u8 = 0x12;

/// A drive in the folder `drive`, beside a file `outside.txt`.
pub(super) struct Bench {
    around: TempDir,
    drive: Drive,
    seen: SeenFiles,
}

impl Bench {
    pub fn new() -> Self {
        let around = TempDir::new().unwrap();
        fs::create_dir(around.path().join("drive")).unwrap();
        fs::write(around.path().join("outside.txt"), "outside").unwrap();
        let drive = Drive::new(&around.path().join("drive")).unwrap();
        Self { drive, around, seen: SeenFiles::default() }
    }

    pub fn path(&self, name: &str) -> std::path::PathBuf {
        self.around.path().join("drive").join(name)
    }

    pub fn ask_bytes(&mut self, command: u8, bytes: &[u8]) -> Result<Vec<u8>, Failure> {
        let request = DriveRequest { command, channel: 0, bytes: bytes.into() };
        self.drive.carry_out(&request, Charset::Cp866.into(), &mut self.seen)
    }

    fn ask(&mut self, command: u8, text: &str) -> Result<String, Failure> {
        let parts = text.split('\0').map(|part| Charset::Cp866.encode_text(part).unwrap());
        let reply = self.ask_bytes(command, &parts.collect::<Vec<_>>().join(&0))?;
        Ok(Charset::Cp866.decode_text(&reply))
    }
}

#[test]
fn text_is_saved_as_utf8_and_read_from_cp866_too() {
    let mut bench = Bench::new();
    bench.ask(SAVE_TEXT, "мир.txt\0белый кот\n").unwrap();
    assert_eq!(fs::read_to_string(bench.path("мир.txt")).unwrap(), "белый кот\n");
    fs::write(bench.path("old.txt"), b"\xA1\xA5\xAB\xEB\xA9 \xAA\xAE\xE2\r\n").unwrap();
    assert_eq!(bench.ask(LOAD_TEXT, "OLD.TXT").unwrap(), "белый кот\n");
    assert_eq!(bench.ask(LIST_FILES, "").unwrap(), "old.txt\nмир.txt\n");
}

#[test]
fn no_name_reaches_outside_the_folder() {
    let mut bench = Bench::new();
    bench.ask(SAVE_TEXT, "a\0inside").unwrap();
    let absolute = bench.around.path().join("outside.txt").display().to_string();
    let mut names = vec!["../outside.txt", "..\\outside.txt", "/../outside.txt", "x/../../new"];
    names.extend(["..", "c:outside.txt", "../drive/../outside.txt", &absolute]);
    #[cfg(unix)]
    for (link, target) in [("link", "../outside.txt"), ("loose", "../new"), ("up", "..")] {
        std::os::unix::fs::symlink(target, bench.path(link)).unwrap();
        names.push(link);
    }
    for name in names {
        for command in (0x01..=0x11).chain(0x13..=0x15).chain(0x20..=0x23) {
            assert!(bench.ask(command, &format!("{name}\0b")).is_err(), "{command:02X} {name}");
        }
        for command in [RENAME, COPY] {
            assert!(bench.ask(command, &format!("a\0{name}")).is_err(), "{command:02X} to {name}");
        }
    }
    assert_eq!(fs::read_dir(bench.around.path()).unwrap().count(), 2);
    assert_eq!(fs::read_to_string(absolute).unwrap(), "outside");
}

#[test]
fn no_new_name_is_one_that_windows_would_refuse() {
    let mut bench = Bench::new();
    bench.ask(SAVE_TEXT, "a\0text").unwrap();
    for name in ["b.", "b ", "...", "con", "Con.lwr", "NUL .tar.gz", "com1.txt", "lpt9", "conin$"] {
        for command in [SAVE_TEXT, SAVE_BYTES, MAKE_FOLDER, 0x0E, 0x21, 0x22, 0x23] {
            assert_eq!(bench.ask(command, name), Err(Failure::BadName), "{command:02X} {name}");
        }
        for command in [RENAME, COPY] {
            assert_eq!(bench.ask(command, &format!("a\0{name}")), Err(Failure::BadName), "{name}");
        }
        assert_eq!(bench.ask(LOAD_TEXT, name), Err(Failure::NotFound), "{name}");
    }
    assert_eq!(bench.ask(LIST_FILES, "").unwrap(), "a\n");
    for name in ["cone", "a.con", "com", "com10", "b. c", " b"] {
        bench.ask(SAVE_TEXT, name).unwrap();
    }
}

#[cfg(unix)]
#[test]
fn what_already_has_such_a_name_is_listed_read_saved_and_renamed() {
    let mut bench = Bench::new();
    fs::create_dir(bench.path("aux")).unwrap();
    bench.ask(ENTER_FOLDER, "aux").unwrap();
    for name in ["con.txt", "etc.", "space "] {
        fs::write(bench.path("aux").join(name), "old").unwrap();
        assert_eq!(bench.ask(LIST_FILES, "").unwrap(), format!("{name}\n"));
        assert_eq!(bench.ask(LOAD_TEXT, &name.to_uppercase()).unwrap(), "old");
        bench.ask(SAVE_TEXT, &format!("{name}\0new")).unwrap();
        bench.ask(RENAME, &format!("{name}\0fit")).unwrap();
        assert_eq!(bench.ask(LOAD_TEXT, "/aux/fit").unwrap(), "new");
        bench.ask(ERASE, "fit").unwrap();
    }
}

#[test]
fn a_file_is_not_replaced_unasked_or_when_locked() {
    let mut bench = Bench::new();
    bench.ask(SAVE_TEXT, "a\0first").unwrap();
    bench.ask(SAVE_TEXT, "b\0other").unwrap();
    assert_eq!(bench.ask(SAVE_TEXT | KEEP_EXISTING, "A\0second"), Err(Failure::Exists));
    assert_eq!(bench.ask(RENAME, "b\0a"), Err(Failure::Exists));
    assert_eq!(bench.ask(COPY, "b\0a"), Err(Failure::Exists));
    bench.ask(LOCK, "a").unwrap();
    for command in [SAVE_TEXT, ERASE, RENAME] {
        assert_eq!(bench.ask(command, "a\0c"), Err(Failure::Locked));
    }
    assert_eq!(bench.ask(LOAD_TEXT, "a").unwrap(), "first");
    bench.ask(UNLOCK, "a").unwrap();
    bench.ask(ERASE, "a").unwrap();
    assert_eq!(bench.ask(ERASE, "a"), Err(Failure::NotFound));
}

#[test]
fn folders_are_made_entered_and_removed() {
    let mut bench = Bench::new();
    bench.ask(MAKE_FOLDER, "class").unwrap();
    bench.ask(ENTER_FOLDER, "class").unwrap();
    assert_eq!(bench.ask(CURRENT_FOLDER, "").unwrap(), "/class");
    bench.ask(SAVE_TEXT, "a\0").unwrap();
    assert_eq!(bench.ask(REMOVE_FOLDER, "/class"), Err(Failure::Locked));
    bench.ask(ENTER_FOLDER, "..").unwrap();
    assert_eq!(bench.ask(REMOVE_FOLDER, "class"), Err(Failure::NotEmpty));
    bench.ask(ERASE, "class\\a").unwrap();
    bench.ask(REMOVE_FOLDER, "class").unwrap();
    assert!(!bench.path("class").exists());
}

#[test]
fn an_open_file_is_written_sought_and_read() {
    let mut bench = Bench::new();
    bench.ask(0x23, "log").unwrap();
    bench.ask(0x28, "one\ntwo\n").unwrap();
    assert_eq!(bench.ask(0x2B, ""), Err(Failure::EndOfFile));
    bench.ask_bytes(0x2A, &[4, 0, 0, 0]).unwrap();
    assert_eq!(bench.ask(0x26, "").unwrap(), "two");
    bench.ask(0x24, "").unwrap();
    assert_eq!(bench.ask(0x27, ""), Err(Failure::NotOpen));
    assert_eq!(fs::read_to_string(bench.path("log")).unwrap(), "one\ntwo\n");
}

#[test]
fn a_saved_picture_comes_back_as_it_was() {
    let mut bench = Bench::new();
    let picture = [5, 0, 2, 0, 15, 0, 11, 13, 0xFF, 0xC0, 0x1B, 0x40];
    bench.ask_bytes(SAVE_PICTURE, &[b"a.pic\0", &picture[..]].concat()).unwrap();
    assert_eq!(bench.ask_bytes(LOAD_PICTURE, b"a.pic").unwrap(), picture);
    let short = [b"b.pic\0", &picture[..10]].concat();
    assert_eq!(bench.ask_bytes(SAVE_PICTURE, &short), Err(Failure::BadContent));
}

#[test]
fn any_other_picture_is_shrunk_and_given_the_guests_inks() {
    let mut bench = Bench::new();
    let blue_then_white = |x, _| if x < 20 { [0, 10, 160] } else { [250, 250, 250] }.into();
    let image = RgbImage::from_fn(40, 10, blue_then_white);
    image.save_with_format(bench.path("a"), ImageFormat::Png).unwrap();
    let reply = bench.ask_bytes(LOAD_PICTURE, &[b'a', 0, 4, 0, 4, 0, 15, 11, 13]).unwrap();
    assert_eq!(reply, [4, 0, 1, 0, 1, 15, 11, 13, 0b00_00_01_01]);
    bench.ask(SAVE_TEXT, "b\0no picture").unwrap();
    assert_eq!(bench.ask(LOAD_PICTURE, "b"), Err(Failure::BadContent));
}

#[test]
fn a_drive_that_serves_one_machine_remembers_what_it_has_seen() {
    let mut bench = Bench::new();
    fs::write(bench.path("a"), "theirs").unwrap();
    for (bytes, set_aside) in [(b"a\0one", 1), (b"a\0two", 0)] {
        let request = DriveRequest { command: SAVE_BYTES, channel: 0, bytes: bytes.into() };
        assert_eq!(bench.drive.serve(&request, Charset::Cp866), (0, vec![]));
        assert_eq!(bench.drive.take_set_aside().len(), set_aside);
    }
}

#[test]
fn saving_bytes_sets_aside_only_what_the_machine_has_not_seen() {
    let mut bench = Bench::new();
    fs::write(bench.path("a"), "loaded").unwrap();
    bench.ask(LOAD_BYTES, "a").unwrap();
    for number in 0..100 {
        bench.ask(SAVE_BYTES, &format!("a\0mine {number}")).unwrap();
    }
    bench.ask(RENAME, "a\0b").unwrap();
    bench.ask(SAVE_BYTES, "b\0mine").unwrap();
    assert!(bench.drive.take_set_aside().is_empty() && !bench.path("replaced").exists());

    for (theirs, copy) in [("first", "replaced/1/b"), ("second", "replaced/2/b")] {
        fs::write(bench.path("b"), theirs).unwrap();
        bench.ask(SAVE_BYTES, "B\0mine").unwrap();
        assert_eq!(bench.drive.take_set_aside(), [bench.path(copy).canonicalize().unwrap()]);
        assert_eq!(fs::read_to_string(bench.path(copy)).unwrap(), theirs);
        assert_eq!(fs::read_to_string(bench.path("b")).unwrap(), "mine");
    }
}

#[test]
fn what_cannot_be_set_aside_is_not_replaced() {
    let mut bench = Bench::new();
    fs::write(bench.path("a"), "theirs").unwrap();
    fs::write(bench.path("replaced"), "a file, and no folder").unwrap();
    assert!(bench.ask(SAVE_BYTES, "a\0mine").is_err());
    assert_eq!(fs::read_to_string(bench.path("a")).unwrap(), "theirs");
}

#[test]
fn what_is_added_to_an_open_file_follows_what_others_have_added() {
    let mut bench = Bench::new();
    fs::write(bench.path("log"), b"\xA1\xA5\xAB\xEB\xA9 \xAA\xAE\xE2\r\n").unwrap();
    bench.ask(0x22, "log").unwrap();
    let mut expected = String::from("белый кот\n");
    for (ours, theirs) in [("раз\n", "one\n"), ("два\n", "two\n"), ("три\n", "")] {
        bench.ask(0x28, ours).unwrap();
        bench.drive.flush().unwrap();
        Disk.append(&bench.path("log"), theirs.as_bytes()).unwrap();
        expected += &format!("{ours}{theirs}");
    }
    assert_eq!(fs::read_to_string(bench.path("log")).unwrap(), expected);
}
