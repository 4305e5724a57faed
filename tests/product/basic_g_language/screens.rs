//! Short programs and expressions, and what the screen shows after them.
//!
//! In `screens.sessions` a case is a line `===`, the lines to type, and for some versions a line such as
//! `--- 2 3` with what the original showed: its text, and after drawing the pixels' count and extent. A
//! version is left out where the original has a fault that ours lacks. `ZELVA_RECORD=1` makes
//! `the_originals_show_what_is_recorded` write the screens anew. That is needed when our monitor 1 changes:
//! it has no glyphs where version 1's `LABEL` looks for small letters, so both BASICs draw its code.

use super::{Basic, Maker, VERSIONS, Version, module};
use fastrand::Rng;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

pub struct Case {
    pub typed: String,
    /// The screen by each version's name.
    screens: BTreeMap<String, String>,
}

fn path() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/product/basic_g_language/screens.sessions")
}

pub fn cases() -> Vec<Case> {
    let case = |block: &str| {
        let mut parts = block.split("\n--- ");
        let typed = parts.next().unwrap().to_owned();
        let screens = parts.flat_map(|part| {
            let (versions, screen) = part.split_once('\n').unwrap_or((part, ""));
            versions.split(' ').map(move |name| (name.to_owned(), screen.trim_end().to_owned()))
        });
        Case { typed, screens: screens.collect() }
    };
    fs::read_to_string(path()).unwrap().split("===\n").skip(1).map(case).collect()
}

fn write(cases: &[Case]) {
    let mut text = String::new();
    for Case { typed, screens } in cases {
        text += &format!("===\n{typed}\n");
        let mut groups: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        screens.iter().for_each(|(name, screen)| groups.entry(screen).or_default().push(name));
        for (screen, names) in groups {
            text += &format!("--- {}\n{screen}\n", names.join(" "));
        }
    }
    fs::write(path(), text).unwrap();
}

/// A machine with a blank screen, which does not print the lines that are entered.
fn blank(version: Version, basic: Maker, monitor: Maker) -> Basic {
    let mut basic = Basic::start(version, &module(version, basic), monitor);
    basic.machine.poke(0xC137, &[0xFF]);
    basic.enters("GCLEAR");
    basic
}

fn describe(start: &Basic, typed: &str) -> String {
    let mut basic = start.clone();
    let mut text = basic.enters(typed).reads();
    if ["SCALE", "BPLOT", "WINDOW", " AT "].iter().any(|word| typed.contains(word)) {
        let screen = basic.shows();
        let is_lit = |&(x, y): &(usize, usize)| screen[y * 48 + x / 6] >> (x % 6) & 1 != 0;
        let all = (0..243).flat_map(|y| (0..288).map(move |x| (x, y)));
        let (xs, ys): (Vec<_>, Vec<_>) = all.filter(is_lit).unzip();
        if let (Some(left), Some(right)) = (xs.iter().min(), xs.iter().max()) {
            let (count, top, bottom) = (xs.len(), ys[0], ys[ys.len() - 1]);
            text += &format!("{count} pixels from {left},{top} to {right},{bottom}");
        }
    }
    text.trim_end().into()
}

/// Checks one version's cases on our monitor, or records them.
fn try_cases(cases: &mut [Case], version: Version, maker: Maker, records: bool) {
    let (start, mut faults, mut count) = (blank(version, maker, Maker::We), String::new(), 0);
    for Case { typed, screens } in cases {
        let Some(expected) = screens.get_mut(version.0) else { continue };
        let shown = describe(&start, typed);
        count += 1;
        if records {
            *expected = shown;
        } else if shown != *expected {
            faults += &format!("===\n{typed}\n--- expected\n{expected}\n--- shown\n{shown}\n");
        }
    }
    assert!(faults.is_empty() && count >= 300, "{count} cases of version {}\n{faults}", version.0);
}

#[test]
fn version_1_shows_what_the_original_did() {
    try_cases(&mut cases(), VERSIONS[0], Maker::We, false);
}

#[test]
fn version_2_shows_what_the_original_did() {
    try_cases(&mut cases(), VERSIONS[1], Maker::We, false);
}

#[test]
fn version_2a_shows_what_the_original_did() {
    try_cases(&mut cases(), VERSIONS[2], Maker::We, false);
}

#[test]
fn version_3_shows_what_the_original_did() {
    try_cases(&mut cases(), VERSIONS[3], Maker::We, false);
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn the_originals_show_what_is_recorded() {
    let (mut cases, records) = (cases(), env::var_os("ZELVA_RECORD").is_some());
    VERSIONS.into_iter().for_each(|version| try_cases(&mut cases, version, Maker::Tesla, records));
    if records {
        write(&cases);
    }
}

/// Types each session into both modules under the original monitor, and compares every pixel.
fn compare(version: Version, sessions: impl IntoIterator<Item = String>) {
    let pair = [Maker::Tesla, Maker::We].map(|maker| blank(version, maker, Maker::Tesla));
    assert_ne!(
        pair[0].clone().enters("PRINT 1").shows(),
        pair[0].clone().enters("PRINT 2").shows()
    );
    let differs = |typed: &String| {
        let [theirs, ours] = pair.clone().map(|mut basic| basic.enters(typed).shows());
        theirs != ours
    };
    let faults: Vec<_> = sessions.into_iter().filter(differs).collect();
    assert!(faults.is_empty(), "version {}:\n{}", version.0, faults.join("\n===\n"));
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn programs_give_the_originals_pixels() {
    for version in VERSIONS {
        let cases = cases().into_iter().filter(|case| case.screens.contains_key(version.0));
        compare(version, cases.map(|case| case.typed));
    }
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn what_needs_the_original_monitor_of_version_3_gives_its_pixels() {
    let sessions = [
        "WINDOW A5,20,30,130\nPRINT 1,2,3",
        "WINDOW A5,20,30,130\nFOR I=1 TO 30:PRINT I;\"ABC\":NEXT",
        "WINDOW G5,47,30,130\nSCALE 0,1,0,1\nMOVE .1,.1\nLABEL 2,2;\"Ay\"\nAXES .5,.5",
        "WINDOW A1,2,3,4",
        "1 GOTO 3\n2 GOSUB 1:ON A GOTO 1 , 2,9:IF A THEN 2\n3 RESTORE 2:REM GOTO 1\nREN\nLIST",
    ];
    compare(VERSIONS[3], sessions.map(String::from));
}

#[test]
fn version_3_has_windows_and_renumbers() {
    let start = blank(VERSIONS[3], Maker::We, Maker::We);
    let listing = describe(&start, "1 GOTO 300\n300 ON A GOSUB 1,300,9\nREN\nLIST");
    assert_eq!(listing, "10 GOTO 20\n20 ON A GOSUB 10,20,9\nOK");
    let point = describe(&start, "WINDOW G5,47,30,130\nSCALE 0,1,0,1\nPLOT 1,1,1");
    assert_eq!(point, "OK\n1 pixels from 281,30 to 281,30");
    let text = describe(&start, "WINDOW A5,9,30,60\nPRINT \"ABCDEFGHIJKLMN\"");
    assert!(text.starts_with("     IJKL\n     MN\nOK"), "{text}");
}

fn expression(depth: u8, random: &mut Rng) -> String {
    const FUNCTIONS: [&str; 10] =
        ["SIN", "COS", "TAN", "ATN", "EXP", "LOG", "SQR", "INT", "ABS", "SGN"];
    let inner = |random: &mut Rng| expression(depth - 1, random);
    match if depth == 0 { random.u8(..4) } else { random.u8(..24) } {
        0 => random.u8(..20).to_string(),
        1 => random.u16(..30_000).to_string(),
        2 => format!("{:.*}", random.usize(1..6), random.f32() * 99.0),
        3 => format!("{}E{}", random.u16(1..1000), random.i8(-12..12)),
        4..15 => {
            let operator = random.choice(["+", "+", "-", "-", "*", "*", "/", "/", "<"]).unwrap();
            format!("{}{operator}{}", inner(random), inner(random))
        }
        15 => format!("{}^{:.1}", inner(random), random.f32() * 9.0 - 3.0),
        16 => format!("(-{})", inner(random)),
        _ => format!("{}({})", random.choice(FUNCTIONS).unwrap(), inner(random)),
    }
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn generated_expressions_give_the_originals_digits() {
    for (seed, version) in (0..).zip(VERSIONS) {
        let mut random = Rng::with_seed(seed);
        let lines = std::iter::repeat_with(|| format!("PRINT {}", expression(3, &mut random)));
        let lines: Vec<_> = lines.filter(|line| line.len() < 76).take(2000).collect();
        // An error prints nothing, so the lines after it would show that one module had made one.
        compare(version, lines.chunks(10).map(|lines| lines.join("\n")));
    }
}
