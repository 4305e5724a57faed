//! The machine's end of the drive: it carries requests out and replies in, and knows no file.

use crate::stop::DriveRequest;
use crate::stored::stored;
use std::collections::VecDeque;

const DATA_PORT: u8 = 0xEC;
const COMMAND_PORT: u8 = 0xED;
const MORE_PORT: u8 = 0xEE;

/// The status until the front end answers.
const NO_DRIVE: u8 = 0xFF;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Drive {
    sent: Vec<u8>,
    channel: u8,
    /// A request that the front end has yet to be shown.
    pub request: Option<DriveRequest>,
    status: u8,
    reply: VecDeque<u8>,
}

stored!(Drive as StoredDrive {
    "sent" => sent: Vec<u8>,
    "channel" => channel: u8,
    "request" => request: Option<DriveRequest>,
    "status" => status: u8,
    "reply" => reply: VecDeque<u8>,
});

impl Drive {
    pub fn answer(&mut self, status: u8, reply: Vec<u8>) {
        (self.status, self.reply) = (status, reply.into());
    }

    pub fn read(&mut self, port: u8) -> u8 {
        match port {
            DATA_PORT => self.reply.pop_front().unwrap_or(0),
            COMMAND_PORT => self.status,
            MORE_PORT => u8::from(!self.reply.is_empty()),
            _ => self.channel,
        }
    }

    pub fn write(&mut self, port: u8, value: u8) {
        match port {
            DATA_PORT if self.sent.len() < DriveRequest::LIMIT => self.sent.push(value),
            DATA_PORT => {}
            COMMAND_PORT => {
                let bytes = std::mem::take(&mut self.sent);
                self.request = Some(DriveRequest { command: value, channel: self.channel, bytes });
                self.answer(NO_DRIVE, Vec::new());
            }
            MORE_PORT => self.sent.clear(),
            _ => self.channel = value,
        }
    }
}
