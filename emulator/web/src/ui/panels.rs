//! The panels, which have what the window's have.

use super::{Action, Form, Icon, Look, Node, image, item, row, text};
use crate::link::Broken;
use crate::protocol::Purpose;
use crate::share::Sharing;
use crate::{drive, words as own};
use std::path::Path;
use zelva_driver::versions::Kept;
use zelva_driver::{Guest, block_at, start_of_block};
use zelva_front::words::{self, Language, Phrase};
use zelva_front::{Capture, Choice, ChoiceGroup, Command, Panel, SHORTCUTS, Wanted};

const SLIDER_STEPS: u32 = 100;

pub fn title(panel: Panel) -> Phrase {
    match panel {
        Panel::Open => words::OPEN,
        Panel::Earlier => words::EARLIER,
        Panel::Machine => words::MACHINE,
        Panel::Hardware => words::HARDWARE,
        Panel::Deck => words::DECK,
        Panel::Disks => words::DISKS,
        Panel::Time => words::TIME,
        Panel::Picture => words::PICTURE,
        Panel::Sound => words::SOUND,
        Panel::Help => words::HELP,
        Panel::Reference => words::REFERENCE,
    }
}

/// The panel that is open, after the button that closes it.
pub fn open_one(form: &mut Form, sharing: Option<&Sharing>) -> Vec<Node> {
    let close = form.button(words::CLOSE, Command::ClosePanel).icon(Icon::Close).look(Look::Small);
    let nodes = match (sharing, form.view.chrome.panel) {
        (Some(sharing), _) => share(form, sharing),
        (_, Some(Panel::Open)) => open(form),
        (_, Some(Panel::Earlier)) => earlier(form),
        (_, Some(Panel::Machine)) => machine(form),
        (_, Some(Panel::Hardware)) => choices(form, form.view.hardware()),
        (_, Some(Panel::Deck)) => deck(form),
        (_, Some(Panel::Disks)) => choices(form, form.view.disks()),
        (_, Some(Panel::Time)) => time(form),
        (_, Some(Panel::Picture)) => picture(form),
        (_, Some(Panel::Sound)) => sound(form),
        (_, Some(Panel::Help)) => help(form),
        (_, Some(Panel::Reference) | None) => return Vec::new(),
    };
    [close.node()].into_iter().chain(nodes).collect()
}

fn share(form: &mut Form, sharing: &Sharing) -> Vec<Node> {
    let view = form.view;
    let choices = sharing.offers.iter().enumerate().map(|(index, offer)| {
        let label = offer.name.as_deref().unwrap_or(view.say(own::LANGUAGE_ALONE));
        form.named_button(label, Action::ChooseOffer(index)).on(index == sharing.chosen).node()
    });
    let mut nodes = vec![row(choices)];
    let Some(offer) = sharing.offers.get(sharing.chosen) else { return nodes };
    nodes.push(match &offer.link {
        Ok(link) => {
            let [label, button] = [own::LINK, words::COPY].map(|it| view.say(it).into());
            Node::Copyable { label, text: link.clone(), button }
        }
        Err(Broken(_, most)) => {
            text(Look::Warning, own::TOO_LARGE_TO_SHARE.with(view.language, most))
        }
    });
    nodes.extend([
        form.note(if offer.name.is_some() { own::WHAT_A_LINK_IS } else { own::HOW_TO_SHARE }),
        form.heading(words::KEEPSAKE),
        form.switch(words::ON_WHITE, view.chrome.is_keepsake_on_white, Command::KeepsakeOnWhite),
        row([form
            .button(own::DOWNLOAD_PICTURE, Action::DownloadPicture)
            .icon(Icon::Download)
            .node()]),
    ]);
    nodes
}

fn open(form: &mut Form) -> Vec<Node> {
    let browser = form.view.browser;
    let mut top = vec![form.upload(own::FROM_COMPUTER, Icon::Upload, Purpose::Open)];
    if browser.folder != Path::new(drive::DRIVE) {
        top.push(form.button(words::FOLDER_UP, browser.up()).node());
    }
    let mut nodes = vec![row(top), form.heading(words::DRIVE_FOLDER)];
    for entry in &browser.entries {
        let icon = if entry.is_file() { Icon::Play } else { Icon::Folder };
        let button = form.named_button(&entry.name, browser.command_for(entry));
        nodes.push(row([button.icon(icon).node()]));
    }
    nodes.extend(browser.entries.is_empty().then(|| form.note(words::NO_FILES)));
    nodes
}

fn earlier(form: &mut Form) -> Vec<Node> {
    let view = form.view;
    let mut nodes = vec![form.note(words::EARLIER_NOTE)];
    for work in view.earlier {
        let title = match work.version.kind {
            Kept::Session(_) => words::UNSAVED_WORK.with(view.language, &work.title),
            _ => work.title.clone(),
        };
        let (time, command) = (work.version.time(), Command::BringBack(work.version.clone()));
        let button = form.button_about(words::BRING_BACK, &format!("{title}, {time}"), command);
        let lines =
            [(Look::Strong, title), (Look::Plain, time), (Look::Note, work.preview.text.clone())];
        let words = Node::Prose { children: lines.map(|(look, line)| text(look, line)).into() };
        let picture = work.preview.picture.as_ref().and_then(image);
        nodes.push(item(false, picture.into_iter().chain([words, button.node()])));
    }
    nodes.extend(
        view.earlier.is_empty().then(|| text(Look::Plain, view.say(words::NO_EARLIER_WORK))),
    );
    nodes
}

fn machine(form: &mut Form) -> Vec<Node> {
    let (view, session) = (form.view, form.view.session);
    let (running, present) = (session.running.guest(), session.machine().computer());
    let hardware = form.button(words::HARDWARE, Command::Panel(Panel::Hardware));
    let mut nodes = vec![row([hardware.icon(Icon::Chip).node()]), form.heading(words::LOGOS)];
    for guest in Guest::all() {
        let start = form.named_button(guest.title, Command::Start(Wanted::Guest(guest)));
        let mut buttons = vec![start.look(Look::Strong).node()];
        for computer in guest.special_computers() {
            let command = Command::Start(Wanted::GuestOn(guest, computer));
            let title = computer.title().trim_start_matches("PMD 85 ").trim_start_matches("PMD ");
            let button = form.named_button(title, command).hint(format!(
                "{} · {}",
                guest.title,
                computer.title()
            ));
            buttons.push(button.on(running == Some(guest) && present == computer).node());
        }
        let children = vec![row(buttons), text(Look::Note, guest.about(view.language.code()))];
        nodes.push(item(running == Some(guest), [Node::Prose { children }]));
    }
    nodes.extend(choices(form, vec![view.computers()]));
    let reset = form.button(words::SHIFT_RESET, Command::Reset { with_shift: true });
    let demos = running.filter(|guest| guest.demonstrations.is_some()).map(|guest| {
        form.button(words::DEMOS, Command::Start(Wanted::Demos(guest))).icon(Icon::Cassette).node()
    });
    nodes.push(row([reset.icon(Icon::Reset).node()].into_iter().chain(demos)));
    nodes
}

fn choices(form: &mut Form, groups: Vec<ChoiceGroup>) -> Vec<Node> {
    let mut nodes = Vec::new();
    for ChoiceGroup { title, choices, note } in groups {
        let button = |Choice { label, is_on, command }| {
            form.named_button_about(&label, &format!("({title})"), command).on(is_on).node()
        };
        let buttons = row(choices.into_iter().map(button));
        nodes.extend([Node::Heading { text: title }, buttons]);
        nodes.extend(note.map(|note| text(Look::Note, note)));
    }
    nodes
}

fn deck(form: &mut Form) -> Vec<Node> {
    let (view, deck) = (form.view, form.view.session.machine().deck());
    let (tape, minutes) = (deck.tape(), zelva_front::minutes);
    let (icon, play) =
        if deck.is_playing() { (Icon::Pause, words::STOP_TAPE) } else { (Icon::Play, words::PLAY) };
    let label = format!("{} / {}", minutes(deck.position()), minutes(tape.length()));
    let mut nodes = vec![
        row([
            form.button(play, Command::PlayOrStop).icon(icon).node(),
            form.button(words::TO_START, Command::WindTo(0)).node(),
            form.button(words::EJECT, Command::Eject).icon(Icon::Eject).node(),
            form.button(words::INSERT, Command::ChooseCassette).icon(Icon::Folder).node(),
            form.button(words::DISKS, Command::Panel(Panel::Disks)).icon(Icon::Disk).node(),
        ]),
        Node::Meter { label, value: deck.position() as f32 / tape.length().max(1) as f32 },
        form.switch(words::FAST_LOADING, view.loads_fast, Command::FastLoading),
        form.switch(words::ALL_BLOCKS, view.deck.shows_all, Command::AllBlocks),
    ];
    let current = block_at(tape, deck.position());
    for (blocks, block, bytes) in view.deck.rows() {
        let name = block.header.as_deref().map_or(view.say(words::DATA_BLOCK), str::trim_end);
        let place = format!("{} {name}", minutes(start_of_block(tape, blocks.start)));
        let mut children = vec![
            form.named_button(&place, Command::WindTo(blocks.start)).look(Look::Code).node(),
            text(Look::Note, words::BYTES.with(view.language, bytes)),
        ];
        if block.is_program {
            let command = Command::Start(Wanted::Program(tape.clone(), blocks.start, None));
            children.push(form.button_about(words::RUN, name, command).look(Look::Strong).node());
        }
        nodes.push(item(blocks.contains(&current), children));
    }
    nodes.extend(view.deck.blocks.is_empty().then(|| form.note(words::DECK_IS_EMPTY)));
    nodes
}

fn time(form: &mut Form) -> Vec<Node> {
    let (view, (value, reading)) = (form.view, form.view.place_in_history());
    let pause = if view.session.is_paused() { words::CONTINUE } else { words::PAUSE };
    vec![
        form.slider(words::DRAG_BACK, (value, SLIDER_STEPS), reading, Command::TravelTo),
        row([
            form.button(words::BACK_HINT, Command::Travel(-1)).node(),
            form.button(words::FORWARD_HINT, Command::Travel(1)).node(),
        ]),
        row([
            form.button(pause, Command::Pause).look(Look::Strong).node(),
            form.button(words::NEXT_FRAME, Command::NextFrame).node(),
        ]),
        row([
            form.button(words::SAVE_SNAPSHOT, Command::SaveSnapshot).node(),
            form.button(words::LOAD_SNAPSHOT, Command::LoadSnapshot).node(),
            form.button(words::EARLIER, Command::Panel(Panel::Earlier)).icon(Icon::History).node(),
        ]),
    ]
}

fn record(form: &mut Form, capture: Capture, format: &str) -> Node {
    let is_on = form.view.session.captures.is_on(capture);
    let label =
        if is_on { words::END_RECORDING } else { words::RECORD }.with(form.view.language, format);
    form.named_button(&label, Command::Record(capture)).node()
}

fn picture(form: &mut Form) -> Vec<Node> {
    let view = form.view;
    let screens = view.screens().map(|(screen, label)| {
        form.named_button(label, Command::Screen(screen)).on(view.settings.screen == screen).node()
    });
    vec![
        row(screens),
        form.switch(words::SCAN_LINES, view.settings.scan_lines, Command::ScanLines),
        form.switch(words::FULL_WINDOW, view.chrome.hides_bars, Command::FullWindow),
        form.switch(words::ON_WHITE, view.chrome.is_keepsake_on_white, Command::KeepsakeOnWhite),
        row([
            form.button(words::KEEPSAKE, Command::Keepsake).icon(Icon::Turtle).node(),
            form.button(words::SCREENSHOT, Command::Screenshot).icon(Icon::Camera).node(),
            record(form, Capture::Animation, "GIF"),
        ]),
        row([
            form.button(words::COPY_HINT, Command::Copy).node(),
            form.button(words::PASTE_HINT, Command::Paste).node(),
        ]),
    ]
}

fn sound(form: &mut Form) -> Vec<Node> {
    let settings = form.view.settings;
    let (volume, steps) = (settings.volume.min(100), SLIDER_STEPS / 5);
    vec![
        form.switch(words::SOUND_ON, settings.sound, Command::Mute),
        form.slider(
            words::VOLUME,
            (f32::from(volume) / 100.0, steps),
            format!("{volume} %"),
            Command::Volume,
        ),
        row([record(form, Capture::Sound, "WAV")]),
    ]
}

fn help(form: &mut Form) -> Vec<Node> {
    let view = form.view;
    let languages = Language::ALL.map(|language| {
        let button = form.named_button(language.name(), Command::Language(language));
        button.on(view.language == language).node()
    });
    let mut nodes = vec![row(languages)];
    if let Some(edition) = &view.session.running.edition {
        let example = edition.guest.example(&edition.language);
        nodes.push(text(Look::Plain, view.say(words::TRY_THIS)));
        nodes.push(
            form.named_button(example, Command::Type(example.into())).look(Look::Code).node(),
        );
    }
    let mappings =
        [(words::TYPING_KEYS, false), (words::GAME_KEYS, true)].map(|(label, is_game)| {
            form.button(label, Command::Positional(is_game))
                .on(view.keyboard.is_positional == is_game)
                .node()
        });
    nodes.extend([form.heading(words::KEYS), row(mappings), form.note(own::SCARCE_KEYS)]);
    for (key, _, phrase) in SHORTCUTS.iter().filter(|it| it.1 != Command::Quit) {
        nodes.push(row([
            text(Look::Code, format!("Alt+{key}")),
            text(Look::Note, view.say(*phrase)),
        ]));
    }
    nodes.push(text(Look::Note, concat!("Zelva ", env!("CARGO_PKG_VERSION"))));
    nodes
}
