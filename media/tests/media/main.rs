//! Each format, from the outside. The tests of recordings need `sox` with its MP3 support.

mod archives;
mod basic_g;
mod code;
mod disks;
mod fuzz;
mod images;
mod mutation;
mod pages;
mod recordings;
mod samples;
mod snapshots;
mod store;
mod text;
