//! Which sources make each guest's manual.

use crate::{Manual, Translation};
use zelva_firmware::help;

macro_rules! text {
    ($name:literal) => {
        include_str!(concat!("../text/", $name))
    };
}

macro_rules! lesson {
    ($name:literal) => {{
        use crate::piece::Piece::*;
        Some(include!(concat!(env!("OUT_DIR"), "/", $name)))
    }};
}

const fn translation(
    language: &'static str,
    descriptions: &'static [&'static str],
    examples: &'static [&'static str],
) -> Translation {
    let (has_examples_within, glossary, lesson) = (false, "", None);
    Translation { language, descriptions, has_examples_within, examples, glossary, lesson }
}

/// LogoWriter's.
pub static WRITER: Manual = Manual {
    translations: &[
        Translation {
            lesson: lesson!("first-lesson.md"),
            ..translation("en", &[help::WRITER_EN], &[help::WRITER_EXAMPLES_EN])
        },
        Translation {
            lesson: lesson!("first-lesson.cs.md"),
            ..translation("cs", &[help::WRITER_CS], &[help::WRITER_EXAMPLES_CS])
        },
        Translation {
            lesson: lesson!("first-lesson.ru.md"),
            ..translation("ru", &[help::WRITER_RU], &[help::WRITER_EXAMPLES_RU])
        },
    ],
};

const MICRO_EXAMPLES: &[&str] = &[text!("micro/examples.txt")];

/// MicroLOGO's.
pub static MICRO: Manual = Manual {
    translations: &[
        translation("en", &[text!("micro/help.en.txt")], MICRO_EXAMPLES),
        translation("cs", &[text!("micro/help.cs.txt")], MICRO_EXAMPLES),
    ],
};

const BERKELEY_EXAMPLES: &str = text!("berkeley/examples.txt");

/// Berkeley Logo's.
pub static BERKELEY: Manual =
    Manual { translations: &[translation("en", &[help::BERKELEY], &[BERKELEY_EXAMPLES])] };

const MSW_EXAMPLES: &[&str] = &[BERKELEY_EXAMPLES, text!("msw/examples.txt")];

/// MSWLogo's. Its Italian examples are the English ones, translated word by word.
pub static MSW: Manual = Manual {
    translations: &[
        translation("en", &[help::BERKELEY, help::MSW_EN], MSW_EXAMPLES),
        Translation {
            glossary: help::MSW_NAMES_IT,
            ..translation("it", &[help::BERKELEY, help::MSW_EN, help::MSW_IT], MSW_EXAMPLES)
        },
    ],
};

const BK_CHAPTERS: &[&str] = &[text!("bk/chapters.txt")];

/// That of the BK-0010's BASIC.
pub static BK: Manual = Manual {
    translations: &[
        Translation {
            has_examples_within: true,
            lesson: lesson!("bk-first-lesson.md"),
            ..translation("en", &[help::BK_EN], BK_CHAPTERS)
        },
        Translation {
            has_examples_within: true,
            lesson: lesson!("bk-first-lesson.ru.md"),
            ..translation("ru", &[help::BK_RU], BK_CHAPTERS)
        },
    ],
};

const BASIC_G_EXAMPLES: &[&str] = &[text!("basic-g/examples.txt")];

/// BASIC-G's.
pub static BASIC_G: Manual = Manual {
    translations: &[
        translation("en", &[text!("basic-g/help.en.txt")], BASIC_G_EXAMPLES),
        translation("cs", &[text!("basic-g/help.cs.txt")], BASIC_G_EXAMPLES),
    ],
};
