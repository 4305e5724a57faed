//! A first command to try, the shortcuts, and the choice of language.

use crate::ui::theme::*;
use crate::ui::{Area, Ui};
use zelva_front::words::{self, Language};
use zelva_front::{Command, SHORTCUTS, Session};

pub fn draw(ui: &mut Ui, session: &Session, mut area: Area) {
    let view = ui.view;
    let mut row = area.cut_row(BUTTON_HEIGHT, 10.0);
    for language in Language::ALL {
        ui.next_button(
            &mut row,
            None,
            language.name(),
            (view.language == language).into(),
            Command::Language(language),
        );
    }
    ui.right_text(row, NOTE, concat!("Zelva ", env!("CARGO_PKG_VERSION")));
    if let Some(edition) = &session.running.edition {
        let (mut well, lead) = (area.cut_row(34.0, GAP), ui.say(words::TRY_THIS));
        if edition.guest.manual.has_lesson() {
            let look = (!view.chrome.shows_lesson).into();
            ui.next_button(
                &mut well,
                Some(icon::PENCIL),
                ui.say(words::LESSON),
                look,
                Command::Lesson,
            );
        }
        ui.slab(well, RADIUS, WELL);
        let mut content = well.inset(12.0, 0.0);
        ui.text(content.cut_left(ui.width_of(BODY, lead) + 12.0), BODY, lead);
        ui.text(content, CODE.coloured(ACCENT), edition.guest.example(&edition.language));
    }
    let drive = view.folders.shown(&view.folders.drive);
    ui.text(area.cut_bottom(22.0), NOTE, &words::WORK_IS_IN.with(view.language, drive));

    let rows = SHORTCUTS.len().div_ceil(2);
    for (shortcuts, mut column) in SHORTCUTS.chunks(rows).zip(area.columns::<2>(16.0)) {
        for (key, _, phrase) in shortcuts {
            let mut row = column.cut_top(area.height / rows as f32);
            let cap = row.cut_left(78.0).inset(0.0, 2.0);
            ui.slab(cap, 4.0, BUTTON);
            ui.centred_text(
                cap,
                NOTE.coloured(INK),
                &format!("{}+{key}", ui.controls.shortcut_key),
            );
            row.cut_left(10.0);
            ui.text(row, BODY, ui.say(*phrase));
        }
    }
}
