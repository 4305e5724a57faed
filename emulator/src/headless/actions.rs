//! What `--at` does to the keys, the joysticks, the mouse, the deck and the processor.

use super::keys::{self, NamedKey};
use crate::setup::parse_seconds;
use anyhow::{Context, Result, anyhow};
use zelva_assets::CharacterSet;
use zelva_driver::workbench::{Edit, Symbols};
use zelva_driver::{Driver, Stroke};
use zelva_machine::{Accessory, Button, Events, Joystick, Key, KeyCode, SocketKey};

pub enum Action {
    Play,
    Stop,
    Rewind,
    Reset { with_shift: bool },
    Break,
    Type(String),
    Tap(NamedKey),
    Hold { key: NamedKey, is_down: bool },
    Button { button: Button, is_down: bool },
    Point { x: i16, y: i16, clicks: bool },
    Wheel(i8),
    Joystick(usize, Joystick),
    Set(Edit),
}

/// The actions in the order of their times.
pub fn parse(words: &[String], set: CharacterSet, symbols: &Symbols) -> Result<Vec<(u64, Action)>> {
    let timed = |pair: &[String]| {
        Ok((parse_seconds(&pair[0]).context("--at")?, Action::parse(&pair[1], set, symbols)?))
    };
    let mut actions = words.chunks_exact(2).map(timed).collect::<Result<Vec<_>>>()?;
    actions.sort_by_key(|&(time, _)| time);
    Ok(actions)
}

impl Action {
    fn parse(word: &str, set: CharacterSet, symbols: &Symbols) -> Result<Self> {
        Ok(match word {
            "play" => Self::Play,
            "stop" => Self::Stop,
            "rewind" => Self::Rewind,
            "reset" => Self::Reset { with_shift: false },
            "shift-reset" => Self::Reset { with_shift: true },
            "break" => Self::Break,
            _ if let Some(line) = word.strip_prefix("set:") => {
                Self::Set(Edit::parse(line, symbols).with_context(|| word.to_owned())?)
            }
            _ if let Some((stick @ ("joystick" | "joystick2"), switches)) =
                word.split_once(':') =>
            {
                let joystick = keys::joystick(switches).with_context(|| {
                    format!("{word}: a joystick has up, down, left, right and fire, joined by +, or none")
                })?;
                Self::Joystick(usize::from(stick == "joystick2"), joystick)
            }
            _ if let Some(gesture) = Self::gesture(word) => gesture,
            _ => {
                let mut text = word.replace("\\n", "\n");
                // Outside our Logos, letters are typed with no SHIFT, which gives capitals.
                if set == CharacterSet::Ascii {
                    text.make_ascii_uppercase();
                }
                set.encode_text(&text).with_context(|| format!("cannot type {word:?}"))?;
                Self::Type(text)
            }
        })
    }

    fn gesture(word: &str) -> Option<Self> {
        let (verb, object) = word.split_once(':')?;
        let is_down = verb == "down";
        Some(match (verb, object) {
            ("key", name) => Self::Tap(NamedKey::of(name)?),
            ("down" | "up", "button") => Self::Button { button: Button::Left, is_down },
            ("down" | "up", "right-button") => Self::Button { button: Button::Right, is_down },
            ("down" | "up", name) => Self::Hold { key: NamedKey::of(name)?, is_down },
            ("mouse" | "click", place) => {
                let (x, y) = place.split_once(',')?;
                Self::Point { x: x.parse().ok()?, y: y.parse().ok()?, clicks: verb == "click" }
            }
            ("wheel", notches) => Self::Wheel(notches.parse().ok()?),
            _ => return None,
        })
    }

    pub fn perform(self, driver: &mut Driver) -> Result<()> {
        match self {
            Self::Play => driver.machine.deck_mut().play(),
            Self::Stop => driver.machine.deck_mut().stop(),
            Self::Rewind => driver.machine.deck_mut().seek(0),
            Self::Reset { with_shift } => driver.reset(with_shift),
            Self::Break => driver.press_stop(),
            Self::Type(text) => driver.type_text(&text)?,
            Self::Joystick(which, joystick) => driver.machine.joysticks()[which] = joystick,
            Self::Set(edit) => edit.apply(&mut driver.machine)?,
            Self::Tap(key) if let Some(key) = on_socket(&key, driver) => {
                // While another key is held, the typist leaves the ups and downs to its holder.
                if let (Some(events), Some(code)) = (driver.machine.events(), KeyCode::of(key))
                    && events.keys_down() > 0
                {
                    events.set_key(code, true);
                    events.set_key(code, false);
                }
                driver.typist.press(Stroke::Socket(key));
            }
            Self::Tap(key) => driver.typist.press(match in_matrix(&key)? {
                (key, true) => Stroke::Shifted(key),
                (key, false) => Stroke::Key(key),
            }),
            Self::Hold { key, is_down } if let Some(key) = on_socket(&key, driver) => {
                let events = events_of(driver)?;
                KeyCode::of(key).into_iter().for_each(|code| events.set_key(code, is_down));
                if is_down {
                    driver.typist.press(Stroke::Socket(key));
                }
            }
            Self::Hold { key, is_down } => {
                let (key, is_shifted) = in_matrix(&key)?;
                driver.machine.set_key(key, is_down);
                if is_shifted {
                    driver.machine.set_key(Key::SHIFT, is_down);
                }
            }
            Self::Button { button, is_down } if driver.machine.has(Accessory::MOUSE) => {
                driver.machine.set_mouse_button(button, is_down);
            }
            Self::Point { x, y, clicks: false } if driver.machine.has(Accessory::MOUSE) => {
                driver.machine.roll_mouse([x, y]);
            }
            Self::Button { button, is_down } => events_of(driver)?.set_button(button, is_down),
            Self::Point { x, y, clicks } => {
                let events = events_of(driver)?;
                events.move_mouse(f32::from(x) + 0.5, f32::from(y) + 0.5);
                if clicks {
                    events.set_button(Button::Left, true);
                    events.set_button(Button::Left, false);
                }
            }
            Self::Wheel(notches) => events_of(driver)?.turn_wheel(notches),
        }
        Ok(())
    }
}

/// The key on the colour board's keyboard, unless it is one of the PMD 85's and the program reads those.
fn on_socket(key: &NamedKey, driver: &mut Driver) -> Option<SocketKey> {
    let is_listening = driver.machine.socket()?.is_listening();
    key.on_socket
        .filter(|_| is_listening || key.in_matrix.is_none() || driver.typist.awaits_socket())
}

fn in_matrix(key: &NamedKey) -> Result<(Key, bool)> {
    key.in_matrix.with_context(|| format!("the PMD 85's own keyboard has no key {}", key.name))
}

fn events_of(driver: &mut Driver) -> Result<&mut Events> {
    let computer = driver.machine.computer();
    driver
        .machine
        .events()
        .ok_or_else(|| anyhow!("{computer} has no mouse and tells of no held key"))
}
