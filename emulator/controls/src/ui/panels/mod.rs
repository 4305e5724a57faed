//! The sheets that the bar's buttons open.

mod choices;
mod deck;
mod earlier;
mod help;
mod machine;
mod open;
mod reference;
mod senses;
mod time;

use super::theme::*;
use super::{Action, Area, Look, Ui};
use zelva_front::words::{self, Phrase};
use zelva_front::{Command, Panel, Session, View};

const MARGIN: f32 = 10.0;
const PADDING: f32 = 16.0;
const TITLE_HEIGHT: f32 = 28.0;

type Draw = fn(&mut Ui, &Session, Area);

/// A panel's title, the width and height of its sheet, and its content.
fn plan(view: View, panel: Panel, room: Area) -> (Phrase, f32, f32, Draw) {
    let tall = (room.height - 90.0).min(560.0);
    let (title, width, height, draw): (_, f32, f32, Draw) = match panel {
        Panel::Open => (words::OPEN_HINT, 680.0, tall, open::draw),
        Panel::Earlier => (words::EARLIER_HINT, 680.0, tall, earlier::draw),
        Panel::Machine => (words::MACHINE_HINT, 740.0, machine::height(), machine::draw),
        Panel::Hardware => {
            (words::HARDWARE, 740.0, choices::height(&view.hardware()), choices::hardware)
        }
        Panel::Disks => (words::DISKS_HINT, 740.0, choices::height(&view.disks()), choices::disks),
        Panel::Deck => (words::DECK_HINT, 560.0, tall, deck::draw),
        Panel::Time => (words::TIME_HINT, 700.0, 130.0, time::draw),
        Panel::Picture => (words::PICTURE_HINT, 740.0, 156.0, senses::picture),
        Panel::Sound => (words::SOUND_HINT, 400.0, 148.0, senses::sound),
        Panel::Reference => (words::REFERENCE_HINT, 730.0, tall, reference::draw),
        Panel::Help => (words::HELP_HINT, 730.0, 424.0, help::draw),
    };
    (title, width + 2.0 * PADDING, height + 2.0 * PADDING + TITLE_HEIGHT + GAP, draw)
}

/// The panel that a button in another's header leads to, with that button's icon and label.
fn neighbour(panel: Panel) -> Option<(Panel, &'static str, Phrase)> {
    match panel {
        Panel::Machine => Some((Panel::Hardware, icon::CHIP, words::HARDWARE)),
        Panel::Hardware => Some((Panel::Machine, icon::TURTLE, words::TO_MACHINES)),
        Panel::Deck => Some((Panel::Disks, icon::DISK, words::DISKS)),
        Panel::Disks => Some((Panel::Deck, icon::CASSETTE, words::DECK_HINT)),
        _ => None,
    }
}

/// What the open panel takes below the picture, if it is one that changes the picture.
pub fn height_below(view: View, room: Area) -> Option<f32> {
    let panel = view.chrome.panel.filter(|panel| matches!(panel, Panel::Time | Panel::Picture))?;
    Some(plan(view, panel, room).2 + MARGIN)
}

pub fn draw(ui: &mut Ui, session: &Session, room: Area) {
    let Some(panel) = ui.view.chrome.panel else { return };
    let ((title, width, height, draw), is_below) =
        (plan(ui.view, panel, room), height_below(ui.view, room).is_some());
    if !is_below {
        ui.slab(room, 0.0, SHADOW);
    }
    ui.block(room, Action::Press(Command::ClosePanel));
    let mut room = room.inset(0.0, MARGIN);
    let sheet = if is_below { room.cut_bottom(height) } else { room.cut_top(height) }
        .centred(width, height);
    ui.sheet(sheet, 12.0);

    let mut body = sheet.inset(PADDING, PADDING);
    let mut header = body.cut_row(TITLE_HEIGHT, GAP);
    ui.close_button(header.cut_right(TITLE_HEIGHT), Command::ClosePanel);
    let first = ui.layout.targets.len();
    ui.layout.panel = Some(first..first);
    draw(ui, session, body);
    if let Some((other, icon, phrase)) = neighbour(panel) {
        header.cut_right(GAP);
        let place = header.cut_right(ui.button_width(Some(icon), ui.say(phrase)));
        ui.button(place, Some(icon), ui.say(phrase), Look::Plain, Command::Panel(other));
    }
    ui.text(header, TITLE, ui.say(title));
    ui.layout.panel = Some(first..ui.layout.targets.len());
}
