//! Makes GPMD85Emulator's snapshot of a machine.

use crate::{Driver, Error};
use zelva_machine::cpu::{Interrupts, Pair};
use zelva_machine::{Machine, Model};
use zelva_media::psn::{Psn, PsnModel, QUARTER_BYTES};

const PAGE: usize = 0x1000;

impl Driver {
    /// The machine as a `.psn`, with its monitor. That format has no place for the deck, a module,
    /// a disk, an accessory, or a computer other than the PMD 85s and the Consul.
    pub fn to_psn(&self) -> Result<Psn, Error> {
        let (machine, cpu) = (&self.machine, self.machine.cpu());
        let model = match machine.computer().model() {
            Some(Model::Pmd1) => PsnModel::Pmd1,
            Some(Model::Pmd2) => PsnModel::Pmd2,
            Some(Model::Pmd2A) => PsnModel::Pmd2A,
            Some(Model::Pmd3) => PsnModel::Pmd3,
            Some(Model::Consul) => PsnModel::Consul,
            _ => return Err(Error::NoPsnOf(machine.computer())),
        };
        let has_hole = matches!(model, PsnModel::Pmd1 | PsnModel::Pmd2);
        let quarter = |index: usize| {
            let bytes = &machine.ram()[index * QUARTER_BYTES..][..QUARTER_BYTES];
            (index != 2 || !has_hole).then(|| bytes.to_vec())
        };
        Ok(Psn {
            model,
            pairs: [Pair::Psw, Pair::Bc, Pair::De, Pair::Hl].map(|pair| cpu.pair(pair)),
            pc: cpu.pc,
            sp: cpu.sp,
            interrupts_enabled: cpu.interrupts != Interrupts::Disabled,
            halted: cpu.halted,
            monitor: Some(monitor_of(machine, model)),
            ram: std::array::from_fn(quarter),
            port_writes: machine.chip_setup(),
        })
    }
}

/// The ROM as it lies from its address on, so that a second half at A000 needs no setting there.
fn monitor_of(machine: &Machine, model: PsnModel) -> Vec<u8> {
    let rom = machine.rom();
    let is_blank = |page: &[u8]| page.iter().all(|&byte| byte == 0xFF);
    let is_mirrored = rom[..2 * PAGE] == rom[2 * PAGE..] && is_blank(&rom[PAGE..2 * PAGE]);
    let pages = match model {
        PsnModel::Pmd3 => 2,
        PsnModel::Consul => 4,
        _ if is_mirrored => 1,
        _ if is_blank(&rom[3 * PAGE..]) => 3,
        _ => 4,
    };
    rom[..pages * PAGE].to_vec()
}
