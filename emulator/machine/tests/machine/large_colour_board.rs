//! The large colour board, against `docs/colour-board-2.md`.

use crate::{ROM_BYTE, output};
use zelva_machine::{
    Button, CLOCK_HZ, Computer, EngineKind, Frame, KeyCode, Listen, Machine, Multiplier, Screen,
    SocketKey,
};

const BITMAP_PAGE: i16 = 0x60 * 0x40;
const BITMAP: usize = 0x60 * 0x4000;
const TABLES_PAGE: i16 = 0x5F * 0x40;
const TABLES: usize = 0x5F * 0x4000;
const REPLACE: i16 = 0x0C00;

fn idle() -> Machine {
    let mut machine = Machine::of(Computer::COLOUR2, &[ROM_BYTE; 4096]).unwrap();
    machine.output(0xF7, 0x8A);
    machine.cpu_mut().halted = true;
    machine
}

fn set(machine: &mut Machine, register: u8, words: &[i16]) {
    machine.output(0xDC, register);
    words.iter().flat_map(|word| word.to_le_bytes()).for_each(|byte| machine.output(0xDD, byte));
}

fn get<const N: usize>(machine: &mut Machine, register: u8) -> [u8; N] {
    machine.output(0xDC, register);
    std::array::from_fn(|_| machine.input(0xDD))
}

/// A screen and a bitmap of 8×4, which is the blitter's target and its source.
fn small() -> Machine {
    let mut machine = idle();
    machine.output(0x8F, 2);
    set(&mut machine, 0x20, &[0x0801, 8, 4, TABLES_PAGE, BITMAP_PAGE, 8, 8, 4, 0, 0, 0x100, 9, 4]);
    set(&mut machine, 0x0E, &[BITMAP_PAGE, 8, BITMAP_PAGE, 8, 0, 0, 8, 4]);
    machine
}

fn blit(machine: &mut Machine, command: u8, registers: &[i16]) {
    set(machine, 0, registers);
    machine.output(0xDE, command);
}

fn rows(frame: &Frame) -> String {
    let row = |row: &[u8]| row.iter().map(|pixel| format!("{pixel:x}")).collect::<String>();
    frame.pixels.chunks(frame.width).map(row).collect::<Vec<_>>().join(" ")
}

fn screen(machine: &Machine) -> String {
    rows(&machine.frame(Screen::White))
}

#[test]
fn the_windows_reach_four_mebibytes_and_the_first_picture_is_there_until_the_large_is_on() {
    let mut machine = idle();
    output(&mut machine, &[(0x8E, 0xFF), (0x8F, 3)]);
    machine.poke(0xFFFF, &[42]);
    assert_eq!(machine.board_memory()[(4 << 20) - 1], 42);
    assert_eq!(machine.frame(Screen::White).width, 320);
    set(&mut machine, 0x20, &[0x0801, 1024, 768]);
    assert_eq!(machine.frame(Screen::White).width, 1024);
    assert_eq!(machine.large_picture().unwrap().pixel_tallness(), 1.0);
    machine.reset();
    assert_eq!((machine.frame(Screen::White).width, get(&mut machine, 0x20)), (288, [0]));
}

#[test]
fn a_line_is_the_same_from_either_end_and_is_cut_by_the_scissors() {
    for ends in [[-2, -1, 6, 3], [6, 3, -2, -1]] {
        let mut machine = small();
        blit(&mut machine, 1, &[&ends[..], &[REPLACE | 1]].concat());
        assert_eq!(screen(&machine), "11000000 00110000 00001100 00000010");
    }
    let mut machine = small();
    blit(&mut machine, 2, &[7, 0, 4, 0, REPLACE | 2]);
    assert_eq!(screen(&machine), "00000222 00000000 00000000 00000000");
}

#[test]
fn rectangles_and_copies_mix_and_may_overlap() {
    let mut machine = small();
    blit(&mut machine, 3, &[-1, 0, 4, 2, REPLACE | 3]);
    blit(&mut machine, 3, &[1, 1, 3, 1, 0x0600 | 5]);
    assert_eq!(screen(&machine), "33300000 36650000 00000000 00000000");
    blit(&mut machine, 4, &[1, 1, 4, 2, REPLACE, 0, 0]);
    assert_eq!(screen(&machine), "33300000 33330000 03665000 00000000");
    blit(&mut machine, 5, &[5, 2, 9, 9, REPLACE | 7, 2, 0]);
    assert_eq!(screen(&machine), "33300000 33330000 03665700 00000770");
}

#[test]
fn the_blitter_takes_the_same_time_at_any_speed() {
    for times in [1, 1000] {
        let mut machine = small();
        machine.set_multiplier(Multiplier::new(times).unwrap());
        set(&mut machine, 0x0E, &[BITMAP_PAGE, 1024, BITMAP_PAGE, 1024, 0, 0, 1000, 1000]);
        let took = |command| {
            let before = machine.cycles();
            blit(&mut machine, command, &[0, 0, 999, 1000, REPLACE]);
            machine.cycles() - before
        };
        for (took, expected) in [1, 3, 4].map(took).into_iter().zip([500, 62_437, 249_750]) {
            assert!(took.abs_diff(expected) <= 2, "{took} cycles at {times}");
        }
    }
}

#[test]
fn every_engine_runs_the_code_that_the_blitter_has_changed() {
    // The loop in bank 1 counts in B, and each 256 turns has the blitter turn its INR B into INR C
    // and back: INR B; DCR E; JNZ 8000; MVI A,3; OUT DE; JMP 8000
    let code = [0x04, 0x1D, 0xC2, 0, 0x80, 0x3E, 3, 0xD3, 0xDE, 0xC3, 0, 0x80];
    let run_on = |engine| {
        let mut machine = idle();
        output(&mut machine, &[(0x8D, 1), (0x8F, 1)]);
        machine.poke(0x8000, &code);
        set(&mut machine, 0, &[0, 0, 1, 1, 0x0608, 0, 0, 0x40, 0, 0, 0, 0, 0, 1, 1]);
        (machine.cpu_mut().halted, machine.cpu_mut().pc) = (false, 0x8000);
        machine.set_engine(engine);
        machine.set_multiplier(Multiplier::new(7).unwrap());
        machine.run(100_000);
        (*machine.cpu(), machine.processor_cycles())
    };
    let plain = run_on(EngineKind::Plain);
    for engine in EngineKind::all().filter(|engine| engine.is_available()) {
        assert_eq!(run_on(engine), plain, "{engine:?}");
    }
}

#[test]
fn the_view_moves_and_zooms_and_keeps_a_thin_line() {
    let mut machine = small();
    machine.poke_board(BITMAP + 8, &[0, 1, 0, 2]);
    set(&mut machine, 0x30, &[-1, 1, 0x100]);
    assert_eq!(screen(&machine), "90102000 90000000 90000000 99999999");
    set(&mut machine, 0x30, &[0, 0, 0x80]);
    assert_eq!(screen(&machine), "00000000 00000000 00110022 00110022");
    set(&mut machine, 0x30, &[0, 0, 0x200]);
    assert_eq!(screen(&machine), "12009999 00009999 99999999 99999999");
    assert_eq!(rows(&machine.picture(Screen::White)), "00000000 01020000 00000000 00000000");
}

#[test]
fn pixels_of_one_or_two_bits_come_in_either_order() {
    let mut machine = small();
    machine.poke_board(BITMAP, &[0b1110_0100]);
    let first_row = |machine: &mut Machine, mode| {
        set(machine, 0x20, &[mode]);
        screen(machine)[..8].to_owned()
    };
    let rows = [0x0201, 0x0203, 0x0101, 0x0103].map(|mode| first_row(&mut machine, mode));
    assert_eq!(rows, ["32100000", "01230000", "11100100", "00100111"]);
}

#[test]
fn sprites_follow_the_view_and_panels_cover_the_text() {
    let mut machine = small();
    let entry = |flags: i16, x: i16, y: i16| -> Vec<u8> {
        let words = [flags, 5, x, y, 2, 1, TABLES_PAGE + 9, 2];
        words.into_iter().flat_map(i16::to_le_bytes).collect()
    };
    machine.poke_board(TABLES + 0x900, &[0, 3]);
    machine.poke_board(TABLES + 0x400, &[entry(7, 2, 0), entry(0, 0, 0)].concat());
    machine.poke_board(TABLES + 0x500, &entry(1, 6, 3));
    // The second row of the ring begins with glyph 1, in the second pair of colours.
    machine.poke_board(0x5E * 0x4000 + 0x100, &[1]);
    machine.poke_board(0x5E * 0x4000 + 0x180, &[1]);
    machine.poke_board(TABLES + 0x1008, &[0xC0]);
    set(&mut machine, 0x38, &[2, 0x5E * 0x40, 0x0101, 1, TABLES_PAGE + 0x10]);
    set(&mut machine, 0x42, &[TABLES_PAGE + 4, 2, TABLES_PAGE + 5, 1]);
    set(&mut machine, 0x52, &[0x0B0A]);
    set(&mut machine, 0x30, &[1]);
    assert_eq!(screen(&machine), "00500009 00000009 aabbbbbb aabbbb03");
    assert_eq!(machine.text_rows().unwrap().collect::<Vec<_>>(), [[1]]);
    assert_eq!(rows(&machine.picture(Screen::White)), "00050000 00000000 00000000 00000000");
}

#[test]
fn events_are_queued_only_when_asked_for_and_moves_become_one() {
    let mut machine = idle();
    let left = KeyCode::of(SocketKey::LEFT).unwrap();
    machine.events().unwrap().set_key(left, true);
    assert_eq!((machine.input(0xDE), get(&mut machine, 0x61)), (0, [1]));
    set(&mut machine, 0x60, &[3]);
    let events = machine.events().unwrap();
    events.move_mouse(1.0, 1.0);
    events.move_mouse(100.25, 2.0);
    events.set_button(Button::Right, true);
    events.turn_wheel(-1);
    events.release_all();
    let taken = [(); 6].map(|()| (machine.input(0xDE), get::<2>(&mut machine, 0x62)));
    let expected =
        [(5, [0, 0]), (3, [2, 2]), (6, [255, 2]), (2, [0x25, 2]), (4, [2, 0]), (0, [2, 0])];
    assert_eq!(taken, expected);
    assert_eq!(get(&mut machine, 0x64), [0x91, 1, 8, 0, 0x91, 1, 8, 0, 0]);
    let codes = b"a7&?\"".map(|sign| KeyCode::of(SocketKey::Character(sign)).unwrap().0);
    assert_eq!(codes, [0x41, 0x37, 0x37, 0xBF, 0xDE]);
}

#[test]
fn the_calendar_and_the_milliseconds_keep_to_the_timers_and_outlast_reset() {
    let mut machine = idle();
    // The last second of Monday, 28 February 2000.
    machine.set_calendar(951_782_399);
    machine.set_multiplier(Multiplier::new(50).unwrap());
    machine.run(3 * CLOCK_HZ / 2);
    machine.reset();
    assert_eq!(get(&mut machine, 0x74), [0, 0, 0, 29, 2, 0xD0, 7, 2]);
    assert_eq!(u32::from_le_bytes(get(&mut machine, 0x70)), 1500);
    assert_eq!(machine.input(0xDF), 1500u16.to_le_bytes()[0]);
}

#[test]
fn three_voices_sound_together() {
    let mut machine = idle();
    machine.listen(Listen::Speaker);
    for (voice, period) in [(0, 0x10), (1, 0x17), (2, 0x1D)] {
        output(
            &mut machine,
            &[(0xAF, 0x36 | voice << 6), (0xAC + voice, 0), (0xAC + voice, period)],
        );
    }
    set(&mut machine, 0x7C, &[7]);
    machine.run(CLOCK_HZ / 10);
    let levels: std::collections::BTreeSet<_> =
        machine.take_sound().iter().map(|it| it.level).collect();
    assert_eq!(Vec::from_iter(levels), [0, 10_000, 20_000, 30_000]);
}

#[test]
fn fuzzed_registers_never_panic_the_blitter_or_the_picture() {
    let (mut machine, mut random) = (small(), fastrand::Rng::with_seed(16));
    let noise: Vec<u8> = std::iter::repeat_with(|| random.u8(..)).take(0x4000).collect();
    (0..256).step_by(5).for_each(|bank| machine.poke_board(bank * 0x4000, &noise));
    for _ in 0..150 {
        for _ in 0..12 {
            let edges = [0, 1, -1, 0x100, 1024, 0x3FFF, i16::MAX, i16::MIN, random.i16(..)];
            set(&mut machine, random.u8(..0x26) * 2, &[random.choice(edges).unwrap()]);
        }
        set(&mut machine, 0x20, &[1 | random.i16(..)]);
        machine.output(0xDE, random.u8(..7));
        for frame in [machine.frame(Screen::White), machine.picture(Screen::Amber)] {
            assert_eq!(
                (frame.pixels.len(), frame.palette.len()),
                (frame.width * frame.height, 256)
            );
        }
        assert!(machine.text_rows().unwrap().count() <= 64);
    }
}
