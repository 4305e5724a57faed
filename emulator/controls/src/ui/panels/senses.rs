//! How the machine looks and sounds, and recordings of both.

use crate::ui::theme::*;
use crate::ui::{Area, Look, Ui};
use zelva_front::words;
use zelva_front::{Capture, Command, Session};

pub fn picture(ui: &mut Ui, session: &Session, mut area: Area) {
    let settings = ui.view.settings;
    let screens = ui.view.screens();
    for ((screen, label), place) in
        screens.into_iter().zip(area.cut_row(BUTTON_HEIGHT, 10.0).columns::<5>(6.0))
    {
        ui.button(place, None, label, (settings.screen == screen).into(), Command::Screen(screen));
    }
    let [lines, whole, full] = area.cut_row(30.0, 10.0).columns(6.0);
    ui.switch(lines, words::SCAN_LINES, settings.scan_lines, Command::ScanLines);
    ui.switch(whole, words::WHOLE_PIXELS, settings.whole_pixels, Command::WholePixels);
    ui.switch(full, words::FULL_WINDOW, ui.view.chrome.hides_bars, Command::FullWindow);
    let [still, moving, text] = area.cut_row(BUTTON_HEIGHT, 10.0).columns(6.0);
    ui.button(
        still,
        Some(icon::CAMERA),
        ui.say(words::SCREENSHOT),
        Look::Plain,
        Command::Screenshot,
    );
    record_button(ui, session, moving, Capture::Animation, "GIF");
    ui.button(text, Some(icon::FILE), ui.say(words::COPY_HINT), Look::Plain, Command::Copy);
    let [keep, white, _] = area.cut_top(BUTTON_HEIGHT).columns(6.0);
    ui.button(keep, Some(icon::TURTLE), ui.say(words::KEEPSAKE), Look::Plain, Command::Keepsake);
    ui.switch(
        white,
        words::ON_WHITE,
        ui.view.chrome.is_keepsake_on_white,
        Command::KeepsakeOnWhite,
    );
}

pub fn sound(ui: &mut Ui, session: &Session, mut area: Area) {
    let settings = ui.view.settings;
    ui.switch(area.cut_row(30.0, GAP), words::SOUND_ON, settings.sound, Command::Mute);
    ui.heading(&mut area, words::VOLUME);
    ui.slider(
        area.cut_top(30.0),
        ui.say(words::VOLUME),
        f32::from(settings.volume.min(100)) / 100.0,
        Command::Volume,
    );
    record_button(ui, session, area.cut_bottom(BUTTON_HEIGHT), Capture::Sound, "WAV");
}

fn record_button(ui: &mut Ui, session: &Session, area: Area, capture: Capture, format: &str) {
    let is_on = session.captures.is_on(capture);
    let (icon, phrase) =
        if is_on { (icon::SQUARE, words::END_RECORDING) } else { (icon::DOT, words::RECORD) };
    ui.button(
        area,
        Some(icon),
        &phrase.with(ui.view.language, format),
        is_on.into(),
        Command::Record(capture),
    );
}
