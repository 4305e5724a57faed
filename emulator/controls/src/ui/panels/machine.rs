//! The choice of a guest or a machine.

use crate::ui::theme::*;
use crate::ui::{Area, Look, Ui};
use zelva_driver::Guest;
use zelva_front::words;
use zelva_front::{Command, Session, Wanted};
use zelva_machine::Computer;

pub fn draw(ui: &mut Ui, session: &Session, mut area: Area) {
    ui.heading(&mut area, words::LOGOS);
    for guest in Guest::all() {
        let (card, is_running) = (area.cut_row(52.0, 6.0), session.running.guest() == Some(guest));
        ui.slab(card, RADIUS, if is_running { ACCENT_WASH } else { BUTTON });
        let mut content = card.inset(6.0, 7.0);
        ui.icon(
            content.cut_left(52.0),
            32.0,
            icon::TURTLE,
            if is_running { ACCENT } else { FAINT_INK },
        );
        ui.text(content.cut_top(20.0), STRONG, guest.title);
        ui.text(content, NOTE, guest.about(ui.view.language.code()));
        ui.press(card, guest.title, Command::Start(Wanted::Guest(guest)));
    }
    area.cut_top(6.0);
    ui.heading(&mut area, words::MACHINES);
    for computers in Computer::all().collect::<Vec<_>>().chunks(3) {
        for (&computer, place) in
            computers.iter().zip(area.cut_row(BUTTON_HEIGHT, 6.0).columns::<3>(6.0))
        {
            let is_running =
                session.running.edition.is_none() && session.machine().computer() == computer;
            ui.button(
                place,
                None,
                computer.title(),
                is_running.into(),
                Command::Start(Wanted::Machine(computer)),
            );
        }
    }
    ui.text(area.cut_top(20.0), NOTE, ui.say(words::COLOUR_IS_OURS));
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
