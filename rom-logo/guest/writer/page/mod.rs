//! The page that is being worked on: its two sides and its name, and when it is saved.

pub mod bundled;
#[cfg(feature = "cs")]
pub mod cs;
#[cfg(not(any(feature = "cs", feature = "ru")))]
pub mod en;
pub mod file;
pub mod locked;
mod name;
#[cfg(feature = "ru")]
pub mod ru;

use zelva_prelude::{Global, native};

use super::faults::Trouble;
use super::files::File;
use super::syntax::procedures;
use super::{banks, display, picture, turtles};
use super::{console, language::say, modes::editor};
use crate::board::drive::{self, Command};
use crate::board::screen::Style;
use crate::kernel::{List, Symbol, Word, evaluator, print};
use crate::libraries::word_processor::{CAPACITY, NEW_LINE, Text};
use bundled::Bundled;
#[cfg(feature = "cs")]
pub use cs as texts;
#[cfg(not(any(feature = "cs", feature = "ru")))]
pub use en as texts;
pub use name::PageName;
#[cfg(feature = "ru")]
pub use ru as texts;

/// The text on the front.
pub static FRONT: Text = Text::new(banks::FRONT);
/// The text on the flip side.
pub static FLIP_SIDE: Text = Text::new(banks::FLIP_SIDE);
/// A text that belongs to another page, or to none.
pub static VISITOR: Text = Text::new(banks::VISITOR);
/// The ink and style of new text.
pub static STYLE: Global<Style> = Global::new(Style::PLAIN);

static IS_FRONT: Global<bool> = Global::new(true);
static NAME: Global<Option<PageName>> = Global::new(None);
static IS_LOCKED: Global<bool> = Global::new(false);
/// A digest of the name of the folder in which the page was named, opened or saved. A file of its
/// name anywhere else is another page, which a save must not replace.
static FOLDER: Global<u16> = Global::new(0);

/// Whether the front is up.
#[inline]
pub fn is_front() -> bool {
    IS_FRONT.get()
}

/// The text of the side that is up.
#[native]
pub fn text() -> &'static Text {
    if is_front() { &FRONT } else { &FLIP_SIDE }
}

/// Its name, if it has been given one.
pub fn name() -> Option<PageName> {
    NAME.get()
}

/// Whether its changes are not to be saved.
pub fn is_locked() -> bool {
    IS_LOCKED.get()
}

/// Whether it has no name, and something on it that would be lost.
pub fn needs_name() -> bool {
    name().is_none() && !(FRONT.length() == 0 && FLIP_SIDE.length() == 0 && picture::is_blank())
}

/// Puts a character before the cursor, or else raises the error of a full page.
#[native]
pub fn insert(code: u8) {
    if text().length() == CAPACITY {
        Trouble::TextIsFull.raise();
    }
    text().insert(code, STYLE.get());
}

/// Turns it over.
pub fn flip() {
    text().unselect();
    IS_FRONT.set(!is_front());
    display::show_side();
    procedures::update();
}

/// Replaces it with an empty page that has no name. Nothing is saved.
pub fn begin_new() {
    forget();
    display::show_page();
    procedures::update();
}

fn forget() {
    FRONT.clear();
    FLIP_SIDE.clear();
    picture::uncover();
    picture::clear();
    picture::set_background(0);
    turtles::reset();
    STYLE.set(Style::PLAIN);
    IS_FRONT.set(true);
    NAME.set(None);
    locked::forget();
    IS_LOCKED.set(false);
}

/// Replaces it with a page from the drive, or with one that Logo comes with. Nothing is saved, and
/// nothing changes if there is no such page.
pub fn open(name: PageName) {
    if let Some(page) = bundled::standing_in_for(name) {
        forget();
        page.put_in(if page == Bundled::Help { &FRONT } else { &FLIP_SIDE });
        IS_LOCKED.set(true);
    } else {
        let is_locked = File::Page(name).is_locked();
        let header = file::open(name);
        forget();
        file::receive_page(header);
        IS_LOCKED.set(is_locked);
    }
    NAME.set(Some(name));
    FOLDER.set(current_folder());
    display::show_page();
    procedures::update();
}

/// Whether [`open`] would find a page of that name.
pub fn exists(name: PageName) -> bool {
    File::Page(name).describe().is_some() || bundled::standing_in_for(name).is_some()
}

/// Starts the page's procedure `startup`, if it has one. A primitive does this last.
pub fn run_startup() {
    let symbol = Symbol::intern(Word::from_text("startup"));
    if procedures::is_on_page(symbol.definition()) {
        evaluator::run(List::of(symbol.value()));
    }
}

/// Puts the flip side of another page in [`VISITOR`].
pub fn visit_flip_side(name: PageName) {
    VISITOR.clear();
    match bundled::standing_in_for(name) {
        Some(Bundled::Help) => {}
        Some(page) => page.put_in(&VISITOR),
        None => file::receive_flip_side(file::open(name), &VISITOR),
    }
}

/// Gives it a name that no other page has.
pub fn set_name(new: PageName) {
    if matches!(name(), Some(old) if old.is(&new)) {
        return;
    }
    File::Page(new).check_name();
    if let Some(other) = File::Page(new).describe() {
        let trouble = if other.is_locked { Trouble::OtherPageLocked } else { Trouble::PageExists };
        trouble.about(new.word().value());
    }
    NAME.set(Some(new));
    IS_LOCKED.set(false);
    FOLDER.set(current_folder());
}

/// Saves it, or else raises an error.
pub fn save() {
    let Some(name) = name() else { Trouble::Unnamed.raise() };
    if is_locked() {
        Trouble::Locked.raise();
    }
    let folder = current_folder();
    let command = Command::SAVE_PAGE;
    file::save(name, if FOLDER.get() == folder { command } else { command.only_new() });
    FOLDER.set(folder);
}

/// Saves it if it has a name. A locked page is saved only if a person has changed it, and then
/// under a new name.
pub fn save_if_named() {
    const KEPT_AS: &str =
        say("It was locked. Your changes are in ", "Лист защищен. Изменения в листе ");
    let Some(name) = name() else { return };
    if !is_locked() {
        save();
    } else if locked::has_been_changed() {
        let copy = name.with_dash().with_free_number(2);
        set_name(copy);
        display::show_title();
        save();
        editor::begin_command_line();
        print::text(KEPT_AS, console::insert_command);
        copy.write(console::insert_command);
        console::insert_command(NEW_LINE);
    }
}

/// Saves whatever would otherwise be lost, under a new name if need be.
pub fn rescue() {
    if needs_name() {
        set_name(PageName::from_text("page").with_free_number(1));
    }
    save_if_named();
}

/// Saves it and locks it, or unlocks it.
pub fn set_locked(is_to_lock: bool) {
    if is_to_lock {
        save();
    }
    if let Some(name) = name()
        && FOLDER.get() == current_folder()
        && File::Page(name).describe().is_some()
        && is_to_lock != is_locked()
    {
        File::Page(name).demand(if is_to_lock { Command::LOCK } else { Command::UNLOCK });
    }
    IS_LOCKED.set(is_to_lock);
    locked::forget();
}

fn current_folder() -> u16 {
    drive::begin();
    drive::perform(Command::CURRENT_FOLDER);
    let mut digest = 0u16;
    while drive::has_more() {
        digest = digest.wrapping_mul(31).wrapping_add(drive::receive().into());
    }
    digest
}
