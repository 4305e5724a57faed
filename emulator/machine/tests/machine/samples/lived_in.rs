//! The machine of `machine-1.json`, which the release that wrote that file was given too.

use zelva_machine::{Key, Listen, Machine, Model, SocketKey, Stretch, Terminal};

/// A machine in the middle of everything, so that few of its fields are as after reset.
#[rustfmt::skip]
pub fn lived_in() -> Machine {
    // LXI SP,1234; EI; then for ever IN 1F; INR B; JMP 8004
    let rom = [0x31, 0x34, 0x12, 0xFB, 0xDB, 0x1F, 0x04, 0xC3, 0x04, 0x80];
    let mut machine = Machine::new(Model::Colour, &rom).unwrap();
    machine.insert_module(&[1, 2, 3]).unwrap();
    machine.listen(Listen::Speaker);
    machine.deck_mut().insert(vec![
        Stretch::Leader(2), Stretch::LooseBytes(vec![4, 5]), Stretch::Silence(6), Stretch::Bytes(vec![7]),
    ].into());
    machine.deck_mut().play();
    *machine.terminal() = Some(Terminal::new(b"ab"));
    machine.terminal().as_mut().unwrap().give_input(b"c");
    machine.run(100);
    let writes = [
        (0xF7, 0x8A), (0xF4, 3), (0xF6, 1), (0xFB, 0x90), (0xF9, 2), (0x4F, 0xA0), (0x4C, 65),
        (0x7F, 0x80), (0x7D, 9), (0x1F, 0xED), (0x1F, 0x25), (0x1E, 10), (0x1E, 11),
        (0x5F, 0x34), (0x5C, 0), (0x5C, 0x70), (0xAF, 0x26), (0xAC, 9), (0x8F, 6), (0x9D, 12),
        (0xCE, 1), (0xEF, 2), (0xEC, 13), (0xFC, 14),
    ];
    writes.into_iter().for_each(|(port, value)| machine.output(port, value));
    machine.run(9000);
    let writes = [(0x5C, 1), (0x5C, 2), (0x5C, 3), (0x5F, 0), (0x8C, 1), (0x8D, 2), (0x8E, 3), (0x8F, 7)];
    writes.into_iter().for_each(|(port, value)| machine.output(port, value));
    machine.set_key(Key::at(3, 2), true);
    _ = [0x5C, 0xF5, 0xFC].map(|port| machine.input(port));
    machine.joysticks()[1].fire = true;
    machine.paddles().unwrap()[0].position = 15;
    machine.answer_drive(16, vec![17]);
    let socket = machine.socket().unwrap();
    socket.press_break();
    [SocketKey::Character(18), SocketKey::UP, SocketKey::Control(65)].into_iter().for_each(|key| socket.press(key));
    machine.poke(0x0100, &[19]);
    machine.poke_board(0x0200, &[20]);
    machine
}
