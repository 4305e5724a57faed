//! Wait states, memory maps, keys, picture and beeper of the historical models.

use crate::{ROM_BYTE, idle, output, running};
use zelva_machine::debug::{Breakpoints, RomUse};
use zelva_machine::{CLOCK_HZ, Key, Listen, Machine, Model, Screen, Stop};

#[test]
fn the_video_circuit_makes_each_instruction_wait() {
    // What each takes from an even clock. The next fetch waits for an even clock again.
    let opcodes = [0x00, 0x41, 0x06, 0x70, 0x34, 0xD3, 0x09, 0xC3, 0xC1, 0xC9, 0xC5, 0x32, 0x3A];
    let cycles = [4, 5, 7, 8, 10, 10, 10, 11, 11, 11, 12, 14, 15];
    let rest = [(0x22, 18), (0x2A, 19), (0xCD, 20), (0xE3, 20_u64)];
    for (opcode, cycles) in opcodes.into_iter().zip(cycles).chain(rest) {
        let mut machine = running(Model::Pmd2, &[opcode]);
        machine.step();
        assert_eq!(machine.cycles(), cycles.next_multiple_of(2), "{opcode:02X}");
    }
}

#[test]
fn a_counting_loop_keeps_the_rule_for_ten_seconds() {
    // INX H; MOV A,H; ORA L; JNZ 0 is 6 + 6 + 4 + 12 cycles; INX D; JMP 0 is 6 + 12.
    let mut machine = running(Model::Pmd2, &[0x23, 0x7C, 0xB5, 0xC2, 0, 0, 0x13, 0xC3, 0, 0]);
    machine.run(10 * CLOCK_HZ);
    let cpu = machine.cpu();
    let count = u32::from_be_bytes([cpu.d, cpu.e, cpu.h, cpu.l]);
    assert_eq!(u64::from(count), (10 * CLOCK_HZ - 11 * 18).div_ceil(28));
}

/// A letter for each page: `R` is RAM, `o` is ROM and `-` is empty.
fn map(machine: &mut Machine) -> String {
    let page = |page: u16| {
        machine.poke(page << 12 | 0x123, &[0x5A]);
        match machine.peek(page << 12 | 0x123) {
            0x5A => 'R',
            ROM_BYTE => 'o',
            _ => '-',
        }
    };
    (0..16).map(page).collect()
}

#[test]
fn each_model_pages_its_memory_by_port_c() {
    for (model, port_c, expected) in [
        (Model::Pmd1, 0x00, "RRRRRRRRo-o-RRRR"),
        (Model::Pmd2, 0x00, "RRRRRRRRo-o-RRRR"),
        (Model::Pmd2A, 0x10, "RRRRRRRRoRoRRRRR"),
        (Model::Pmd2A, 0x00, "RRRRRRRRRRRRRRRR"),
        (Model::Pmd3, 0x10, "RRRRRRRRRRRRRRoo"),
        (Model::Pmd3, 0x00, "RRRRRRRRRRRRRRRR"),
        (Model::Pmd3, 0x30, "oooooooooooooooo"),
        (Model::Consul, 0x00, "RRRRRRRRooooRRRR"),
        (Model::Consul, 0x40, "RRRRRRRRRRRRRRRR"),
    ] {
        let mut machine = idle(model);
        output(&mut machine, &[(0xF7, 0x82), (0xF6, port_c)]);
        assert_eq!(map(&mut machine), expected, "{model} {port_c:02X}");
    }
}

#[test]
fn reset_brings_the_rom_to_0000_until_the_system_8255_is_touched() {
    for model in Model::ALL {
        let mut machine = running(model, &[1]);
        machine.reset();
        assert_eq!(machine.peek(0), ROM_BYTE);
        machine.input(0xF5);
        assert_eq!(machine.peek(0) == 1, model == Model::Consul);
        machine.output(0xF7, 0x8A);
        assert_eq!(machine.peek(0), 1);
    }
}

#[test]
fn writes_go_beneath_the_rom_of_the_2a() {
    let mut machine = idle(Model::Pmd2A);
    machine.poke(0x8000, &[7]);
    machine.output(0xF7, 0x82);
    assert_eq!(machine.peek(0x8000), 7);
}

#[test]
fn a_second_half_of_the_monitor_takes_the_mirror() {
    let machine = Machine::new(Model::Pmd2, &[[1; 4096], [2; 4096]].concat()).unwrap();
    assert_eq!([0x8000, 0x9000, 0xA000].map(|at| machine.peek(at)), [1, 0xFF, 2]);
}

#[test]
fn the_consul_gathers_hidden_bytes_and_widens_its_screen() {
    let mut machine = idle(Model::Consul);
    output(&mut machine, &[(0xF7, 0x82), (0xF6, 0x80)]);
    machine.poke(0xC000, &[0xFF; 0x1000]);
    let is_hidden = |(at, &byte): (usize, &u8)| (byte == 0xFF) == (at % 64 >= 48);
    assert!(machine.video_memory().iter().enumerate().all(is_hidden));

    machine.output(0xF6, 0x20);
    machine.poke(0xC000, &[0x80]);
    let frame = machine.frame(Screen::White);
    assert_eq!((frame.width, frame.rgb(7, 0)), (384, [255; 3]));
}

#[test]
fn the_consuls_first_variables_stay_in_place_when_it_gathers() {
    let mut machine = idle(Model::Consul);
    machine.poke(0xC03A, &[0x5A]);
    machine.poke(0xF07F, &[0xA5]);
    output(&mut machine, &[(0xF7, 0x82), (0xF6, 0x80)]);
    assert_eq!([0xC03A, 0xC04F, 0xE03A].map(|at| machine.peek(at)), [0x5A, 0xA5, 0x5A]);
}

#[test]
fn a_module_is_read_through_its_8255() {
    let mut machine = idle(Model::Pmd2);
    machine.insert_module(&[10, 20, 30]).unwrap();
    let mut read = |low, high| {
        output(&mut machine, &[(0xFB, 0x90), (0xF9, low), (0xFA, high)]);
        machine.input(0xF8)
    };
    assert_eq!([read(2, 0), read(3, 0), read(2, 0x80)], [30, 0xFF, 0xFF]);
}

#[test]
fn keys_pull_their_rows_low() {
    let mut machine = idle(Model::Pmd2);
    let (quote, shift) = Key::typing('"').unwrap();
    machine.set_key(quote, true);
    machine.set_key(Key::SHIFT, shift);
    assert_eq!((machine.input(0xF5), machine.was_scanned(quote)), (!0x20, false));
    machine.output(0xF4, 1);
    assert_eq!((machine.input(0xF5), machine.was_scanned(quote)), (!0x22, true));
    assert_eq!((Key::typing('\n'), Key::typing('ž')), (Some((Key::EOL, false)), None));
}

#[test]
fn attributes_dim_blink_or_colour() {
    let mut machine = idle(Model::Pmd2);
    machine.poke(0xC000, &[0x01, 0x41, 0x81, 0xC1]);
    machine.poke(0xC040, &[0xC0, 0x80, 0x80, 0x40]);
    let colours = |machine: &Machine, screen| {
        let frame = machine.frame(screen);
        [0, 6, 12, 18]
            .map(|x| frame.rgb(x, 0).iter().fold(0, |rgb, &gun| rgb << 8 | u32::from(gun)))
    };
    assert_eq!(colours(&machine, Screen::White), [0xFFFFFF, 0xA8A8A8, 0xFFFFFF, 0xA8A8A8]);
    assert_eq!(colours(&machine, Screen::Rgb), [0x00FF00, 0xFF0000, 0x0000FF, 0xFF00FF]);
    assert_eq!(colours(&machine, Screen::ColorAce), [0xFFFFFF, 0xFFFFFF, 0x0000FF, 0xFF00FF]);
    machine.run(CLOCK_HZ / 2);
    assert_eq!(colours(&machine, Screen::White), [0xFFFFFF, 0xA8A8A8, 0, 0]);
}

#[test]
fn the_beeper_sounds_1_and_4_khz_and_lights_the_yellow_led() {
    for (lines, changes) in [(0, 0), (1, 1999), (2, 7999), (7, 1)] {
        let mut machine = idle(Model::Pmd2);
        machine.listen(Listen::Speaker);
        machine.output(0xF6, lines);
        machine.run(CLOCK_HZ);
        assert_eq!((machine.take_sound().len(), machine.leds().yellow), (changes, lines > 0));
    }
}

#[test]
fn an_observer_stops_at_breakpoints_and_lists_what_is_used_of_the_rom() {
    // LDA 8123; CALL 8500; STA 2000; JMP 0
    let program = [0x3A, 0x23, 0x81, 0xCD, 0x00, 0x85, 0x32, 0x00, 0x20, 0xC3, 0, 0];
    let mut machine = running(Model::Pmd2, &program);
    machine.cpu_mut().sp = 0x1000;
    let points = Breakpoints { code: [3].into(), writes: [0x2000].into(), reads: [4].into() };
    let mut used = RomUse::default();
    for pc in [3, 9, 3] {
        let stop = machine.run_observed(1000, |machine, executed| {
            used.note(machine, executed);
            points.are_hit(machine, executed)
        });
        assert_eq!((stop, machine.cpu().pc), (Stop::Observer, pc));
    }
    assert_eq!(used, RomUse { entered: [0x8500].into(), read: [0x8123].into() });
}
