//! The Intel 8251: a serial transmitter and receiver.
//!
//! The receiver is given whole bits, as if its clock were locked to them, and the transmitter gives
//! whole bytes at the right times. CTS is taken to be active. Synchronous reception and the break
//! are not emulated.

use crate::stored::stored;
use serde::{Deserialize, Serialize};

// The command word.
const TRANSMIT: u8 = 0x01;
const RECEIVE: u8 = 0x04;
const CLEAR_ERRORS: u8 = 0x10;
const RESET: u8 = 0x40;

// The status word.
const TRANSMITTER_READY: u8 = 0x01;
const RECEIVER_READY: u8 = 0x02;
const TRANSMITTER_EMPTY: u8 = 0x04;
const PARITY_ERROR: u8 = 0x08;
const OVERRUN: u8 = 0x10;
const FRAMING_ERROR: u8 = 0x20;
const DATA_SET_READY: u8 = 0x80;

/// What the next write to the control address means. Snapshots hold the names in quotes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Expecting {
    #[default]
    #[serde(rename = "Mode")]
    Mode,
    #[serde(rename = "TwoSyncCharacters")]
    TwoSyncCharacters,
    #[serde(rename = "SyncCharacter")]
    SyncCharacter,
    #[serde(rename = "Command")]
    Command,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct I8251 {
    expecting: Expecting,
    mode: u8,
    command: u8,
    /// The receiver's bits of the status word.
    status: u8,
    received: u8,
    /// The bits since a start bit, and how many they are.
    shifting_in: Option<(u16, u8)>,
    waiting: Option<u8>,
    /// The cycle at which the transmitter can take a byte from the buffer.
    free_at: u64,
}

stored!(I8251 as StoredI8251 {
    "expecting" => expecting: Expecting,
    "mode" => mode: u8,
    "command" => command: u8,
    "status" => status: u8,
    "received" => received: u8,
    "shifting_in" => shifting_in: Option<(u16, u8)>,
    "waiting" => waiting: Option<u8>,
    "free_at" => free_at: u64,
});

impl I8251 {
    pub fn write_control(&mut self, word: u8) {
        self.expecting = match self.expecting {
            Expecting::Mode => {
                self.mode = word;
                match (self.is_synchronous(), word & 0x80) {
                    (true, 0) => Expecting::TwoSyncCharacters,
                    (true, _) => Expecting::SyncCharacter,
                    (false, _) => Expecting::Command,
                }
            }
            Expecting::TwoSyncCharacters => Expecting::SyncCharacter,
            Expecting::SyncCharacter => Expecting::Command,
            Expecting::Command if word & RESET != 0 => return *self = Self::default(),
            Expecting::Command => {
                self.command = word;
                if word & CLEAR_ERRORS != 0 {
                    self.status &= RECEIVER_READY;
                }
                Expecting::Command
            }
        };
    }

    /// The control words that bring a chip to this one's mode, if that is an asynchronous one.
    pub fn setup(&self) -> Option<[u8; 2]> {
        let is_set_up = self.expecting == Expecting::Command && !self.is_synchronous();
        is_set_up.then_some([self.mode, self.command])
    }

    pub fn write_data(&mut self, byte: u8) {
        self.waiting = Some(byte);
    }

    pub fn read_data(&mut self) -> u8 {
        self.status &= !RECEIVER_READY;
        self.received
    }

    pub fn read_status(&self, now: u64, data_set_ready: bool) -> u8 {
        let bit = |is_set: bool, bit: u8| if is_set { bit } else { 0 };
        self.status
            | bit(self.waiting.is_none(), TRANSMITTER_READY)
            | bit(self.waiting.is_none() && self.free_at <= now, TRANSMITTER_EMPTY)
            | bit(data_set_ready, DATA_SET_READY)
    }

    /// The next cycle at which the transmitter changes the status by itself.
    pub fn next_change(&self, now: u64) -> u64 {
        if self.free_at > now { self.free_at } else { u64::MAX }
    }

    /// The cycle at which the last byte that was begun has gone out.
    pub fn last_sent(&self) -> Option<u64> {
        Some(self.free_at).filter(|&cycle| cycle > 0)
    }

    /// Starts the waiting byte if the line has been free, though not before the cycle `earliest`.
    /// Returns the byte and its start. A pulse of the transmitter's clock takes `clock_cycles`.
    pub fn transmit(&mut self, earliest: u64, now: u64, clock_cycles: u64) -> Option<(u64, u8)> {
        let byte = self.waiting.take_if(|_| self.command & TRANSMIT != 0 && self.free_at <= now)?;
        let start = self.free_at.max(earliest);
        let clocks_a_bit = [1, 1, 16, 64][usize::from(self.mode & 3)];
        let framing_halves = if self.is_synchronous() { 0 } else { 3 + (self.mode >> 6).max(1) };
        let halves = u64::from(2 * self.bits_with_parity() + framing_halves);
        self.free_at = start + halves * clocks_a_bit * clock_cycles / 2;
        Some((start, byte & self.data_mask()))
    }

    pub fn receive(&mut self, bit: bool) {
        self.shifting_in = match self.shifting_in {
            _ if self.is_synchronous() => None,
            None => (!bit).then_some((0, 0)),
            Some((bits, count)) if count < self.bits_with_parity() => {
                Some((bits | u16::from(bit) << count, count + 1))
            }
            Some((bits, _)) => {
                self.deliver(bits, bit);
                None
            }
        };
    }

    fn deliver(&mut self, bits: u16, stop_bit: bool) {
        if self.command & RECEIVE == 0 {
            return;
        }
        let wants_even = self.mode & 0x20 != 0;
        if self.has_parity() && bits.count_ones().is_multiple_of(2) != wants_even {
            self.status |= PARITY_ERROR;
        }
        if self.status & RECEIVER_READY != 0 {
            self.status |= OVERRUN;
        }
        if !stop_bit {
            self.status |= FRAMING_ERROR;
        }
        self.status |= RECEIVER_READY;
        self.received = bits as u8 & self.data_mask();
    }

    fn is_synchronous(&self) -> bool {
        self.mode & 3 == 0
    }

    fn has_parity(&self) -> bool {
        self.mode & 0x10 != 0
    }

    fn data_mask(&self) -> u8 {
        0xFF >> (3 - (self.mode >> 2 & 3))
    }

    fn bits_with_parity(&self) -> u8 {
        self.data_mask().count_ones() as u8 + u8::from(self.has_parity())
    }
}
