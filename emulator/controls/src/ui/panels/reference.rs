//! The guest's words: a field to search in, what it finds, and the chosen word with its example.

use crate::lookup::type_example;
use crate::ui::theme::*;
use crate::ui::{Action, Area, Look, Ui};
use zelva_driver::Guest;
use zelva_front::{Command, Session, words};
use zelva_reference::Entry;

const LIST_WIDTH: f32 = 240.0;
const ROW: f32 = 25.0;
const LINE: f32 = 19.0;
const USAGE: Style = Style(zelva_canvas::Face::Mono, 16.0, ACCENT);

pub fn draw(ui: &mut Ui, session: &Session, mut area: Area) {
    let Some(guest) = session.running.guest() else {
        return ui.centred_text(area, BODY, ui.say(words::NO_REFERENCE));
    };
    let lookup = &ui.controls.lookup;
    let mut row = area.cut_row(BUTTON_HEIGHT, GAP);
    if guest.manual.has_lesson() && !ui.view.chrome.shows_lesson {
        let label = ui.say(words::LESSON);
        let place = row.cut_right(ui.button_width(Some(icon::PENCIL), label));
        ui.button(place, Some(icon::PENCIL), label, Look::Plain, Command::Lesson);
        row.cut_right(GAP);
    }
    ui.slab(row, RADIUS, WELL);
    ui.outline(row, RADIUS, 1.0, ACCENT);
    ui.icon(row.cut_left(34.0), 18.0, icon::LENS, FAINT_INK);
    match lookup.query.as_str() {
        "" => ui.text(row, NOTE, &words::SEARCH_HINT.with(ui.view.language, guest.title)),
        query => ui.text(row, CODE, &format!("{query}▏")),
    }

    let found = lookup.found(ui.view);
    ui.list_of_tall_rows(area.cut_left(LIST_WIDTH), found.len(), ROW, |ui, index, row| {
        let (name, is_chosen) = (&found[index].names[0], index == lookup.chosen);
        if is_chosen {
            ui.slab(row, RADIUS, ACCENT_WASH);
        }
        ui.text(row.inset(GAP, 0.0), if is_chosen { CODE.coloured(ACCENT) } else { CODE }, name);
        ui.target(row, name, Action::Choose(index));
    });
    area.cut_left(2.0 * GAP);
    match found.get(lookup.chosen) {
        Some(entry) => explain(ui, guest, entry, area),
        None => ui.centred_text(area, NOTE, ui.say(words::NO_SUCH_WORD)),
    }
}

fn explain(ui: &mut Ui, guest: &Guest, entry: &Entry, mut area: Area) {
    paragraph(ui, &mut area, USAGE, &entry.usage());
    if let [_, others @ ..] = &entry.names[..]
        && !others.is_empty()
    {
        let others = words::OTHER_NAMES.with(ui.view.language, others.join("  ·  "));
        paragraph(ui, &mut area, NOTE, &others);
    }
    paragraph(ui, &mut area, BODY, &entry.description);
    if entry.example.is_empty() {
        return;
    }
    area.cut_top(GAP);
    ui.heading(&mut area, words::EXAMPLE);
    let width = area.width - 3.0 * GAP;
    let rows: Vec<_> = entry.example.iter().flat_map(|it| ui.wrap_code(it, width)).collect();
    let well = area.cut_row(rows.len() as f32 * LINE + 2.0 * GAP, GAP);
    ui.slab(well, RADIUS, WELL);
    let mut content = well.inset(1.5 * GAP, GAP);
    rows.iter().for_each(|row| ui.text(content.cut_top(LINE), CODE, row));
    ui.press(well, &entry.example.join("\n"), type_example(entry));
    let mut row = area.cut_row(BUTTON_HEIGHT, GAP);
    let label = ui.say(words::TYPE_IT);
    ui.next_button(&mut row, Some(icon::KEYBOARD), label, Look::Lit, type_example(entry));
    paragraph(ui, &mut area, NOTE, ui.say(words::TYPE_IT_HINT));
    for caution in zelva_front::cautions(guest, entry) {
        paragraph(ui, &mut area, NOTE.coloured(YELLOW), ui.say(caution));
    }
}

fn paragraph(ui: &mut Ui, area: &mut Area, style: Style, text: &str) {
    for line in ui.wrap(style, text, area.width) {
        ui.text(area.cut_top(LINE.max(style.1 + 6.0)), style, &line);
    }
    area.cut_top(GAP / 2.0);
}
