//! What the bytes of a ROM module say of it, and how add-ons are joined to it.
//!
//! A module is 32 sockets of 1 KiB. An add-on fills a few of those that BASIC-G leaves empty, and
//! `ROM n` starts the one in the nth of them.

use zelva_machine::Computer;

pub const SOCKET_BYTES: usize = 0x400;
pub const MODULE_BYTES: usize = 32 * SOCKET_BYTES;
/// The shortest BASIC-G.
pub const BASIC_BYTES: usize = 9 * SOCKET_BYTES;
const BLANK: u8 = 0xFF;

/// The add-ons that do not show by their code which computer they are for, by their CRC-32.
const ADD_ONS_OF_85_1: [u32; 3] = [0x45EB_0746, 0x3F7C_264C, 0x9CBE_8D3F];

/// The computer whose monitor would start it at reset. The 85-2A stands for all with monitor 2.
pub fn started_by(module: &[u8]) -> Option<Computer> {
    const CALL: u8 = 0xCD;
    const CALL_IF_ZERO: u8 = 0xCC;
    match *module.first()? {
        CALL => Some(Computer::PMD2A),
        CALL_IF_ZERO => Some(Computer::PMD3),
        _ => None,
    }
}

/// Whether it begins by having the monitor copy it to memory, and so belongs in the first socket.
pub fn copies_itself(module: &[u8]) -> bool {
    matches!(module, [0xCD, 0x00, 0x8C, ..] | [0xCC, 0x00, 0xEC, ..])
}

/// The computer that it is for, if it looks like an add-on. Most begin by saving BASIC's HL.
pub fn add_on_for(rom: &[u8]) -> Option<Computer> {
    const PUSH_H: u8 = 0xE5;
    const JMP: u8 = 0xC3;
    /// The page in which the 85-3's BASIC runs an add-on, and its call to copy from the module.
    const PAGE_OF_85_3: u8 = 0xB0;
    const COPY_OF_85_3: [u8; 3] = [0xCD, 0x00, 0xEC];
    match rom {
        _ if rom.len() >= BASIC_BYTES => None,
        _ if ADD_ONS_OF_85_1.contains(&crc32fast::hash(rom)) => Some(Computer::PMD1),
        [JMP, _, PAGE_OF_85_3, ..] => Some(Computer::PMD3),
        [PUSH_H, ..] if rom.windows(3).any(|code| code == COPY_OF_85_3) => Some(Computer::PMD3),
        [PUSH_H, ..] => Some(Computer::PMD2),
        _ => None,
    }
}

/// Whether an add-on puts a program into BASIC's memory, which then waits for `RUN`.
pub fn brings_program(add_on: &[u8]) -> bool {
    const JUMP_TO_TAKE_PROGRAM: [u8; 3] = [0xC3, 0x04, 0x1E];
    add_on.windows(3).take(SOCKET_BYTES).any(|code| code == JUMP_TO_TAKE_PROGRAM)
}

/// Puts an add-on into the first empty sockets that hold it, from the address `first` on or after
/// a module that ends sooner. Returns its address, or nothing if there is no room.
pub fn join(module: &mut Vec<u8>, add_on: &[u8], first: usize) -> Option<usize> {
    // Only a module that fills the last socket has empty ones inside it.
    let has_gaps = module.len() == MODULE_BYTES;
    let first = if has_gaps { first } else { module.len().next_multiple_of(SOCKET_BYTES) };
    let length = add_on.len().next_multiple_of(SOCKET_BYTES);
    let is_empty = |&start: &usize| module.iter().skip(start).take(length).all(|&it| it == BLANK);
    let start = (first..=MODULE_BYTES.checked_sub(length)?).step_by(SOCKET_BYTES).find(is_empty)?;
    module.resize(module.len().max(start + add_on.len()), BLANK);
    module[start..][..add_on.len()].copy_from_slice(add_on);
    Some(start)
}
