//! No collection changes what a program prints, whichever allocation it falls on.
//!
//! One at every allocation is not the hardest test: it leaves no garbage for the next to find.

use crate::cases::{self, Case};
use crate::person::Person;
use std::ops::RangeInclusive;
use tempfile::TempDir;
use zelva_driver::{Dialect, Drive, Driver, Ending, Guest, GuestImage, Script};
use zelva_machine::{CLOCK_HZ, Multiplier};
use zelva_media::text;

/// A long loop has met the collector at all its allocations by then.
const SECONDS_OF_COLLECTING: u64 = 300;
const SECONDS_TO_FINISH: u64 = 4000;
/// MSWLogo's cases race its timers, and collections must not make them lose.
const SPEED_FOR_TIMERS: Multiplier = Multiplier::new(200).unwrap();

/// A Logo in its first language.
pub fn usual_image(guest: &'static Guest) -> GuestImage {
    GuestImage::new(guest, guest.languages()[0]).unwrap()
}

/// Has a Logo that has started collect after so many cells, or with 0 as seldom as it likes.
pub fn limit_allowance(driver: &mut Driver, logo: &GuestImage, cells: u8) {
    let address = |name| logo.image.address_of(name).expect(name);
    driver.machine.poke(address("kernel::heap::MOST_ALLOWANCE"), &[cells]);
    // What is left of the last allowance would outlast a short program.
    let (machine, left) = (&mut driver.machine, address("kernel::heap::ALLOWANCE"));
    let now = u16::from_le_bytes([machine.peek(left), machine.peek(left + 1)]);
    if cells != 0 {
        machine.poke(left, &now.min(cells.into()).to_le_bytes());
    }
}

/// What a program prints, and how it has ended unless that is as it should.
fn run(logo: &GuestImage, program: &str, cells: u8) -> (String, Option<String>) {
    run_expecting(logo, program, cells, false)
}

fn run_expecting(
    logo: &GuestImage,
    program: &str,
    cells: u8,
    fails: bool,
) -> (String, Option<String>) {
    run_prepared(logo, program, fails, |driver, is_early| {
        limit_allowance(driver, logo, if is_early { cells } else { 0 });
    })
}

/// The same as [`run`], but `prepare` sets the Logo up: with true as it starts, and with false once it
/// has run for long.
pub fn run_prepared(
    logo: &GuestImage,
    program: &str,
    fails: bool,
    prepare: impl Fn(&mut Driver, bool),
) -> (String, Option<String>) {
    let (folder, mut printed) = (TempDir::new().unwrap(), Vec::new());
    std::fs::write(folder.path().join("case.logo"), program).unwrap();
    let program = text::encode_in(&text::clean(program), logo.edition.character_set).unwrap();
    let mut driver = Driver::with_our_monitor_on(logo.computer).unwrap();
    driver.drive = Some(Drive::new(folder.path()).unwrap());
    let mut script = Script { input: &mut std::io::empty(), output: &mut printed };
    let mut ending = script.start_guest(&mut driver, logo, &program).unwrap();
    if Dialect::of(logo.edition.guest).is_none() {
        driver.machine.set_multiplier(SPEED_FOR_TIMERS);
    }
    for (is_early, seconds) in [(true, SECONDS_OF_COLLECTING), (false, SECONDS_TO_FINISH)] {
        prepare(&mut driver, is_early);
        let end = driver.machine.cycles() + seconds * CLOCK_HZ;
        while ending.is_none() && driver.machine.cycles() < end {
            let stop = driver.run(10 * CLOCK_HZ);
            ending = script.attend(&mut driver, &stop).unwrap();
        }
    }
    let is_right = match ending {
        Some(Ending::Finished) => !fails,
        Some(Ending::Failed { .. }) => fails,
        None | Some(Ending::Crashed) => false,
    };
    (String::from_utf8(printed).unwrap(), (!is_right).then(|| format!("{ending:?}")))
}

/// Runs each case of some Logos with each of the allowances that `choose` gives it.
fn check_cases(logos: &[&str], choose: impl Fn(&Case) -> RangeInclusive<u8> + Sync) {
    for name in logos {
        cases::check(name, |case| {
            let logo = GuestImage::new(Guest::named(name).unwrap(), &case.language).unwrap();
            choose(case).find_map(|cells| {
                let (printed, crash) =
                    run_expecting(&logo, &case.program, cells, case.ends_in_error);
                Some(format!("{}with an allowance of {cells}", case.fault(&printed, crash)?))
            })
        });
    }
}

fn one_allowance(case: &Case) -> RangeInclusive<u8> {
    let cells = 1 + (crc32fast::hash(case.name.as_bytes()) % 13) as u8;
    cells..=cells
}

#[test]
fn the_cases_pass_with_frequent_collections() {
    check_cases(&["writer", "micro", "berkeley"], one_allowance);
}

#[test]
fn so_do_those_of_mswlogo() {
    check_cases(&["msw"], one_allowance);
}

#[test]
#[ignore = "takes minutes"]
fn they_do_so_with_each_allowance() {
    check_cases(&["writer", "micro", "berkeley", "msw"], |_| 1..=13);
}

#[test]
fn a_new_name_survives_the_collection_that_forgets_the_last_one() {
    let lookups = (0..150).map(|number| format!("make \"b namep \"unused{number}\n"));
    let program = format!("make \"a 42\n{}print :a\n", lookups.collect::<String>());
    for dialect in Dialect::ALL {
        let logo = usual_image(dialect.guest());
        let program =
            program.replace("namep", if dialect == Dialect::Writer { "name?" } else { "namep" });
        for cells in 2..40 {
            assert_eq!(run(&logo, &program, cells), ("42\n".into(), None), "{dialect}, {cells}");
        }
    }
}

#[test]
fn micrologo_lists_its_variables_across_collections() {
    let logo = GuestImage::new(Dialect::Micro.guest(), "en").unwrap();
    let mut pupil = Person::at_logo(Dialect::Micro, "en");
    pupil.types("make \"a 1.5 make \"b namep \"unused\nts\n").waits(3.0);
    limit_allowance(&mut pupil.driver, &logo, 1);
    pupil.presses_stop().sees("b=FALSE\na=1.5\n?");
}
