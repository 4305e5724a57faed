use super::*;
use crate::storage::Memory;
use crate::{Drive, Driver, Guest};
use zelva_assets::Charset;
use zelva_machine::{Computer, DriveRequest};

const SAVE_TEXT: u8 = 0x04;
const ERASE: u8 = 0x09;

fn drive_with_versions() -> (Drive, Versions) {
    let storage: Arc<dyn Storage> = Arc::new(Memory::default());
    let versions = Versions::new(storage.clone(), Path::new("/"), || 946_728_000);
    let mut drive = Drive::within(storage, Path::new("/")).unwrap();
    drive.keep_versions(versions.clone());
    (drive, versions)
}

fn ask(drive: &mut Drive, command: u8, text: &str) -> (u8, Vec<u8>) {
    drive.serve(&DriveRequest { command, channel: 0, bytes: text.into() }, Charset::Ascii)
}

fn texts(versions: &Versions) -> Vec<String> {
    versions.list().iter().map(|it| versions.preview(it).text.trim().into()).collect()
}

#[test]
fn what_is_replaced_erased_or_opened_to_write_is_kept_once_and_out_of_the_guests_reach() {
    let (mut drive, versions) = drive_with_versions();
    ask(&mut drive, 0x0F, "in");
    for text in ["in/a\0one", "in/a\0two", "in/a\0two", "b\0three"] {
        assert_eq!(ask(&mut drive, SAVE_TEXT, text).0, 0);
    }
    ask(&mut drive, ERASE, "in/a");
    ask(&mut drive, 0x21, "b");
    assert_eq!(texts(&versions), ["three", "two", "one"]);
    assert_eq!(versions.list()[1].kind, Kept::File("in/a".into()));
    assert_eq!(versions.list()[1].time(), "2000-01-01 12:00:00");
    assert_eq!(ask(&mut drive, 0x08, ""), (0, b"in\n".into()));
    assert_eq!(ask(&mut drive, 0x11, ".Versions").0, 3);
}

#[test]
fn a_version_comes_back_beside_what_has_its_name() {
    let (mut drive, versions) = drive_with_versions();
    for text in ["a.x.lg\0one", "a.x.lg\0two"] {
        ask(&mut drive, SAVE_TEXT, text);
    }
    let paths = [(); 2].map(|()| versions.bring_back(&versions.list()[0]).unwrap());
    assert_eq!(paths, ["/a.x-2.lg"; 2].map(PathBuf::from));
    assert_eq!(
        [ask(&mut drive, 1, "a.x.lg").1, ask(&mut drive, 1, "a.x-2.lg").1],
        [b"two", b"one"]
    );
}

#[test]
fn a_loop_of_saves_pushes_out_neither_another_files_version_nor_its_own_first() {
    let (mut drive, versions) = drive_with_versions();
    for text in ["work\0precious", "work\0spoilt"] {
        ask(&mut drive, SAVE_TEXT, text);
    }
    (0..60).for_each(|count| _ = ask(&mut drive, SAVE_TEXT, &format!("loop\0{count}")));
    let texts = texts(&versions);
    assert_eq!((texts.len(), texts[0].as_str()), (MOST_OF_A_FILE + 1, "58"));
    assert_eq!(texts[MOST_OF_A_FILE - 1..], ["0", "precious"]);
}

#[test]
fn all_versions_together_keep_to_their_size() {
    let version = |number: u64| Version {
        kind: Kept::File(number.to_string().into()),
        path: PathBuf::new(),
        number,
        seconds: 0,
        bytes: MOST_BYTES / 4,
        folder: PathBuf::new(),
    };
    let versions: Vec<_> = (0..5).rev().map(version).collect();
    assert_eq!((least_needed(&versions), least_needed(&versions[..4])), (Some(4), None));
}

#[test]
fn a_session_replaces_only_itself_and_is_offered_until_other_work_is_done() {
    let (_, versions) = drive_with_versions();
    let state = SavedState::new(&Driver::with_our_monitor_on(Computer::PMD2).unwrap());
    let [first, second] = [1, 2].map(|token| SessionName::new(Guest::usual(), token));
    for name in [&first, &first, &second] {
        versions.keep_session(name, &state).unwrap();
    }
    assert_eq!(versions.list().len(), 2);
    let offered = versions.session_to_offer().unwrap();
    assert_eq!(offered.kind, Kept::Session(second.clone()));
    assert_eq!(
        versions.preview(&offered).picture.map(|it| (it.width, it.height)),
        Some((144, 128))
    );
    versions.forget_session(&second);
    assert_eq!((versions.list().len(), versions.session_to_offer()), (1, None));
}

/// This is version 1 of the layout, which every later Zelva must read.
#[test]
fn the_first_layout_is_read_and_what_is_strange_in_it_is_passed_over() {
    let (_, versions) = drive_with_versions();
    for path in
        ["7_60/in/a.lg", "8_120_berkeley_1f/session.zsn", "x_1/a", "9_1_micro_2/other", "passed"]
    {
        let path = Path::new("/.versions/1").join(path);
        versions.storage.make_folders(path.parent().unwrap()).unwrap();
        versions.storage.write(&path, b"3").unwrap();
    }
    let kinds: Vec<_> = versions.list().into_iter().map(|it| (it.time(), it.kind)).collect();
    let session = Kept::Session(SessionName::new(Guest::named("berkeley").unwrap(), 0x1F));
    let file = Kept::File("in/a.lg".into());
    assert_eq!(
        kinds,
        [("1970-01-01 00:02:00".into(), session), ("1970-01-01 00:01:00".into(), file)]
    );
}
