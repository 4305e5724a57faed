//! The texts that the guests' `help` reads, so that the host can show the same.

macro_rules! text {
    ($($path:literal),*) => {
        concat!($(include_str!(concat!("../guest/", $path))),*)
    };
}

pub const WRITER_EN: &str = text!("writer/text/help.en.txt");
pub const WRITER_CS: &str = text!("writer/text/help.cs.txt");
pub const WRITER_RU: &str = text!("writer/text/help.ru.txt");
pub const WRITER_EXAMPLES_EN: &str = text!("writer/text/examples.en.txt");
pub const WRITER_EXAMPLES_CS: &str = text!("writer/text/examples.cs.txt");
pub const WRITER_EXAMPLES_RU: &str = text!("writer/text/examples.ru.txt");

pub const BERKELEY: &str = text!("berkeley/text/help.txt");

/// What MSWLogo lays over Berkeley Logo's.
pub const MSW_EN: &str = text!(
    "msw/words/help.en.txt",
    "msw/graphics/help.en.txt",
    "msw/bitmaps/help.en.txt",
    "msw/labels/help.en.txt",
    "msw/space/help.en.txt",
    "msw/windows/help.en.txt",
    "msw/events/help.en.txt",
    "msw/sound/help.en.txt"
);
/// What it lays over both in Italian.
pub const MSW_IT: &str = text!(
    "msw/italian/help.txt",
    "msw/words/help.it.txt",
    "msw/graphics/help.it.txt",
    "msw/bitmaps/help.it.txt",
    "msw/labels/help.it.txt",
    "msw/space/help.it.txt",
    "msw/windows/help.it.txt",
    "msw/events/help.it.txt",
    "msw/sound/help.it.txt"
);
pub const MSW_NAMES_IT: &str = text!("msw/italian/names.txt");

pub const BK_EN: &str = text!("vilnius/text/help.en.txt");
pub const BK_RU: &str = text!("vilnius/text/help.ru.txt");
