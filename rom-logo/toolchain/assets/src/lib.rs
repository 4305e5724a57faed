//! Character sets, fonts and pictures for Zelva's 8080 programs.
//!
//! The host uses [`CharacterSet`] and [`Font`] directly. Guest code reaches them through `embed!`, for
//! which both the macro and the compiler call [`embed`].

mod accents;
mod character_set;
mod charset;
mod embed;
mod font;
mod glossary;
mod picture;

pub use character_set::{CharacterSet, Unencodable, UnknownCharset};
pub use charset::{Charset, MissingCharacter};
pub use embed::{EmbedError, Embedded, embed};
pub use font::{Font, Glyph};
pub use glossary::Glossary;
