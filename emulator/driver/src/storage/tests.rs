//! Each test holds the memory to what the disk does.

use super::*;
use crate::Drive;
use crate::capture::{Animation, Audio, Printer, Recording, Screenshot};
use std::sync::Arc;
use zelva_assets::Charset;
use zelva_machine::{CLOCK_HZ, DriveRequest, Machine, Model, Recorded, Screen};

/// Tries something in an empty folder of each storage, and returns what each gave.
fn on_both<T>(mut attempt: impl FnMut(Arc<dyn Storage>, &Path) -> T) -> [T; 2] {
    let (folder, memory) = (tempfile::tempdir().unwrap(), Memory::default());
    memory.make_folders(Path::new("/home/pupil")).unwrap();
    [attempt(Arc::new(Disk), folder.path()), attempt(Arc::new(memory), Path::new("/home/pupil"))]
}

fn kind<T>(result: io::Result<T>) -> Option<ErrorKind> {
    result.err().map(|error| error.kind())
}

#[test]
fn a_draft_changes_nothing_until_it_is_finished() {
    on_both(|storage, folder| {
        let path = folder.join("a");
        storage.write(&path, b"old").unwrap();
        for (is_finished, content) in [(false, "old"), (true, "newer")] {
            let draft = storage.draft(&path).unwrap();
            draft.writer().unwrap().write_all(b"newer").unwrap();
            assert_eq!(storage.read(&path, 9).unwrap(), b"old");
            is_finished.then(|| draft.finish().unwrap());
            assert_eq!(storage.read(&path, 9).unwrap(), content.as_bytes());
        }
        assert_eq!(storage.names_in(folder).unwrap(), ["a"]);
        assert_eq!(kind(storage.read(&path, 4)), Some(ErrorKind::FileTooLarge));
    });
}

#[test]
fn what_cannot_be_done_has_a_file_systems_error() {
    on_both(|storage, folder| {
        let [file, inner, missing] = ["a/b/file", "a/b", "c/file"].map(|it| folder.join(it));
        storage.make_folders(&inner).unwrap();
        storage.append(&file, b"one ").unwrap();
        storage.append(&file, b"two").unwrap();
        storage.set_locked(&file, true).unwrap();
        assert_eq!(kind(storage.write(&file, b"")), Some(ErrorKind::PermissionDenied));
        assert_eq!(kind(storage.write_new(&file, b"")), Some(ErrorKind::AlreadyExists));
        assert_eq!(kind(storage.write(&inner, b"")), Some(ErrorKind::IsADirectory));
        assert_eq!(kind(storage.write(&missing, b"")), Some(ErrorKind::NotFound));
        assert_eq!(kind(storage.remove_folder(&inner)), Some(ErrorKind::DirectoryNotEmpty));
        assert!(storage.make_folders(&file.join("c")).is_err());
        assert_eq!(storage.read(&file, 9).unwrap(), b"one two");
    });
}

/// A command, the names that it was given, its status and its reply.
type Exchange = (u8, [&'static str; 2], u8, Vec<u8>);

/// The same random requests to sixty drives, each of which starts with a file and a folder.
fn random_exchanges(storage: Arc<dyn Storage>, base: &dyn Storage, folder: &Path) -> Vec<Exchange> {
    const NAMES: [&str; 8] = ["a", "A", "b", "b/a", "/b/b", "..", "", "replaced/1/a"];
    let mut random = fastrand::Rng::with_seed(1);
    let mut ask = |drive: &mut Drive| {
        let names = [0, 1].map(|_| NAMES[random.usize(..NAMES.len())]);
        let command = random.choice((0x01..=0x12).chain(0x20..=0x2B).collect::<Vec<_>>());
        let (command, bytes) = (command.unwrap(), names.join("\0").into());
        let request = DriveRequest { command, channel: random.u8(..2), bytes };
        let (status, mut reply) = drive.serve(&request, Charset::Ascii);
        // The length of a folder is the file system's own affair.
        if command == 0x0E && reply.first() == Some(&1) {
            reply.truncate(1);
        }
        (command, names, status, reply)
    };
    let mut answers = Vec::new();
    for round in 0..60 {
        let folder = folder.join(round.to_string());
        base.make_folders(&folder.join("b")).unwrap();
        base.write(&folder.join(["a", "b/a"][round % 2]), b"first").unwrap();
        let mut drive = Drive::within(storage.clone(), &folder).unwrap();
        answers.extend((0..60).map(|_| ask(&mut drive)));
    }
    answers
}

#[test]
fn a_drive_answers_random_requests_alike() {
    let [disk, memory] =
        on_both(|storage, folder| random_exchanges(storage.clone(), &*storage, folder));
    for command in [0x01, 0x04, 0x05, 0x07, 0x09, 0x0A, 0x0C, 0x0F, 0x10, 0x11, 0x22, 0x28] {
        assert!(disk.iter().any(|it| (it.0, it.2) == (command, 0)), "{command:02X} never worked");
    }
    disk.iter().zip(&memory).for_each(|(disk, memory)| assert_eq!(disk, memory));

    let folder = tempfile::tempdir().unwrap();
    let overlaid = random_exchanges(Arc::new(Overlay::over(Arc::new(Disk))), &Disk, folder.path());
    disk.iter().zip(&overlaid).for_each(|(disk, overlaid)| assert_eq!(disk, overlaid));
    for round in 0..60 {
        let folder = folder.path().join(round.to_string());
        let counts = [&folder, &folder.join("b")].map(|it| Disk.names_in(it).unwrap().len());
        assert_eq!(counts, [[2, 0], [1, 1]][round % 2]);
        assert_eq!(Disk.read(&folder.join(["a", "b/a"][round % 2]), 9).unwrap(), b"first");
    }
}

#[test]
fn an_overlay_becomes_full() {
    let (overlay, half) = (Overlay::over(Arc::new(Memory::default())), vec![0; 40 << 20]);
    let results = ["/a", "/a", "/b"].map(|path| kind(overlay.write(Path::new(path), &half)));
    assert_eq!(results, [None, None, Some(ErrorKind::StorageFull)]);
}

#[test]
fn captures_are_the_same_files() {
    let frame = Machine::new(Model::Pmd2, &[0x76]).unwrap().frame(Screen::White);
    let [disk, memory] = on_both(|storage, folder| {
        let paths = ["a.png", "a.gif", "a.wav", "a.ptp", "a.txt"].map(|name| folder.join(name));
        Screenshot::within(&*storage, &paths[0]).unwrap().finish(&frame).unwrap();
        let mut animation = Animation::within(&*storage, &paths[1]).unwrap();
        animation.add(frame.clone(), 0).unwrap();
        animation.finish().unwrap();
        let mut audio = Audio::within(&*storage, &paths[2], 0).unwrap();
        audio.add(&[], CLOCK_HZ / 10).unwrap();
        audio.finish().unwrap();
        let mut recording = Recording::within(storage.clone(), &paths[3]).unwrap();
        recording.add(&[Recorded { cycle: 0, byte: 7 }], CLOCK_HZ).unwrap();
        Printer::within(storage.clone(), paths[4].clone()).print(b"a\r", Charset::Ascii).unwrap();
        paths.map(|path| storage.read(&path, u64::MAX).unwrap())
    });
    assert_eq!(disk[3..], [&[1, 0, 7][..], b"a\n"]);
    assert!(disk[0].starts_with(b"\x89PNG") && disk[1].starts_with(b"GIF") && disk[2].len() > 8000);
    assert_eq!(disk, memory);
}
