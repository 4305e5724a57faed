//! The last two minutes, as moments to go back to.
//!
//! Time here is the time that the user has watched, so a warp does not push the past out.

use super::{Attendant, DiskFiles, Fingers, Gear};
use std::collections::VecDeque;
use zelva_assets::Charset;
use zelva_driver::opening::{Load, Running};
use zelva_driver::{SeenFiles, Stroke, Typist};
use zelva_machine::Frozen;

const SECONDS_KEPT: f32 = 120.0;
const SECONDS_BETWEEN_MOMENTS: f32 = 0.2;
/// Past this, moments are thinned out. It holds 28 whole copies of the colour machine.
const MOST_BYTES: usize = 32 << 20;
/// About what a moment takes besides its memory and its text to type.
const OVERHEAD_BYTES: usize = 4096;

#[derive(Clone)]
pub struct Moment {
    pub machine: Frozen,
    pub typist: Typist,
    pub charset: Charset,
    pub seen_files: SeenFiles,
    pub fingers: Fingers,
    pub running: Running,
    pub load: Option<Load>,
    pub gear: Gear,
    pub attendant: Attendant,
    pub disk_files: DiskFiles,
}

struct Entry {
    moment: Moment,
    /// Its age, which grows only as newer entries come.
    seconds: f32,
    /// What it adds to the entries before it.
    bytes: usize,
}

#[derive(Default)]
pub struct History {
    entries: VecDeque<Entry>,
    /// The entry that the machine was last at.
    position: usize,
    /// The session's era at that time.
    era: u64,
    /// The time that has passed since.
    seconds_since: f32,
}

impl History {
    pub fn position(&self) -> usize {
        self.position
    }

    pub fn is_at(&self, era: u64, cycles: u64) -> bool {
        self.era == era && self.last_machine().is_some_and(|machine| machine.cycles() == cycles)
    }

    pub fn last_machine(&self) -> Option<&Frozen> {
        Some(&self.entries.get(self.position)?.moment.machine)
    }

    /// Lets time pass, and says whether a moment is due.
    pub fn pass(&mut self, seconds: f32) -> bool {
        self.seconds_since += seconds;
        self.seconds_since >= SECONDS_BETWEEN_MOMENTS
    }

    /// Once the machine runs on from an earlier moment, the later ones never happened.
    pub fn forget_future(&mut self) {
        self.entries.truncate(self.position + 1);
    }

    /// Adds a moment after the newest.
    pub fn push(&mut self, moment: Moment, era: u64) {
        let newest = self.entries.back().map_or(0.0, |entry| entry.seconds);
        let passed = std::mem::take(&mut self.seconds_since) - newest;
        self.entries.iter_mut().for_each(|entry| entry.seconds += passed);
        self.entries.push_back(Entry { moment, seconds: 0.0, bytes: 0 });
        self.weigh(self.entries.len() - 1);
        while self.entries[0].seconds > SECONDS_KEPT {
            self.remove(0);
        }
        while self.bytes() > MOST_BYTES && self.entries.len() > 2 {
            let gap =
                |&index: &usize| self.entries[index - 1].seconds - self.entries[index + 1].seconds;
            let densest = (1..self.entries.len() - 1).min_by(|a, b| gap(a).total_cmp(&gap(b)));
            self.remove(densest.unwrap_or(0));
        }
        (self.position, self.era) = (self.entries.len() - 1, era);
    }

    fn remove(&mut self, index: usize) {
        self.entries.remove(index);
        self.weigh(index);
    }

    fn weigh(&mut self, index: usize) {
        let earlier = index.checked_sub(1).map(|index| &self.entries[index].moment.machine);
        let Moment { machine, typist, .. } = &self.entries[index].moment;
        let text = size_of::<Stroke>() * typist.waiting();
        self.entries[index].bytes = machine.bytes_beyond(earlier) + text + OVERHEAD_BYTES;
    }

    fn bytes(&self) -> usize {
        self.entries.iter().map(|entry| entry.bytes).sum()
    }

    fn seconds_back_of(&self, index: usize) -> f32 {
        let seconds = |entry: Option<&Entry>| entry.map_or(0.0, |entry| entry.seconds);
        seconds(self.entries.get(index)) - seconds(self.entries.back())
    }

    /// How far the position, and the oldest moment, lie before the newest.
    pub fn seconds_back(&self) -> (f32, f32) {
        (self.seconds_back_of(self.position), self.seconds_back_of(0))
    }

    pub fn nearest(&self, seconds_back: f32) -> usize {
        let distance = |&index: &usize| (self.seconds_back_of(index) - seconds_back).abs();
        (0..self.entries.len())
            .rev()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .unwrap_or(0)
    }

    /// The last moment that `holds` among the newest ones that are `alike`. It must hold for those
    /// moments up to some time and for none after it, so that few need be tried.
    pub fn last_moment(
        &self,
        is_alike: impl Fn(&Moment) -> bool,
        holds: impl Fn(&Moment) -> bool,
    ) -> Option<usize> {
        let moment = |&index: &usize| &self.entries[index].moment;
        let newest_first = (0..self.entries.len().min(self.position + 1)).rev();
        let alike: Vec<_> = newest_first.take_while(|index| is_alike(moment(index))).collect();
        alike.get(alike.partition_point(|index| !holds(moment(index)))).copied()
    }

    pub fn go_to(&mut self, index: usize, era: u64) -> Option<Moment> {
        (self.position, self.era) = (index.min(self.entries.len().checked_sub(1)?), era);
        self.seconds_since = 0.0;
        Some(self.entries[self.position].moment.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use zelva_machine::{Machine, Model};

    fn record(seconds: u32, mut change: impl FnMut(&mut Machine, u8)) -> History {
        let (mut machine, mut history) =
            (Machine::new(Model::Colour, &[0x76]).unwrap(), History::default());
        for step in 0..seconds * 5 {
            change(&mut machine, step as u8);
            assert!(history.pass(SECONDS_BETWEEN_MOMENTS));
            let (typist, seen_files, fingers, running, load) = Default::default();
            let (machine, charset) = (machine.freeze(history.last_machine()), Charset::Ascii);
            history.push(
                Moment {
                    attendant: Attendant::default(),
                    disk_files: DiskFiles::default(),
                    machine,
                    typist,
                    charset,
                    seen_files,
                    fingers,
                    running,
                    load,
                    gear: Gear::TRUE,
                },
                0,
            );
        }
        history
    }

    #[test]
    fn two_minutes_are_kept_whole_when_little_changes() {
        let mut history = record(130, |machine, step| machine.poke_board(0, &[step; 20_000]));
        assert!((599..=601).contains(&history.entries.len()));
        let moment = history.go_to(history.nearest(10.0), 0).unwrap();
        assert_eq!(moment.machine.thaw().board_memory()[0], (649 - 50) as u8);
    }

    #[test]
    fn a_machine_that_rewrites_all_its_memory_keeps_its_minute_within_the_limit() {
        let history = record(65, |machine, step| {
            (0..1 << 20).step_by(1024).for_each(|offset| machine.poke_board(offset, &[step]));
        });
        assert!(history.seconds_back().1 > 60.0 && history.bytes() <= MOST_BYTES);
        assert!(history.entries.len() > 25);
    }
}
