//! Opens a cassette that a guest has saved to: starts that guest, and has it load the newest file.

use super::{OpenError, Opener, Ready, Running};
use crate::tape::end_of_block;
use crate::{Guest, Saving, start_of_block};
use zelva_machine::CLOCK_HZ;
use zelva_media::{Cassette, File};

/// The tone after a file's last byte, in which the guest takes that byte.
const RUN_OUT: u64 = CLOCK_HZ / 10;

/// A cassette with files that one of our guests has saved.
pub(super) struct SavedWork<'a> {
    cassette: &'a Cassette,
    /// That guest's files, of which there is at least one.
    files: Vec<File<'a>>,
    guest: &'static Guest,
    load_command: &'static str,
}

impl<'a> SavedWork<'a> {
    pub fn on(cassette: &'a Cassette) -> Option<Self> {
        Guest::all().find_map(|guest| {
            let Saving::Cassette { kind, load_command } = guest.saving else { return None };
            let mut files = cassette.files();
            files.retain(|file| file.header.kind == kind);
            (!files.is_empty()).then_some(Self { cassette, files, guest, load_command })
        })
    }

    /// The last file that has this name or position, or any. A whole one goes before a damaged one.
    fn newest(&self, wanted: Option<&str>) -> Option<&File<'a>> {
        let is_wanted = |&(position, file): &(usize, &File)| {
            wanted.is_none_or(|wanted| {
                wanted.parse() == Ok(position)
                    || wanted.to_lowercase() == file.header.title().to_lowercase()
            })
        };
        let files = (1..).zip(&self.files).filter(is_wanted).map(|(_, file)| file);
        files.max_by_key(|file| file.is_intact())
    }
}

impl Opener {
    pub(super) fn open_saved_work(&self, work: &SavedWork) -> Result<Ready, OpenError> {
        let SavedWork { guest, load_command, .. } = *work;
        if self.is_strict && self.guest.is_some_and(|chosen| chosen != guest) {
            return Err(OpenError::SavedWork { guest, load_command });
        }
        let file = work.newest(self.program.as_deref()).ok_or_else(|| OpenError::NoSuchText {
            wanted: self.program.clone().unwrap_or_default(),
            names: work.files.iter().map(|file| file.header.title()).collect(),
        })?;
        let code = self.code_of(guest)?;
        let mut driver = self.switch_on_for(guest)?;
        driver.place_guest(&code)?;
        driver.insert(work.cassette);
        driver.command(load_command)?;
        let deck = driver.machine.deck_mut();
        let start = start_of_block(deck.tape(), file.blocks.start);
        let end = end_of_block(deck.tape(), file.blocks.end - 1) + RUN_OUT;
        deck.seek(start);
        deck.play();
        driver.run(end - start);
        driver.machine.deck_mut().stop();
        Ok(Ready { only_inserts: true, ..Ready::new(driver, Running::of(code), None) })
    }
}
