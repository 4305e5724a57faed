//! What a shell may count on, however late or out of order it answers.

use crate::shell::Shell;
use std::path::Path;
use std::time::Duration;
use zelva_driver::storage::{Memory, Storage};
use zelva_front::{Answer, Command, Job, Options, Panel, Request, Wanted};

fn start(storage: &Memory) -> Shell {
    Shell::start(Options::default(), storage).unwrap()
}

fn jobs(shell: &mut Shell) -> Vec<Job> {
    let job = |request| if let Request::Run(job) = request { Some(job) } else { None };
    shell.app.take_requests().into_iter().filter_map(job).collect()
}

fn run(shell: &mut Shell, job: Job) {
    shell.app.answer(&mut shell.session, Answer::Done(job.run()));
}

#[test]
fn snapshots_that_are_yet_to_be_written_keep_their_names() {
    let storage = Memory::default();
    let mut shell = start(&storage);
    shell.perform(Command::SaveSnapshot);
    shell.perform(Command::SaveSnapshot);
    for job in jobs(&mut shell) {
        assert!(job.must_finish());
        run(&mut shell, job);
    }
    let names = storage.names_in(Path::new("/drive/snapshots")).unwrap();
    assert_eq!(names, ["snapshot-001.zsn", "snapshot-002.zsn"]);
}

#[test]
fn only_what_was_asked_for_last_starts() {
    let storage = Memory::default();
    let mut shell = start(&storage);
    for name in ["/first.logo", "/second.logo"] {
        storage.write(Path::new(name), b"print 1\n").unwrap();
        shell.perform(Command::Start(Wanted::File(name.into())));
    }
    assert!(shell.view().is_preparing);
    jobs(&mut shell).into_iter().rev().for_each(|job| run(&mut shell, job));
    assert_eq!(shell.view().title(), "second.logo · LogoWriter – Zelva");
    assert!(!shell.view().is_preparing);
}

#[test]
fn a_program_is_chosen_in_the_storage_and_runs_again_when_it_changes() {
    let (storage, path) = (Memory::default(), Path::new("/sum.logo"));
    storage.write(path, b"print 6 * 7\n").unwrap();
    storage.write(Path::new("/letter.odt"), b"").unwrap();
    let mut shell = start(&storage);
    shell.perform(Command::Panel(Panel::Open));
    let browser = shell.view().browser;
    let names: Vec<_> = browser.entries.iter().map(|entry| &entry.name).collect();
    assert_eq!(names, ["drive", "sum.logo"]);
    shell.perform(browser.command_for(&browser.entries[1]));
    shell.wait_for("42");
    storage.write(path, b"print 7 * 8\n").unwrap();
    shell.wait_for("56");
}

#[test]
fn news_goes_by_the_shells_time_and_trouble_stays() {
    let mut shell = start(&Memory::default());
    let is_shown_at = |shell: &mut Shell, seconds| {
        shell.app.update(&mut shell.session, Duration::from_secs(seconds));
        shell.view().notice.is_some()
    };
    shell.app.answer(&mut shell.session, Answer::Pasted(None));
    assert_eq!([100, 104, 105].map(|it| is_shown_at(&mut shell, it)), [true, true, false]);
    shell.app.answer(&mut shell.session, Answer::Copied(Err("it is locked".into())));
    assert_eq!([200, 900].map(|it| is_shown_at(&mut shell, it)), [true, true]);
    let requests = shell.app.take_requests();
    assert!(matches!(&requests[..], [Request::Log(line)] if line.ends_with("it is locked")));
}
