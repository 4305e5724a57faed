//! Copies of a machine that share the memory which has not changed between them.

use crate::{DriveLetter, Machine};
use std::sync::Arc;

const PAGE: usize = 0x400;
/// Pages are listed in groups, so that the lists are shared too.
const GROUP: usize = 32 * PAGE;

type Group = Arc<[Arc<[u8]>]>;

/// A machine as it once was. A row of these costs little more than what changed along it.
#[derive(Clone)]
pub struct Frozen {
    /// All but the memory.
    shell: Machine,
    groups: Vec<Group>,
}

impl Machine {
    /// A copy that shares what it can with an earlier one. The machine is left as it is.
    pub fn freeze(&mut self, earlier: Option<&Frozen>) -> Frozen {
        let store = std::mem::take(self.store_mut());
        let earlier = |index: usize| earlier?.groups.get(index);
        let groups = store.chunks(GROUP).enumerate().map(|(index, it)| group(it, earlier(index)));
        let frozen = Frozen { shell: self.clone(), groups: groups.collect() };
        *self.store_mut() = store;
        frozen
    }
}

fn group(bytes: &[u8], earlier: Option<&Group>) -> Group {
    let pages = || bytes.chunks(PAGE);
    if let Some(same) = earlier.filter(|it| it.iter().map(|page| &**page).eq(pages())) {
        return same.clone();
    }
    let page = |(index, bytes): (usize, &[u8])| {
        let same = earlier.and_then(|it| it.get(index)).filter(|page| ***page == *bytes);
        same.map_or_else(|| bytes.into(), Arc::clone)
    };
    pages().enumerate().map(page).collect()
}

impl Frozen {
    /// The machine again.
    pub fn thaw(&self) -> Machine {
        let mut machine = self.shell.clone();
        let pages: Vec<&[u8]> =
            self.groups.iter().flat_map(|it| it.iter().map(|it| &**it)).collect();
        *machine.store_mut() = pages.concat();
        machine
    }

    /// The cycle at which it was frozen.
    pub fn cycles(&self) -> u64 {
        self.shell.cycles()
    }

    /// The bytes of memory and of disks that it holds and an earlier copy does not.
    pub fn bytes_beyond(&self, earlier: Option<&Self>) -> usize {
        let own =
            |(index, group): (usize, &Group)| match earlier.and_then(|it| it.groups.get(index)) {
                Some(same) if Arc::ptr_eq(group, same) => 0,
                Some(other) => {
                    group.iter().zip(other.iter()).filter(|(a, b)| !Arc::ptr_eq(a, b)).count()
                }
                None => group.len(),
            };
        let of_disk = |drive| {
            Some(self.shell.disk(drive)?.bytes_beyond(earlier.and_then(|it| it.shell.disk(drive))))
        };
        self.groups.iter().enumerate().map(own).sum::<usize>() * PAGE
            + DriveLetter::ALL.into_iter().filter_map(of_disk).sum::<usize>()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Machine, Model};

    #[test]
    fn a_copy_thaws_as_it_was_and_costs_only_what_changed() {
        let mut machine = Machine::new(Model::Colour, &[0x76]).unwrap();
        let (original, first) = (machine.clone(), machine.freeze(None));
        machine.poke_board(0x8_0000, &[1]);
        machine.run(1000);
        let second = machine.freeze(Some(&first));
        assert_eq!((first.thaw(), second.thaw()), (original, machine));
        assert_eq!(second.bytes_beyond(Some(&first)), 1024);
    }
}
