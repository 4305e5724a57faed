//! What comes out of a machine, as files. But for the printer's, which grows, each appears under its
//! name whole or not at all.

mod animation;
mod audio;
mod keepsake;
mod printer;
mod recording;
mod screenshot;

pub use animation::Animation;
pub use audio::Audio;
pub use keepsake::keepsake;
pub use printer::Printer;
pub use recording::Recording;
pub use screenshot::{Screenshot, pixel_tallness};

use crate::storage::Storage;
use std::{io, path::Path};

/// The path's extension in small letters, if it is one of those that are offered.
fn extension<'a>(storage: &dyn Storage, path: &Path, offered: &[&'a str]) -> io::Result<&'a str> {
    let given = path.extension().unwrap_or_default();
    // A device such as /dev/stdout has no extension, and gets the first format.
    let is_device = storage.exists(path) && !storage.is_file(path) && given.is_empty();
    offered.iter().copied().find(|&name| is_device || given.eq_ignore_ascii_case(name)).ok_or_else(
        || {
            let message = format!("the name must end in .{}", offered.join(" or ."));
            io::Error::new(io::ErrorKind::InvalidInput, message)
        },
    )
}
