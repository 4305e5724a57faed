//! Lets our monitor take over a machine that was stopped under an original.
//!
//! The two share their entry points and variables, but not the code between them. So a routine that
//! was under way must be started again from its entry, which is harmless only for one that waits.
//! What lies on the stack meanwhile is what the originals were seen to leave there.

use crate::rom_report::contracts_of;
use crate::{Driver, Error};
use std::ops::Range;
use zelva_machine::Machine;
use zelva_machine::cpu::Pair;

const STACK_TOP: u16 = 0xC070;
const MESSAGE: u16 = 0xC074;
/// Where the EOL key goes, and with which stack pointer.
const AFTER_LINE: u16 = 0xC076;
const STACK_AFTER_LINE: u16 = 0xC07A;
const BODY_HOOK: Range<u16> = 0xC0F0..0xC0F4;
/// Ours keeps the state of the keys here, where the originals have other things.
const KEY_STATE: Range<u16> = 0xC177..0xC17A;
/// The monitor calls these few bytes of RAM as it loads and draws.
pub const MONITORS_OWN_RAM: [Range<u16>; 2] = [BODY_HOOK, 0xC1F0..0xC200];

const FIRST_MONITORS_STACK_TOP: u16 = 0x7FFF;
/// No routine that waits puts more words on the stack.
const DEEPEST_WAIT: u16 = 12;
const JMP: u8 = 0xC3;
const WAIT_FOR_KEY: u16 = 0x4A1;

/// A routine that can be started again. Addresses are offsets into the ROM.
struct Service {
    entry: u16,
    /// What it pushes first, and gives back when it returns.
    keeps: &'static [Pair],
}

const fn service(entry: u16, keeps: &'static [Pair]) -> Service {
    Service { entry, keeps }
}

struct Monitor {
    services: &'static [Service],
    /// The first word on the monitor's stack while its line editor waits for a key.
    editor_mark: u16,
    /// One of these is on it while a message of its own waits for the key that takes it away.
    message_marks: &'static [u16],
    edit_line: u16,
    prompt: u16,
    /// Its editor and its prompt both begin with a key that has already been read.
    starts_with_key: bool,
}

const ALL_PAIRS: &[Pair] = &[Pair::Bc, Pair::De, Pair::Hl];

const MONITOR_1: Monitor = Monitor {
    services: &[
        service(WAIT_FOR_KEY, ALL_PAIRS),
        service(0x4F0, ALL_PAIRS),
        service(0xA67, &[]),
        service(0xA6D, &[]),
        service(0xA89, &[]),
        service(0xA8C, &[]),
        service(0xC74, &[]),
    ],
    editor_mark: 0xA83,
    message_marks: &[0xA73, 0xA92],
    edit_line: 0xBEE,
    prompt: 0x016,
    starts_with_key: true,
};

const MONITOR_2: Monitor = Monitor {
    services: &[
        service(WAIT_FOR_KEY, ALL_PAIRS),
        service(0x9C0, &[]),
        service(0x9C3, &[]),
        service(0xC74, &[]),
    ],
    editor_mark: 0xFD0,
    message_marks: &[0x055],
    edit_line: 0xBF4,
    prompt: 0x05A,
    starts_with_key: false,
};

const READY_MESSAGE_AND_PROMPT: u16 = 0xC40;

/// Makes a machine that has our monitor, and an original's memory and registers, ready to go on.
pub fn hand_over(machine: &mut Machine) -> Result<(), Error> {
    let (base, contracts) = contracts_of(machine.computer());
    let is_first = machine.computer().monitor().version == 1;
    let monitor = if is_first { &MONITOR_1 } else { &MONITOR_2 };
    let pc = machine.cpu().pc;
    let is_inside = machine.is_rom(pc) || MONITORS_OWN_RAM.iter().any(|code| code.contains(&pc));
    let is_entry = |address: u16| contracts.entries.contains(&address.wrapping_sub(base));
    // The original calls its own entries too, and ours has nothing where those calls return.
    let caller = word_at(machine, machine.cpu().sp);
    let is_just_entered = is_entry(pc) && (!machine.is_rom(caller) || is_entry(caller));
    if is_inside && !is_just_entered {
        let top = if is_first { FIRST_MONITORS_STACK_TOP } else { word_at(machine, STACK_TOP) };
        Handover { machine, monitor, base, top }.restart().ok_or(Error::NeedsOriginalMonitor)?;
    }
    adopt_variables(machine)
}

/// Replaces the variables that lead into the original's own texts and code, or that only ours has.
fn adopt_variables(machine: &mut Machine) -> Result<(), Error> {
    let mut fresh = Driver::with_our_monitor_on(machine.computer())?;
    fresh.boot()?;
    for variable in [MESSAGE, AFTER_LINE] {
        let target = word_at(machine, variable);
        if machine.is_rom(target) {
            machine.poke(variable, &word_at(&fresh.machine, variable).to_le_bytes());
        }
    }
    // The original monitor 1 sets its hook only when it first uses the tape.
    let unset_hook = Some(BODY_HOOK).filter(|hook| hook.clone().all(|it| machine.peek(it) == 0));
    for address in KEY_STATE.chain(unset_hook.into_iter().flatten()) {
        machine.poke(address, &[fresh.machine.peek(address)]);
    }
    Ok(())
}

fn word_at(machine: &Machine, address: u16) -> u16 {
    u16::from_le_bytes([machine.peek(address), machine.peek(address.wrapping_add(1))])
}

struct Handover<'a> {
    machine: &'a mut Machine,
    monitor: &'static Monitor,
    base: u16,
    /// The top of the monitor's own stack.
    top: u16,
}

impl Handover<'_> {
    fn restart(&mut self) -> Option<()> {
        let sp = self.machine.cpu().sp;
        let slots = (0..DEEPEST_WAIT).map(|depth| sp.wrapping_add(2 * depth));
        // Just after a reset the stack starts one byte higher.
        let slots: Vec<_> = slots.take_while(|&slot| slot.wrapping_sub(self.top) > 1).collect();
        let is_on_own_stack = slots.len() < DEEPEST_WAIT.into();
        let holds = |slot, offset| word_at(self.machine, slot) == self.base + offset;
        let shows_message =
            |&slot: &u16| self.monitor.message_marks.iter().any(|&mark| holds(slot, mark));
        if is_on_own_stack && holds(*slots.last()?, self.monitor.editor_mark) {
            self.restart_editor();
        } else if let Some(call) = slots.iter().find_map(|&it| Some((it, self.called_from(it)?))) {
            self.restart_service(call.0, call.1)?;
        } else if is_on_own_stack && slots.iter().any(shows_message) {
            self.machine.cpu_mut().pc = self.base + READY_MESSAGE_AND_PROMPT;
        } else {
            return None;
        }
        Some(())
    }

    /// If this word of the stack returns to a program's call of the monitor, the offset that it called.
    fn called_from(&self, slot: u16) -> Option<u16> {
        const MOST_JUMPS: usize = 4;
        let machine = &*self.machine;
        let call = word_at(machine, slot).wrapping_sub(3);
        let is_call = machine.peek(call) == 0xCD || machine.peek(call) & 0xC7 == 0xC4;
        let target = |instruction: u16| word_at(machine, instruction.wrapping_add(1));
        // Programs often call through a table of jumps.
        let onward = |&address: &u16| (machine.peek(address) == JMP).then(|| target(address));
        let first = (is_call && !machine.is_rom(call)).then(|| target(call));
        let mut way = std::iter::successors(first, onward).take(MOST_JUMPS);
        Some(way.find(|&address| machine.is_rom(address))?.wrapping_sub(self.base))
    }

    fn restart_service(&mut self, return_slot: u16, entry: u16) -> Option<()> {
        let service = self.monitor.services.iter().find(|service| service.entry == entry)?;
        let words_pushed = return_slot.wrapping_sub(self.machine.cpu().sp) / 2;
        // A pair that is not on the stack is still, or again, in its registers.
        for (&pair, depth) in service.keeps.iter().zip(1..=words_pushed) {
            let value = word_at(self.machine, return_slot.wrapping_sub(2 * depth));
            self.machine.cpu_mut().set_pair(pair, value);
        }
        let cpu = self.machine.cpu_mut();
        (cpu.sp, cpu.pc) = (return_slot, self.base + entry);
        Some(())
    }

    /// The line keeps its text. It is the monitor's own command line, or one that a program wants.
    fn restart_editor(&mut self) {
        let after_line = word_at(self.machine, AFTER_LINE);
        self.machine.cpu_mut().sp = word_at(self.machine, STACK_AFTER_LINE);
        let mut entry = self.monitor.prompt;
        if !self.machine.is_rom(after_line) {
            self.push(after_line);
            entry = self.monitor.edit_line;
        }
        if self.monitor.starts_with_key {
            self.push(self.base + entry);
            entry = WAIT_FOR_KEY;
        }
        self.machine.cpu_mut().pc = self.base + entry;
    }

    fn push(&mut self, word: u16) {
        let sp = self.machine.cpu().sp.wrapping_sub(2);
        self.machine.poke(sp, &word.to_le_bytes());
        self.machine.cpu_mut().sp = sp;
    }
}
