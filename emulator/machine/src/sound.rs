//! Sound as a list of the moments at which its level changes.

use crate::stored::stored;
use serde::{Deserialize, Serialize};

/// What the machine keeps of its sound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Listen {
    /// Nothing, which is fastest.
    #[default]
    Off,
    /// The beeper and the colour board's tone.
    Speaker,
    /// Those, and the cassette while it plays.
    SpeakerAndTape,
}

/// From this cycle on, the sound has this level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LevelChange {
    /// When it changes.
    pub cycle: u64,
    /// The sum of the sources, on the scale of a 16-bit sample. Silence is 0.
    pub level: i16,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sound {
    pub listen: Listen,
    /// The changes before this cycle have been noted.
    pub noted_until: u64,
    level: i16,
    pub changes: Vec<LevelChange>,
}

stored!(Sound as StoredSound {
    "listen" => listen: Listen,
    "noted_until" => noted_until: u64,
    "level" => level: i16,
    "changes" => changes: Vec<LevelChange>,
});

impl Sound {
    pub fn note(&mut self, cycle: u64, level: i16) {
        if std::mem::replace(&mut self.level, level) != level {
            self.changes.push(LevelChange { cycle, level });
        }
    }
}

/// A level, and a later cycle before which it holds.
#[derive(Clone, Copy)]
pub struct Source {
    pub level: i16,
    pub until: u64,
}

pub const SILENCE: Source = Source { level: 0, until: u64::MAX };

impl Source {
    pub fn mix(self, other: Self) -> Self {
        Self { level: self.level.saturating_add(other.level), until: self.until.min(other.until) }
    }
}
