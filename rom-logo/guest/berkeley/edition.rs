//! What the programs that are built on this dialect differ in. A root names its own as `This`.

use super::Number;
use super::graphics::large::{inks, marker, pointer};
use super::graphics::motion;
use super::workspace::help;
use crate::kernel::Value;
use crate::kernel::evaluator::frame::Frame;
use crate::system::colour2::blitter::Raster;

/// A program's choices, and the places where it may add to Berkeley Logo. Defaults cost no bytes.
pub trait Edition {
    /// Whether it runs on the large colour board.
    const HAS_LARGE_BOARD: bool = true;
    /// Whether shared words behave as in MSWLogo.
    const IS_MSW: bool = false;
    /// What it says when it starts.
    const BANNER: &'static str =
        "Zelva: Berkeley Logo for the PMD 85\nType help for the words it knows.\n";

    /// Sets up its own parts, after Berkeley Logo's.
    fn start() {}

    /// Called between instructions, once a frame. It may start a list with `evaluator::run`.
    fn attend() {}

    /// Called again and again while Logo waits for a key. It tells whether a list is due to be run.
    fn idle() -> bool {
        false
    }

    /// Runs what [`Self::idle`] has said is due. The prompt has put its line aside.
    fn run_what_is_due() {}

    /// Calls `visit` with the bank and the bytes of each piece of its help.
    fn for_each_help_text(visit: fn(u8, &[u8])) {
        help::visit_own_text(visit);
    }

    /// Called when STOP or an error has brought Logo back to the prompt.
    fn stopped() {}

    /// Whether [`Self::idle`] takes the keys for now, so that the text has no cursor.
    fn has_keys_elsewhere() -> bool {
        false
    }

    /// Takes the turtle to a point with its pen, as far as the edge allows.
    #[inline(always)]
    fn walk_to(x: Number, y: Number) {
        motion::walk_to(x, y);
    }

    /// On the large board, brings the turtle's sprite up to date.
    fn show_turtle() {
        marker::show(0, inks::turtle_ink());
    }

    /// On the large board, tells the palette's census of its own pictures.
    fn for_each_raster(_visit: fn(Raster)) {}

    /// Goes on with a frame of its own, as [`crate::kernel::Dialect::resume`] does.
    fn resume(_frame: Frame, value: Value) -> Value {
        value
    }

    /// Undoes what a frame of its own did. It is told of every frame that is dropped.
    fn abandon(_frame: Frame) {}
}

/// Berkeley Logo on `pmd85-colour`.
pub struct OnFirstBoard;

impl Edition for OnFirstBoard {
    const HAS_LARGE_BOARD: bool = false;
}

/// Berkeley Logo on `pmd85-colour2`.
pub struct OnLargeBoard;

impl Edition for OnLargeBoard {
    fn start() {
        pointer::listen();
    }

    fn attend() {
        pointer::move_view(false);
    }

    fn idle() -> bool {
        pointer::move_view(true);
        false
    }
}

/// One of two texts, by the program's language. The other takes no room.
#[inline(always)]
pub const fn phrase(english: &'static str, italian: &'static str) -> &'static str {
    if cfg!(feature = "it") { italian } else { english }
}

/// The first bytes of a constant text, as the array that a `#[banked]` static must be.
pub const fn bytes_of<const N: usize>(text: &[u8]) -> [u8; N] {
    let (mut bytes, mut index) = ([0; N], 0);
    while index < N {
        bytes[index] = text[index];
        index += 1;
    }
    bytes
}
