//! The speed that the user has chosen, from slow motion to the most that the host can do.

use super::Session;
use crate::words::{self, Language};
use zelva_driver::Acceleration;
use zelva_machine::Multiplier;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gear {
    /// The whole machine, timers too, at true speed divided by this. It is silent.
    Slow(u32),
    /// The processor at this multiplier, and the timers by the wall clock.
    Fixed(Multiplier),
    /// The same at whatever multiplier the host can keep up.
    Max,
}

const fn times(number: u32) -> Gear {
    Gear::Fixed(Multiplier::new(number).unwrap())
}

impl Gear {
    pub const TRUE: Self = times(1);

    /// The gears of the speed control, from the slowest.
    const STEPS: [Self; 12] = [
        Self::Slow(100),
        Self::Slow(20),
        Self::Slow(5),
        Self::Slow(2),
        Self::TRUE,
        times(2),
        times(5),
        times(20),
        times(50),
        times(200),
        times(1000),
        Self::Max,
    ];

    /// How many steps the speed control has after its first.
    pub const LAST_STEP: u32 = Self::STEPS.len() as u32 - 1;

    pub fn name(self, language: Language) -> String {
        match self {
            Self::Slow(divisor) => format!("1/{divisor}"),
            Self::Fixed(multiplier) => multiplier.to_string(),
            Self::Max => words::MOST.say(language).into(),
        }
    }

    pub fn is_accelerated(self) -> bool {
        self.ratio() > 1.0
    }

    /// The control's next step up, if it has one.
    pub fn faster(self) -> Self {
        Self::STEPS.into_iter().find(|step| step.ratio() > self.ratio()).unwrap_or(self)
    }

    /// The control's next step down, if it has one.
    pub fn slower(self) -> Self {
        Self::STEPS.into_iter().rfind(|step| step.ratio() < self.ratio()).unwrap_or(self)
    }

    /// Where it is on the control, from 0 to 1.
    pub fn place(self) -> f32 {
        let below = Self::STEPS.iter().filter(|step| step.ratio() < self.ratio()).count();
        below as f32 / (Self::STEPS.len() - 1) as f32
    }

    /// The step that is nearest to a place on the control.
    pub fn at(place: f32) -> Self {
        Self::STEPS[(place.clamp(0.0, 1.0) * (Self::STEPS.len() - 1) as f32).round() as usize]
    }

    fn ratio(self) -> f64 {
        match self {
            Self::Slow(divisor) => 1.0 / f64::from(divisor),
            Self::Fixed(multiplier) => multiplier.get().into(),
            Self::Max => f64::INFINITY,
        }
    }

    pub fn acceleration(self) -> Acceleration {
        match self {
            Self::Slow(_) => Acceleration::NONE,
            Self::Fixed(multiplier) => Acceleration::Fixed(multiplier),
            Self::Max => Acceleration::Max,
        }
    }
}

impl From<Acceleration> for Gear {
    fn from(acceleration: Acceleration) -> Self {
        match acceleration {
            Acceleration::Fixed(multiplier) => Self::Fixed(multiplier),
            _ => Self::Max,
        }
    }
}

impl Session {
    pub fn gear(&self) -> Gear {
        self.gear
    }

    pub(crate) fn set_gear(&mut self, gear: Gear) {
        self.gear = gear;
        gear.acceleration().apply_to(&mut self.driver.machine);
        self.patience = Default::default();
    }
}

#[test]
fn the_steps_are_reached_from_any_gear_and_from_their_own_places() {
    assert_eq!((times(30).slower(), times(30).faster()), (times(20), times(50)));
    assert_eq!(Gear::Slow(2000).slower(), Gear::Slow(2000));
    assert_eq!((times(5000).faster(), Gear::Max.faster()), (Gear::Max, Gear::Max));
    assert_eq!(Gear::STEPS.map(|step| Gear::at(step.place())), Gear::STEPS);
}
