//! Ctrl+C, and the other signals that ask Zelva to end.

use crate::shell::Shell;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Stdio};
use std::{fs, thread, time::Duration};
use zelva_media::store::UNFINISHED_PREFIX;

const OUTPUTS: &str = "--screenshot a.png --gif a.gif --audio a.wav";

fn start(shell: &Shell, arguments: &str) -> Child {
    let mut command = shell.command();
    command.args(arguments.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap()
}

fn send(child: &Child, signal: i32) {
    // SAFETY: the child has not been waited for, so the number is still its own.
    assert_eq!(unsafe { libc::kill(child.id() as i32, signal) }, 0);
}

fn unfinished_files(shell: &Shell) -> usize {
    let names = fs::read_dir(shell.path("")).unwrap().map(|it| it.unwrap().file_name());
    names.filter(|name| name.to_string_lossy().starts_with(UNFINISHED_PREFIX)).count()
}

fn wait_until(is_done: impl Fn() -> bool) {
    assert!((0..6000).any(|_| {
        thread::sleep(Duration::from_millis(10));
        is_done()
    }));
}

#[test]
fn a_run_ends_as_at_its_limit_whether_it_loops_or_waits_for_input() {
    for (last_line, signal) in [
        ("forever [rt 1]", libc::SIGINT),
        ("show readlist", libc::SIGINT),
        ("forever []", libc::SIGTERM),
    ] {
        let shell = Shell::new();
        let opening = "openwrite \"log setwrite \"log print \"kept setwrite []";
        shell.write("a.logo", format!("{opening}\nprint \"ready\n{last_line}\n"));
        let mut child = start(&shell, &format!("run a.logo --logo berkeley {OUTPUTS}"));
        let (mut stdout, _stdin) =
            (BufReader::new(child.stdout.take().unwrap()), child.stdin.take());
        stdout.read_line(&mut String::new()).unwrap();
        send(&child, signal);
        assert_eq!(child.wait().unwrap().code(), Some(3), "{last_line}");
        assert_eq!((shell.read("log"), unfinished_files(&shell)), (b"kept\n".into(), 0));
        assert_eq!(image::open(shell.path("a.png")).unwrap().width(), 320);
        assert!(image::open(shell.path("a.gif")).is_ok());
        assert!(hound::WavReader::open(shell.path("a.wav")).is_ok());
    }
}

#[test]
fn headless_writes_its_outputs_too() {
    let shell = Shell::new();
    let mut child = start(&shell, "headless --seconds 1000000000 --screenshot a.png --memory ram");
    wait_until(|| unfinished_files(&shell) == 2);
    send(&child, libc::SIGINT);
    assert_eq!(child.wait().unwrap().code(), Some(3));
    assert_eq!((shell.read("ram").len(), unfinished_files(&shell)), (0x10000, 0));
}

#[test]
fn programs_that_have_not_begun_leave_their_old_outputs() {
    let (shell, cores) = (Shell::new(), thread::available_parallelism().unwrap().get());
    let names: Vec<_> = (0..=cores).map(|number| format!("{number}.logo")).collect();
    names.iter().for_each(|name| _ = shell.write(name, "forever [rt 1]"));
    shell.write(&format!("{cores}.png"), "old");
    let arguments = format!("run {} --logo berkeley --screenshot {{}}.png", names.join(" "));
    let child = start(&shell, &arguments);
    wait_until(|| unfinished_files(&shell) == cores);
    send(&child, libc::SIGINT);
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        String::from_utf8(output.stdout).unwrap().matches(": interrupted").count(),
        cores + 1
    );
    assert!(shell.read("0.png").starts_with(b"\x89PNG"));
    assert_eq!(
        (output.status.code(), shell.read(&format!("{cores}.png"))),
        (Some(3), b"old".into())
    );
}

#[test]
fn a_second_signal_ends_a_run_that_is_stuck_and_still_tidies() {
    let shell = Shell::new();
    shell.write("a.png", "old").write("a.logo", "forever [print [a line that nobody reads]]");
    let mut child = start(&shell, "run a.logo --logo berkeley --screenshot a.png");
    let mut stdout = child.stdout.take().unwrap();
    stdout.read_exact(&mut [0]).unwrap();
    // It sleeps only once the pipe is full.
    let status = format!("/proc/{}/status", child.id());
    wait_until(|| fs::read_to_string(&status).unwrap().contains("State:\tS"));
    send(&child, libc::SIGINT);
    send(&child, libc::SIGTERM);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!((shell.read("a.png"), unfinished_files(&shell)), (b"old".into(), 0));
}
