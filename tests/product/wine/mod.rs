//! Zelva for Windows, under Wine. `scripts/test-windows` builds it and runs these.

mod bottle;

use crate::cases;
use crate::shell::{Outcome, Shell};
use bottle::{Bottle, built};
use image::RgbImage;
use std::collections::HashSet;
use std::fs::{self, File};

/// How many of each guest's cases with files are run, and how many without, unless
/// `ZELVA_WINDOWS_CASES` says otherwise. Files are where the hosts differ most.
const SAMPLE: usize = 5;
const WORDS_FOR_FILES: [&str; 5] = ["save", "open", "namepage", "mkdir", "erasefile"];

#[test]
#[ignore = "needs scripts/test-windows"]
fn the_zip_has_a_program_with_no_console_one_for_the_terminal_and_the_licences() {
    let name = format!("zelva-{}-windows-x64.zip", env!("CARGO_PKG_VERSION"));
    let mut zip = zip::ZipArchive::new(File::open(built(&name)).unwrap()).unwrap();
    let icon = include_bytes!("../../../packaging/zelva.ico");
    let (largest_picture, [windowed, console]) = (&icon[icon.len() - 64..], [2, 3]);
    for (name, subsystem) in [("zelva.exe", windowed), ("zelva.com", console)] {
        let program = fs::read(built(name)).unwrap();
        let packed = zip.by_name(&format!("Zelva/{name}")).unwrap().crc32();
        let header = usize::from(u16::from_le_bytes([program[0x3C], program[0x3D]]));
        assert_eq!((packed, program[header + 0x5C]), (crc32fast::hash(&program), subsystem));
        // The resources are near the end.
        assert!(program.windows(64).rev().any(|part| part == largest_picture));
    }
    for name in ["LICENSE.txt", "other-licences.txt", "docs/installing.md"] {
        assert!(zip.by_name(&format!("Zelva/{name}")).unwrap().size() > 1000, "{name}");
    }
}

#[test]
#[ignore = "needs scripts/test-windows"]
fn a_sample_of_each_guests_cases_passes_on_the_translator() {
    let bottle = Bottle::with_layout("us");
    let zelva = |shell: &Shell, arguments: &str| {
        let mut command = bottle.command(built("zelva.com"));
        command.args(arguments.split(' ')).args(["--engine", "native", "--stats"]);
        let outcome = Outcome::of(command.current_dir(shell.path("")));
        assert!(!outcome.stderr.contains("translator"), "{outcome:#?}");
        outcome
    };
    let most = std::env::var("ZELVA_WINDOWS_CASES").map_or(SAMPLE, |it| it.parse().unwrap());
    let mut faults = Vec::new();
    for guest in ["writer", "micro", "berkeley", "msw", "bk"] {
        let (with_files, without): (Vec<_>, Vec<_>) =
            cases::of(guest).into_iter().partition(|case| {
                WORDS_FOR_FILES.iter().any(|word| case.program.to_lowercase().contains(word))
            });
        for kind in [with_files, without] {
            let sample = kind.iter().step_by(kind.len().div_ceil(most).max(1));
            faults.extend(sample.filter_map(|case| cases::fault_with(case, zelva)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));

    // BASIC-G has no file of cases.
    let shell = Shell::new();
    shell.write("a.bas", "10 FOR I=1 TO 100\r\n20 S=S+I*I\r\n30 NEXT\r\n40 PRINT S;SQR(2)\r\n");
    let command = "run a.bas --basic g";
    assert_eq!(zelva(&shell, command).succeeds(), shell.zelva(command).succeeds());
    zelva(&shell, "run missing.logo").is_refused("missing.logo");
}

/// Some keys are given by their codes, which are their places on the keyboard.
#[test]
#[ignore = "needs scripts/test-windows"]
fn a_czech_pupil_types_the_lesson_closes_by_alt_f4_and_finds_the_page_saved() {
    let bottle = Bottle::with_layout("cz");
    let window = bottle.opens("zelva.exe", "--language cs");
    let caron_c = "50+21 54";
    // Wine reads AltGr when the program takes the key, and not as it was when that went down.
    let with_alt_gr = |key, character| {
        window.xdotool(&format!("keydown 108 key {key}")).sees(character).xdotool("keyup 108")
    };
    window.types("namepage \"lekce\n").settles().presses("ctrl+f").types("to ").presses(caron_c);
    window.types("tverec\nrepeat 4 ").sees("repeat 4");
    with_alt_gr(41, "[").types("fd 60 rt 90").sees("rt 90");
    with_alt_gr(42, "]").types("\nprint 20 + 22\nend").sees("end");
    window.presses("ctrl+f").presses(caron_c).types("tverec\n").sees("42");
    window.presses("alt+g").reads(r"Documents\Zelva\captures\screen-001.png");
    let drawing = image::open(bottle.desktop.path("Zelva/captures/screen-001.png")).unwrap();
    let inks = |picture: RgbImage| picture.pixels().copied().collect::<HashSet<_>>();
    assert!(inks(window.catches_up().picture()).is_superset(&inks(drawing.to_rgb8())));
    window.clicks("Pomoc").reads("Alt").presses("Escape").settles().presses("alt+F4");
    window.ends();

    let page = bottle.desktop.path("Zelva/lekce.lwr");
    let procedures = Shell::new().zelva_with(&["procedures", page.to_str().unwrap()], "");
    assert_eq!(procedures.succeeds(), "to čtverec\nrepeat 4 [fd 60 rt 90]\nprint 20 + 22\nend\n");
    // Explorer starts the program so for a file that is dropped on its icon.
    let dropped = r"--language cs C:\users\pupil\Documents\Zelva\lekce.lwr";
    let window = bottle.opens("zelva.exe", dropped);
    window.sees("lekce").sees("42");
    window.closes();
}

#[test]
#[ignore = "needs scripts/test-windows"]
fn ctrl_c_and_logging_off_save_the_page() {
    let bottle = Bottle::with_layout("us");
    let window = bottle.opens("zelva.com", "");
    window.types("namepage \"mine print 6 * 7\n").sees("42").settles();
    // Wine gives it to the program as the console's Ctrl+C.
    // SAFETY: the process is this test's own.
    unsafe { libc::kill(window.process_id() as i32, libc::SIGINT) };
    window.ends();

    let window = bottle.opens("zelva.exe", "");
    window.types("getpage \"mine\n").sees("42").types("print 7 * 8\n").sees("56").settles();
    bottle.run(bottle.command("wineboot").arg("--end-session"));
    window.ends();
    bottle.desktop.zelva("Zelva/mine.lwr").sees("42").sees("56");
}

#[test]
#[ignore = "needs scripts/test-windows"]
fn a_stick_is_reached_by_the_systems_dialog_and_by_the_open_panel() {
    let bottle = Bottle::with_layout("us");
    bottle.desktop.write("stick/a.logo", "print 6 * 7").write("stick/b.logo", "print 7 * 8");
    let window = bottle.opens("zelva.exe", "");
    let ends_dialog = |keys| {
        bottle.turns_to(window.presses("alt+o"), "Open a file");
        window.types(keys).waits_for("no dialog", |_| !bottle.shows("Open a file"));
        window.gains_focus().catches_up()
    };
    ends_dialog("\x1B").clicks("Home");
    for folder in [r"C:\users", r"C:\"] {
        let is_there =
            |it: &serde_json::Value| it["texts"].as_array().unwrap().contains(&folder.into());
        window.clicks("Up").waits_for(folder, is_there);
    }
    window.clicks(r"E:\").clicks("a.logo").sees("42").settles();
    // The dialog starts in the folder that was used last.
    ends_dialog("b.logo\n").sees("56");
    window.closes();
}
