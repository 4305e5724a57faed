//! Keeps the machine in step with the time that the shell reports, and with its sound device.

use super::{Gear, Session, Speed};
use zelva_driver::Resampler;
use zelva_machine::CLOCK_HZ;

/// Flat out, the shell is asked after so many of the processor's cycles whether there is time for more.
const SPRINT_CYCLES: u64 = CLOCK_HZ / 4;
/// The same while keeping time. An idle machine goes through many of these, so they are longer.
const STRIDE_CYCLES: u64 = 2 * CLOCK_HZ;
/// At the most, the multiplier grows by this much in a second while the host keeps up. When it does
/// not, the multiplier drops to this part of what it managed.
const GROWTH: f64 = 8.0;
const MARGIN: f64 = 0.9;
/// Time that was lost beyond this, as in a suspend, is not made up.
const MOST_SECONDS_BEHIND: f64 = 0.25;
/// How much of the sound queue's error is corrected in a second.
const CORRECTION: f64 = 4.0;
/// The most that the sound queue may hold beyond its aim.
const MOST_SURPLUS_SECONDS: f64 = 0.02;

/// A queue of samples that a sound device plays.
pub trait Speaker {
    /// Samples a second.
    fn rate(&self) -> u32;
    /// How many seconds more sound waits than should; nothing if the device has stalled.
    fn surplus_seconds(&self) -> Option<f64>;
    fn play(&self, samples: &[f32]);
    /// Drops what waits, because the machine has stopped or left true speed.
    fn hush(&self);
    /// How often the device has wanted sound that was not ready.
    fn underruns(&self) -> u32;
}

pub struct Pacer {
    speaker: Option<Box<dyn Speaker>>,
    /// With the era that it is of.
    resampler: Option<(Resampler, u64)>,
    /// It is negative after an instruction has run past its time.
    cycles_owed: f64,
}

impl Pacer {
    pub fn new(speaker: Option<Box<dyn Speaker>>) -> Self {
        Self { speaker, resampler: None, cycles_owed: 0.0 }
    }

    /// Lets so many seconds pass, and returns the speed that the machine ran at. It runs only for as
    /// long as `has_time` says yes: flat out all that time, and otherwise until it has caught up.
    pub fn advance(
        &mut self,
        session: &mut Session,
        seconds: f64,
        mut has_time: impl FnMut() -> bool,
    ) -> Speed {
        let seconds = seconds.min(MOST_SECONDS_BEHIND);
        let speed = session.speed();
        if speed != Speed::True || self.resampler.as_ref().is_some_and(|it| it.1 != session.era) {
            self.resampler = None;
            self.speaker.iter().for_each(|speaker| speaker.hush());
        }
        let has_kept_up = match speed {
            Speed::Paused => return speed,
            Speed::Slow(divisor) => {
                self.owe(seconds / f64::from(divisor));
                self.run(session, u64::MAX, false);
                true
            }
            Speed::True => self.keep_time(session, seconds, has_time),
            Speed::FlatOut => {
                self.cycles_owed = 0.0;
                while has_time() && session.speed() == Speed::FlatOut {
                    session.run(session.machine().cycles_for_work(SPRINT_CYCLES), false);
                }
                true
            }
        };
        session.note_waiting(speed, seconds, has_kept_up);
        if session.history.pass(seconds as f32) {
            session.remember();
        }
        speed
    }

    /// Runs the timers on by the wall clock, and says whether there was time for all of that.
    fn keep_time(
        &mut self,
        session: &mut Session,
        seconds: f64,
        mut has_time: impl FnMut() -> bool,
    ) -> bool {
        // What is still owed will be played too.
        let owed_seconds = self.cycles_owed / CLOCK_HZ as f64;
        let surplus = self.speaker.as_deref().and_then(Speaker::surplus_seconds);
        self.owe(surplus.map_or(seconds, |it| steered(seconds, it + owed_seconds)));
        let due = self.cycles_owed;
        let has_kept_up = loop {
            self.run(session, session.machine().cycles_for_work(STRIDE_CYCLES), true);
            if self.cycles_owed < 1.0 || !has_time() {
                break self.cycles_owed < 1.0;
            }
        };
        if session.gear() == Gear::Max {
            let multiplier = session.machine().multiplier();
            let ratio = if has_kept_up {
                // Less would be rounded away.
                (1.0 + GROWTH * seconds).max(1.0 + 1.0 / f64::from(multiplier.get()))
            } else {
                MARGIN * ((due - self.cycles_owed) / (seconds * CLOCK_HZ as f64)).min(1.0)
            };
            session.driver.machine.set_multiplier(multiplier.scaled(ratio));
        }
        has_kept_up
    }

    fn owe(&mut self, seconds: f64) {
        let hertz = CLOCK_HZ as f64;
        self.cycles_owed = (self.cycles_owed + seconds * hertz).min(MOST_SECONDS_BEHIND * hertz);
    }

    /// Runs the cycles that are owed, or `most` of them.
    fn run(&mut self, session: &mut Session, most: u64, is_heard: bool) {
        let (start, era) = (session.machine().cycles(), session.era);
        let cycles = most.min(self.cycles_owed as u64);
        let speaker = self.speaker.as_ref().filter(|_| is_heard);
        let sound = session.run(cycles, speaker.is_some());
        let now = session.machine().cycles();
        let has_kept_time = session.era == era && now >= start + cycles && !session.is_paused();
        self.cycles_owed =
            if has_kept_time { self.cycles_owed - (now - start) as f64 } else { 0.0 };
        if let Some(speaker) = speaker.filter(|_| session.era == era) {
            let (resampler, _) =
                self.resampler.get_or_insert_with(|| (Resampler::new(speaker.rate(), start), era));
            let mut samples = resampler.render(&sound, now);
            samples.iter_mut().for_each(|sample| *sample *= session.volume);
            speaker.play(&samples);
            session.underruns = Some(speaker.underruns());
        }
    }
}

/// The emulated time to run for, so that the machine follows the sound device's clock.
///
/// No sample is ever dropped or stretched: the machine gains or loses the time.
fn steered(seconds: f64, surplus: f64) -> f64 {
    let gently = seconds * (1.0 - CORRECTION * surplus);
    gently.min(MOST_SURPLUS_SECONDS - surplus).max(0.0)
}

#[test]
fn the_sound_queue_settles_whichever_way_the_devices_clock_is_off() {
    for device_speed in [0.995, 1.0, 1.005] {
        let mut surplus = -0.03;
        for _ in 0..75_000 {
            surplus += steered(0.008, surplus) - 0.008 * device_speed;
        }
        assert!(surplus.abs() < 0.002, "{surplus} s at {device_speed}");
    }
}
