//! What a user may ask of the accelerator.

use crate::Driver;
use std::str::FromStr;
use zelva_machine::{Machine, Multiplier};

/// Any host comes near enough to this for the search for its best to start here.
const FIRST_GUESS: Multiplier = Multiplier::new(100).unwrap();

/// How fast the processor is to run: the value of `--speed`.
///
/// ```
/// use zelva_driver::Acceleration;
///
/// assert_eq!("max".parse(), Ok(Acceleration::Max));
/// assert!("0".parse::<Acceleration>().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Acceleration {
    /// At this multiplier, which gives the same run each time.
    Fixed(Multiplier),
    /// At the most that the host can keep up. A machine has no wall clock, so whoever runs it must
    /// keep adjusting its multiplier.
    Max,
}

impl Acceleration {
    /// True speed.
    pub const NONE: Self = Self::Fixed(Multiplier::ONE);

    /// Sets a machine's multiplier, or a first guess at it.
    pub fn apply_to(self, machine: &mut Machine) {
        match self {
            Self::Fixed(multiplier) => machine.set_multiplier(multiplier),
            Self::Max if machine.multiplier() == Multiplier::ONE => {
                machine.set_multiplier(FIRST_GUESS)
            }
            Self::Max => {}
        }
    }
}

/// A text that is no [`Acceleration`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is neither a whole number from 1 to {most} nor max", most = Multiplier::MOST.get())]
pub struct UnknownSpeed(String);

impl FromStr for Acceleration {
    type Err = UnknownSpeed;

    fn from_str(text: &str) -> Result<Self, UnknownSpeed> {
        let fixed = text.parse().ok().and_then(Multiplier::new).map(Self::Fixed);
        let max = text.eq_ignore_ascii_case("max").then_some(Self::Max);
        fixed.or(max).ok_or_else(|| UnknownSpeed(text.into()))
    }
}

impl Driver {
    /// Does something with the accelerator off. This suits whatever runs the machine for a set time
    /// with nobody watching, since the host's time for that grows with the multiplier.
    pub fn at_true_speed<T>(&mut self, act: impl FnOnce(&mut Self) -> T) -> T {
        let multiplier = self.machine.multiplier();
        self.machine.set_multiplier(Multiplier::ONE);
        let result = act(self);
        self.machine.set_multiplier(multiplier);
        result
    }
}
