//! Zelva's front end: the running machine, all that a user can ask of it, and what to show.
//!
//! It has no window, sound device, file, thread or clock. A shell hands in [`Command`]s, the time
//! and a storage, carries out [`Request`]s, lets a [`Pacer`] run the [`Session`], and shows the
//! [`View`]. `examples/inline` is a whole shell, and `docs/inside/front-end.md` explains the design.

mod app;
mod choices;
mod command;
mod details;
mod error;
mod folders;
mod input;
mod job;
mod keymap;
mod options;
mod parts;
mod request;
mod session;
mod settings;
mod shortcuts;
mod start;
mod view;
pub mod words;

pub use app::App;
pub use choices::{Choice, ChoiceGroup};
pub use command::{Command, Debug, Panel, Slot};
pub use error::Error;
pub use folders::Folders;
pub use input::{HostKey, Input, KeyPress, Modifiers, Pad};
pub use job::{Job, Outcome};
pub use keymap::{Mapping, scarce_keys};
pub use options::Options;
pub use parts::{
    Block, Browser, Chrome, DebuggerView, DeckListing, EarlierWork, Entry, EntryKind, Keyboard,
    Message, Notice, Tone, cautions, minutes,
};
pub use request::{Answer, Request};
pub use session::{Capture, Gear, Goal, Pacer, Session, Speaker, Speed};
pub use settings::Settings;
pub use shortcuts::SHORTCUTS;
pub use start::Wanted;
pub use view::View;
