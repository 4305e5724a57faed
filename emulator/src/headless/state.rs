//! The options that keep the machine's state at the end of a run.

use crate::outputs::blame;
use anyhow::{Result, bail};
use std::io::Write;
use std::path::{Path, PathBuf};
use zelva_driver::opening::Running;
use zelva_driver::{Driver, SavedState};
use zelva_media::store::Output;

#[derive(clap::Args)]
pub struct StateOptions {
    /// Write the 64 KiB that the CPU sees at the end
    #[arg(long, value_name = "F")]
    memory: Option<PathBuf>,
    /// Write a snapshot at the end: .zsn, or .psn for GPMD85Emulator
    #[arg(long, value_name = "F")]
    snapshot: Option<PathBuf>,
}

#[derive(Clone, Copy)]
enum Content {
    Memory,
    Snapshot,
    Psn,
}

impl Content {
    fn of_snapshot(path: &Path) -> Result<Self> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some(SavedState::EXTENSION) => Ok(Self::Snapshot),
            Some("psn") => Ok(Self::Psn),
            _ => bail!("{}: a snapshot is written as .zsn or .psn", path.display()),
        }
    }

    fn bytes(self, driver: &Driver, running: &Running) -> Result<Vec<u8>> {
        Ok(match self {
            Self::Memory => driver.machine.memory(),
            Self::Psn => driver.to_psn()?.to_bytes(),
            Self::Snapshot => {
                let mut state = SavedState::new(driver);
                (state.title, state.edition) = (running.title.clone(), running.edition.clone());
                state.to_bytes()?
            }
        })
    }
}

/// Those files, begun before the run so that what is wrong with one is said at once.
pub struct StateFiles(Vec<(PathBuf, Content, Output)>);

impl StateOptions {
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.memory.iter().chain(&self.snapshot)
    }

    pub fn start(&self, driver: &Driver) -> Result<StateFiles> {
        let mut wanted = Vec::from_iter(self.memory.iter().map(|path| (path, Content::Memory)));
        if let Some(path) = &self.snapshot {
            let content = Content::of_snapshot(path)?;
            if let Content::Psn = content {
                blame(path, driver.to_psn())?;
            }
            wanted.push((path, content));
        }
        let begin = |(path, content): (&PathBuf, _)| {
            Ok((path.clone(), content, blame(path, Output::create(path))?))
        };
        wanted.into_iter().map(begin).collect::<Result<_>>().map(StateFiles)
    }
}

impl StateFiles {
    pub fn finish(self, driver: &Driver, running: &Running) -> Result<()> {
        for (path, content, output) in self.0 {
            let written = output.file().write_all(&content.bytes(driver, running)?);
            blame(&path, written.and_then(|()| output.finish()))?;
        }
        Ok(())
    }
}
