//! The fast engines against the plain one, on our Logos and on real cassettes.

use crate::{original, reference};
use zelva_driver::{Dialect, Driver, Logo, Pace};
use zelva_machine::{CLOCK_HZ, Engine, EngineKind, Listen, Machine, Model};

const FAST: [EngineKind; 2] = [EngineKind::Portable, EngineKind::Native];

/// The instructions that have run in the traces of the machine's engine. It fails if the native
/// translator has given up.
#[track_caller]
fn translated(machine: &Machine, what: &str) -> u64 {
    match machine.engine() {
        EngineKind::Native if EngineKind::Native.is_available() => {
            machine.translated_instructions().expect(what)
        }
        _ => machine.portable_instructions(),
    }
}

/// Runs the machine, and beside it a copy on the plain CPU. They are compared at every stop.
/// Returns how many instructions ran as translated code.
#[track_caller]
fn run_twice(driver: &mut Driver, seconds: u64, what: &str) -> u64 {
    let before = translated(&driver.machine, what);
    driver.machine.listen(Listen::Speaker);
    for _ in 0..seconds {
        driver.run_by(CLOCK_HZ, |fast, cycles| {
            let mut plain = fast.clone();
            let stop = fast.run(cycles);
            assert_eq!((&plain.run_with(Engine::Plain, cycles), &plain), (&stop, &*fast), "{what}");
            fast.take_sound();
            stop
        });
    }
    translated(&driver.machine, what) - before
}

/// The engines agree for nothing if both ran plainly.
#[track_caller]
fn assert_translated(instructions: u64, what: &str) {
    assert!(instructions > 50_000, "{what}: only {instructions} instructions were translated");
}

#[test]
fn each_logo_runs_alike() {
    for (dialect, engine) in Dialect::ALL.into_iter().flat_map(|it| FAST.map(|engine| (it, engine)))
    {
        let what = format!("{dialect}, {engine}");
        let mut driver = Driver::with_our_monitor(dialect.model()).unwrap();
        driver.machine.set_engine(engine);
        driver.place_logo(&Logo::new(dialect, None).unwrap()).unwrap();
        run_twice(&mut driver, 3, &what);
        driver.type_text("repeat 40 [fd 30 rt 100 print list 1 / 7 word \"a 2]\n").unwrap();
        assert!(driver.run_until(60 * CLOCK_HZ, |it| it.screen_text().contains("a2")), "{what}");
        assert_translated(run_twice(&mut driver, 8, &what), &what);
    }
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn real_cassettes_load_and_play_alike() {
    play_real_cassettes(EngineKind::default());
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn real_cassettes_load_and_play_alike_on_the_portable_engine() {
    play_real_cassettes(EngineKind::Portable);
}

fn play_real_cassettes(engine: EngineKind) {
    let mut count = 0;
    for (model, rom, folder) in [(Model::Pmd1, "monit1.rom", "1"), (Model::Pmd2, "monit2.rom", "2")]
    {
        let folder = reference(&format!("pmd85console/simpmd/data/tapes/games-pmd{folder}"));
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let Ok(cassette) = zelva_media::open(&path).and_then(|it| it.into_cassette()) else {
                continue;
            };
            let (name, header) = (path.display().to_string(), cassette.files()[0].header);
            let mut driver = Driver::new(Machine::new(model, &original(rom)).unwrap());
            driver.machine.set_engine(engine);
            driver.boot().unwrap();
            driver.insert(&cassette);
            driver.command(&format!("MGLD {:02}", header.number)).unwrap();
            driver.machine.deck_mut().play();
            let mut translated = run_twice(&mut driver, 12, &name);
            driver.play_flat_out();
            translated += run_twice(&mut driver, 3, &name);
            // Where the program has started by itself, these keys go to it.
            driver.typist.pace = Pace::Person;
            driver.type_text(&format!("JUMP {:04X}\n 1S\n", header.address)).unwrap();
            translated += run_twice(&mut driver, 12, &name);
            assert_translated(translated, &name);
            count += 1;
        }
    }
    assert!(count >= 48);
}
