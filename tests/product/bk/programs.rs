//! Real programs from the catalogue `kalininskiy/bk-catalog`, unchanged.

use super::Seen;
use crate::reference;
use crate::shell::Shell;

/// Zips, each with the program's name where it has several.
const ONLY_BASIC: [&str; 19] = [
    "AUTO99a0",
    "BIRDdf75",
    "HUNTERa73e",
    "WODOB8ac6",
    "castles-for-basic76ab",
    "dangerousdavesbasic0ef0",
    "dmnd6aa",
    "hockey1c9c",
    "ideas97ad 2_1",
    "ideas97ad 2_2",
    "labir84d5",
    "lavina78fe",
    "paharbasic9488",
    "pitonbasic71f6",
    "poker2d19 Poker1",
    "poletbasice604",
    "ugolbasicd73a",
    "wampirbasicc301",
    "zhulvernbasicc47a",
];

const WITH_PEEK_AND_POKE: [&str; 18] = [
    "BEGATR35a8",
    "MICKEY0ee5",
    "RACES564c RACES1",
    "RACES564c RACES2",
    "STARS22f9",
    "bt_bas",
    "dicerbasic06e0",
    "ezdanaautobasic4866",
    "foter9dad",
    "ideas97ad 2_3",
    "ideas97ad IDEAS",
    "loto-r19xxevgrafov-v_30525357",
    "morskoyohotnik2724",
    "noahbasicb04a",
    "poker2d19 Poker3",
    "rats5df5",
    "stenabasic121c",
    "zmeelovbasic50f2",
];

fn zip_of(name: &str) -> String {
    reference(&format!("bk-catalog/bk_games_files/{name}.zip")).display().to_string()
}

/// Plays a program blindly for 40 seconds. It must show something of its own, and no error.
fn play(program: &str) {
    let (zip, member) = program.split_once(' ').unwrap_or((program, "1"));
    let keys = ["1\\n", " ", "1\\n", "key:right", "key:up"].into_iter().cycle();
    let actions: Vec<_> = (8..38).step_by(3).map(f64::from).zip(keys).collect();
    let seen = Seen::after(&Shell::new(), &[&zip_of(zip), "--program", member], 40.0, &actions);
    let is_wrong =
        seen.text.contains("ERROR") || seen.text.contains("FOR HELP") && seen.text.contains("Ok");
    assert!(!is_wrong && seen.lit_dots() > 0, "{program}:\n{}", seen.text);
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn those_that_use_only_basic_play() {
    ONLY_BASIC.into_iter().for_each(play);
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn those_that_peek_and_poke_play() {
    WITH_PEEK_AND_POKE.into_iter().for_each(play);
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn one_that_calls_machine_code_stops_and_says_so() {
    let outcome = Shell::new().zelva_with(&["run", &zip_of("CHASERe70c"), "--limit", "100"], "");
    assert!(outcome.status == 1 && outcome.stdout.contains("PDP-11"), "{outcome:?}");
}
