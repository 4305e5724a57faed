//! What the front end needs its shell to do, and what the shell says when that is done.

use crate::job::{Job, Outcome};

pub enum Request {
    /// Run a slow job, on another thread or at once, and answer with [`Answer::Done`].
    Run(Job),
    /// Read the clipboard, and answer with [`Answer::Pasted`].
    Paste,
    /// Put a text on the clipboard, and answer with [`Answer::Copied`].
    Copy(String),
    /// Show a line of English on standard error or a console.
    Log(String),
}

/// It may come at any later time.
pub enum Answer {
    Done(Outcome),
    /// The clipboard's text, if it has any.
    Pasted(Option<String>),
    /// Or why the clipboard did not take the text.
    Copied(Result<(), String>),
}
