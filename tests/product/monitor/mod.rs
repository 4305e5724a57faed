//! Our monitors and the Logo cassettes. Most tests run twice: on ours, and on the originals, which
//! shows that what they expect is what the originals do.

/// Defines a test that runs for each model, on our monitor and on the original.
macro_rules! on_both {
    ($models:expr, fn $name:ident($bench:ident) $body:block) => {
        mod $name {
            use super::*;

            fn check($bench: &mut Bench) $body

            #[test]
            fn ours() {
                $models.iter().for_each(|&model| check(&mut Bench::ours(model)));
            }

            #[test]
            #[ignore = "needs ZELVA_REFERENCES"]
            fn original() {
                $models.iter().for_each(|&model| check(&mut Bench::original(model)));
            }
        }
    };
}

mod applications;
mod bench;
mod commands;
mod entries;
mod inner_entries;
mod loader;
mod programs;
mod tape_entries;
