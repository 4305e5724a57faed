//! A lesson as the build script leaves it, so that the program needs no reader of Markdown.

/// Some text, or the end of the block that the text so far belongs to.
#[derive(Clone, Copy, Debug)]
pub enum Piece<Text> {
    Plain(Text),
    Strong(Text),
    Code(Text),
    EndOfHeading,
    EndOfParagraph,
    EndOfCommands,
}
