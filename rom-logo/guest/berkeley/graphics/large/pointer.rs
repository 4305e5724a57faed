//! The mouse, as Logo's words see it and as it moves the view.

use zelva_prelude::native;

use crate::system::colour2::events::{self, Event, Pointer, button};
use crate::system::colour2::view;
use crate::system::surface::Pixel;

/// The picture's pixel under the mouse.
pub fn pixel() -> Pixel {
    view::pixel_at(Pointer::now().quarters)
}

#[native]
pub fn is_down() -> bool {
    Pointer::now().held & (button::LEFT | button::RIGHT) != 0
}

pub fn is_left_down() -> bool {
    Pointer::now().held & button::LEFT != 0
}

/// Starts to queue what the person does.
pub fn listen() {
    events::listen(true, true);
}

/// Lets the person move the view. Unless Logo `is_idle`, the left and right buttons are the program's.
pub fn move_view(is_idle: bool) {
    while let Some(event) = events::next() {
        if is_idle || !matches!(event, Event::Press(button::LEFT | button::RIGHT)) {
            view::take_event(event, Pointer::at_event());
        }
    }
}
