//! What a snapshot stores of a whole machine. Version 2 of the format adds one variant to version
//! 1, for a machine that has been accelerated, version 3 a computer and its device, and version 4
//! the clones and the historical devices.
//!
//! Each part declares its own stored form with [`stored!`](crate::stored::stored). The public types
//! whose fields are all public, such as [`Cpu`], are stored as they stand, since they cannot change.

use crate::accelerator::Accelerator;
use crate::board::Board;
use crate::chips::{i8251::I8251, i8253::I8253, i8255::I8255};
use crate::cpu::Cpu;
use crate::devices::colour::ColourBoard;
use crate::devices::{Devices, Kind, StoredDevice};
use crate::devices::{gpio::StoredGpio, ims2::StoredIms2, module::StoredModule};
use crate::devices::{serial::StoredSerial, terminal::Terminal};
use crate::engine::Clock;
use crate::keyboard::Keyboard;
use crate::memory::{BankChoice, Memory, Paging};
use crate::sound::Sound;
use crate::wires::{Joystick, Wires};
use crate::{Computer, Deck, Machine, Model};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
struct StoredMachine {
    cpu: Cpu,
    board: StoredBoard,
}

/// The first six devices have fields here. One that the computer lacks is stored as after reset.
#[derive(Serialize, Deserialize)]
struct StoredBoard {
    model: StoredModel,
    clock: Clock,
    memory: StoredMemory,
    system: I8255,
    module_port: I8255,
    gpio: I8255,
    ims2: I8255,
    serial: I8251,
    timer: I8253,
    keyboard: Keyboard,
    joysticks: [Joystick; 2],
    module: Arc<[u8]>,
    deck: Deck,
    printed: Vec<u8>,
    sound: Sound,
    colour: Option<ColourBoard>,
    terminal: Option<Terminal>,
}

#[derive(Serialize, Deserialize)]
enum StoredModel {
    Pmd1,
    Pmd2,
    Pmd2A,
    Pmd3,
    Consul,
    Colour,
    /// A later computer, or any computer with later devices. They are stored here and not in a new
    /// field, which an earlier Zelva would skip, opening the machine without them.
    Other {
        computer: Computer,
        devices: Vec<StoredDevice>,
    },
    /// The same with an accelerator, which is here for the same reason. The stored clock is then
    /// the processor's.
    Accelerated {
        computer: Computer,
        devices: Vec<StoredDevice>,
        accelerator: Accelerator,
    },
}

#[derive(Serialize, Deserialize)]
struct StoredMemory {
    model: Computer,
    fitted: [bool; 4],
    paging: Paging,
    map: StoredWindows,
    store: Vec<u8>,
}

#[derive(Serialize, Deserialize)]
struct StoredWindows {
    windows: [u8; 3],
    windows_open: bool,
}

impl Serialize for Machine {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let board = StoredBoard::new(self.board().clone());
        StoredMachine { cpu: *self.cpu(), board }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Machine {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let StoredMachine { cpu, board } = StoredMachine::deserialize(source)?;
        let board = board.restore().ok_or_else(|| D::Error::custom("no such machine can exist"))?;
        Ok(Self::from_parts(cpu, board))
    }
}

impl StoredBoard {
    fn new(Board { computer, system, keyboard, sound, wires, mut devices }: Board) -> Self {
        let Wires { clock, accelerator, memory, timer, deck, joysticks, .. } = wires;
        let module = StoredModule::from(devices.module.take().unwrap_or_default());
        let gpio = StoredGpio::from(devices.gpio.take().unwrap_or_default());
        let ims2 = StoredIms2::from(devices.ims2.take().unwrap_or_default());
        let serial = StoredSerial::from(devices.serial.take().unwrap_or_default());
        let (colour, terminal) = (devices.colour.take(), devices.terminal.take());
        Self {
            model: StoredModel::new(computer, devices.into_stored(), accelerator),
            clock,
            memory: StoredMemory::new(computer, memory),
            system,
            module_port: module.chip,
            gpio: gpio.chip,
            ims2: ims2.chip,
            serial: serial.chip,
            timer,
            keyboard,
            joysticks,
            module: module.rom,
            deck,
            printed: gpio.printed,
            sound,
            colour,
            terminal,
        }
    }

    /// The board again, unless no run could have left it so.
    fn restore(self) -> Option<Board> {
        let Self { clock, system, timer, keyboard, joysticks, deck, sound, .. } = self;
        let (computer, mut devices, accelerator) = self.model.restore();
        let has = |kind| computer.devices().contains(&kind);
        devices.module = has(Kind::Module)
            .then(|| StoredModule { chip: self.module_port, rom: self.module }.into());
        devices.gpio =
            has(Kind::Gpio).then(|| StoredGpio { chip: self.gpio, printed: self.printed }.into());
        devices.ims2 = has(Kind::Ims2).then(|| StoredIms2 { chip: self.ims2 }.into());
        devices.serial = has(Kind::Serial).then(|| StoredSerial { chip: self.serial }.into());
        (devices.colour, devices.terminal) = (self.colour, self.terminal);
        let memory = self.memory.restore(computer, devices.banks.as_ref().map(|it| it.choice()))?;
        let wires = Wires {
            wiring: computer.wiring(),
            clock,
            accelerator,
            memory,
            timer,
            is_counter_0_chained: devices.mouse.is_some(),
            deck,
            joysticks,
            stop: None,
            held_cycles: 0,
        };
        Some(Board { computer, system, keyboard, sound, wires, devices }).filter(Board::is_possible)
    }
}

impl StoredModel {
    fn new(computer: Computer, devices: Vec<StoredDevice>, accelerator: Accelerator) -> Self {
        if accelerator != Accelerator::default() {
            return Self::Accelerated { computer, devices, accelerator };
        }
        match computer.model().filter(|_| devices.is_empty()) {
            Some(Model::Pmd1) => Self::Pmd1,
            Some(Model::Pmd2) => Self::Pmd2,
            Some(Model::Pmd2A) => Self::Pmd2A,
            Some(Model::Pmd3) => Self::Pmd3,
            Some(Model::Consul) => Self::Consul,
            Some(Model::Colour) => Self::Colour,
            None => Self::Other { computer, devices },
        }
    }

    fn restore(self) -> (Computer, Devices, Accelerator) {
        let computer = match self {
            Self::Pmd1 => Computer::PMD1,
            Self::Pmd2 => Computer::PMD2,
            Self::Pmd2A => Computer::PMD2A,
            Self::Pmd3 => Computer::PMD3,
            Self::Consul => Computer::CONSUL,
            Self::Colour => Computer::COLOUR,
            Self::Other { computer, devices } => {
                return (computer, Devices::from_stored(devices), Accelerator::default());
            }
            Self::Accelerated { computer, devices, accelerator } => {
                return (computer, Devices::from_stored(devices), accelerator);
            }
        };
        (computer, Devices::default(), Accelerator::default())
    }
}

impl StoredMemory {
    fn new(model: Computer, memory: Memory) -> Self {
        let (windows, windows_open) = (memory.map.windows, memory.map.windows_open);
        let map = StoredWindows { windows, windows_open };
        Self { model, fitted: memory.fitted(), paging: memory.paging(), map, store: memory.store }
    }

    fn restore(self, computer: Computer, banks: Option<BankChoice>) -> Option<Memory> {
        let StoredWindows { windows, windows_open } = self.map;
        if self.model != computer || windows_open && !computer.has_colour_board() {
            return None;
        }
        let mut memory = Memory::with_store(computer.wiring(), self.fitted, banks, self.store)?;
        memory.set_paging(self.paging);
        windows.into_iter().enumerate().for_each(|(index, latch)| memory.set_window(index, latch));
        memory.open_windows(windows_open);
        Some(memory)
    }
}
