//! Many programs at once, one to a core. Results come in the order of the arguments.

use super::report::{OUTPUT_BYTES, Report, Row};
use super::{Arguments, Entrant, Outcome, Verdict, single};
use crate::{interruption, outputs::blame, say, setup::locale};
use anyhow::Result;
use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{process::ExitCode, sync::mpsc, thread};
use tempfile::SpooledTempFile;
use zelva_driver::Script;
use zelva_media::{store::Output, text::Source};

/// What a program prints beyond this waits for its turn in a temporary file.
const OUTPUT_IN_MEMORY: usize = 1 << 20;
const BAR_WIDTH: usize = 30;

pub fn run(
    arguments: &Arguments,
    entrants: &[Entrant],
    sequel: Option<&Source>,
) -> Result<ExitCode> {
    let report = arguments.report.as_deref().map(|path| blame(path, Output::create(path)));
    let report = report.transpose()?;
    let rows = run_all(arguments, entrants, sequel)?;
    let outcomes = || rows.iter().map(|row| row.verdict.outcome);
    let finished = outcomes().filter(|&outcome| outcome == Outcome::Finished).count();
    say(format_args!("{finished} of {} programs finished", rows.len()));
    if let (Some(path), Some(output)) = (&arguments.report, report) {
        let page = Report::new(&rows, &arguments.logo.language.clone().unwrap_or_else(locale));
        let written = output.file().write_all(page.to_string().as_bytes());
        blame(path, written.and_then(|()| output.finish()))?;
    }
    Ok(outcomes().map(Outcome::status).max().unwrap_or(0).into())
}

fn run_all<'a>(
    arguments: &Arguments,
    entrants: &'a [Entrant],
    sequel: Option<&Source>,
) -> io::Result<Vec<Row<'a>>> {
    let workers = thread::available_parallelism().map_or(1, usize::from).min(entrants.len());
    let next = &AtomicUsize::new(0);
    thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for sender in vec![sender; workers] {
            scope.spawn(move || {
                while let index = next.fetch_add(1, Ordering::Relaxed)
                    && let Some(entrant) = entrants.get(index)
                    && sender.send((index, run_quietly(arguments, entrant, sequel))).is_ok()
                {
                }
            });
        }
        let (mut waiting, mut rows) = (BTreeMap::new(), Vec::new());
        show_progress(Some((0, entrants.len())));
        for (done, (index, result)) in (1..).zip(results) {
            waiting.insert(index, result);
            show_progress(None);
            while let Some((verdict, mut output)) = waiting.remove(&rows.len()) {
                let entrant = &entrants[rows.len()];
                print(entrant, &verdict, &mut output)?;
                rows.push(row(entrant, verdict, output)?);
            }
            show_progress(Some((done, entrants.len())));
        }
        show_progress(None);
        Ok(rows)
    })
}

fn run_quietly(
    arguments: &Arguments,
    entrant: &Entrant,
    sequel: Option<&Source>,
) -> (Verdict, SpooledTempFile) {
    let mut output = SpooledTempFile::new(OUTPUT_IN_MEMORY);
    // A program that has not begun must not replace the outputs of an earlier run.
    if interruption::has_come() {
        return (Verdict::new(Outcome::Interrupted, None), output);
    }
    let script = Script { input: &mut io::empty(), output: &mut output };
    let refuse = |error| Verdict::new(Outcome::NotRun, Some(format!("zelva: {error:#}")));
    (single::run(arguments, entrant, sequel, script).unwrap_or_else(refuse), output)
}

fn print(entrant: &Entrant, verdict: &Verdict, output: &mut SpooledTempFile) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    writeln!(stdout, "==> {}: {}", entrant.file.display(), verdict.outcome.word())?;
    output.rewind()?;
    io::copy(output, &mut stdout)?;
    if last_bytes(output, 1)?.last().is_some_and(|&last| last != b'\n') {
        writeln!(stdout)?;
    }
    verdict.say_notes();
    Ok(())
}

fn row(entrant: &Entrant, verdict: Verdict, mut output: SpooledTempFile) -> io::Result<Row<'_>> {
    let end = String::from_utf8_lossy(&last_bytes(&mut output, 1000)?).into_owned();
    // Berkeley Logo follows its message with the line that failed, in brackets.
    let lines: Vec<_> = end.trim_end().lines().collect();
    let first = lines.iter().rposition(|line| !line.starts_with('[')).unwrap_or(0);
    let last_lines = lines[first..].join("\n") + "\n";
    let (has_more, mut start) = (output.stream_position()? > OUTPUT_BYTES as u64, Vec::new());
    output.rewind()?;
    output.take(OUTPUT_BYTES as u64).read_to_end(&mut start)?;
    Ok(Row {
        entrant,
        verdict,
        output: (String::from_utf8_lossy(&start).into(), has_more),
        last_lines,
    })
}

fn last_bytes(output: &mut SpooledTempFile, count: u64) -> io::Result<Vec<u8>> {
    let (length, mut bytes) = (output.seek(SeekFrom::End(0))?, Vec::new());
    output.seek(SeekFrom::Start(length.saturating_sub(count)))?;
    output.read_to_end(&mut bytes)?;
    Ok(bytes)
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
