//! A program that the user is working on: its file is watched, and each new build is started.

use super::App;
use crate::parts::Watched;
use crate::session::{Goal, Session};
use crate::start::{Prepared, Wanted};
use crate::words;
use std::path::Path;
use std::time::Duration;
use zelva_driver::opening::{Found, Ready};
use zelva_media::{Code, SymbolTable};

/// Where a program that is yet to be loaded will start.
pub(super) fn entry_of(ready: &Ready) -> Option<Goal> {
    let (first, last) =
        ready.plan.as_ref().filter(|it| it.guest().is_none())?.entry()?.into_inner();
    Some(Goal::Entry { first, last })
}

pub(super) fn is_symbol_file(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(SymbolTable::EXTENSION))
}

impl App {
    /// Whether it is the program of the command line once more, and so has the same options.
    pub(super) fn is_named_program(&self, wanted: &Wanted) -> bool {
        let whole = |path: &Path| self.folders.working.join(path);
        let is_named = |path| self.launcher.options.file.as_deref().map(whole) == Some(whole(path));
        match wanted {
            Wanted::Rebuilt(path, ..) => is_named(path),
            // Opened anew, a cassette offers all its programs again.
            Wanted::File(path) => {
                let name = path.to_string_lossy();
                is_named(path) && (Code::is_binary_name(&name) || Code::is_hex(&name, &[]))
            }
            _ => false,
        }
    }

    /// Begins to watch the file of a program that is about to run.
    pub(super) fn watch(&mut self, prepared: &Prepared) {
        let Prepared { ready, wanted, source, .. } = prepared;
        let before = self.launcher.watched.take();
        let (computer, guest) = (ready.driver.machine.computer(), ready.running.guest());
        let position = ready.plan.as_ref().map(|plan| plan.program.position);
        let again = |path: &Path| match guest.filter(|_| ready.is_text) {
            Some(guest) => Wanted::Text(path.into(), guest),
            None => Wanted::Rebuilt(path.into(), computer, position),
        };
        self.launcher.watched = match (source.clone(), wanted) {
            (Some(path), _) => {
                let mut watched = Watched::new(&*self.folders.storage, path.clone(), again(&path));
                watched.tape = position.map(|_| ready.driver.machine.deck().tape().clone());
                Some(watched)
            }
            // The user has chosen a program of the watched cassette in the deck's panel.
            (None, Wanted::Program(tape, ..)) => {
                before.filter(|it| it.tape.as_ref() == Some(tape)).map(|mut watched| {
                    watched.again = again(&watched.path);
                    watched
                })
            }
            _ => None,
        };
    }

    /// Runs the program again if its file has changed, and leaves any panel open.
    pub(super) fn watch_program(&mut self, now: Duration) {
        if let Some(watched) = &mut self.launcher.watched
            && watched.has_changed(&*self.folders.storage, now)
        {
            let (wanted, panel) = (watched.again.clone(), self.chrome.panel);
            self.prepare(wanted);
            self.chrome.panel = panel;
        }
    }

    /// Gives the program that runs the symbols of a file.
    pub(super) fn take_symbols(&mut self, session: &mut Session, path: &Path) {
        self.show(None);
        match Found::open_symbols(&*self.folders.storage, path) {
            Ok(symbols) => {
                self.notices.tell(words::SYMBOLS_READ, symbols.len());
                session.running.symbols = Some(symbols.into());
            }
            Err(error) => {
                self.notices.warn(words::NOT_OPENED, self.folders.error_about(path, error))
            }
        }
    }
}
