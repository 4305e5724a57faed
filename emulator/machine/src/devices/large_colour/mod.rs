//! The large colour board, our invention: the first board, and a file of registers for all that is
//! new. `docs/colour-board-2.md` is its data sheet.

mod blitter;
mod events;
mod picture;
mod registers;

use super::colour::ColourBoard;
use super::device::{Device, STEADY, UNSTEADY};
use crate::sound::Source;
use crate::video::{Frame, Screen};
use crate::{CLOCK_HZ, stored::stored, wires::Wires, wiring::Wiring};
use chrono::{DateTime, Datelike, Timelike};
pub use events::{Button, Events, KeyCode};
pub use picture::LargePicture;
use registers::Registers;

const NUMBER_PORT: u8 = 0xDC;
const DATA_PORT: u8 = 0xDD;
const COMMAND_PORT: u8 = 0xDE;
const MILLISECOND_PORT: u8 = 0xDF;

const MILLISECOND: u64 = CLOCK_HZ / 1000;

const QUEUED: u8 = 0x60;
const KEYS_DOWN: u8 = 0x61;
const EVENT: u8 = 0x62;
const MOUSE: u8 = 0x68;
const MILLISECONDS: u8 = 0x70;
const CALENDAR: u8 = 0x74;
const VOICES: u8 = 0x7C;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LargeColourBoard {
    pub first: ColourBoard,
    registers: Registers,
    /// The register that the data port reaches next.
    number: u8,
    pub events: Events,
    /// The calendar at cycle 0, in seconds from the start of 1970.
    switched_on_at: i64,
}

stored!(LargeColourBoard as StoredLargeColourBoard {
    "first" => first: ColourBoard,
    "registers" => registers: Registers,
    "number" => number: u8,
    "events" => events: Events,
    "switched_on_at" => switched_on_at: i64,
});

impl LargeColourBoard {
    pub fn set_calendar(&mut self, seconds: i64, now: u64) {
        self.switched_on_at = seconds.saturating_sub_unsigned(now / CLOCK_HZ);
    }

    /// The large picture, if it is the one that shows.
    pub fn large_picture<'a>(&'a self, wires: &'a Wires) -> Option<LargePicture<'a>> {
        let picture = LargePicture::new(&self.registers, wires.memory.board(), wires.now());
        picture.filter(|_| self.first.shows_picture())
    }

    fn choose(&mut self, number: u8, now: u64) {
        self.number = number;
        match number {
            MILLISECONDS => {
                let milliseconds = (now / MILLISECOND) as u32;
                self.registers.set_all(MILLISECONDS, &milliseconds.to_le_bytes());
            }
            CALENDAR => self.registers.set_all(CALENDAR, &self.calendar(now)),
            _ => {}
        }
    }

    fn calendar(&self, now: u64) -> [u8; 8] {
        let seconds = self.switched_on_at.saturating_add_unsigned(now / CLOCK_HZ);
        let time = DateTime::from_timestamp(seconds, 0).unwrap_or_default();
        let (year, weekday) = (time.year() as u32, time.weekday().num_days_from_sunday());
        let (day, month) = (time.day(), time.month());
        [time.second(), time.minute(), time.hour(), day, month, year, year >> 8, weekday]
            .map(|field| field as u8)
    }

    fn next_number(&mut self) -> u8 {
        let number = self.number;
        self.number = number.wrapping_add(1);
        number
    }

    fn read_register(&mut self) -> u8 {
        let number = self.next_number();
        let of_mouse = || self.events.mouse().get(usize::from(number.checked_sub(MOUSE)?)).copied();
        match number {
            KEYS_DOWN => self.events.keys_down(),
            _ => of_mouse().unwrap_or(self.registers.byte(number)),
        }
    }

    fn write_register(&mut self, value: u8) {
        let number = self.next_number();
        self.registers.set(number, value);
        if number == QUEUED {
            self.events.queue_only(value);
        }
    }

    fn take_event(&mut self) -> (u8, u64) {
        let Some((kind, details)) = self.events.take() else { return (0, STEADY) };
        self.registers.set_all(EVENT, &details);
        (kind, UNSTEADY)
    }
}

impl Device for LargeColourBoard {
    fn answers(&self, port: u8, wiring: &Wiring) -> bool {
        self.first.answers(port, wiring)
    }

    fn read(&mut self, port: u8, wires: &mut Wires) -> (u8, u64) {
        match port {
            NUMBER_PORT => (self.number, STEADY),
            DATA_PORT => (self.read_register(), UNSTEADY),
            COMMAND_PORT => self.take_event(),
            MILLISECOND_PORT => {
                let milliseconds = wires.now() / MILLISECOND;
                (milliseconds as u8, (milliseconds + 1) * MILLISECOND)
            }
            _ => self.first.read(port, wires),
        }
    }

    fn write(&mut self, port: u8, value: u8, wires: &mut Wires) {
        match port {
            NUMBER_PORT => self.choose(value, wires.now()),
            DATA_PORT => self.write_register(value),
            COMMAND_PORT => {
                let work = blitter::perform(value, &self.registers, &mut wires.memory);
                wires.hold_processor(work.pixels, work.pixels_in_a_cycle);
                self.number = 0;
            }
            _ => self.first.write(port, value, wires),
        }
    }

    /// The calendar has a battery, and the keys that are down stay so.
    fn reset(&mut self, wires: &mut Wires) {
        self.first.reset(wires);
        self.events.queue_only(0);
        (self.registers, self.number) = Default::default();
    }

    fn needs_catch_up(&self, port: u8) -> bool {
        self.first.needs_catch_up(port) || port == DATA_PORT && self.number == VOICES
    }

    fn sound(&self, cycle: u64) -> Source {
        self.first.voices(self.registers.byte(VOICES), cycle)
    }

    fn picture(&self, screen: Screen, wires: &Wires) -> Option<Frame> {
        let large = self.large_picture(wires).map(|picture| picture.screen(screen));
        large.or_else(|| self.first.picture(screen, wires))
    }

    fn is_possible(&self, wires: &Wires) -> bool {
        self.first.is_possible(wires) && self.events.is_possible()
    }
}
