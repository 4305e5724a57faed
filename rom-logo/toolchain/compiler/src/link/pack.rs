//! Packs groups of routines into the gaps of memory.

use std::ops::{Range, RangeInclusive};

use super::Place;

const PAGE: usize = 0x100;

/// Routines that lie together.
#[derive(Clone, Debug)]
pub(super) struct Group {
    pub routines: Vec<usize>,
    pub size: usize,
    pub place: Place,
}

/// The addresses that are still free, in the order in which they are filled.
pub(super) struct Gaps(Vec<Range<usize>>);

impl Gaps {
    pub fn new<'a>(regions: impl IntoIterator<Item = &'a RangeInclusive<u16>>) -> Self {
        let range = |it: &RangeInclusive<u16>| usize::from(*it.start())..usize::from(*it.end()) + 1;
        Self(regions.into_iter().map(range).collect())
    }

    /// All from `start` up, even past the end of memory, so that an excess can be measured.
    pub fn from(start: usize) -> Self {
        Self(Vec::from_iter(Some(start..usize::MAX / 2)))
    }

    /// Takes these addresses, if they are free.
    pub fn take(&mut self, wanted: Range<usize>) -> bool {
        let holds = |gap: &Range<usize>| gap.start <= wanted.start && wanted.end <= gap.end;
        let Some(index) = self.0.iter().position(holds) else { return wanted.is_empty() };
        let Range { start, end } = self.0[index];
        if !wanted.is_empty() {
            self.0.splice(index..=index, [start..wanted.start, wanted.end..end]);
        }
        true
    }

    /// Gives each group an address. The error is the size of those that found no room.
    pub fn pack(&mut self, mut groups: Vec<Group>) -> Result<Vec<(usize, Group)>, usize> {
        let (mut placed, mut excess) = (Vec::new(), 0);
        for group in groups.extract_if(.., |group| group.place == Place::WithinPage) {
            match self.0.iter().find_map(|gap| start_within(gap, &group)) {
                Some(start) => {
                    self.take(start..start + group.size);
                    placed.push((start, group));
                }
                None => excess += group.size,
            }
        }
        for gap in &mut self.0 {
            let mut chosen = fullest(&groups, gap.len()).into_iter();
            for group in groups.extract_if(.., |_| chosen.next() == Some(true)) {
                gap.start += group.size;
                placed.push((gap.start - group.size, group));
            }
        }
        excess += groups.iter().map(|group| group.size).sum::<usize>();
        if excess == 0 { Ok(placed) } else { Err(excess) }
    }
}

fn start_within(gap: &Range<usize>, group: &Group) -> Option<usize> {
    let stays = gap.start % PAGE + group.size <= PAGE;
    let start = if stays { gap.start } else { gap.start.next_multiple_of(PAGE) };
    (start + group.size <= gap.end).then_some(start)
}

/// Which groups fill `room` best. Large ones go first, as small ones fit more gaps.
fn fullest(groups: &[Group], room: usize) -> Vec<bool> {
    if groups.iter().map(|group| group.size).sum::<usize>() <= room {
        return vec![true; groups.len()];
    }
    let mut by_size: Vec<usize> = (0..groups.len()).filter(|&it| groups[it].size > 0).collect();
    by_size.sort_by_key(|&index| std::cmp::Reverse(groups[index].size));
    let mut last_of_sum = vec![None; room + 1];
    for index in by_size {
        let size = groups[index].size;
        for sum in (size..=room).rev() {
            if last_of_sum[sum].is_none() && (sum == size || last_of_sum[sum - size].is_some()) {
                last_of_sum[sum] = Some(index);
            }
        }
        if last_of_sum[room].is_some() {
            break;
        }
    }
    let mut chosen = vec![false; groups.len()];
    let mut sum = last_of_sum.iter().rposition(Option::is_some).unwrap_or(0);
    while let Some(index) = last_of_sum[sum] {
        chosen[index] = true;
        sum -= groups[index].size;
    }
    chosen
}
