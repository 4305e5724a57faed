//! Rewinding, snapshots and resuming.

use crate::ui::theme::*;
use crate::ui::{Area, Look, Ui};
use zelva_front::words;
use zelva_front::{Command, Session};

pub fn draw(ui: &mut Ui, session: &Session, mut area: Area) {
    let (view, (value, place)) = (ui.view, ui.view.place_in_history());
    let mut row = area.cut_top(20.0);
    ui.right_text(row.cut_right(160.0), STRONG, &place);
    ui.text(row, NOTE, ui.say(words::DRAG_BACK));
    ui.slider(area.cut_row(30.0, 6.0), ui.say(words::DRAG_BACK), value, Command::TravelTo);

    let [first, second] = [area.cut_row(BUTTON_HEIGHT, GAP), area.cut_top(BUTTON_HEIGHT)];
    let (icon, phrase) = if session.is_paused() {
        (icon::PLAY, words::CONTINUE)
    } else {
        (icon::PAUSE, words::PAUSE)
    };
    let [pause, mut save, resume] = first.columns(GAP);
    ui.button(pause, Some(icon), ui.say(phrase), session.is_paused().into(), Command::Pause);
    let [frame, load, always] = second.columns(GAP);
    ui.button(
        frame,
        Some(icon::TO_NEXT),
        ui.say(words::NEXT_FRAME),
        Look::Plain,
        Command::NextFrame,
    );
    if view.can_save_psn() {
        ui.button(save.cut_right(56.0), None, ".psn", Look::Plain, Command::SavePsn);
        save.cut_right(4.0);
    }
    ui.button(save, None, ui.say(words::SAVE_SNAPSHOT), Look::Plain, Command::SaveSnapshot);
    ui.button(load, None, ui.say(words::LOAD_SNAPSHOT), Look::Plain, Command::LoadSnapshot);
    if view.can_resume {
        ui.button(resume, None, ui.say(words::RESUME_LAST), Look::Plain, Command::Resume);
    }
    ui.switch(always, words::ALWAYS_RESUME, view.settings.always_resume, Command::AlwaysResume);
}
