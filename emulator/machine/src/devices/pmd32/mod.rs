//! The PMD 32 disk unit, with four drives. It has no port of its own: it talks through port A of
//! the GPIO 8255, in mode 2.
//!
//! The unit's own 8080 is not emulated, only what it says. So it keeps a program that it is sent,
//! but does not run it. It starts afresh at each mode word, where the real one would give up waiting.

mod floppy;
mod requests;

pub use floppy::{DriveLetter, Floppy};

use super::device::{Device, FLOATING, STEADY};
use crate::chips::i8255::InputLatch;
use crate::{CLOCK_HZ, Computer, Machine, stored::stored, wires::Wires, wiring::Wiring};
use requests::{RAM_BYTES, SUM_IS_RIGHT, SUM_IS_WRONG};
use std::collections::VecDeque;

const GREETING: u8 = 0xAA;

// The pace is GPMD85Emulator's. A real drive must also move its head, and is slower.
const GREETING_CYCLES: u64 = CLOCK_HZ / 200;
const BYTE_CYCLES: u64 = CLOCK_HZ / 10_000;
const RESULT_CYCLES: u64 = CLOCK_HZ / 1000;
const FORMAT_CYCLES: u64 = CLOCK_HZ * 2 / 5;
/// The unit counts as busy for this long after a byte, which bridges the gaps between requests.
const BUSY_CYCLES: u64 = CLOCK_HZ / 10;

#[derive(Clone, PartialEq, Eq)]
pub struct Pmd32 {
    disks: [Option<Floppy>; 4],
    ram: Vec<u8>,
    pub latch: InputLatch,
    /// The computer has answered the greeting.
    is_connected: bool,
    /// As much of a request as has come.
    request: Vec<u8>,
    /// What has yet to be sent.
    reply: VecDeque<u8>,
    /// The next byte goes into the latch at this cycle, if that is empty by then.
    next_byte_at: u64,
    /// The time for the work, which passes once the reply's first byte has been taken.
    work_cycles: u64,
    /// When a byte last passed.
    last_used: Option<u64>,
}

stored!(Pmd32 as StoredPmd32 {
    "disks" => disks: [Option<Floppy>; 4],
    "ram" => ram: Vec<u8>,
    "latch" => latch: InputLatch,
    "is_connected" => is_connected: bool,
    "request" => request: Vec<u8>,
    "reply" => reply: VecDeque<u8>,
    "next_byte_at" => next_byte_at: u64,
    "work_cycles" => work_cycles: u64,
    "last_used" => last_used: Option<u64>,
});

impl Default for Pmd32 {
    fn default() -> Self {
        let (disks, latch, is_connected, request, reply, next_byte_at, work_cycles, last_used) =
            Default::default();
        let ram = vec![0; RAM_BYTES];
        Self {
            disks,
            ram,
            latch,
            is_connected,
            request,
            reply,
            next_byte_at,
            work_cycles,
            last_used,
        }
    }
}

impl Pmd32 {
    /// Puts a byte into the latch if one is due, and returns when it next may.
    pub fn send(&mut self, now: u64) -> u64 {
        // With no disk at all it keeps quiet, or the original monitor would wait long for one.
        let greets = !self.is_connected && self.disks.iter().any(Option::is_some);
        if self.latch.is_full() || self.reply.is_empty() && !greets {
            return STEADY;
        }
        if now < self.next_byte_at {
            return self.next_byte_at;
        }
        self.latch.strobe(self.reply.pop_front().unwrap_or(GREETING));
        STEADY
    }

    /// The computer has emptied the latch.
    pub fn note_byte_taken(&mut self, wires: &mut Wires) {
        let now = wires.now();
        let pause = if self.is_connected { BYTE_CYCLES } else { GREETING_CYCLES };
        self.next_byte_at = now + pause.max(std::mem::take(&mut self.work_cycles));
        if self.is_connected {
            self.last_used = Some(now);
            // A read cannot end an engine's run, so it only prolongs true speed.
            if !wires.accelerator.is_fast() {
                wires.slow_down_to_save();
            }
        }
    }

    /// Takes a byte that the computer has written.
    pub fn receive(&mut self, byte: u8, wires: &mut Wires) {
        let now = wires.now();
        self.send(now);
        self.last_used = Some(now);
        wires.slow_down_to_save();
        if self.request.is_empty() && byte == GREETING {
            self.is_connected = true;
        } else if self.is_connected && self.reply.is_empty() {
            self.add_to_request(byte, now);
        }
    }

    fn add_to_request(&mut self, byte: u8, now: u64) {
        if requests::length(&self.request).is_some_and(|length| self.request.len() >= length) {
            let request = std::mem::take(&mut self.request);
            self.next_byte_at = now + BYTE_CYCLES;
            return self.answer(&request, byte);
        }
        self.request.push(byte);
        if requests::length(&self.request).is_none() {
            self.request.clear();
            (self.is_connected, self.next_byte_at) = (false, now + GREETING_CYCLES);
        }
    }

    fn answer(&mut self, request: &[u8], sum: u8) {
        if sum != requests::sum(request) {
            return self.reply.push_back(SUM_IS_WRONG);
        }
        self.work_cycles = if request[0] == b'F' { FORMAT_CYCLES } else { RESULT_CYCLES };
        self.reply.push_back(SUM_IS_RIGHT);
        self.reply.extend(requests::carry_out(request, &mut self.disks, &mut self.ram));
    }

    pub fn last_used(&self) -> Option<u64> {
        self.last_used
    }
}

impl Device for Pmd32 {
    fn answers(&self, _: u8, _: &Wiring) -> bool {
        false
    }

    fn read(&mut self, _: u8, _: &mut Wires) -> (u8, u64) {
        (FLOATING, STEADY)
    }

    fn write(&mut self, _: u8, _: u8, _: &mut Wires) {}

    fn reset(&mut self, wires: &mut Wires) {
        let (disks, ram) = (std::mem::take(&mut self.disks), std::mem::take(&mut self.ram));
        *self = Self { disks, ram, next_byte_at: wires.now() + GREETING_CYCLES, ..Self::default() };
    }

    fn is_possible(&self, wires: &Wires) -> bool {
        const LONGEST_MESSAGE: usize = 5 + u16::MAX as usize;
        let now = wires.now();
        self.disks.iter().flatten().all(Floppy::is_whole)
            && self.ram.len() == RAM_BYTES
            && (self.request.is_empty()
                || requests::length(&self.request) >= Some(self.request.len()))
            && self.reply.len() <= LONGEST_MESSAGE
            && self.next_byte_at <= now + FORMAT_CYCLES
            && self.work_cycles <= FORMAT_CYCLES
            && self.last_used <= Some(now)
    }
}

/// A disk was offered to a computer that lacks the connector for the unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0} has no connector for a disk drive")]
pub struct NoDiskConnector(Computer);

/// The PMD 32 disk unit.
impl Machine {
    /// Puts a disk into a drive, in place of any that is there. The first one plugs the unit in.
    pub fn insert_disk(&mut self, drive: DriveLetter, disk: Floppy) -> Result<(), NoDiskConnector> {
        let (refusal, devices) = (NoDiskConnector(self.computer()), self.devices_mut());
        devices.gpio.as_ref().ok_or(refusal)?;
        devices.pmd32.get_or_insert_default().disks[drive as usize] = Some(disk);
        Ok(())
    }

    /// Takes the disk out of a drive.
    pub fn eject_disk(&mut self, drive: DriveLetter) -> Option<Floppy> {
        self.devices_mut().pmd32.as_mut()?.disks[drive as usize].take()
    }

    /// The disk in a drive, with all that has been written to it.
    pub fn disk(&self, drive: DriveLetter) -> Option<&Floppy> {
        self.board().devices.pmd32.as_ref()?.disks[drive as usize].as_ref()
    }

    /// For how many cycles the unit has had nothing to do. It is 0 while the unit is busy.
    pub fn disk_idle_cycles(&self) -> u64 {
        let Some(Pmd32 { last_used: Some(last), next_byte_at, .. }) = &self.board().devices.pmd32
        else {
            return u64::MAX;
        };
        self.cycles().saturating_sub(last.max(next_byte_at) + BUSY_CYCLES)
    }
}
