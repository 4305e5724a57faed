//! What each system says of its keys, as our events. Nothing here calls the system, so all of it is
//! tested everywhere.

#[cfg(any(windows, target_os = "macos", test))]
mod inbox;
#[cfg(any(target_os = "macos", test))]
pub mod macos;
#[cfg(any(not(target_os = "macos"), test))]
pub mod pc;
#[cfg(any(windows, test))]
pub mod win32;
