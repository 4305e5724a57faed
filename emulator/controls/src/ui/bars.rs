//! The bar of buttons, the status line, and the signs that float over the picture.

use super::theme::*;
use super::{Action, Area, Look, Ui, speed};
use zelva_canvas::Colour;
use zelva_front::words::{self, Phrase};
use zelva_front::{Capture, Command, Notice, Panel, SHORTCUTS, Session, Tone};

pub const TOP_HEIGHT: f32 = 54.0;
pub const BOTTOM_HEIGHT: f32 = 24.0;
pub const SIGN_ROOM: f32 = 52.0;

/// What a command does and its shortcut, if it has one.
pub fn shortcut_hint(ui: &Ui, command: &Command) -> Option<String> {
    let (key, _, phrase) = SHORTCUTS.iter().find(|row| row.1 == *command)?;
    Some(format!("{}  ·  {}+{key}", ui.say(*phrase), ui.controls.shortcut_key))
}

struct Tool {
    icon: &'static str,
    label: Phrase,
    command: Command,
    is_on: bool,
}

pub fn top(ui: &mut Ui, session: &Session, area: Area) {
    const GROUP_GAP: f32 = 8.0;
    /// The speed control ends this group, and is as wide as so many tools.
    const TIME_GROUP: usize = 2;
    const SPEED_WIDTH: f32 = 2.0;
    let view = ui.view;
    let tool = |icon, label, command, is_on| Tool { icon, label, command, is_on };
    let panel = |icon, label, panel| {
        tool(icon, label, Command::Panel(panel), view.chrome.panel == Some(panel))
    };
    let groups = [
        vec![
            panel(icon::FOLDER, words::OPEN, Panel::Open),
            panel(icon::TURTLE, words::MACHINE, Panel::Machine),
            panel(icon::CASSETTE, words::DECK, Panel::Deck),
        ],
        vec![
            tool(icon::STOP_SIGN, words::STOP, Command::Stop, false),
            tool(icon::RESET, words::RESET, Command::Reset { with_shift: false }, false),
        ],
        vec![
            panel(icon::HISTORY, words::TIME, Panel::Time),
            match session.is_paused() {
                true => tool(icon::PLAY, words::CONTINUE, Command::Pause, true),
                false => tool(icon::PAUSE, words::PAUSE, Command::Pause, false),
            },
            tool(icon::WARP, words::WARP, Command::Warp, session.warps),
        ],
        vec![
            panel(icon::SCREEN, words::PICTURE, Panel::Picture),
            panel(
                if session.volume > 0.0 { icon::SOUND } else { icon::MUTED },
                words::SOUND,
                Panel::Sound,
            ),
            tool(icon::KEYBOARD, words::KEYS, Command::Keyboard, view.chrome.shows_keyboard),
            tool(icon::CHIP, words::DEBUGGER, Command::Debugger, view.debugger.is_some()),
            panel(icon::BOOK, words::REFERENCE, Panel::Reference),
            panel(icon::HELP, words::HELP, Panel::Help),
        ],
    ];
    ui.slab(area, 0.0, BAR);
    ui.block(area, Action::Nothing);
    let count = groups.iter().map(Vec::len).sum::<usize>() as f32 + SPEED_WIDTH;
    let gaps = (groups.len() - 1) as f32 * GROUP_GAP;
    let width = ((area.width - GAP - gaps) / count).min(68.0);
    let mut row = area.centred(count * width + gaps, area.height - GAP);
    for (index, group) in groups.into_iter().enumerate() {
        if index > 0 {
            ui.slab(row.cut_left(GROUP_GAP).centred(1.0, 28.0), 0.0, EDGE);
        }
        group.into_iter().for_each(|tool| draw_tool(ui, row.cut_left(width), tool));
        if index == TIME_GROUP {
            speed::control(ui, session, row.cut_left(SPEED_WIDTH * width));
        }
    }
}

fn draw_tool(ui: &mut Ui, area: Area, Tool { icon, label, command, is_on }: Tool) {
    let (mut content, label) = (area.inset(1.0, 2.0), ui.say(label));
    if is_on {
        ui.slab(area, RADIUS, ACCENT_WASH);
    }
    let ink = match command {
        Command::Stop => RED,
        _ if is_on => ACCENT,
        _ => INK,
    };
    ui.icon(content.cut_top(27.0), 22.0, icon, ink);
    ui.centred_text(content, if is_on { CAPTION.coloured(ACCENT) } else { CAPTION }, label);
    ui.press(area, label, command);
}

pub fn status(ui: &mut Ui, session: &Session, area: Area) {
    let (view, machine) = (ui.view, session.machine());
    ui.slab(area, 0.0, BAR);
    ui.block(area, Action::Nothing);
    let mut row = area.inset(10.0, 0.0);
    for (is_lit, colour) in [(machine.leds().red, RED), (machine.leds().yellow, YELLOW)] {
        ui.slab(
            row.cut_right(14.0).centred(8.0, 8.0),
            4.0,
            if is_lit { colour } else { colour.with_opacity(44) },
        );
    }
    let (speed, colour) = speed::status(ui, session);
    status_item(ui, &mut row, &speed, colour, Command::Warp);
    if let Some(part) = session.load_progress() {
        ui.meter(row.cut_right(120.0).centred(112.0, 6.0), (part as f32 * 100.0).floor() / 100.0);
        status_item(ui, &mut row, ui.say(words::LOADING), INK, Command::FastLoading);
    }
    for (capture, format) in [(Capture::Animation, "GIF"), (Capture::Sound, "WAV")] {
        if session.captures.is_on(capture) {
            let label = format!("● {}", words::RECORDING.with(view.language, format));
            status_item(ui, &mut row, &label, RED, Command::Record(capture));
        }
    }
    if view.keyboard.is_positional {
        status_item(ui, &mut row, ui.say(words::GAME_KEYS), ACCENT, Command::SwitchKeys);
    }
    match (ui.hint.take(), speed::advice(ui, session)) {
        (Some(hint), _) => ui.text(row, NOTE.coloured(INK), &hint),
        (_, Some(advice)) => ui.text(row, NOTE.coloured(YELLOW), &advice),
        _ if session.running.title.is_empty() => ui.text(row, NOTE, machine.computer().title()),
        _ => ui.text(
            row,
            NOTE,
            &format!("{}  ·  {}", session.running.title, machine.computer().title()),
        ),
    }
}

fn status_item(ui: &mut Ui, row: &mut Area, label: &str, colour: Colour, command: Command) {
    let area = row.cut_right(ui.width_of(NOTE, label) + 16.0).inset(0.0, 2.0);
    ui.centred_text(area, NOTE.coloured(colour), label);
    ui.press(area, label, command);
}

pub fn pause_sign(ui: &mut Ui, session: &Session, stage: Area) {
    let text = match session.seconds_back().0 {
        ..=0.0 => ui.say(words::PAUSED).into(),
        seconds => words::SECONDS_BACK.with(ui.view.language, format_args!("{seconds:.1}")),
    };
    let label = ui.say(words::CONTINUE);
    let (text_width, button_width) =
        (ui.width_of(STRONG, &text) + 24.0, ui.button_width(Some(icon::PLAY), label));
    let mut sign =
        stage.inset(0.0, 12.0).cut_top(44.0).centred(text_width + button_width + 12.0, 44.0);
    ui.sheet(sign, 10.0);
    sign = sign.inset(6.0, 6.0);
    ui.centred_text(sign.cut_left(text_width), STRONG, &text);
    ui.button(sign, Some(icon::PLAY), label, Look::Lit, Command::Pause);
}

pub fn notice(ui: &mut Ui, stage: Area) {
    const LINE: f32 = 18.0;
    const MOST_LINES: usize = 6;
    let Some(Notice { message, tone, offer, .. }) = ui.view.notice else { return };
    let language = ui.view.language;
    let offer = offer.as_ref().map(|(label, command)| (label.say(language), command));
    let offer_width = offer.as_ref().map_or(0.0, |(label, _)| ui.button_width(None, label) + GAP);
    let furniture = 22.0 + offer_width + 44.0;
    let room = (stage.width - 24.0).min(720.0) - furniture;
    let mut lines = ui.wrap(BODY, &message.say(language), room);
    lines.truncate(MOST_LINES);
    let width = lines.iter().map(|line| ui.width_of(BODY, line).min(room)).fold(0.0, f32::max);
    let height = (lines.len() as f32 * LINE + 20.0).max(44.0);
    // Our Logos take their commands at the bottom of the picture.
    let sign = stage.inset(0.0, 12.0).cut_top(height).centred(width + furniture, height);
    ui.sheet(sign, 10.0);
    let mut content = sign.inset(6.0, 0.0);
    ui.slab(
        content.cut_left(16.0).centred(4.0, height - 20.0),
        2.0,
        if *tone == Tone::Trouble { RED } else { ACCENT },
    );
    ui.close_button(content.cut_right(30.0).centred(28.0, 28.0), Command::Dismiss);
    if let Some((label, command)) = offer {
        let area = content.cut_right(offer_width).centred(offer_width - GAP, 30.0);
        ui.button(area, None, &label, (*tone == Tone::News).into(), command.clone());
    }
    let mut block = content.centred(content.width, lines.len() as f32 * LINE);
    lines.iter().for_each(|line| ui.text(block.cut_top(LINE), BODY, line));
}
