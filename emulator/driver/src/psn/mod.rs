//! Makes a running machine of GPMD85Emulator's snapshot, and the reverse.

mod handover;
mod writing;

pub(crate) use handover::MONITORS_OWN_RAM;

use crate::originals::machine_with;
use crate::{Driver, Error, our_monitor};
use zelva_machine::cpu::{Interrupts, Pair};
use zelva_machine::{Machine, Model};
use zelva_media::psn::{Psn, PsnModel, QUARTER_BYTES};

const SYSTEM_PORT_B: u8 = 0xF5;
const SYSTEM_CONTROL: u8 = 0xF7;
/// The mode that every monitor gives the system 8255.
const SYSTEM_MODE: u8 = 0x8A;

impl Driver {
    /// The machine that `psn` was taken of. Its monitor is the snapshot's own, or else `monitor`,
    /// or else ours. Ours will do if the snapshot was taken in the program, or while the original
    /// waited for a key. Elsewhere in the original it is [`Error::NeedsOriginalMonitor`].
    pub fn from_psn(psn: &Psn, monitor: Option<&[u8]>) -> Result<Self, Error> {
        let model = match psn.model {
            PsnModel::Pmd1 => Model::Pmd1,
            PsnModel::Pmd2 => Model::Pmd2,
            PsnModel::Pmd2A => Model::Pmd2A,
            PsnModel::Pmd3 => Model::Pmd3,
            PsnModel::Consul => Model::Consul,
        };
        let monitor = psn.monitor.as_deref().or(monitor);
        let mut machine = match monitor {
            Some(monitor) => machine_with(model.into(), monitor, false)?,
            None => Machine::new(model, &our_monitor(model)?.rom())?,
        };
        // A write to the system 8255, or on the Consul a read, takes the ROM away from 0000. Memory
        // is filled before the saved paging is set, which could move parts of it.
        machine.output(SYSTEM_CONTROL, SYSTEM_MODE);
        machine.input(SYSTEM_PORT_B);
        for (address, quarter) in (0..=u16::MAX).step_by(QUARTER_BYTES).zip(&psn.ram) {
            machine.poke(address, quarter.as_deref().unwrap_or_default());
        }
        for &(port, value) in &psn.port_writes {
            machine.output(port, value);
        }

        let cpu = machine.cpu_mut();
        for (pair, value) in [Pair::Psw, Pair::Bc, Pair::De, Pair::Hl].into_iter().zip(psn.pairs) {
            cpu.set_pair(pair, value);
        }
        (cpu.pc, cpu.sp, cpu.halted) = (psn.pc, psn.sp, psn.halted);
        cpu.interrupts =
            if psn.interrupts_enabled { Interrupts::Enabled } else { Interrupts::Disabled };
        if monitor.is_none() {
            handover::hand_over(&mut machine)?;
        }
        Ok(Self::new(machine))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_model_goes_on_from_its_snapshot() {
        use PsnModel::*;
        // PUSH PSW, PUSH B, PUSH D, PUSH H, HLT
        let mut program = vec![0; 0x100];
        program.extend([0xF5, 0xC5, 0xD5, 0xE5, 0x76]);
        for (model, rom_shown) in [(Pmd1, 0), (Pmd2, 0), (Pmd2A, 0x10), (Pmd3, 0x10), (Consul, 0)] {
            let psn = Psn {
                model,
                pairs: [0x12C3, 0x3456, 0x789A, 0xBCDE],
                pc: 0x0100,
                sp: 0x7000,
                interrupts_enabled: false,
                halted: false,
                monitor: Some(vec![0xAA; 0x1000]),
                ram: [Some(program.clone()), None, None, Some(vec![0x3F; QUARTER_BYTES])],
                port_writes: vec![(0xF7, 0x82), (0xF6, rom_shown | 0x08)],
            };
            let mut driver = Driver::from_psn(&psn, None).unwrap();
            driver.run(200);
            let machine = &driver.machine;
            assert_eq!(
                machine.memory()[0x6FF8..0x7000],
                [0xDE, 0xBC, 0x9A, 0x78, 0x56, 0x34, 0xC3, 0x12]
            );
            assert_eq!(machine.peek(machine.model().rom_address()), 0xAA, "{model:?}");
            assert!(machine.video_memory().iter().all(|&byte| byte == 0x3F), "{model:?}");
            assert!(machine.leds().red, "{model:?}");
        }
    }
}
