//! Types at the machine, and loses nothing: each key waits until the program has looked at it.

use crate::Edition;
use std::collections::VecDeque;
use zelva_assets::{CharacterSet, Charset, MissingCharacter};
use zelva_machine::{CLOCK_HZ, Key, KeyCode, Machine, SocketKey};

const MILLISECOND: u64 = CLOCK_HZ / 1000;

/// How often the typist looks at the machine while it has keys to press.
///
/// Programs time the keys by counting, so the typist keeps pace with an accelerated processor. A
/// key that was held by the clock would repeat.
pub(crate) fn glance_cycles(machine: &Machine) -> u64 {
    (2 * MILLISECOND).div_ceil(machine.multiplier().get().into())
}

/// A game may read some columns of the keyboard and never ours. After it has done so in this many
/// glances, the typist goes on.
const PATIENCE: u32 = 100;

/// Something to type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    /// A character in the guest's set, on whichever keyboard the guest listens to. EOL is `\n`.
    Character(u8),
    /// A key of the PMD 85.
    Key(Key),
    /// A key of the PMD 85, with SHIFT.
    Shifted(Key),
    /// A key of the colour board's second keyboard.
    Socket(SocketKey),
}

/// How long a key stays down, and then up, after the program has seen it so.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pace {
    /// As briefly as our Logos allow.
    Logo,
    /// As briefly as the monitors and BASIC-G allow.
    #[default]
    Monitor,
    /// As a person does it, which games need.
    Person,
}

impl Pace {
    fn cycles(self) -> u64 {
        MILLISECOND
            * match self {
                Self::Logo => 0,
                Self::Monitor => 40,
                Self::Person => 110,
            }
    }
}

/// The program that is typed at, which decides the character set and the pace.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Listener<'a> {
    /// A monitor.
    Monitor,
    /// A program of which nothing is known, such as a game. The character set stays as it is.
    Program,
    /// One of our guests.
    Guest(&'a Edition),
}

/// A key of the matrix on its way down and up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Motion {
    key: Key,
    shift: bool,
    down: bool,
    seen_at: Option<u64>,
    ignored: u32,
}

/// A queue of things to type.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Typist {
    /// How fast to type.
    pub pace: Pace,
    /// The program that is starting will take its keys from the second keyboard, so none is
    /// pressed until it listens there.
    pub(crate) awaits_socket: bool,
    /// The set that [`Driver::type_for`](crate::Driver::type_for) last chose. It is kept here
    /// because the driver's fields are released, and can be neither changed nor added to.
    pub(crate) character_set: Option<CharacterSet>,
    queue: VecDeque<Stroke>,
    motion: Option<Motion>,
}

impl Typist {
    /// Adds a stroke to the queue.
    pub fn press(&mut self, stroke: Stroke) {
        self.queue.push_back(stroke);
    }

    /// Adds a text to the queue: all of it, or none if the guest lacks one of its characters.
    pub fn write(&mut self, text: &str, charset: Charset) -> Result<(), MissingCharacter> {
        self.queue.extend(charset.encode_text(text)?.into_iter().map(Stroke::Character));
        Ok(())
    }

    /// Forgets what has yet to be typed, and releases the keys.
    pub fn let_go(&mut self, machine: &mut Machine) {
        self.queue.clear();
        (self.motion, self.awaits_socket) = (None, false);
        machine.release_keys();
    }

    /// How many strokes have yet to be begun.
    pub fn waiting(&self) -> usize {
        self.queue.len()
    }

    /// Whether the keys wait for a program that is starting to listen to the second keyboard.
    pub fn awaits_socket(&self) -> bool {
        self.awaits_socket
    }

    /// Whether all has been typed.
    pub fn is_idle(&self) -> bool {
        self.queue.is_empty() && self.motion.is_none()
    }

    /// Moves the keys on, if it is time.
    pub(crate) fn glance(&mut self, machine: &mut Machine) {
        self.motion = self.motion.and_then(|motion| motion.next(machine, self.pace));
        self.awaits_socket &= machine.socket().is_some_and(|socket| !socket.is_listening());
        while self.motion.is_none()
            && !self.awaits_socket
            && let Some(stroke) = self.queue.pop_front()
        {
            self.start(stroke, machine);
        }
    }

    fn start(&mut self, stroke: Stroke, machine: &mut Machine) {
        match (stroke, machine.socket().is_some_and(|socket| socket.is_listening())) {
            (Stroke::Character(b'\n'), true) => tap(SocketKey::ENTER, machine),
            (Stroke::Character(code), true) => tap(SocketKey::Character(code), machine),
            (Stroke::Socket(key), true) => tap(key, machine),
            (Stroke::Socket(_), false) => {}
            (Stroke::Character(code), false) => {
                let strokes = matrix_strokes(code).into_iter().flatten();
                strokes.rev().for_each(|stroke| self.queue.push_front(stroke));
            }
            (Stroke::Key(key) | Stroke::Shifted(key), _) => {
                let shift = matches!(stroke, Stroke::Shifted(_));
                let motion = Motion { key, shift, down: true, seen_at: None, ignored: 0 };
                motion.apply(machine);
                self.motion = Some(motion);
            }
        }
    }
}

/// Types a key on the second keyboard. The large board also sees it go down and up, unless a person
/// is holding the key that the stroke has come from.
fn tap(key: SocketKey, machine: &mut Machine) {
    if let (Some(events), Some(code)) = (machine.events(), KeyCode::of(key))
        && events.keys_down() == 0
    {
        events.set_key(code, true);
        events.set_key(code, false);
    }
    machine.socket().into_iter().for_each(|socket| socket.press(key));
}

impl Motion {
    fn apply(self, machine: &mut Machine) {
        if self.shift {
            machine.set_key(Key::SHIFT, self.down);
        }
        machine.set_key(self.key, self.down);
    }

    fn next(mut self, machine: &mut Machine, pace: Pace) -> Option<Self> {
        let now = machine.processor_cycles();
        self.ignored += u32::from((0..15).any(|column| machine.was_scanned(Key::at(column, 0))));
        if machine.was_scanned(self.key) || self.ignored > PATIENCE {
            self.seen_at.get_or_insert(now);
        }
        if self.seen_at.is_some_and(|seen_at| now >= seen_at + pace.cycles()) {
            if !self.down {
                return None;
            }
            self = Self { down: false, seen_at: None, ignored: 0, ..self };
        }
        self.apply(machine);
        Some(self)
    }
}

/// The keys that type a character. Our Logos reach the upper half of the set through WRK.
fn matrix_strokes(code: u8) -> [Option<Stroke>; 2] {
    let ascii = |code: u8| match code {
        b'|' => Some(Stroke::Shifted(Key::TAB_LEFT)),
        b'~' => Some(Stroke::Shifted(Key::TAB_RIGHT)),
        0x7F => Some(Stroke::Shifted(Key::INS)),
        b'\t' => Some(Stroke::Key(Key::SPACE)),
        _ => Key::typing(code.into())
            .map(|(key, shift)| if shift { Stroke::Shifted(key) } else { Stroke::Key(key) }),
    };
    match code {
        0x00..=0x7F => [None, ascii(code)],
        0x80..=0xBF => [Some(Stroke::Shifted(Key::WRK)), ascii((code - 0x40) ^ 0x20)],
        0xC0..=0xFF => [Some(Stroke::Key(Key::WRK)), ascii((code - 0x80) ^ 0x20)],
    }
}
