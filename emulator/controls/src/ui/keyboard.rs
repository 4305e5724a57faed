//! A picture of the PMD 85's keyboard that can be clicked, and shows which host key is which.
//! Above it are those keys of a PC that a small keyboard lacks.

use super::theme::*;
use super::{Action, Area, Look, Ui};
use zelva_canvas::{Colour, Face};
use zelva_front::words;
use zelva_front::{Command, Input, Session, scarce_keys};
use zelva_machine::Key;

/// The keyboard's width, in keys.
const KEYS_ACROSS: f32 = 16.0;
const ROWS: f32 = 7.0;
const HEADER: f32 = 28.0;
const PADDING: f32 = 8.0;
/// The first column of the block of editing keys.
const EDITING_COLUMN: u8 = 12;

const LETTER_CAP: Colour = Colour::rgb(0x3A414D);
const FUNCTION_CAP: Colour = Colour::rgb(0x2C4A6B);
const CONTROL_CAP: Colour = Colour::rgb(0x2A2F38);
const STOP_CAP: Colour = Colour::rgb(0x8E3530);

const EDITING_KEYS: [[&str; 3]; 5] = [
    ["WRK", "C-D", "RCL"],
    ["INS", "DEL", "CLR"],
    ["←", "↖", "→"],
    ["⇤", "END", "⇥"],
    ["", "EOL", "EOL"],
];

fn key_size(width: f32) -> (f32, f32) {
    let side = ((width - 2.0 * PADDING) / KEYS_ACROSS).min(48.0);
    (side, side.clamp(31.0, 35.0))
}

pub fn height_for(width: f32) -> f32 {
    ROWS * key_size(width).1 + HEADER + 3.0 * PADDING
}

pub fn draw(ui: &mut Ui, session: &Session, area: Area) {
    let (view, (width, height)) = (ui.view, key_size(area.width));
    ui.slab(area, 0.0, WELL);
    ui.block(area, Action::Nothing);
    let mut body = area.centred(width * KEYS_ACROSS, area.height - 2.0 * PADDING);
    let mut header = body.cut_row(HEADER, PADDING);
    for (phrase, is_positional) in [(words::TYPING_KEYS, false), (words::GAME_KEYS, true)] {
        let look = (view.keyboard.is_positional == is_positional).into();
        ui.next_button(&mut header, None, ui.say(phrase), look, Command::Positional(is_positional));
    }
    for (phrase, command) in [(words::COPY, Command::Copy), (words::PASTE, Command::Paste)] {
        let place = header.cut_right(ui.button_width(None, ui.say(phrase)));
        header.cut_right(GAP);
        ui.button(place, None, ui.say(phrase), Look::Plain, command);
    }

    draw_scarce_keys(ui, body.cut_top(height));
    let mut key = |key, (x, row): (f32, u8), keys_wide: f32, label: &str, colour| {
        let place = Area {
            x: body.x + x * width,
            y: body.y + f32::from(row) * height,
            width: keys_wide * width,
            height,
        };
        draw_key(ui, session, place.inset(1.5, 1.5), key, label, colour);
    };
    for column in 0..EDITING_COLUMN {
        key(Key::at(column, 0), (column.into(), 0), 1.0, &format!("K{column}"), FUNCTION_CAP);
        for (row, stagger) in [(1, 0.0), (2, 0.25), (3, 0.5), (4, 0.0)] {
            let at = Key::at(column, row);
            if let Some(label) = characters_of(at).filter(|_| at != Key::SPACE) {
                key(
                    at,
                    (f32::from(column) + stagger + if row == 4 { 0.25 } else { 0.0 }, row),
                    1.0,
                    &label,
                    LETTER_CAP,
                );
            }
        }
    }
    for (row, labels) in (0..).zip(EDITING_KEYS) {
        for (column, label) in (EDITING_COLUMN..).zip(labels).filter(|it| !it.1.is_empty()) {
            key(Key::at(column, row), (f32::from(column) + 1.0, row), 1.0, label, CONTROL_CAP);
        }
    }
    key(Key::SHIFT, (0.0, 4), 1.25, "⇧", CONTROL_CAP);
    key(Key::SHIFT, (11.25, 4), 1.25, "⇧", CONTROL_CAP);
    key(Key::SPACE, (2.25, 5), 8.0, view.say(words::SPACE), LETTER_CAP);
    key(Key::STOP, (14.0, 5), 2.0, "STOP", STOP_CAP);
}

fn draw_scarce_keys(ui: &mut Ui, mut row: Area) {
    // A key is as wide as its longer text needs, so that none is cut in the smallest window.
    let share = |label: &str, stand_in: &str| label.len().max(stand_in.len()) as f32 + 1.5;
    let keys: Vec<_> = scarce_keys().collect();
    let width = row.width / keys.iter().map(|key| share(key.1, &key.2)).sum::<f32>();
    for (key, label, stand_in) in keys {
        let area = row.cut_left(width * share(label, &stand_in)).inset(1.5, 1.5);
        let stand_in = Some(stand_in).filter(|_| !ui.view.keyboard.is_positional);
        draw_cap(ui, area, label, stand_in, CONTROL_CAP, false);
        ui.press(area, label, Command::Input(Input::PicturedHostKeyDown(key)));
    }
}

/// What a key types alone, and with SHIFT unless that is only its small letter.
fn characters_of(key: Key) -> Option<String> {
    let typed = |shift| (' '..='~').find(|&it| Key::typing(it) == Some((key, shift)));
    let shifted = typed(true).filter(|it| !it.is_alphabetic());
    Some(shifted.map_or(typed(false)?.into(), |shifted| {
        format!("{} {shifted}", typed(false).unwrap_or(' '))
    }))
}

fn draw_key(ui: &mut Ui, session: &Session, area: Area, key: Key, label: &str, colour: Colour) {
    let is_down =
        session.machine().is_down(key) || key == Key::SHIFT && ui.view.keyboard.is_shift_latched;
    let host = ui.view.keyboard.mapping(session).label_of(key);
    draw_cap(ui, area, label, host, colour, is_down);
    ui.press(area, label, Command::Input(Input::PicturedKeyDown(key)));
}

/// `host` is what to press for it on the user's keyboard.
fn draw_cap(
    ui: &mut Ui,
    area: Area,
    label: &str,
    host: Option<String>,
    colour: Colour,
    is_down: bool,
) {
    ui.slab(area, 5.0, if is_down { ACCENT } else { colour });
    let mut face = area.inset(1.0, 1.0);
    if let Some(host) = host {
        ui.centred_text(
            face.cut_bottom(12.0),
            Style(Face::Plain, 9.5, if is_down { DARK_INK } else { YELLOW }),
            &host,
        );
    }
    let size = if label.chars().count() > 2 && !label.contains(' ') { 11.0 } else { 13.0 };
    ui.centred_text(face, Style(Face::Plain, size, if is_down { DARK_INK } else { INK }), label);
}
