//! A text that is opened in the window. Its procedures go on the flip side, where a pupil can see
//! and change them, and where they are saved with the page.
//!
//! While the text is read they are tools as well, so that it runs as it does with no window.

use zelva_prelude::Global;

use super::language::say;
use super::modes::editor;
use super::page::{self, FLIP_SIDE};
use super::syntax::procedures;
use super::{banks, console};
use crate::kernel::print;
use crate::libraries::word_processor::{NEW_LINE, Stretch};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    /// No such text is being read.
    Idle,
    Placing,
    /// Some procedures have had to stay tools.
    Crowded,
    /// The text has opened another page, whose flip side is its own.
    Elsewhere,
}

static PROGRESS: Global<Progress> = Global::new(Progress::Idle);

/// Begins such a text.
pub fn begin() {
    PROGRESS.set(Progress::Placing);
}

/// Puts a procedure of [`banks::SCRIPT`] on the flip side, if there is room.
pub fn place(procedure: Stretch, replaces_another: bool) {
    if !matches!(PROGRESS.get(), Progress::Placing | Progress::Crowded) {
        return;
    }
    if replaces_another {
        // A flip side cannot define a name twice, and the earlier one would win over the tool.
        FLIP_SIDE.clear();
    }
    let length = procedure.length();
    if replaces_another || length >= FLIP_SIDE.room() {
        return PROGRESS.set(Progress::Crowded);
    }
    FLIP_SIDE.set_cursor(FLIP_SIDE.length());
    banks::SCRIPT.at(procedure.start).copy_to(FLIP_SIDE.open_in(length, page::STYLE.get()), length);
    FLIP_SIDE.insert(NEW_LINE, page::STYLE.get());
}

/// Notes that the text opens a page. What it has put on the flip side is then no one's work.
pub fn leave_page() {
    if matches!(PROGRESS.get(), Progress::Placing | Progress::Crowded) {
        if page::name().is_none() {
            FLIP_SIDE.clear();
        }
        PROGRESS.set(Progress::Elsewhere);
    }
}

/// Ends the text, and says where its procedures are.
pub fn finish() {
    const ON_FLIP_SIDE: &str = say("Ctrl+F shows the procedures.\n", "Ctrl+F покажет процедуры.\n");
    const CROWDED: &str = say(
        "Not all fit. The others are tools,\nand are not saved with the page.\n",
        "Поместились не все. Остальные стали\nинструментами: с листом не сохранятся.\n",
    );
    let progress = PROGRESS.get();
    PROGRESS.set(Progress::Idle);
    if progress == Progress::Elsewhere || progress == Progress::Placing && FLIP_SIDE.length() == 0 {
        return;
    }
    FLIP_SIDE.set_cursor(0);
    procedures::update();
    procedures::clear_hidden_tools();
    editor::begin_command_line();
    print::text(ON_FLIP_SIDE, console::insert_command);
    if progress == Progress::Crowded {
        print::text(CROWDED, console::insert_command);
    }
}
