//! IF Musica, MIF 85, the mouse and the 256 KiB expansion, through their ports and our own programs.

use crate::{ROM_BYTE, idle, output, running};
use zelva_machine::cpu::Pair;
use zelva_machine::{
    Accessory, Button, CLOCK_HZ, Computer, EngineKind, LevelChange, Listen, Machine, Model,
    Terminal,
};

const HANDLER: u16 = 0x38;
/// EI; HLT; JMP 1
const WAITING: [u8; 5] = [0xFB, 0x76, 0xC3, 1, 0];
/// INX D; EI; RET
const COUNTING_HANDLER: [u8; 3] = [0x13, 0xFB, 0xC9];

fn with(accessory: Accessory, mut machine: Machine) -> Machine {
    machine.connect(accessory).unwrap();
    machine.cpu_mut().sp = 0x1000;
    machine.listen(Listen::Speaker);
    machine
}

/// Runs on every engine, and from a snapshot taken halfway, all of which must end alike.
#[track_caller]
fn run_alike(machine: &mut Machine, cycles: u64) {
    let end = machine.cycles() + cycles;
    let engines = EngineKind::all().filter(|engine| engine.is_available());
    let mut copies: Vec<_> = engines.map(|engine| (engine, machine.clone())).collect();
    machine.run(cycles / 2);
    let stored = serde_json::to_string(&machine).unwrap();
    copies.push((machine.engine(), serde_json::from_str(&stored).unwrap()));
    copies.push((machine.engine(), machine.freeze(None).thaw()));
    machine.run(end - machine.cycles());
    for (engine, mut copy) in copies {
        copy.set_engine(engine);
        copy.run(end - copy.cycles());
        assert_eq!(copy, *machine, "{engine}");
    }
}

fn second_of(machine: &mut Machine) -> Vec<LevelChange> {
    machine.take_sound();
    run_alike(machine, CLOCK_HZ);
    machine.take_sound()
}

/// The amplitude of a frequency in a second of sound.
fn strength(sound: &[LevelChange], hertz: f64) -> f64 {
    let speed = std::f64::consts::TAU * hertz;
    let (mut sines, mut cosines) = (0.0, 0.0);
    for pair in sound.windows(2) {
        let [from, to] = [0, 1].map(|end| speed * pair[end].cycle as f64 / CLOCK_HZ as f64);
        sines += f64::from(pair[0].level) * (to.sin() - from.sin());
        cosines += f64::from(pair[0].level) * (to.cos() - from.cos());
    }
    2.0 * f64::hypot(sines, cosines) / speed
}

#[test]
fn what_collides_or_has_no_place_is_refused_by_name() {
    let refusal = |computer, accessory| {
        let mut machine = Machine::of(computer, &[0x76]).unwrap();
        let before = machine.clone();
        let error = machine.connect(accessory).unwrap_err();
        assert!(machine == before && !Accessory::fits(accessory, computer));
        error.to_string()
    };
    assert_eq!(
        refusal(Computer::COLOUR2, Accessory::MOUSE),
        "Mouse 602 and the colour board both use port 8C"
    );
    assert_eq!(
        refusal(Computer::PMD2, Accessory::MEMORY_256K),
        "256 KiB does not fit pmd85-2; it fits pmd85-2a, pmd85-3"
    );
    assert!(refusal(Computer::CONSUL, Accessory::MIF85).starts_with("MIF 85 does not fit c2717"));

    let mut machine = idle(Model::Pmd3);
    machine.connect_terminal(Terminal::default()).unwrap();
    let error = machine.connect(Accessory::MUSICA).unwrap_err();
    assert_eq!(error.to_string(), "IF Musica and the terminal both use port FC");
    *machine.terminal() = None;
    Accessory::all().for_each(|accessory| machine.connect(accessory).unwrap());
    assert!(machine.accessories().eq(Accessory::all()) && machine.has_later_hardware());
    let error = machine.connect_terminal(Terminal::default()).unwrap_err();
    assert_eq!(error.to_string(), "the terminal and IF Musica both use port FC");
    Accessory::all().for_each(|accessory| machine.disconnect(accessory));
    assert_eq!(machine, idle(Model::Pmd3));
}

#[test]
fn musica_sounds_three_voices_at_once() {
    let mut machine = with(Accessory::MUSICA, idle(Model::Pmd2));
    // What a guest sends to a terminal that is not there makes no sound.
    output(&mut machine, &[(0xFC, b'a'), (0xFC, b'b'), (0xFE, 1), (0xFE, 2)]);
    assert_eq!((machine.input(0xFE), second_of(&mut machine)), (0xFF, vec![]));
    for (voice, hertz) in [(0, 400), (1, 500), (2, 640)] {
        let [low, high] = ((CLOCK_HZ / hertz) as u16).to_le_bytes();
        output(
            &mut machine,
            &[(0xFF, voice << 6 | 0x3E), (0xFC + voice, low), (0xFC + voice, high)],
        );
    }
    let sound = second_of(&mut machine);
    let is_heard = [400.0, 450.0, 500.0, 640.0].map(|hertz| strength(&sound, hertz) > 3000.0);
    assert_eq!(is_heard, [true, false, true, true]);
}

fn set_registers(machine: &mut Machine, registers: &[(u8, u8)]) {
    registers.iter().for_each(|&(at, value)| output(machine, &[(0xEF, at), (0xEE, value)]));
}

#[test]
fn mif_85_has_six_voices_with_their_own_pitches_and_amplitudes() {
    let mut machine = with(Accessory::MIF85, idle(Model::Pmd2));
    let voices = [
        (227, 3, 0xFF),
        (33, 4, 0xF0),
        (132, 2, 0x05),
        (0, 5, 0x88),
        (255, 1, 0x11),
        (90, 6, 0x3C),
    ];
    for (voice, (pitch, _, amplitudes)) in (0..).zip(voices) {
        let octaves = [0, 1].map(|it| voices[usize::from(voice & 6) + it].1);
        let octaves = (0x10 + voice / 2, octaves[0] | octaves[1] << 4);
        set_registers(&mut machine, &[(voice, amplitudes), (8 + voice, pitch), octaves]);
    }
    set_registers(&mut machine, &[(0x14, 0x3F), (0x1C, 2)]);
    assert_eq!(second_of(&mut machine), []);
    set_registers(&mut machine, &[(0x1C, 1)]);
    let sound = second_of(&mut machine);
    for (pitch, octave, amplitudes) in voices {
        let hertz = f64::from(15_625 << octave) / (511.0 - f64::from(pitch));
        // A square wave's first harmonic has 2/π of its height.
        let height = strength(&sound, hertz) * std::f64::consts::FRAC_PI_2;
        assert_eq!((height / 120.0).round(), f64::from(amplitudes % 16 + amplitudes / 16));
    }
    machine.reset();
    machine.cpu_mut().halted = true;
    assert!(second_of(&mut machine).iter().all(|change| change.level == 0));
}

#[test]
fn mif_85_makes_noise_at_each_of_its_rates() {
    for (clock, steps) in [(0, 31_250), (1, 15_625), (2, 7_812), (3, 15_625)] {
        let mut machine = with(Accessory::MIF85, idle(Model::Pmd2));
        let fastest_voice_3 = [(0x0B, 255), (0x11, 0x70)];
        set_registers(&mut machine, &fastest_voice_3);
        set_registers(&mut machine, &[(4, 0xFF), (0x15, 0x10), (0x16, clock << 4), (0x1C, 1)]);
        // Every other step changes the level.
        assert!(second_of(&mut machine).len().abs_diff(steps / 2) < steps / 20, "{clock}");
    }
}

#[test]
fn mif_85_shapes_its_third_voice_with_each_envelope() {
    let (up, down): (Vec<i16>, Vec<i16>) = ((0..16).collect(), (0..16).rev().collect());
    let (low, high) = (vec![0; 16], vec![15; 16]);
    let coarse = vec![0, 2, 4, 6, 8, 10, 12, 14];
    for (control, parts) in [
        (0x00, [&low, &low, &low]),
        (0x02, [&high, &high, &high]),
        (0x04, [&down, &low, &low]),
        (0x06, [&down, &down, &down]),
        (0x08, [&up, &down, &low]),
        (0x0A, [&up, &down, &up]),
        (0x0C, [&up, &low, &low]),
        (0x0F, [&down, &down, &down]),
        (0x1E, [&coarse, &coarse, &coarse]),
    ] {
        let mut machine = with(Accessory::MIF85, idle(Model::Pmd2));
        // Only the right side sounds, and choosing the register clocks the envelope.
        set_registers(&mut machine, &[(2, 0xF0), (0x1C, 1), (0x18, 0xA0 | control)]);
        let mut level = 0;
        for step in parts.into_iter().flatten() {
            machine.run(4);
            level = machine.take_sound().last().map_or(level, |change| change.level);
            assert_eq!(level, 14 * step / 16 * 120, "{control:02X}");
            machine.output(0xEF, 0x18);
        }
    }
}

#[test]
fn mif_85_clocks_an_envelope_by_a_voice_and_lets_a_new_shape_wait() {
    let mut machine = with(Accessory::MIF85, idle(Model::Pmd2));
    // Voice 1 has 1000 edges a second, so a triangle of 32 steps repeats at 31.25 Hz.
    set_registers(
        &mut machine,
        &[(9, 11), (0x10, 0x40), (0x1C, 2), (0x1C, 1), (2, 0xFF), (0x18, 0x8A)],
    );
    assert!(strength(&second_of(&mut machine), 31.25) > 1000.0);
    set_registers(&mut machine, &[(0x18, 0x80)]);
    let (now, rest) = (machine.cycles(), second_of(&mut machine));
    let last = rest.last().unwrap();
    assert_eq!((last.level, (last.cycle - now) * 1000 / CLOCK_HZ), (0, 22));
}

#[test]
fn mif_85_interrupts_once_for_each_fall_of_counter_0_while_it_may() {
    // EI; INX B; JMP 1
    for program in [WAITING, [0xFB, 0x03, 0xC3, 1, 0]] {
        let mut machine = with(Accessory::MIF85, running(Model::Pmd2A, &program));
        machine.poke(HANDLER, &COUNTING_HANDLER);
        output(&mut machine, &[(0x5F, 0x36), (0x5C, 0x00), (0x5C, 0xA0)]);
        for (enables, count) in [(0, 0), (1, 50), (1, 100), (0, 100)] {
            machine.output(0xEC, enables);
            run_alike(&mut machine, CLOCK_HZ);
            assert_eq!(machine.cpu().pair(Pair::De), count);
        }
    }
}

#[test]
fn an_interrupt_of_mif_85_waits_until_the_processor_takes_it() {
    let mut machine = with(Accessory::MIF85, idle(Model::Pmd2));
    machine.poke(0, &WAITING);
    machine.poke(HANDLER, &COUNTING_HANDLER);
    // Mode 4 gives one pulse.
    output(&mut machine, &[(0xEC, 1), (0x5F, 0x18), (0x5C, 100)]);
    machine.run(1000);
    machine.cpu_mut().halted = false;
    run_alike(&mut machine, 1000);
    assert_eq!(machine.cpu().pair(Pair::De), 1);
    // Mode 0 starts with the output low.
    machine.output(0x5F, 0x10);
    run_alike(&mut machine, 1000);
    assert_eq!(machine.cpu().pair(Pair::De), 2);
}

/// A mouse's driver. At each interrupt it counts the pixels across in DE and down in HL: one as the
/// first line of a pair rises, forwards if the second is then low. B keeps the port's last value.
#[rustfmt::skip]
const MOUSE_HANDLER: [u8; 33] = [
    0xDB, 0x8C, 0x4F, 0xA8, 0xA1, 0x41, 0x4F, // IN 8C; MOV C,A; XRA B; ANA C; MOV B,C; MOV C,A
    0xE6, 0x04, 0xCA, 0x4D, 0x00,             // ANI 4; JZ down
    0x13, 0x78, 0xE6, 0x08, 0xCA, 0x4D, 0x00, // INX D; MOV A,B; ANI 8; JZ down
    0x1B, 0x1B,                               // DCX D; DCX D
    0xFB, 0x79, 0x0F, 0xD0,                   // down: EI; MOV A,C; RRC; RNC
    0x23, 0x78, 0xE6, 0x02, 0xC8,             // INX H; MOV A,B; ANI 2; RZ
    0x2B, 0x2B, 0xC9,                         // DCX H; DCX H; RET
];

#[test]
fn a_driver_follows_the_mouse_by_the_interrupt_of_the_chained_counters() {
    let mut machine = with(Accessory::MOUSE, running(Model::Pmd2, &WAITING));
    machine.poke(HANDLER, &MOUSE_HANDLER);
    // 2.048 MHz / 32 / 32 is 2000 interrupts a second.
    output(&mut machine, &[(0x5F, 0x56), (0x5D, 32), (0x5F, 0x14), (0x5C, 32)]);
    let place = |it: &Machine| [Pair::De, Pair::Hl].map(|pair| it.cpu().pair(pair) as i16);
    for (way, expected) in [([100, -30], [100, -30]), ([-250, 7], [-150, -23])] {
        machine.roll_mouse(way);
        run_alike(&mut machine, CLOCK_HZ);
        assert_eq!(place(&machine), expected);
    }
    machine.roll_mouse([i16::MAX, i16::MIN]);
    machine.run(3 * CLOCK_HZ);
    assert_eq!(place(&machine), [-150 + 512, -23 - 512]);

    machine.poke(HANDLER, &COUNTING_HANDLER);
    machine.cpu_mut().set_pair(Pair::De, 0);
    machine.run(CLOCK_HZ);
    assert_eq!(machine.cpu().pair(Pair::De), 2000);
    let buttons = [Button::Left, Button::Right]
        .map(|button| (machine.set_mouse_button(button, true), machine.input(0x8C)).1);
    machine.release_keys();
    assert_eq!((buttons, machine.input(0x8C)), ([0x40, 0xC0], 0));
}

#[test]
fn each_bank_of_256_kib_shows_in_each_quarter_beneath_the_rom() {
    for (model, rom) in [(Model::Pmd2A, 0x8000), (Model::Pmd3, 0xE000)] {
        let mut machine = with(Accessory::MEMORY_256K, idle(model));
        for bank in 0..16 {
            machine.output(0x6D, 0x10 | bank);
            machine.poke(0x4000, &[bank; 0x4000]);
        }
        for latch in 0..0x40 {
            output(&mut machine, &[(0x6D, latch), (0xF7, 0x8A)]);
            assert_eq!((machine.peek(rom), machine.input(0x6D)), (ROM_BYTE, latch));
            machine.output(0xF7, 0x82);
            let mut expected = [0, 1, 2, 3];
            expected[usize::from(latch >> 4)] = latch & 15;
            assert_eq!([0x0000, 0x7FFF, 0x8000, 0xFFFF].map(|at| machine.peek(at)), expected);
        }
        assert_eq!((machine.video_memory(), machine.board_memory()), (&[3; 0x4000][..], &[][..]));
        machine.output(0x6D, 0x40);
        assert_eq!(machine.video_memory(), [7; 0x4000]);
        run_alike(&mut machine, 100);
        machine.reset();
        assert_eq!((machine.input(0x6D), machine.video_memory()[0]), (0, 3));
    }
}

#[test]
fn a_program_calls_other_code_at_one_address_in_each_bank() {
    for quarter in 1..4_u8 {
        let (first, page) = (quarter << 4 | 4, quarter << 6 | 0x10);
        // again: MVI A,first; next: OUT 6D; CALL routine; INR A; CPI end; JNZ next; INX D; JMP again
        let program = [0x3E, first, 0xD3, 0x6D, 0xCD, 0, page, 0x3C, 0xFE, first + 12];
        let program = [&program[..], &[0xC2, 2, 0, 0x13, 0xC3, 0, 0]].concat();
        let mut machine = running(Model::Pmd3, &program);
        // It is plugged into a machine that has already translated code.
        machine.poke(0x100, &[0x03, 0xC3, 0, 1]);
        machine.cpu_mut().pc = 0x100;
        machine.run(100_000);
        machine.cpu_mut().pc = 0;
        let mut machine = with(Accessory::MEMORY_256K, machine);
        for bank in 0..12 {
            machine.output(0x6D, first + bank);
            // LXI B,bank; DAD B; RET
            machine.poke(u16::from(page) << 8, &[0x01, bank, 0, 0x09, 0xC9]);
        }
        run_alike(&mut machine, CLOCK_HZ / 4);
        let [rounds, sum] = [Pair::De, Pair::Hl].map(|pair| machine.cpu().pair(pair));
        assert!(rounds > 300 && (rounds * 66..=rounds * 66 + 66).contains(&sum), "{rounds} {sum}");
    }
}
