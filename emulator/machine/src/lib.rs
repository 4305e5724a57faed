//! The Tesla PMD 85 family as one value, with no window, file, thread or clock.
//!
//! A [`Machine`] is `Clone`, `PartialEq` and serde, ROM included, so a snapshot is a copy. The same
//! inputs at the same cycles give the same run.
//!
//! ```
//! use zelva_machine::{CLOCK_HZ, Machine, Model, Screen};
//!
//! // A monitor that lights the first six pixels: MVI A,3F; STA C000; HLT
//! let mut machine = Machine::new(Model::Pmd2, &[0x3E, 0x3F, 0x32, 0x00, 0xC0, 0x76])?;
//! machine.run(CLOCK_HZ / 50);
//! let frame = machine.frame(Screen::White);
//! assert_eq!(frame.rgb(5, 0), [255, 255, 255]);
//! assert_eq!(frame.rgb(6, 0), [0, 0, 0]);
//! # Ok::<(), zelva_machine::RomError>(())
//! ```
#![warn(missing_docs)]

mod bare;
mod board;
mod chips;
mod colour;
mod computer;
pub mod cpu;
pub mod debug;
mod deck;
mod engine;
mod frozen;
mod keyboard;
mod machine;
mod memory;
mod model;
mod sound;
mod terminal;
mod video;
mod wiring;

pub use bare::Bare;
pub use board::{Joystick, Leds};
pub use colour::{DriveRequest, Paddle, Socket, SocketKey, picture::rgbi};
pub use computer::{Computer, Monitor, UnknownComputer};
pub use deck::{Deck, Recorded, Stretch, Tape};
pub use engine::Engine;
pub use frozen::Frozen;
pub use keyboard::Key;
pub use machine::{Machine, Stop};
pub use model::{Model, RomError, UnknownModel};
pub use sound::{LevelChange, Listen};
pub use terminal::{Signal, Terminal};
pub use video::{Frame, Screen};

/// The CPU's clock: cycles in a second.
pub const CLOCK_HZ: u64 = 2_048_000;

/// Cycles in one of the 50 video frames of a second.
pub const FRAME_CYCLES: u64 = CLOCK_HZ / 50;
