//! What applications use of the monitor beyond its usual entry points: the parts of its routines,
//! its table of editing keys, and the first values of its variables.

use super::bench::*;
use zelva_machine::{Key, Model};

const SECOND: [Model; 2] = [Model::Pmd2, Model::Pmd3];
const TEXT: u16 = USUAL[2];

on_both!(SECOND, fn the_first_values_of_the_variables_can_be_copied(bench) {
    for row in 0..8 {
        bench.poke(0xC030 + 64 * row, &[0; 16]);
    }
    for row in 0..8 {
        let values = bench.bytes(bench.rom(0x250 + 16 * row), 16);
        bench.poke(0xC030 + 64 * row, &values);
    }
    assert_eq!((bench.word(0xC032), bench.word(0xC0B2)), (0xFFC0, bench.rom(0x608)));
    bench.begins(0xC40, 0, USUAL).waits(1.0);
    assert_eq!(bench.obeys("SUB 1000 77").bytes(0x1000, 1), [0x77]);
});

on_both!(SECOND, fn a_program_brings_its_own_table_of_editing_keys(bench) {
    let row = |code: u8, address: u16| [&[code][..], &address.to_le_bytes()].concat();
    // INS removes a character, DEL stores its code at 1000, and CLR does nothing.
    let rows = [row(0x1C, bench.rom(0xD4D)), row(0x0C, bench.rom(0x880)), row(0x1D, 0x2100), vec![0]];
    bench.presses_keys(&[Key::CLR]).types("ABC").waits(0.2);
    bench.poke(0x2002, &rows.concat()).poke(0x2100, &[0x32, 0x00, 0x10, 0xC9]).poke(0xC132, &[0, 0x20]);
    bench.presses_keys(&[Key::HOME, Key::INS, Key::DEL, Key::CLR]);
    assert_eq!((bench.line(), bench.bytes(0x1000, 1)), ("BC".into(), vec![0x1D]));
});

on_both!(SECOND, fn the_editing_keys_routines_can_be_called(bench) {
    bench.presses_keys(&[Key::CLR]).types("ABCDE").waits(0.2);
    // HOME, right, the next character, END, left, left, INS, right, right, and blank the rest.
    for entry in [0x880, 0x4BA, 0x46F, 0xF29, 0xC33, 0xC33, 0x80D, 0x4BA, 0x4BA, 0x116] {
        bench.call(entry, 0);
    }
    assert_eq!(bench.line(), "ACC D");
});

on_both!([Model::Pmd1, Model::Pmd2], fn a_file_s_number_is_decimal(bench) {
    assert_eq!(bench.call(bench.either(0xE91, 0xA69), 0x42).cpu.a, 42);
    let entry = bench.either(0xE7F, 0xA5D);
    let returned = bench.poke(TEXT, b"17\r").poke(0xC072, &TEXT.to_le_bytes()).call(entry, 0);
    assert_eq!((returned.cpu.a, returned.cpu.flags.carry, bench.word(0xC072)), (17, false, TEXT + 3));
    assert!(bench.poke(TEXT, b"1X").poke(0xC072, &TEXT.to_le_bytes()).call(entry, 0).cpu.flags.carry);
});

on_both!(SECOND, fn a_name_is_filled_with_spaces(bench) {
    let returned = bench.poke(TEXT, b"AB\rCDEFGH").call(0x1DB, 0);
    assert_eq!(bench.bytes(USUAL[1], 8), b"AB      ");
    assert_eq!(returned.pairs()[1..], [USUAL[1] + 8, TEXT + 2]);
});

on_both!([Model::Pmd2], fn a_space_and_a_digit_are_printed_and_a_point_is_tested(bench) {
    bench.call(0x500, 0x1C);
    bench.call(0x4FB, 0);
    bench.call(0x131, 0x2B);
    bench.call(0x500, b'B');
    assert_eq!(bench.column(0, 8..20), [0; 12]);
    assert_eq!(bench.column(1, 8..20), bench.column(2, 8..20));
    assert_eq!(bench.poke(0xC170, &[50, 0, 60]).call(0x5E6, 0).cpu.a, 0);
    bench.call(0xC7D, 0);
    assert_eq!(bench.call(0x5E6, 0).cpu.a, 1);
});

on_both!([Model::Pmd2], fn a_part_of_the_screen_scrolls(bench) {
    for row in 0..6 {
        bench.poke(0xD000 + 64 * row, &[row as u8 + 1; 48]);
    }
    // One row is to be blanked, the fifth.
    bench.poke(0xC0F5, &[1, 0x30, 0xD1]).poke(0xC13E, &(STACK - 2).to_le_bytes());
    bench.begins(0x0A3, 3, [0, 0, 0xCFFF]).machine().cpu_mut().sp = 0xD080;
    bench.finishes();
    assert_eq!(bench.column(47, 64..70), [3, 4, 5, 4, 0, 6]);
});

on_both!([Model::Pmd1], fn memory_and_rows_are_blanked(bench) {
    bench.poke(0x7BFF, &[1, 1]).call_on(0x279, 0, 0x7C00);
    assert_eq!(bench.bytes(0x7BFF, 2), [1, 0]);
    for row in 0..3 {
        bench.poke(0xD000 + 64 * row, &[7; 48]);
    }
    bench.poke(STACK - 8, &[1, 0, 2, 0, 3, 0]);
    bench.begins(0x558, 0, [2, 0, 0xD000]).machine().cpu_mut().sp = STACK - 8;
    assert_eq!(bench.finishes().pairs(), [1, 3, 2]);
    assert_eq!(bench.column(47, 64..67), [0, 0, 7]);
});

on_both!([Model::Pmd2], fn a_header_is_written_in_pieces_and_a_body_read_alone(bench) {
    let cassette = file(1, b'M', 0x1000, b"tune");
    bench.call_on(0xB44, 0, 0x06AB);
    for byte in [0xFF, 0x00, 0x55] {
        bench.call(0x86B, byte);
    }
    assert_eq!(bench.waits(1.0).takes_recording().to_raw(), cassette.to_raw()[..48]);
    bench.starts_playing(&cassette).call(0xEBE, 0);
    assert!(bench.poke(0xC1B4, &[0x00, 0x20]).call(0xE2D, 0).cpu.flags.zero);
    assert_eq!(bench.bytes(0x2000, 4), b"tune");
});

on_both!([Model::Pmd2], fn a_program_finds_the_start_bit_itself(bench) {
    let silence = bench.call(0x890, 0);
    assert!(silence.cpu.flags.zero && silence.cpu.c == 0 && silence.cycles.abs_diff(2420) < 30);
    let mut cassette = zelva_media::Cassette::default();
    cassette.push_block(vec![0x6B, 0]);
    bench.starts_playing(&cassette).waits(0.2);
    bench.call(0x890, 0);
    let mut counts = Vec::new();
    let level = loop {
        let edge = bench.call(0x890, 0).cpu;
        if edge.c < 0x13 {
            break edge.h;
        }
        counts.push(edge.c);
    };
    assert!(counts.len() > 100 && counts.iter().all(|count| (0x17..=0x19).contains(count)));
    let timing = [0x12, level];
    let returned = bench.poke(0xC173, &timing).call_on(0x48D, 0, u16::from_le_bytes(timing));
    assert_eq!(returned.cpu.a, 0x6B);
});

on_both!([Model::Pmd1], fn a_copier_writes_a_file_in_pieces(bench) {
    let cassette = file(1, b'?', 0x1000, b"ab");
    let raw = cassette.to_raw();
    bench.poke(0x1000, b"ab").poke(0xC1B2, &raw[48..62]).poke(TEXT, &[0xFF; 16]);
    [0, 0, 0, 0x40].into_iter().for_each(|word| bench.machine().output(0x1F, word));
    bench.call(0xDB9, 0);
    bench.call(0xF80, 0);
    for offset in 0..16 {
        let returned = bench.call_with(0xFCF, 0, [0x0200, 0, TEXT + offset]);
        assert_eq!((returned.cpu.b, returned.pairs()[2]), (1, TEXT + offset + 1));
    }
    bench.call(0xD85, 0);
    assert_eq!(bench.waits(1.0).takes_recording().to_raw(), raw);
});
