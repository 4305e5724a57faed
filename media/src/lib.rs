//! The files that go into and come out of a PMD 85: cassettes in each format, snapshots and text.
//!
//! [`open()`] knows each format by its content. A [`Cassette`] is a list of [`Block`]s, whatever file
//! it came from. A deck plays its [`Signal`], and a [`Recorder`] makes a cassette of what the machine
//! sends.
//!
//! ```
//! use zelva_media::Cassette;
//!
//! let mut cassette = Cassette::default();
//! cassette.push_file(0, b'?', 0x1000, "HALT", &[0x76])?;
//! let again = Cassette::from_bytes(&cassette.to_ptp())?;
//! assert_eq!(again.files()[0].header.to_string(), "00/? HALT");
//! # Ok::<(), zelva_media::Error>(())
//! ```

mod archive;
mod audio;
pub mod basic_g;
pub mod bk;
mod cassette;
mod code;
mod damage;
pub mod disk;
mod error;
mod format;
mod header;
mod image;
pub mod limits;
pub mod micro;
mod open;
mod opened;
pub mod page;
pub mod psn;
mod recognise;
mod recorder;
mod signal;
pub mod store;
mod stream;
mod symbols;
pub mod text;
mod unpacked;

pub use archive::texts_in_zip;
pub use cassette::{Block, Cassette, File, Gap};
pub use code::{Code, CodeError};
pub use damage::{Damage, Fault, Position};
pub use error::Error;
pub use format::Format;
pub use header::{Header, checksum};
pub use open::{open, open_reader};
pub use opened::{Content, LeftOut, Opened};
pub use psn::Psn;
pub use recorder::Recorder;
pub use signal::{BITS_PER_BYTE, BITS_PER_SECOND, Signal};
pub use symbols::SymbolTable;
pub use zelva_assets::{CharacterSet, Charset};
