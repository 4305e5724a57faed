//! Zelva's shell for a browser. This part runs as WebAssembly in a worker: it holds the front end,
//! and talks in messages with the script in `page`. `docs/inside/browser.md` explains the design.
//!
//! The exported functions are the whole interface. On other targets they are only type-checked.

mod closing;
mod desk;
mod drive;
mod editor;
mod exports;
mod fault;
mod keys;
mod link;
mod picture;
mod protocol;
mod share;
mod shell;
mod sound;
#[cfg(target_arch = "wasm32")]
mod translator;
mod ui;
mod words;

#[cfg(test)]
#[path = "../../../media/tests/media/mutation.rs"]
mod mutation;
