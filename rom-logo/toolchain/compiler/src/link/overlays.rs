//! Links a program whose cold parts take turns in a window of its memory.
//!
//! An overlay is a function and all that it leads to, less what the rest of the program leads to
//! anyway. What two overlays share is in both. So each is linked with the resident part on its own.

use std::ops::{Range, RangeInclusive};

use zelva_image::{Image, Location, Segment};

use super::{CODE_WINDOW, Gaps, Kind, Linker, Map, Object, Place, groups, segment};
use crate::Error;

/// Where the parts of a program with overlays go.
pub(crate) struct Rooms<'a> {
    pub regions: &'a [RangeInclusive<u16>],
    pub variables: &'a Option<RangeInclusive<u16>>,
    pub window: &'a RangeInclusive<u16>,
}

/// Which routines are resident, and which are in each overlay. Variables count as resident.
pub(super) fn divide(
    object: &Object,
    roots: &[String],
    heads: &[String],
) -> Result<(Vec<bool>, Vec<Vec<bool>>), Error> {
    let all = object.owners();
    let without_heads = |but: Option<&String>| {
        let mut owners = all.clone();
        owners.retain(|&name, _| heads.iter().all(|head| head != name || Some(head) == but));
        owners
    };
    let roots = roots.iter().map(String::as_str).chain(object.fixed_labels()).collect();
    let (mut resident, _) = object.reach(&without_heads(None), roots);
    let mut overlays = Vec::new();
    for head in heads {
        let (mut own, _) = object.reach(&without_heads(Some(head)), vec![head]);
        for (index, routine) in object.routines.iter().enumerate() {
            resident[index] |= own[index] && routine.kind == Kind::Zeroed;
            own[index] &= !resident[index];
            let mut other = None;
            for fixup in routine.fixups.iter().filter(|_| own[index]) {
                fixup.value.each_label(&mut |name| {
                    other = other.or(heads.iter().find(|it| *it == name && *it != head));
                });
            }
            if let Some(other) = other {
                let (caller, callee) = (&routine.title, &object.routines[all[&**other]].title);
                return Err(Error::Program(format!(
                    "`{caller}` is in an overlay, which `{callee}` would replace"
                )));
            }
        }
        overlays.push(own);
    }
    Ok((resident, overlays))
}

/// Links what `roots` lead to, and an overlay for each of `heads`. In the image, overlay n is bank n,
/// and `rt_window` is where each must be put.
pub(crate) fn link(
    object: &Object,
    roots: &[String],
    heads: &[String],
    rooms: &Rooms,
) -> Result<(Image, Map), Error> {
    let (resident, overlays) = divide(object, roots, heads)?;
    let range = |it: &RangeInclusive<u16>| usize::from(*it.start())..usize::from(*it.end()) + 1;
    let window = range(rooms.window);
    // Every overlay starts with its head, so that all heads have one address.
    let link_with = |overlay: Option<(&String, &Vec<bool>)>| {
        let mut linker = Linker::new(object);
        let (zeroed, filled) = (groups(object, &resident).into_iter())
            .partition(|group| object.routines[group.routines[0]].kind == Kind::Zeroed);
        linker.place(filled, Gaps::new(rooms.regions), "resident memory")?;
        let end = linker.place(zeroed, Gaps::new(rooms.variables), "the room for variables")?;
        linker.define([("rt_end", end), ("rt_window", window.start)]);
        let others = heads.iter().filter(|&head| overlay.is_none_or(|it| it.0 != head));
        linker.labels.extend(others.map(|head| (head.as_str(), window.start as i64)));
        let mut end = window.start;
        if let Some((head, own)) = overlay {
            let mut groups = groups(object, own);
            for group in &mut groups {
                if object.routines[group.routines[0]].name == *head {
                    group.place = Place::At(*rooms.window.start());
                }
            }
            end = linker.place(groups, Gaps::new([rooms.window]), "the window of overlays")?;
        }
        let regions: Vec<Range<usize>> = rooms.regions.iter().map(range).collect();
        let entry = rooms.regions.first().map_or(0, |region| *region.start());
        linker.finish(entry, regions, 0).map(|(image, map)| (image, map, window.start..end))
    };
    let (mut image, mut map, _) = link_with(None)?;
    for (number, overlay) in (0..).zip(heads.iter().zip(&overlays)) {
        let (_, whole, taken) = link_with(Some(overlay))?;
        let start = Location { bank: Some(number), address: *CODE_WINDOW.start() };
        image.segments.push(Segment { start, ..segment(&whole, None, taken.clone(), 0) });
        for entry in map.adopt(whole, &taken, number) {
            let address = start.address + (entry.location.address - rooms.window.start());
            image.symbols.entry(entry.name.clone()).or_insert(Location { address, ..start });
        }
    }
    Ok((image, map))
}
