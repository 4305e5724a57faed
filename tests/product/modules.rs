//! ROM modules, their add-ons and monitors, as files to open and as options.

use crate::original;
use crate::shell::Shell;
use zelva_compiler::assemble;

/// Code that prints a word through a monitor.
fn printing(word: &str, monitor: u16) -> String {
    word.bytes().map(|code| format!("mvi a,{code}\ncall {}\n", monitor + 0x500)).collect()
}

/// A module that the monitor at this address starts, with `call` as its first instruction.
fn module(word: &str, call: &str, monitor: u16, then: &str) -> Vec<u8> {
    let (copy, print) = (monitor + 0xC00, printing(word, monitor));
    let source = format!("org 0\n{call} {copy}\ndw 0, 0xFF, 0\njmp go\ngo: {print}{then}\nhlt\n");
    assemble(&source).unwrap().rom()
}

fn add_on(word: &str, bytes: usize) -> Vec<u8> {
    let source = format!("org 0x7000\npush h\n{}pop h\nret\n", printing(word, 0x8000));
    let mut rom = assemble(&source).unwrap().rom();
    rom.resize(bytes, 0);
    rom
}

fn screen(shell: &Shell, arguments: &str, keys: &str) -> String {
    let run = format!("headless {arguments} --seconds 5 --screen-text screen --at 2");
    shell.zelva_with(&run.split(' ').chain([keys]).collect::<Vec<_>>(), "").succeeds();
    String::from_utf8(shell.read("screen")).unwrap()
}

#[test]
fn a_module_starts_on_the_computer_that_it_is_for() {
    let shell = Shell::new();
    shell.write("two.rmm", module("TWO", "call", 0x8000, ""));
    shell.write("three.RMM", module("THREE", "cz", 0xE000, ""));
    let end = assemble(&format!("org 0x2F00\n{}hlt\n", printing("ONE", 0x8000))).unwrap().rom();
    shell.write("one.rmm", [vec![0; 0x2F00], end].concat());
    for (arguments, word) in [
        ("one.rmm", "ONE"),
        ("two.rmm", "TWO"),
        ("three.RMM", "THREE"),
        ("two.rmm --machine pmd85-3", "TWO"),
        ("--module three.RMM", "THREE"),
    ] {
        assert!(screen(&shell, arguments, "").contains(word), "{arguments}");
    }
}

#[test]
fn add_ons_join_our_basic_in_their_order_and_a_joined_module_takes_more() {
    let shell = Shell::new();
    shell.write("a.rmm", add_on("ALPHA", 1500)).write("b.rmm", add_on("BETA", 1024));
    assert!(screen(&shell, "a.rmm", "?6*7\n").contains("ALPHA"));
    assert!(screen(&shell, "b.rmm --module a.rmm", "").contains("BETA"));
    let shown = screen(&shell, "--module a.rmm --module b.rmm", "ROM 2:ROM 0\n");
    assert!(shown.contains("BETAALPHA"), "{shown}");

    shell.zelva("export basic-g --machine pmd85-1 -o basic.rmm").succeeds();
    let mut joined = shell.read("basic.rmm");
    joined[0x2400..0x2800].copy_from_slice(&shell.read("b.rmm"));
    let shown =
        screen(shell.write("joined.rmm", joined), "joined.rmm --module a.rmm", "ROM 1:ROM 0\n");
    assert!(shown.contains("ALPHABETA"), "{shown}");
}

#[test]
fn the_mega_module_starts_its_first_page_which_chooses_another() {
    let shell = Shell::new();
    let mut pages = module(
        "MENU",
        "call",
        0x8000,
        "mvi a,200\nout 0x6F\ncall 0x8C00\ndw 12, 0x3F, 0x1000\njmp 0x1000",
    );
    pages.resize(200 << 15, 0xFF);
    pages.extend(module("GAME", "call", 0x8000, ""));
    assert!(screen(shell.write("all.mrm", pages), "all.mrm", "").contains("MENUGAME"));
}

#[test]
fn a_monitor_opens_as_a_file_on_its_own_computer() {
    let shell = Shell::new();
    shell.zelva("export monitor --machine pmd85-3 -o m.rom").succeeds();
    assert!(screen(&shell, "m.rom", "MEM E000\n").contains("SUB E000 31"));
}

#[test]
fn what_does_not_make_a_module_is_refused_by_name() {
    let shell = Shell::new();
    shell.write("big.rmm", add_on("BIG", 4096)).write("two.rmm", module("", "call", 0x8000, ""));
    shell.write("huge.rmm", [0; 0x8001]).write("empty.rmm", "").write("a.mrm", [0; 9]);
    shell.write("huge.mrm", vec![0; (8 << 20) + 1]);
    for (arguments, words) in [
        (
            "--module big.rmm --module big.rmm --module big.rmm --module big.rmm",
            "no room for big.rmm",
        ),
        ("two.rmm --module two.rmm", "two.rmm and two.rmm"),
        ("a.mrm --module big.rmm", "a.mrm and big.rmm"),
        ("huge.rmm", "huge.rmm is no ROM module"),
        ("huge.mrm", "too large"),
        ("empty.rmm", "empty"),
        ("--module big.rmm --module missing.rmm", "missing.rmm"),
    ] {
        shell.zelva(&format!("headless {arguments} --seconds 0")).is_refused(words);
    }
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn add_ons_join_the_originals_which_are_recognised_joined_or_not() {
    let shell = Shell::new();
    shell.write("a.rmm", add_on("ALPHA", 1024));
    for (name, model) in
        [("basic1.rmm", "pmd85-1"), ("basic2.rmm", "pmd85-2"), ("basic3.rmm", "pmd85-3")]
    {
        let joined = [original(name), original("wurmi.rmm")].concat();
        assert_eq!(zelva_driver::Original::of(&joined).unwrap().model.name(), model);
        assert!(
            screen(shell.write("joined.rmm", joined), "joined.rmm", "?6*7\n").contains("42"),
            "{name}"
        );
    }
    let shown = screen(shell.write("wurmi.rmm", original("wurmi.rmm")), "wurmi.rmm", "");
    assert!(!shown.contains("ROM 0"), "the game has not cleared the screen: {shown}");
    for name in ["basic1.rmm", "basic2.rmm"] {
        assert!(
            screen(shell.write(name, original(name)), &format!("a.rmm --module {name}"), "")
                .contains("ALPHA")
        );
    }
}
