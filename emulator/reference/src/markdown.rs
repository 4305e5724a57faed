//! Reads a page of the docs, for the build script.

use crate::piece::Piece;
use pulldown_cmark::{Event, Parser, Tag, TagEnd};

/// What stands between these is for those who read the page outside Zelva.
const PAGE_ONLY: (&str, &str) = ("<!-- page -->", "<!-- end -->");

pub fn pieces(page: &str) -> Vec<Piece<String>> {
    let mut parts = page.split(PAGE_ONLY.0);
    let start = parts.next().into_iter();
    let shown: String =
        start.chain(parts.filter_map(|it| Some(it.split_once(PAGE_ONLY.1)?.1))).collect();
    let mut stress: fn(String) -> Piece<String> = Piece::Plain;
    let piece_of = |event| {
        match event {
            Event::Text(text) => return Some(stress(text.into_string())),
            Event::Code(text) => return Some(Piece::Code(text.into_string())),
            Event::SoftBreak | Event::HardBreak => return Some(stress(" ".into())),
            Event::End(TagEnd::Heading(_)) => return Some(Piece::EndOfHeading),
            Event::End(TagEnd::Paragraph | TagEnd::Item) => return Some(Piece::EndOfParagraph),
            Event::End(TagEnd::CodeBlock) => return Some(Piece::EndOfCommands),
            Event::Start(Tag::Strong) => stress = Piece::Strong,
            Event::End(TagEnd::Strong) => stress = Piece::Plain,
            _ => {}
        }
        None
    };
    Parser::new(&shown).filter_map(piece_of).collect()
}
