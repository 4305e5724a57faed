//! MSWLogo's own errors.

pub use crate::berkeley::errors::complain;
