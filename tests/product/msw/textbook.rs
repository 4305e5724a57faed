//! The text programs that come with MSWLogo, which are Berkeley Logo's of 1993.

use crate::shell::{Outcome, Shell};
use std::fs;

/// Runs a program with the files of both folders beside it. It is asked whether to start.
fn run(name: &str, input: &str) -> Outcome {
    let shell = Shell::new();
    for folder in ["UCBLogo", "Pascal"] {
        let folder = crate::reference("MSW-Logo/src/bc5/Examples").join(folder);
        for file in fs::read_dir(folder).unwrap().map(Result::unwrap) {
            shell.write(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap());
        }
    }
    shell.zelva_with(&["run", &format!("{name}.LGO"), "--logo", "msw", "--limit", "60"], input)
}

/// What they print quotes them, so only its lines and its CRC-32 are here, from MSWLogo 6.5b.
#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn they_print_what_mswlogo_prints() {
    for (name, lines, sum) in [
        ("MATCH", 1, 0x6D19_E73A),
        ("MATH", 115, 0x4CF7_526E),
        ("POKER", 1, 0x8718_AC27),
        ("POUR", 5, 0x7E90_4423),
        ("PP", 20, 0x240E_AAE7),
        ("STUDENT", 48, 0x0F16_24B1),
    ] {
        let printed = run(name, "y\n").succeeds();
        let text: String = printed.lines().skip(2).flat_map(|it| [it.trim_end(), "\n"]).collect();
        assert_eq!(
            (text.lines().count(), crc32fast::hash(text.as_bytes())),
            (lines, sum),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn those_with_input_or_chance_run_to_their_ends() {
    for (name, input, expected) in [
        ("BASIC", "10 let s = 6\n20 print s * 7\nrun\nexit\n", "42"),
        ("PASCAL", "", " 9"),
        ("PLAYFAIR", "", "KCQV"),
        ("TTT", "x\n1\n2\n3\n4\n6\n7\n8\n9\n5\n", "YOUR MOVE"),
    ] {
        assert!(run(name, &format!("y\n{input}")).succeeds().contains(expected), "{name}");
    }
}
