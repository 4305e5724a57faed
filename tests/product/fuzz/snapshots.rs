//! A snapshot whose text has been changed is refused, or runs with no panic.

use super::mutation::{assert_printable, count_accepted, mutate};
use fastrand::Rng;
use flate2::{Compression, write::GzEncoder};
use std::io::Write;
use zelva_driver::autostart::{Loading, Plan, Wishes, programs};
use zelva_driver::{Driver, Snapshot};
use zelva_machine::{Accessory, CLOCK_HZ, Computer, Listen, Machine, Multiplier, Screen};
use zelva_media::Cassette;

/// A field of any width takes these, and only some fields take the wide ones.
const EDGES: &str = "0 1 2 7 8 15 16 63 64 128 255";
const WIDE_EDGES: &str = "256 65535 4294967295 4503599627370494 18446744073709551615 -1";
/// Any bytes at all may be in memory, so the text is changed only around this.
const MEMORY: &str = "\"store\":[";

/// The text of a machine that is loading a cassette: before its memory, that, and after it.
fn text_of(computer: Computer) -> [Vec<u8>; 3] {
    let mut cassette = Cassette::default();
    cassette.push_file(0, b'?', 0x1000, "LOOP", &[0xC3, 0x00, 0x10]).unwrap();
    let machines = vec![Driver::with_our_monitor_on(computer).unwrap()];
    let program = &programs(&cassette)[0];
    let (plan, mut driver) = Plan::make(&cassette, program, machines, Wishes::default()).unwrap();
    let mut loading = Loading::start(&mut driver, &cassette, &plan).unwrap();
    loading.run(&mut driver, CLOCK_HZ);
    if computer == Computer::ALFA2 {
        use_accessories(&mut driver.machine);
    }
    if computer == Computer::PMD3 {
        driver.machine.set_multiplier(Multiplier::new(3).unwrap());
    }
    let (machine, loading) = (driver.machine, Some(loading));
    let (title, seen_files) = ("Loop".into(), driver.seen_files);
    let snapshot = Snapshot { machine, title, logo: None, loading, seen_files };
    let text = serde_json::to_string(&snapshot).unwrap();
    let (before, rest) = text.split_at(text.find(MEMORY).unwrap());
    let (memory, after) = rest.split_at(rest.find(']').unwrap());
    [before, memory, after].map(Vec::from)
}

/// Plugs in what fits, and leaves each in the middle of its work.
fn use_accessories(machine: &mut Machine) {
    Accessory::all().for_each(|accessory| _ = machine.connect(accessory));
    let timers = [(0x5F, 0x56), (0x5D, 9), (0x5F, 0x16), (0x5C, 99), (0xFF, 0x16), (0xFC, 200)];
    let voice = [(2, 0xFF), (0x14, 4), (0x15, 4), (0x18, 0x8A), (0x1C, 1)];
    let voice = voice.into_iter().flat_map(|(register, value)| [(0xEF, register), (0xEE, value)]);
    for (port, value) in timers.into_iter().chain(voice).chain([(0xEC, 1)]) {
        machine.output(port, value);
    }
    machine.roll_mouse([50, -50]);
    machine.run(10_000);
}

fn change_a_number(text: &mut Vec<u8>, random: &mut Rng) {
    let starts_number = |&at: &usize| text[at].is_ascii_digit() && b":,[".contains(&text[at - 1]);
    let starts: Vec<_> = (1..text.len()).filter(starts_number).collect();
    if let Some(start) = random.choice(starts) {
        let length = text[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let edges = if length > 3 || random.u8(..6) == 0 { WIDE_EDGES } else { EDGES };
        let edge = random.choice(edges.split_whitespace().collect::<Vec<_>>()).unwrap();
        text.splice(start..start + length, edge.bytes());
    }
}

#[test]
fn snapshots() {
    let plain = [Computer::PMD1, Computer::PMD2, Computer::PMD3, Computer::ALFA2, Computer::MATO];
    let (plain, colour) = (plain.map(text_of), text_of(Computer::COLOUR));
    count_accepted("snapshot", 60, |random| {
        // The colour board's megabyte is slow to read.
        let seed = if random.u8(..30) == 0 { &colour } else { random.choice(&plain).unwrap() };
        let [mut before, memory, mut after] = seed.clone();
        for _ in 0..random.u8(1..4) {
            let part = if random.u8(..3) == 0 { &mut before } else { &mut after };
            if random.u8(..10) == 0 { mutate(part, random) } else { change_a_number(part, random) }
        }
        let mut file = file_of(&[before, memory, after].concat());
        if random.u8(..10) == 0 {
            mutate(&mut file, random);
        }
        let read = Snapshot::read(&file[..]).inspect_err(|it| assert_printable(&it.to_string()));
        read.map(use_up).is_ok()
    });
}

#[test]
fn a_refusal_quotes_no_control_character() {
    let file = file_of(br#"{"logo": ["\u001B[2J", "en"]}"#);
    assert_printable(&Snapshot::read(&file[..]).unwrap_err().to_string());
}

fn file_of(text: &[u8]) -> Vec<u8> {
    let mut packed = GzEncoder::new(b"ZELVASNP\x01".to_vec(), Compression::none());
    packed.write_all(text).unwrap();
    packed.finish().unwrap()
}

/// Does what the window would.
fn use_up(snapshot: Snapshot) {
    let (mut driver, loading) = snapshot.resume();
    driver.machine.listen(Listen::SpeakerAndTape);
    if let Some(mut loading) = loading {
        loading.run(&mut driver, CLOCK_HZ / 4);
        assert!((0.0..=1.0).contains(&loading.progress(&driver)));
    }
    driver.run(CLOCK_HZ / 10);
    _ = (driver.machine.frame(Screen::Rgb), driver.machine.take_sound());
}
