//! The public tests of the 8080, with the cycles that they are known to take.

use crate::{reference, shell::Shell};

fn check(program: &str, engines: &[&[&str]], verdict: &str, cycles: u64) {
    let path = reference("8080/cpu_tests").join(program);
    for engine in engines {
        let arguments = [&["cpm", path.to_str().unwrap(), "--stats"], *engine].concat();
        let outcome = Shell::new().zelva_with(&arguments, "");
        assert_eq!(outcome.stat("cycles"), cycles as f64);
        let printed = outcome.succeeds();
        assert!(printed.contains(verdict) && !printed.contains("ERROR"), "{printed}");
    }
}

const FAST: &[&[&str]] = &[&[], &["--engine", "portable"]];
const ALL: &[&[&str]] = &[FAST[0], FAST[1], &["--plain"]];

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn the_short_tests_pass_on_every_engine() {
    check("TST8080.COM", ALL, "CPU IS OPERATIONAL", 4_924);
    check("8080PRE.COM", ALL, "Preliminary tests complete", 7_817);
    check("CPUTEST.COM", ALL, "CPU TESTS OK", 255_653_383);
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn the_exerciser_passes() {
    check("8080EXM.COM", FAST, "Tests complete", 23_803_381_171);
}
