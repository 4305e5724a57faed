//! Logo text as editors and word processors save it gives what the clean file gives.

use crate::shell::{Outcome, Shell};
use encoding_rs::{Encoding, IBM866, ISO_8859_2, KOI8_R, WINDOWS_1250, WINDOWS_1251};

/// Words of a language, and the 8-bit encodings that people have them in.
struct Language {
    words: &'static str,
    decomposed: &'static str,
    encodings: &'static [&'static Encoding],
}

static CZECH: Language = Language {
    words: "želva kreslí čtverec a šest růží",
    decomposed: "z\u{30C}elva kresli\u{301} c\u{30C}tverec a s\u{30C}est ru\u{30A}z\u{30C}i\u{301}",
    encodings: &[WINDOWS_1250, ISO_8859_2],
};
static RUSSIAN: Language = Language {
    words: "черепашка рисует зелёный большой квадрат",
    decomposed: "черепашка рисует зеле\u{308}ныи\u{306} большои\u{306} квадрат",
    encodings: &[WINDOWS_1251, IBM866, KOI8_R],
};

fn program(words: &str) -> String {
    format!("to less :n\n  output :n - 1\nend\n\nmake \"x [{words}]\nprint :x\nprint less -4\n")
}

fn forms(language: &Language) -> Vec<(String, Vec<u8>)> {
    let clean = program(language.words);
    let notepad = clean.replace('\n', "\r\n");
    let word = notepad.replace('"', "“").replace('-', "–").replace(' ', "\u{A0}");
    let utf16 = |text: &str, bytes: fn(u16) -> _| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{FEFF}{notepad}");
    let forms: [(_, Vec<u8>); _] = [
        ("clean", clean.clone().into()),
        ("a byte order mark", format!("\u{FEFF}{clean}").into()),
        ("CR LF", notepad.clone().into()),
        ("CR", clean.replace('\n', "\r").into()),
        ("tabs", clean.replace(' ', "\t").into()),
        ("no last line end", clean.trim_end().into()),
        ("Ctrl-Z", format!("{notepad}\x1A").into()),
        ("Ctrl-Z in the last line", format!("{}\x1A", clean.trim_end()).into()),
        ("decomposed", program(language.decomposed).into()),
        ("a word processor's", word.clone().into()),
        ("low quotes and long dashes", clean.replace('"', "„").replace('-', "—").into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with no mark", utf16(&notepad, u16::to_le_bytes)),
        ("a word processor's in Windows", language.encodings[0].encode(&word).0.into()),
    ];
    let encoded = language.encodings.iter().map(|it| (it.name(), it.encode(&notepad).0.into()));
    forms.into_iter().chain(encoded).map(|(name, bytes)| (format!("{name}.logo"), bytes)).collect()
}

fn check(logo: &str, language: &Language) {
    let (shell, expected) = (Shell::new(), format!("{}\n-5\n", language.words));
    for (name, bytes) in forms(language) {
        let outcome = shell.write(&name, bytes).zelva_with(&["run", &name, "--logo", logo], "");
        assert_eq!((outcome.status, &outcome.stdout), (0, &expected), "{name}: {}", outcome.stderr);
    }
}

#[test]
fn writer_reads_each_form() {
    check("writer", &RUSSIAN);
}

#[test]
fn micro_reads_each_form() {
    check("micro", &CZECH);
}

#[test]
fn berkeley_reads_each_form() {
    check("berkeley", &CZECH);
    check("berkeley", &RUSSIAN);
}

#[test]
fn berkeley_loads_each_form_from_the_drive() {
    let (shell, forms) = (Shell::new(), forms(&CZECH));
    let mut loads = String::new();
    for (name, bytes) in &forms {
        shell.write(name, bytes);
        loads += &format!("erall load \"|{name}|\n");
    }
    let printed = shell.write("all.logo", loads).zelva("run all.logo --logo berkeley").succeeds();
    assert_eq!(printed, format!("{}\n-5\n", CZECH.words).repeat(forms.len()));
}

#[test]
fn an_unclear_encoding_is_asked_for() {
    let shell = Shell::new();
    shell.write("a.logo", b"print 1\nprint \"\xE0\n");
    shell.zelva("run a.logo").is_refused("a.logo: line 2: the encoding is unclear");
    assert_eq!(shell.zelva("run a.logo --encoding windows-1251").succeeds(), "1\nа\n");
    assert_eq!(shell.zelva("run a.logo --logo micro --encoding windows-1250").succeeds(), "1\nŕ\n");
    for command in [
        "headless a.logo --logo micro --seconds 1",
        "tape pack a.ptp a.logo",
        "tape convert a.logo a.ptp",
    ] {
        shell.zelva(command).is_refused("choose with --encoding");
        shell.zelva(&format!("{command} --encoding windows-1250")).succeeds();
    }
    shell.zelva("tape convert a.ptp b.logo").succeeds();
    assert_eq!(shell.read("b.logo"), "print 1\nprint \"ŕ\n".as_bytes());
}

#[test]
fn standard_input_may_be_a_saved_file_too() {
    let shell = Shell::new();
    shell.write("a.logo", "show readlist show readlist");
    let run = |input: &[u8], options: &[&str]| {
        let input = std::fs::File::open(shell.write("input", input).path("input")).unwrap();
        Outcome::of(shell.command().args(["run", "a.logo"]).args(options).stdin(input))
    };
    let (text, expected) = ("a b\r\nда нет\r\n\x1A", "[a b]\n[да нет]\n");
    let marked = format!("\u{FEFF}{text}");
    let utf16: Vec<_> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let (windows, ..) = WINDOWS_1251.encode(text);
    assert_eq!(run(marked.as_bytes(), &[]).succeeds(), expected);
    assert_eq!(run(&utf16, &[]).succeeds(), expected);
    assert_eq!(run(&windows, &["--encoding", "windows-1251"]).succeeds(), expected);
    run(&windows, &[]).is_refused("standard input: line 2: this is not valid utf-8");
    run("a\nž\n".as_bytes(), &[]).is_refused("standard input: line 2: the character 'ž'");
}

#[test]
fn a_no_break_space_on_the_drive_is_a_space() {
    let shell = Shell::new();
    shell
        .write("a.txt", "a\u{A0}b\n")
        .write("a.logo", "loadtext \"a.txt top cf show ascii cursorchar");
    assert_eq!(shell.zelva("run a.logo").succeeds(), "32\n");
}

#[test]
fn a_missing_character_and_an_error_have_the_line_that_an_editor_shows() {
    let shell = Shell::new();
    for (logo, missing) in [("writer", 'ž'), ("micro", 'ж'), ("berkeley", '龜')] {
        for end in ["\n", "\r\n", "\r"] {
            let run = |last: &str| {
                shell.write("a.logo", format!("print 1{end}{end}{last}{end}"));
                shell.zelva(&format!("run a.logo --logo {logo}"))
            };
            let refused = run(&format!("print \"{missing}"));
            refused.is_refused("a.logo: line 3");
            assert!(refused.stderr.contains(missing) && refused.stdout.is_empty(), "{refused:?}");
            assert_eq!(run("nonsense").stderr, "a.logo:3\n");
        }
    }
}

#[test]
fn paths_may_have_spaces_and_any_script() {
    let (shell, folder) = (Shell::new(), "třída 5 Б");
    std::fs::create_dir(shell.path(folder)).unwrap();
    let (file, picture) = (format!("{folder}/亀 السلحفاة 🐢.logo"), format!("{folder}/{{}}.png"));
    shell.write(&file, "print 7\nsavetext \"итог\n");
    let run = ["run", &file, "--drive", folder, "--screenshot", &picture];
    assert_eq!(shell.zelva_with(&run, "").succeeds(), "7\n");
    assert_eq!(shell.read(&format!("{folder}/итог")), b"7\n");
    assert!(shell.read(&file.replace(".logo", ".png")).starts_with(b"\x89PNG"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_path_need_not_be_unicode() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    let (shell, name) = (Shell::new(), OsStr::from_bytes(b"\x9Eelva.logo"));
    std::fs::write(shell.path("").join(name), "print 7").unwrap();
    assert_eq!(Outcome::of(shell.command().arg("run").arg(name)).succeeds(), "7\n");
}
