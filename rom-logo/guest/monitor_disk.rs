//! The top of the 85-3's ROM: it starts a system from the PMD 32 drive, and has the drivers that
//! the BIOS of CP/M calls. `docs/disks.md` has their contracts.
//!
//! It is a program of its own because `JUMP FFF0` must not copy it. It uses the rest of the
//! monitor as any program would, through the fixed entry points.

/// Its parts.
pub mod disk_system {
    pub mod console;
    pub mod link;
    pub mod monitor;
    pub mod sectors;
}
