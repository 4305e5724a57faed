//! Makes machines ready to run: for a Logo, a cassette, a snapshot or a file of any of those.
//!
//! This may take seconds, so it owns what it needs and can be sent to another thread.

use crate::folders::{Folders, printable};
use crate::session::{Guest, Load, Start};
use crate::words::Language;
use crate::{Error, Options};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use zelva_driver::autostart::{self, Failure, Loading, Plan};
use zelva_driver::{Dialect, Drive, Driver, Logo, Original, Snapshot, SnapshotError, cassette_of};
use zelva_machine::{Machine, Model, Tape, Terminal};
use zelva_media::{Cassette, Content, text};

/// Any text would pass for a Logo program, so there the name decides.
pub const TEXT_EXTENSIONS: [&str; 4] = ["logo", "lg", "lgo", "txt"];

/// What is to run.
#[derive(Clone, Debug, PartialEq)]
pub enum Wanted {
    /// A machine at its monitor's prompt.
    Machine(Model),
    Logo(Dialect),
    File(PathBuf),
    /// A Logo program, for this Logo.
    Text(PathBuf, Dialect),
    /// The program of a tape that starts at this block, on this machine or the one that suits.
    Program(Tape, usize, Option<Model>),
    /// A cassette for the deck of the machine that runs.
    Cassette(PathBuf),
    /// Likewise, side 2 of MicroLOGO's cassette.
    Demos,
}

/// A machine that is ready, and what to tell the user about it.
pub struct Ready {
    pub start: Start,
    /// How the program is being started.
    pub plan: Option<Plan>,
    /// The cassette has other programs, or none.
    pub offers_choice: bool,
    /// Only its cassette is wanted, if a machine is already running.
    pub only_inserts: bool,
    /// The first stretch of the cassette that could not be read.
    pub damage: Option<String>,
    /// The Logo program that it runs.
    pub text: Option<PathBuf>,
}

impl Ready {
    fn new(driver: Driver, guest: Guest, load: Option<Load>) -> Self {
        Self {
            start: Start { driver, guest, load },
            plan: None,
            offers_choice: false,
            only_inserts: false,
            damage: None,
            text: None,
        }
    }
}

#[derive(Clone)]
pub struct Starter {
    /// What the command line asked for.
    pub options: Options,
    pub folders: Folders,
    /// What a Logo should speak if it can.
    pub language: Language,
    /// The Logo for a text file.
    pub dialect: Dialect,
}

/// The name that a Logo goes by in the window.
pub fn title_of(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Writer => "LogoWriter",
        Dialect::Micro => "MicroLOGO",
        Dialect::Berkeley => "Berkeley Logo",
    }
}

fn file_name(path: &Path) -> String {
    printable(path.file_name().unwrap_or_default())
}

/// The length of a program up to the end of its last definition.
fn definition_bytes(program: &[u8], dialect: Dialect) -> usize {
    let is_end = |line: &[u8]| {
        let line = dialect.charset().decode_text(line).to_lowercase();
        matches!(line.split_whitespace().last(), Some("end" | "конец"))
    };
    let commands =
        program.split_inclusive(|&code| code == b'\n').rev().take_while(|it| !is_end(it));
    program.len() - commands.map(<[u8]>::len).sum::<usize>()
}

impl Starter {
    pub fn prepare(&self, wanted: &Wanted) -> Result<Ready, Error> {
        let mut ready = match wanted {
            Wanted::Machine(model) => {
                Ready::new(self.switch_on(*model, true)?, Guest::default(), None)
            }
            Wanted::Logo(dialect) => self.load_logo(*dialect)?,
            Wanted::File(path) => {
                self.open(path).map_err(|error| self.folders.error_about(path, error))?
            }
            Wanted::Text(path, dialect) => self
                .run_text(path, *dialect)
                .map_err(|error| self.folders.error_about(path, error))?,
            Wanted::Cassette(path) => {
                let read = zelva_media::open(path).and_then(|it| {
                    Ok((it.damage.first().map(ToString::to_string), it.into_cassette()?))
                });
                let (damage, cassette) =
                    read.map_err(|error| self.folders.error_about(path, error))?;
                Ready { damage, only_inserts: true, ..self.insert(&cassette, Guest::default())? }
            }
            Wanted::Demos => Ready {
                only_inserts: true,
                ..self.insert(
                    &zelva_media::micro::demonstrations().map_err(std::io::Error::other)?,
                    Guest::default(),
                )?
            },
            Wanted::Program(tape, block, model) => {
                let cassette = cassette_of(tape);
                let program =
                    autostart::programs(&cassette).into_iter().find(|it| it.blocks.start == *block);
                self.load_program(&cassette, &program.ok_or(Failure::NoProgram)?, *model)?
            }
        };
        let Folders { storage, drive: folder, .. } = &self.folders;
        let drive =
            storage.make_folders(folder).and_then(|()| Drive::within(storage.clone(), folder));
        // A machine runs with no drive, unless the user has named one.
        ready.start.driver.drive = match drive {
            Err(error) if self.options.drive.is_some() => {
                return Err(self.folders.error_about(folder, error));
            }
            drive => drive.ok(),
        };
        Ok(ready)
    }

    /// A machine with the user's monitor where that suits it. A module that is not wanted stays
    /// out, or it would start in place of the monitor.
    fn switch_on(&self, model: Model, wants_module: bool) -> Result<Driver, Error> {
        let suits = |rom: &&Vec<u8>| {
            Original::of(rom)
                .map_or(self.options.model.is_none_or(|it| it == model), |it| it.suits(model))
        };
        let mut driver = match self.options.rom.as_ref().filter(suits) {
            Some(rom) => Driver::new(Machine::new(model, rom).map_err(zelva_driver::Error::from)?),
            None => Driver::with_our_monitor(model)?,
        };
        if let Some(module) = self.options.module.as_ref().filter(|it| wants_module && suits(it)) {
            driver.machine.insert_module(module).map_err(zelva_driver::Error::from)?;
        }
        Ok(driver)
    }

    /// A Logo, a machine that was just switched on for it, and what to know it by.
    fn set_up(&self, dialect: Dialect) -> Result<(Logo, Driver, Guest), Error> {
        let language = dialect.language_for(self.language.code());
        let logo = match self
            .options
            .image
            .clone()
            .filter(|_| self.options.logo.unwrap_or_default() == dialect)
        {
            Some(image) => Logo { dialect, image },
            None => Logo::new(dialect, Some(language))?,
        };
        let model = self.options.implied_model(false).filter(|&model| dialect.runs_on(model));
        let driver = self.switch_on(model.unwrap_or(dialect.model()), false)?;
        let image = Some(Arc::new(logo.image.clone()));
        let guest = Guest {
            title: title_of(dialect).into(),
            logo: Some((dialect, language.into())),
            image,
            ..Guest::default()
        };
        Ok((logo, driver, guest))
    }

    fn load_logo(&self, dialect: Dialect) -> Result<Ready, Error> {
        let (logo, mut driver, guest) = self.set_up(dialect)?;
        if self.options.is_authentic {
            driver.insert(&logo.cassette()?);
            return Ok(Ready::new(driver, guest.awaited(), None));
        }
        driver.start_loading(&logo)?;
        let until = driver.machine.cycles() + driver.machine.deck().tape().length();
        Ok(Ready::new(driver, guest, Some(Load::Logo { until })))
    }

    fn run_text(&self, path: &Path, dialect: Dialect) -> Result<Ready, Error> {
        let program = text::encode(&text::read(path, self.options.encoding)?, dialect.charset())?;
        let (logo, mut driver, mut guest) = self.set_up(dialect)?;
        *driver.machine.terminal() = Some(Terminal::feeding(&program));
        driver.place_logo(&logo)?;
        guest.definition_bytes = definition_bytes(&program, dialect);
        guest.title = format!("{} · {}", file_name(path), guest.title);
        let load = Load::Logo { until: driver.machine.cycles() };
        Ok(Ready { text: Some(path.into()), ..Ready::new(driver, guest, Some(load)) })
    }

    fn open(&self, path: &Path) -> Result<Ready, Error> {
        match Snapshot::open(path) {
            Err(SnapshotError::NotASnapshot) => {}
            snapshot => return Ok(self.resume(snapshot?)),
        }
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let opened = match zelva_media::open(path) {
            Err(zelva_media::Error::Unrecognised)
                if TEXT_EXTENSIONS.iter().any(|it| extension == *it) =>
            {
                return self.run_text(path, self.dialect);
            }
            opened => opened?,
        };
        let guest = Guest { title: file_name(path), ..Guest::default() };
        let ready = match &opened.content {
            Content::Snapshot(psn) => {
                Ready::new(Driver::from_psn(psn, self.options.rom.as_deref())?, guest, None)
            }
            Content::Cassette(cassette) => self.open_cassette(cassette, guest)?,
        };
        Ok(Ready { damage: opened.damage.first().map(ToString::to_string), ..ready })
    }

    fn resume(&self, snapshot: Snapshot) -> Ready {
        let (title, logo) = (snapshot.title.clone(), snapshot.logo.clone());
        let (driver, loading) = snapshot.resume();
        // Symbols are of use only if the snapshot's Logo is the one that this Zelva has.
        let ours =
            logo.as_ref().and_then(|(dialect, language)| Logo::new(*dialect, Some(language)).ok());
        let mut guest =
            Guest { title, logo, image: ours.map(|it| Arc::new(it.image)), ..Guest::default() };
        if !guest.is_in(&driver.machine) {
            guest.image = None;
        }
        Ready::new(driver, guest, loading.map(|it| Load::Program(it.into())))
    }

    fn open_cassette(&self, cassette: &Cassette, guest: Guest) -> Result<Ready, Error> {
        let programs = autostart::programs(cassette);
        match (&self.options.program, &programs[..]) {
            _ if self.options.is_authentic => {
                Ok(Ready { offers_choice: false, ..self.insert(cassette, guest)? })
            }
            (Some(wanted), _) => {
                self.load_program(cassette, autostart::pick(&programs, wanted)?, None)
            }
            (None, []) => Ok(Ready { only_inserts: true, ..self.insert(cassette, guest)? }),
            (None, [only]) => self.load_program(cassette, only, None),
            (None, [first, ..]) => {
                let ready = self
                    .load_program(cassette, first, None)
                    .or_else(|_| self.insert(cassette, guest))?;
                Ok(Ready { offers_choice: true, ..ready })
            }
        }
    }

    /// A cold machine with a cassette in its deck.
    fn insert(&self, cassette: &Cassette, guest: Guest) -> Result<Ready, Error> {
        let mut driver =
            self.switch_on(self.options.implied_model(true).unwrap_or(Model::Pmd2), true)?;
        driver.insert(cassette);
        Ok(Ready { offers_choice: true, ..Ready::new(driver, guest, None) })
    }

    fn load_program(
        &self,
        cassette: &Cassette,
        program: &autostart::Program,
        model: Option<Model>,
    ) -> Result<Ready, Error> {
        let model = model.or(self.options.implied_model(program.is_basic()));
        let models = model.map_or(autostart::MODELS_TO_TRY.into(), |model| vec![model]);
        let machines = models
            .into_iter()
            .map(|it| self.switch_on(it, program.is_basic()))
            .collect::<Result<_, _>>()?;
        let (plan, mut driver) = Plan::make(cassette, program, machines, self.options.wishes)?;
        let loading = Loading::start(&mut driver, cassette, &plan)?;
        let guest = match plan.logo {
            Some(dialect) => Guest {
                title: title_of(dialect).into(),
                logo: Some((dialect, String::new())),
                ..Guest::default()
            },
            None => Guest { title: program.header.title(), ..Guest::default() },
        };
        Ok(Ready {
            plan: Some(plan),
            ..Ready::new(driver, guest, Some(Load::Program(loading.into())))
        })
    }
}

#[test]
fn what_follows_the_last_definition_is_not_hurried() {
    assert_eq!(definition_bytes(b"to a\nend\nto b fd 1 END\nb\nprint \"end\n", Dialect::Micro), 23);
    assert_eq!(definition_bytes(b"fd 50\n", Dialect::Writer), 0);
}
