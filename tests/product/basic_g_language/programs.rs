//! Real programs, on our module beside the original, both on our monitor.

use super::{Basic, Maker, SECOND, module, shown};
use crate::{original, reference};
use std::fs;
use zelva_machine::CLOCK_HZ;
use zelva_media::Cassette;

/// The screen each time that a program is about to clear it, and after `seconds`.
fn screens(basic: &mut Basic, seconds: u64) -> Vec<Vec<u8>> {
    let mut screens = Vec::new();
    basic.machine.run_observed(seconds * CLOCK_HZ, |machine, _| {
        if machine.cpu().pc == 0x8500 && machine.cpu().a == 0x1C {
            screens.push(shown(machine));
        }
        false
    });
    screens.push(basic.shows());
    screens
}

/// Compares the screens of these numbers, which are those that neither `RND` nor the time decides.
fn compare(name: &str, (seconds, numbers): (u64, &[usize]), start: impl Fn(Maker) -> Basic) {
    let [theirs, ours] = [Maker::Tesla, Maker::We].map(|it| screens(&mut start(it), seconds));
    for &number in numbers {
        let is_drawn = theirs[number][..243 * 48].iter().any(|&byte| byte != 0);
        assert!(is_drawn && theirs[number] == ours[number], "{name}, screen {number}");
    }
}

fn at_prompt(maker: Maker) -> Basic {
    Basic::start(SECOND, &module(SECOND, maker), Maker::We)
}

/// A program may clear the screen before [`screens`] looks, so all start after a pause.
fn run(mut basic: Basic) -> Basic {
    basic.begins("PAUSE 1:RUN");
    basic
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn six_cassettes_show_the_originals_screens() {
    let cassettes: [(&str, (u64, &[usize])); 6] = [
        ("rom0/1_Vejir_(1990_10).tap", (25, &[1])),
        ("rom0/2_Kresba_(1990_10).tap", (3, &[1])),
        ("rom3/BLACK.PMD", (30, &[1])),
        ("rom3/GARDNER.PMD", (10, &[2])),
        ("rom3/GONIO.PMD", (10, &[1])),
        ("rom3/Tanky", (20, &[2])),
    ];
    for (name, wanted) in cassettes {
        let bytes = fs::read(reference("small_pmd_128").join(name)).unwrap();
        let file = Cassette::from_bytes(&bytes).unwrap();
        let mut cassette = Cassette::default();
        // Under another name GONIO does not start by itself.
        cassette.push_file(1, b'>', 0x2401, "PROGRAM", file.files()[0].data()).unwrap();
        compare(name, wanted, |maker| {
            let mut person = at_prompt(maker).begins("LOAD 1").settles(1).person();
            run(Basic { machine: person.plays(&cassette).waits(2.0).machine().clone() })
        });
    }
}

fn typed_in(name: &str, maker: Maker) -> Basic {
    let mut basic = at_prompt(maker);
    basic.enters(fs::read_to_string(reference("retro/basic").join(name)).unwrap().trim_end());
    run(basic)
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn eight_listings_show_the_originals_screens() {
    let listings: [(&str, (u64, &[usize])); 7] = [
        ("cow.bas", (4, &[0])),
        ("demo0-c.bas", (100, &[1])),
        ("demo0-condensed.bas", (100, &[1])),
        ("demo0-modified.bas", (100, &[1])),
        ("pattern.bas", (20, &[0])),
        ("test.bas", (4, &[0])),
        ("timing-pmd.bas", (6, &[0])),
    ];
    for (name, wanted) in listings {
        compare(name, wanted, |maker| typed_in(name, maker));
    }
    // The eighth prints the seconds that it has taken.
    let [theirs, ours] = [Maker::Tesla, Maker::We].map(|maker| {
        let text = typed_in("speedtest-pmd85.bas", maker).settles(300).reads();
        text.lines().rev().nth(1).unwrap().trim().parse::<f64>().unwrap()
    });
    assert!((ours / theirs - 1.0).abs() < 0.2, "{ours} seconds, not {theirs}");
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn two_add_ons_show_the_originals_screens() {
    for (name, wanted) in [("wurmi.rmm", (6, &[1][..])), ("demo0.rmm", (100, &[1][..]))] {
        compare(name, wanted, |maker| {
            let (mut module, add_on) = (module(SECOND, maker), original(name));
            module.resize(0x8000, 0xFF);
            module[0x2400..][..add_on.len()].copy_from_slice(&add_on);
            let mut basic = Basic::start(SECOND, &module, Maker::We);
            basic.enters("ROM 0");
            run(basic)
        });
    }
}
