//! A page of the docs as a lesson for the window.

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

/// What stands between these is for those who read the page outside Zelva.
const PAGE_ONLY: (&str, &str) = ("<!-- page -->", "<!-- end -->");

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
    pub(crate) fn new(page: &str) -> Self {
        let mut pieces = page.split(PAGE_ONLY.0);
        let start = pieces.next().into_iter();
        let shown: String =
            start.chain(pieces.filter_map(|it| Some(it.split_once(PAGE_ONLY.1)?.1))).collect();

        let (mut lesson, mut spans, mut stress) = (Self::default(), Vec::new(), Stress::Plain);
        let joined = |spans: &mut Vec<Span>| spans.drain(..).map(|it| it.1).collect::<String>();
        for event in Parser::new(&shown) {
            match event {
                Event::Text(text) => spans.push(Span(stress, text.into_string())),
                Event::Code(text) => spans.push(Span(Stress::Code, text.into_string())),
                Event::SoftBreak | Event::HardBreak => spans.push(Span(stress, " ".into())),
                Event::Start(Tag::Strong) => stress = Stress::Strong,
                Event::End(TagEnd::Strong) => stress = Stress::Plain,
                Event::End(TagEnd::Heading(_)) if lesson.title.is_empty() => {
                    lesson.title = joined(&mut spans)
                }
                Event::End(TagEnd::Heading(_)) => {
                    lesson.blocks.push(Block::Heading(joined(&mut spans)))
                }
                Event::End(TagEnd::Paragraph | TagEnd::Item) if !spans.is_empty() => {
                    lesson.blocks.push(Block::Paragraph(std::mem::take(&mut spans)))
                }
                Event::End(TagEnd::CodeBlock) => {
                    let lines = joined(&mut spans).lines().map(Into::into).collect();
                    lesson.blocks.push(Block::Commands(lines));
                }
                _ => {}
            }
        }
        lesson
    }
}

#[test]
fn a_page_loses_its_pictures_its_links_and_what_is_only_for_the_page() {
    let page = "# One\n\n<!-- page -->\nStart it.\n<!-- end -->\n\n## Two\n\n<img src=\"a.png\">\n\n\
                [Press](a.md) **Esc**`cg`\n\n```logo\nfd 1\nbk 1\n```\n";
    let Lesson { title, blocks } = Lesson::new(page);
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
