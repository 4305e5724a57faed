//! The settings and language in force, and keeping their file up to date.

use super::Notices;
use crate::folders::Folders;
use crate::options::Options;
use crate::session::Report;
use crate::settings::Settings;
use crate::words::{self, Language};

pub struct Preferences {
    pub settings: Settings,
    pub language: Language,
    /// The settings as they are in the storage; nothing if their file is to be left alone.
    stored: Option<Settings>,
}

impl Preferences {
    /// Reads the settings. If their file cannot be read, it says so and takes the usual ones.
    pub fn read(folders: &Folders, options: &Options, notices: &mut Notices) -> Self {
        let stored = folders.settings.as_ref().and_then(|path| {
            let warn = |error| {
                notices.warn(words::BAD_SETTINGS, format_args!("{}: {error}", folders.shown(path)))
            };
            Settings::read(&*folders.storage, path).map_err(warn).ok()
        });
        let settings = stored.clone().unwrap_or_default();
        let asked = options.language.as_deref().map(Language::of_locale);
        let language =
            asked.or(settings.language).unwrap_or(Language::of_locale(&options.opener.locale));
        Self { settings, language, stored }
    }

    /// Writes the settings if they have changed. After one failure, which it returns, it gives up.
    pub fn store(&mut self, folders: &Folders) -> Option<Report> {
        self.stored.as_mut().filter(|stored| **stored != self.settings)?.clone_from(&self.settings);
        let path = folders.settings.clone()?;
        let error = self.settings.write(&*folders.storage, &path).err()?;
        self.stored = None;
        Some(Report::of_writing(path, Err(error)))
    }
}
