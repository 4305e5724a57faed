//! Opens a cassette and starts a program on it, with no address to look up.
//!
//! [`programs`] lists what a cassette has. [`Plan::make`] picks a machine and a way to start one
//! of them, and a [`Loading`] carries that out, flat out or at any pace.
//!
//! ```
//! use zelva_driver::autostart::{Loading, Plan, Wishes, programs, usual_machines};
//! use zelva_media::Cassette;
//!
//! let mut cassette = Cassette::default();
//! cassette.push_file(7, b'?', 0x1000, "SPIN", &[0xC3, 0x00, 0x10])?;
//! let program = &programs(&cassette)[0];
//! let (plan, mut driver) = Plan::make(&cassette, program, usual_machines()?, Wishes::default())?;
//! Loading::start(&mut driver, &cassette, &plan)?.finish(&mut driver)?;
//! driver.run(100_000);
//! assert_eq!(driver.machine.cpu().pc, 0x1000);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod known;
mod loading;
mod plan;
mod probe;
mod program;
mod stored;

pub(crate) use known::accessories_for;
pub use loading::Loading;
pub(crate) use loading::move_monitor_down;
pub use plan::{Basis, MODELS_TO_TRY, Plan, Start, Wishes, usual_machines};
pub(crate) use probe::is_left_in_monitor;
pub use probe::is_loading;
pub(crate) use program::calls_low_monitor;
pub use program::{Program, pick, programs};

use zelva_machine::{Computer, Model};

/// Why a program cannot be chosen or does not start.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The cassette has only data.
    #[error("it has no program, only data for one: load that program first")]
    NoProgram,
    /// [`Plan::make`] was given no machine.
    #[error("there is no machine to load it on")]
    NoMachine,
    /// No program has that name or position.
    #[error("it has no program {0:?}")]
    NoSuchProgram(String),
    /// `MGLD` takes two digits.
    #[error("its file has the number {0}, and MGLD takes 0 to 99")]
    NumberTooHigh(u8),
    /// The program is in BASIC, and the machine has none.
    #[error("it is a BASIC program, and needs a BASIC-G module, which Zelva does not contain")]
    NeedsBasic,
    /// The file's sum is wrong.
    #[error("the file is damaged: its sum is wrong, so the monitor reports a file error")]
    Damaged,
    /// The program's loader has given up, or the program has ended at once.
    #[error("it went back to the monitor's prompt on {0}")]
    BackAtPrompt(Model),
    /// The CPU has stopped.
    #[error("it halted the processor on {0}")]
    Halted(Model),
    /// The loader wants more than the tape has.
    #[error("it still waits for the tape on {0}, and the tape has ended")]
    TapeTooShort(Model),
    /// Any of those three on a clone, which no [`Model`] stands for.
    #[error("it does not run on {0}, whose ports and ROM are not the PMD 85's")]
    NotForClone(Computer),
    /// The program lies where the computer has its ROM, or nothing.
    #[error("it loads at {1:04X}, where {0} has no RAM")]
    NoRam(Computer, u16),
}

impl Failure {
    /// The model most likely to do better, if the model could be the cause. This is a guess;
    /// [`Loading::computer_that_starts_it`] finds out.
    pub fn model_to_try(&self) -> Option<Model> {
        match self {
            Self::BackAtPrompt(model) | Self::Halted(model) | Self::TapeTooShort(model) => {
                MODELS_TO_TRY.into_iter().find(|other| other != model)
            }
            _ => None,
        }
    }
}
