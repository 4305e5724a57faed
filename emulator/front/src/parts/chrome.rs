//! Which of the controls around the picture are showing.

use crate::command::Panel;

#[derive(Clone, Copy, Debug, Default)]
pub struct Chrome {
    pub panel: Option<Panel>,
    pub shows_keyboard: bool,
    /// The lesson is beside the picture, whenever the guest has one and the debugger is not there.
    pub shows_lesson: bool,
    pub is_keepsake_on_white: bool,
    /// The bars are out of sight until the pointer comes to the top.
    pub hides_bars: bool,
    /// The user has hidden the bars, so the shell takes the whole screen if it can.
    pub is_full_screen: bool,
}
