//! The machine library, through its public interface. Nothing here needs a download.

mod accelerator;
mod accessories;
mod chips;
mod colour_board;
mod cpu;
mod deck;
mod disks;
mod large_colour_board;
mod main_board;
mod snapshot;
mod webassembly;

use zelva_machine::{Machine, Model};

/// A machine past its start-up paging, whose ROM is all `ROM_BYTE`, with `program` at 0000.
fn running(model: Model, program: &[u8]) -> Machine {
    let size =
        if matches!(model, Model::Pmd3 | Model::Consul) { model.rom_capacity() } else { 4096 };
    let mut machine = Machine::new(model, &vec![ROM_BYTE; size]).unwrap();
    machine.output(0xF7, 0x8A);
    machine.input(0xF5);
    machine.poke(0, program);
    machine
}

/// The same, with a CPU that only lets time pass, four cycles at a time.
fn idle(model: Model) -> Machine {
    let mut machine = running(model, &[]);
    machine.cpu_mut().halted = true;
    machine
}

const ROM_BYTE: u8 = 0xC9;

/// Writes values to ports, in order.
fn output(machine: &mut Machine, writes: &[(u8, u8)]) {
    writes.iter().for_each(|&(port, value)| machine.output(port, value));
}
