//! The whole computer, as a front end sees it.

use crate::accelerator::{Accelerator, Multiplier};
use crate::accessory::{self, Accessory, PlugError};
use crate::board::{Board, Leds};
use crate::cpu::Cpu;
use crate::debug::{Executed, Probe};
use crate::devices::{
    Button, Events, Kind, LargePicture, Paddle, Peripheral, Socket, Terminal, colour::picture,
    module,
};
use crate::devices::{Devices, mega};
use crate::engine::{self, Caches, Engine, EngineKind, System, TranslatorError};
use crate::keyboard::Keyboard;
use crate::memory::BOARD;
use crate::transient::{Preference, Transient};
use crate::{Computer, Deck, Frame, Joystick, Key, LevelChange, Listen};
use crate::{Model, RomError, Screen, Stop};

/// A computer of the PMD 85 family, with its deck and whatever is plugged in.
#[derive(Clone, PartialEq, Eq)]
pub struct Machine {
    cpu: Cpu,
    board: Box<Board>,
    engine: Preference<EngineKind>,
    caches: Transient<Caches>,
}

/// Power and time.
impl Machine {
    /// A machine just switched on. On the 85-1, 85-2 and 85-2A a monitor of 4 KiB is mirrored at
    /// A000, one of 8 KiB has its second half there, and any other lies from 8000 on.
    pub fn new(model: Model, monitor: &[u8]) -> Result<Self, RomError> {
        Self::of(model.into(), monitor)
    }

    /// The same for any computer.
    pub fn of(computer: Computer, monitor: &[u8]) -> Result<Self, RomError> {
        Ok(Self::from_parts(Cpu::default(), Board::new(computer, monitor)?))
    }

    pub(crate) fn from_parts(cpu: Cpu, board: Board) -> Self {
        let (engine, caches) = Default::default();
        Self { cpu, board: Box::new(board), engine, caches }
    }

    /// Which computer this is.
    pub fn computer(&self) -> Computer {
        self.board.computer
    }

    /// The model that is closest to that.
    pub fn model(&self) -> Model {
        Model::closest_to(self.computer())
    }

    /// Presses the reset key. Memory is kept, and so are the keys that are down, SHIFT too.
    pub fn reset(&mut self) {
        self.cpu.reset();
        self.board.reset();
    }

    /// Runs whole instructions until at least so many cycles have passed or a device needs the
    /// front end.
    pub fn run(&mut self, cycles: u64) -> Stop {
        self.run_on(self.engine(), cycles)
    }

    /// The same with a chosen engine, which makes no difference but to the host's time.
    pub fn run_with(&mut self, engine: Engine, cycles: u64) -> Stop {
        self.run_on(engine.into(), cycles)
    }

    fn run_on(&mut self, engine: EngineKind, cycles: u64) -> Stop {
        self.run_in_stretches(cycles, |machine, end| machine.run_engine(engine, end))
    }

    /// Runs one instruction.
    pub fn step(&mut self) -> Stop {
        self.board.shift();
        self.run_engine(EngineKind::Plain, self.processor_cycles() + 1);
        self.finish(Stop::Time)
    }

    /// Runs on the plain CPU, and after each instruction asks `observer` whether to stop.
    pub fn run_observed(
        &mut self,
        cycles: u64,
        mut observer: impl FnMut(&Self, Executed) -> bool,
    ) -> Stop {
        self.run_in_stretches(cycles, |machine, end| machine.observe(end, &mut observer))
    }

    /// Cuts a run where the accelerator may change its rate. `run` goes up to a cycle of the
    /// processor.
    fn run_in_stretches(
        &mut self,
        cycles: u64,
        mut run: impl FnMut(&mut Self, u64) -> Stop,
    ) -> Stop {
        let end = self.cycles().saturating_add(cycles);
        loop {
            let next_shift = self.board.shift();
            let stop = run(self, self.accelerator().cycle_at(end).min(next_shift));
            let stop = self.finish(stop);
            if stop != Stop::Time || self.cycles() >= end {
                return stop;
            }
        }
    }

    fn run_engine(&mut self, engine: EngineKind, end: u64) -> Stop {
        engine::run(engine, &mut self.caches, &mut self.cpu, &mut *self.board, end);
        Stop::Time
    }

    fn observe(&mut self, end: u64, mut observer: impl FnMut(&Self, Executed) -> bool) -> Stop {
        let mut accesses = Vec::new();
        while self.board.goes_on(end) {
            let (address, start) = (self.cpu.pc, self.processor_cycles());
            let is_interrupted = engine::is_interrupted(&self.cpu, &mut *self.board);
            let opcode = if is_interrupted { engine::INTERRUPT_OPCODE } else { self.peek(address) };
            if is_interrupted {
                self.board.acknowledge_interrupt();
            }
            let probe = &mut Probe::new(&mut self.board, opcode, &mut accesses);
            if is_interrupted {
                self.cpu.interrupt(engine::INTERRUPT_VECTOR, probe);
            } else {
                self.cpu.step(probe);
            }
            self.board.end_instruction();
            let cycles = self.processor_cycles() - start;
            if observer(self, Executed { address, opcode, cycles, accesses: &accesses }) {
                return Stop::Observer;
            }
        }
        Stop::Time
    }

    fn finish(&mut self, otherwise: Stop) -> Stop {
        self.board.settle();
        self.board.shift();
        self.board.wires.stop.take().unwrap_or(otherwise)
    }

    /// The cycles since the machine was switched on. They are the timers', so a second has
    /// [`CLOCK_HZ`](crate::CLOCK_HZ) of them at any [multiplier](Self::set_multiplier).
    pub fn cycles(&self) -> u64 {
        self.board.wires.now()
    }

    /// The instructions since then.
    pub fn instructions(&self) -> u64 {
        self.board.wires.clock.instructions
    }

    /// How many of those ran as the host's own code, since this value was made or copied. An error
    /// says why the translator has given up, which costs nothing but the host's time.
    pub fn translated_instructions(&self) -> Result<u64, TranslatorError> {
        self.caches.translated_instructions()
    }

    /// How many ran in the portable engine's traces, since this value was made or copied.
    pub fn portable_instructions(&self) -> u64 {
        self.caches.portable_instructions()
    }

    /// The engine that [`Self::run`] uses.
    pub fn engine(&self) -> EngineKind {
        self.engine.0
    }

    /// Chooses that engine. A copy keeps the choice, but a snapshot does not store it.
    pub fn set_engine(&mut self, engine: EngineKind) {
        self.engine.0 = engine;
    }
}

/// The accelerator, which no real machine had.
impl Machine {
    /// Makes the processor run so many times as fast. Timers, frames, sound and the tape keep their
    /// speed. While the deck plays, and until a second after a byte is saved, so does the processor.
    pub fn set_multiplier(&mut self, multiplier: Multiplier) {
        if multiplier != self.multiplier() {
            self.board.set_multiplier(multiplier);
        }
    }

    /// The multiplier that was last set.
    pub fn multiplier(&self) -> Multiplier {
        self.accelerator().chosen
    }

    /// The cycles that the processor has had since the machine was switched on.
    pub fn processor_cycles(&self) -> u64 {
        self.board.wires.clock.cycles
    }

    /// Whether the accelerator has left its mark. A machine that it has not is stored just as it
    /// was before there was one.
    pub fn has_been_accelerated(&self) -> bool {
        *self.accelerator() != Accelerator::default()
    }

    /// How long a run may be, at least 1 cycle, for the processor to get about so many cycles in
    /// it. The host's time goes by those.
    pub fn cycles_for_work(&self, processor_cycles: u64) -> u64 {
        let held = self.accelerator().time_held(self.processor_cycles(), self.deck().cycles_left());
        let slow = held.min(processor_cycles);
        (slow + (processor_cycles - slow) / u64::from(self.multiplier().get())).max(1)
    }

    fn accelerator(&self) -> &Accelerator {
        &self.board.wires.accelerator
    }
}

/// What a person sees, hears and touches.
impl Machine {
    /// The picture as it is now.
    pub fn frame(&self, screen: Screen) -> Frame {
        self.board.frame(screen)
    }

    /// The character codes on the colour board's picture, row by row, if that picture shows.
    pub fn text_rows(&self) -> Option<impl Iterator<Item = &[u8]>> {
        self.board.devices.colour_board().filter(|board| board.shows_picture())?;
        let of_first = || picture::text_rows(self.board_memory()).collect();
        Some(self.large_picture().map_or_else(of_first, LargePicture::text_rows).into_iter())
    }

    /// The large colour board's picture, if that is what shows.
    pub fn large_picture(&self) -> Option<LargePicture<'_>> {
        self.board.devices.large_colour.as_ref()?.large_picture(&self.board.wires)
    }

    /// What a screenshot holds: the frame, or all of a large picture's bitmap.
    pub fn picture(&self, screen: Screen) -> Frame {
        self.large_picture().map_or_else(|| self.frame(screen), |large| large.bitmap(screen))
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

    /// Releases every key and button, and both joysticks.
    pub fn release_keys(&mut self) {
        (self.board.keyboard, self.board.wires.joysticks) =
            (Keyboard::default(), Default::default());
        self.events().into_iter().for_each(Events::release_all);
        self.board.devices.mouse.iter_mut().for_each(|mouse| mouse.release_buttons());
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
        &mut self.board.wires.joysticks
    }

    /// The cassette deck.
    pub fn deck(&self) -> &Deck {
        &self.board.wires.deck
    }

    /// The deck's buttons.
    pub fn deck_mut(&mut self) -> &mut Deck {
        &mut self.board.wires.deck
    }
}

/// What is plugged in.
impl Machine {
    /// Plugs in a ROM module. A computer with no connector for one has a capacity of 0.
    pub fn insert_module(&mut self, module: &[u8]) -> Result<(), RomError> {
        let no_connector = RomError { size: module.len(), capacity: 0 };
        let connector = self.board.devices.module.as_mut().ok_or(no_connector)?;
        RomError::check(module, module::CAPACITY)?;
        connector.rom = module.into();
        self.board.devices.mega = None;
        Ok(())
    }

    /// Plugs in the MEGA module in its place, with up to 256 pages of 32 KiB.
    pub fn insert_mega_module(&mut self, pages: &[u8]) -> Result<(), RomError> {
        RomError::check(pages, mega::CAPACITY)?;
        self.insert_module(&pages[..pages.len().min(module::CAPACITY)])?;
        self.board.devices.mega = Some(mega::Mega::new(pages));
        Ok(())
    }

    /// Whether a ROM module is plugged in.
    pub fn has_module(&self) -> bool {
        self.board.devices.module.as_ref().is_some_and(|connector| !connector.rom.is_empty())
    }

    /// Takes the bytes that the printer has been sent since the last call.
    pub fn take_printed(&mut self) -> Vec<u8> {
        let gpio = self.board.devices.gpio.as_mut();
        gpio.map(|gpio| std::mem::take(&mut gpio.printed)).unwrap_or_default()
    }

    /// The place for a peripheral: `Some` while it is plugged in.
    pub fn plug<P: Peripheral>(&mut self) -> &mut Option<P> {
        P::place(&mut self.board.devices)
    }

    /// Plugs in an accessory, unless it is there already. The machine may be running.
    pub fn connect(&mut self, accessory: Accessory) -> Result<(), PlugError> {
        accessory.check(self.computer(), &self.board.devices)?;
        self.set_accessory(accessory, true);
        Ok(())
    }

    /// Unplugs an accessory. What it held is lost.
    pub fn disconnect(&mut self, accessory: Accessory) {
        self.set_accessory(accessory, false);
    }

    fn set_accessory(&mut self, accessory: Accessory, is_there: bool) {
        if self.has(accessory) != is_there {
            self.board.set_accessory(accessory, is_there);
            // Translated code is made for a memory of one size.
            (self.caches, self.board.wires.memory.watch) = Default::default();
        }
    }

    /// Whether an accessory is plugged in.
    pub fn has(&self, accessory: Accessory) -> bool {
        self.board.devices.has(accessory.device())
    }

    /// The accessories that are plugged in.
    pub fn accessories(&self) -> impl Iterator<Item = Accessory> {
        Accessory::all().filter(|&accessory| self.has(accessory))
    }

    /// Whether it is or has something that snapshots hold only from version 4 of their format on.
    pub fn has_later_hardware(&self) -> bool {
        self.computer().index() > Computer::COLOUR2.index()
            || self.board.devices.kinds().any(|kind| kind > Kind::LargeColour)
    }

    /// Rolls the mouse 602, if there is one, by so many pixels to the right and down. Its lines then
    /// show 300 pixels a second, and fall at most 512 behind.
    pub fn roll_mouse(&mut self, pixels: [i16; 2]) {
        let now = self.cycles();
        self.board.devices.mouse.iter_mut().for_each(|mouse| mouse.roll(pixels, now));
    }

    /// Presses or releases a button of that mouse.
    pub fn set_mouse_button(&mut self, button: Button, is_down: bool) {
        self.board.devices.mouse.iter_mut().for_each(|mouse| mouse.set_button(button, is_down));
    }

    /// Plugs in a terminal, unless an accessory has its ports.
    pub fn connect_terminal(&mut self, terminal: Terminal) -> Result<(), PlugError> {
        accessory::check_ports(Kind::Terminal, self.computer(), &self.board.devices)?;
        *self.terminal() = Some(terminal);
        Ok(())
    }

    /// The place for a terminal.
    pub fn terminal(&mut self) -> &mut Option<Terminal> {
        self.plug()
    }

    /// The colour board's paddles.
    pub fn paddles(&mut self) -> Option<&mut [Paddle; 2]> {
        Some(&mut self.board.devices.colour_board_mut()?.paddles)
    }

    /// The colour board's second keyboard.
    pub fn socket(&mut self) -> Option<&mut Socket> {
        Some(&mut self.board.devices.colour_board_mut()?.socket)
    }

    /// The large colour board's mouse, and its keys' ups and downs.
    pub fn events(&mut self) -> Option<&mut Events> {
        Some(&mut self.board.devices.large_colour.as_mut()?.events)
    }

    /// Sets the large colour board's calendar, to so many seconds from the start of 1970.
    pub fn set_calendar(&mut self, seconds: i64) {
        let now = self.cycles();
        if let Some(board) = &mut self.board.devices.large_colour {
            board.set_calendar(seconds, now);
        }
    }

    /// Answers the request of the last [`Stop::Drive`].
    pub fn answer_drive(&mut self, status: u8, reply: Vec<u8>) {
        if let Some(board) = self.board.devices.colour_board_mut() {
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
        self.board.wires.memory.read(address)
    }

    /// Writes bytes from an address on, as the CPU would.
    pub fn poke(&mut self, address: u16, bytes: &[u8]) {
        self.board.wires.memory.write_all(address, bytes);
    }

    /// The 64 KiB that the CPU sees.
    pub fn memory(&self) -> Vec<u8> {
        (0..=u16::MAX).map(|address| self.peek(address)).collect()
    }

    /// Whether the CPU would read the address from ROM.
    pub fn is_rom(&self, address: u16) -> bool {
        self.board.wires.memory.is_rom(address)
    }

    /// The 16 KiB that the PMD 85's video circuit reads, whatever is paged over them.
    pub fn video_memory(&self) -> &[u8] {
        self.board.wires.memory.video()
    }

    /// The colour board's memory; nothing on the other models.
    pub fn board_memory(&self) -> &[u8] {
        self.board.wires.memory.board()
    }

    /// Where in the colour board's memory an address lies, if a window shows it.
    pub fn board_offset(&self, address: u16) -> Option<usize> {
        let offset = self.board.wires.memory.place(address).checked_sub(BOARD);
        offset.filter(|&offset| offset < self.board_memory().len())
    }

    /// Writes to the colour board's memory. What lies outside it is dropped.
    pub fn poke_board(&mut self, offset: usize, bytes: &[u8]) {
        for (at, &byte) in (offset..self.board_memory().len()).zip(bytes) {
            self.board.wires.memory.set(BOARD + at, byte);
        }
    }

    pub(crate) fn board(&self) -> &Board {
        &self.board
    }

    pub(crate) fn devices_mut(&mut self) -> &mut Devices {
        &mut self.board.devices
    }

    pub(crate) fn store_mut(&mut self) -> &mut Vec<u8> {
        &mut self.board.wires.memory.store
    }

    /// Reads a port as `IN` would.
    pub fn input(&mut self, port: u8) -> u8 {
        self.board.read_device(port).0
    }

    /// Writes a port as `OUT` would. If a device needs the front end, the next run says so at once.
    pub fn output(&mut self, port: u8, value: u8) {
        self.board.write_device(port, value);
        if self.board.wires.held_cycles > 0 {
            self.board.settle();
        }
    }
}

impl std::fmt::Debug for Machine {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} at cycle {}: {:02X?}", self.computer(), self.cycles(), self.cpu)
    }
}
