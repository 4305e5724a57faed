//! The commands and the dialog line, as a person uses them.

use super::bench::*;
use zelva_machine::{Key, Machine, Model};

/// Stores 2A at 1000, and returns.
const PROGRAM: [u8; 6] = [0x3E, 0x2A, 0x32, 0x00, 0x10, 0xC9];

on_both!(ALL, fn sub_stores_bytes_and_text_and_offers_to_go_on(bench) {
    assert_eq!(bench.obeys("SUB 1000 01 FE0A").line(), "SUB 1003");
    bench.commands("'HI THERE").waits(1.0);
    assert_eq!(bench.bytes(0x1000, 11), b"\x01\xFE\x0AHI THERE");
    assert_eq!(bench.line(), "SUB 100B");
});

on_both!(ALL, fn mem_shows_sixteen_bytes(bench) {
    bench.poke(0x1000, &Vec::from_iter(0xF0..=0xFF)).obeys("MEM 1000");
    assert!(bench.line().ends_with(" F0 F1 F2 F3 F4 F5 F6 F7 F8 F9 FA FB FC FD FE FF"));
});

on_both!(ALL, fn jump_calls_a_program_which_can_return(bench) {
    assert_eq!(bench.poke(0x2000, &PROGRAM).obeys("JUMP 2000").bytes(0x1000, 1), [0x2A]);
    assert_eq!(bench.obeys("SUB 1000 77").bytes(0x1000, 1), [0x77]);
});

on_both!(ALL, fn mistakes_are_named(bench) {
    let cases = [
        ("HELLO", "NO COMMAND"),
        ("JUMP 20", "ERROR IN ADDRES"),
        ("SUB 1000 1G", "ERROR IN DATA"),
        ("MGSV 01 1003 1000", bench.either("ERROR IN ADDRES", "ERROR IN DATA")),
    ];
    for (command, message) in cases {
        assert_eq!(bench.obeys(command).message(), message, "{command}");
    }
});

on_both!(ALL, fn a_saved_file_loads_again_and_others_are_passed(bench) {
    bench.poke(0x1000, b"abcd").obeys("MGSV 13 1000-1003 TEST").waits(6.0);
    assert!(bench.message().starts_with("MG STOP"));
    let saved = bench.takes_recording();
    assert_eq!(saved.to_ptp(), file(13, b'?', 0x1000, b"abcd").to_ptp());
    bench.poke(0x1000, b"....").obeys("MGLD 13").plays(&file(12, b'?', 0x1000, b"wxyz"));
    assert_eq!((bench.line(), bench.bytes(0x1000, 4)), ("12/? TEST".into(), b"....".into()));
    bench.plays(&saved).waits(1.0);
    assert_eq!(bench.bytes(0x1000, 4), b"abcd");
});

on_both!(ALL, fn mgend_checks_and_stores_nothing(bench) {
    let mut cassette = file(2, b'?', 0x1000, b"abcd");
    bench.poke(0x1000, b"....").obeys("MGEND 02").plays(&cassette).waits(1.0);
    assert_ne!(bench.message(), "FILE ERROR");
    cassette.blocks[1].bytes[2] ^= 1;
    bench.obeys("MGEND 02").plays(&cassette).waits(1.0);
    assert_eq!((bench.message(), bench.bytes(0x1000, 4)), ("FILE ERROR".into(), b"....".into()));
});

on_both!(LATER, fn number_00_loads_any_file_and_stop_gives_up(bench) {
    bench.obeys("MGLD 00").plays(&file(7, b'?', 0x1000, b"ab")).waits(1.0);
    assert_eq!(bench.bytes(0x1000, 2), b"ab");
    bench.obeys("MGLD 00").machine().set_key(Key::STOP, true);
    bench.waits(1.0);
    assert_eq!(bench.message(), "FILE ERROR");
});

on_both!(ALL, fn the_line_can_be_edited(bench) {
    bench.presses_keys(&[Key::CLR]).types("ABCDE");
    bench.presses_keys(&[Key::HOME, Key::RIGHT, Key::DEL, Key::RIGHT, Key::INS]).types("X");
    bench.presses_keys(&[Key::LEFT, Key::LEFT]).types("Y").waits(0.2);
    assert_eq!(bench.line(), "AYXDE");
    let long = "0123456789".repeat(7);
    bench.presses_keys(&[Key::CLR]).types(&long).waits(0.2);
    assert_eq!((bench.line(), bench.word(0xC036)), (long, 47));
});

on_both!(ALL, fn keys_remember_texts_and_the_last_line(bench) {
    let (k1, k2) = (Key::at(1, 0), Key::at(2, 0));
    for (key, text) in [(k1, "OLD"), (k2, "TWO"), (k1, "ONE")] {
        bench.presses_keys(&[Key::CLR]).types(text);
        bench.presses_keys(&[Key::WRK, key]).waits(0.5);
    }
    bench.obeys("LAST").presses_keys(&[Key::CLR]);
    for key in [k2, Key::RCL, k1] {
        bench.presses_keys(&[key]).waits(0.5);
    }
    assert_eq!(bench.line(), "TWOLASTONE");
});

on_both!(ALL, fn the_key_after_wrk_or_a_repeated_message_is_not_lost(bench) {
    // More than the stack would hold, if each waited on top of the last.
    bench.presses_keys(&[Key::CLR]).types("A");
    bench.presses_keys(&[Key::WRK; 40]).types("B");
    bench.presses_keys(&[Key::C_D]).types("CD").waits(0.2);
    assert_eq!(bench.line(), bench.either("ABD", "ABCD"));
});

on_both!([Model::Pmd1, Model::Pmd2, Model::Pmd3], fn job_runs_a_part_of_the_module(bench) {
    bench.machine().insert_module(&[&[0; 16][..], &PROGRAM, &[0; 1002]].concat()).unwrap();
    bench.obeys(bench.either("JOB 001001052000", "JOB 001000052000"));
    assert_eq!(bench.bytes(0x1000, 1), [0x2A]);
});

on_both!([Model::Pmd2, Model::Pmd2A, Model::Pmd3], fn a_module_starts_on_reset(bench) {
    let mark = if bench.model() == Model::Pmd3 { 0xCC } else { 0xCD };
    let starter = [&[mark, 0xB6, 0xC1, 0x76][..], &PROGRAM, &[0; 1014]].concat();
    bench.machine().insert_module(&starter).unwrap();
    bench.driver.reset(false);
    bench.waits(6.0);
    assert_eq!(bench.bytes(0x1000, 1), [0x2A]);
});

on_both!([Model::Pmd3], fn jump_fff0_makes_the_85_3_an_85_2(bench) {
    bench.obeys("JUMP FFF0").waits(1.0);
    assert!(!bench.machine().is_rom(0xE000));
    assert_eq!((bench.bytes(0x8000, 2), bench.word(0xC070)), (vec![0x31, 0], 0x7FFF));
    bench.obeys("MGLD 00").plays(&file(0, b'?', 0x7FFB, &[0xFD, 0x7F, 0x76])).waits(0.1);
    assert_eq!(bench.machine().cpu().pc, 0x7FFE);
});

on_both!([Model::Pmd3], fn caps_lock_swaps_the_case(bench) {
    bench.presses_keys(&[Key::CLR]).machine().set_key(Key::CAPS_LOCK, true);
    bench.waits(0.1).machine().release_keys();
    bench.waits(0.1).types("Ab1").waits(0.2);
    assert_eq!(bench.line(), "aB1");
});

#[test]
fn the_copy_that_jump_fff0_makes_is_the_monitor_built_for_that_place() {
    let mut bench = Bench::ours(Model::Pmd3);
    let built = zelva_firmware::image("monitor-relocated").unwrap().rom();
    bench.obeys("JUMP FFF0").waits(1.0);
    assert!([bench.bytes(0x8000, 0x1000), bench.bytes(0xB000, 0xA80)].concat() == built[..0x1A80]);
    assert!(built[0x1A80..0x1FF0].iter().all(|&byte| byte == 0xFF), "code lies in the map");
}

#[test]
fn dump_prints_until_stop() {
    for model in LATER {
        let mut bench = Bench::ours(model);
        bench.poke(0x1008, b"Zelva\x01\xFF!").commands("DUMP 1000");
        bench.sees("1008  5A 65 6C 76 61 01 FF 21  Zelva..!").presses_stop();
        assert_eq!(bench.obeys("SUB 1000 77").bytes(0x1000, 1), [0x77]);
    }
}

#[test]
fn entering_a_line_spares_a_program_that_lies_over_the_keys_texts() {
    for model in [Model::Pmd1, Model::Pmd2] {
        let mut bench = Bench::ours(model);
        let program = Vec::from_iter((0..0x200).map(|it| (it * 7 + 3) as u8));
        bench.obeys("MGLD 01").plays(&file(1, b'?', 0x7D00, &program)).waits(1.0);
        assert!(bench.obeys("JUMP 8C40").bytes(0x7D00, 0x200) == program);
    }
}

#[test]
fn the_monitor_keeps_its_stack_clear_of_the_entered_line() {
    for model in [Model::Pmd1, Model::Pmd2] {
        let mut bench = Bench::ours(model);
        let mut lowest = u16::MAX;
        bench.driver.type_text(&"MEM 1000\n\nX\n".repeat(10)).unwrap();
        bench.driver.run_by(20_000_000, |machine: &mut Machine, cycles| {
            machine.run_observed(cycles, |machine, _| {
                lowest = lowest.min(machine.cpu().sp);
                false
            })
        });
        assert!(lowest > 0x7F82 + 80, "{lowest:04X}");
    }
}

on_both!(ALL, fn a_loader_finds_the_end_of_the_line_or_its_own_argument(bench) {
    for (command, expected) in [("MGLD 01", &b"01\r"[..]), ("MGLD 01 70", b"01 70\r")] {
        bench.obeys(command).plays(&file(1, b'?', 0x1000, &[0])).waits(1.0);
        assert_eq!(bench.bytes(bench.word(0xC072) - 3, expected.len() as u16), expected);
    }
});

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn each_command_leaves_the_variables_as_the_original_does() {
    // What is left out is scratch, or leads into the monitor's own code or tables.
    let of_both = [0xC030..=0xC035, 0xC038..=0xC03D, 0xC072..=0xC075, 0xC078..=0xC079];
    let of_first = [0xC136..=0xC137, 0xC1FA..=0xC1FF];
    let of_later =
        [0xC036..=0xC03F, 0xC070..=0xC071, 0xC0B0..=0xC0FF, 0xC130..=0xC137, 0xC1F4..=0xC1FF];
    for model in [Model::Pmd1, Model::Pmd2, Model::Pmd2A, Model::Pmd3] {
        let commands = [
            "JUMP 2000",
            "SUB 1000 01 02",
            "MEM 1000",
            "MGLD 01",
            "MGEND 01",
            "MGSV 01 1000 1003 AB",
            "FOO",
        ];
        for command in commands {
            let [ours, original] = [Bench::ours(model), Bench::original(model)].map(|mut bench| {
                bench.poke(0x2000, &[0x76]).obeys(command).waits(6.0);
                let own = bench.either(&of_first[..], &of_later[..]);
                let addresses = of_both.iter().chain(own).cloned().flatten();
                let hidden = addresses.filter(|address| address % 64 >= 48);
                Vec::from_iter(hidden.map(|it| format!("{it:04X}={:02X}", bench.bytes(it, 1)[0])))
            });
            let differences = Vec::from_iter(ours.iter().zip(&original).filter(|it| it.0 != it.1));
            assert!(differences.is_empty(), "{model}, {command}: {differences:?}");
        }
    }
}

on_both!([Model::Pmd3], fn jump_fff0_leaves_memory_from_9000_to_a_program(bench) {
    bench.obeys("JUMP FFF0").waits(1.0);
    bench.poke(0x9000, &[0x76; 0x2000]).poke(0xBC00, &[0x76; 0x400]);
    assert_eq!(bench.obeys("SUB 1000 77").bytes(0x1000, 1), [0x77]);
});
