//! Who gets the keys: a window, the screen, or the commander.

use zelva_prelude::Global;

use super::input;
use crate::berkeley::data::comparison::spells;
use crate::berkeley::syntax::letters::fold;
use crate::berkeley::syntax::reader::parse;
use crate::kernel::{Value, Word};
use crate::libraries::controls::{self, Widget};
use crate::msw::windows::texts::{list_of, spelled, word_of};

const SCREEN_TITLE: &str = "MSWLogo Screen";
const COMMANDER_TITLE: &str = "Commander";

/// Whether the screen and not the commander has the focus, when no widget has it.
static IS_ON_SCREEN: Global<bool> = Global::new(false);

/// Whether the keys go to the lists of `keyboardon`. Without those, the screen passes them on to the
/// commander.
pub fn is_with_program() -> bool {
    IS_ON_SCREEN.get() && input::has_keyboard_lists() && !controls::focus().exists()
}

/// Whether the keys are not for the commander.
pub fn is_elsewhere() -> bool {
    controls::focus().exists() || is_with_program()
}

fn leave_widgets(is_for_screen: bool) {
    IS_ON_SCREEN.set(is_for_screen);
    controls::set_focus(controls::front_modal());
}

pub fn give_to_screen() {
    leave_widgets(true);
}

pub fn give_to_commander() {
    leave_widgets(false);
}

/// Moves the focus on: from the commander to the screen, through the windows, and back.
pub fn pass_on() {
    if !is_elsewhere() && input::has_keyboard_lists() {
        return give_to_screen();
    }
    let next = controls::next_host();
    if next.exists() { controls::set_focus(next) } else { give_to_commander() }
}

pub fn setfocus(title: Value) {
    let wanted = spelled(title);
    let has_title =
        |widget: &Widget| widget.is_window() && word_of(widget.caption()).matches(wanted, fold);
    if let Some(window) = controls::widgets().find(has_title) {
        controls::set_focus(window);
    } else if spells(wanted.value(), "commander") {
        give_to_commander();
    } else if wanted.matches(Word::from_text(SCREEN_TITLE), fold) {
        give_to_screen();
    }
}

pub fn getfocus() -> Value {
    let host = controls::focus().host();
    if host.is_window() {
        return list_of(host.caption());
    }
    let is_on_screen = IS_ON_SCREEN.get() || host.exists();
    parse(Word::from_text(if is_on_screen { SCREEN_TITLE } else { COMMANDER_TITLE }).value())
}
