//! The host's keys on the Maťo, and its mouse on the mouse 602.

use crate::shell::Shell;
use zelva_driver::{Guest, storage::Memory};
use zelva_front::{Command, HostKey, Input, KeyPress, Modifiers, Options};
use zelva_machine::{Accessory, Computer};

fn at_basic(computer: Computer, accessories: &[Accessory]) -> Shell {
    let mut options = Options::default();
    (options.opener.computer, options.opener.guest) = (Some(computer), Guest::named("basic-g"));
    options.opener.accessories = accessories.into();
    let mut shell = Shell::start(options, &Memory::default()).unwrap();
    shell.wait_for("OK");
    shell
}

fn give(shell: &mut Shell, input: Input) {
    shell.perform(Command::Input(input));
    (0..15).for_each(|_| shell.frame());
}

#[test]
fn ctrl_is_the_matos_cnt_and_an_editing_key_presses_its_chord() {
    let mut shell = at_basic(Computer::MATO, &[]);
    let down = |key, control| {
        let modifiers = Modifiers { control, ..Modifiers::default() };
        Input::KeyDown(KeyPress { key, character: None, modifiers, is_repeat: false })
    };
    shell.type_text("xyprint 50-8");
    shell.wait_for("XYPRINT 50-8");
    for key in [HostKey::Home, HostKey::Delete] {
        give(&mut shell, down(key, false));
        give(&mut shell, Input::KeyUp(key));
    }
    // CNT and N delete too.
    let (ctrl, letter) = (HostKey::LeftCtrl, HostKey::N);
    for input in [down(ctrl, true), down(letter, true), Input::KeyUp(letter), Input::KeyUp(ctrl)] {
        give(&mut shell, input);
    }
    shell.type_text("\n");
    shell.wait_for(" 42");
}

#[test]
fn the_mato_is_played_what_it_has_saved() {
    let mut shell = at_basic(Computer::MATO, &[]);
    shell.type_text("10 print 6*7\nsave 3\n");
    (0..600).for_each(|_| shell.frame());
    shell.type_text("\nnew\nprint 5*5\n");
    shell.wait_for(" 25");
    shell.type_text("load 3\n");
    (0..600).for_each(|_| shell.frame());
    shell.type_text("\nrun\n");
    shell.wait_for(" 42");
}

#[test]
fn the_pointer_rolls_the_mouse_602_by_the_pixels_that_it_crosses() {
    let mut shell = at_basic(Computer::PMD2, &[Accessory::MOUSE]);
    give(&mut shell, Input::Pointer([0.5, 0.5]));
    give(&mut shell, Input::Button { is_second: true, is_down: true });
    shell.perform(Command::Input(Input::Pointer([0.5 + 2.5 / 288.0, 0.5 - 0.5 / 256.0])));
    let machine = &mut shell.session.driver.machine;
    let mut lines = vec![machine.input(0x8C)];
    lines.extend((0..40).map(|_| (machine.run(500), machine.input(0x8C)).1));
    lines.dedup();
    assert_eq!(lines, [0x80, 0x86, 0x8F, 0x89, 0x80, 0x84, 0x8C, 0x88, 0x80]);
    give(&mut shell, Input::ReleaseAll);
    assert_eq!(shell.session.driver.machine.input(0x8C), 0);
}
