//! The options that keep what a machine shows, sounds, prints and saves.

use anyhow::{Context, Result, bail};
use clap::{Args, ValueEnum};
use std::io::Write;
use std::path::{Path, PathBuf};
use zelva_driver::capture::{Animation, Audio, Printer, Recording, Screenshot, keepsake};
use zelva_driver::{Drive, Driver, Guest};
use zelva_machine::{CLOCK_HZ, Listen, Machine, Screen};
use zelva_media::store::{self, Output};

/// In an output's name, this stands for the program's name.
pub const NAME_MARK: &str = "{}";

#[derive(Args, Clone, Default)]
pub struct OutputOptions {
    /// Write the screen at the end, as .png or .gif; on pmd85-colour2, the whole picture
    #[arg(long, value_name = "F")]
    screenshot: Option<PathBuf>,
    /// Make that the screen on pmd85-colour2 too, with its text and windows
    #[arg(long, requires = "screenshot")]
    whole_screen: bool,
    /// Write a picture to show or print, as .png or .gif: the page alone, large, with round circles
    #[arg(long, value_name = "F")]
    picture: Option<PathBuf>,
    /// Put that picture on white, and darken the inks that would be lost there
    #[arg(long, requires = "picture")]
    on_white: bool,
    /// Write the text that is on the screen at the end
    #[arg(long, value_name = "F")]
    screen_text: Option<PathBuf>,
    /// Write the screen as it changes, as an animated .gif
    #[arg(long, value_name = "F")]
    gif: Option<PathBuf>,
    /// Write the sound, as .wav
    #[arg(long, value_name = "F")]
    audio: Option<PathBuf>,
    /// Write what the machine saves to a new cassette: .ptp, .wav or .pmd
    #[arg(long, value_name = "F")]
    record: Option<PathBuf>,
    /// Write the disk of drive A as it is at the end, as .p32; repeat it for the next drives
    #[arg(long, value_name = "F")]
    pub save_disk: Vec<PathBuf>,
    /// Add what the machine prints to this text file
    #[arg(long, value_name = "F")]
    pub printer: Option<PathBuf>,
    /// The display, which decides what the PMD 85's attribute bits look like
    #[arg(long, value_name = "S", default_value = "white")]
    screen: Display,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Display {
    #[default]
    White,
    Green,
    Amber,
    Rgb,
    Colorace,
}

impl From<Display> for Screen {
    fn from(display: Display) -> Self {
        match display {
            Display::White => Self::White,
            Display::Green => Self::Green,
            Display::Amber => Self::Amber,
            Display::Rgb => Self::Rgb,
            Display::Colorace => Self::ColorAce,
        }
    }
}

impl OutputOptions {
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        let Self { screenshot, picture, screen_text, gif, audio, record, printer, .. } = self;
        [screenshot, picture, screen_text, gif, audio, record, printer]
            .into_iter()
            .flatten()
            .chain(&self.save_disk)
    }

    /// Makes the folders of the outputs that are named after `program`.
    pub fn make_folders_for(&self, program: &str) -> Result<()> {
        let named = self.named_after(program);
        for (_, path) in self.paths().zip(named.paths()).filter(|(pattern, path)| pattern != path) {
            blame(path, path.parent().map_or(Ok(()), std::fs::create_dir_all))?;
        }
        Ok(())
    }

    /// The same options, with the names that they stand for when `program` runs.
    pub fn named_after(&self, program: &str) -> Self {
        let mut named = self.clone();
        let Self {
            screenshot, picture, screen_text, gif, audio, record, printer, save_disk, ..
        } = &mut named;
        let single = [screenshot, picture, screen_text, gif, audio, record, printer];
        for path in single.into_iter().flatten().chain(save_disk) {
            if let Some(pattern) = path.to_str() {
                *path = pattern.replace(NAME_MARK, program).into();
            }
        }
        named
    }
}

/// Refuses an output that is also an input, or another output.
pub fn check_distinct<'a>(
    inputs: impl IntoIterator<Item = &'a PathBuf>,
    outputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<()> {
    let mut taken: Vec<_> = inputs.into_iter().map(|path| (path, "an input")).collect();
    for output in outputs.into_iter().filter(|path| path.is_file() || !path.exists()) {
        if let Some((_, role)) = taken.iter().find(|(path, _)| store::is_same_file(path, output)) {
            bail!("{} is also {role}; choose another name for the output", output.display());
        }
        taken.push((output, "another output"));
    }
    Ok(())
}

/// Something that writes a file, with the file's name for its errors.
struct Named<T>(Option<(PathBuf, T)>);

impl<T> Named<T> {
    fn create<E>(path: &Option<PathBuf>, create: impl FnOnce(&Path) -> Result<T, E>) -> Result<Self>
    where
        anyhow::Error: From<E>,
    {
        let Some(path) = path else { return Ok(Self(None)) };
        Ok(Self(Some((path.clone(), blame(path, create(path))?))))
    }

    fn add<E>(&mut self, add: impl FnOnce(&mut T) -> Result<(), E>) -> Result<()>
    where
        anyhow::Error: From<E>,
    {
        self.0.as_mut().map_or(Ok(()), |(path, writer)| blame(path, add(writer)))
    }

    fn finish<E>(self, finish: impl FnOnce(T) -> Result<(), E>) -> Result<()>
    where
        anyhow::Error: From<E>,
    {
        self.0.map_or(Ok(()), |(path, writer)| blame(&path, finish(writer)))
    }
}

/// Adds the name of the file that could not be written.
pub fn blame<T, E>(path: &Path, result: Result<T, E>) -> Result<T>
where
    anyhow::Error: From<E>,
{
    result.map_err(anyhow::Error::from).with_context(|| format!("cannot write {}", path.display()))
}

/// The files that a run is writing.
pub struct Outputs {
    screen: Screen,
    screenshot: Named<Screenshot>,
    shoots_whole_screen: bool,
    picture: Named<Screenshot>,
    is_on_white: bool,
    screen_text: Named<Output>,
    animation: Named<Animation>,
    audio: Named<Audio>,
    recording: Named<Recording>,
    printer: Named<Printer>,
}

impl Outputs {
    /// Starts the files, from the machine's present moment.
    pub fn start(options: &OutputOptions, driver: &mut Driver) -> Result<Self> {
        let now = driver.machine.cycles();
        driver.machine.listen(if options.audio.is_some() { Listen::Speaker } else { Listen::Off });
        let mut outputs = Self {
            screen: options.screen.into(),
            screenshot: Named::create(&options.screenshot, Screenshot::create)?,
            shoots_whole_screen: options.whole_screen,
            picture: Named::create(&options.picture, Screenshot::create)?,
            is_on_white: options.on_white,
            screen_text: Named::create(&options.screen_text, Output::create)?,
            animation: Named::create(&options.gif, Animation::create)?,
            audio: Named::create(&options.audio, |path| Audio::create(path, now))?,
            recording: Named::create(&options.record, Recording::new)?,
            printer: Named::create(&options.printer, |path| anyhow::Ok(Printer::new(path.into())))?,
        };
        outputs.collect(driver)?;
        Ok(outputs)
    }

    /// The most cycles to run between two calls of `collect`.
    pub fn slice(&self, driver: &Driver) -> u64 {
        if self.animation.0.is_some() {
            Animation::FRAME_CYCLES
        } else {
            driver.machine.cycles_for_work(4 * CLOCK_HZ)
        }
    }

    /// Takes what the machine has made since the last call.
    pub fn collect(&mut self, driver: &mut Driver) -> Result<()> {
        let (set, machine) = (driver.character_set(), &mut driver.machine);
        let (now, printed) = (machine.cycles(), machine.take_printed());
        let recorded = machine.deck_mut().take_recorded();
        self.animation.add(|animation| animation.add(machine.frame(self.screen), now))?;
        self.audio.add(|audio| audio.add(&machine.take_sound(), now))?;
        self.recording.add(|recording| recording.add(&recorded, now))?;
        self.printer.add(|printer| printer.print_in(&printed, set))
    }

    /// Ends every file that can be ended, and reports the first that cannot.
    pub fn finish(mut self, driver: &mut Driver, guest: Option<&Guest>) -> Result<()> {
        if let Some((path, _)) = self.recording.0.as_ref().filter(|(_, it)| it.is_empty()) {
            crate::say(format_args!(
                "zelva: nothing was saved, so {} is not written",
                path.display()
            ));
        }
        for path in driver.drive.iter_mut().flat_map(Drive::take_set_aside) {
            let path = path.display();
            crate::say(format_args!(
                "zelva: the drive had another version, which is kept as {path}"
            ));
        }
        let drive = driver.drive.as_mut().map_or(Ok(()), |drive| drive.flush());
        let shoot = if self.shoots_whole_screen { Machine::frame } else { Machine::picture };
        let results = [
            drive.context("cannot store a file that was open on the drive"),
            self.recording.add(Recording::flush),
            self.screenshot.finish(|file| file.finish(&shoot(&driver.machine, self.screen))),
            self.picture.finish(|file| {
                file.finish(&keepsake(&driver.machine, self.screen, guest, self.is_on_white))
            }),
            self.screen_text.finish(|output| {
                output.file().write_all(driver.screen_text().as_bytes())?;
                output.finish()
            }),
            self.animation.finish(Animation::finish),
            self.audio.finish(Audio::finish),
        ];
        results.into_iter().collect()
    }
}
