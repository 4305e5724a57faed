//! Tests of the whole product, a module a topic. They are one binary, because linking is slow.
//!
//! [`person::Person`] sits at a machine, [`shell::Shell`] runs the `zelva` program in a folder of
//! its own, and [`cases`] runs the `.cases` files.

mod accelerator;
mod accessories;
mod basic_g_language;
mod berkeley;
mod bk;
mod bk_language;
mod cases;
mod character_sets;
mod clones;
mod collector;
mod command_line;
mod cpu_tests;
mod crashes;
#[cfg(all(target_os = "linux", feature = "window"))]
mod desktop;
mod disks;
#[cfg(all(target_os = "linux", feature = "window"))]
mod ear;
mod formats;
mod fuzz;
#[cfg(target_os = "linux")]
mod interruption;
mod large_board;
mod large_picture;
mod libraries;
#[cfg(target_os = "linux")]
mod limits;
mod listings;
mod lockstep;
mod long_lines;
mod marking;
mod micro;
mod modules;
mod monitor;
mod msw;
#[cfg(target_os = "linux")]
mod nothing_lost;
mod opening;
mod originals;
mod person;
mod psn;
mod real_programs;
mod reference;
mod room;
mod running;
mod saved_text;
mod scaling;
mod shell;
mod tape;
mod turtle_speed;
#[cfg(all(target_os = "linux", feature = "window"))]
mod window;
#[cfg(all(target_os = "linux", feature = "window"))]
mod wine;
mod workbench;
mod writer;

use std::path::{Path, PathBuf};

/// A file of the public material that some tests check against: see `docs/machines.md`.
fn reference(path: &str) -> PathBuf {
    let folder = std::env::var_os("ZELVA_REFERENCES").expect("ZELVA_REFERENCES is not set");
    Path::new(&folder).join(path)
}

/// An original monitor or module, by its file's name.
fn original(name: &str) -> Vec<u8> {
    std::fs::read(reference("GPMD85Emulator/rom").join(name)).expect(name)
}
