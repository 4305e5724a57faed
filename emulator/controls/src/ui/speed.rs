//! The speed control on the bar, and all that is said about the speed.

use super::theme::*;
use super::{Area, Ui};
use zelva_canvas::Colour;
use zelva_front::{Command, Gear, Session, Speed, words};

fn colour(gear: Gear) -> Colour {
    match gear {
        Gear::TRUE => FAINT_INK,
        Gear::Slow(_) => YELLOW,
        _ => ACCENT,
    }
}

/// A slider with a mark at true speed, over a caption that leads back there.
pub fn control(ui: &mut Ui, session: &Session, area: Area) {
    let (gear, label, mut content) = (session.gear(), ui.say(words::SPEED), area.inset(1.0, 2.0));
    let slider = content.cut_top(27.0);
    ui.slider_mark(slider, Gear::TRUE.place());
    if ui.slider(slider, label, gear.place(), |place| Command::Gear(Gear::at(place))) {
        let keys = format!("{0}+−, {0}++", ui.controls.shortcut_key);
        ui.hint = Some(words::SPEED_HINT.with(ui.view.language, keys));
    }
    let caption = format!("{label} {}", gear.name(ui.view.language));
    ui.centred_text(content, CAPTION.coloured(colour(gear)), &caption);
    ui.press(content, &caption, Command::Gear(Gear::TRUE));
}

/// What the status line says of the speed, and in what colour.
pub fn status(ui: &Ui, session: &Session) -> (String, Colour) {
    let colour = match session.speed() {
        _ if ui.view.is_preparing => ACCENT,
        Speed::Paused => YELLOW,
        Speed::FlatOut => ACCENT,
        Speed::True if session.is_behind() => RED,
        _ => colour(session.gear()),
    };
    (ui.view.speed_in_words(), colour)
}

/// How to hurry a program, if one has been running for some seconds at true speed.
pub fn advice(ui: &Ui, session: &Session) -> Option<String> {
    let keys = format!("{}++", ui.controls.shortcut_key);
    session.could_be_hurried().then(|| words::HOW_TO_HURRY.with(ui.view.language, keys))
}

/// Shows any speed but the true one in a corner, while the bars are hidden.
pub fn badge(ui: &mut Ui, session: &Session, window: Area) {
    let gear = session.gear();
    if gear != Gear::TRUE {
        let text = gear.name(ui.view.language);
        let area = window.inset(6.0, 6.0).cut_top(20.0).cut_right(ui.width_of(NOTE, &text) + 14.0);
        ui.slab(area, RADIUS, BAR);
        ui.centred_text(area, NOTE.coloured(colour(gear)), &text);
    }
}
