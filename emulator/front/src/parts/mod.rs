//! What the front end knows besides the machine. Each part has one job, and none knows the app.

mod browser;
mod chrome;
mod debugger;
mod deck;
mod earlier;
mod keyboard;
mod notices;
mod preferences;
mod reading;
mod watched;

pub use browser::{Browser, Entry, EntryKind};
pub use chrome::Chrome;
pub use debugger::DebuggerView;
pub use deck::{Block, DeckListing, minutes};
pub use earlier::EarlierWork;
pub use keyboard::Keyboard;
pub use notices::{Message, Notice, Notices, Tone};
pub use preferences::Preferences;
pub use reading::{Reading, cautions};
pub use watched::Watched;
