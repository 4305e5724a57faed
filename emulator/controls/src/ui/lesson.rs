//! The first lesson, a page at a time beside the picture, so that the keys stay with the machine.

use super::theme::*;
use super::{Action, Area, Look, Ui};
use zelva_front::{Command, words};
use zelva_reference::{Block, Lesson, Span, Stress};

pub const WIDTH: f32 = 300.0;
const PADDING: f32 = 12.0;
const LINE: f32 = 18.0;
const HEADING: Style = Style(zelva_canvas::Face::Bold, 14.0, ACCENT);
/// Around the lines of commands in their well.
const WELL_MARGIN: f32 = 4.0;

/// A line of prose, in pieces.
type Line = Vec<Span>;

/// A block that has been broken into lines.
enum Part<'a> {
    Heading(Vec<String>),
    Prose(Vec<Line>),
    /// Each command, with its rows.
    Commands(Vec<(&'a str, Vec<String>)>),
}

impl Part<'_> {
    fn height(&self) -> f32 {
        match self {
            Self::Heading(lines) => lines.len() as f32 * LINE,
            Self::Prose(lines) => lines.len() as f32 * LINE,
            Self::Commands(commands) => {
                commands.iter().map(|it| it.1.len() as f32 * LINE).sum::<f32>() + 2.0 * WELL_MARGIN
            }
        }
    }
}

pub fn draw(ui: &mut Ui, lesson: &Lesson, area: Area) {
    ui.slab(area, 0.0, SHEET);
    ui.block(area, Action::Nothing);
    let mut body = area.inset(PADDING, GAP);
    let mut header = body.cut_row(28.0, 4.0);
    ui.close_button(header.cut_right(28.0), Command::Lesson);
    ui.text(header, STRONG, &lesson.title);
    let (footer, hint) = (body.cut_bottom(28.0), body.cut_bottom(22.0));
    ui.centred_text(hint, CAPTION, ui.say(words::CLICK_TO_TYPE));

    let pages = paginate(lesson.blocks.iter().map(|it| lay_out(ui, it, body.width)), body.height);
    let page = ui.controls.lesson_page.min(pages.len() - 1);
    (ui.layout.lesson, ui.layout.last_lesson_page) = (ui.rect(area), pages.len() - 1);
    for part in &pages[page] {
        draw_part(ui, part, body.cut_row(part.height(), GAP));
    }
    let [back, number, next] = footer.columns(4.0);
    ui.centred_text(number, NOTE, &format!("{} / {}", page + 1, pages.len()));
    let turns = [
        (back, words::PAGE_BACK, "PgUp", Look::Plain, page.checked_sub(1)),
        (next, words::PAGE_ON, "PgDn", Look::Lit, Some(page + 1).filter(|&it| it < pages.len())),
    ];
    for (place, phrase, key, look, page) in turns {
        let Some(page) = page else { continue };
        ui.button_face(place, None, ui.say(phrase), look);
        if ui.target(place, ui.say(phrase), Action::Turn(page)) {
            ui.hint = Some(format!("{}  ·  {}+{key}", ui.say(phrase), ui.controls.shortcut_key));
        }
    }
}

/// Each step starts a page, but the first shares it with the words before it.
fn paginate<'a>(parts: impl Iterator<Item = Part<'a>>, height: f32) -> Vec<Vec<Part<'a>>> {
    let (mut pages, mut page, mut steps) = (Vec::new(), Vec::new(), 0);
    for part in parts {
        let is_heading = matches!(part, Part::Heading(_));
        steps += usize::from(is_heading);
        let taken: f32 = page.iter().map(|it: &Part| it.height() + GAP).sum();
        if !page.is_empty() && (is_heading && steps > 1 || taken + part.height() > height) {
            pages.push(std::mem::take(&mut page));
        }
        page.push(part);
    }
    pages.push(page);
    pages
}

fn style(stress: Stress) -> Style {
    match stress {
        Stress::Plain => BODY,
        Stress::Strong => STRONG,
        Stress::Code => CODE.coloured(YELLOW),
    }
}

fn lay_out<'a>(ui: &Ui, block: &'a Block, width: f32) -> Part<'a> {
    match block {
        Block::Heading(title) => Part::Heading(ui.wrap(HEADING, title, width)),
        Block::Paragraph(spans) => Part::Prose(wrap_spans(ui, spans, width)),
        Block::Commands(lines) => {
            let rows = |line| ui.wrap_code(line, width - 4.0 * WELL_MARGIN);
            Part::Commands(lines.iter().map(|line| (line.as_str(), rows(line))).collect())
        }
    }
}

fn wrap_spans(ui: &Ui, spans: &[Span], width: f32) -> Vec<Line> {
    let pieces = spans.iter().flat_map(|Span(stress, text)| {
        text.split_inclusive(' ').map(move |piece| (*stress, piece))
    });
    let pieces: Vec<_> = pieces.collect();
    let (mut lines, mut line, mut taken) = (Vec::new(), Line::new(), 0.0);
    // A word has several pieces where a comma follows code.
    for word in pieces.split_inclusive(|piece| piece.1.ends_with(' ')) {
        let length: f32 = word.iter().map(|&(stress, it)| ui.width_of(style(stress), it)).sum();
        if taken + length > width && !line.is_empty() {
            lines.push(std::mem::take(&mut line));
            taken = 0.0;
        }
        taken += length;
        for &(stress, piece) in word {
            match line.last_mut().filter(|last| last.0 == stress) {
                Some(last) => last.1 += piece,
                None => line.push(Span(stress, piece.into())),
            }
        }
    }
    lines.push(line);
    lines
}

fn draw_part(ui: &mut Ui, part: &Part, mut area: Area) {
    match part {
        Part::Heading(lines) => {
            lines.iter().for_each(|it| ui.text(area.cut_top(LINE), HEADING, it))
        }
        Part::Prose(lines) => {
            for line in lines {
                let mut row = area.cut_top(LINE);
                for Span(stress, text) in line {
                    ui.text(row, style(*stress), text);
                    row.cut_left(ui.width_of(style(*stress), text) - 1.0 / ui.scale);
                }
            }
        }
        Part::Commands(commands) => {
            ui.slab(area, RADIUS, WELL);
            let mut well = area.inset(WELL_MARGIN, WELL_MARGIN);
            for (command, rows) in commands {
                let place = well.cut_top(rows.len() as f32 * LINE);
                let mut content = place.inset(WELL_MARGIN, 0.0);
                rows.iter().for_each(|row| ui.text(content.cut_top(LINE), CODE, row));
                ui.press(place, command, Command::Type((*command).into()));
            }
        }
    }
}
