//! What `--at` does to the keys, the mouse and the deck.

use crate::setup::parse_seconds;
use anyhow::{Context, Result, anyhow};
use zelva_assets::CharacterSet;
use zelva_driver::{Driver, Stroke};
use zelva_machine::{Button, Events, KeyCode, SocketKey};

const KEY_NAMES: [(&str, SocketKey); 15] = [
    ("enter", SocketKey::ENTER),
    ("esc", SocketKey::ESCAPE),
    ("backspace", SocketKey::BACKSPACE),
    ("delete", SocketKey::DELETE),
    ("tab", SocketKey::TAB),
    ("insert", SocketKey::INSERT),
    ("left", SocketKey::LEFT),
    ("right", SocketKey::RIGHT),
    ("up", SocketKey::UP),
    ("down", SocketKey::DOWN),
    ("home", SocketKey::HOME),
    ("end", SocketKey::END),
    ("pageup", SocketKey::PAGE_UP),
    ("pagedown", SocketKey::PAGE_DOWN),
    ("space", SocketKey::Character(b' ')),
];

pub enum Action {
    Play,
    Stop,
    Rewind,
    Reset { with_shift: bool },
    Break,
    Type(String),
    Tap(SocketKey),
    Hold { key: SocketKey, is_down: bool },
    Button { button: Button, is_down: bool },
    Point { x: i16, y: i16, clicks: bool },
    Wheel(i8),
}

/// The actions in the order of their times.
pub fn parse(words: &[String], set: CharacterSet) -> Result<Vec<(u64, Action)>> {
    let timed = |pair: &[String]| {
        Ok((parse_seconds(&pair[0]).context("--at")?, Action::parse(&pair[1], set)?))
    };
    let mut actions = words.chunks_exact(2).map(timed).collect::<Result<Vec<_>>>()?;
    actions.sort_by_key(|&(time, _)| time);
    Ok(actions)
}

impl Action {
    fn parse(word: &str, set: CharacterSet) -> Result<Self> {
        Ok(match word {
            "play" => Self::Play,
            "stop" => Self::Stop,
            "rewind" => Self::Rewind,
            "reset" => Self::Reset { with_shift: false },
            "shift-reset" => Self::Reset { with_shift: true },
            "break" => Self::Break,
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
            ("key", name) => Self::Tap(key_named(name)?),
            ("down" | "up", "button") => Self::Button { button: Button::Left, is_down },
            ("down" | "up", "right-button") => Self::Button { button: Button::Right, is_down },
            ("down" | "up", name) => Self::Hold { key: key_named(name)?, is_down },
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
            Self::Tap(key) => {
                // While another key is held, the typist leaves the ups and downs to its holder.
                if let (Some(events), Some(code)) = (driver.machine.events(), KeyCode::of(key))
                    && events.keys_down() > 0
                {
                    events.set_key(code, true);
                    events.set_key(code, false);
                }
                driver.typist.press(Stroke::Socket(key));
            }
            Self::Hold { key, is_down } => {
                let events = events_of(driver)?;
                KeyCode::of(key).into_iter().for_each(|code| events.set_key(code, is_down));
                if is_down {
                    driver.typist.press(Stroke::Socket(key));
                }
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

fn events_of(driver: &mut Driver) -> Result<&mut Events> {
    let computer = driver.machine.computer();
    driver
        .machine
        .events()
        .ok_or_else(|| anyhow!("{computer} has no mouse and tells of no held key"))
}

fn key_named(name: &str) -> Option<SocketKey> {
    let number = name.strip_prefix('f').and_then(|number| number.parse().ok());
    match (name.as_bytes(), number) {
        (_, Some(number @ 1..=12)) => Some(SocketKey::Named(number)),
        (&[character], _) => Some(SocketKey::Character(character)),
        (&[b'c', b't', b'r', b'l', b'+', letter @ b'a'..=b'z'], _) => {
            Some(SocketKey::Control(letter.to_ascii_uppercase()))
        }
        _ => KEY_NAMES.iter().find(|(known, _)| *known == name).map(|&(_, key)| key),
    }
}
