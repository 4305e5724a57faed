//! The cassettes that load an image and start it.

use super::bench::*;
use zelva_driver::{Dialect, Error, Logo};
use zelva_firmware::cassette::{CassetteError, Recording};
use zelva_firmware::{Image, Location, Segment};
use zelva_machine::Model;
use zelva_media::Cassette;

const HLT: u8 = 0x76;

/// Bytes that repeat near and far, as code does, after a `HLT`.
fn bytes(length: usize, variety: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(length as u64);
    let mut bytes = vec![HLT];
    while bytes.len() < length {
        if random.u64(..variety) == 0 {
            let from = random.usize(..bytes.len());
            (from..from + random.usize(2..20)).for_each(|index| bytes.push(bytes[index]));
        } else {
            bytes.push(random.u8(..));
        }
    }
    bytes.truncate(length);
    bytes
}

fn image(segments: &[(Option<u8>, u16, Vec<u8>)]) -> Image {
    let segment = |(bank, address, bytes): &(_, _, Vec<u8>)| Segment {
        start: Location { bank: *bank, address: *address },
        bytes: bytes.clone(),
    };
    Image {
        entry: 0,
        segments: segments.iter().map(segment).collect(),
        symbols: Default::default(),
    }
}

fn cassette(image: Image) -> Cassette {
    Logo { dialect: Dialect::Writer, image }.cassette().unwrap()
}

fn has_started(bench: &Bench) -> bool {
    let cpu = bench.driver.machine.cpu();
    cpu.halted && cpu.pc == 1
}

on_both!(LATER, fn one_image_starts_by_itself_on_every_model(bench) {
    let code = bytes(22 * 1024, 8);
    bench.obeys("MGLD 00").starts_playing(&cassette(image(&[(None, 0, code.clone())]))).waits(20.0);
    assert_eq!(bench.line(), "");
    assert_eq!(bench.column(4, 120..121), [0x3F], "the bar has begun to fill");
    bench.driver.play_flat_out();
    bench.waits(10.0);
    assert!(has_started(bench) && bench.bytes(0, 22 * 1024) == code);
    assert!((0..48).all(|column| bench.column(column, 0..256) == [0; 256]));
});

on_both!([Model::Pmd3], fn it_does_so_after_jump_fff0_too(bench) {
    bench.obeys("JUMP FFF0").waits(1.0);
    bench.obeys("MGLD 00").plays(&cassette(image(&[(None, 0, bytes(100, 8))]))).waits(1.0);
    assert!(has_started(bench));
});

on_both!([Model::Colour], fn banks_are_filled_even_with_bytes_that_do_not_pack(bench) {
    let segments = [
        (None, 0, bytes(0x6000, 8)),
        (Some(0x36), 0x8000, bytes(0x4000, 9999)),
        (Some(0x3D), 0x9000, vec![7; 900]),
    ];
    bench.obeys("MGLD 00").plays(&cassette(image(&segments))).waits(30.0);
    assert!(has_started(bench) && bench.bytes(0, 0x6000) == segments[0].2);
    let mut expected = vec![0; 0x10_0000];
    expected[0x36 * 0x4000..][..0x4000].copy_from_slice(&segments[1].2);
    expected[0x3D * 0x4000 + 0x1000..][..900].fill(7);
    assert!(bench.driver.machine.board_memory() == expected);
});

on_both!([Model::Colour], fn more_than_sixteen_parts_are_listed_in_an_annexe(bench) {
    let banks = (0..20).map(|index| (Some(0x2A + index), 0x8000, vec![index + 1; 9]));
    let segments: Vec<_> = [(None, 0, vec![HLT])].into_iter().chain(banks).collect();
    assert_eq!(Recording::of(&image(&segments)).unwrap().blocks[0][0xA0..][..2], [2, 21]);
    bench.obeys("MGLD 00").plays(&cassette(image(&segments))).waits(2.0);
    assert!(has_started(bench));
    let memory = bench.driver.machine.board_memory();
    assert!((0..20).all(|index| memory[(0x2A + index) * 0x4000..][..9] == [index as u8 + 1; 9]));
});

on_both!([Model::Pmd2], fn an_image_with_banks_asks_for_the_board(bench) {
    let image = image(&[(None, 0, vec![HLT]), (Some(0x36), 0x8000, vec![1])]);
    bench.obeys("MGLD 00").plays(&cassette(image)).waits(1.0);
    assert_eq!(bench.message(), "NEEDS THE COLOUR BOARD");
});

on_both!([Model::Colour], fn an_image_with_higher_banks_asks_for_the_large_board(bench) {
    let image = image(&[(None, 0, vec![HLT]), (Some(0x40), 0x8000, vec![1])]);
    bench.obeys("MGLD 00").plays(&cassette(image)).waits(1.0);
    assert_eq!(bench.message(), "NEEDS THE LARGE COLOUR BOARD");
});

on_both!(LATER, fn damage_is_a_file_error_and_the_backup_then_loads(bench) {
    let image = image(&[(None, 0, bytes(300, 8))]);
    let side = Logo { dialect: Dialect::Micro, image }.cassette().unwrap();
    let (first, backup) = side.blocks.split_at(side.blocks.len() / 2);
    for block in [2, 3] {
        let mut damaged = Cassette { blocks: first.into() };
        damaged.blocks[block].bytes[99] ^= 0x10;
        bench.obeys("MGLD 00").plays(&damaged).waits(1.0);
        assert_eq!(bench.message(), "FILE ERROR");
    }
    bench.obeys("MGLD 00").plays(&Cassette { blocks: backup.into() }).waits(1.0);
    assert!(has_started(bench));
});

#[test]
fn any_changed_byte_shows_the_file_error_on_our_monitor() {
    let whole = cassette(image(&[(None, 0, bytes(40, 8)), (Some(0x36), 0x8000, bytes(20, 8))]));
    let mut bench = Bench::ours(Model::Colour);
    let waiting = bench.obeys("MGLD 00").machine().clone();
    let mut random = fastrand::Rng::with_seed(1);
    for (block, bytes) in whole.blocks.iter().map(|block| &block.bytes).enumerate() {
        // The loader's own block is an ordinary one, and long.
        for index in (0..bytes.len()).step_by(if block == 2 { 61 } else { 1 }) {
            let mut damaged = whole.clone();
            damaged.blocks[block].bytes[index] ^= random.u8(1..);
            bench.driver.machine = waiting.clone();
            bench.plays(&damaged).waits(0.5);
            assert!(bench.reads().contains("++ File error ++"), "block {block}, byte {index}");
            assert_eq!(bench.obeys("SUB 1000 77").bytes(0x1000, 1), [0x77]);
        }
    }
}

#[test]
fn the_format_is_as_documented() {
    let recording = Recording::of(&image(&[(None, 0x100, b"abcabcabcd".into())])).unwrap();
    assert_eq!((recording.address, recording.starter.len()), (0xC000, 0x72));
    let directory = [1, 1, 0, 0, 1, 0, 7, 0, 0x53, 0x6B, 0xFF, 0, 0x00, 0x01, 0x0A, 0x01];
    assert_eq!(recording.blocks[0][..16], directory);
    assert_eq!(recording.blocks[1], [0b0001_1011, b'a', b'b', b'c', 0b0000_0000, 2, b'd']);
}

#[test]
fn an_image_that_reaches_the_loader_is_refused() {
    let logo = Logo { dialect: Dialect::Micro, image: image(&[(None, 0, bytes(0x6C00, 8))]) };
    assert!(matches!(logo.cassette(), Err(Error::Recording(CassetteError::TooLong(_)))));
}
