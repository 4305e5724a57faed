//! The 8255, 8253 and 8251, through the ports of a machine.

use crate::{idle, output};
use zelva_machine::{CLOCK_HZ, Joystick, Machine, Model};

#[test]
fn an_8255_latches_outputs_sets_bits_and_clears_them_with_a_mode() {
    let mut machine = idle(Model::Pmd2);
    output(&mut machine, &[(0x7F, 0x83), (0x7C, 0x12), (0x7D, 0x34), (0x7E, 0x50), (0x7F, 0x0F)]);
    assert_eq!([0x7C, 0x7D, 0x7E].map(|port| machine.input(port)), [0x12, 0xFF, 0xDF]);
    machine.output(0x7F, 0x80);
    assert_eq!([0x7C, 0x7D, 0x7E].map(|port| machine.input(port)), [0; 3]);
}

#[test]
fn the_printer_takes_only_strobed_bytes_and_is_always_ready() {
    let mut machine = idle(Model::Pmd2);
    output(&mut machine, &[(0x4F, 0x80), (0x4C, b'x'), (0x4F, 0xA4), (0x4C, b'A'), (0x4D, b'B')]);
    assert_eq!(machine.input(0x4E) & 0x82, 0x82);
    assert_eq!(machine.take_printed(), b"AB");
}

#[test]
fn a_joystick_answers_when_its_line_powers_it() {
    let mut machine = idle(Model::Pmd2);
    *machine.joysticks() = [
        Joystick { up: true, fire: true, ..Joystick::default() },
        Joystick { down: true, left: true, ..Joystick::default() },
    ];
    machine.output(0x4F, 0x92);
    assert_eq!([machine.input(0x4C), machine.input(0x4D)], [0xFF; 2]);
    machine.output(0x4E, 0x11);
    assert_eq!([machine.input(0x4C), machine.input(0x4D)], [!0x12, !0x09]);
}

fn latched(machine: &mut Machine, counter: u8) -> u16 {
    machine.output(0x5F, counter << 6);
    u16::from_le_bytes([0, 1].map(|_| machine.input(0x5C + counter)))
}

#[test]
fn an_8253_counts_down_in_each_mode() {
    // The count is taken one clock after it is written, so 100 cycles count 99.
    for (control, count, after_100) in [
        (0x70, 1000, 901),
        (0x70, 50, 0xFFCF),
        (0x71, 0x0050, 0x9951),
        (0x74, 40, 21),
        (0x76, 40, 2),
        (0x78, 0, 0xFF9D),
    ] {
        let (mut machine, [low, high]) = (idle(Model::Pmd2), u16::to_le_bytes(count));
        output(&mut machine, &[(0x5F, control), (0x5D, low), (0x5D, high)]);
        machine.run(100);
        assert_eq!(latched(&mut machine, 1), after_100, "{control:02X}");
    }
}

#[test]
fn a_latched_count_holds_and_a_new_count_waits_for_the_period() {
    let mut machine = idle(Model::Pmd2);
    output(&mut machine, &[(0x5F, 0x54), (0x5D, 200)]);
    machine.run(100);
    output(&mut machine, &[(0x5F, 0x40), (0x5D, 50)]);
    machine.run(40);
    assert_eq!([machine.input(0x5D), machine.input(0x5D)], [101, 61]);
    machine.run(80);
    assert_eq!(machine.input(0x5D), 31);
}

#[test]
fn in_mode_0_the_first_byte_of_a_new_count_stops_the_counter() {
    let mut machine = idle(Model::Pmd2);
    output(&mut machine, &[(0x5F, 0x70), (0x5D, 0xE8), (0x5D, 0x03)]);
    machine.run(100);
    machine.output(0x5D, 0xF4);
    machine.run(5000);
    assert_eq!(latched(&mut machine, 1), 901);
    machine.output(0x5D, 0x01);
    machine.run(100);
    assert_eq!(latched(&mut machine, 1), 401);
}

#[test]
fn counter_2_counts_seconds_or_on_the_consul_the_periods_of_counter_1() {
    for (model, expected) in [(Model::Pmd2, 991), (Model::Consul, 502)] {
        let mut machine = idle(model);
        output(&mut machine, &[(0x5F, 0x76), (0x5D, 0x00), (0x5D, 0xA0)]);
        output(&mut machine, &[(0x5F, 0xB0), (0x5E, 0xE8), (0x5E, 0x03)]);
        machine.run(10 * CLOCK_HZ);
        assert_eq!(latched(&mut machine, 2), expected, "{model}");
    }
}

#[test]
fn an_8251_sends_a_byte_each_eleven_clocks_of_counter_1() {
    let mut machine = idle(Model::Pmd2);
    output(&mut machine, &[(0x5F, 0x76), (0x5D, 0xE8), (0x5D, 0x03), (0x1F, 0xED), (0x1F, 0x21)]);
    machine.run(4);
    output(&mut machine, &[(0x1E, b'a'), (0x1E, b'b')]);
    let statuses = [10_996, 4, 11_000].map(|cycles| (machine.run(cycles), machine.input(0x1F)).1);
    assert_eq!(statuses, [0, 1, 5]);
    let sent = machine.deck_mut().take_recorded();
    let sent: Vec<_> = sent.iter().map(|sent| (sent.cycle, sent.byte)).collect();
    assert_eq!(sent, [(4, b'a'), (11_004, b'b')]);
}
