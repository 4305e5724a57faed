//! The mouse.

use zelva_prelude::{Global, native};

use crate::berkeley::Number;
use crate::berkeley::data::numbers::boxed;
use crate::easel::pointer::{is_down, is_left_down, pixel};
use crate::easel::strokes::Page;
use crate::kernel::Value;
use crate::kernel::primitives::lists;
use crate::kernel::turtle::{self};
use crate::libraries::drawing::plane::Plane;
use crate::system::surface::Pixel;

static WAS_DOWN: Global<bool> = Global::new(false);
/// The button last pressed, from 1, until `button` has told of it; or 0.
static LAST_BUTTON: Global<u8> = Global::new(0);
static CLICK: Global<Pixel> = Global::new(Page::CENTRE);

/// Whether a button has gone down since the last look.
#[native]
pub fn was_clicked() -> bool {
    let is_down = is_down();
    let is_new = is_down && !WAS_DOWN.get();
    WAS_DOWN.set(is_down);
    if is_new {
        LAST_BUTTON.set(if is_left_down() { 1 } else { 2 });
        CLICK.set(pixel());
    }
    is_new
}

fn position(pixel: Pixel) -> Value {
    let x = Number::from(pixel.x - Page::CENTRE.x) / turtle::x_scale();
    let y = Number::from(Page::CENTRE.y - pixel.y) / turtle::y_scale();
    lists::list(boxed(x), boxed(y))
}

pub fn mousepos() -> Value {
    position(pixel())
}

pub fn clickpos() -> Value {
    was_clicked();
    position(CLICK.get())
}

pub fn buttonp() -> Value {
    is_down().into()
}

pub fn button() -> Value {
    was_clicked();
    let button = LAST_BUTTON.get();
    LAST_BUTTON.set(0);
    button.into()
}
