//! No line and no file crashes BASIC-G, damages its code or hangs it beyond STOP.

use super::mutation::{mutate, try_cases};
use crate::basic_g_language::{Basic, VERSIONS, screens};
use fastrand::Rng;
use zelva_machine::Key;

/// These do what they are told to the machine, or leave BASIC.
const UNSAFE: [&str; 9] =
    ["POKE", "OUT", "USR", "CODE", "CONTROL", "MONIT", "ROM", "WINDOW", "AUTO"];
/// The resident code below the window. Only bytes of the ports' instructions change there.
const CODE: std::ops::Range<usize> = 0x0080..0x0E20;

fn is_safe(line: &str) -> bool {
    !UNSAFE.iter().any(|word| line.to_uppercase().contains(word))
}

fn stop(basic: &mut Basic) {
    // STOP is looked at between statements, and a statement can take seconds.
    basic.machine.set_key(Key::STOP, true);
    basic.settles(30).machine.set_key(Key::STOP, false);
}

fn try_trials(name: &str, cases: u64, mut case: impl FnMut(&mut Basic, &mut Rng) -> String) {
    let starts = VERSIONS.map(Basic::ours);
    let tried = try_cases(name, cases, |random| {
        let start = random.choice(&starts).unwrap();
        let mut basic = start.clone();
        let history = case(&mut basic, random);
        // These lines end whatever `INPUT`, `?` or `LLIST` still waits for.
        for _ in 0..12 {
            basic.machine.set_key(Key::STOP, true);
            basic.presses(Key::CLR).settles(1).begins("0").settles(1);
        }
        stop(&mut basic);
        basic.enters("NEW\nNEW\n10 A$=STR$(6*7):PRINT \"<\"A$\">\"\nRUN");
        assert!(basic.reads().contains("< 42>"), "after\n{history}\n{}", basic.reads());
        let (before, after) = (start.machine.memory(), basic.machine.memory());
        let changed = CODE.filter(|&place| before[place] != after[place]).count();
        assert!(changed <= 2, "code is lost after\n{history}");
    });
    println!("{name}: {tried} cases");
}

#[test]
fn changed_sessions() {
    let cases = screens::cases();
    try_trials("sessions for BASIC-G", 12, |basic, random| {
        let mut history = String::new();
        for _ in 0..8 {
            let mut bytes = random.choice(&cases).unwrap().typed.clone().into_bytes();
            (0..random.u8(1..4)).for_each(|_| mutate(&mut bytes, random));
            bytes.retain(|&byte| byte == b'\n' || (b' '..0x7F).contains(&byte));
            for line in str::from_utf8(&bytes).unwrap().lines().filter(|it| is_safe(it)).take(20) {
                history += &format!("{line}\n");
                stop(basic.begins(line).settles(1));
            }
        }
        history
    });
}

#[test]
fn damaged_programs() {
    const LISTING: &str = "10 DIM A$(3):FOR I=0 TO 3:READ A$(I):PRINT LEN(A$(I))/I;:NEXT\n\
                           20 DEF FNCA(X)=X+1:GOSUB 30:DATA A,B,\"C\",D\n30 ON I GOTO 10,20:RETURN\n";
    let mut sound = zelva_media::Cassette::default();
    zelva_media::basic_g::push_listing(&mut sound, 1, "A", LISTING, Default::default()).unwrap();
    try_trials("programs for BASIC-G", 6, |basic, random| {
        let mut bytes = sound.files()[0].data().to_vec();
        (0..random.u8(1..4)).for_each(|_| mutate(&mut bytes, random));
        bytes.resize(bytes.len().clamp(1, 400), 0);
        let mut cassette = zelva_media::Cassette::default();
        cassette.push_file(1, b'>', 0x2401, "A", &bytes).unwrap();
        let mut person = basic.begins("LOAD 1").settles(1).person();
        basic.machine = person.plays(&cassette).waits(2.0).machine().clone();
        stop(basic.begins("LIST").settles(5));
        if is_safe(&basic.reads()) {
            stop(basic.begins("RUN").settles(2));
        }
        format!("{bytes:02X?}")
    });
}
