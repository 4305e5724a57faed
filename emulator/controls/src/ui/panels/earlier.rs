//! Earlier versions and unsaved sessions, each with its picture and its time.

use crate::ui::theme::*;
use crate::ui::{Area, Look, Ui, fitted};
use zelva_driver::versions::Kept;
use zelva_front::{Command, EarlierWork, Session, words};

const ROW_HEIGHT: f32 = 84.0;
const PICTURE_WIDTH: f32 = 132.0;

pub fn draw(ui: &mut Ui, _: &Session, mut area: Area) {
    let earlier = ui.view.earlier;
    ui.heading(&mut area, words::EARLIER_NOTE);
    ui.list_of_tall_rows(area, earlier.len(), ROW_HEIGHT, |ui, index, row| {
        draw_row(ui, &earlier[index], row);
    });
    if earlier.is_empty() {
        ui.centred_text(area, NOTE, ui.say(words::NO_EARLIER_WORK));
    }
}

fn draw_row(ui: &mut Ui, work: &EarlierWork, row: Area) {
    let mut content = row.inset(6.0, 5.0);
    let place = content.cut_left(PICTURE_WIDTH);
    match &work.preview.picture {
        Some(frame) => {
            let rect = fitted(ui.rect(place), (frame.width as f32, frame.height as f32), false);
            ui.frame(rect, frame.clone(), false);
        }
        None => ui.icon(place, 36.0, icon::FILE, FAINT_INK),
    }
    content.cut_left(12.0);
    let label = ui.say(words::BRING_BACK);
    let width = ui.button_width(None, label);
    ui.button_face(
        content.cut_right(width).centred(width, BUTTON_HEIGHT),
        None,
        label,
        Look::Plain,
    );
    content.cut_right(GAP);
    let title = match work.version.kind {
        Kept::Session(_) => words::UNSAVED_WORK.with(ui.view.language, &work.title),
        _ => work.title.clone(),
    };
    let mut lines = content.centred(content.width, 60.0);
    ui.text(lines.cut_top(20.0), STRONG, &title);
    ui.text(lines.cut_top(20.0), BODY, &work.version.time());
    let first_line = ui.wrap(NOTE, &work.preview.text, lines.width).into_iter().next();
    ui.text(lines, NOTE, &first_line.unwrap_or_default());
    ui.press(row, &title, Command::BringBack(work.version.clone()));
}
