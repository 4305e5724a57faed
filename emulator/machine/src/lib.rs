//! The Tesla PMD 85 family as one value, with no window, file, thread or clock.
//!
//! A [`Machine`] is `Clone`, `PartialEq` and serde, ROM included, so a snapshot is a copy. The same
//! inputs at the same cycles give the same run.
//!
//! ```
//! use zelva_machine::{CLOCK_HZ, Computer, Machine, Screen};
//!
//! // A monitor that lights the first six pixels: MVI A,3F; STA C000; HLT
//! let mut machine = Machine::of(Computer::PMD2, &[0x3E, 0x3F, 0x32, 0x00, 0xC0, 0x76])?;
//! machine.run(CLOCK_HZ / 50);
//! let frame = machine.frame(Screen::White);
//! assert_eq!(frame.rgb(5, 0), [255, 255, 255]);
//! assert_eq!(frame.rgb(6, 0), [0, 0, 0]);
//! # Ok::<(), zelva_machine::RomError>(())
//! ```
#![warn(missing_docs)]

mod accelerator;
mod accessory;
mod bare;
mod board;
mod chips;
mod computer;
pub mod cpu;
pub mod debug;
mod deck;
mod devices;
mod engine;
mod frozen;
mod insides;
mod keyboard;
mod machine;
mod memory;
mod model;
mod snapshot;
mod sound;
mod stop;
mod stored;
mod transient;
mod video;
mod wires;
mod wiring;

pub use accelerator::Multiplier;
pub use accessory::{Accessory, PlugError};
pub use bare::Bare;
pub use board::Leds;
pub use computer::{Computer, Monitor, UnknownComputer};
pub use deck::{Deck, Recorded, Stretch, Tape};
pub use devices::*;
#[cfg(all(target_arch = "wasm32", not(test)))]
pub use engine::offer_linker;
pub use engine::{Engine, EngineKind, TranslatorError};
pub use frozen::Frozen;
pub use keyboard::Key;
pub use machine::Machine;
pub use memory::RomError;
pub use model::{Model, UnknownModel};
pub use sound::{LevelChange, Listen};
pub use stop::{DriveRequest, Signal, Stop};
pub use video::{Frame, Screen};
pub use wires::Joystick;

/// The timers' clock, and the CPU's at true speed: cycles in a second.
pub const CLOCK_HZ: u64 = 2_048_000;

/// Cycles in one of the 50 video frames of a second.
pub const FRAME_CYCLES: u64 = CLOCK_HZ / 50;
