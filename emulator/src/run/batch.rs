//! Many programs at once, one to a core. Results come in the order of the arguments.

use super::{Arguments, Verdict, run_file};
use crate::{EXIT_BAD_INPUT, EXIT_FAILED, EXIT_OUT_OF_TIME, interruption, say};
use anyhow::Result;
use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Seek, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{path::Path, process::ExitCode, sync::mpsc, thread};
use tempfile::SpooledTempFile;
use zelva_driver::Script;

/// What a program prints beyond this waits for its turn in a temporary file.
const OUTPUT_IN_MEMORY: usize = 1 << 20;
const BAR_WIDTH: usize = 30;

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let files = &arguments.files;
    let workers = thread::available_parallelism().map_or(1, usize::from).min(files.len());
    let next = &AtomicUsize::new(0);
    thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for sender in vec![sender; workers] {
            scope.spawn(move || {
                while let index = next.fetch_add(1, Ordering::Relaxed)
                    && let Some(file) = files.get(index)
                    && sender.send((index, run_quietly(arguments, file))).is_ok()
                {}
            });
        }
        let (mut waiting, mut statuses) = (BTreeMap::new(), Vec::new());
        show_progress(Some((0, files.len())));
        for (done, (index, result)) in (1..).zip(results) {
            waiting.insert(index, result);
            show_progress(None);
            while let Some((verdict, output)) = waiting.remove(&statuses.len()) {
                report(&files[statuses.len()], &verdict, output)?;
                statuses.push(verdict.status);
            }
            show_progress(Some((done, files.len())));
        }
        show_progress(None);
        let finished = statuses.iter().filter(|&&status| status == 0).count();
        say(format_args!("{finished} of {} programs finished", files.len()));
        Ok(statuses.into_iter().max().unwrap_or(0).into())
    })
}

fn run_quietly(arguments: &Arguments, file: &Path) -> (Verdict, SpooledTempFile) {
    let mut output = SpooledTempFile::new(OUTPUT_IN_MEMORY);
    // A program that has not begun must not replace the outputs of an earlier run.
    if interruption::has_come() {
        return (Verdict { status: EXIT_OUT_OF_TIME, notes: Vec::new() }, output);
    }
    let script = Script { input: &mut io::empty(), output: &mut output };
    let refuse =
        |error| Verdict { status: EXIT_BAD_INPUT, notes: vec![format!("zelva: {error:#}")] };
    (run_file(arguments, file, script).unwrap_or_else(refuse), output)
}

fn report(file: &Path, verdict: &Verdict, mut output: SpooledTempFile) -> io::Result<()> {
    let result = match verdict.status {
        0 => "finished",
        EXIT_FAILED => "failed",
        EXIT_OUT_OF_TIME if interruption::has_come() => "interrupted",
        EXIT_OUT_OF_TIME => "out of time",
        _ => "not run",
    };
    let mut stdout = io::stdout().lock();
    writeln!(stdout, "==> {}: {result}", file.display())?;
    output.rewind()?;
    let mut last = b'\n';
    for byte in io::Read::bytes(io::BufReader::new(output)) {
        last = byte?;
        stdout.write_all(&[last])?;
    }
    if last != b'\n' {
        writeln!(stdout)?;
    }
    verdict.notes.iter().for_each(say);
    Ok(())
}

/// Draws the bar for so many done out of so many, or wipes it.
fn show_progress(progress: Option<(usize, usize)>) {
    if io::stderr().is_terminal() {
        let bar = progress.map_or(String::new(), |(done, all)| {
            format!("[{:BAR_WIDTH$}] {done}/{all}", "#".repeat(BAR_WIDTH * done / all))
        });
        _ = write!(io::stderr(), "\r{bar:0$}\r", BAR_WIDTH + 20);
    }
}
