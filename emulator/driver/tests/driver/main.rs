//! The driver's parts that need no firmware.

mod opening;
mod paper;
mod resampler;
mod snapshots;
mod typist;
