//! The bar, the panels and the debugger.

use super::cassette_of;
use crate::{desktop::Desktop, disks::system_disk};
use image::AnimationDecoder;
use std::fs;
use zelva_media::Cassette;

#[test]
fn a_cassette_is_opened_and_a_program_on_it_started_by_mouse_alone() {
    let desktop = Desktop::new();
    desktop.write("tapes/class.ptp", cassette_of(&["FIRST", "SECOND", "THIRD"]));
    let window = desktop.zelva("");
    window
        .clicks("Open")
        .clicks("tapes")
        .clicks("class.ptp")
        .clicks("Run 03/? THIRD")
        .sees("HERE IS THIRD");
    assert!(!window.screen().contains("SECOND"));
}

#[test]
fn the_same_by_keys_alone_in_a_long_folder() {
    let desktop = Desktop::new();
    (0..40).for_each(|number| _ = desktop.write(&format!("game{number:02}.ptp"), ""));
    desktop.write("game30.ptp", cassette_of(&["FIRST", "SECOND"]));
    let window = desktop.zelva("--machine pmd85-2 --authentic");
    window.presses("alt+o g").xdotool("key --repeat 30 Down").presses("Return").settles();
    window.presses("alt+e Down Down Return").sees("HERE IS SECOND");
}

#[test]
fn a_file_that_cannot_be_opened_is_named_and_the_logo_runs_on() {
    let desktop = Desktop::new();
    let window = desktop.write("noise.ptp", "neither fish nor fowl").zelva("--logo micro");
    window
        .types("make \"n 41\n")
        .clicks("Open")
        .clicks("noise.ptp")
        .reads("Cannot open ~/noise.ptp");
    window.types("print :n + 1\n").sees("42");
}

#[test]
fn a_logo_file_runs_again_when_it_changes() {
    let desktop = Desktop::new();
    for logo in ["writer", "micro", "berkeley"] {
        let window = desktop
            .write("sum.logo", "to half :n\noutput :n / 2\nend\nprint half 84\n")
            .zelva(&format!("sum.logo --logo {logo}"));
        window.sees("42");
        desktop.write("sum.logo", "to half :n\noutput :n / 2 + 1000\nend\nprint half 84\n");
        window.sees("1042").types("print half 10\n").sees("1005");
    }
}

#[test]
fn the_machine_and_the_logo_are_chosen_in_a_panel_and_stop_stops() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window.clicks("Machine").clicks("Consul 2717").settles().reads("Consul 2717");
    window.clicks("Machine").clicks("MicroLOGO").settles().sees("MicroLOGO");
    window
        .types("repeat 30000 [repeat 30000 [rt 1]]\n")
        .settles()
        .clicks("Stop")
        .sees("Stopped")
        // CLR clears the command, which MicroLOGO offers again.
        .presses("ctrl+backslash")
        .types("print 6*7\n")
        .sees("42");
}

#[test]
fn the_keyboard_picture_types_and_a_save_reaches_a_new_cassette() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--machine pmd85-2");
    window.clicks("Machine").clicks("PMD 85-2").settles().clicks("Keys");
    window
        .types("mgsv 07 8000 80FF ")
        .clicks("Z")
        .clicks("⇧")
        .clicks("1 !")
        .sees("80FF Z!")
        .clicks("EOL")
        .reads("cassette-001.ptp");
    let saved =
        Cassette::from_bytes(&fs::read(desktop.path("Zelva/cassettes/cassette-001.ptp")).unwrap())
            .unwrap();
    assert_eq!(
        (saved.files()[0].header.title(), saved.files()[0].data().len()),
        ("Z!".into(), 256)
    );
}

#[test]
fn settings_are_kept_and_a_file_that_cannot_be_read_is_left_alone() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--logo micro");
    window.clicks("Picture").clicks("Amber").clicks("Help").clicks("Čeština").resizes(700, 640);
    window.closes();
    let window = desktop.zelva("--logo micro");
    assert_eq!(window.reads("Otevřít").photograph().dimensions(), (700, 640));
    let picture = window.sees("MicroLOGO").catches_up().picture();
    assert_eq!(picture.dimensions(), (576, 512));
    assert!(picture.pixels().any(|pixel| pixel.0 == [0xFF, 0xB0, 0]));
    drop(window);

    let later = "{\"version\": 2}";
    let window = desktop.write(".config/zelva/settings.json", later).zelva("--logo micro");
    window.clicks("Picture").clicks("Green");
    assert!(window.closes().contains("version 2"));
    assert_eq!(fs::read_to_string(desktop.path(".config/zelva/settings.json")).unwrap(), later);
}

#[test]
fn a_gif_and_a_wav_are_recorded_even_if_the_window_closes_first() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window.clicks("Picture").clicks("Record GIF").clicks("Sound").clicks("Record WAV");
    window
        .types("repeat 5 [fd 10 tone 440 2] show 6 * 7\n")
        .sees("42")
        .clicks("● Recording GIF")
        .reads("animation-001.gif");
    window.closes();
    let file = std::io::BufReader::new(
        fs::File::open(desktop.path("Zelva/captures/animation-001.gif")).unwrap(),
    );
    assert!(image::codecs::gif::GifDecoder::new(file).unwrap().into_frames().count() > 5);
    let sound = hound::WavReader::open(desktop.path("Zelva/captures/sound-001.wav")).unwrap();
    assert!(
        sound.into_samples::<i16>().flatten().filter(|sample| sample.abs() > 1000).count() > 20_000
    );
}

#[test]
fn a_page_that_cannot_be_saved_keeps_the_window_open() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window.types("namepage \"mine print 6 * 7\n").sees("42").settles();
    fs::remove_dir_all(desktop.path("Zelva")).unwrap();
    // A file in its place keeps Zelva from making the folder again.
    fs::write(desktop.path("Zelva"), "").unwrap();
    window.asks_to_close().reads("could not be saved").catches_up().gains_focus();
    window.presses("Escape").types("print 7 * 8\n").sees("56");
    // The question is still there, in a window that is about to be replaced.
    window.settles().asks_to_close().catches_up().clicks_last("Go on and lose it");
    window.ends();
}

#[test]
fn a_signal_to_end_saves_the_page_as_closing_does() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window.types("namepage \"mine print 6 * 7\n").sees("42").settles();
    // SAFETY: the process is this test's own.
    unsafe { libc::kill(window.process_id() as i32, libc::SIGINT) };
    window.ends();
    desktop.zelva("").types("getpage \"mine\n").sees("42");
}

#[test]
fn a_pupil_stops_fd_50_and_watches_the_8080_draw_it() {
    let desktop = Desktop::new();
    for logo in ["writer", "micro"] {
        let window = desktop.zelva(&format!("--logo {logo}"));
        window.types("ht fd 1\n").settles();
        let lit =
            || window.catches_up().picture().pixels().filter(|pixel| pixel.0[1] > 128).count();
        window.clicks("Debug").types("fd 50").settles().clicks("Run until it draws").types("\n");
        window.waits_for("the stop", |it| it["paused"] == true);
        let before = window.reads("trace + ").description()["cycles"].as_u64().unwrap();
        let stepped = window.clicks("Step").description()["cycles"].as_u64().unwrap();
        assert!((4..=22).contains(&(stepped - before)));
        let begun = lit();
        (0..6).for_each(|_| _ = window.clicks("Run until it draws"));
        assert!(lit() > begun && window.description()["paused"] == true, "{logo}");
    }
}

#[test]
fn breakpoints_and_watchpoints_stop_the_machine() {
    let desktop = Desktop::new();
    let window = desktop.write("one.ptp", cassette_of(&["A"])).zelva("one.ptp");
    let stops_at = |address: &str| {
        window.waits_for(address, |it| {
            let texts = it["texts"].as_array().unwrap();
            it["paused"] == true
                && texts.windows(2).any(|pair| pair[0] == "PC" && pair[1] == address)
        });
    };
    // After eleven characters are printed comes the loop: LHLD, INX, SHLD, JMP.
    window.sees("HERE IS A").clicks("Debug").clicks("Pause").clicks("103A").clicks("Continue");
    stops_at("103A");
    window
        .clicks("Clear 1")
        .clicks("Address or name…")
        .types("c000\n")
        .clicks("[C001]")
        .clicks("Continue");
    stops_at("103E");
    window.clicks("[C001]").clicks("Continue");
    stops_at("103A");
    window.clicks("Debug").waits_for("the run", |it| it["paused"] == false);
}

#[test]
fn every_panel_fits_the_smallest_window_in_each_language() {
    let desktop = Desktop::new();
    desktop.write("class.ptp", cassette_of(&["FIRST", "SECOND"])).write("a.p32", system_disk());
    for language in ["en", "cs", "ru", "it"] {
        let window = desktop.zelva(&format!("class.ptp --disk a.p32 --language {language}"));
        window.resizes(640, 480).presses("Escape alt+k alt+d");
        for key in ["p", "o", "z", "m", "e", "b", "i", "u", "h", "a"] {
            let shown = window.presses(&format!("alt+{key}")).catches_up().description();
            assert_eq!(shown["texts_cut"], 0, "{language}, Alt+{key}: {}", shown["texts"]);
        }
        // The last button of these panels leads to the hardware, and to the disks.
        for (key, mark) in [("m", "MIF 85"), ("e", "PMD 32")] {
            window.presses(&format!("alt+{key} Tab shift+Tab Return")).reads(mark);
            let shown = window.catches_up().description();
            assert_eq!(shown["texts_cut"], 0, "{language}, {mark}: {}", shown["texts"]);
        }
    }
}
