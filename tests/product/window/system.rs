//! What the desktop around the window does: its file dialog, its icons, and logging out.

use crate::desktop::Desktop;
use std::fs;
use std::os::unix::fs::PermissionsExt;

/// The dialog is asked of the desktop's portal, and where none answers, of `zenity`.
#[test]
fn the_desktops_dialog_opens_a_file_and_leaves_our_panel_when_it_is_cancelled() {
    let desktop = Desktop::new();
    let zenity = "#!/bin/sh\npwd >>\"$HOME/asked\"\ncat \"$HOME/choice\"\n";
    desktop.write("bin/zenity", zenity).write("far away/a.logo", "print 6 * 7");
    fs::set_permissions(desktop.path("bin/zenity"), PermissionsExt::from_mode(0o755)).unwrap();
    let mut zelva = desktop.command(env!("CARGO_BIN_EXE_zelva"));
    zelva.env("PATH", format!("{}:{}", desktop.path("bin").display(), env!("PATH")));
    zelva.env("DBUS_SESSION_BUS_ADDRESS", format!("unix:path={}", desktop.path("bus").display()));
    desktop.write("choice", format!("{}\n", desktop.path("far away/a.logo").display()));
    let window = desktop.start(zelva, "");
    window.settles().clicks("Open").sees("42").settles();

    fs::remove_file(desktop.path("choice")).unwrap();
    desktop.write("far away/b.logo", "print 7 * 8");
    let asked = || fs::read_to_string(desktop.path("asked")).unwrap();
    window.clicks("Open").waits_for("the same folder", |_| asked().ends_with("far away\n"));
    window.clicks("b.logo").sees("56");
    assert_eq!(asked().lines().count(), 2);
}

#[test]
fn a_file_that_is_dropped_on_the_icon_opens_or_the_window_says_why_not() {
    let entry = include_str!("../../../packaging/zelva.desktop");
    let arguments = entry.lines().find_map(|line| line.strip_prefix("Exec=zelva")).unwrap();
    let desktop = Desktop::new();
    desktop.write("a.logo", "print 6 * 7").write("empty.ptp", "");
    desktop.zelva(&arguments.replace("%f", "a.logo")).sees("42");
    let window = desktop.zelva(&arguments.replace("%f", "empty.ptp"));
    window.reads("the file is empty").types("print 7 * 8\n").sees("56");
    window.closes();
}

#[test]
fn logging_out_saves_the_page_though_it_sends_several_signals() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window.types("namepage \"mine print 6 * 7\n").sees("42").settles();
    for signal in [libc::SIGHUP, libc::SIGTERM, libc::SIGHUP] {
        // SAFETY: the process is this test's own, and has not been waited for.
        unsafe { libc::kill(window.process_id() as i32, signal) };
    }
    window.ends();
    desktop.zelva("Zelva/mine.lwr").sees("42");
}

#[test]
fn a_page_that_windows_could_not_hold_is_not_made_but_an_old_one_is_saved() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window.types("namepage \"con\n").sees("DOS does not allow this");
    window.types("namepage \"mine print 6 * 7\n").sees("42");
    window.closes();
    assert!(!desktop.path("Zelva/con.lwr").exists());
    fs::rename(desktop.path("Zelva/mine.lwr"), desktop.path("Zelva/con.lwr")).unwrap();
    let window = desktop.zelva("");
    window.types("getpage \"con\n").sees("42").types("print 7 * 8\n").sees("56");
    window.closes();
    desktop.zelva("Zelva/con.lwr").sees("56");
}
