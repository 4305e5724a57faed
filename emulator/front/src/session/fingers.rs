//! Holds the PMD 85's keys and its joystick for as long as the host's keys are down.
//!
//! A tap on the host may be shorter than the guest's scan, and a fast typist presses a key before
//! the last is up. So each key stays down for a least time, and typed keys take turns.

use crate::input::HostKey;
use std::collections::VecDeque;
use zelva_machine::{CLOCK_HZ, DriveLetter, Joystick, Key, KeyCode, Machine};

const MILLISECOND: u64 = CLOCK_HZ / 1000;
const LEAST_HOLD: u64 = 60 * MILLISECOND;
const LEAST_REST: u64 = 40 * MILLISECOND;
/// A key that the program has not looked at comes up after this long anyway.
const PATIENCE: u64 = 300 * MILLISECOND;
/// A key that is down for this long is held on purpose, and others may join it.
const DELIBERATE: u64 = 150 * MILLISECOND;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contact {
    /// A key that was chosen for what it types, and whether that takes SHIFT.
    Typed(Key, bool),
    /// A key that was chosen for its place.
    Key(Key),
    Stick(Joystick),
    /// A key of the large board's keyboard.
    Board(KeyCode),
}

impl Contact {
    fn key(self) -> Option<Key> {
        match self {
            Self::Typed(key, _) | Self::Key(key) => Some(key),
            Self::Stick(_) | Self::Board(_) => None,
        }
    }

    fn set(self, machine: &mut Machine, is_down: bool) {
        match (self, machine.events()) {
            (Self::Board(code), Some(events)) => events.set_key(code, is_down),
            _ => self.key().into_iter().for_each(|key| machine.set_key(key, is_down)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Touch {
    pub contact: Contact,
    /// The host's key that holds it, or nothing for the mouse.
    pub source: Option<HostKey>,
}

#[derive(Clone, Debug)]
struct Finger {
    touch: Touch,
    is_lifted: bool,
    /// Whether the program has looked at the key since `cycle`, when it last moved.
    is_seen: bool,
    cycle: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Fingers {
    waiting: VecDeque<Finger>,
    down: Vec<Finger>,
    /// Those that have just come up.
    resting: Vec<Finger>,
    holds_shift: bool,
    gamepad: Joystick,
    has_gamepad_moved: bool,
}

impl Fingers {
    pub fn press(&mut self, touch: Touch) {
        self.waiting.push_back(Finger { touch, is_lifted: false, is_seen: false, cycle: 0 });
    }

    /// Presses a key of the large board, which has a queue of its own, or lets it repeat.
    pub fn press_at_once(&mut self, touch: Touch, machine: &mut Machine) {
        if machine.events().is_none() {
            return;
        }
        for earlier in self.down.extract_if(.., |it| it.touch.contact == touch.contact) {
            if earlier.is_lifted {
                touch.contact.set(machine, false);
            }
        }
        touch.contact.set(machine, true);
        self.down.push(Finger { touch, is_lifted: false, is_seen: true, cycle: machine.cycles() });
    }

    pub fn lift(&mut self, source: Option<HostKey>) {
        let all = self.waiting.iter_mut().chain(&mut self.down);
        all.for_each(|finger| finger.is_lifted |= finger.touch.source == source);
    }

    pub fn lift_all(&mut self) {
        self.waiting.iter_mut().chain(&mut self.down).for_each(|finger| finger.is_lifted = true);
        self.set_gamepad(Joystick::default());
    }

    pub fn set_gamepad(&mut self, gamepad: Joystick) {
        self.has_gamepad_moved |= std::mem::replace(&mut self.gamepad, gamepad) != gamepad;
    }

    pub fn is_idle(&self) -> bool {
        self.waiting.is_empty()
            && self.down.is_empty()
            && self.resting.is_empty()
            && !self.has_gamepad_moved
    }

    /// Moves the keys whose time has come.
    pub fn tick(&mut self, machine: &mut Machine) {
        if self.is_idle() {
            return;
        }
        let now = machine.cycles();
        for finger in self.down.iter_mut().chain(&mut self.resting) {
            finger.is_seen |= finger.touch.contact.key().is_none_or(|key| machine.was_scanned(key));
        }
        let is_over = |finger: &Finger, least| {
            now >= finger.cycle + if finger.is_seen { least } else { PATIENCE }
        };
        self.resting.retain(|finger| !is_over(finger, LEAST_REST));
        for finger in self.down.extract_if(.., |it| it.is_lifted && is_over(it, LEAST_HOLD)) {
            finger.touch.contact.set(machine, false);
            self.resting.push(Finger { cycle: now, is_seen: false, ..finger });
        }
        while self.waiting.front().is_some_and(|next| self.may_press(next.touch.contact, now)) {
            self.down
                .extend(self.waiting.pop_front().map(|finger| Finger { cycle: now, ..finger }));
        }
        self.apply(machine);
    }

    fn may_press(&self, contact: Contact, now: u64) -> bool {
        let is_typed = |finger: &&Finger| matches!(finger.touch.contact, Contact::Typed(..));
        let is_deliberate = |finger: &Finger| !finger.is_lifted && now >= finger.cycle + DELIBERATE;
        let lifted = self.down.iter().filter(|finger| finger.is_lifted);
        match contact {
            Contact::Typed(..) => {
                !self.resting.iter().any(|it| is_typed(&it))
                    && self.down.iter().filter(is_typed).all(is_deliberate)
            }
            _ => lifted.chain(&self.resting).all(|finger| finger.touch.contact != contact),
        }
    }

    fn apply(&mut self, machine: &mut Machine) {
        let (mut stick, mut typed_shift, mut held_shift) = (self.gamepad, None, false);
        for contact in self.down.iter().map(|finger| finger.touch.contact) {
            match contact {
                Contact::Typed(_, shift) => typed_shift = Some(shift),
                Contact::Key(key) => held_shift |= key == Key::SHIFT,
                Contact::Stick(other) => stick = either(stick, other),
                Contact::Board(_) => {}
            }
            if let Some(key) =
                contact.key().filter(|&key| key != Key::SHIFT && !machine.is_down(key))
            {
                machine.set_key(key, true);
            }
        }
        let shift = typed_shift.unwrap_or(held_shift);
        // A SHIFT that the typist holds is left alone.
        let is_ours = std::mem::replace(&mut self.holds_shift, shift) || shift;
        if is_ours && machine.is_down(Key::SHIFT) != shift {
            machine.set_key(Key::SHIFT, shift);
        }
        // The disk unit takes the first joystick's connector, so the games on disks read the second.
        let has_disk = DriveLetter::ALL.into_iter().any(|drive| machine.disk(drive).is_some());
        let second = if has_disk { stick } else { Joystick::default() };
        (*machine.joysticks(), self.has_gamepad_moved) = ([stick, second], false);
    }
}

fn either(one: Joystick, other: Joystick) -> Joystick {
    Joystick {
        down: one.down || other.down,
        up: one.up || other.up,
        right: one.right || other.right,
        left: one.left || other.left,
        fire: one.fire || other.fire,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use zelva_machine::Model;

    const A: Key = Key::at(0, 3);
    const S: Key = Key::at(1, 3);

    /// Which of A, S and SHIFT are down, each time that this changes in two seconds.
    fn watch(fingers: &mut Fingers) -> Vec<[bool; 3]> {
        let mut machine = Machine::new(Model::Pmd2, &[0x76]).unwrap();
        let look = |_| {
            machine.run(10 * MILLISECOND);
            fingers.tick(&mut machine);
            [A, S, Key::SHIFT].map(|key| machine.is_down(key))
        };
        let mut seen: Vec<_> = (0..200).map(look).collect();
        seen.dedup();
        seen
    }

    #[test]
    fn overlapping_taps_take_turns_and_each_has_its_own_shift() {
        let mut fingers = Fingers::default();
        fingers.press(Touch { contact: Contact::Typed(A, true), source: Some(HostKey::A) });
        fingers.press(Touch { contact: Contact::Typed(S, false), source: Some(HostKey::S) });
        fingers.lift_all();
        assert_eq!(
            watch(&mut fingers),
            [[true, false, true], [false; 3], [false, true, false], [false; 3]]
        );
        assert!(fingers.is_idle());
    }

    #[test]
    fn keys_by_position_go_down_together_and_stay() {
        let mut fingers = Fingers::default();
        fingers.press(Touch { contact: Contact::Key(A), source: Some(HostKey::A) });
        fingers.press(Touch { contact: Contact::Key(S), source: Some(HostKey::S) });
        fingers.lift(Some(HostKey::A));
        assert_eq!(watch(&mut fingers), [[true, true, false], [false, true, false]]);
    }
}
