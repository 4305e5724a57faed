//! The files that come out of a session: animations, sound, the machine's saves and its printer.

use super::Report;
use crate::folders::{Folders, Kind};
use std::fmt::Display;
use std::path::{Path, PathBuf};
use zelva_driver::Driver;
use zelva_driver::capture::{Animation, Audio, Printer, Recording};
use zelva_machine::{CLOCK_HZ, LevelChange, Screen};

/// Longer than the leader between a header and its body.
const SAVING_PAUSE: u64 = CLOCK_HZ;

/// What the user can record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Capture {
    Animation,
    Sound,
}

/// A file that may be being written. It is given up at its first error.
struct Slot<T>(Option<(PathBuf, T)>);

impl<T> Slot<T> {
    fn begin<E: Display>(
        &mut self,
        path: PathBuf,
        create: impl FnOnce(&Path) -> Result<T, E>,
    ) -> Option<Report> {
        match create(&path) {
            Ok(file) => self.0.replace((path, file)).and(None),
            Err(error) => Some(Report::of_writing(path, Err(error))),
        }
    }

    fn add<E: Display>(&mut self, add: impl FnOnce(&mut T) -> Result<(), E>) -> Option<Report> {
        let error = add(&mut self.0.as_mut()?.1).err()?;
        self.end(|_| Err(error))
    }

    fn end<E: Display>(&mut self, finish: impl FnOnce(T) -> Result<(), E>) -> Option<Report> {
        self.0.take().map(|(path, file)| Report::of_writing(path, finish(file)))
    }
}

pub struct Captures {
    /// The display that animations are taken from.
    pub screen: Screen,
    pub(super) folders: Folders,
    animation: Slot<Animation>,
    sound: Slot<Audio>,
    cassette: Slot<Recording>,
    printer: Printer,
    last_frame: u64,
    /// When the machine last sent a byte to the recorder, until the user has been told.
    last_saved_byte: Option<u64>,
}

impl Captures {
    pub fn new(folders: Folders) -> Self {
        let (printer, screen) =
            (Printer::within(folders.storage.clone(), folders.printer()), Screen::default());
        let (animation, sound, cassette) = (Slot(None), Slot(None), Slot(None));
        Self {
            screen,
            folders,
            animation,
            sound,
            cassette,
            printer,
            last_frame: 0,
            last_saved_byte: None,
        }
    }

    pub fn is_on(&self, capture: Capture) -> bool {
        match capture {
            Capture::Animation => self.animation.0.is_some(),
            Capture::Sound => self.sound.0.is_some(),
        }
    }

    /// Whether the machine is in the middle of saving to a cassette.
    pub fn is_saving(&self, now: u64) -> bool {
        self.last_saved_byte.is_some_and(|last| now < last + SAVING_PAUSE)
    }

    /// Starts or ends a recording.
    pub fn toggle(&mut self, capture: Capture, driver: &Driver) -> Option<Report> {
        let (now, storage) = (driver.machine.cycles(), &*self.folders.storage);
        match capture {
            _ if self.is_on(capture) => self.end(capture),
            Capture::Animation => {
                let (path, frame) =
                    (self.folders.new_file(Kind::Animation), driver.machine.frame(self.screen));
                self.animation
                    .begin(path, |path| Animation::within(storage, path))
                    .or_else(|| self.animation.add(|it| it.add(frame, now)))
            }
            Capture::Sound => {
                let path = self.folders.new_file(Kind::Sound);
                self.sound.begin(path, |path| Audio::within(storage, path, now))
            }
        }
    }

    fn end(&mut self, capture: Capture) -> Option<Report> {
        match capture {
            Capture::Animation => self.animation.end(Animation::finish),
            Capture::Sound => self.sound.end(Audio::finish),
        }
    }

    /// Completes every file, because the machine's time jumps or ends.
    pub fn interrupt(&mut self) -> Vec<Report> {
        let cassette = self.last_saved_byte.take().and(self.cassette.end(|mut it| it.flush()));
        [self.end(Capture::Animation), self.end(Capture::Sound), cassette]
            .into_iter()
            .flatten()
            .collect()
    }

    /// Takes what the machine has made since the last call.
    pub fn collect(&mut self, driver: &mut Driver, sound: &[LevelChange]) -> Vec<Report> {
        let (machine, mut reports) = (&mut driver.machine, Vec::new());
        let now = machine.cycles();
        reports.extend(self.sound.add(|it| it.add(sound, now)));
        let frame = now / Animation::FRAME_CYCLES;
        if std::mem::replace(&mut self.last_frame, frame) != frame {
            reports.extend(self.animation.add(|it| it.add(machine.frame(self.screen), now)));
        }

        let saved = machine.deck_mut().take_recorded();
        if let Some(last) = saved.last()
            && self.last_saved_byte.replace(last.cycle).is_none()
            && self.cassette.0.is_none()
        {
            let (path, storage) =
                (self.folders.new_file(Kind::Cassette), self.folders.storage.clone());
            reports.extend(self.cassette.begin(path, |path| Recording::within(storage, path)));
        }
        reports.extend(self.cassette.add(|it| it.add(&saved, now)));
        if !self.is_saving(now) && self.last_saved_byte.take().is_some() {
            reports.extend(self.cassette.0.as_ref().map(|(path, _)| Report::Saved(path.clone())));
        }

        let printed = machine.take_printed();
        if !printed.is_empty() {
            reports.push(Report::of_writing(
                self.folders.printer(),
                self.printer.print_in(&printed, driver.character_set()),
            ));
        }
        reports
    }
}
