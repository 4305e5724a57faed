//! A browser for the storage's files.

use crate::ui::theme::*;
use crate::ui::{Area, Look, Ui};
use zelva_front::words;
use zelva_front::{Command, EntryKind, Panel, Session};

pub fn draw(ui: &mut Ui, _: &Session, mut area: Area) {
    let (view, browser) = (ui.view, ui.view.browser);
    let mut row = area.cut_row(BUTTON_HEIGHT, 4.0);
    let places = [
        (icon::UP, words::FOLDER_UP, Some(browser.up())),
        (icon::HOUSE, words::HOME_FOLDER, view.folders.home.clone().map(Command::Browse)),
        (icon::TURTLE, words::DRIVE_FOLDER, Some(Command::Browse(view.folders.drive.clone()))),
    ];
    for (icon, phrase, command) in places {
        if let Some(command) = command {
            ui.next_button(&mut row, Some(icon), ui.say(phrase), Look::Plain, command);
        }
    }
    let width = ui.width_of(BODY, ui.say(words::ALL_FILES)) + 52.0;
    ui.switch(row.cut_right(width), words::ALL_FILES, browser.shows_all, Command::AllFiles);
    if !browser.is_for_deck && browser.slot.is_none() {
        let mut row = area.cut_bottom(BUTTON_HEIGHT);
        area.cut_bottom(GAP);
        let earlier = Command::Panel(Panel::Earlier);
        ui.next_button(&mut row, Some(icon::HISTORY), ui.say(words::EARLIER), Look::Plain, earlier);
        let width = ui.width_of(BODY, ui.say(words::READ_ONLY)) + 52.0;
        ui.switch(row.cut_right(width), words::READ_ONLY, view.is_read_only, Command::ReadOnly);
    }
    ui.text(area.cut_row(24.0, 4.0), NOTE, &tail(&view.folders.shown(&browser.folder)));

    ui.list(area, browser.entries.len(), |ui, index, row| {
        let (entry, mut content) = (&browser.entries[index], row);
        let (icon, colour) = match entry.kind {
            EntryKind::Folder => (icon::FOLDER, YELLOW),
            EntryKind::Snapshot if !browser.is_for_deck => (icon::HISTORY, ACCENT),
            EntryKind::Program if !browser.is_for_deck => (icon::FILE, ACCENT),
            EntryKind::Disk => (icon::DISK, ACCENT),
            EntryKind::Rom => (icon::CHIP, ACCENT),
            _ if browser.slot.is_some() => (icon::FILE, FAINT_INK),
            _ => (icon::CASSETTE, ACCENT),
        };
        ui.icon(content.cut_left(36.0), 19.0, icon, colour);
        ui.text(content, BODY, &entry.name);
        ui.press(row, &entry.name, browser.command_for(entry));
    });
    if browser.entries.is_empty() {
        let trouble = browser.trouble.as_ref().map(|it| it.say(ui.view.language));
        ui.centred_text(area, NOTE, trouble.as_deref().unwrap_or(ui.say(words::NO_FILES)));
    }
}

/// Of a long path, the end matters.
fn tail(path: &str) -> String {
    const MOST_CHARACTERS: usize = 80;
    match path.chars().count().checked_sub(MOST_CHARACTERS) {
        Some(excess @ 1..) => ['…'].into_iter().chain(path.chars().skip(excess)).collect(),
        _ => path.into(),
    }
}
