//! The accelerator through starts, snapshots and rewinding, and on a host that is too slow.

use crate::shell::Shell;
use std::path::Path;
use zelva_driver::storage::{Memory, Storage};
use zelva_driver::{Acceleration, Guest};
use zelva_front::{Command, Debug, Gear, Options, Wanted};
use zelva_machine::{CLOCK_HZ, Computer, Multiplier};

fn times(number: u32) -> Gear {
    Gear::Fixed(Multiplier::new(number).unwrap())
}

/// A shell that has run a file in a guest, and is at its prompt.
fn at_prompt(guest: &str, storage: &Memory) -> Shell {
    storage.write(Path::new("/a.logo"), b"print 6 * 7\n").unwrap();
    let mut options = Options::default();
    (options.file, options.opener.guest) = (Some("/a.logo".into()), Guest::named(guest));
    let mut shell = Shell::start(options, storage).unwrap();
    shell.wait_for("42");
    shell
}

fn pass(shell: &mut Shell, seconds: u32) {
    (0..50 * seconds).for_each(|_| shell.frame());
}

fn speeds(shell: &Shell) -> (Gear, u32) {
    (shell.session.gear(), shell.session.machine().multiplier().get())
}

#[test]
fn a_guest_starts_at_its_own_speed_unless_the_options_say_otherwise() {
    let five = Some(Acceleration::Fixed(Multiplier::new(5).unwrap()));
    for (is_authentic, speed, gear) in [(false, None, 50), (true, None, 1), (true, five, 5)] {
        let mut options = Options::default();
        (options.opener.guest, options.opener.is_authentic) =
            (Guest::named("berkeley"), is_authentic);
        options.speed = speed;
        assert_eq!(
            speeds(&Shell::start(options, &Memory::default()).unwrap()),
            (times(gear), gear)
        );
    }
}

#[test]
fn rewinding_snapshots_and_a_changed_file_keep_the_speed() {
    let storage = Memory::default();
    let mut shell = at_prompt("berkeley", &storage);
    for gear in [times(20), Gear::Max] {
        shell.perform(Command::Gear(gear));
        pass(&mut shell, 1);
        let before = speeds(&shell);
        shell.perform(Command::SaveSnapshot);
        shell.perform(Command::Pause);
        shell.perform(Command::Pause);
        shell.perform(Command::Gear(Gear::Slow(5)));
        shell.frame();
        shell.perform(Command::Travel(-1));
        assert_eq!(speeds(&shell), before);

        shell.perform(Command::Gear(Gear::TRUE));
        shell.perform(Command::LoadSnapshot);
        shell.frame();
        assert_eq!(speeds(&shell), before);
    }
    let mut shell = at_prompt("berkeley", &storage);
    shell.perform(Command::Gear(times(2)));
    storage.write(Path::new("/a.logo"), b"print 7 * 8\n").unwrap();
    shell.wait_for("56");
    assert_eq!(speeds(&shell), (times(2), 2));
}

#[test]
fn the_hint_comes_after_some_seconds_of_work_at_true_speed_and_never_at_a_prompt() {
    for guest in ["writer", "micro", "berkeley"] {
        let mut shell = at_prompt(guest, &Memory::default());
        shell.perform(Command::Gear(Gear::TRUE));
        pass(&mut shell, 5);
        shell.type_text("repeat 9999 [repeat 9999 [rt 1]]\n");
        let mut hints = vec![shell.session.could_be_hurried()];
        for (command, seconds) in [(None, 1), (None, 6), (Some(Command::Faster), 5)] {
            command.into_iter().for_each(|command| shell.perform(command));
            pass(&mut shell, seconds);
            hints.push(shell.session.could_be_hurried());
        }
        assert_eq!(hints, [false, false, true, false], "{guest}");
    }
}

/// The example's shell has time for five strides of the processor in a frame, which is 500 times
/// true speed.
#[test]
fn on_a_slow_host_a_fixed_speed_falls_behind_and_the_most_keeps_time() {
    let mut shell = at_prompt("writer", &Memory::default());
    let mut seconds_in_two = |gear| {
        shell.perform(Command::Gear(gear));
        pass(&mut shell, 1);
        let start = shell.session.machine().cycles();
        pass(&mut shell, 2);
        let cycles = shell.session.machine().cycles() - start;
        ((cycles as f64 / CLOCK_HZ as f64 * 10.0).round() / 10.0, shell.session.is_behind())
    };
    assert_eq!(seconds_in_two(Gear::Slow(5)), (0.4, false));
    assert_eq!(seconds_in_two(times(400)), (2.0, false));
    assert_eq!(seconds_in_two(times(2000)), (0.5, true));
    assert_eq!(seconds_in_two(Gear::Max), (2.0, false));
    assert!((350..700).contains(&speeds(&shell).1), "{:?}", speeds(&shell));
}

#[test]
fn at_an_accelerated_monitor_a_tap_types_once_and_a_step_is_one_instruction() {
    let mut shell = at_prompt("micro", &Memory::default());
    shell.perform(Command::Start(Wanted::Machine(Computer::PMD2)));
    pass(&mut shell, 3);
    shell.perform(Command::Gear(times(100)));
    shell.type_text("dump 1100");
    shell.wait_for("DUMP 1100");
    shell.perform(Command::Debugger);
    let before = shell.session.machine().instructions();
    shell.perform(Command::Debug(Debug::Step));
    assert_eq!((shell.session.machine().instructions() - before, speeds(&shell).1), (1, 100));
}
