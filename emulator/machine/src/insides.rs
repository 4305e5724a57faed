//! What another emulator needs to go on from a machine.

use crate::Machine;

const SYSTEM: u8 = 0xF4;
const GPIO: u8 = 0x4C;
const TIMER: u8 = 0x5C;
const SERIAL_CONTROL: u8 = 0x1F;

impl Machine {
    /// The main board's 64 KiB of RAM, whatever is paged over it.
    pub fn ram(&self) -> &[u8] {
        self.board().wires.memory.ram_and_rom().0
    }

    /// The 16 KiB of the ROM's sockets, with their mirrors, and FF where they are empty.
    pub fn rom(&self) -> &[u8] {
        self.board().wires.memory.ram_and_rom().1
    }

    /// The ports and bytes that, written in order after a reset, set up a PMD 85's chips as these
    /// are. The counters start their counts afresh.
    pub fn chip_setup(&self) -> Vec<(u8, u8)> {
        let board = self.board();
        let at = |first: u8| move |(address, byte): (u8, u8)| (first + address, byte);
        let gpio = board.devices.gpio.iter().flat_map(|gpio| gpio.chip.setup());
        let serial = board.devices.serial.iter().filter_map(|serial| serial.chip.setup()).flatten();
        (board.system.setup().into_iter().map(at(SYSTEM)))
            .chain(gpio.map(at(GPIO)))
            .chain(board.wires.timer.setup().into_iter().map(at(TIMER)))
            .chain(serial.map(|word| (SERIAL_CONTROL, word)))
            .collect()
    }
}
