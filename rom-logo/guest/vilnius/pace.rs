//! Keeps to the pace of a BK, whose games time themselves by their own work.
//!
//! Each routine [`spend`]s the microseconds that its like takes on a BK. Every few milliseconds the
//! time that has really passed is taken off that debt, and the rest is waited out. STOP is noticed
//! then too. The figures come from timing the original in an emulator.

use zelva_prelude::{Global, native};

use crate::bk_world::keyboard;
use crate::system::colour::clock::{self, Metronome};

/// Time is counted in ticks of two clocks of the timer. A tick is 0.977 µs, and 15 of them pay for
/// 16 µs, so the pace is 9% above a BK's. That allows for the work that spends nothing.
const DISCOUNT_SHIFT: u8 = 4;
const TICKS_IN_A_FRAME: i32 = 20_480;
/// The counter goes round in so many ticks.
const TICKS_IN_A_ROUND: i32 = 32_768;

/// So many microseconds are spent between two settlements.
const SLICE: u16 = 4000;
/// Work that took longer than on a BK is made up for, but only by so many ticks.
const GREATEST_CREDIT: i32 = 4000;
const LONGEST_WAIT: i32 = 10_000;
/// A wait on the timer's high byte may be so many ticks too long.
const COARSE_STEP: i32 = 128;

/// The accelerator's multiplier at which the pace is a BK's. A higher one hastens it in proportion.
const USUAL_SPEED: u16 = 16;
/// What that speed may be measured as.
const MOST_USUAL_SPEED: u16 = 18;

static UNSETTLED: Global<u16> = Global::new(0);
static DEBT: Global<i32> = Global::new(0);
static LAST_COUNT: Global<u16> = Global::new(0);
static LAST_FRAME: Global<u8> = Global::new(0);
static SETTLEMENTS: Global<u8> = Global::new(0);
static SPEED: Global<u16> = Global::new(0);

/// STOP has been pressed, and has not yet been heeded.
pub static IS_STOPPING: Global<bool> = Global::new(false);

/// Starts afresh, after a wait for a person.
pub fn restart() {
    UNSETTLED.set(0);
    DEBT.set(0);
    SETTLEMENTS.set(0);
    IS_STOPPING.set(false);
    ticks_passed();
}

/// Counts work that takes a BK so long, which is at most 60 ms.
#[native]
pub fn spend(microseconds: u16) {
    let unsettled = UNSETTLED.get() + microseconds;
    UNSETTLED.set(unsettled);
    if (unsettled >> 8) as u8 > (SLICE >> 8) as u8 {
        settle(COARSE_STEP);
    }
}

/// Counts `count` pieces of work, each of which takes a BK so long.
pub fn spend_each(count: u16, microseconds: u16) {
    borrow(u32::from(count) * u32::from(microseconds));
    settle(COARSE_STEP);
}

/// Counts work that takes a BK so long.
pub fn spend_milliseconds(milliseconds: u8) {
    spend_each(milliseconds.into(), 1000);
}

/// Waits until the very moment at which a BK would be here, as the pitch of its speaker needs.
#[native]
pub fn catch_up() {
    let mut owed = UNSETTLED.get();
    // Between two writes of a tone there is no time for a whole settlement.
    if SPEED.get() <= MOST_USUAL_SPEED && clock::frames() == LAST_FRAME.get() && DEBT.get() == 0 {
        UNSETTLED.set(0);
        owed = 2 * (owed - (owed >> DISCOUNT_SHIFT));
        let mut count = clock::noise();
        while LAST_COUNT.get().wrapping_sub(count) < owed {
            count = clock::noise();
        }
        return LAST_COUNT.set(count);
    }
    settle(0);
    DEBT.set(0);
}

/// Waits until at most so many ticks are owed.
#[native]
fn settle(tolerance: i32) {
    if SETTLEMENTS.get() == 0 {
        SPEED.set(clock::speed());
    }
    SETTLEMENTS.set(SETTLEMENTS.get().wrapping_add(1));
    borrow(UNSETTLED.get().into());
    UNSETTLED.set(0);
    loop {
        if keyboard::stop_pressed() {
            IS_STOPPING.set(true);
        }
        let debt = if IS_STOPPING.get() { 0 } else { DEBT.get() - ticks_passed() };
        DEBT.set(debt.max(-GREATEST_CREDIT));
        if debt <= 2 * tolerance {
            return;
        }
        if debt > 2 * COARSE_STEP {
            Metronome::start(2 * (debt - COARSE_STEP).min(LONGEST_WAIT) as u16).await_beat();
        }
    }
}

#[native]
fn borrow(microseconds: u32) {
    let mut ticks = microseconds - (microseconds >> DISCOUNT_SHIFT);
    if SPEED.get() > MOST_USUAL_SPEED {
        ticks = hastened(ticks);
    }
    DEBT.set(DEBT.get() + ticks as i32);
}

#[inline(never)]
fn hastened(ticks: u32) -> u32 {
    ticks * u32::from(USUAL_SPEED) / u32::from(SPEED.get())
}

/// The ticks since this was last asked. The count of frames tells how often the counter went round.
#[native]
fn ticks_passed() -> i32 {
    let (count, frame) = (clock::noise(), clock::frames());
    let mut ticks = i32::from((LAST_COUNT.get() / 2).wrapping_sub(count / 2) & 0x7FFF);
    let frames = frame.wrapping_sub(LAST_FRAME.get());
    if frames > 1 {
        while ticks < i32::from(frames - 1) * TICKS_IN_A_FRAME {
            ticks += TICKS_IN_A_ROUND;
        }
    }
    LAST_COUNT.set(count);
    LAST_FRAME.set(frame);
    ticks
}
