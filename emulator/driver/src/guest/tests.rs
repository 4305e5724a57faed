use super::*;
use crate::{Dialect, Driver, Listener};
use zelva_assets::{CharacterSet, Charset};
use zelva_firmware::{Image, Location, Segment};
use zelva_machine::CLOCK_HZ;

#[test]
fn each_row_has_a_name_of_its_own_and_an_english_program() {
    for guest in Guest::all() {
        assert_eq!(Guest::all().filter(|other| other.name == guest.name).count(), 1);
        assert_eq!(Guest::named(guest.name), Some(guest));
        assert!(guest.languages().contains(&"en"), "{guest}");
        assert!(guest.runs_on(guest.computer()), "{guest}");
        assert!(guest.keyboard != Keyboard::Socket || guest.needs_board(), "{guest}");
        assert_eq!(guest.about("xx"), guest.about("en"));
        assert_eq!(guest.example("xx"), guest.example("en"));
    }
}

#[test]
fn the_dialects_keep_their_released_character_sets() {
    let released = [Charset::Cp866, Charset::Koi8Cs, Charset::Slavic];
    assert_eq!(Dialect::ALL.map(Dialect::charset), released);
    for (dialect, charset) in Dialect::ALL.into_iter().zip(released) {
        for language in ["en", ""] {
            assert_eq!(Edition::new(dialect.guest(), language).character_set, charset.into());
        }
    }
}

#[test]
fn the_character_set_follows_the_listener_and_the_released_field() {
    let mut driver = Driver::with_our_monitor_on(Computer::COLOUR).unwrap();
    let edition = Edition::new(&table::WRITER, "ru");
    driver.type_for(Listener::Guest(&edition));
    assert_eq!((driver.character_set(), driver.charset), (CharacterSet::Cp866, Charset::Cp866));
    driver.charset = Charset::Slavic;
    assert_eq!(driver.character_set(), CharacterSet::Slavic);
    driver.type_for(Listener::Monitor);
    assert_eq!((driver.character_set(), driver.typist.pace), (CharacterSet::Ascii, Pace::Monitor));
}

#[test]
fn what_follows_the_last_definition_is_not_hurried() {
    let program = b"to a\nend\nto b fd 1 END\nb\nprint \"end\n";
    assert_eq!(Edition::new(&table::MICRO, "en").definition_bytes(program), 23);
    assert_eq!(Edition::new(&table::WRITER, "en").definition_bytes(b"fd 50\n"), 0);
}

#[test]
fn a_guest_may_come_on_a_module() {
    static ON_MODULE: Guest = Guest { name: "module", medium: Medium::Module, ..table::MICRO };
    // The monitor copies a module's first bytes to C1B2, and runs them if they begin with a CALL.
    // CALL C1B5; MVI A,42; STA 3000; HLT
    let bytes = vec![0xCD, 0xB5, 0xC1, 0x3E, 42, 0x32, 0x00, 0x30, 0x76];
    let mut image = Image::default();
    image.segments.push(Segment { start: Location::default(), bytes });
    let code = GuestImage::with_code(Edition::new(&ON_MODULE, "en"), image);
    let mut driver = Driver::with_our_monitor_on(Computer::PMD2).unwrap();
    driver.load_guest(&code).unwrap();
    driver.run(CLOCK_HZ);
    assert_eq!(driver.machine.peek(0x3000), 42);
}
