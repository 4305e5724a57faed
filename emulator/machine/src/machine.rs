//! The whole computer, as a front end sees it.

use crate::board::{Board, Joystick, Leds};
use crate::colour::{DriveRequest, Paddle, Socket, picture};
use crate::cpu::Cpu;
use crate::debug::{Executed, Probe};
use crate::engine::{self, Caches, Engine, System, Transient};
use crate::memory::BOARD;
use crate::{Computer, keyboard::Keyboard, video};
use crate::{Deck, Frame, Key, LevelChange, Listen, Model, RomError, Screen, Signal, Terminal};
use serde::{Deserialize, Deserializer, Serialize, de::Error};

/// A module's 8255 selects it with address bit 15 low.
const MODULE_CAPACITY: usize = 0x8000;

/// Why a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Its cycles have passed.
    Time,
    /// The guest asks something of the drive. Without [`Machine::answer_drive`] there is no drive.
    Drive(DriveRequest),
    /// The guest tells the terminal something.
    Terminal(Signal),
    /// The observer asked for it.
    Observer,
}

/// A computer of the PMD 85 family, with its deck and whatever is plugged in.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Machine {
    cpu: Cpu,
    #[serde(deserialize_with = "checked_board")]
    board: Box<Board>,
    #[serde(skip)]
    caches: Transient<Caches>,
}

fn checked_board<'de, D: Deserializer<'de>>(source: D) -> Result<Box<Board>, D::Error> {
    let mut board = Box::<Board>::deserialize(source)?;
    if board.restore() { Ok(board) } else { Err(D::Error::custom("no such machine can exist")) }
}

/// Power and time.
impl Machine {
    /// A machine just switched on. On the 85-1, 85-2 and 85-2A a monitor of 4 KiB is mirrored at
    /// A000, one of 8 KiB has its second half there, and any other lies from 8000 on.
    pub fn new(model: Model, monitor: &[u8]) -> Result<Self, RomError> {
        let board = Box::new(Board::new(model, monitor)?);
        Ok(Self { cpu: Cpu::default(), board, caches: Transient::default() })
    }

    /// A machine of any computer, just switched on.
    pub fn of(computer: Computer, monitor: &[u8]) -> Result<Self, RomError> {
        Self::new(Model::closest_to(computer), monitor)
    }

    /// Which computer this is.
    pub fn computer(&self) -> Computer {
        self.board.model.into()
    }

    /// The model that is closest to that.
    pub fn model(&self) -> Model {
        self.board.model
    }

    /// Presses the reset key. Memory is kept, and so are the keys that are down, SHIFT too.
    pub fn reset(&mut self) {
        self.cpu.reset();
        self.board.reset();
    }

    /// Runs whole instructions until at least so many cycles have passed or a device needs the
    /// front end.
    pub fn run(&mut self, cycles: u64) -> Stop {
        self.run_with(Engine::Fast, cycles)
    }

    /// The same with a chosen engine, which makes no difference but to the host's time.
    pub fn run_with(&mut self, engine: Engine, cycles: u64) -> Stop {
        let end = self.cycles().saturating_add(cycles);
        engine::run(engine, &mut self.caches, &mut self.cpu, &mut *self.board, end);
        self.finish(Stop::Time)
    }

    /// Runs one instruction.
    pub fn step(&mut self) -> Stop {
        self.run_with(Engine::Plain, 1)
    }

    /// Runs on the plain CPU, and after each instruction asks `observer` whether to stop.
    pub fn run_observed(
        &mut self,
        cycles: u64,
        mut observer: impl FnMut(&Self, Executed) -> bool,
    ) -> Stop {
        let end = self.cycles().saturating_add(cycles);
        let mut accesses = Vec::new();
        while self.cycles() < end && !self.board.is_stopped() {
            let (address, opcode, start) = (self.cpu.pc, self.peek(self.cpu.pc), self.cycles());
            self.cpu.step(&mut Probe::new(&mut self.board, opcode, &mut accesses));
            self.board.end_instruction();
            let cycles = self.cycles() - start;
            if observer(self, Executed { address, opcode, cycles, accesses: &accesses }) {
                return self.finish(Stop::Observer);
            }
        }
        self.finish(Stop::Time)
    }

    fn finish(&mut self, otherwise: Stop) -> Stop {
        self.board.catch_up();
        self.board.stop.take().unwrap_or(otherwise)
    }

    /// The cycles since the machine was switched on.
    pub fn cycles(&self) -> u64 {
        self.board.clock.cycles
    }

    /// The instructions since then.
    pub fn instructions(&self) -> u64 {
        self.board.clock.instructions
    }
}

/// What a person sees, hears and touches.
impl Machine {
    /// The picture as it is now.
    pub fn frame(&self, screen: Screen) -> Frame {
        let (memory, now) = (&self.board.memory, self.cycles());
        match self.board.colour.as_ref().filter(|board| board.shows_picture()) {
            Some(board) => picture::draw(memory.board(), board.palette, screen, now),
            None => video::draw(memory.video(), screen, self.board.is_wide(), now),
        }
    }

    /// The character codes on the colour board's picture, row by row, if that picture shows.
    pub fn text_rows(&self) -> Option<impl Iterator<Item = &[u8]>> {
        self.board.colour.as_ref().filter(|board| board.shows_picture())?;
        Some(self.board_memory()[picture::TEXT..][..picture::CELLS].chunks(picture::COLUMNS))
    }

    /// The lights.
    pub fn leds(&self) -> Leds {
        self.board.leds()
    }

    /// Says which sound to keep for [`Self::take_sound`].
    pub fn listen(&mut self, listen: Listen) {
        self.board.sound.listen = listen;
    }

    /// Takes the sound since the last call.
    pub fn take_sound(&mut self) -> Vec<LevelChange> {
        std::mem::take(&mut self.board.sound.changes)
    }

    /// Presses or releases a key.
    pub fn set_key(&mut self, key: Key, down: bool) {
        self.board.keyboard.set(key, down);
    }

    /// Releases every key and both joysticks.
    pub fn release_keys(&mut self) {
        (self.board.keyboard, self.board.joysticks) = (Keyboard::default(), Default::default());
    }

    /// Whether a key is down.
    pub fn is_down(&self, key: Key) -> bool {
        self.board.keyboard.is_down(key)
    }

    /// Whether the program has looked at this key since any key was last set.
    pub fn was_scanned(&self, key: Key) -> bool {
        self.board.keyboard.was_scanned(key)
    }

    /// The two joysticks.
    pub fn joysticks(&mut self) -> &mut [Joystick; 2] {
        &mut self.board.joysticks
    }

    /// The cassette deck.
    pub fn deck(&self) -> &Deck {
        &self.board.deck
    }

    /// The deck's buttons.
    pub fn deck_mut(&mut self) -> &mut Deck {
        &mut self.board.deck
    }
}

/// What is plugged in.
impl Machine {
    /// Plugs in a ROM module.
    pub fn insert_module(&mut self, module: &[u8]) -> Result<(), RomError> {
        RomError::check(module, MODULE_CAPACITY)?;
        self.board.module = module.into();
        Ok(())
    }

    /// Takes the bytes that the printer has been sent since the last call.
    pub fn take_printed(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.board.printed)
    }

    /// The place for a terminal.
    pub fn terminal(&mut self) -> &mut Option<Terminal> {
        &mut self.board.terminal
    }

    /// The colour board's paddles.
    pub fn paddles(&mut self) -> Option<&mut [Paddle; 2]> {
        Some(&mut self.board.colour.as_mut()?.paddles)
    }

    /// The colour board's second keyboard.
    pub fn socket(&mut self) -> Option<&mut Socket> {
        Some(&mut self.board.colour.as_mut()?.socket)
    }

    /// Answers the request of the last [`Stop::Drive`].
    pub fn answer_drive(&mut self, status: u8, reply: Vec<u8>) {
        if let Some(board) = &mut self.board.colour {
            board.drive.answer(status, reply);
        }
    }
}

/// Inside the case, for debuggers, loaders and tests. None of this takes emulated time.
impl Machine {
    /// The registers.
    pub fn cpu(&self) -> &Cpu {
        &self.cpu
    }

    /// The registers, to change.
    pub fn cpu_mut(&mut self) -> &mut Cpu {
        &mut self.cpu
    }

    /// The byte that the CPU would read.
    pub fn peek(&self, address: u16) -> u8 {
        self.board.memory.read(address)
    }

    /// Writes bytes from an address on, as the CPU would.
    pub fn poke(&mut self, address: u16, bytes: &[u8]) {
        self.board.memory.write_all(address, bytes);
    }

    /// The 64 KiB that the CPU sees.
    pub fn memory(&self) -> Vec<u8> {
        (0..=u16::MAX).map(|address| self.peek(address)).collect()
    }

    /// Whether the CPU would read the address from ROM.
    pub fn is_rom(&self, address: u16) -> bool {
        self.board.memory.is_rom(address)
    }

    /// The 16 KiB that the PMD 85's video circuit reads, whatever is paged over them.
    pub fn video_memory(&self) -> &[u8] {
        self.board.memory.video()
    }

    /// The colour board's 1 MiB; nothing on the other models.
    pub fn board_memory(&self) -> &[u8] {
        self.board.memory.board()
    }

    /// Where in the colour board's memory an address lies, if a window shows it.
    pub fn board_offset(&self, address: u16) -> Option<usize> {
        self.board.memory.place(address).checked_sub(BOARD)
    }

    /// Writes to the colour board's memory. What lies outside it is dropped.
    pub fn poke_board(&mut self, offset: usize, bytes: &[u8]) {
        for (at, &byte) in (offset..self.board_memory().len()).zip(bytes) {
            self.board.memory.set(BOARD + at, byte);
        }
    }

    pub(crate) fn store_mut(&mut self) -> &mut Vec<u8> {
        &mut self.board.memory.store
    }

    /// Reads a port as `IN` would.
    pub fn input(&mut self, port: u8) -> u8 {
        self.board.read_device(port).0
    }

    /// Writes a port as `OUT` would. If a device needs the front end, the next run says so at once.
    pub fn output(&mut self, port: u8, value: u8) {
        self.board.write_device(port, value);
    }
}

impl std::fmt::Debug for Machine {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} at cycle {}: {:02X?}", self.model(), self.cycles(), self.cpu)
    }
}
