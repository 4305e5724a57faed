//! Takes the user's keys, mouse, gamepad and pasted text to the machine.

use super::Notices;
use crate::input::{HostKey, Input, KeyPress, Modifiers};
use crate::keymap::{self, Mapping};
use crate::session::{Contact, Session, Touch};
use crate::words;
use zelva_assets::CharacterSet;
use zelva_driver::{Pace, Stroke};
use zelva_machine::{Button, Events, Key, Machine};
use zelva_media::text;

/// A held key repeats only while the guest keeps up.
const MOST_BACKLOG_FOR_REPEAT: usize = 1;
/// The PMD 85's picture, in pixels.
const PICTURE_SIZE: [f32; 2] = [288.0, 256.0];

#[derive(Clone, Copy, Debug, Default)]
pub struct Keyboard {
    /// Keys go by their place, as games want them, and not by their character.
    pub is_positional: bool,
    /// The pictured keyboard's SHIFT was clicked, and waits for a key.
    pub is_shift_latched: bool,
    /// The pixel that the pointer was last over. The mouse 602 knows only how far it moves.
    pointer: Option<[i16; 2]>,
}

impl Keyboard {
    pub fn mapping(&self, session: &Session) -> Mapping {
        match session.running.guest().map(|guest| guest.keyboard) {
            _ if self.is_positional => Mapping::Game,
            Some(zelva_driver::Keyboard::Socket) => Mapping::Board,
            Some(zelva_driver::Keyboard::Matrix) => Mapping::Logo,
            _ => Mapping::Typing,
        }
    }

    /// Whether a key is Ctrl+C at a moment when that has no other meaning than to stop the program.
    pub(crate) fn is_stop(&self, session: &Session, press: KeyPress) -> bool {
        press.modifiers.control
            && keymap::letter_of(press) == Some('C')
            && !self.is_positional
            && session.running.guest().is_some()
            && !session.running.is_editing(&session.driver)
    }

    pub(crate) fn take(&mut self, session: &mut Session, input: Input, notices: &mut Notices) {
        let paddles = session.driver.machine.paddles().into_iter().flatten();
        match input {
            Input::KeyDown(press) => {
                // In a game Ctrl is the joystick's button, and changes no other key.
                let meant = if self.is_positional { press } else { keymap::meant_by(press) };
                if let Err(lacking) = self.type_key(session, meant, Some(press.key)) {
                    notices.tell(words::NO_SUCH_CHARACTER, lacking);
                }
            }
            Input::KeyUp(key) => session.fingers.lift(Some(key)),
            Input::PicturedKeyDown(Key::SHIFT) => self.is_shift_latched ^= true,
            Input::PicturedKeyDown(key) => {
                let contact = Contact::Typed(key, std::mem::take(&mut self.is_shift_latched));
                touch(session, Touch { contact, source: None }, false);
            }
            Input::PicturedHostKeyDown(key) => {
                let shift = std::mem::take(&mut self.is_shift_latched);
                let modifiers = Modifiers { shift, ..Modifiers::default() };
                let press = KeyPress { key, character: None, modifiers, is_repeat: false };
                // Only a character can be lacking.
                _ = self.type_key(session, press, None);
            }
            Input::PicturedKeyUp => session.fingers.lift(None),
            Input::Pointer(place) => {
                paddles.zip(place).for_each(|(it, part)| it.position = (part * 256.0) as u8);
                move_mouse(&mut session.driver.machine, place);
                self.roll_mouse(&mut session.driver.machine, place);
            }
            Input::Wheel(notches) => {
                session.driver.machine.events().into_iter().for_each(|it| it.turn_wheel(notches))
            }
            Input::Button { is_second, is_down } => {
                paddles.skip(is_second.into()).take(1).for_each(|paddle| paddle.pressed = is_down);
                let machine = &mut session.driver.machine;
                let button = if is_second { Button::Right } else { Button::Left };
                machine.events().into_iter().for_each(|it| it.set_button(button, is_down));
                machine.set_mouse_button(button, is_down);
            }
            Input::Gamepad(pad) => {
                paddles.zip(pad.paddles()).for_each(|(paddle, moved)| *paddle = moved);
                session.fingers.set_gamepad(pad.joystick());
            }
            Input::ReleaseAll => {
                paddles.for_each(|paddle| paddle.pressed = false);
                session.fingers.lift_all();
                let machine = &mut session.driver.machine;
                machine.events().into_iter().for_each(Events::release_all);
                for button in [Button::Left, Button::Right] {
                    machine.set_mouse_button(button, false);
                }
            }
        }
    }

    /// The pointer counts only as far as the picture's edge, where a program's own stops too.
    fn roll_mouse(&mut self, machine: &mut Machine, place: [f32; 2]) {
        let pixel = [0, 1].map(|axis| (place[axis].clamp(0.0, 1.0) * PICTURE_SIZE[axis]) as i16);
        let last = self.pointer.replace(pixel).unwrap_or(pixel);
        machine.roll_mouse([0, 1].map(|axis| pixel[axis] - last[axis]));
    }

    /// Fails with the key's character if the guest has no such thing.
    fn type_key(
        &self,
        session: &mut Session,
        press: KeyPress,
        source: Option<HostKey>,
    ) -> Result<(), char> {
        let mapping = self.mapping(session);
        let uses_socket = mapping != Mapping::Game && session.uses_socket();
        let character = press.character.filter(|_| !press.modifiers.control);
        if let Some(code) = keymap::key_code(press).filter(|_| uses_socket) {
            let touch = Touch { contact: Contact::Board(code), source };
            session.fingers.press_at_once(touch, &mut session.driver.machine);
        }
        if uses_socket || matches!(mapping, Mapping::Logo | Mapping::Board) {
            let special = match uses_socket {
                true => keymap::socket_key(press).map(Stroke::Socket),
                false => mapping.key_for(press).map(|(key, shift)| stroke_of(key, shift)),
            };
            let stroke = match (special, character) {
                (None, Some(character)) => Some(Stroke::Character(
                    session.driver.character_set().encode(character).ok_or(character)?,
                )),
                _ => special,
            };
            stroke.into_iter().for_each(|stroke| strike(session, stroke, press.is_repeat));
        } else {
            let has_cnt = session.machine().computer().has_mato_keyboard();
            let is_ctrl = matches!(press.key, HostKey::LeftCtrl | HostKey::RightCtrl);
            let contact = match (mapping.key_for(press), mapping) {
                (Some((key, _)), _) if mapping == Mapping::Game || key == Key::SHIFT => {
                    Some(Contact::Key(key))
                }
                (Some((key, shift)), _) => {
                    Some(Contact::Typed(key, shift || press.modifiers.shift))
                }
                (None, _) if has_cnt && is_ctrl => Some(Contact::Key(Key::CNT)),
                (None, Mapping::Game) => None,
                (None, _) if has_cnt && press.modifiers.control => {
                    keymap::letter_of(press).map(find_key).transpose()?
                }
                (None, _) => character.map(find_key).transpose()?,
            };
            let stick = keymap::stick(press.key).map(Contact::Stick);
            stick
                .into_iter()
                .chain(contact)
                .for_each(|contact| touch(session, Touch { contact, source }, press.is_repeat));
        }
        Ok(())
    }

    /// Types all of a text, or none of it if the guest lacks one of its characters.
    pub(crate) fn paste(session: &mut Session, pasted: &str, notices: &mut Notices) {
        let mut pasted = text::clean(pasted).replace('\t', " ");
        // The monitors and BASIC take their commands in capitals.
        if session.driver.character_set() == CharacterSet::Ascii
            && !pasted.contains(char::is_uppercase)
        {
            pasted.make_ascii_uppercase();
        }
        if session.driver.typist.pace == Pace::Person {
            session.driver.typist.pace = Pace::Monitor;
        }
        if let Some(guest) = session.running.guest() {
            pasted = guest.comments.fit(&pasted, session.driver.character_set());
        }
        match text::encode_in(&pasted, session.driver.character_set()) {
            Ok(codes) => codes.into_iter().for_each(|code| session.press(Stroke::Character(code))),
            Err(error) => notices.warn(words::NOT_PASTED, error),
        }
    }
}

fn move_mouse(machine: &mut Machine, [across, down]: [f32; 2]) {
    let size = machine.large_picture().map(|picture| picture.screen_size());
    if let (Some((width, height)), Some(events)) = (size, machine.events()) {
        events.move_mouse(across * width as f32, down * height as f32);
    }
}

/// Gives a key to the typist.
fn strike(session: &mut Session, stroke: Stroke, is_repeat: bool) {
    if stroke == Stroke::Key(Key::STOP) && !is_repeat {
        session.press_stop();
    } else if !is_repeat || session.backlog() <= MOST_BACKLOG_FOR_REPEAT {
        session.press(stroke);
    }
}

/// Holds a key for as long as the user does. To an accelerated program the shortest tap would be
/// long enough to repeat, so there a typed key goes to the typist. So does one that would overtake
/// a paste.
fn touch(session: &mut Session, touch: Touch, is_repeat: bool) {
    let is_pasting = session.driver.typist.waiting() > 0;
    match touch.contact {
        Contact::Typed(key, shift) if is_pasting || session.gear().is_accelerated() => {
            strike(session, stroke_of(key, shift), is_repeat)
        }
        _ if is_repeat => {}
        _ => session.fingers.press(touch),
    }
}

fn stroke_of(key: Key, shift: bool) -> Stroke {
    if shift { Stroke::Shifted(key) } else { Stroke::Key(key) }
}

/// The monitors, BASIC and games take capitals, which have no SHIFT.
fn find_key(character: char) -> Result<Contact, char> {
    let (key, shift) = Key::typing(character.to_ascii_uppercase()).ok_or(character)?;
    Ok(Contact::Typed(key, shift))
}
