//! Runs the files of `tests/cases` through `zelva run`.
//!
//! A file starts with `# logo: NAME` or `# basic: NAME`, and `# language: CODE`. Each case is a line
//! `=== name`, the program, a line `---`, and what it prints. That line is `--- error` if the program must end in
//! an error. Spaces at the ends of lines do not count. Each case has an empty folder as its drive.
//! `CASE=text` runs only those whose `file name` has that text.

use crate::shell::{Outcome, Shell};
use std::sync::Mutex;
use std::{env, fs, path::Path, thread};

/// Emulated seconds: far more than any case needs, and little of the host's time.
const LIMIT: &str = "3000";

pub struct Case {
    pub name: String,
    /// `logo` or `basic`.
    family: &'static str,
    /// The name of the Logo or the BASIC.
    pub logo: String,
    pub language: String,
    pub program: String,
    pub ends_in_error: bool,
    expected: String,
}

impl Case {
    /// What is wrong with a run that printed this, if anything. `crash` is a wrong ending.
    pub fn fault(&self, printed: &str, crash: Option<String>) -> Option<String> {
        let tidy =
            |text: &str| text.trim_end().lines().map(str::trim_end).collect::<Vec<_>>().join("\n");
        let (name, expected, printed) = (&self.name, tidy(&self.expected), tidy(printed));
        (crash.is_some() || expected != printed).then(|| {
            let crash = crash.unwrap_or_default();
            format!("=== {name}\n--- expected\n{expected}\n--- printed\n{printed}\n{crash}")
        })
    }
}

#[test]
fn writer() {
    check("writer", fault);
}

#[test]
fn micro() {
    check("micro", fault);
}

#[test]
fn berkeley() {
    check("berkeley", fault);
}

#[test]
fn bk() {
    check("bk", fault);
}

#[test]
fn msw() {
    check("msw", fault);
}

fn all() -> impl Iterator<Item = Case> {
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")).unwrap();
    let files = files.map(|entry| entry.unwrap().path());
    files.filter(|path| path.extension() == Some("cases".as_ref())).flat_map(|path| read(&path))
}

/// The cases of a Logo.
pub fn of(logo: &str) -> Vec<Case> {
    let mut cases: Vec<_> = all().filter(|case| case.logo == logo).collect();
    assert!(!cases.is_empty(), "{logo} has no cases");
    cases.sort_by(|one, other| one.name.cmp(&other.name));
    cases
}

/// Looks for a fault in each case of a Logo.
pub fn check(logo: &str, fault: impl Fn(&Case) -> Option<String> + Sync) {
    let wanted = env::var("CASE").unwrap_or_default();
    assert!(all().any(|case| case.name.contains(&wanted)), "no case has {wanted:?} in its name");
    let mut cases = of(logo);
    cases.retain(|case| case.name.contains(&wanted));
    let (queue, faults) = (Mutex::new(cases.iter()), Mutex::new(Vec::new()));
    let next = || queue.lock().unwrap().next();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                let found: Vec<_> = std::iter::from_fn(next).filter_map(&fault).collect();
                faults.lock().unwrap().extend(found);
            });
        }
    });
    let mut faults = faults.into_inner().unwrap();
    faults.sort();
    assert!(faults.is_empty(), "{}\n{} of {} fail", faults.join("\n"), faults.len(), cases.len());
}

fn read(path: &Path) -> Vec<Case> {
    let text = fs::read_to_string(path).unwrap();
    let file = path.file_stem().unwrap().display();
    let mut parts = text.split("\n=== ");
    let head = parts.next().unwrap();
    let setting = |key: &str| head.lines().find_map(|line| line.strip_prefix(key)).expect(key);
    let family = if head.contains("# basic: ") { "basic" } else { "logo" };
    let case = |part: &str| {
        let lines: Vec<_> = part.lines().collect();
        let name = format!("{file} {}", lines[0]);
        let rule = lines.iter().position(|line| ["---", "--- error"].contains(line)).expect(&name);
        Case {
            name,
            family,
            logo: setting(&format!("# {family}: ")).into(),
            language: setting("# language: ").into(),
            program: lines[1..rule].iter().flat_map(|&line| [line, "\n"]).collect(),
            ends_in_error: lines[rule] != "---",
            expected: lines[rule + 1..].join("\n"),
        }
    };
    let cases: Vec<_> = parts.map(case).collect();
    assert!(!cases.is_empty(), "{file} has no cases");
    cases
}

fn fault(case: &Case) -> Option<String> {
    fault_with(case, Shell::zelva)
}

/// Looks for a fault with any way to run `zelva` in a folder.
pub fn fault_with(case: &Case, zelva: impl Fn(&Shell, &str) -> Outcome) -> Option<String> {
    let Case { family, logo, language, program, .. } = case;
    let file = if *family == "basic" { "case.bas" } else { "case.logo" };
    let command = format!("run {file} --{family} {logo} --language {language} --limit {LIMIT}");
    let outcome = zelva(Shell::new().write(file, program), &command);
    let Outcome { status, stdout, stderr } = outcome;
    let crashed =
        status != i32::from(case.ends_in_error) || stderr.contains("the machine has stopped");
    case.fault(&stdout, crashed.then(|| format!("exit status {status}\n{stderr}")))
}
