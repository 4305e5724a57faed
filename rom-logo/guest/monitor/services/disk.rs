//! The 85-3's way to `monitor_disk.rs`, which lies at the top of its ROM.

use zelva_prelude::assembly;

/// Starts the system on a disk, if there is one. The host has no disk, so the twin does nothing.
#[assembly(file = "disk.asm")]
pub fn boot_disk() {}
