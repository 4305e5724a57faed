//! Builds the site, and has Playwright do a pupil's work in it. The tests are in
//! `emulator/web/page/tests`, and this gives them the guests and the native program to compare with.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

fn run(command: &mut Command) {
    let status = command.status().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(status.success(), "{command:?} has failed");
}

#[test]
fn a_pupil_works_in_chromium() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let site = Path::new(env!("CARGO_TARGET_TMPDIR")).join("site");
    run(Command::new(root.join("scripts/build-web"))
        .arg(&site)
        .env("ZELVA_BUILT_IMAGES", zelva_firmware::BUILD_FOLDER));
    run(Command::new("npx")
        .args(["playwright", "test"])
        .current_dir(root.join("emulator/web/page"))
        .env("ZELVA_SITE", site)
        .env("ZELVA", env!("CARGO_BIN_EXE_zelva")));
}
