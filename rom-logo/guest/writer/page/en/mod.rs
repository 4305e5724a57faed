//! The bundled pages in English, and the texts of `help`.

#![allow(missing_docs)]

use zelva_prelude::{banked, embed};

#[banked]
pub static HELP: [u8; embed!(text, "help.txt", "cp866").len()] = embed!(text, "help.txt", "cp866");

#[banked]
pub static STORY: [u8; embed!(text, "story.logo", "cp866").len()] =
    embed!(text, "story.logo", "cp866");

#[banked]
pub static TUNE: [u8; embed!(text, "tune.logo", "cp866").len()] =
    embed!(text, "tune.logo", "cp866");

#[banked]
pub static GAME: [u8; embed!(text, "game.logo", "cp866").len()] =
    embed!(text, "game.logo", "cp866");

#[banked]
pub static FRACTAL: [u8; embed!(text, "fractal.logo", "cp866").len()] =
    embed!(text, "fractal.logo", "cp866");

#[banked]
pub static DESCRIPTIONS: [u8; embed!(text, "../../text/help.en.txt", "cp866").len()] =
    embed!(text, "../../text/help.en.txt", "cp866");

#[banked]
pub static EXAMPLES: [u8; embed!(text, "../../text/examples.en.txt", "cp866").len()] =
    embed!(text, "../../text/examples.en.txt", "cp866");
