//! Seeded random cases, for these tests and those of the whole product.
//!
//! A test runs a fixed number of cases, or goes on for `ZELVA_FUZZ_SECONDS`, and prints its counts.
//! A failure names its case, which `ZELVA_FUZZ_FIRST` starts from.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};
use std::{env, process, thread};

use fastrand::Rng;

/// A long run goes on after a fault, since the next may be of another kind.
const MOST_FAULTS: usize = 12;
/// In a long run, a case that takes as long as this is taken to hang.
const LONGEST_CASE: Duration = Duration::from_secs(120);

/// Ends the process if a case hangs, for as long as the number of the running case is kept.
fn watch(name: &str, running: &Arc<AtomicU64>) {
    let (name, running) = (name.to_owned(), Arc::downgrade(running));
    let look = move || running.upgrade().map(|seed| seed.load(Ordering::Relaxed));
    thread::spawn(move || {
        while let Some(seed) = look() {
            thread::sleep(LONGEST_CASE);
            if look() == Some(seed) {
                println!("{name}: case {seed} hangs");
                process::exit(1);
            }
        }
    });
}

/// Tries cases, each with a generator of its own, and returns how many.
pub fn try_cases(name: &str, cases: u64, mut case: impl FnMut(&mut Rng)) -> u64 {
    let setting = |name| env::var(name).ok().map(|value| value.parse::<u64>().expect(name));
    let end =
        setting("ZELVA_FUZZ_SECONDS").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let first = setting("ZELVA_FUZZ_FIRST").unwrap_or(0);
    let running = Arc::new(AtomicU64::new(first));
    if end.is_some() {
        watch(name, &running);
    }
    let (mut tried, mut failed) = (0, Vec::new());
    while end.map_or(tried < cases, |end| Instant::now() < end) && failed.len() < MOST_FAULTS {
        let seed = first + tried;
        running.store(seed, Ordering::Relaxed);
        if panic::catch_unwind(AssertUnwindSafe(|| case(&mut Rng::with_seed(seed)))).is_err() {
            println!("{name}: that was case {seed}");
            failed.push(seed);
        }
        tried += 1;
    }
    assert!(failed.is_empty(), "{name}: of {tried} cases, these failed: {failed:?}");
    tried
}

/// Gives a parser mutations of some sound files.
pub fn fuzz(name: &str, cases: u64, seeds: &[Vec<u8>], mut is_accepted: impl FnMut(&[u8]) -> bool) {
    assert!(seeds.iter().all(|seed| is_accepted(seed)), "a seed of {name} is refused");
    count_accepted(name, cases, |random| {
        let mut bytes = random.choice(seeds).unwrap().clone();
        (0..random.u8(1..6)).for_each(|_| mutate(&mut bytes, random));
        is_accepted(&bytes)
    });
}

/// Tries cases that a parser may accept or refuse, and prints how many it did.
pub fn count_accepted(name: &str, cases: u64, mut is_accepted: impl FnMut(&mut Rng) -> bool) {
    let mut accepted = 0;
    let tried = try_cases(name, cases, |random| accepted += u64::from(is_accepted(random)));
    println!("{name}: {tried} cases, {accepted} accepted, {} refused", tried - accepted);
}

/// Makes one change of the kinds that damage does.
pub fn mutate(bytes: &mut Vec<u8>, random: &mut Rng) {
    const EDGES: [u8; 6] = [0, 1, 0x3F, 0x7F, 0x80, 0xFF];
    // Lengths and counts lie at the two ends of a file.
    let near = random.usize(..=bytes.len().min(100));
    let anywhere = random.usize(..=bytes.len());
    let start = *random.choice(&[near, bytes.len() - near, anywhere]).unwrap();
    let longest = *random.choice(&[1, 2, 4, 300]).unwrap();
    let span = start..bytes.len().min(start + random.usize(1..=longest));
    match random.u8(..10) {
        0 => bytes.truncate(start),
        1 => drop(bytes.drain(span)),
        2 => drop(bytes.splice(anywhere..anywhere, bytes[span].to_vec())),
        3..=5 => bytes[span].fill(*random.choice(&EDGES).unwrap()),
        6..=7 => bytes[span].iter_mut().for_each(|byte| *byte ^= 1 << random.u8(..8)),
        _ => random.fill(&mut bytes[span]),
    }
}

/// Nothing from a file may steer the terminal.
#[track_caller]
pub fn assert_printable(text: &str) {
    assert!(!text.contains(char::is_control), "{text:?}");
}
