//! The machine as one value.

#[path = "samples/lived_in.rs"]
mod lived_in;

use crate::{output, running};
use zelva_machine::{CLOCK_HZ, Computer, Listen, Machine, Model, Screen, Stretch};

/// In the middle of copying the tape's signal to a window, with a tone sounding.
fn busy(model: Model) -> Machine {
    // IN 1F; STA 7000; ADD B; MOV B,A; OUT 8C; JMP 0
    let mut machine =
        running(model, &[0xDB, 0x1F, 0x32, 0, 0x70, 0x80, 0x47, 0xD3, 0x8C, 0xC3, 0, 0]);
    output(&mut machine, &[(0x8F, 5), (0xAF, 0x26), (0xAC, 9), (0x5F, 0x56), (0x5D, 9)]);
    machine.deck_mut().insert(vec![Stretch::Bytes((0..=255).collect())].into());
    machine.deck_mut().play();
    machine.listen(Listen::Speaker);
    machine.run(CLOCK_HZ / 100);
    machine
}

#[test]
fn a_copy_and_a_stored_snapshot_run_as_the_machine_does() {
    for model in Model::ALL {
        let mut machine = busy(model);
        let mut copy = machine.clone();
        let stored = postcard::to_allocvec(&machine).unwrap();
        let mut restored: Machine = postcard::from_bytes(&stored).unwrap();
        let end = machine.cycles() + CLOCK_HZ;
        copy.run(12_345);
        for machine in [&mut machine, &mut copy, &mut restored] {
            machine.run(end - machine.cycles());
        }
        assert!(machine == copy && machine == restored, "{model}");
    }
}

#[test]
fn a_damaged_snapshot_is_refused_or_runs_without_a_panic() {
    let stored = postcard::to_allocvec(&busy(Model::Pmd2)).unwrap();
    let mut random = fastrand::Rng::with_seed(9);
    let (mut refused, rounds) = (0, 1500);
    for _ in 0..rounds {
        // The memory's bytes lie in the middle, and any value of theirs is valid.
        let mut damaged = stored.clone();
        let at =
            if random.bool() { random.usize(..40) } else { stored.len() - random.usize(1..420) };
        damaged.splice(at..=at, (0..random.usize(1..3)).map(|_| random.u8(..)));
        match postcard::from_bytes::<Machine>(&damaged) {
            Ok(mut machine) => _ = (machine.run(20_000), machine.frame(Screen::Rgb)),
            Err(_) => refused += 1,
        }
    }
    assert!((1..rounds).contains(&refused));
}

/// What the first release wrote for [`lived_in::lived_in`]. The file leaves out the memory's bytes,
/// which are put back here where that release had them.
fn version_1() -> String {
    let mut store = vec![0_u8; 0x11_5000];
    store[0x1_0000..0x1_4000].fill(0xFF);
    for rom in [0x1_0000, 0x1_2000] {
        store[rom..][..10].copy_from_slice(b"\x31\x34\x12\xFB\xDB\x1F\x04\xC3\x04\x80");
    }
    (store[0x100], store[0x1_5200]) = (19, 20);
    let store = format!(r#""store":{}"#, serde_json::to_string(&store).unwrap());
    include_str!("samples/machine-1.json").trim_end().replace(r#""store":[]"#, &store)
}

#[test]
fn version_1_is_written_and_read_as_it_was_released() {
    let (machine, text) = (lived_in::lived_in(), version_1());
    assert!(serde_json::to_string(&machine).unwrap() == text, "the stored form has changed");
    assert_eq!(serde_json::from_str::<Machine>(&text).unwrap(), machine);
}

#[test]
fn a_machine_that_no_run_could_leave_is_refused() {
    let text = serde_json::to_string(&running(Model::Pmd2A, &[])).unwrap();
    let colour = &version_1();
    let colour_board =
        &colour[colour.find(r#""colour":"#).unwrap()..colour.find(r#","terminal""#).unwrap()];
    let cases: [(&str, &[(&str, &str)]); 9] = [
        (&text, &[(r#""Pmd2A","fitted""#, r#""Pmd2","fitted""#)]),
        (&text, &[(r#""store":["#, r#""store":[0,"#)]),
        (&text, &[(r#""windows_open":false"#, r#""windows_open":true"#)]),
        (&text, &[(r#""colour":null"#, colour_board)]),
        (colour, &[(colour_board, r#""colour":null"#)]),
        (&text, &[(r#""noted_until":0"#, r#""noted_until":2"#)]),
        (&text, &[(r#""since":0"#, r#""since":2"#)]),
        (&text, &[(r#""position":0"#, r#""position":2"#)]),
        (
            &text,
            &[
                (r#"cycles":0"#, r#"cycles":1"#),
                (r#"until":0"#, r#"until":1"#),
                (r#"since":0"#, r#"since":1"#),
            ],
        ),
    ];
    for (text, changes) in cases {
        let changed =
            changes.iter().fold(text.to_owned(), |text, (old, new)| text.replace(old, new));
        let error = serde_json::from_str::<Machine>(&changed).unwrap_err().to_string();
        assert!(error.starts_with("no such machine can exist"), "{changes:?}: {error}");
    }
}

#[test]
fn a_computer_is_stored_as_its_model_is() {
    for model in Model::ALL {
        let computer = Computer::from(model);
        let bytes = postcard::to_allocvec(&model).unwrap();
        assert_eq!(postcard::from_bytes::<Computer>(&bytes).unwrap(), computer);
        assert_eq!(serde_json::to_value(computer).unwrap(), serde_json::to_value(model).unwrap());
        assert_eq!((computer.model(), Model::closest_to(computer)), (Some(model), model));
    }
}
