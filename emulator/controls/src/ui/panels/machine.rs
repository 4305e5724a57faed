//! The choice of a guest or a machine.

use super::choices;
use crate::ui::theme::*;
use crate::ui::{Area, Look, Ui};
use zelva_driver::{Family, Guest};
use zelva_front::words;
use zelva_front::{Command, Session, Wanted};
use zelva_machine::Computer;

const CARD_HEIGHT: f32 = 36.0;

pub fn height() -> f32 {
    let machine_rows = Computer::all().len().div_ceil(choices::IN_A_ROW) as f32;
    Guest::all().len() as f32 * (CARD_HEIGHT + 4.0) + machine_rows * (BUTTON_HEIGHT + 6.0) + 118.0
}

pub fn draw(ui: &mut Ui, session: &Session, mut area: Area) {
    ui.heading(&mut area, words::LOGOS);
    Guest::all().for_each(|guest| card(ui, session, guest, area.cut_row(CARD_HEIGHT, 4.0)));
    area.cut_top(6.0);
    ui.heading(&mut area, words::MACHINES);
    let computers = ui.view.computers();
    choices::buttons(ui, &computers, &mut area);
    ui.text(area.cut_top(20.0), NOTE, computers.note.as_deref().unwrap_or_default());
    let mut row = area.cut_bottom(BUTTON_HEIGHT);
    ui.next_button(
        &mut row,
        Some(icon::RESET),
        ui.say(words::SHIFT_RESET),
        Look::Plain,
        Command::Reset { with_shift: true },
    );
    if let Some(guest) = session.running.guest().filter(|guest| guest.demonstrations.is_some()) {
        ui.next_button(
            &mut row,
            Some(icon::CASSETTE),
            ui.say(words::DEMOS),
            Look::Plain,
            Command::Start(Wanted::Demos(guest)),
        );
    }
}

/// A guest, with a button for each computer that has a build of its own.
fn card(ui: &mut Ui, session: &Session, guest: &'static Guest, card: Area) {
    let is_running = session.running.guest() == Some(guest);
    ui.slab(card, RADIUS, if is_running { ACCENT_WASH } else { BUTTON });
    ui.press(card, guest.title, Command::Start(Wanted::Guest(guest)));
    let mut content = card.inset(4.0, 4.0);
    let sign = if guest.family == Family::Logo { icon::TURTLE } else { icon::KEYBOARD };
    ui.icon(content.cut_left(38.0), 24.0, sign, if is_running { ACCENT } else { FAINT_INK });
    ui.text(content.cut_left(122.0), STRONG, guest.title);
    let mut buttons = Vec::new();
    for computer in guest.special_computers().rev() {
        let title = computer.title().trim_start_matches("PMD 85 ").trim_start_matches("PMD ");
        buttons.push((computer, title, content.cut_right(18.0 + 7.5 * title.len() as f32)));
    }
    for (computer, title, place) in buttons.into_iter().rev() {
        let place = place.inset(2.0, 0.0);
        let is_on = is_running && session.machine().computer() == computer;
        ui.button(
            place,
            None,
            title,
            is_on.into(),
            Command::Start(Wanted::GuestOn(guest, computer)),
        );
        ui.outline(place, RADIUS, 1.0, FAINT_INK);
    }
    ui.text(content, NOTE, guest.about(ui.view.language.code()));
}
