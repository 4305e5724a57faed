//! What a snapshot stores beside the machine.

use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use serde_json::{Value, json};
use zelva_driver::{Dialect, Driver, SavedState, Snapshot, SnapshotError};
use zelva_machine::Computer;
use zelva_media::{CharacterSet, Header};

const START: &[u8] = b"ZELVASNP\x01";

fn text_of(state: &SavedState) -> Value {
    serde_json::from_reader(GzDecoder::new(&state.to_bytes().unwrap()[START.len()..])).unwrap()
}

fn file_of(text: &Value) -> Vec<u8> {
    let mut packed = GzEncoder::new(START.to_vec(), Compression::none());
    std::io::Write::write_all(&mut packed, text.to_string().as_bytes()).unwrap();
    packed.finish().unwrap()
}

fn read(text: &Value) -> Result<SavedState, SnapshotError> {
    SavedState::read(&file_of(text)[..])
}

/// Each field of version 1, as the first release wrote it.
fn version_1() -> Value {
    let header = Header::new(7, b'?', 0x1000, "SPIN", 3).unwrap().to_bytes();
    json!({
        "machine": Driver::with_our_monitor_on(Computer::PMD2).unwrap().machine,
        "title": "SPIN",
        "logo": ["Micro", "cs"],
        "loading": {
            "plan": {
                "program": {
                    "position": 1, "header": header[..], "blocks": { "start": 0, "end": 2 },
                    "is_intact": true, "crc32": 5, "calls_low_monitor": false,
                },
                "model": "Pmd2", "start": { "Jump": 4096 }, "basis": "Tried", "logo": "Berkeley",
                "is_start_guessed": true,
            },
            "file_ends": [9],
            "expected_until": 8,
        },
        "seen_files": [1, 2],
    })
}

#[test]
fn version_1_is_written_as_it_was_read() {
    let text = version_1();
    assert!(text_of(&read(&text).unwrap()) == text);
    let released = Snapshot::read(&file_of(&text)[..]).unwrap();
    assert_eq!(released.logo, Some((Dialect::Micro, "cs".into())));
    assert!(serde_json::to_value(released).unwrap() == text);
}

#[test]
fn a_guest_may_be_stored_by_its_name() {
    let mut text = version_1();
    text["logo"][0] = json!({ "Named": "berkeley" });
    assert_eq!(read(&text).unwrap().edition.unwrap().guest.title, "Berkeley Logo");
    text["logo"][0] = json!({ "Named": "forth" });
    assert!(read(&text).unwrap_err().to_string().ends_with("has no guest \"forth\""));
}

#[test]
fn a_character_set_that_was_chosen_is_kept() {
    let mut state = read(&version_1()).unwrap();
    state.edition.as_mut().unwrap().character_set = CharacterSet::Slavic;
    let mut text = text_of(&state);
    assert_eq!(read(&text).unwrap().resume().0.character_set(), CharacterSet::Slavic);
    text["character_set"] = json!("runes");
    assert!(matches!(read(&text), Err(SnapshotError::Damaged(_))));
}
