//! The bar of buttons, the tabs, the status line, and what the user is told.

use super::{Action, Form, Icon, Look, Node, Tab, row, text};
use crate::protocol::{Purpose, StorageTrouble};
use crate::words as own;
use zelva_front::words::{self, Phrase};
use zelva_front::{Capture, Command, Gear, Notice, Panel, SHORTCUTS, Speed, Tone};

fn tool(form: &mut Form, icon: Icon, label: Phrase, command: Command) -> super::Button {
    let shortcut = SHORTCUTS.iter().find(|row| row.1 == command);
    let hint = shortcut.map(|(key, _, phrase)| format!("{} · Alt+{key}", form.view.say(*phrase)));
    let button = form.button(label, command).icon(icon);
    hint.into_iter().fold(button, super::Button::hint)
}

fn panel(form: &mut Form, icon: Icon, label: Phrase, panel: Panel) -> Node {
    let is_open = form.view.chrome.panel == Some(panel);
    tool(form, icon, label, Command::Panel(panel)).on(is_open).node()
}

pub fn top(form: &mut Form, is_sharing: bool) -> Vec<Node> {
    let (view, session) = (form.view, form.view.session);
    if view.chrome.hides_bars {
        let back = form.button(own::SHOW_BARS, Command::FullWindow);
        return vec![back.icon(Icon::Screen).look(Look::Small).node()];
    }
    let (pause_icon, pause) = if session.is_paused() {
        (Icon::Play, words::CONTINUE)
    } else {
        (Icon::Pause, words::PAUSE)
    };
    let (gear, sound) =
        (session.gear(), if session.volume > 0.0 { Icon::Sound } else { Icon::Muted });
    let speed = |place| Command::Gear(Gear::at(place));
    vec![
        row([
            tool(form, Icon::Stop, words::STOP, Command::Stop).look(Look::Warning).node(),
            tool(form, Icon::Keyboard, words::KEYS, Command::Keyboard)
                .on(view.chrome.shows_keyboard)
                .node(),
            form.button(own::SHARE, Action::Share(None)).icon(Icon::Share).on(is_sharing).node(),
        ]),
        row([
            form.upload(words::OPEN, Icon::Folder, Purpose::Open),
            panel(form, Icon::Turtle, words::MACHINE, Panel::Machine),
            panel(form, Icon::Cassette, words::DECK, Panel::Deck),
        ]),
        row([
            panel(form, Icon::History, words::TIME, Panel::Time),
            tool(form, pause_icon, pause, Command::Pause).node(),
            tool(form, Icon::Warp, words::WARP, Command::Warp).on(session.warps).node(),
            form.slider(
                words::SPEED,
                (gear.place(), Gear::LAST_STEP),
                gear.name(view.language),
                speed,
            ),
        ]),
        row([
            tool(form, Icon::Reset, words::RESET, Command::Reset { with_shift: false }).node(),
            panel(form, Icon::Screen, words::PICTURE, Panel::Picture),
            panel(form, sound, words::SOUND, Panel::Sound),
            tool(form, Icon::Chip, words::DEBUGGER, Command::Debugger)
                .on(view.debugger.is_some())
                .node(),
            panel(form, Icon::Help, words::HELP, Panel::Help),
        ]),
    ]
}

pub fn tabs(form: &mut Form, shown: Option<Tab>) -> Vec<Node> {
    let button = |tab: Tab| {
        let (icon, label) = tab.face();
        form.button(label, Action::Tab(tab)).icon(icon).on(shown == Some(tab)).node()
    };
    Tab::ALL.map(button).into()
}

pub fn status(form: &mut Form) -> Vec<Node> {
    let (view, session) = (form.view, form.view.session);
    let names = [session.running.title.as_str(), session.machine().computer().title()];
    let names: Vec<_> = names.into_iter().filter(|name| !name.is_empty()).collect();
    let mut nodes = vec![match session.could_be_hurried() {
        true => text(Look::Warning, words::HOW_TO_HURRY.with(view.language, "Alt++")),
        false => text(Look::Note, names.join(" · ")),
    }];
    if view.keyboard.is_positional {
        nodes.push(form.button(words::GAME_KEYS, Command::SwitchKeys).on(true).node());
    }
    for (capture, format) in [(Capture::Animation, "GIF"), (Capture::Sound, "WAV")] {
        if session.captures.is_on(capture) {
            let label = words::END_RECORDING.with(view.language, format);
            nodes.push(
                form.named_button(&label, Command::Record(capture)).look(Look::Warning).node(),
            );
        }
    }
    let label = view.say(words::LOADING).to_owned();
    nodes.extend(session.load_progress().map(|part| Node::Meter { label, value: part as f32 }));
    let is_odd = session.speed() == Speed::Paused || session.is_behind();
    nodes.push(text(if is_odd { Look::Warning } else { Look::Note }, view.speed_in_words()));
    nodes
}

pub fn notice(form: &mut Form) -> Vec<Node> {
    let view = form.view;
    let Some(Notice { message, tone, offer, .. }) = view.notice else { return Vec::new() };
    let look = if *tone == Tone::Trouble { Look::Warning } else { Look::Plain };
    let mut nodes = vec![text(look, message.say(view.language))];
    if let Some((label, command)) = offer {
        nodes.push(
            form.named_button(&label.say(view.language), command.clone()).look(Look::Strong).node(),
        );
    } else if message.0 == words::SAVED {
        let action = Action::Download(crate::drive::path_of(&message.1));
        nodes.push(
            form.button(own::DOWNLOAD, action).icon(Icon::Download).look(Look::Strong).node(),
        );
    }
    nodes.push(
        form.button(words::CLOSE, Command::Dismiss).icon(Icon::Close).look(Look::Small).node(),
    );
    nodes
}

pub fn banner(form: &mut Form, is_private: bool, trouble: Option<StorageTrouble>) -> Vec<Node> {
    let (look, phrase, label, action) = match trouble {
        _ if is_private => (Look::Plain, own::LINK_IS_PRIVATE, own::KEEP, Action::Keep),
        Some(trouble) => {
            let phrase = match trouble {
                StorageTrouble::Forbidden => own::STORAGE_FORBIDDEN,
                StorageTrouble::Full => own::STORAGE_FULL,
                StorageTrouble::NearlyFull => own::STORAGE_NEARLY_FULL,
            };
            (Look::Warning, phrase, own::DOWNLOAD_ALL, Action::DownloadAll)
        }
        None => return Vec::new(),
    };
    vec![text(look, form.view.say(phrase)), form.button(label, action).look(Look::Strong).node()]
}
