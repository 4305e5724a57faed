//! Whatever a cassette, a `.bin` or a `.psn` puts into the machine, opening it ends, with no panic.

use super::mutation::{assert_printable, mutate, try_cases};
use fastrand::Rng;
use zelva_driver::autostart::{Loading, MODELS_TO_TRY, Plan, Wishes, programs};
use zelva_driver::opening::{Found, Opener};
use zelva_driver::workbench::{Edit, Symbols};
use zelva_driver::{Driver, Error};
use zelva_machine::{CLOCK_HZ, Listen, Screen};
use zelva_media::psn::{Psn, PsnModel, QUARTER_BYTES};
use zelva_media::{Cassette, Header};

/// Instructions that use the machine's ports, since random bytes seldom do.
fn code(random: &mut Rng) -> Vec<u8> {
    const MVI_A: u8 = 0x3E;
    const OUT: u8 = 0xD3;
    const IN: u8 = 0xDB;
    const CHIPS: [u8; 12] =
        [0x1C, 0x4C, 0x5C, 0x7C, 0x8C, 0x9C, 0xAC, 0xCC, 0xEC, 0xF4, 0xF8, 0xFC];
    let mut code = Vec::new();
    for _ in 0..random.u8(1..60) {
        let port = random.choice(CHIPS).unwrap() + random.u8(..4);
        match random.u8(..4) {
            0 => code.push(random.u8(..)),
            1 => code.extend([IN, port]),
            _ => code.extend([MVI_A, random.u8(..), OUT, port]),
        }
    }
    code
}

/// Files that load over the stack, the variables and the ends of memory, and some damage.
fn cassette(random: &mut Rng) -> Cassette {
    let mut cassette = Cassette::default();
    for _ in 0..random.u8(1..4) {
        let address = random.choice([0, 0x1000, 0x7F80, 0x7FF0, 0xC000, 0xFFFF]).unwrap();
        let (number, kind) = (random.u8(..100), random.choice(*b"????>L").unwrap());
        let name = random.choice(["LOGO", "ZABY", ""]).unwrap();
        let body = code(random);
        let header = Header { address, ..Header::new(number, kind, 0, name, body.len()).unwrap() };
        cassette.push_block(header.with_right_sum().to_bytes());
        cassette.push_body(&body);
        (0..random.u8(..3)).for_each(|_| cassette.push_body(&code(random)));
    }
    let mut damaged = cassette.to_raw();
    mutate(&mut damaged, random);
    Cassette::from_bytes(&damaged).ok().filter(|_| random.bool()).unwrap_or(cassette)
}

fn open(cassette: &Cassette, random: &mut Rng) -> Result<Option<Driver>, Error> {
    let Some(program) = random.choice(programs(cassette)) else { return Ok(None) };
    let models = random.choose_multiple(MODELS_TO_TRY, 2).into_iter();
    let machines = models.map(Driver::with_our_monitor).collect::<Result<_, _>>()?;
    let (plan, mut driver) = Plan::make(cassette, &program, machines, Wishes::default())?;
    assert_printable(&plan.to_string());
    Loading::start(&mut driver, cassette, &plan)?.finish(&mut driver)?;
    Ok(Some(driver))
}

fn psn(random: &mut Rng) -> Psn {
    use PsnModel::*;
    let mut quarter = || code(random).into_iter().cycle().take(QUARTER_BYTES).collect();
    let ram = [Some(quarter()), Some(quarter()), None, Some(quarter())];
    Psn {
        model: random.choice([Pmd1, Pmd2, Pmd2A, Pmd3, Consul]).unwrap(),
        pairs: [(); 4].map(|()| random.u16(..)),
        pc: random.u16(..),
        sp: random.u16(..),
        interrupts_enabled: random.bool(),
        halted: false,
        monitor: random.bool().then(|| code(random)),
        ram,
        port_writes: (0..20).map(|_| (random.u8(..), random.u8(..))).collect(),
    }
}

#[test]
fn any_program() {
    let mut started = 0;
    let tried = try_cases("opening", 20, |random| {
        let opened = match random.u8(..3) {
            0 => Driver::from_psn(&psn(random), None).map(Some),
            _ => open(&cassette(random), random),
        };
        if let Ok(Some(mut driver)) = opened.inspect_err(|it| assert_printable(&it.to_string())) {
            driver.machine.listen(Listen::SpeakerAndTape);
            driver.run(CLOCK_HZ / 4);
            _ = (driver.machine.frame(Screen::ColorAce), driver.machine.take_sound());
            started += 1;
        }
    });
    println!("opening: {tried} cases, {started} started");
}

#[test]
fn any_machine_code_and_any_change_to_it() {
    const LINES: [&str; 4] = ["HL=1F00", "a = 2A", "1000+2=3E 2A,1", "PC=print"];
    try_cases("machine code", 6, |random| {
        let mut opener = Opener::default();
        opener.address = random.choice([0, 0x7F80, 0x9000, 0xC030, 0xFFF0]);
        let found = Found::read("it.bin", std::io::Cursor::new(code(random)), None);
        let opened = found.and_then(|found| opener.open(found, opener.first_guest()));
        let Ok(mut ready) = opened.inspect_err(|it| assert_printable(&it.to_string())) else {
            return;
        };
        let symbols = Symbols::new(&ready.driver.machine, &ready.running);
        for _ in 0..40 {
            let mut line = Vec::from(random.choice(LINES).unwrap());
            mutate(&mut line, random);
            let edit = Edit::parse(&String::from_utf8_lossy(&line), &symbols);
            let changed = edit.and_then(|edit| edit.apply(&mut ready.driver.machine));
            changed.unwrap_or_else(|error| assert_printable(&error.to_string()));
        }
        ready.driver.run(CLOCK_HZ / 10);
        let written = ready.driver.to_psn().unwrap().to_bytes();
        Driver::from_psn(&Psn::parse(&written).unwrap(), None).unwrap();
    });
}
