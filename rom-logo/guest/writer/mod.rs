//! The LogoWriter dialect, which `docs/logowriter.md` describes.

pub mod attention;
pub mod banks;
pub mod console;
#[cfg(feature = "cs")]
mod czech;
mod dialect;
pub mod display;
pub mod faults;
pub mod files;
pub mod language;
pub mod modes;
pub mod mouse;
pub mod page;
pub mod picture;
pub mod primitives;
pub mod reference;
pub mod session;
pub mod shapes;
pub mod starter;
pub mod syntax;
pub mod turtles;
#[cfg(test)]
mod twins;
pub mod values;

pub use dialect::Logo;
