//! Random programs and damaged files. `docs/limits.md` says how to run these for longer.

mod basic_g;
mod bk;
mod files;
mod health;
mod logos;
mod modules;
#[path = "../../../media/tests/media/mutation.rs"]
mod mutation;
mod opening;
mod snapshots;
mod streams;
mod trial;
