//! Pausing, rewinding, snapshots and resuming.

use super::cassette_of;
use crate::desktop::{Desktop, Window};
use crate::shell::Shell;
use zelva_driver::Snapshot;

/// Saves the next snapshot, and reads its file.
pub fn snapshot(desktop: &Desktop, window: &Window, number: u32) -> Vec<u8> {
    let name = format!("Zelva/snapshots/snapshot-{number:03}.zsn");
    window.presses("alt+s").waits_for(&name, |_| desktop.path(&name).exists());
    std::fs::read(desktop.path(&name)).unwrap()
}

pub fn steps_frames(window: &Window, frames: usize) {
    window.xdotool(&format!("key --delay 2 --repeat {frames} alt+n")).catches_up();
}

#[test]
fn rewinding_and_the_same_input_give_the_same_machine() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window.presses("alt+p");
    let play = |text: &str| {
        window.types(text);
        steps_frames(&window, 250);
    };
    let start = snapshot(&desktop, &window, 1);
    play("fd random 99 print 6 * 7\n");
    window.sees("42");
    let first = snapshot(&desktop, &window, 2);
    window.presses("alt+Left");
    assert!(snapshot(&desktop, &window, 3) == start && first != start);
    play("fd random 99 print 6 * 7\n");
    assert!(snapshot(&desktop, &window, 4) == first);
}

#[test]
fn a_snapshot_in_the_middle_of_a_load_goes_on_as_the_load_did() {
    let desktop = Desktop::new();
    let window = desktop.write("one.ptp", cassette_of(&["ONE"])).start_zelva("one.ptp --paused");
    // The header has passed after 3.4 s, and the body starts half a second later.
    steps_frames(&window, 250);
    let middle = Snapshot::read(&snapshot(&desktop, &window, 1)[..]).unwrap();
    assert!(middle.machine.deck().is_playing() && middle.machine.peek(0x1000) != 0);
    steps_frames(&window, 50);
    let later = snapshot(&desktop, &window, 2);
    drop(window);

    std::fs::remove_file(desktop.path("one.ptp")).unwrap();
    let window = desktop.start_zelva("Zelva/snapshots/snapshot-001.zsn --paused");
    steps_frames(&window, 50);
    assert!(snapshot(&desktop, &window, 3) == later);
    window.presses("alt+p").sees("HERE IS ONE");
}

#[test]
fn the_slider_goes_back_to_before_a_reset() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--logo micro");
    let typed =
        window.types("make \"kept 4321\n").settles().description()["cycles"].as_u64().unwrap();
    window.waits_for("three seconds", |it| it["cycles"].as_u64() > Some(typed + 6_000_000));
    window
        .clicks("Reset")
        .reads("Start Logo again")
        .clicks("Rewind")
        .clicks("Drag to go back in time");
    window
        .presses("Tab Right Right Right Right Right")
        .reads("s back")
        .clicks("Continue")
        .presses("Escape");
    window.types("print :kept + 1\n").sees("4322");
}

#[test]
fn the_window_resumes_where_it_was_closed() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--logo micro");
    window.types("make \"kept 4321\n");
    window.closes();
    let window = desktop.zelva("--resume");
    window.types("print :kept + 1\n").sees("4322");
    window.closes();
    let window = desktop.start_zelva("");
    window.clicks("Resume").sees("4322").types("print :kept + 2\n").sees("4323");
}

#[test]
fn an_old_snapshot_destroys_no_newer_page_and_resuming_copies_none() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window.types("np \"story1 print 6 * 7 savepage\n").sees("42");
    snapshot(&desktop, window.settles(), 1);
    window.types("print 6 * 9\n").sees("54");
    window.closes();
    let window = desktop.zelva("--resume");
    window.types("print 7 * 9\n").sees("63");
    window.closes();
    assert!(!desktop.path("Zelva/replaced").exists());

    let newer = std::fs::read(desktop.path("Zelva/story1.lwr")).unwrap();
    let window = desktop.zelva("Zelva/snapshots/snapshot-001.zsn");
    window.types("savepage\n").reads("The drive had another version");
    assert!(std::fs::read(desktop.path("Zelva/replaced/1/story1.lwr")).unwrap() == newer);
}

#[test]
fn a_snapshot_of_version_1_runs_on_the_rom_that_it_holds() {
    let shell = Shell::new();
    shell.write("old.zsn", include_bytes!("../../samples/snapshot-1.zsn"));
    shell.zelva("headless old.zsn --seconds 0.1 --memory memory.bin").succeeds();
    let memory = shell.read("memory.bin");
    assert_eq!(
        (&memory[0x8000..0x8005], memory[0xC000]),
        (&[0x3E, 0x3F, 0x32, 0x00, 0xC0][..], 0x3F)
    );
}

/// Each change is made inside the packing, where no checksum catches it.
#[test]
fn no_changed_snapshot_makes_the_machine_panic() {
    let (mut driver, mut random) = (
        zelva_driver::Driver::with_our_monitor(zelva_machine::Model::Pmd2).unwrap(),
        fastrand::Rng::with_seed(6),
    );
    let cassette = zelva_media::Cassette::from_bytes(&cassette_of(&["ONE"])).unwrap();
    let program = &zelva_driver::autostart::programs(&cassette)[0];
    let plan = zelva_driver::autostart::Plan::make(
        &cassette,
        program,
        vec![zelva_driver::Driver::new(driver.machine.clone())],
        Default::default(),
    );
    let loading =
        zelva_driver::autostart::Loading::start(&mut driver, &cassette, &plan.unwrap().0).ok();
    let text = serde_json::to_string(&Snapshot {
        machine: driver.machine,
        title: String::new(),
        logo: None,
        loading,
        seen_files: driver.seen_files,
    })
    .unwrap();
    let fields: Vec<_> = text
        .match_indices("\":")
        .map(|it| it.0 + 2)
        .filter(|&at| text.as_bytes()[at].is_ascii_digit())
        .collect();
    for &start in &fields {
        let end = start + text[start..].find(|it: char| !it.is_ascii_digit()).unwrap();
        let value = random.choice([0, 255, 65_535, u32::MAX.into(), u64::MAX]).unwrap();
        let Ok(changed) =
            serde_json::from_str::<Snapshot>(&format!("{}{value}{}", &text[..start], &text[end..]))
        else {
            continue;
        };
        let (mut driver, loading) = changed.resume();
        loading.iter().for_each(|it| assert!(it.progress(&driver) <= 1.0));
        let before = driver.machine.cycles();
        driver.run(100_000);
        assert!(driver.machine.cycles() > before, "{}", &text[start - 20..end]);
    }
}
