//! A page of the docs as a lesson for the window.

use crate::piece::Piece;

/// A lesson, with no pictures and no links.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Lesson {
    /// Its name.
    pub title: String,
    /// What it says, in order.
    pub blocks: Vec<Block>,
}

/// A part of a lesson that begins on a line of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    /// The title of a step.
    Heading(String),
    /// Prose.
    Paragraph(Vec<Span>),
    /// Lines for the pupil to type.
    Commands(Vec<String>),
}

/// A piece of prose that looks the same throughout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span(pub Stress, pub String);

/// How a piece of prose stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stress {
    /// It does not.
    Plain,
    /// It names a key or a button.
    Strong,
    /// It is in the guest's language.
    Code,
}

impl Lesson {
    pub(crate) fn new(pieces: &[Piece<impl AsRef<str>>]) -> Self {
        let (mut lesson, mut spans) = (Self::default(), Vec::new());
        let joined = |spans: &mut Vec<Span>| spans.drain(..).map(|it| it.1).collect::<String>();
        for piece in pieces {
            match piece {
                Piece::Plain(text) => spans.push(Span(Stress::Plain, text.as_ref().into())),
                Piece::Strong(text) => spans.push(Span(Stress::Strong, text.as_ref().into())),
                Piece::Code(text) => spans.push(Span(Stress::Code, text.as_ref().into())),
                Piece::EndOfHeading if lesson.title.is_empty() => lesson.title = joined(&mut spans),
                Piece::EndOfHeading => lesson.blocks.push(Block::Heading(joined(&mut spans))),
                Piece::EndOfParagraph if spans.is_empty() => {}
                Piece::EndOfParagraph => {
                    lesson.blocks.push(Block::Paragraph(std::mem::take(&mut spans)))
                }
                Piece::EndOfCommands => {
                    let lines = joined(&mut spans).lines().map(Into::into).collect();
                    lesson.blocks.push(Block::Commands(lines));
                }
            }
        }
        lesson
    }
}

#[test]
fn a_page_loses_its_pictures_its_links_and_what_is_only_for_the_page() {
    let page = "# One\n\n<!-- page -->\nStart it.\n<!-- end -->\n\n## Two\n\n<img src=\"a.png\">\n\n\
                [Press](a.md) **Esc**`cg`\n\n```logo\nfd 1\nbk 1\n```\n";
    let Lesson { title, blocks } = Lesson::new(&crate::markdown::pieces(page));
    let span = |stress, text: &str| Span(stress, text.into());
    let prose = vec![
        span(Stress::Plain, "Press"),
        span(Stress::Plain, " "),
        span(Stress::Strong, "Esc"),
        span(Stress::Code, "cg"),
    ];
    let commands = Block::Commands(vec!["fd 1".into(), "bk 1".into()]);
    assert_eq!(title, "One");
    assert_eq!(blocks, [Block::Heading("Two".into()), Block::Paragraph(prose), commands]);
}
