//! The processor's timer, which programs read for the time and for a seed. It counts down at 3 MHz
//! over 128, and here does so in steps of a millisecond.

use zelva_prelude::Global;

use crate::system::colour2::milliseconds;

const STOPPED: u8 = 0o1;
/// It goes on past zero, and does not start again from its limit.
const FREE_RUNNING: u8 = 0o2;
const SIGNALS: u8 = 0o4;
const ONCE: u8 = 0o10;
const RUNS: u8 = 0o20;
const BY_16: u8 = 0o40;
const BY_4: u8 = 0o100;
const HAS_RUN_OUT: u8 = 0o200;

pub static LIMIT: Global<u16> = Global::new(0xFFFF);
static MODE: Global<u8> = Global::new(0);
static STARTED_AT: Global<u32> = Global::new(0);

/// Chooses the mode, and starts from the limit.
pub fn set_mode(mode: u8) {
    MODE.set(mode);
    STARTED_AT.set(milliseconds::now());
}

pub fn mode() -> u8 {
    let mode = MODE.get();
    let signals = mode & (SIGNALS | FREE_RUNNING) == SIGNALS && ticks() >= u32::from(LIMIT.get());
    if signals { mode | HAS_RUN_OUT } else { mode }
}

pub fn count() -> u16 {
    let (limit, ticks) = (LIMIT.get(), ticks());
    if MODE.get() & FREE_RUNNING != 0 || limit == 0 {
        limit.wrapping_sub(ticks as u16)
    } else if MODE.get() & ONCE != 0 && ticks >= u32::from(limit) {
        limit
    } else {
        limit - (ticks % u32::from(limit)) as u16
    }
}

fn ticks() -> u32 {
    let mode = MODE.get();
    if mode & (RUNS | STOPPED) != RUNS {
        return 0;
    }
    let halvings = if mode & BY_16 != 0 { 4 } else { 0 } + if mode & BY_4 != 0 { 2 } else { 0u8 };
    milliseconds::now().wrapping_sub(STARTED_AT.get()).wrapping_mul(375) >> (4 + halvings)
}
