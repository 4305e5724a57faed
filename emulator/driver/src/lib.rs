//! Boots, types at and loads a PMD 85 on behalf of a front end.
//!
//! A [`Driver`] is a machine with a person at it: it types, works the deck and answers the drive.
//! A [`Guest`] is one of our languages, and [`opening`] makes a machine ready for one, or for a file.
//! The rest of the crate turns what comes out into files.
//!
//! ```no_run
//! use zelva_driver::{Driver, Guest, GuestImage};
//! use zelva_machine::{CLOCK_HZ, Screen};
//!
//! let guest = Guest::usual();
//! let mut driver = Driver::with_our_monitor_on(guest.computer())?;
//! driver.load_guest(&GuestImage::new(guest, "en")?)?;
//! driver.type_text("repeat 4 [fd 50 rt 90]\n")?;
//! driver.run(2 * CLOCK_HZ);
//! assert_eq!(driver.machine.frame(Screen::White).width, 320);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![warn(missing_docs)]

mod acceleration;
pub mod autostart;
pub mod capture;
mod cpm;
mod drive;
mod driver;
mod error;
mod guest;
mod health;
mod logo;
mod module;
pub mod opening;
mod originals;
mod profile;
mod psn;
mod resampler;
mod rom_report;
mod screen_text;
mod script;
mod snapshot;
pub mod storage;
mod tape;
mod typist;
pub mod versions;
pub mod workbench;

pub use acceleration::{Acceleration, UnknownSpeed};
pub use cpm::{CpmError, run_cpm, run_cpm_on};
pub use drive::{Drive, SeenFiles};
pub use driver::{Driver, our_monitor, our_monitor_for};
pub use error::Error;
pub use guest::{Edition, Family, Guest, GuestImage, Keyboard, Medium, Saving, UnclearBasic};
pub use logo::{Dialect, Logo};
pub use originals::Original;
pub use profile::Profile;
pub use resampler::Resampler;
pub use rom_report::RomReport;
pub use script::{Ending, Script};
pub use snapshot::{SavedState, Snapshot, SnapshotError};
pub use tape::{block_at, cassette_of, end_of_block, start_of_block, tape_of};
pub use typist::{Listener, Pace, Stroke, Typist};
