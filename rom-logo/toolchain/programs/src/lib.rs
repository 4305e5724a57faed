//! The table of Zelva's 8080 programs. `zelva-firmware` holds an image of each.

mod cache;

pub use cache::Cache;

use std::path::Path;

use zelva_assets::CharacterSet;
use zelva_compiler::{Error, Layout, Memory, Options, Output, Overlays};

/// A row of the table.
pub struct Program {
    /// `DIALECT-LANGUAGE` for a Logo, and `monitor-MODEL` for a monitor.
    pub name: &'static str,
    /// Its root file, in `rom-logo/guest`.
    pub root: &'static str,
    /// The names for which `cfg(feature = "…")` holds.
    pub features: &'static [&'static str],
    /// The character set of its string literals, and so the one in which the host talks to it.
    pub charset: CharacterSet,
    /// Where it goes.
    pub layout: Layout,
}

/// Machine code that is seldom called, or that does much in a call, so that its door costs little.
/// Sums of doubles and all arithmetic on integers are too short for that, and stay resident.
const BERKELEY_BANKED_CODE: &[&str] = &[
    "berkeley::control::events::attend",
    "berkeley::control::frames::resume",
    "berkeley::control::iteration",
    "berkeley::control::loops",
    "berkeley::control::templates::call",
    "berkeley::control::templates::start",
    "berkeley::data::arrays::holds",
    "berkeley::data::arrays::tree",
    "berkeley::data::comparison::order",
    "berkeley::data::comparison::order_of_letters",
    "berkeley::data::numbers::write_digits",
    "berkeley::syntax::letters::barred",
    "berkeley::syntax::lexer",
    "berkeley::syntax::reader",
    "berkeley::syntax::runparse",
    "berkeley::syntax::source",
    "kernel::evaluator::activation::caller_to_replace",
    "kernel::evaluator::activation::enter",
    "kernel::evaluator::begin_call",
    "kernel::evaluator::call::finish_gathered",
    "kernel::evaluator::deliver",
    "kernel::evaluator::deliver_nothing",
    "kernel::evaluator::drive",
    "kernel::evaluator::end_frame",
    "kernel::evaluator::next_instruction",
    "kernel::evaluator::resume",
    "kernel::evaluator::shortcut",
    "kernel::evaluator::threaded::begin_instruction",
    "kernel::evaluator::threaded::forget_continuations",
    "kernel::heap::collector",
    "kernel::names",
    "kernel::symbol::keep_meaningful",
    "libraries::editor",
    "libraries::numbers::double::Number::any_modulo",
    "libraries::numbers::double::Number::compare",
    "libraries::numbers::double::Number::eq",
    "libraries::numbers::double::Number::simplified",
    "libraries::numbers::double::decimal",
    "libraries::numbers::double::fractions",
    "libraries::numbers::double::functions",
    "libraries::numbers::double::operands::with_doubles",
    "libraries::numbers::double::taylor",
    "libraries::numbers::double::whole_sines",
    "libraries::numbers::double::wide",
];

/// On the first board the machine code of the picture fits the same bank.
const SMALL_PICTURE_CODE: [&str; 5] = [
    "berkeley::graphics",
    "kernel::turtle",
    "libraries::drawing",
    "system::colour::bitmap",
    "system::colour::screen",
];

/// MSWLogo is short of resident room, and its board is quick enough to pay for more doors.
const MORE_BERKELEY_CODE: &[&str] = &[
    "berkeley::control",
    "berkeley::data::arrays",
    "berkeley::data::comparison",
    "berkeley::data::numbers::small_numeral",
    "berkeley::session",
    "berkeley::table",
    "berkeley::workspace",
    "kernel::equality",
    "kernel::evaluator::attention_starts_a_list",
    "kernel::evaluator::frame::unwind_to",
    "kernel::reader",
    "kernel::symbol",
    "kernel::tokens::mark_calls",
    "kernel::word::Word",
];

/// Two lists that share a bank.
const fn joined<const N: usize>(one: &[&'static str], other: &[&'static str]) -> [&'static str; N] {
    let mut paths = [""; N];
    let (start, end) = paths.split_at_mut(one.len());
    start.copy_from_slice(one);
    end.copy_from_slice(other);
    paths
}

const SMALL_BERKELEY_CODE: [&str; BERKELEY_BANKED_CODE.len() + SMALL_PICTURE_CODE.len()] =
    joined(BERKELEY_BANKED_CODE, &SMALL_PICTURE_CODE);
const MSW_LANGUAGE_CODE: [&str; BERKELEY_BANKED_CODE.len() + MORE_BERKELEY_CODE.len()] =
    joined(BERKELEY_BANKED_CODE, MORE_BERKELEY_CODE);

const LARGE_PICTURE_CODE: &[&str] =
    &["berkeley::graphics", "kernel::turtle", "libraries::drawing", "system::colour2"];

const MSW_PICTURE_CODE: [&str; LARGE_PICTURE_CODE.len() + 1] =
    joined(LARGE_PICTURE_CODE, &["msw::graphics"]);

const MSW_BANKED_CODE: &[&[&str]] = &[
    &MSW_LANGUAGE_CODE,
    &MSW_PICTURE_CODE,
    &["msw::space"],
    &["msw", "libraries::controls", "libraries::lettering"],
];

/// In the order of `Overlay` in `basic_g/overlay.rs`.
const BASIC_G_OVERLAYS: &[&str] = &[
    "basic_g::statements::obey",
    "basic_g::prompt::obey",
    "basic_g::tape::obey",
    "basic_g::devices::obey",
    "basic_g::extras::obey",
];

/// Every program. A dialect's first row is its default language.
pub fn programs() -> Vec<Program> {
    use CharacterSet::{Ascii, Bk, Cp866, Koi8Cs, Slavic, Windows1252};
    let row = |name, root, features, charset, layout: &Layout| Program {
        name,
        root,
        features,
        charset,
        layout: layout.clone(),
    };
    let plain = Layout::ram(0x0000..=0x7EFF, 512);
    let rom = |regions: &[_]| Layout {
        memory: Memory::Rom { regions: regions.to_vec(), variables: None },
        ..plain.clone()
    };
    let colour = Layout {
        banks: Some(0x36..=0x3D),
        bytes_for_speed: 1000,
        ..Layout::ram(0x0000..=0x6FFF, 1536)
    };
    // What the stack has beyond its bound lets primitives call primitives, as `invoke "map` does.
    let berkeley = Layout {
        banks: colour.banks.clone(),
        banked_code: &[&SMALL_BERKELEY_CODE],
        ..Layout::ram(0x0000..=0x6FFF, 1152)
    };
    let large = |banked_code| Layout {
        banks: Some(0x40..=0x5D),
        banked_code,
        ..Layout::ram(0x0000..=0x6FFF, 1536)
    };
    let berkeley_large = large(&[BERKELEY_BANKED_CODE, LARGE_PICTURE_CODE]);
    let msw = large(MSW_BANKED_CODE);
    let bk = large(&[&["bk_world"]]);
    // The window lies between two addresses that programs and add-on modules use.
    let basic_g = |workspace: u16| Layout {
        memory: Memory::Rom {
            regions: vec![0x0000..=0x0E1F, 0x18BD..=0x23FF],
            variables: Some(workspace + 0x82..=workspace + 0xFF),
        },
        overlays: Some(Overlays { window: 0x0E20..=0x18BC, heads: BASIC_G_OVERLAYS }),
        ..plain.clone()
    };
    let small_basic_g = |workspace: u16| Layout {
        memory: Memory::Rom {
            regions: vec![0x0000..=0x23FF],
            variables: Some(workspace + 0x82..=workspace + 0xFF),
        },
        overlays: Some(Overlays { window: 0x2400..=0x2400, heads: &[] }),
        ..plain.clone()
    };
    let low_rom = rom(&[0x8000..=0x8FFF, 0xA000..=0xAFFF]);
    // These two must be packed alike, so that they differ only in the high bytes of addresses.
    let high_rom = rom(&[0xE000..=0xEFFF, 0xF000..=0xFFFF]);
    let moved_rom = rom(&[0x8000..=0x8FFF, 0xB000..=0xBFFF]);
    let whole_rom = rom(&[0x8000..=0x9FFF]);
    vec![
        row("writer-en", "writer_logo.rs", &["writer", "en"], Cp866, &colour),
        row("writer-ru", "writer_logo.rs", &["writer", "ru"], Cp866, &colour),
        row("writer-cs", "writer_logo.rs", &["writer", "cs"], Slavic, &colour),
        row("micro-cs", "micro_logo.rs", &["micro", "cs"], Koi8Cs, &plain),
        row("micro-en", "micro_logo.rs", &["micro", "en"], Koi8Cs, &plain),
        row("berkeley-en", "berkeley_logo.rs", &["berkeley", "en"], Slavic, &berkeley),
        row("berkeley2-en", "berkeley_large.rs", &["berkeley", "en"], Slavic, &berkeley_large),
        row("msw-en", "msw_logo.rs", &["msw", "en"], Windows1252, &msw),
        row("msw-it", "msw_logo.rs", &["msw", "it"], Windows1252, &msw),
        row("bk-ru", "bk_basic.rs", &["ru"], Bk, &bk),
        row("bk-en", "bk_basic.rs", &["en"], Bk, &bk),
        row("basicg1-en", "pmd_basic.rs", &["first"], Ascii, &basic_g(0x5E00)),
        row("basicg2-en", "pmd_basic.rs", &[], Ascii, &basic_g(0x5E00)),
        row("basicg2a-en", "pmd_basic.rs", &["large"], Ascii, &basic_g(0xBE00)),
        row("basicg3-en", "pmd_basic.rs", &["third"], Ascii, &basic_g(0xAE00)),
        row("basicgc-en", "pmd_basic.rs", &["consul"], Ascii, &basic_g(0x5E00)),
        row("basicga1-en", "pmd_basic.rs", &["first", "alfa"], Ascii, &basic_g(0x5E00)),
        row("basicga2-en", "pmd_basic.rs", &["alfa"], Ascii, &basic_g(0x5E00)),
        row("basicgm-en", "pmd_basic.rs", &["mato"], Ascii, &basic_g(0x5E00)),
        row("basicgsmall1", "pmd_basic.rs", &["small", "first"], Ascii, &small_basic_g(0x5E00)),
        row("basicgsmall2", "pmd_basic.rs", &["small"], Ascii, &small_basic_g(0x5E00)),
        row("basicgsmall3", "pmd_basic.rs", &["small", "third"], Ascii, &small_basic_g(0xAE00)),
        row("monitor-pmd85-1", "monitor_1.rs", &[], Ascii, &low_rom),
        row("monitor-pmd85-2", "monitor_2.rs", &[], Ascii, &low_rom),
        row("monitor-pmd85-3", "monitor_3.rs", &[], Ascii, &high_rom),
        row("monitor-relocated", "monitor_3.rs", &["relocated"], Ascii, &moved_rom),
        row("monitor-disk", "monitor_disk.rs", &[], Ascii, &rom(&[0xFC60..=0xFFEF])),
        row("monitor-c2717", "monitor_consul.rs", &[], Ascii, &whole_rom),
        row("monitor-alfa", "monitor_alfa.rs", &[], Ascii, &whole_rom),
        row("monitor-alfa2", "monitor_alfa_2.rs", &[], Ascii, &whole_rom),
        row("monitor-mato", "monitor_mato.rs", &[], Ascii, &whole_rom),
        row("starter", "starter.rs", &[], Ascii, &rom(&[0xC000..=0xC071])),
        row("loader", "logo_loader.rs", &[], Ascii, &Layout::ram(0x6C00..=0x6FFF, 64)),
    ]
}

impl Program {
    /// Its options, when the guest's source is in `folder`.
    pub fn options(&self, folder: &Path) -> Options {
        Options {
            root: folder.join(self.root),
            features: self.features.iter().map(|&feature| feature.into()).collect(),
            charset: self.charset.encoder(),
            roots: Vec::new(),
            layout: self.layout.clone(),
        }
    }

    /// Builds it from the source in `folder`.
    pub fn compile(&self, folder: &Path) -> Result<Output, Error> {
        zelva_compiler::compile(&self.options(folder))
    }
}
