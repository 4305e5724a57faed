//! A case is one line: the value, then the expression. This file is both a module of the tests and
//! the root of a guest program, so rustc confirms each value and the 8080 must agree.

#![allow(
    clippy::all,
    dead_code,
    suspicious_double_ref_op,
    reason = "cases say things in odd ways on purpose"
)]

mod aggregates;
mod closures;
mod constants;
mod control;
mod integers;
mod iterators;
mod names;
mod patterns;
mod prelude;
mod traits;

use zelva_prelude::port_out;

const REPORT_PORT: u8 = 0x10;

trait Number: Copy {
    fn bits(self) -> u32;
}

impl Number for bool {
    fn bits(self) -> u32 {
        self as u32
    }
}

impl Number for u8 {
    fn bits(self) -> u32 {
        self as u32
    }
}

impl Number for i8 {
    fn bits(self) -> u32 {
        self as u32
    }
}

impl Number for u16 {
    fn bits(self) -> u32 {
        self as u32
    }
}

impl Number for i16 {
    fn bits(self) -> u32 {
        self as u32
    }
}

impl Number for u32 {
    fn bits(self) -> u32 {
        self as u32
    }
}

impl Number for i32 {
    fn bits(self) -> u32 {
        self as u32
    }
}

impl Number for usize {
    fn bits(self) -> u32 {
        self as u32
    }
}

#[track_caller]
#[inline(always)]
fn check<T: Number>(_expected: T, found: T) {
    #[cfg(test)]
    host::note(_expected.bits(), found.bits());
    report(found.bits());
}

#[inline(never)]
fn report(bits: u32) {
    for byte in bits.to_le_bytes() {
        port_out(REPORT_PORT, byte);
    }
}

/// Hides a value from the folding of constants.
#[inline(never)]
fn hide<T>(value: T) -> T {
    if zelva_prelude::Address(0xF000).peek() == 0x5A {
        report(0);
    }
    value
}

#[cfg(test)]
mod host {
    use std::cell::RefCell;
    use std::panic::Location;

    use zelva_prelude::fake;

    thread_local! {
        static NOTED: RefCell<Vec<(u32, &'static Location<'static>)>> = RefCell::default();
    }

    #[track_caller]
    pub fn note(expected: u32, found: u32) {
        assert_eq!(expected, found, "rustc disagrees with the case");
        let place = Location::caller();
        NOTED.with_borrow_mut(|noted| noted.push((expected, place)));
    }

    fn run(function: &str, native: fn()) {
        fake::run(fake::PlainMemory::default(), native);
        let (expected, places): (Vec<_>, Vec<&Location>) = NOTED.take().into_iter().unzip();
        let root = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/compiler/cases/mod.rs");
        let options = zelva_compiler::Options::new(root);
        crate::compare(&options, function, &expected, |index| places[index].to_string());
    }

    macro_rules! tests {
        ($($name:ident)*) => {$(
            #[test]
            fn $name() {
                run(concat!(stringify!($name), "::cases"), super::$name::cases);
            }
        )*};
    }

    tests!(aggregates closures constants control integers iterators names patterns prelude traits);
}
