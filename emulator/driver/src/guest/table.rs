//! The table of guests. A guest's languages and character sets are not here: they are those of its
//! programs in the firmware.

use super::program::OtherSets;
use super::{Family, Guest, Keyboard, Medium, Saving, Variant, choosing, listing};
use crate::Pace;
use zelva_assets::CharacterSet::{Windows1250, Windows1251, Windows1252};
use zelva_machine::{Computer, Multiplier};
use zelva_media::{basic_g, micro, text::Comments};

/// In the order in which they are offered. The first that suits a machine is its usual guest.
pub static GUESTS: &[&Guest] = &[&WRITER, &MICRO, &BERKELEY, &MSW, &BK, &BASIC_G];

const STAR: (&str, &str) = ("en", "repeat 36 [fd 60 rt 170]");
const SCREEN_EDITOR: &str = "libraries::editor::screen::TOP";
/// The large picture has sixteen times the pixels. The portable engine still keeps up with this.
const LARGE_SPEED: Multiplier = Multiplier::new(1000).unwrap();

/// What a row has unless it says otherwise. The first seven fields are always its own.
const PLAIN: Guest = Guest {
    name: "",
    choice: "",
    title: "",
    descriptions: &[],
    examples: &[],
    manual: &zelva_reference::WRITER,
    machines: &[],
    family: Family::Logo,
    variants: &[],
    keyboard: Keyboard::Socket,
    pace: Pace::Logo,
    speed: Multiplier::ONE,
    pixel_tallness: None,
    medium: Medium::Cassette { copies: 1 },
    module: None,
    saving: Saving::Files,
    text_extensions: &["logo", "lg", "lgo", "txt"],
    definition_starts: &["to"],
    definition_ends: &["end"],
    error_places: &[],
    comments: Comments::Semicolon,
    other_sets: None,
    own_words: &[],
    own_files: None,
    listings: None,
    demonstrations: None,
    translated_demonstrations: None,
    page_rows: None,
    editor_variable: None,
};

pub static WRITER: Guest = Guest {
    name: "writer",
    family: Family::Logo,
    choice: "writer",
    title: "LogoWriter",
    descriptions: &[
        ("en", "Pages, four turtles, shapes and tunes. English, Czech and Russian."),
        ("cs", "Stránky, čtyři želvy, tvary a melodie. Česky, anglicky a rusky."),
        ("ru", "Листы, четыре черепашки, формы и музыка. По-русски, по-английски и по-чешски."),
        ("it", "Pagine, quattro tartarughe, forme e melodie. Inglese, ceco e russo."),
    ],
    examples: &[STAR, ("ru", "повтори 36 [вперед 60 направо 170]")],
    manual: &zelva_reference::WRITER,
    machines: &[Computer::COLOUR, Computer::COLOUR2],
    // Its turtle allows for the shape of a PC's pixels.
    pixel_tallness: Some(1.25),
    saving: Saving::Pages,
    definition_starts: &["to", "это"],
    definition_ends: &["end", "конец"],
    comments: Comments::SemicolonWord,
    page_rows: Some(&(8..160)),
    ..PLAIN
};

pub static MICRO: Guest = Guest {
    name: "micro",
    family: Family::Logo,
    choice: "micro",
    title: "MicroLOGO",
    descriptions: &[
        ("en", "For a real PMD 85-2, in 32 KiB. Czech and English."),
        ("cs", "Pro skutečné PMD 85-2, ve 32 KiB. Česky a anglicky."),
        ("ru", "Для настоящего PMD 85-2, в 32 КиБ. По-чешски и по-английски."),
        ("it", "Per un vero PMD 85-2, in 32 KiB. Ceco e inglese."),
    ],
    examples: &[STAR],
    manual: &zelva_reference::MICRO,
    machines: &[
        Computer::PMD2,
        Computer::PMD2A,
        Computer::PMD3,
        Computer::CONSUL,
        Computer::COLOUR,
        Computer::COLOUR2,
    ],
    keyboard: Keyboard::Matrix,
    medium: Medium::Cassette { copies: 2 },
    saving: Saving::Cassette { kind: micro::KIND, load_command: "load \"" },
    comments: micro::COMMENTS,
    demonstrations: Some(|| Ok(micro::demonstrations().map_err(std::io::Error::other)?)),
    translated_demonstrations: Some(|language| {
        Ok(micro::demonstrations_in(language).map_err(std::io::Error::other)?)
    }),
    page_rows: Some(&(0..196)),
    editor_variable: Some(SCREEN_EDITOR),
    ..PLAIN
};

pub static BERKELEY: Guest = Guest {
    name: "berkeley",
    family: Family::Logo,
    choice: "berkeley",
    title: "Berkeley Logo",
    descriptions: &[
        ("en", "The whole language: lists, arrays, files, macros. English."),
        ("cs", "Celý jazyk: seznamy, pole, soubory, makra. Anglicky."),
        ("ru", "Весь язык: списки, массивы, файлы, макросы. По-английски."),
        ("it", "Tutto il linguaggio: liste, vettori, file, macro. Inglese."),
    ],
    examples: &[STAR],
    manual: &zelva_reference::BERKELEY,
    machines: &[Computer::COLOUR, Computer::COLOUR2],
    variants: &[Variant { computer: Computer::COLOUR2, program: "berkeley2", speed: LARGE_SPEED }],
    // A circle then seems to appear at once, and a host with no translator still keeps up.
    speed: Multiplier::new(50).unwrap(),
    pixel_tallness: Some(1.0),
    other_sets: Some(OtherSets {
        sets: &[Windows1252, Windows1250, Windows1251],
        font: "berkeley::streams::screen::FONT",
        small_letters: "berkeley::syntax::letters::SMALL_LETTERS",
        loading_words: &["load"],
        reading_words: &["openread", "openappend", "openupdate"],
    }),
    editor_variable: Some(SCREEN_EDITOR),
    ..PLAIN
};

pub static MSW: Guest = Guest {
    name: "msw",
    family: Family::Logo,
    choice: "msw",
    title: "MSWLogo",
    descriptions: &[
        ("en", "Full colour, many turtles, 3D, windows, games. English and Italian."),
        ("cs", "Plné barvy, mnoho želv, 3D, okna a hry. Anglicky a italsky."),
        ("ru", "Все цвета, много черепашек, 3D, окна. По-английски и по-итальянски."),
        ("it", "Tutti i colori, tante tartarughe, 3D, finestre, giochi. Italiano e inglese."),
    ],
    examples: &[("en", "repeat 36 [fd 250 rt 170]"), ("it", "ripeti 36 [avanti 250 destra 170]")],
    manual: &zelva_reference::MSW,
    machines: &[Computer::COLOUR2],
    speed: LARGE_SPEED,
    text_extensions: &["logo", "lg", "lgo", "lgi", "txt"],
    definition_starts: &["to", "per"],
    definition_ends: &["end", "fine"],
    editor_variable: Some(SCREEN_EDITOR),
    ..PLAIN
};

pub static BK: Guest = Guest {
    name: "bk",
    family: Family::Basic,
    choice: "bk",
    title: "BK-0010 BASIC",
    descriptions: &[
        ("en", "The BASIC of the Soviet schools' BK-0010. Russian and English."),
        ("cs", "BASIC počítače BK-0010 ze sovětských škol. Rusky a anglicky."),
        ("ru", "Бейсик школьного БК-0010. По-русски и по-английски."),
        ("it", "Il BASIC del BK-0010 delle scuole sovietiche. Russo e inglese."),
    ],
    examples: &[("en", "CIRCLE (128,120),80,2")],
    manual: &zelva_reference::BK,
    machines: &[Computer::COLOUR2],
    // It is then ahead of the BK in everything, and waits for it.
    speed: Multiplier::new(16).unwrap(),
    text_extensions: &["bas", "asc", "cod"],
    definition_starts: &[],
    definition_ends: &[],
    error_places: &[" IN LINE ", " В СТРОКЕ "],
    comments: Comments::RemarkOrApostrophe,
    own_words: &[
        "%", "&B", "&H", "&O", "@", "\\", " MOD ", "BIN$", "CDBL", "CINT", "CIRCLE", "CLS",
        "COLOR", "CSNG", "CSRLIN", "DRAW", "ELSE", "FIX(", "INKEY$", "LINE", "LOCATE", "LPRINT",
        "OCT$", "OPEN", "PAINT", "POINT(", "PRESET", "PSET", "STRING$", "TRON", "XOR",
    ],
    own_files: Some(choosing::OF_BK),
    editor_variable: Some("libraries::editor::line::SHOWN"),
    ..PLAIN
};

pub static BASIC_G: Guest = Guest {
    name: "basic-g",
    family: Family::Basic,
    choice: "g",
    title: "BASIC-G",
    descriptions: &[
        ("en", "The PMD 85's own BASIC, on a ROM module."),
        ("cs", "Vlastní BASIC PMD 85, v modulu ROM."),
        ("ru", "Родной Бейсик PMD 85, в модуле ПЗУ."),
        ("it", "Il BASIC del PMD 85, su un modulo ROM."),
    ],
    examples: &[("en", "FOR I=1 TO 9: PRINT I,I*I: NEXT")],
    manual: &zelva_reference::BASIC_G,
    machines: &[
        Computer::PMD2,
        Computer::PMD1,
        Computer::PMD2A,
        Computer::PMD3,
        Computer::CONSUL,
        Computer::ALFA,
        Computer::ALFA2,
        Computer::MATO,
    ],
    variants: &[
        Variant { computer: Computer::PMD1, program: "basicg1", speed: Multiplier::ONE },
        Variant { computer: Computer::PMD2, program: "basicg2", speed: Multiplier::ONE },
        Variant { computer: Computer::PMD2A, program: "basicg2a", speed: Multiplier::ONE },
        Variant { computer: Computer::PMD3, program: "basicg3", speed: Multiplier::ONE },
        Variant { computer: Computer::CONSUL, program: "basicgc", speed: Multiplier::ONE },
        Variant { computer: Computer::ALFA, program: "basicga1", speed: Multiplier::ONE },
        Variant { computer: Computer::ALFA2, program: "basicga2", speed: Multiplier::ONE },
        Variant { computer: Computer::MATO, program: "basicgm", speed: Multiplier::ONE },
    ],
    keyboard: Keyboard::Monitor,
    pace: Pace::Monitor,
    medium: Medium::Module,
    module: Some(zelva_firmware::basic_g::module),
    saving: Saving::Cassette { kind: basic_g::KIND, load_command: "LOAD" },
    text_extensions: &["bas", "txt"],
    definition_starts: &[],
    definition_ends: &[],
    error_places: &[" AT LINE "],
    comments: Comments::Remark,
    own_words: &[
        ":", "ADR(", "APEEK", "APOKE", "AXES", "BIT(", "DISP", "DLOAD", "DSAVE", "FILL", "GCLEAR",
        "INK(", "LABEL", "LEFT$", "MOVE", "PAUSE", "PLOT", "RIGHT$", "SCALE", "WAIT",
    ],
    listings: Some(listing::OF_BASIC_G),
    demonstrations: Some(|| Ok(basic_g::demonstrations()?)),
    ..PLAIN
};
