//! The choice of a guest or a machine.

use super::choices;
use crate::ui::theme::*;
use crate::ui::{Area, Look, Ui};
use zelva_driver::{Family, Guest};
use zelva_front::words;
use zelva_front::{Command, Session, Wanted};
use zelva_machine::Computer;

const CARD_HEIGHT: f32 = 34.0;
const SECOND_ROW_HEIGHT: f32 = 30.0;
const ICON_WIDTH: f32 = 38.0;

/// More than one computer's button does not fit beside a guest's description.
fn has_second_row(guest: &Guest) -> bool {
    guest.special_computers().count() > 1
}

fn card_height(guest: &Guest) -> f32 {
    CARD_HEIGHT + if has_second_row(guest) { SECOND_ROW_HEIGHT } else { 0.0 }
}

pub fn height() -> f32 {
    let machine_rows = Computer::all().len().div_ceil(choices::IN_A_ROW) as f32;
    let cards: f32 = Guest::all().map(|guest| card_height(guest) + 4.0).sum();
    cards + machine_rows * (BUTTON_HEIGHT + 6.0) + 98.0
}

pub fn draw(ui: &mut Ui, session: &Session, mut area: Area) {
    ui.heading(&mut area, words::LOGOS);
    Guest::all().for_each(|guest| card(ui, session, guest, area.cut_row(card_height(guest), 4.0)));
    area.cut_top(6.0);
    let (computers, mut heading) = (ui.view.computers(), area.cut_row(20.0, 4.0));
    ui.text(heading.cut_left(ui.width_of(NOTE, &computers.title) + GAP), NOTE, &computers.title);
    ui.right_text(heading, NOTE, computers.note.as_deref().unwrap_or_default());
    choices::buttons(ui, &computers, &mut area);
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
    let mut second_row =
        has_second_row(guest).then(|| content.cut_bottom(SECOND_ROW_HEIGHT).cut_bottom(26.0));
    let sign = if guest.family == Family::Logo { icon::TURTLE } else { icon::KEYBOARD };
    ui.icon(content.cut_left(ICON_WIDTH), 24.0, sign, if is_running { ACCENT } else { FAINT_INK });
    ui.text(content.cut_left(122.0), STRONG, guest.title);
    let title_of =
        |it: Computer| it.title().trim_start_matches("PMD 85 ").trim_start_matches("PMD ");
    let buttons: Vec<_> =
        guest.special_computers().map(|it| (it, ui.button_width(None, title_of(it)))).collect();
    let width = buttons.iter().map(|(_, width)| width).sum();
    let mut row = second_row.as_mut().unwrap_or(&mut content).cut_right(width);
    for (computer, width) in buttons {
        let (title, place) = (title_of(computer), row.cut_left(width).inset(2.0, 0.0));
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
