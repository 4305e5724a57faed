//! LogoWriter at its keyboard and on its screen. What it prints is in `tests/cases`.

mod bad_inputs;
mod czech;
mod editing;
mod files;
mod help;
mod pages;
mod pictures;
mod running;
mod speed;

use crate::person::Person;
use zelva_driver::{Dialect, GuestImage, Stroke};
use zelva_machine::SocketKey;

const FLIP: SocketKey = SocketKey::Control(b'F');
const TO_PAGE: SocketKey = SocketKey::Control(b'U');
const TO_COMMANDS: SocketKey = SocketKey::Control(b'D');

const fn function(number: u8) -> SocketKey {
    SocketKey::Named(number)
}

fn pupil() -> Person {
    Person::at_logo(Dialect::Writer, "en")
}

fn pupil_in(language: &str) -> Person {
    Person::at_guest(&GuestImage::new(Dialect::Writer.guest(), language).unwrap())
}

/// What a person does at LogoWriter alone.
trait Pupil {
    /// Presses keys, and gives Logo the time to answer.
    fn hits(&mut self, keys: &[SocketKey]) -> &mut Self;
    /// Runs a line in an empty command centre, and returns what it says there.
    fn asks(&mut self, line: &str) -> String;
    /// Runs a line that says nothing.
    fn does(&mut self, line: &str) -> &mut Self;
    /// Writes on the flip side, and flips back.
    fn defines(&mut self, text: &str) -> &mut Self;
    /// The rows of the page's text.
    fn page_text(&self) -> String;
    /// A part of the screen, with a digit for each ink and a dot for the background.
    fn pixels(&self, left: usize, top: usize, width: usize, height: usize) -> Vec<String>;
    /// Points the mouse at a pixel of the screen.
    fn points(&mut self, x: u16, y: u16, is_down: bool) -> &mut Self;
    /// Presses the power switch, and returns whether the machine may be turned off.
    fn switches_off(&mut self) -> bool;
}

impl Pupil for Person {
    fn hits(&mut self, keys: &[SocketKey]) -> &mut Self {
        for &key in keys {
            self.presses(Stroke::Socket(key));
        }
        self.waits(2.0)
    }

    fn asks(&mut self, line: &str) -> String {
        // The mark is typed behind the line, so it shows only when that has run.
        self.types(&format!("cc\ncc {line}\n~")).sees("~");
        let screen = self.reads();
        self.hits(&[SocketKey::BACKSPACE]);
        let rows: Vec<_> = screen.lines().skip(21).collect();
        rows.join(" ").replace('~', "").trim().to_owned()
    }

    #[track_caller]
    fn does(&mut self, line: &str) -> &mut Self {
        assert_eq!(self.asks(line), "", "{line}");
        self
    }

    fn defines(&mut self, text: &str) -> &mut Self {
        self.hits(&[FLIP, SocketKey::END]).types(text).hits(&[FLIP])
    }

    fn page_text(&self) -> String {
        self.reads().lines().skip(1).take(19).collect::<Vec<_>>().join("\n").trim_end().to_owned()
    }

    fn pixels(&self, left: usize, top: usize, width: usize, height: usize) -> Vec<String> {
        let frame = self.frame();
        let mark = |&ink: &u8| char::from(b".123"[usize::from(ink)]);
        let rows = frame.pixels.chunks(frame.width).skip(top).take(height);
        rows.map(|row| row[left..left + width].iter().map(mark).collect()).collect()
    }

    fn points(&mut self, x: u16, y: u16, is_down: bool) -> &mut Self {
        let paddles = self.machine().paddles().unwrap();
        paddles[0].position = (u32::from(x) * 256 / 320) as u8;
        paddles[1].position = (u32::from(y) * 256 / 200) as u8;
        paddles[0].pressed = is_down;
        self.waits(1.0)
    }

    fn switches_off(&mut self) -> bool {
        self.machine().socket().unwrap().ask_to_turn_off();
        self.waits_until("an answer to the power switch", |driver| {
            driver.machine.socket().unwrap().may_turn_off().is_some()
        });
        self.machine().socket().unwrap().may_turn_off().unwrap()
    }
}
