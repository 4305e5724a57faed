//! The terminal that `zelva run` plugs into the expansion connector. It is our invention.

use super::device::{Device, UNSTEADY};
use crate::stop::{Signal, Stop};
use crate::{stored::stored, wires::Wires, wiring::Wiring};
use std::{collections::VecDeque, sync::Arc};

const TEXT_PORT: u8 = 0xFC;
const INPUT_PORT: u8 = 0xFD;
const CONTROL_PORT: u8 = 0xFE;
const ABSENT: u8 = 0x80;

/// A program's text, its input and its output, all in the guest's character set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Terminal {
    text: Arc<[u8]>,
    text_read: usize,
    input: VecDeque<u8>,
    output: Vec<u8>,
    only_feeds: bool,
}

stored!(Terminal as StoredTerminal {
    "text" => text: Arc<[u8]>,
    "text_read" => text_read: usize,
    "input" => input: VecDeque<u8>,
    "output" => output: Vec<u8>,
    "only_feeds" => only_feeds: bool,
});

impl Terminal {
    /// A terminal that offers a program's text.
    pub fn new(text: &[u8]) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// A terminal that offers a program's text and otherwise claims not to be there, so that the
    /// guest keeps to its own screen and keyboard.
    pub fn feeding(text: &[u8]) -> Self {
        Self { only_feeds: true, ..Self::new(text) }
    }

    /// The part of the text that the guest has read.
    pub fn text_read(&self) -> &[u8] {
        self.text.get(..self.text_read).unwrap_or(&self.text)
    }

    /// The part that it has not.
    pub fn text_left(&self) -> &[u8] {
        self.text.get(self.text_read..).unwrap_or_default()
    }

    /// The line, from 1, that has the last character which the guest has read.
    pub fn line_reached(&self) -> usize {
        let before_last = self.text_read().split_last().map_or(&[][..], |it| it.1);
        1 + before_last.iter().filter(|&&code| code == b'\n').count()
    }

    /// Adds to the input.
    pub fn give_input(&mut self, bytes: &[u8]) {
        self.input.extend(bytes);
    }

    /// Takes what the guest has printed since the last call.
    pub fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.output)
    }
}

impl Device for Terminal {
    fn answers(&self, port: u8, _: &Wiring) -> bool {
        port >= TEXT_PORT
    }

    fn read(&mut self, port: u8, _: &mut Wires) -> (u8, u64) {
        let next = self.text.get(self.text_read).copied();
        let value = match port {
            TEXT_PORT => next.inspect(|_| self.text_read += 1).unwrap_or(0),
            INPUT_PORT => self.input.pop_front().unwrap_or(0),
            CONTROL_PORT if self.only_feeds => ABSENT | u8::from(next.is_some()),
            CONTROL_PORT => u8::from(next.is_some()) | u8::from(!self.input.is_empty()) << 1,
            _ => 0xFF,
        };
        (value, UNSTEADY)
    }

    fn write(&mut self, port: u8, value: u8, wires: &mut Wires) {
        let signal = match (port, value) {
            (TEXT_PORT, _) if !self.only_feeds => return self.output.push(value),
            (CONTROL_PORT, 1) => Signal::Started,
            (CONTROL_PORT, 2) => Signal::Finished,
            (CONTROL_PORT, 3) => Signal::Failed,
            (CONTROL_PORT, 4) if self.input.is_empty() => Signal::WantsInput,
            _ => return,
        };
        wires.stop = Some(Stop::Terminal(signal));
    }
}
