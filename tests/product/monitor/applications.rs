//! Real editors and languages, each used in the same way under our monitor and under the original.

use crate::{reference, shell::Shell};

/// The file, the computer, its original monitor, and the actions with their times.
const SESSIONS: [(&str, &str, &str, &[&str]); 6] = [
    ("languages-pmd2/DAM+2", "pmd85-2", "monit2.rom", &["1", " ", "3", "E"]),
    ("languages-pmd2/DAM+9000", "pmd85-3", "monit3.rom", &["3", "E"]),
    ("languages-pmd2/VMON9000", "pmd85-3", "monit3.rom", &["1", "D 9000\\n"]),
    ("editors-pmd2/GR", "pmd85-2", "monit2.rom", &[]),
    ("editors-pmd2/FLARE+", "pmd85-2", "monit2.rom", &["1", "A\\nB\\n", "3", "key:home"]),
    ("utilities-pmd2/RESRC2", "pmd85-2", "monit2.rom", &[]),
];

/// Which cells of six pixels by eight have any ink. The two monitors' glyphs differ.
fn inked_cells(shell: &Shell) -> Vec<bool> {
    let picture = image::open(shell.path("s.png")).unwrap().to_luma8();
    let has_ink = |(x, y): (u32, u32)| (0..48).any(|it| picture[(x + it % 6, y + it / 6)][0] > 0);
    (0..256)
        .step_by(8)
        .flat_map(|y| (0..288).step_by(6).map(move |x| (x, y)))
        .map(has_ink)
        .collect()
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn they_show_the_same_and_use_only_what_has_a_contract() {
    for (file, computer, rom, actions) in SESSIONS {
        let file = reference("simpmd/data/tapes").join(file).display().to_string();
        let rom = reference("GPMD85Emulator/rom").join(rom).display().to_string();
        let [ours, original] = [vec![], vec!["--rom", &rom, "--rom-report"]].map(|options| {
            let (shell, mut arguments) =
                (Shell::new(), vec!["headless", &file, "--screenshot", "s.png"]);
            arguments.extend(["--seconds", "8"].into_iter().chain(options));
            arguments.extend(actions.chunks(2).flat_map(|action| ["--at", action[0], action[1]]));
            let outcome = shell.zelva_with(&arguments, "");
            assert!(
                outcome.stderr.contains(computer) && !outcome.stderr.contains("entered"),
                "{outcome:?}"
            );
            outcome.succeeds();
            inked_cells(&shell)
        });
        let count = |is_so: fn(bool, bool) -> bool| {
            ours.iter().zip(&original).filter(|(ours, original)| is_so(**ours, **original)).count()
        };
        let (both, either) = (count(|a, b| a && b), count(|a, b| a || b));
        assert!(both > 20 && both * 100 >= either * 85, "{file}: {both} of {either}");
    }
}
