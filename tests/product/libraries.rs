//! The guest's libraries in a program that has no Logo, on a plain PMD 85.

use zelva_compiler::Options;
use zelva_machine::Model;

use crate::person::Person;

/// Whether a pixel of the PMD 85's screen is lit.
fn is_lit(person: &mut Person, x: u16, y: u16) -> bool {
    person.machine().peek(0xC000 + y * 64 + x / 6) >> (x % 6) & 1 != 0
}

#[test]
fn a_program_with_no_kernel_edits_a_line_reckons_and_draws() {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/rom-logo/guest/library_sampler.rs");
    let image = zelva_compiler::compile(&Options::new(root)).unwrap().image;
    let mut person = Person::at_monitor(Model::Pmd2);
    person.driver.place(&image);
    // The line holds eight characters, so the editor refuses the exponent.
    person.waits(1.0).types("45.00000E1\n").sees("0.707107");
    assert!((0..=98).all(|step| is_lit(&mut person, 143 + step, 98 - step)));
    assert!(!is_lit(&mut person, 142, 99) && !is_lit(&mut person, 287, 98));
    person.types("90\n").waits(1.0);
    assert!((143..288).all(|x| is_lit(&mut person, x, 98)));
}
