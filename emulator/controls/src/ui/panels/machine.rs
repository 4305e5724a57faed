//! The choice of a Logo or a machine.

use crate::ui::theme::*;
use crate::ui::{Area, Look, Ui};
use zelva_driver::Dialect;
use zelva_front::words;
use zelva_front::{Command, Session, Wanted, name_of, title_of};
use zelva_machine::Model;

pub fn draw(ui: &mut Ui, session: &Session, mut area: Area) {
    ui.heading(&mut area, words::LOGOS);
    for (dialect, about) in
        Dialect::ALL.into_iter().zip([words::WRITER_IS, words::MICRO_IS, words::BERKELEY_IS])
    {
        let (card, is_running) =
            (area.cut_row(52.0, 6.0), session.guest.dialect() == Some(dialect));
        ui.slab(card, RADIUS, if is_running { ACCENT_WASH } else { BUTTON });
        let mut content = card.inset(6.0, 7.0);
        ui.icon(
            content.cut_left(52.0),
            32.0,
            icon::TURTLE,
            if is_running { ACCENT } else { FAINT_INK },
        );
        ui.text(content.cut_top(20.0), STRONG, title_of(dialect));
        ui.text(content, NOTE, ui.say(about));
        ui.press(card, title_of(dialect), Command::Start(Wanted::Logo(dialect)));
    }
    area.cut_top(6.0);
    ui.heading(&mut area, words::MACHINES);
    for models in Model::ALL.chunks(3) {
        for (&model, place) in models.iter().zip(area.cut_row(BUTTON_HEIGHT, 6.0).columns::<3>(6.0))
        {
            let is_running = session.guest.logo.is_none() && session.machine().model() == model;
            ui.button(
                place,
                None,
                name_of(model),
                is_running.into(),
                Command::Start(Wanted::Machine(model)),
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
    if session.guest.dialect() == Some(Dialect::Micro) {
        ui.next_button(
            &mut row,
            Some(icon::CASSETTE),
            ui.say(words::DEMOS),
            Look::Plain,
            Command::Start(Wanted::Demos),
        );
    }
}
