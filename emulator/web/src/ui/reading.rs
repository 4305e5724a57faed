//! The lesson and the reference of the guest that runs.

use super::{Form, Look, Node, text};
use crate::words as own;
use zelva_driver::Guest;
use zelva_front::{Command, words};
use zelva_reference::{Block, Entry, Span, Stress};

/// The last line waits for the pupil's Enter, since some examples erase their work.
fn example(form: &mut Form, lines: &str, hint: words::Phrase) -> Node {
    let button = form.named_button(lines, Command::Type(lines.into()));
    button.look(Look::Code).hint(form.view.say(hint)).node()
}

pub fn lesson(form: &mut Form) -> Vec<Node> {
    let (edition, read) = (form.view.session.running.edition.as_ref(), form.view.language.code());
    let Some(lesson) = edition.and_then(|it| it.guest.manual.lesson(&it.language, read)) else {
        let taught = Guest::all().filter(|guest| guest.manual.has_lesson());
        let start = |guest: &'static Guest| Command::Start(zelva_front::Wanted::Guest(guest));
        let buttons: Vec<_> =
            taught.map(|it| form.named_button(it.title, start(it)).node()).collect();
        return vec![text(Look::Plain, form.view.say(own::NO_LESSON)), super::row(buttons)];
    };
    let mut nodes = vec![Node::Heading { text: lesson.title }, form.note(words::CLICK_TO_TYPE)];
    for block in lesson.blocks {
        match block {
            Block::Heading(text) => nodes.push(Node::Heading { text }),
            Block::Paragraph(spans) => {
                nodes.push(Node::Prose { children: spans.into_iter().map(span).collect() })
            }
            Block::Commands(lines) => {
                nodes.extend(lines.iter().map(|line| example(form, line, words::TYPE_IT)))
            }
        }
    }
    nodes
}

fn span(Span(stress, words): Span) -> Node {
    match stress {
        Stress::Plain => text(Look::Plain, words),
        Stress::Strong => text(Look::Strong, words),
        Stress::Code => text(Look::Code, words),
    }
}

pub fn reference(form: &mut Form, query: &str) -> Vec<Node> {
    let view = form.view;
    let Some(edition) = &view.session.running.edition else {
        return vec![form.note(words::NO_REFERENCE)];
    };
    let guest = edition.guest;
    let reference = guest.manual.reference(&edition.language, view.language.code());
    let found = reference.search(query);
    let mut nodes = vec![form.search(words::SEARCH_HINT.with(view.language, guest.title), query)];
    nodes.extend(found.is_empty().then(|| form.note(words::NO_SUCH_WORD)));
    for (place, entry) in found.into_iter().enumerate() {
        let summary = vec![text(Look::Code, entry.usage()), text(Look::Note, &entry.description)];
        let is_open = place == 0 && !query.is_empty();
        nodes.push(Node::Details { summary, is_open, children: explain(form, guest, entry) });
    }
    nodes
}

fn explain(form: &mut Form, guest: &Guest, entry: &Entry) -> Vec<Node> {
    let (view, mut nodes) = (form.view, Vec::new());
    if let [_, others @ ..] = &entry.names[..]
        && !others.is_empty()
    {
        nodes.push(text(Look::Note, words::OTHER_NAMES.with(view.language, others.join(" · "))));
    }
    if !entry.example.is_empty() {
        nodes.push(example(form, &entry.example.join("\n"), words::TYPE_IT));
    }
    nodes.extend(zelva_front::cautions(guest, entry).map(|it| text(Look::Warning, view.say(it))));
    nodes
}
