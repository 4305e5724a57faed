//! What a snapshot stores. The names here are the format, and never change; the
//! types that they stand for may. The machine and a load have stored types of their own.

use super::SavedState;
use crate::autostart::Loading;
use crate::{Dialect, Edition, Guest, SeenFiles};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use zelva_machine::Machine;

const MOST_TITLE_CHARACTERS: usize = 100;

#[derive(Serialize, Deserialize)]
pub struct Snapshot<'a> {
    machine: Cow<'a, Machine>,
    title: String,
    /// The guest and its language.
    logo: Option<(GuestName, String)>,
    loading: Option<Loading>,
    /// A list of checksums.
    #[serde(default)]
    seen_files: SeenFiles,
    /// The name of the guest's character set, where that is not the one of its language.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    character_set: Option<String>,
    /// Since version 2.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    max_speed: bool,
}

#[derive(Serialize, Deserialize)]
pub enum GuestName {
    Writer,
    Micro,
    Berkeley,
    /// Any later guest, by its name in the table.
    Named(String),
}

impl GuestName {
    pub fn of(guest: &Guest) -> Self {
        match Dialect::of(guest) {
            Some(Dialect::Writer) => Self::Writer,
            Some(Dialect::Micro) => Self::Micro,
            Some(Dialect::Berkeley) => Self::Berkeley,
            None => Self::Named(guest.name.into()),
        }
    }

    pub fn guest(self) -> Result<&'static Guest, String> {
        match self {
            Self::Writer => Ok(Dialect::Writer.guest()),
            Self::Micro => Ok(Dialect::Micro.guest()),
            Self::Berkeley => Ok(Dialect::Berkeley.guest()),
            Self::Named(name) => {
                Guest::named(&name).ok_or_else(|| format!("this Zelva has no guest {name:?}"))
            }
        }
    }
}

impl<'a> From<&'a SavedState> for Snapshot<'a> {
    fn from(state: &'a SavedState) -> Self {
        let edition = state.edition.as_ref();
        let unusual = edition.filter(|&it| *it != Edition::new(it.guest, &it.language));
        Self {
            machine: Cow::Borrowed(&state.machine),
            title: state.title.clone(),
            logo: edition.map(|it| (GuestName::of(it.guest), it.language.clone())),
            loading: state.loading.clone(),
            seen_files: state.seen_files.clone(),
            character_set: unusual.map(|it| it.character_set.name().into()),
            max_speed: state.is_at_max,
        }
    }
}

impl TryFrom<Snapshot<'_>> for SavedState {
    type Error = Box<dyn std::error::Error>;

    fn try_from(stored: Snapshot) -> Result<Self, Self::Error> {
        let Snapshot { machine, title, logo, loading, seen_files, character_set, max_speed } =
            stored;
        let mut edition = match logo {
            Some((name, language)) => Some(Edition::new(name.guest()?, &language)),
            None => None,
        };
        if let (Some(edition), Some(name)) = (&mut edition, character_set) {
            edition.character_set = name.parse()?;
        }
        let title = title.chars().filter(|it| !it.is_control()).take(MOST_TITLE_CHARACTERS);
        Ok(Self {
            machine: machine.into_owned(),
            title: title.collect(),
            edition,
            loading,
            seen_files,
            is_at_max: max_speed,
        })
    }
}
