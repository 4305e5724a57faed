//! The console that the 85-3's monitor has for CP/M, alone and beside the original's.

use crate::person::Person;
use zelva_compiler::assemble;
use zelva_driver::{Driver, Stroke};
use zelva_machine::{DriveLetter, Floppy, Key, Model};

const KEY: u16 = 0x2000;

/// A machine whose boot sector prints the code at 2001 when 2002 is 1, and stores a key at 2000
/// when that is 2. The original starts with a key waiting, which it takes first.
fn console(mut person: Person) -> Person {
    let source = "org 0x80\ncall 0xFF55\nora a\ncnz 0xFF4F\nmvi c,0x1F\nprint: call 0xFF52\ndone: xra a\nsta 0x2002\n\
        look: lda 0x2002\ncpi 1\njc look\nlda 0x2001\nmov c,a\njz print\n\
        call 0xFF4F\nsta 0x2000\njmp done\n";
    let mut bytes = assemble(source).unwrap().rom();
    bytes.resize(Floppy::BYTES, 0);
    person.machine().insert_disk(DriveLetter::A, Floppy::new("", &bytes).unwrap()).unwrap();
    person.waits(5.0);
    person
}

fn ours() -> Person {
    console(Person::at(Driver::with_our_monitor(Model::Pmd3).unwrap()))
}

/// The cursor's line and column, and the attribute.
type State = (u16, u16, u8);

fn print(person: &mut Person, codes: &[u8]) -> State {
    let machine = person.machine();
    for &code in codes {
        machine.poke(0x2001, &[code, 1]);
        while machine.peek(0x2002) != 0 {
            machine.run(1000);
        }
    }
    let cursor = u16::from_le_bytes([0xC03E, 0xC03F].map(|at| machine.peek(at))) - 0xC280;
    (cursor / 576, cursor % 576, machine.peek(0xC03A))
}

/// Each starts where the one before has left the cursor.
const STEPS: [(&[u8], State); 13] = [
    (b"\x0F\x08\0", (0, 0, 0)),
    (b"gone\r\none", (1, 3, 0)),
    (b"\t\x0E\x08\x08", (1, 10, 0)),
    (b"\x1B\x25\x4Fxy", (6, 1, 0)),
    (b"\x1B\x26\x4A\t\x0E", (6, 47, 0)),
    (b"\x0F", (5, 47, 0)),
    (b"\x1D\x03", (5, 47, 0xBF)),
    (b"\x1A", (5, 47, 0x80)),
    (b"\x01\x1D\x1D", (5, 47, 0)),
    (b"\x1C", (5, 47, 0)),
    (b"\x1B\x3A\x20last\n", (26, 4, 0)),
    (b"\x1E", (0, 0, 0)),
    (b"\x0E\x0E\x0E\x0Etwo", (0, 7, 0)),
];

fn keys() -> [(Stroke, u8); 5] {
    let [k0, k11, del] =
        [(0, 0), (11, 0), (13, 1)].map(|(column, row)| Stroke::Key(Key::at(column, row)));
    [
        (Stroke::Character(b'Q'), b'Q'),
        (k0, 0x01),
        (k11, 0x0C),
        (del, 0x7F),
        (Stroke::Key(Key::EOL), 0x0D),
    ]
}

fn keeps_the_contract(mut person: Person) -> Person {
    for (codes, expected) in STEPS {
        assert_eq!(print(&mut person, codes), expected, "{}", codes.escape_ascii());
    }
    for (stroke, code) in keys() {
        person.waits(0.1).machine().poke(0x2002, &[2]);
        person.waits(0.1).driver.typist.press(stroke);
        assert_eq!(person.waits(0.3).machine().peek(KEY), code);
        person.driver.typist.let_go(&mut person.driver.machine);
    }
    person
}

#[test]
fn control_codes_move_the_cursor_and_keys_stand_for_them() {
    let mut person = keeps_the_contract(ours());
    assert_eq!(person.reads(), "one two\nlast\n");
    assert_eq!((print(&mut person, b"\x1F"), person.reads()), ((0, 0, 0), String::new()));
    assert_eq!(print(&mut person, b"\x1B\xFF\xFF"), (26, 47, 0));
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn the_original_does_the_same() {
    keeps_the_contract(console(Person::at_original(Model::Pmd3, "monit3.rom")));
}

#[test]
fn stop_at_reset_passes_the_disk_over() {
    let mut person = ours();
    person.machine().reset();
    person.machine().set_key(Key::STOP, true);
    person.sees("Os ready");
}
