//! What Zelva remembers from one day to the next. `docs/window.md` describes the file.

use crate::words::Language;
use serde::{Deserialize, Serialize};
use std::io::{self, Read};
use std::path::Path;
use zelva_driver::storage::Storage;
use zelva_machine::Screen;

const VERSION: u32 = 1;
const MOST_BYTES: u64 = 1 << 16;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    version: u32,
    /// Nothing follows the locale.
    pub language: Option<Language>,
    pub screen: Screen,
    pub scan_lines: bool,
    pub whole_pixels: bool,
    pub sound: bool,
    /// From 0 to 100.
    pub volume: u8,
    pub fast_loading: bool,
    pub always_resume: bool,
    pub window: Option<(u16, u16)>,
    /// Where a file was last opened.
    pub folder: Option<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION,
            language: None,
            screen: Screen::White,
            scan_lines: false,
            whole_pixels: true,
            sound: true,
            volume: 80,
            fast_loading: true,
            always_resume: false,
            window: None,
            folder: None,
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum SettingsError {
    #[error("it is of version {0}, and this Zelva reads version {VERSION}")]
    Version(u32),
    // The message may quote the file.
    #[error("{}", .0.to_string().replace(char::is_control, "?"))]
    Syntax(#[from] serde_json::Error),
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl Settings {
    /// The settings in a file, or the usual ones if there is no such file.
    pub(crate) fn read(storage: &dyn Storage, path: &Path) -> Result<Self, SettingsError> {
        match storage.open(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Self::default()),
            file => Self::parse(&io::read_to_string(file?.take(MOST_BYTES))?),
        }
    }

    fn parse(text: &str) -> Result<Self, SettingsError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let text = text.trim_start_matches('\u{FEFF}');
        match serde_json::from_str(text)? {
            Versioned { version: VERSION } => Ok(serde_json::from_str(text)?),
            Versioned { version } => Err(SettingsError::Version(version)),
        }
    }

    pub(crate) fn write(&self, storage: &dyn Storage, path: &Path) -> io::Result<()> {
        path.parent().map(|folder| storage.make_folders(folder)).transpose()?;
        storage.write(path, (serde_json::to_string_pretty(self)? + "\n").as_bytes())
    }

    /// The factor for samples. The ear wants more than a straight line.
    pub fn loudness(&self) -> f32 {
        if self.sound { (f32::from(self.volume.min(100)) / 100.0).powi(2) } else { 0.0 }
    }
}

#[cfg(test)]
#[expect(clippy::disallowed_methods, clippy::disallowed_types, reason = "the fuzzer is a host")]
#[path = "../../../media/tests/media/mutation.rs"]
mod mutation;

#[cfg(test)]
mod tests {
    use super::*;
    use zelva_driver::storage::Memory;

    const SAMPLE: &str = include_str!("../../../tests/samples/settings-1.json");

    #[test]
    fn a_file_of_version_1_is_read_and_written() {
        let settings = Settings::parse(SAMPLE).unwrap();
        assert_eq!((settings.language, settings.screen), (Some(Language::Czech), Screen::Amber));
        let (storage, path) = (Memory::default(), Path::new("/new/settings.json"));
        assert_eq!(Settings::read(&storage, path).unwrap(), Settings::default());
        settings.write(&storage, path).unwrap();
        assert_eq!(Settings::read(&storage, path).unwrap(), settings);
    }

    #[test]
    fn fuzz() {
        mutation::fuzz("settings", 5000, &[SAMPLE.into()], |bytes| {
            let parsed = Settings::parse(&String::from_utf8_lossy(bytes));
            match &parsed {
                Ok(settings) => assert!((0.0..=1.0).contains(&settings.loudness())),
                Err(error) => mutation::assert_printable(&error.to_string()),
            }
            parsed.is_ok()
        });
    }

    #[test]
    fn missing_fields_are_the_usual_ones_and_other_versions_are_refused() {
        assert_eq!(Settings::parse(r#"{"version": 1, "new": 3}"#).unwrap(), Settings::default());
        let later = Settings::parse(r#"{"version": 2, "screen": 7}"#);
        assert!(matches!(later, Err(SettingsError::Version(2))));
        assert!(matches!(Settings::parse(&SAMPLE[..40]), Err(SettingsError::Syntax(_))));
    }
}
