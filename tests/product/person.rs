//! Someone at a machine, for tests that read like a session.
//!
//! ```ignore
//! let mut pupil = Person::at_logo(Dialect::Writer, "en");
//! pupil.types("print 6 * 7\n").sees("42");
//! ```
#![allow(dead_code, reason = "each topic's tests use their own part of it")]

use std::path::{Path, PathBuf};
use tempfile::TempDir;
use zelva_driver::capture::Screenshot;
use zelva_driver::{Dialect, Drive, Driver, GuestImage, Logo, Resampler, Stroke};
use zelva_machine::{CLOCK_HZ, Frame, Listen, Machine, Model, Screen};
use zelva_media::{Cassette, Recorder};

/// How long a person waits for the machine before the test fails.
const PATIENCE: u64 = 120 * CLOCK_HZ;
pub const SAMPLE_RATE: u32 = 48_000;

pub struct Person {
    pub driver: Driver,
    drive: TempDir,
}

impl Person {
    /// At a machine just switched on, with an empty folder as its drive.
    pub fn at(mut driver: Driver) -> Self {
        let drive = TempDir::new().unwrap();
        driver.drive = Some(Drive::new(drive.path()).unwrap());
        Self { driver, drive }
    }

    /// At the prompt of our monitor.
    pub fn at_monitor(model: Model) -> Self {
        let mut person = Self::at(Driver::with_our_monitor(model).unwrap());
        person.driver.boot().unwrap();
        person
    }

    /// At a machine just switched on that has an original monitor, such as `monit2.rom`.
    pub fn at_original(model: Model, rom: &str) -> Self {
        Self::at(Driver::new(Machine::new(model, &crate::original(rom)).unwrap()))
    }

    /// At a Logo that has been put straight into the memory of its usual machine.
    pub fn at_logo(dialect: Dialect, language: &str) -> Self {
        let mut person = Self::at(Driver::with_our_monitor(dialect.model()).unwrap());
        person.driver.place_logo(&Logo::new(dialect, Some(language)).unwrap()).unwrap();
        person.waits(3.0);
        person
    }

    /// At a guest that has been put straight into memory, at its usual speed.
    pub fn at_guest(code: &GuestImage) -> Self {
        let mut person = Self::at(Driver::with_our_monitor_on(code.computer).unwrap());
        person.driver.place_guest(code).unwrap();
        person.machine().set_multiplier(code.edition.guest.speed_on(code.computer));
        person.waits(20.0);
        person
    }

    pub fn machine(&mut self) -> &mut Machine {
        &mut self.driver.machine
    }

    /// The folder that is the drive.
    pub fn drive(&self) -> &Path {
        self.drive.path()
    }

    pub fn waits(&mut self, seconds: f64) -> &mut Self {
        self.driver.run((seconds * CLOCK_HZ as f64) as u64);
        self
    }

    /// Types a text, and waits until the machine has taken all of it and listens again.
    #[track_caller]
    pub fn types(&mut self, text: &str) -> &mut Self {
        self.driver.type_text(text).unwrap();
        self.waits_until("the keys to be taken", Driver::has_typed_all)
    }

    /// Types a line that keeps the machine busy, such as `MGLD 00`, and EOL.
    #[track_caller]
    pub fn commands(&mut self, line: &str) -> &mut Self {
        self.driver.command(line).unwrap();
        self
    }

    #[track_caller]
    pub fn presses(&mut self, stroke: Stroke) -> &mut Self {
        self.driver.typist.press(stroke);
        self.waits_until("the key to be taken", Driver::has_typed_all)
    }

    #[track_caller]
    pub fn presses_stop(&mut self) -> &mut Self {
        self.driver.press_stop();
        self.waits_until("STOP to be taken", Driver::has_typed_all)
    }

    /// Puts a cassette in and plays it to its end.
    pub fn plays(&mut self, cassette: &Cassette) -> &mut Self {
        self.driver.insert(cassette);
        self.driver.play_flat_out();
        self
    }

    /// Takes out what the machine has saved.
    pub fn takes_recording(&mut self) -> Cassette {
        let mut recorder = Recorder::default();
        for sent in self.machine().deck_mut().take_recorded() {
            recorder.push(sent.cycle as f64 / CLOCK_HZ as f64, sent.byte);
        }
        recorder.cassette()
    }

    /// The sound of the coming seconds, at [`SAMPLE_RATE`].
    pub fn listens(&mut self, seconds: f64) -> Vec<f32> {
        let mut resampler = Resampler::new(SAMPLE_RATE, self.machine().cycles());
        self.machine().listen(Listen::Speaker);
        let machine = self.waits(seconds).machine();
        machine.listen(Listen::Off);
        resampler.render(&machine.take_sound(), machine.cycles())
    }

    pub fn frame(&self) -> Frame {
        self.driver.machine.frame(Screen::White)
    }

    /// The text on the screen, a line a row, with no spaces at their ends.
    pub fn reads(&self) -> String {
        self.driver.screen_text()
    }

    /// Waits for a text to show on the screen.
    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        self.waits_until(&format!("{text:?}"), |driver| {
            // Reading the screen costs more than running, so look only now and then.
            driver.screen_text().contains(text) || (driver.run(CLOCK_HZ / 4), false).1
        })
    }

    #[track_caller]
    pub fn waits_until(&mut self, what: &str, is_so: impl FnMut(&mut Driver) -> bool) -> &mut Self {
        if !self.driver.run_until(PATIENCE, is_so) {
            let picture = self.photographs(std::thread::current().name().unwrap_or("test"));
            panic!("waited in vain for {what}; see {}\n{}", picture.display(), self.reads());
        }
        self
    }

    /// Writes the screen to `target/tmp/NAME.png`, for someone to look at.
    pub fn photographs(&self, name: &str) -> PathBuf {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name.replace(':', "-") + ".png");
        Screenshot::create(&path).and_then(|file| file.finish(&self.frame())).unwrap();
        path
    }
}
