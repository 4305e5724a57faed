//! The linker: it drops the routines that nothing reaches, gives the rest addresses, and fills in
//! the image.

mod map;
mod object;
pub(crate) mod overlays;
mod pack;
pub(crate) mod restarts;

use std::collections::{BTreeMap, HashMap};
use std::ops::{Range, RangeInclusive};

pub use map::{Map, MapEntry};
pub use object::Kind;
pub(crate) use object::{End, Fixup, Object, Place, Routine};
use pack::{Gaps, Group};
use zelva_image::{Image, Location, Segment};

use crate::{Error, Memory};

/// Where code in a bank runs.
const CODE_WINDOW: RangeInclusive<u16> = 0x8000..=0xBFFF;

/// Links all that `roots` and the routines at fixed addresses lead to.
pub(crate) fn link(
    object: &Object,
    roots: &[String],
    memory: &Memory,
) -> Result<(Image, Map), Error> {
    let roots = roots.iter().map(String::as_str).chain(object.fixed_labels()).collect();
    let (reached, _) = object.reach(&object.owners(), roots);
    let is_zeroed = |group: &Group| object.routines[group.routines[0]].kind == Kind::Zeroed;
    let (zeroed, filled) = groups(object, &reached).into_iter().partition(is_zeroed);
    let mut linker = Linker::new(object);
    match memory {
        Memory::Ram { region, stack_bytes } => {
            let start = usize::from(*region.start());
            let variables = linker.place(filled, Gaps::from(start), "memory")?.max(start);
            let stack = linker.place(zeroed, Gaps::from(variables), "memory")?.max(variables);
            let end = stack + usize::from(*stack_bytes);
            linker.define([("rt_variables", variables), ("rt_stack", stack), ("rt_end", end)]);
            if let Some(excess @ 1..) = end.checked_sub(usize::from(*region.end()) + 1) {
                return Err(Error::NoRoom { place: "resident memory", excess });
            }
            linker.finish(*region.start(), Vec::from_iter(Some(start..variables)), 0)
        }
        Memory::Rom { regions, variables } => {
            linker.place(filled, Gaps::new(regions), "the ROM")?;
            let end = linker.place(zeroed, Gaps::new(variables), "the room for variables")?;
            linker.define([("rt_end", end)]);
            let range = |it: &RangeInclusive<u16>| (*it.start()).into()..usize::from(*it.end()) + 1;
            let entry = regions.first().map_or(0, |region| *region.start());
            linker.finish(entry, regions.iter().map(range).collect(), 0xFF)
        }
    }
}

/// Links every routine, each right after the one before unless it has an address.
pub(crate) fn link_in_order(mut object: Object) -> Result<Image, Error> {
    object.routines.iter_mut().for_each(|routine| routine.end = End::FallsThrough);
    let mut groups = groups(&object, &vec![true; object.routines.len()]);
    if let Some(Group { place: place @ Place::Anywhere, .. }) = groups.first_mut() {
        *place = Place::At(0);
    }
    let segments: Vec<_> = (groups.iter())
        .filter_map(|group| match group.place {
            Place::At(start) if group.size > 0 => {
                Some(start.into()..usize::from(start) + group.size)
            }
            _ => None,
        })
        .collect();
    let mut linker = Linker::new(&object);
    linker.place(groups, Gaps::new([&(0..=0xFFFF)]), "memory")?;
    let entry = segments.first().map_or(0, |first| first.start as u16);
    Ok(linker.finish(entry, segments, 0)?.0)
}

fn groups(object: &Object, reached: &[bool]) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for (index, routine) in object.routines.iter().enumerate().filter(|(it, _)| reached[*it]) {
        let tied = index > 0 && reached[index - 1] && object.routines[index - 1].end != End::Closed;
        match groups.last_mut() {
            Some(group) if tied && routine.place.may_follow(group.place) => {
                group.routines.push(index);
                group.size += routine.bytes.len();
            }
            _ => {
                let (size, place) = (routine.bytes.len(), routine.place);
                groups.push(Group { routines: vec![index], size, place });
            }
        }
    }
    groups
}

struct Linker<'a> {
    object: &'a Object,
    /// The bank, address and index of each routine that has a place.
    placed: Vec<(Option<u8>, usize, usize)>,
    labels: HashMap<&'a str, i64>,
    boundaries: BTreeMap<String, Location>,
}

impl<'a> Linker<'a> {
    fn new(object: &'a Object) -> Self {
        Self { object, placed: Vec::new(), labels: HashMap::new(), boundaries: BTreeMap::new() }
    }

    fn define<const N: usize>(&mut self, labels: [(&'a str, usize); N]) {
        for (name, address) in labels {
            self.labels.insert(name, address as i64);
            self.boundaries.insert(name.into(), Location { bank: None, address: address as u16 });
        }
    }

    /// Returns the address after the highest resident byte that it placed.
    fn place(
        &mut self,
        mut groups: Vec<Group>,
        mut gaps: Gaps,
        place: &'static str,
    ) -> Result<usize, Error> {
        let mut starts = Vec::new();
        for group in groups.extract_if(.., |it| matches!(it.place, Place::At(_) | Place::Bank(..)))
        {
            match group.place {
                Place::Bank(bank, address) => starts.push((Some(bank), address.into(), group)),
                Place::At(at) if gaps.take(at.into()..usize::from(at) + group.size) => {
                    starts.push((None, at.into(), group));
                }
                _ => return Err(self.overlap(&group, &starts)),
            }
        }
        let mut code_banks: BTreeMap<u8, Vec<Group>> = BTreeMap::new();
        for group in groups.extract_if(.., |it| matches!(it.place, Place::CodeBank(_))) {
            if let Place::CodeBank(bank) = group.place {
                code_banks.entry(bank).or_default().push(group);
            }
        }
        for (bank, banked) in code_banks {
            let packed = Gaps::new([&CODE_WINDOW]).pack(banked).map_err(|excess| {
                let message = format!("is {excess} bytes too large for its bank, {bank:02X}");
                Error::Program(format!("the banked code {message}"))
            })?;
            starts.extend(packed.into_iter().map(|(address, group)| (Some(bank), address, group)));
        }
        let packed = gaps.pack(groups).map_err(|excess| Error::NoRoom { place, excess })?;
        starts.extend(packed.into_iter().map(|(address, group)| (None, address, group)));
        let mut end = 0;
        for (bank, mut address, group) in starts {
            for index in group.routines {
                self.placed.push((bank, address, index));
                address += self.object.routines[index].bytes.len();
            }
            end = if bank.is_none() { end.max(address) } else { end };
        }
        Ok(end)
    }

    fn overlap(&self, group: &Group, earlier: &[(Option<u8>, usize, Group)]) -> Error {
        let describe = |group: &Group| {
            let routine = &self.object.routines[group.routines[0]];
            let name = if routine.title.is_empty() { &routine.file } else { &routine.title };
            format!("`{name}` ({} bytes)", group.size)
        };
        let start = if let Place::At(address) = group.place { usize::from(address) } else { 0 };
        let other = earlier.iter().find(|(bank, address, other)| {
            bank.is_none() && *address < start + group.size && start < address + other.size
        });
        Error::Program(match other {
            Some((_, address, other)) => format!(
                "{} at {start:04X} overlaps {} at {address:04X}",
                describe(group),
                describe(other)
            ),
            None => format!("{} at {start:04X} is outside the program's memory", describe(group)),
        })
    }

    fn finish(
        mut self,
        entry: u16,
        resident: Vec<Range<usize>>,
        blank: u8,
    ) -> Result<(Image, Map), Error> {
        self.placed.sort_unstable();
        for &(_, address, index) in &self.placed {
            let routine = &self.object.routines[index];
            for (name, position) in routine.all_labels() {
                let twice = self.labels.insert(name, (address + position) as i64).is_some();
                if twice || self.object.equates.contains_key(name) {
                    return Err(Error::Program(format!(
                        "{}: `{name}` is defined twice",
                        routine.file
                    )));
                }
            }
        }
        let mut map = Map::default();
        for &(bank, address, index) in &self.placed {
            let routine = &self.object.routines[index];
            map.add(routine, Location { bank, address: address as u16 }, self.fill(routine)?);
        }
        let mut symbols = self.boundaries;
        for entry in map.entries().iter().filter(|entry| !entry.name.is_empty()) {
            symbols.entry(entry.name.clone()).or_insert(entry.location);
        }
        let mut ranges: Vec<_> = resident.into_iter().map(|range| (None, range)).collect();
        let filled: Vec<_> = map.entries().iter().filter(|it| it.kind != Kind::Zeroed).collect();
        for bank in filled.chunk_by(|a, b| a.location.bank == b.location.bank) {
            if let [first @ MapEntry { location: Location { bank: Some(_), .. }, .. }, ..] = bank {
                let end = bank.iter().map(|entry| entry.addresses().end).max().unwrap_or(0);
                ranges.push((first.location.bank, first.addresses().start..end));
            }
        }
        let segments = ranges.into_iter().map(|(bank, range)| segment(&map, bank, range, blank));
        Ok((Image { entry, segments: segments.collect(), symbols }, map))
    }

    fn fill(&self, routine: &Routine) -> Result<Vec<u8>, Error> {
        let mut bytes = routine.bytes.clone();
        for &Fixup { position, size, ref value, line } in &routine.fixups {
            let error = |message| Error::Assembly { file: routine.file.clone(), line, message };
            let value = self.object.evaluate(value, &|name| self.labels.get(name).copied());
            let (value, limit) = (value.map_err(error)?, 1 << (8 * size));
            if !(-limit..limit).contains(&value) {
                let unit = if size == 1 { "byte" } else { "word" };
                return Err(error(format!("{value} does not fit in a {unit}")));
            }
            bytes[position..position + size].copy_from_slice(&value.to_le_bytes()[..size]);
        }
        Ok(bytes)
    }
}

fn segment(map: &Map, bank: Option<u8>, range: Range<usize>, blank: u8) -> Segment {
    let mut bytes = vec![blank; range.len()];
    for entry in map.entries().iter().filter(|it| it.location.bank == bank) {
        for (address, byte) in entry.addresses().zip(&entry.bytes) {
            if range.contains(&address) && entry.kind != Kind::Zeroed {
                bytes[address - range.start] = *byte;
            }
        }
    }
    Segment { start: Location { bank, address: range.start as u16 }, bytes }
}
