//! MSWLogo. Its language is in `tests/cases`; these tests need a machine, a drive or many runs.

mod bitmaps;
mod controls;
mod events;
mod hands;
mod monkey;
mod prompt;
mod textbook;
mod words;

pub fn guest() -> &'static zelva_driver::Guest {
    zelva_driver::Guest::named("msw").unwrap()
}
