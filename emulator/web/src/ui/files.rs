//! The user's files, and what stands above the editor.

use super::{Action, Form, Icon, Look, Node, item, row, text};
use crate::editor::{self, Editor};
use crate::protocol::Purpose;
use crate::{drive, words as own};
use std::path::Path;
use zelva_front::{Command, EntryKind, Panel, words};
use zelva_media::page::Page;

pub fn editor(form: &mut Form, editor: &Editor) -> Vec<Node> {
    let run = form.button(words::RUN, Action::Run).icon(Icon::Play).look(Look::Strong);
    let download = form.button(own::DOWNLOAD, Action::Download(editor.path.clone()));
    let mut nodes = vec![item(
        false,
        [
            run.hint("Ctrl+Enter").node(),
            text(Look::Code, drive::shown(&editor.path)),
            form.button(own::NEW_PROGRAM, Action::NewProgram)
                .icon(Icon::New)
                .look(Look::Small)
                .node(),
            download.icon(Icon::Download).look(Look::Small).node(),
        ],
    )];
    let language = form.view.language;
    nodes.extend(editor.fault.map(|line| text(Look::Warning, own::FAULT.with(language, line))));
    nodes
}

pub fn list(form: &mut Form, is_stored: bool) -> Vec<Node> {
    let mut nodes = vec![row([
        form.upload(own::ADD_FILES, Icon::Upload, Purpose::Add),
        form.button(own::DOWNLOAD_ALL, Action::DownloadAll).icon(Icon::Download).node(),
        form.button(words::EARLIER, Command::Panel(Panel::Earlier)).icon(Icon::History).node(),
    ])];
    let names = drive::names(&*form.view.folders.storage);
    nodes.extend(names.iter().map(|name| file(form, name)));
    nodes.extend(names.is_empty().then(|| text(Look::Plain, form.view.say(own::NO_FILES))));
    nodes.extend(is_stored.then(|| form.note(own::WHERE_FILES_ARE)));
    nodes
}

fn file(form: &mut Form, name: &Path) -> Node {
    let (path, storage) = (drive::path_of(name), &*form.view.folders.storage);
    let (name, is_text) = (drive::shown(&path), editor::text_of(storage, &path).is_some());
    let can_open = EntryKind::of_file(&path) != EntryKind::Unknown;
    let is_locked = storage.facts(&path).is_ok_and(|facts| facts.is_locked);
    let buttons = [
        (can_open, Icon::Play, words::OPEN, Action::Open(path.clone())),
        (is_text, Icon::Edit, own::EDIT, Action::Edit(path.clone())),
        (
            is_text || Page::is_name(&name),
            Icon::Share,
            own::SHARE,
            Action::Share(Some(path.clone())),
        ),
        (true, Icon::Download, own::DOWNLOAD, Action::Download(path.clone())),
        (!is_locked, Icon::Erase, own::ERASE, Action::Erase(path)),
    ];
    let button = |(_, icon, label, action)| {
        form.button_about(label, &name, action).icon(icon).look(Look::Small).node()
    };
    let buttons = buttons.into_iter().filter(|it| it.0).map(button);
    item(false, [text(Look::Code, &name)].into_iter().chain(buttons))
}
