//! Changes the hardware: the monitor, the module, the accessories and the disks.
//!
//! A choice of ROMs or accessories lasts, and goes into each later machine that it suits.

use super::App;
use crate::command::{Panel, Slot};
use crate::session::Session;
use crate::start::Wanted;
use crate::words;
use std::path::Path;
use zelva_driver::opening::{Found, OpenError, Rom};
use zelva_machine::{Accessory, DriveLetter, Floppy};

impl App {
    pub(super) fn fit(&mut self, session: &mut Session, slot: Slot, path: &Path) {
        self.remember_folder();
        if let Err(error) = self.try_to_fit(session, slot, path) {
            self.notices.warn(words::NOT_OPENED, self.folders.error_about(path, error));
        }
    }

    fn try_to_fit(
        &mut self,
        session: &mut Session,
        slot: Slot,
        path: &Path,
    ) -> Result<(), OpenError> {
        let (storage, opener) = (&*self.folders.storage, &mut self.launcher.options.opener);
        let wanted = match slot {
            Slot::Monitor => {
                let rom = Rom::open(storage, path)?;
                Wanted::Machine(opener.choose_monitor(rom, session.machine().computer())?)
            }
            Slot::Module => Wanted::Module(opener.choose_module(Rom::open(storage, path)?)?),
            Slot::Disk(drive) => {
                session.insert_disk(drive, Found::open_disk(storage, path)?, Some(path))?;
                self.chrome.panel = self.chrome.panel.and(Some(Panel::Disks));
                return Ok(());
            }
        };
        self.prepare(wanted);
        Ok(())
    }

    pub(super) fn empty(&mut self, session: &mut Session, slot: Slot) {
        let opener = &mut self.launcher.options.opener;
        match slot {
            Slot::Monitor if opener.monitor.take().is_some() => self.start_afresh(session),
            Slot::Monitor => {}
            Slot::Module => self.remove_modules(session, |_| true),
            Slot::Disk(drive) => _ = session.eject_disk(drive),
        }
    }

    pub(super) fn remove_modules(&mut self, session: &Session, goes: impl Fn(usize) -> bool) {
        let opener = &mut self.launcher.options.opener;
        let (gone, kept): (Vec<_>, Vec<_>) =
            opener.modules().cloned().enumerate().partition(|(index, _)| goes(*index));
        opener.set_modules(kept.into_iter().map(|(_, rom)| rom));
        if !gone.is_empty() {
            self.start_afresh(session);
        }
    }

    /// A ROM is changed only while the machine is off.
    fn start_afresh(&mut self, session: &Session) {
        let computer = session.machine().computer();
        self.prepare(match session.running.guest() {
            Some(guest) => Wanted::GuestOn(guest, computer),
            None => Wanted::Machine(computer),
        });
    }

    pub(super) fn insert_blank_disk(&mut self, session: &mut Session, drive: DriveLetter) {
        let blank = Floppy::formatted("disk");
        if let Err(error) = session.insert_disk(drive, blank, None) {
            self.notices.warn(words::NOT_PLUGGED, error);
        }
    }

    pub(super) fn plug_or_unplug(&mut self, session: &mut Session, accessory: Accessory) {
        let (machine, chosen) =
            (&mut session.driver.machine, &mut self.launcher.options.opener.accessories);
        if machine.has(accessory) {
            machine.disconnect(accessory);
            return chosen.retain(|&it| it != accessory);
        }
        match machine.connect(accessory) {
            Ok(()) => chosen.extend(Some(accessory).filter(|it| !chosen.contains(it))),
            Err(error) => self.notices.warn(words::NOT_PLUGGED, error),
        }
    }
}
