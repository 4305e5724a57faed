//! BASIC-G, the BASIC of the PMD 85 and the Consul 2717, as a ROM module.

pub mod basic_g;

/// The parts of the system layer that it stands on. The rest it asks of the monitor.
pub mod system {
    pub mod memory;
    pub mod terminal;
}

/// Where the module's starter leads.
#[cfg(feature = "small")]
pub fn main() -> ! {
    basic_g::boot::boot()
}

/// Runs statements for ever. Address 0000 leads here, by way of the first prompt. The tests of
/// single routines leave it out, as they have a start of their own there.
#[cfg(not(any(feature = "small", feature = "routines")))]
pub fn main() -> ! {
    basic_g::flow::run()
}
