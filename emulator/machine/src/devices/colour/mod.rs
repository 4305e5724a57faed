//! The colour board, our invention. `docs/colour-board.md` is its data sheet.

mod drive;
pub mod picture;
mod socket;

use super::device::{Device, FLOATING, STEADY, UNSTEADY};
use crate::chips::i8253::I8253;
use crate::memory::WINDOW_PORT;
use crate::sound::{SILENCE, Source};
use crate::video::{Frame, Screen};
use crate::{FRAME_CYCLES, stop::Stop, stored::stored, wires::Wires, wiring::Wiring};
use drive::Drive;
use serde::{Deserialize, Serialize};
pub use socket::{Socket, SocketKey};

const CONTROL_PORT: u8 = 0x8F;
const WINDOWS_OPEN: u8 = 1;
const PICTURE_ON: u8 = 2;
const TONE_ON: u8 = 4;
const FRAME_PORT: u8 = 0xBC;

const TONE_LEVEL: i16 = 10_000;

/// One of the board's two paddles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Paddle {
    /// How far it is turned.
    pub position: u8,
    /// Whether its button is down.
    pub pressed: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ColourBoard {
    control: u8,
    palette: [u8; 4],
    timer: I8253,
    pub paddles: [Paddle; 2],
    pub socket: Socket,
    pub drive: Drive,
}

stored!(ColourBoard as StoredColourBoard {
    "control" => control: u8,
    "palette" => palette: [u8; 4],
    "timer" => timer: I8253,
    "paddles" => paddles: [Paddle; 2],
    "socket" => socket: Socket,
    "drive" => drive: Drive,
});

impl ColourBoard {
    pub fn shows_picture(&self) -> bool {
        self.control & PICTURE_ON != 0
    }

    /// The sound of the tone, and of each counter whose bit is set in `others`.
    pub fn voices(&self, others: u8, cycle: u64) -> Source {
        let sounding = others | u8::from(self.control & TONE_ON != 0);
        let counters = (0..).zip(&self.timer.counters).filter(|(bit, _)| sounding >> bit & 1 != 0);
        counters.map(|(_, counter)| counter.tone(cycle, TONE_LEVEL)).fold(SILENCE, Source::mix)
    }

    /// The cycle until which reading the port again gives the same and changes nothing.
    fn steady_until(&self, port: u8, now: u64) -> u64 {
        match port {
            FRAME_PORT => (now / FRAME_CYCLES + 1) * FRAME_CYCLES,
            0xAC..=0xAE => {
                self.timer.counters[usize::from(port & 3)].steady_until(now).unwrap_or(UNSTEADY)
            }
            0xCC..=0xCF if self.socket.is_steady(port) => STEADY,
            0x9C..=0x9F | 0xBD..=0xBF => STEADY,
            _ => UNSTEADY,
        }
    }
}

impl Device for ColourBoard {
    fn answers(&self, port: u8, _: &Wiring) -> bool {
        port & 0x8C == 0x8C && port < 0xFC
    }

    fn read(&mut self, port: u8, wires: &mut Wires) -> (u8, u64) {
        let (now, windows) = (wires.now(), &wires.memory.map.windows);
        let until = self.steady_until(port, now);
        let value = match port {
            WINDOW_PORT..CONTROL_PORT => windows[usize::from(port - WINDOW_PORT)],
            CONTROL_PORT => self.control,
            0x9C..=0x9F => self.palette[usize::from(port & 3)],
            0xAC..=0xAF => self.timer.read(port, [now; 3]),
            FRAME_PORT => (now / FRAME_CYCLES) as u8,
            0xBD | 0xBE => self.paddles[usize::from(port - 0xBD)].position,
            0xBF => u8::from(self.paddles[0].pressed) | u8::from(self.paddles[1].pressed) << 1,
            0xCC..=0xCF => self.socket.read(port),
            0xEC..=0xEF => self.drive.read(port),
            _ => FLOATING,
        };
        (value, until)
    }

    fn write(&mut self, port: u8, value: u8, wires: &mut Wires) {
        let (now, memory) = (wires.now(), &mut wires.memory);
        match port {
            WINDOW_PORT..CONTROL_PORT => memory.set_window(usize::from(port - WINDOW_PORT), value),
            CONTROL_PORT => {
                self.control = value;
                memory.open_windows(value & WINDOWS_OPEN != 0);
            }
            0x9C..=0x9F => self.palette[usize::from(port & 3)] = value,
            0xAC..=0xAF => self.timer.write(port, value, [now; 3]),
            0xCC..=0xCF => self.socket.write(port, value),
            0xEC..=0xEF => {
                self.drive.write(port, value);
                if let Some(request) = self.drive.request.take() {
                    wires.stop = Some(Stop::Drive(request));
                }
            }
            _ => {}
        }
    }

    fn reset(&mut self, wires: &mut Wires) {
        *self = Self::default();
        wires.memory.open_windows(false);
    }

    /// These ports change the tone.
    fn needs_catch_up(&self, port: u8) -> bool {
        matches!(port, CONTROL_PORT | 0xAC..=0xAF)
    }

    fn sound(&self, cycle: u64) -> Source {
        self.voices(0, cycle)
    }

    fn picture(&self, screen: Screen, wires: &Wires) -> Option<Frame> {
        let draw = || picture::draw(wires.memory.board(), self.palette, screen, wires.now());
        self.shows_picture().then(draw)
    }

    fn is_possible(&self, wires: &Wires) -> bool {
        wires.wiring.board_bytes > 0
    }
}
