//! A Logo that is put through something, and then examined.

use super::health::{STACK_MARGIN, has_its_banked_code, paint_stack, unused_stack};
use super::streams::{PRELUDE, manner_of};
use crate::collector::limit_allowance;
use std::fs;
use std::path::PathBuf;
use tempfile::TempDir;
use zelva_driver::{Dialect, Drive, Driver, GuestImage, Profile, Stroke};
use zelva_machine::{CLOCK_HZ, Key, Signal, SocketKey, Stop, Terminal};

/// STOP waits for the end of a primitive, which may go through all of memory.
const STOP_SECONDS: u64 = 120;
/// It also waits until a line has been read and made into tokens, which is slower.
const STOP_SECONDS_A_CHARACTER: f64 = 0.2;
/// A list that must outlive whatever happens, unless its name is erased.
const KEPT: &str = "[apple [2.5 [pear]] 70000 watermelon]";
/// These put the line that makes that list where random keys can change it.
const SHOWING_NAMES: [&str; 3] = ["shownames", "edns", "edall"];

/// Something to do to a Logo.
#[derive(Clone, Debug)]
pub enum Step {
    /// Types a line, and waits at most so many seconds for the prompt.
    Line(String, u64),
    /// Opens a file, as the window does. LogoWriter takes one only as it starts.
    Text(String),
    Keys(Vec<Stroke>),
}

pub struct Trial<'a> {
    pub driver: Driver,
    logo: &'a GuestImage,
    around: TempDir,
    examinations: u32,
    /// How long the next STOP may take.
    stop_seconds: u64,
    /// STOP has once had no effect.
    is_deaf: bool,
    /// Unless it is 0, a step gets so few cells between two collections.
    pub allowance: u8,
    has_shown_names: bool,
    may_have_edited_kept: bool,
}

impl<'a> Trial<'a> {
    /// Starts a Logo with a text.
    pub fn start(logo: &'a GuestImage, text: &str) -> Self {
        Self::start_with_allowance(logo, text, 0)
    }

    pub fn start_with_allowance(logo: &'a GuestImage, text: &str, allowance: u8) -> Self {
        let mut driver = Driver::with_our_monitor_on(logo.computer).unwrap();
        driver.place_guest(logo).unwrap();
        let around = TempDir::new().unwrap();
        let mut trial = Self {
            driver,
            logo,
            around,
            examinations: 0,
            stop_seconds: STOP_SECONDS,
            is_deaf: false,
            allowance,
            has_shown_names: false,
            may_have_edited_kept: false,
        };
        fs::create_dir(trial.drive()).unwrap();
        trial.driver.drive = Some(Drive::new(&trial.drive()).unwrap());
        paint_stack(&mut trial.driver, &logo.image);
        let keeping = format!("make \"kept {KEPT}\n");
        trial.feed(&format!("{keeping}{text}"), keeping.len() + PRELUDE.len());
        trial
    }

    pub fn drive(&self) -> PathBuf {
        self.around.path().join("drive")
    }

    pub fn take(&mut self, step: &Step) {
        if self.is_deaf {
            return;
        }
        let seconds = match step {
            Step::Line(line, seconds) => {
                self.has_shown_names |= SHOWING_NAMES.iter().any(|name| line.contains(name));
                self.enter(line);
                *seconds
            }
            Step::Text(text) => {
                self.enter("\n");
                return self.feed(text, 0);
            }
            Step::Keys(keys) => {
                self.may_have_edited_kept |= self.has_shown_names;
                keys.iter().for_each(|&key| self.driver.typist.press(key));
                1
            }
        };
        limit_allowance(&mut self.driver, self.logo, self.allowance);
        let listens = self.listens_within((2 + seconds) * self.slowness());
        limit_allowance(&mut self.driver, self.logo, 0);
        self.is_deaf |= !listens && !self.stop();
    }

    /// Whether STOP fails to end a line, on a machine that has just been put back.
    pub fn is_deaf_after(&mut self, line: &str) -> bool {
        self.driver.typist.let_go(&mut self.driver.machine);
        self.enter(line);
        self.driver.run_until(STOP_SECONDS * CLOCK_HZ, Driver::has_typed_all);
        self.driver.run(3 * CLOCK_HZ);
        !self.stop()
    }

    fn slowness(&self) -> u64 {
        if self.allowance == 0 { 1 } else { 5 }
    }

    fn enter(&mut self, line: &str) {
        // MicroLOGO offers a line that has failed for another try.
        if manner_of(self.logo.edition.guest) == Dialect::Micro {
            self.driver.typist.press(Stroke::Key(Key::CLR));
        }
        self.driver.type_text(line).unwrap();
    }

    /// The allowance applies once so many bytes have been read.
    fn feed(&mut self, text: &str, unhindered_bytes: usize) {
        let codes = self.driver.character_set().encode_text(text).unwrap();
        *self.driver.machine.terminal() = Some(Terminal::feeding(&codes));
        for _ in 0..(40 + codes.len() as u64 / 50) * self.slowness() {
            let stop = self.driver.run(CLOCK_HZ / 4);
            let read = self.driver.machine.terminal().as_ref().unwrap().text_read().len();
            if read > unhindered_bytes {
                limit_allowance(&mut self.driver, self.logo, self.allowance);
            }
            if read == codes.len() || stop == Stop::Terminal(Signal::Failed) {
                break;
            }
        }
        *self.driver.machine.terminal() = None;
        self.listens_within(10);
        limit_allowance(&mut self.driver, self.logo, 0);
        self.stop_seconds += (STOP_SECONDS_A_CHARACTER * text.len().min(20_000) as f64) as u64;
    }

    /// Whether Logo takes all that was typed, and then two more keys: it may hold one as it works.
    fn listens_within(&mut self, seconds: u64) -> bool {
        self.driver.type_text("  ").unwrap();
        self.driver.run_until(seconds * CLOCK_HZ, Driver::has_typed_all)
    }

    fn stop(&mut self) -> bool {
        let seconds = std::mem::replace(&mut self.stop_seconds, STOP_SECONDS);
        // At MicroLOGO's prompt STOP prints the variables, which it takes another STOP to end.
        let presses =
            if manner_of(self.logo.edition.guest) == Dialect::Micro { seconds / 3 } else { 1 };
        (0..presses).any(|_| {
            self.driver.press_stop();
            self.listens_within(seconds / presses)
        })
    }

    /// Stops what runs, and says what is wrong with the Logo, if anything.
    pub fn examine(&mut self) -> Result<(), String> {
        // Keys can make `dos` of a line that is on the screen.
        if self.driver.screen_text().contains("You may switch off now.") {
            return Ok(());
        }
        let fault = if self.driver.machine.cpu().halted {
            "the processor has halted".into()
        } else if self.is_deaf || !self.stop() {
            format!("STOP does not stop it, in\n{}", self.busiest_code())
        } else if let Err(screens) = self.computes_at_last() {
            return Err(format!("there is no right answer\n{screens}"));
        } else if self.unused_stack() < STACK_MARGIN {
            "the processor's stack has overflowed".into()
        } else if !has_its_banked_code(&self.driver, &self.logo.image) {
            "code has been overwritten".into()
        } else if fs::read_dir(self.around.path()).unwrap().count() != 1 {
            "something was written outside the drive".into()
        } else {
            return Ok(());
        };
        Err(format!("{fault}\n{}", self.last_rows()))
    }

    pub fn busiest_code(&self) -> String {
        let mut profile = Profile::new([&self.logo.image]);
        profile.run(&mut self.driver.machine.clone(), 5 * CLOCK_HZ);
        profile.to_string().lines().take(6).collect::<Vec<_>>().join("\n")
    }

    fn last_rows(&self) -> String {
        let screen = self.driver.screen_text();
        let rows: Vec<_> = screen.lines().filter(|row| !row.is_empty()).collect();
        rows[rows.len().saturating_sub(10)..].join("\n")
    }

    /// Tries each way back to the prompt. The error has the screen after each.
    fn computes_at_last(&mut self) -> Result<(), String> {
        let mut screens = String::new();
        for attempt in 0..6 {
            if self.computes(attempt) {
                return Ok(());
            }
            screens += &format!("--- attempt {attempt}\n{}\n", self.last_rows());
            self.stop();
        }
        Err(screens)
    }

    /// Goes back to the prompt as a person would, and works out a number across a collection.
    fn computes(&mut self, attempt: u8) -> bool {
        let (tidy, collect, has_name) = match manner_of(self.logo.edition.guest) {
            Dialect::Writer => ("cc", "recycle", "name?"),
            Dialect::Micro => ("ts", "make \"d free", "namep"),
            Dialect::Berkeley => ("setwrite [] ct", "gc", "namep"),
        };
        way_back(manner_of(self.logo.edition.guest), attempt)
            .into_iter()
            .for_each(|it| self.driver.typist.press(it));
        if manner_of(self.logo.edition.guest) == Dialect::Micro && attempt >= 2 {
            // A definition may have filled the memory.
            self.enter("erps\n");
        }
        self.examinations += 1;
        let factor = 101 + self.examinations % 200;
        let expected = if self.may_have_edited_kept { ":kept" } else { KEPT };
        for line in [
            "\nmake \"x 0 make \"y 0 make \"z 0 make \"d 0\n".into(),
            format!("{tidy} make \"s [] repeat 30 [make \"s fput 3 :s]\n"),
            format!(
                "if {has_name} \"kept [if not (:kept = {expected}) [make \"s [] show :kept]]\n"
            ),
            format!("{collect} show (count :s) * {factor} + (first :s)\n"),
        ] {
            self.enter(&line);
        }
        let answer = (30 * factor + 3).to_string();
        self.listens_within(STOP_SECONDS)
            && [1, 2, 10, STOP_SECONDS, 0].into_iter().any(|seconds| {
                self.driver.screen_text().contains(&answer) || {
                    self.driver.run(seconds * CLOCK_HZ);
                    false
                }
            })
    }

    pub fn unused_stack(&self) -> usize {
        unused_stack(&self.driver, &self.logo.image)
    }
}

/// The keys to try, each time that Logo has not understood: another mode, or another alphabet.
fn way_back(dialect: Dialect, attempt: u8) -> Vec<Stroke> {
    const TO_COMMANDS: [SocketKey; 2] = [SocketKey::Control(b'D'), SocketKey::END];
    let first: &[_] = match (dialect, attempt) {
        (Dialect::Micro, 1 | 3) => return vec![Stroke::Key(Key::C_D)],
        (Dialect::Micro | Dialect::Berkeley, _) => return Vec::new(),
        (Dialect::Writer, 0) => &[],
        (Dialect::Writer, 1 | 3) => {
            &[SocketKey::ESCAPE, SocketKey::ESCAPE, SocketKey::HOME, SocketKey::ENTER]
        }
        // Home and Enter may run the line that opened the mode again.
        (Dialect::Writer, 5) => &[SocketKey::ESCAPE],
        (Dialect::Writer, _) => &[SocketKey::Named(5)],
    };
    first.iter().chain(&TO_COMMANDS).copied().map(Stroke::Socket).collect()
}
