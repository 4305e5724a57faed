//! Whatever is given as a module and its add-ons is joined and started, or refused, with no panic.

use super::mutation::{assert_printable, count_accepted};
use fastrand::Rng;
use std::io::Cursor;
use zelva_driver::opening::{Found, Opener, Rom};
use zelva_machine::Computer;

/// A file that starts as modules and add-ons do, with a length near one that matters.
fn file(random: &mut Rng) -> (String, Vec<u8>) {
    const STARTS: [&[u8]; 6] =
        [b"\xCD\x00\x8C", b"\xCC\x00\xEC", b"\xE5", b"\xE5\xCD\x00\xEC", b"\xC3\x43\xB0", b""];
    let mut bytes = random.choice(STARTS).unwrap().to_vec();
    let length = random.choice([1, 0x400, 0x400, 0x1C00, 0x2400, 0x7C00, 0x8000]).unwrap();
    bytes.resize(length + random.usize(..3) - 1, random.choice([0x00, 0x76, 0xFF]).unwrap());
    (format!("a.{}", random.choice(["rmm", "rmm", "rmm", "mrm", "rom"]).unwrap()), bytes)
}

#[test]
fn modules() {
    count_accepted("module", 40, |random| {
        let mut opener = Opener::default();
        let others: Vec<_> = (0..random.u8(..3)).map(|_| file(random)).collect();
        opener.set_modules(others.into_iter().map(|(name, bytes)| Rom::new(name, bytes)));
        opener.computer =
            random.choice(Computer::all().collect::<Vec<_>>()).filter(|_| random.bool());
        opener.is_strict = random.bool();
        let (name, bytes) = file(random);
        let found = Found::read(&name, Cursor::new(bytes), None);
        let ready = found.and_then(|found| opener.open(found, opener.first_guest()));
        ready.inspect_err(|error| assert_printable(&error.to_string())).is_ok()
    });
}
