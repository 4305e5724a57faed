//! The mode ГРАФ, in which the cursor's codes move a single dot, and digits say how far.

use zelva_prelude::Global;

use super::cells::{self, Cell};
use super::picture::{self, Colour};
use super::screen;
use crate::system::surface::Pixel;

static IS_ON: Global<bool> = Global::new(false);
static DOT: Global<Pixel> = Global::new(Pixel { x: 0, y: 0 });
/// The colour that the dot leaves behind it.
static PEN: Global<Option<Colour>> = Global::new(None);
static COUNT: Global<u16> = Global::new(0);

pub fn is_on() -> bool {
    IS_ON.get()
}

/// Enters the mode at the text's cursor, or leaves it. Gives where that cursor then is.
pub fn toggle(cell: Cell) -> Cell {
    IS_ON.set(!is_on());
    PEN.set(None);
    COUNT.set(0);
    if is_on() {
        DOT.set(Pixel { x: i16::from(cell.column) * 8, y: i16::from(cell.row * cells::HEIGHT) });
        return cell;
    }
    let dot = DOT.get();
    let column = (dot.x / 8) as u8 % picture::columns();
    Cell { column, row: dot.y as u8 / cells::HEIGHT % picture::rows() }
}

pub fn toggle_pen(colour: Colour) {
    PEN.set(if PEN.get() == Some(colour) { None } else { Some(colour) });
}

pub fn obey(code: u8) {
    let count = COUNT.get();
    COUNT.set(if code.is_ascii_digit() { count % 1000 * 10 + u16::from(code - b'0') } else { 0 });
    let Some((across, down)) = screen::direction(code) else { return };
    for _ in 0..count.max(1) {
        if let Some(colour) = PEN.get() {
            picture::set_dot(DOT.get(), colour);
        }
        let next = DOT.get().shifted(across.into(), down.into());
        if picture::contains(next) {
            DOT.set(next);
        }
    }
}
