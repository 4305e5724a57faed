//! A row of the panel of earlier work.

use zelva_driver::versions::{Preview, Version};

pub struct EarlierWork {
    pub version: Version,
    /// The name of its file, or of its guest.
    pub title: String,
    pub preview: Preview,
}
