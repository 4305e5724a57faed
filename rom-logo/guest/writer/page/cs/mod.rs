//! The bundled pages in Czech, and the texts of `help`.

#![allow(missing_docs)]

use zelva_prelude::{banked, embed};

#[banked]
pub static HELP: [u8; embed!(text, "help.txt", "slavic").len()] =
    embed!(text, "help.txt", "slavic");

#[banked]
pub static STORY: [u8; embed!(text, "story.logo", "slavic").len()] =
    embed!(text, "story.logo", "slavic");

#[banked]
pub static TUNE: [u8; embed!(text, "tune.logo", "slavic").len()] =
    embed!(text, "tune.logo", "slavic");

#[banked]
pub static GAME: [u8; embed!(text, "game.logo", "slavic").len()] =
    embed!(text, "game.logo", "slavic");

#[banked]
pub static FRACTAL: [u8; embed!(text, "fractal.logo", "slavic").len()] =
    embed!(text, "fractal.logo", "slavic");

#[banked]
pub static DESCRIPTIONS: [u8; embed!(text, "../../text/help.cs.txt", "slavic").len()] =
    embed!(text, "../../text/help.cs.txt", "slavic");

#[banked]
pub static EXAMPLES: [u8; embed!(text, "../../text/examples.cs.txt", "slavic").len()] =
    embed!(text, "../../text/examples.cs.txt", "slavic");
