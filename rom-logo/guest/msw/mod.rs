//! MSWLogo: what it adds to Berkeley Logo and changes in it. `docs/mswlogo.md` is its manual.
//!
//! Each part is a folder with its own rows of primitives and its own help. [`table`] lays the rows
//! over Berkeley Logo's.

pub mod bitmaps;
pub mod demos;
pub mod errors;
pub mod events;
pub mod frames;
pub mod graphics;
pub mod help;
pub mod italian;
pub mod labels;
pub mod sound;
pub mod space;
pub mod table;
pub mod windows;
pub mod words;

use crate::berkeley::syntax::runparse;
use crate::berkeley::{Edition, Number, session};
use crate::kernel::Value;
use crate::kernel::evaluator::frame::Frame;
use crate::system::colour2::blitter::Raster;
use crate::system::colour2::pool;
use graphics::stroke::Point;

pub use crate::berkeley::edition::phrase;

/// What Berkeley Logo knows this edition by.
pub struct Msw;

impl Edition for Msw {
    const IS_MSW: bool = true;
    const BANNER: &'static str = phrase(
        "Zelva: MSWLogo for the PMD 85\nType help for the words it knows.\n",
        "Zelva: MSWLogo per il PMD 85\nScrivi aiuto per le parole che conosce.\n",
    );

    fn start() {
        pool::start();
        space::start();
        graphics::start();
        bitmaps::start();
        labels::start();
        windows::start();
        events::start();
    }

    fn attend() {
        events::attend();
    }

    fn idle() -> bool {
        events::idle()
    }

    fn stopped() {
        events::stopped();
    }

    fn has_keys_elsewhere() -> bool {
        events::has_keys_elsewhere()
    }

    #[inline(always)]
    fn walk_to(x: Number, y: Number) {
        if space::flight::is_on() {
            return space::flight::walk_to(x, y);
        }
        graphics::stroke::walk_to(&Point { x, y }, false);
    }

    fn show_turtle() {
        graphics::turtles::dress();
    }

    fn run_what_is_due() {
        session::execute(runparse::tokens_of_text(phrase("eventcheck", "controllaevento")));
    }

    fn for_each_help_text(visit: fn(u8, &[u8])) {
        help::for_each_piece(visit);
    }

    fn for_each_raster(visit: fn(Raster)) {
        bitmaps::for_each_raster(visit);
    }

    fn resume(frame: Frame, value: Value) -> Value {
        frames::resume(frame, value)
    }

    fn abandon(frame: Frame) {
        frames::abandon(frame);
    }
}

/// Does for the other parts what `clearscreen` asks of them.
pub fn clear_parts() {
    space::clear();
}
