//! Windows, their controls, and the ready-made boxes. `libraries::controls` draws and works them.

pub mod boxes;
mod creation;
pub mod dialogs;
mod files;
pub mod names;
pub mod reading;
mod state;
pub mod texts;

use state::{add_string, check, delete, delete_string, enable, is_checked, set_text};

use crate::kernel::primitive::Run::{
    Command1, Command2, Many0, Many4, Many6, Many7, Many8, Reporter0, Reporter1, Reporter2,
};
use crate::kernel::primitive::{Primitive, primitive};
use crate::libraries::controls::{self, Kind, Widget};
use crate::msw::events::focus;

const WINDOW: u8 = Kind::WINDOW.0;
const LABEL: u8 = Kind::LABEL.0;
const GROUP: u8 = Kind::GROUP.0;
const BUTTON: u8 = Kind::BUTTON.0;
const CHECK_BOX: u8 = Kind::CHECK_BOX.0;
const RADIO_BUTTON: u8 = Kind::RADIO_BUTTON.0;
const LIST: u8 = Kind::LIST.0;
const COMBO_BOX: u8 = Kind::COMBO_BOX.0;
const SCROLL_BAR: u8 = Kind::SCROLL_BAR.0;

/// This part's words.
pub const ROWS: &[Primitive] = &[
    primitive("windowcreate", Many8(creation::windowcreate)),
    primitive("windowdelete", Command1(state::windowdelete)),
    primitive("windowenable", Command2(enable::<WINDOW>)),
    primitive("dialogcreate", Many8(dialogs::dialogcreate)),
    primitive("dialogdelete", Command1(state::windowdelete)),
    primitive("dialogenable", Command2(enable::<WINDOW>)),
    primitive("buttoncreate", Many8(creation::buttoncreate)),
    primitive("buttondelete", Command1(delete::<BUTTON>)),
    primitive("buttonenable", Command2(enable::<BUTTON>)),
    primitive("buttonupdate", Command2(set_text::<BUTTON>)),
    primitive("staticcreate", Many7(creation::staticcreate)),
    primitive("staticdelete", Command1(delete::<LABEL>)),
    primitive("staticupdate", Command2(set_text::<LABEL>)),
    primitive("groupboxcreate", Many6(creation::groupboxcreate)),
    primitive("groupboxdelete", Command1(delete::<GROUP>)),
    primitive("listboxcreate", Many6(creation::listboxcreate)),
    primitive("listboxdelete", Command1(delete::<LIST>)),
    primitive("listboxenable", Command2(enable::<LIST>)),
    primitive("listboxaddstring", Command2(add_string::<LIST>)),
    primitive("listboxdeletestring", Command2(delete_string::<LIST>)),
    primitive("listboxgetselect", Reporter1(state::listboxgetselect)),
    primitive("comboboxcreate", Many6(creation::comboboxcreate)),
    primitive("comboboxdelete", Command1(delete::<COMBO_BOX>)),
    primitive("comboboxenable", Command2(enable::<COMBO_BOX>)),
    primitive("comboboxaddstring", Command2(add_string::<COMBO_BOX>)),
    primitive("comboboxdeletestring", Command2(delete_string::<COMBO_BOX>)),
    primitive("comboboxgettext", Reporter1(state::comboboxgettext)),
    primitive("comboboxsettext", Command2(set_text::<COMBO_BOX>)),
    primitive("checkboxcreate", Many8(creation::checkboxcreate)),
    primitive("checkboxdelete", Command1(delete::<CHECK_BOX>)),
    primitive("checkboxenable", Command2(enable::<CHECK_BOX>)),
    primitive("checkboxget", Reporter1(is_checked::<CHECK_BOX>)),
    primitive("checkboxset", Command2(check::<CHECK_BOX>)),
    primitive("radiobuttoncreate", Many8(creation::radiobuttoncreate)),
    primitive("radiobuttondelete", Command1(delete::<RADIO_BUTTON>)),
    primitive("radiobuttonenable", Command2(enable::<RADIO_BUTTON>)),
    primitive("radiobuttonget", Reporter1(is_checked::<RADIO_BUTTON>)),
    primitive("radiobuttonset", Command2(check::<RADIO_BUTTON>)),
    primitive("scrollbarcreate", Many7(creation::scrollbarcreate)),
    primitive("scrollbardelete", Command1(delete::<SCROLL_BAR>)),
    primitive("scrollbarenable", Command2(enable::<SCROLL_BAR>)),
    primitive("scrollbarget", Reporter1(state::scrollbarget)),
    primitive("scrollbarset", Many4(state::scrollbarset)),
    primitive("debugwindows", Many0(state::debugwindows)).taking(0, 1),
    primitive("messagebox", Command2(boxes::messagebox)),
    primitive("yesnobox", Reporter2(boxes::yesnobox)),
    primitive("questionbox", Reporter2(boxes::questionbox)),
    primitive("selectbox", Reporter2(boxes::selectbox)),
    primitive("dialogfileopen", Reporter1(files::dialogfileopen)),
    primitive("dialogfilesave", Reporter1(files::dialogfilesave)),
    primitive("windowfileedit", Command2(files::windowfileedit)),
    primitive("readlist rl", Reporter0(reading::readlist)),
    primitive("readword rw", Reporter0(reading::readword)),
    primitive("readrawline", Reporter0(reading::readrawline)),
    primitive("readchar rc", Reporter0(reading::readchar)),
    primitive("readchars rcs", Reporter1(reading::readchars)),
    primitive("keyp key?", Reporter0(reading::keyp)),
];

/// Sets this part up.
pub fn start() {
    controls::start();
}

/// Does what Esc does: it cancels a box, closes a dialog, and leaves any other window.
pub fn dismiss(host: Widget) {
    if !host.is_modal() {
        focus::give_to_commander();
    } else if !boxes::take_answer(host) {
        names::delete(host);
    }
}
