//! Opens a FILE of any kind, for the window and for `headless`.

use crate::say;
use crate::setup::{MachineOptions, read_small_file};
use anyhow::{Context, Result, anyhow, ensure};
use std::path::Path;
use zelva_driver::autostart::{self, Failure, Plan, Program, Start, Wishes};
use zelva_driver::{Driver, Error, Snapshot, SnapshotError};
use zelva_media::text::{self, Encoding};
use zelva_media::{Cassette, Content, File, Opened};

#[derive(clap::Args, Clone, Default)]
pub struct OpenOptions {
    /// Which program of FILE to start, by its name or its position [default: the first]
    #[arg(long, value_name = "P")]
    pub program: Option<String>,
    /// How to start it: the address for JUMP, in hexadecimal, or `itself`
    #[arg(long, value_name = "ADDRESS")]
    pub start: Option<Start>,
    /// Do not use the table of known cassettes
    #[arg(long)]
    pub no_table: bool,
    /// The Logo program's encoding, where it is not recognised
    #[arg(long, value_name = "E")]
    pub encoding: Option<Encoding>,
}

/// What a file is, made ready.
pub enum Opening {
    /// A cassette, with a machine just switched on and the plan for it.
    Cassette(Driver, Cassette, Plan),
    /// A machine as a snapshot had it.
    Snapshot(Driver),
    /// The text of a Logo program.
    Text(String),
}

/// Reads a cassette or a snapshot, and reports its damaged stretches.
pub fn read_media(path: &Path) -> Result<Opened> {
    let opened = zelva_media::open(path).with_context(|| path.display().to_string())?;
    opened
        .damage
        .iter()
        .for_each(|damage| say(format_args!("zelva: {}: {damage}", path.display())));
    Ok(opened)
}

impl OpenOptions {
    /// Finds what a file is and what to run it on, and says what was chosen.
    pub fn open(&self, path: &Path, machine: &MachineOptions) -> Result<Opening> {
        let name = || path.display().to_string();
        match Snapshot::open(path) {
            Err(SnapshotError::NotASnapshot | SnapshotError::Io(_)) => {}
            snapshot => {
                let (mut driver, loading) = snapshot.with_context(name)?.resume();
                driver.drive = Some(machine.open_drive()?);
                loading.map(|it| it.finish(&mut driver)).transpose().with_context(name)?;
                return Ok(Opening::Snapshot(driver));
            }
        }
        let opened = match read_media(path) {
            Err(error) if is_text(path, &error) => {
                return Ok(Opening::Text(text::read(path, self.encoding).with_context(name)?));
            }
            opened => opened?,
        };
        match opened.content {
            Content::Snapshot(psn) => {
                let rom = machine.rom.as_deref().map(read_small_file).transpose()?;
                Ok(Opening::Snapshot(Driver::from_psn(&psn, rom.as_deref()).with_context(name)?))
            }
            Content::Cassette(cassette) => {
                let (plan, driver) = self.plan(&cassette, machine).with_context(name)?;
                say(format_args!("zelva: {plan}; --machine and --start choose otherwise"));
                Ok(Opening::Cassette(driver, cassette, plan))
            }
        }
    }

    fn plan(&self, cassette: &Cassette, machine: &MachineOptions) -> Result<(Plan, Driver)> {
        let programs = autostart::programs(cassette);
        let is_micro = |file: &File| file.header.kind == zelva_media::micro::KIND;
        ensure!(
            !programs.is_empty() || !cassette.files().iter().any(is_micro),
            "it holds procedures for MicroLOGO: start `zelva --logo micro`, put it in the deck, and \
             type load \""
        );
        let program = match &self.program {
            Some(wanted) => autostart::pick(&programs, wanted)
                .map_err(|failure| anyhow!("{failure}. It has:\n{}", listing(&programs)))?,
            None => programs.first().ok_or(Failure::NoProgram)?,
        };
        if self.program.is_none() && programs.len() > 1 {
            let all = listing(&programs);
            say(format_args!("zelva: --program picks another by its name or position:\n{all}"));
        }
        let wishes = Wishes { start: self.start, ignores_table: self.no_table };
        let machines = machine.candidates(program.is_basic())?;
        Ok(Plan::make(cassette, program, machines, wishes)?)
    }
}

/// Any text would pass for a Logo program, so here, and only here, the name decides.
fn is_text(path: &Path, error: &anyhow::Error) -> bool {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    matches!(error.downcast_ref(), Some(zelva_media::Error::Unrecognised))
        && ["logo", "lg", "lgo", "txt"].iter().any(|known| extension == *known)
}

fn listing(programs: &[Program]) -> String {
    let lines = programs.iter().map(|program| format!("{:4}  {program}", program.position));
    lines.collect::<Vec<_>>().join("\n")
}

/// Why a load failed, and what to try next.
pub fn explain(error: &Error) -> String {
    let advice = match error {
        Error::Start(Failure::NeedsBasic) => "; give one with --module".into(),
        Error::Start(Failure::Damaged) => "; --start runs it anyway".into(),
        Error::Start(failure) => failure.model_to_try().map_or_else(String::new, |model| {
            format!("; the cassette is damaged or for another model: try --machine {model}")
        }),
        _ => String::new(),
    };
    format!("{error}{advice}")
}
