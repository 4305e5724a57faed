//! Other people's MSWLogo programs, unchanged, against what MSWLogo 6.5b drew for them.
//!
//! `real.sessions` has a block for each. The program is loaded, which runs its `startup`.
//!
//! | key | its value |
//! |---|---|
//! | `before`, `after` | a line of Logo for before and after the loading; `helpers.logo` serves them |
//! | `answers` | the lines of standard input, which boxes and dialogs read |
//! | `keys`, `seconds` | for a game: times and actions as for `headless --at`, and when to look |
//! | `prints` | words that must be printed |
//! | `fails` | words of the error in which it must end |
//! | `picture` | the [`Figures`] of MSWLogo's picture, saved with `bitsave` after the same steps |
//! | `differs` | `lettering`, `chance` or `extent`, if the picture has any |

mod figures;

use crate::reference;
use crate::shell::{Outcome, Shell};
use figures::{Difference, Figures};
use std::collections::HashMap;
use std::fs;

const SESSIONS: &str = include_str!("real.sessions");
const HELPERS: &str = include_str!("helpers.logo");

struct Session {
    path: &'static str,
    values: HashMap<&'static str, &'static str>,
}

impl Session {
    fn parse(block: &'static str) -> Self {
        let (path, rest) = block.split_once('\n').unwrap();
        Self { path, values: rest.lines().filter_map(|line| line.split_once(": ")).collect() }
    }

    fn value(&self, key: &str) -> &'static str {
        self.values.get(key).copied().unwrap_or_default()
    }

    /// A copy of the program's folder, with `session.logo`.
    fn folder(&self) -> Shell {
        let (shell, program) = (Shell::new(), reference(self.path));
        for entry in fs::read_dir(program.parent().unwrap()).expect(self.path) {
            let entry = entry.unwrap();
            if entry.path().is_file() {
                fs::copy(entry.path(), shell.path(entry.file_name().to_str().unwrap())).unwrap();
            }
        }
        let name = program.file_name().unwrap().display();
        let (before, after) = (self.value("before"), self.value("after"));
        let mut session = format!("{HELPERS}{before}\nload \"|{name}|\n");
        // A game would take any further lines as keys.
        if self.value("keys").is_empty() {
            // The end of `session.logo` would run `startup` again, and `bitsave` leaves out the turtles.
            session +=
                &format!("ern \"startup\n{after}\nrepeat turtles + 1 [ask repcount - 1 [ht]]\n");
        }
        shell.write("session.logo", session);
        shell
    }

    fn run(&self, shell: &Shell) -> Outcome {
        let common = ["session.logo", "--logo", "msw", "--screenshot", "picture.png"];
        if self.value("keys").is_empty() {
            let arguments = [&["run", "--limit", "120"], &common[..]].concat();
            return shell
                .zelva_with(&arguments, &(self.value("answers").replace(' ', "\n") + "\n"));
        }
        let mut arguments = vec!["headless", "--seconds", self.value("seconds")];
        arguments.extend(common.into_iter().chain(["--screen-text", "text"]));
        for action in self.value("keys").split(' ').collect::<Vec<_>>().chunks(2) {
            arguments.extend(["--at", action[0], action[1]]);
        }
        let outcome = shell.zelva_with(&arguments, "");
        let text = String::from_utf8(shell.read("text")).unwrap();
        let since_loading = text.rsplit_once("load \"").expect(&text).1.split_once('\n').unwrap().1;
        // A game catches its errors and prints them, and else prints nothing.
        let has_complained = !since_loading.trim().is_empty() && self.value("prints").is_empty();
        Outcome { status: outcome.status + i32::from(has_complained), stdout: text, ..outcome }
    }

    /// What is wrong, if anything is.
    fn check(&self) -> Result<(), String> {
        let shell = self.folder();
        let outcome = self.run(&shell);
        let fails = self.value("fails");
        let has_said =
            outcome.stdout.contains(fails) && outcome.stdout.contains(self.value("prints"));
        if outcome.status != i32::from(!fails.is_empty()) || !has_said {
            return Err(format!("{outcome:?}"));
        }
        if !fails.is_empty() {
            return Ok(());
        }
        let ours = Figures::of(&image::open(shell.path("picture.png")).unwrap().into_rgb8());
        let difference = match self.value("differs") {
            "lettering" => Difference::Lettering,
            "chance" => Difference::Chance,
            "extent" => Difference::Extent,
            _ => Difference::Rounding,
        };
        let is_like = ours.are_like(&Figures::parse(self.value("picture")), difference);
        if is_like { Ok(()) } else { Err(format!("its picture is {ours}")) }
    }
}

/// Checks the sessions whose paths have this in them, and what `CASE` says if that is set.
fn check_all_in(folder: &str) {
    let wanted = std::env::var("CASE").unwrap_or_default();
    let sessions = SESSIONS.split("\n=== ").skip(1).map(Session::parse);
    let sessions: Vec<_> = sessions.filter(|session| session.path.starts_with(folder)).collect();
    assert!(!sessions.is_empty());
    let faults: Vec<_> = sessions
        .iter()
        .filter(|session| session.path.contains(&wanted))
        .filter_map(|session| Some(format!("{}: {}", session.path, session.check().err()?)))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn mswlogos_own_examples_draw_what_it_draws() {
    check_all_in("MSW-Logo/");
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn fmslogos_games_draw_what_mswlogo_draws() {
    check_all_in("FMSLogo/");
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn a_learners_programs_draw_what_mswlogo_draws() {
    check_all_in("MSWLogo_Practice/");
}
