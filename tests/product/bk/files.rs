//! Opening the BK's programs in each form that they come in.

use super::{Seen, run};
use crate::shell::Shell;
use encoding_rs::{IBM866, KOI8_R, UTF_8, WINDOWS_1251};
use std::io::{Cursor, Write};

const PROGRAM: &str = "10 CLS\n20 PRINT \"ПРИВЕТ, Мир\"\n";
const PRINTED: &str = "ПРИВЕТ, Мир\n";

/// That program as CSAVE writes it.
fn cod() -> Vec<u8> {
    let shell = Shell::new();
    run(&shell, &format!("{PROGRAM}CSAVE \"A\"\n")).succeeds();
    shell.read("A.COD")
}

/// A program that takes two tape blocks, with the file that closes them.
fn blocks() -> [(&'static str, Vec<u8>); 3] {
    let text = format!("5 REM {}\n{PROGRAM}\x1A", "X".repeat(240));
    let mut codes = KOI8_R.encode(&text).0.into_owned();
    codes.resize(512, b'?');
    let block = |bytes: &[u8]| [&[0xEE, 0x3D, 0, 1], bytes].concat();
    [
        ("A     .ASC", vec![0xEE, 0x3D, 2, 0, 0, 0]),
        ("A     .ASC #001", block(&codes[256..])),
        ("A     .ASC #000", block(&codes[..256])),
    ]
}

fn zip(members: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_text_runs_in_each_encoding() {
    let shell = Shell::new();
    for encoding in [KOI8_R, IBM866, WINDOWS_1251, UTF_8] {
        shell.write("a.bas", encoding.encode(&PROGRAM.replace('\n', "\r\n")).0);
        assert_eq!(shell.zelva("run a.bas").succeeds(), PRINTED, "{}", encoding.name());
    }
    shell.write("a.asc", b"10 ? \"\xAA\xB5\xA3 \xA2\"\n\x1A");
    assert_eq!(shell.zelva("run a.asc").succeeds(), "┌─┐ ♥\n");
    assert_eq!(shell.zelva("run a.asc --encoding cp866").succeeds(), "к╡г в\n");
    shell.write("a.asc", "10 ? “ёж ¤” ' kůň\n");
    assert_eq!(shell.zelva("run a.asc").succeeds(), "еж $\n");
}

#[test]
fn a_cod_opens_bare_under_any_name_and_in_a_zip() {
    let (shell, cod) = (Shell::new(), cod());
    let members = [
        ("read.txt", b"fd 1".to_vec()),
        ("g/A  .COD.bin", cod.clone()),
        ("b.asc", b"1 ? 2".to_vec()),
    ];
    shell
        .write("a.cod", &cod)
        .write("bare.cod", &cod[4..])
        .write("A", &cod)
        .write("a.zip", zip(&members));
    for name in ["a.cod", "bare.cod", "a.zip"] {
        assert_eq!(shell.zelva(&format!("run {name}")).succeeds(), PRINTED, "{name}");
    }
    for name in ["a.cod", "bare.cod", "A", "a.zip"] {
        assert_eq!(Seen::after(&shell, &[name], 2.0, &[]).text, format!("{PRINTED}Ok"), "{name}");
    }
    assert_eq!(shell.zelva("run a.zip --program b").succeeds(), " 2 \n");
    assert!(shell.zelva("headless a.zip --seconds 0").stderr.contains("2  b.asc"));
    shell.zelva("run a.zip --program 3").is_refused("It has: A  .COD, b.asc");
}

#[test]
fn tape_blocks_are_joined_in_a_zip_in_a_folder_and_on_the_drive() {
    let shell = Shell::new();
    let first = || shell.zelva_with(&["run", "A     .ASC #000"], "");
    assert_eq!(shell.write("a.zip", zip(&blocks())).zelva("run a.zip").succeeds(), PRINTED);
    shell.write(blocks()[2].0, &blocks()[2].1);
    first().is_refused("its tape block #001 is missing");
    blocks().iter().for_each(|(name, bytes)| _ = shell.write(name, bytes));
    assert_eq!(first().succeeds(), PRINTED);
    assert!(run(&shell, "LOAD \"A\",R\n").succeeds().ends_with(PRINTED));
    shell.write("B     .COD.bin", cod());
    assert!(run(&shell, "CLOAD \"B\",R\n").succeeds().ends_with(PRINTED));
}

#[test]
fn a_damaged_file_says_what_is_wrong() {
    let (shell, cod) = (Shell::new(), cod());
    let changed = |at: usize, byte| {
        let mut file = cod.clone();
        file[at] = byte;
        file
    };
    let damaged = [
        (cod[..3].to_vec(), "it ends inside its header"),
        (cod[..14].to_vec(), "it has only 10 of its"),
        (changed(cod.len() - 2, 7), "its table of lines is lost"),
        (changed(cod.len() - 5, 0x70), "line 10 lies outside it"),
        (changed(4, 0xFE), "starts with no word of BASIC"),
        (b"10 ? \0\n".to_vec(), "line 1: this is not plain text"),
        ("10 ? \"猫\"\n".into(), "the character '猫'"),
        (vec![b' '; 5 << 20], "too large"),
    ];
    for (file, words) in damaged {
        shell.write("a.cod", file).zelva("run a.cod").is_refused(words);
    }
}

#[test]
fn the_words_of_a_bas_choose_its_basic() {
    let shell = Shell::new();
    let guest_of = |text: &str| {
        let source = zelva_media::text::Source::read(text.as_bytes(), None).unwrap();
        zelva_driver::Guest::basic_for("a.BAS", &source, None)
            .map(|guest| guest.unwrap().choice)
            .ok()
    };
    assert_eq!(guest_of("10 cls ' note: plot\n"), Some("bk"));
    assert_eq!(guest_of("10 PRINT \"ДА\"\n"), Some("bk"));
    assert_eq!(guest_of("10 A='7000: PRINT \"CLS\"\n"), Some("g"));
    assert_eq!(guest_of("10 GCLEAR\n20 REM CLS\n"), Some("g"));
    shell.write("a.bas", "10 PRINT 1\n").zelva("run a.bas").is_refused("--basic bk or --basic g");
    assert_eq!(shell.zelva("run a.bas --basic bk").succeeds(), " 1 \n");
}
