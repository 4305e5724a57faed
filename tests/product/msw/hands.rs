//! What a person does at the large colour board, with its mouse.

use crate::person::Person;
use zelva_driver::{GuestImage, Stroke};
use zelva_machine::{Button, KeyCode, SocketKey};

/// Long enough for the guest to have seen and answered something, in seconds.
const MOMENT: f64 = 0.07;

/// At MSWLogo's prompt.
pub fn pupil(language: &str) -> Person {
    Person::at_guest(&GuestImage::new(super::guest(), language).unwrap())
}

/// Each of these ends with a moment's wait. A place is a pixel of the screen.
pub trait Hands {
    fn points(&mut self, place: (i16, i16)) -> &mut Person;
    fn holds(&mut self, button: Button, is_down: bool) -> &mut Person;
    fn holds_key(&mut self, code: u8, is_down: bool) -> &mut Person;
    fn strikes(&mut self, keys: &[SocketKey]) -> &mut Person;
    /// Types lines, and Enter.
    fn enters(&mut self, lines: &str) -> &mut Person;
    /// Goes to the commander, and checks what an expression shows.
    fn finds(&mut self, expression: &str, expected: &str) -> &mut Person;
    fn colour_at(&mut self, place: (i16, i16)) -> [u8; 3];

    fn drags(&mut self, from: (i16, i16), to: (i16, i16)) -> &mut Person {
        self.points(from).holds(Button::Left, true).points(to).holds(Button::Left, false)
    }

    fn clicks(&mut self, place: (i16, i16)) -> &mut Person {
        self.drags(place, place)
    }
}

impl Hands for Person {
    fn points(&mut self, (x, y): (i16, i16)) -> &mut Person {
        self.machine().events().unwrap().move_mouse(f32::from(x) + 0.5, f32::from(y) + 0.5);
        self.waits(MOMENT)
    }

    fn holds(&mut self, button: Button, is_down: bool) -> &mut Person {
        self.machine().events().unwrap().set_button(button, is_down);
        self.waits(MOMENT)
    }

    fn holds_key(&mut self, code: u8, is_down: bool) -> &mut Person {
        self.machine().events().unwrap().set_key(KeyCode(code), is_down);
        self.waits(MOMENT)
    }

    fn strikes(&mut self, keys: &[SocketKey]) -> &mut Person {
        for key in keys {
            self.presses(Stroke::Socket(*key)).waits(MOMENT);
        }
        self
    }

    fn enters(&mut self, lines: &str) -> &mut Person {
        self.types(&format!("{lines}\n")).waits(MOMENT)
    }

    #[track_caller]
    fn finds(&mut self, expression: &str, expected: &str) -> &mut Person {
        self.clicks((1000, 760)).enters(&format!("cleartext show {expression}"));
        assert_eq!(self.reads().trim().lines().next(), Some(expected), "{expression}");
        self
    }

    fn colour_at(&mut self, (x, y): (i16, i16)) -> [u8; 3] {
        self.frame().rgb(x as usize, y as usize)
    }
}
