//! Why a run ends, and what a device then asks of the front end.

use serde::{Deserialize, Serialize};

/// Why a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Its cycles have passed.
    Time,
    /// The guest asks something of the drive. Without [`answer_drive`](crate::Machine::answer_drive)
    /// there is no drive.
    Drive(DriveRequest),
    /// The guest tells the terminal something.
    Terminal(Signal),
    /// The observer asked for it.
    Observer,
}

/// What the guest asks of the drive. `docs/drive.md` lists the commands.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DriveRequest {
    /// What to do.
    pub command: u8,
    /// Which open file it is about, if any.
    pub channel: u8,
    /// The names and data that were sent before the command.
    pub bytes: Vec<u8>,
}

impl DriveRequest {
    /// Bytes past this many are dropped, so a request of this length must be refused.
    pub const LIMIT: usize = 4 << 20;
}

/// What the guest tells the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Signal {
    /// The program starts.
    Started,
    /// It has finished.
    Finished,
    /// It has failed.
    Failed,
    /// It waits for input: give it some, or none if there will be no more.
    WantsInput,
}
