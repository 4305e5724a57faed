//! The messages between this module and the page. `page/src/protocol.ts` has the same types.
//! A message is JSON, and may have bytes beside it.

use crate::exports::host;
use crate::ui::{Node, Section};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The worker turns its field `kind` into serde's usual tag, which takes a tenth of the code to read.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum FromPage {
    /// A program of the firmware, in the bytes.
    Image {
        name: String,
    },
    /// There are no more of those.
    ImagesSent,
    Start(Visit),
    /// What the browser's storage has at a path. A file's content is in the bytes.
    Stored {
        path: String,
        entry: Entry,
    },
    /// The answer to [`ToPage::WantsDrive`] is complete. The page is alone if no other tab has answered it.
    DriveSent {
        is_alone: bool,
    },
    /// Why the storage does not take what it is given, if it does not.
    Storage {
        trouble: Option<StorageTrouble>,
    },
    /// Another tab's version of a file has been kept at this path.
    SetAside {
        path: String,
    },
    /// A control has been pressed, moved to a value, or given a text.
    Act {
        id: String,
        value: Option<f32>,
        text: Option<String>,
    },
    Key(Key),
    /// Characters that came from no key: from a dead key, or a phone's own keyboard.
    Characters {
        text: String,
    },
    Paste {
        text: Option<String>,
    },
    Copied {
        failure: Option<String>,
    },
    Pointer {
        across: f32,
        down: f32,
    },
    Button {
        is_second: bool,
        is_down: bool,
    },
    Wheel {
        notches: i8,
    },
    Gamepad {
        axes: [f32; 2],
        buttons: [bool; 2],
    },
    FocusLost,
    /// The page is hidden or about to close, and may never be heard from again.
    Leaving,
    /// A file of the user's computer, in the bytes.
    Upload {
        name: String,
        purpose: Purpose,
    },
    /// The browser could not read such a file, or it is too large to be sent.
    NotUploaded {
        name: String,
        is_too_large: bool,
    },
    Edit {
        path: String,
        text: String,
    },
    /// The last picture is on the screen.
    Painted,
    /// The time by the sound device's clock.
    Audio {
        seconds: f64,
    },
}

/// How the page was reached.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Visit {
    /// The page's address, without the fragment.
    pub address: String,
    /// What follows the `#`.
    pub fragment: String,
    pub locale: String,
    /// There is room for the lesson beside the machine.
    pub is_wide: bool,
    /// The device is worked by finger, and so may have no keyboard.
    pub is_touch: bool,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Key {
    /// Its place, as a `KeyboardEvent` names it.
    pub code: String,
    pub character: Option<char>,
    pub is_down: bool,
    pub shift: bool,
    pub control: bool,
    pub shortcut: bool,
    pub is_repeat: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Entry {
    File,
    LockedFile,
    Folder,
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum StorageTrouble {
    Forbidden,
    Full,
    NearlyFull,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Purpose {
    Open,
    /// It only joins the user's files.
    Add,
}

/// A write, for the page to repeat in the browser's storage.
#[derive(Debug, PartialEq, Eq, Serialize)]
pub struct Change {
    pub path: String,
    pub entry: Entry,
    /// The checksum of the content, for a file.
    pub sum: Option<u32>,
    /// That of the file that it replaces. If the storage has another, that is another tab's work.
    pub replaces: Option<u32>,
}

#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum ToPage<'a> {
    /// Nothing can start until all the guests have been downloaded.
    WantsImages,
    /// Send all that the storage has, and whatever other tabs write from now on.
    WantsDrive,
    /// A file's content is in the bytes.
    Change(&'a Change),
    /// The changes so far belong together.
    Commit,
    /// The link's work is now the user's own, so the address should no longer hold it.
    Kept,
    Controls {
        section: Section,
        nodes: &'a [Node],
    },
    /// It follows any [`Self::Controls`], and the page is drawn when it comes.
    State(&'a State),
    ScreenText {
        text: &'a str,
    },
    /// The rows from `top` on are in the bytes, as RGBA.
    Picture {
        width: usize,
        height: usize,
        tallness: f32,
        top: usize,
    },
    /// The bytes are samples, to be played from this sample of the device's clock.
    Sound {
        start: u64,
    },
    /// The editor is to show this file.
    Document {
        path: &'a str,
        text: &'a str,
    },
    /// The user is to get the bytes as a file.
    Download {
        name: &'a str,
    },
    Copy {
        text: &'a str,
    },
    WantsPaste,
    /// The keys are to go to the machine.
    Focus,
    FocusEditor,
    Log {
        text: &'a str,
    },
    /// Nothing could be started.
    Failed {
        text: &'a str,
    },
}

/// What the page must know for the parts that it draws by itself.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct State {
    pub title: String,
    pub language: &'static str,
    /// The language that the guest speaks, for the letters of the keyboard.
    pub spoken: String,
    pub words: BTreeMap<&'static str, &'static str>,
    /// The title of the panel that is open.
    pub panel: Option<&'static str>,
    /// Likewise the tab, which a panel may cover.
    pub tab: Option<&'static str>,
    pub shows_editor: bool,
    /// The line of the editor's text at which the program failed, from 1.
    pub fault: Option<usize>,
    pub shows_keyboard: bool,
    pub hides_bars: bool,
    pub scan_lines: bool,
    /// Something is being opened, loaded or typed.
    pub is_busy: bool,
    /// Closing the page now would lose work.
    pub has_unkept_work: bool,
}

pub fn send(message: &ToPage) {
    send_with(message, &[]);
}

pub fn send_with(message: &ToPage, bytes: &[u8]) {
    let json = serde_json::to_vec(message).expect("messages have only plain values");
    // SAFETY: both slices outlive the call, in which the script copies them.
    unsafe { host::send(json.as_ptr(), json.len(), bytes.as_ptr(), bytes.len()) }
}

pub fn log(text: String) {
    send(&ToPage::Log { text: &text });
}
