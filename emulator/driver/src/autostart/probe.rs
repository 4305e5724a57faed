//! Questions about what a machine is doing, each answered on a copy of it.

use crate::psn::MONITORS_OWN_RAM;
use crate::{Driver, RomReport, Stroke};
use zelva_machine::debug::Access;
use zelva_machine::{CLOCK_HZ, Key, Machine, Screen, Stop};

/// On the screen, where every model has RAM and no program has code.
const PROBE_ADDRESS: u16 = 0xD000;
const WAKING_KEYS: [Key; 2] = [Key::SPACE, Key::EOL];
const PIXELS_OF_A_WORD: usize = 40;
const KEYBOARD_COLUMN_PORT: u8 = 0xF4;
/// A loader looks at the signal several times in each bit, which is 1,707 cycles.
const LISTENING_CYCLES: u64 = 8_000;

/// A copy of the machine, run on until it has looked at the keys, if it does so soon.
fn at_keyboard(machine: &Machine) -> Option<Driver> {
    let mut copy = Driver::new(machine.clone());
    copy.machine.release_keys();
    let has_scanned = |it: &mut Driver| WAKING_KEYS.iter().all(|&key| it.machine.was_scanned(key));
    copy.run_until(CLOCK_HZ, has_scanned).then_some(copy)
}

/// Whether the monitor waits for keys on no program's behalf. Unlike [`is_at_prompt`], this holds
/// too for a monitor whose variables are so spoiled that it takes no command.
pub fn is_left_in_monitor(machine: &Machine) -> bool {
    let is_in_program = |machine: &Machine| {
        let pc = machine.cpu().pc;
        !machine.is_rom(pc) && !MONITORS_OWN_RAM.iter().any(|code| code.contains(&pc))
    };
    if is_in_program(machine) {
        return false;
    }
    let Some(mut copy) = at_keyboard(machine) else { return false };
    WAKING_KEYS.into_iter().for_each(|key| copy.typist.press(Stroke::Key(key)));
    let until_program =
        |machine: &mut Machine, cycles| machine.run_observed(cycles, |it, _| is_in_program(it));
    copy.run_by(2 * CLOCK_HZ, until_program) != Stop::Observer
}

/// Whether the monitor is taking commands: a `JUMP` typed now would arrive.
pub fn is_at_prompt(machine: &Machine) -> bool {
    let Some(mut copy) = at_keyboard(machine) else { return false };
    if copy.type_text(&format!("JUMP {PROBE_ADDRESS:04X}")).is_err() {
        return false;
    }
    copy.run_until(3 * CLOCK_HZ, Driver::has_typed_all);
    copy.typist.press(Stroke::Key(Key::EOL));
    copy.run_until(CLOCK_HZ / 2, |copy| copy.machine.is_down(Key::EOL));
    let stop =
        copy.machine.run_observed(CLOCK_HZ / 2, |machine, _| machine.cpu().pc == PROBE_ADDRESS);
    stop == Stop::Observer
}

/// Whether the program is waiting for the tape. Some title screens read its interface too, but
/// they also go through the keyboard's columns.
pub fn is_loading(machine: &Machine) -> bool {
    let (mut tape_reads, mut column_choices) = (0, 0);
    let (mut copy, ports) = (machine.clone(), machine.computer().tape_ports());
    // A program that only looks at the Maťo's STOP reads the same port. What tells a loader from it
    // is that it does nothing else while there is no signal.
    let shares_port = machine.computer().has_mato_keyboard();
    if shares_port {
        copy.deck_mut().stop();
    }
    copy.run_observed(LISTENING_CYCLES, |_, executed| {
        for access in executed.accesses {
            match access {
                Access::Input { port, .. } if ports.contains(port) => tape_reads += 1,
                Access::Output { port: KEYBOARD_COLUMN_PORT, .. } => column_choices += 1,
                _ => {}
            }
        }
        false
    });
    tape_reads >= if shares_port { 60 } else { 4 } && column_choices < 2
}

/// Runs on for a few seconds, with the keys that most title screens wait for. Returns the machine as
/// it then is, and at how many places the program entered the monitor where it offers nothing.
pub fn play_a_little(machine: &Machine) -> (Machine, usize) {
    let mut copy = Driver::new(machine.clone());
    let mut report = RomReport::new(machine);
    for key in [None, Some(Key::SPACE), Some(Key::EOL)] {
        key.into_iter().for_each(|key| copy.typist.press(Stroke::Key(key)));
        copy.run_by(CLOCK_HZ, |machine, cycles| report.run(machine, cycles));
    }
    (copy.machine, report.entered().count())
}

/// Whether the screen has less on it than a short word.
pub fn is_screen_blank(machine: &Machine) -> bool {
    let frame = machine.frame(Screen::White);
    let pixels = (0..frame.height).flat_map(|y| (0..frame.width).map(move |x| (x, y)));
    pixels.filter(|&(x, y)| frame.rgb(x, y) != frame.rgb(0, 0)).count() < PIXELS_OF_A_WORD
}
