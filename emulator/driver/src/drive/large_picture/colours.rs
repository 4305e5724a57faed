//! Finds a palette for a picture.

use super::Rgb;
use color_quant::NeuQuant;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// How many samples the quantiser learns from. It needs thousands, even for a few colours.
const SAMPLES: usize = 20_000;

/// Colours that become one, each with how many pixels have it.
type Group = Vec<(Rgb, usize)>;

/// A palette of at most so many colours, the commonest first, and each pixel's place in it.
pub fn reduce(pixels: &[Rgb], most_colours: usize) -> (Vec<Rgb>, Vec<u8>) {
    let runs = || pixels.chunk_by(|first, second| first == second);
    let mut counts = BTreeMap::new();
    runs().for_each(|run| *counts.entry(run[0]).or_insert(0) += run.len());
    let counts: Group = counts.into_iter().collect();

    let mut groups = if counts.len() <= most_colours {
        counts.into_iter().map(|count| vec![count]).collect()
    } else {
        gather(counts, most_colours)
    };
    groups.sort_by_cached_key(|group| Reverse(pixels_in(group)));

    let mut places = BTreeMap::new();
    for (place, group) in groups.iter().enumerate() {
        places.extend(group.iter().map(|&(colour, _)| (colour, place as u8)));
    }
    let mut reduced = Vec::with_capacity(pixels.len());
    runs().for_each(|run| reduced.resize(reduced.len() + run.len(), places[&run[0]]));
    (groups.iter().map(representative).collect(), reduced)
}

/// Each colour counts once in the learning, or a drawing's background would take most of the palette.
fn gather(counts: Group, most_groups: usize) -> Vec<Group> {
    let opaque = |[red, green, blue]: Rgb| [red, green, blue, u8::MAX];
    let sample = |number: usize| {
        opaque(counts[(number as u64 * counts.len() as u64 / SAMPLES as u64) as usize].0)
    };
    let samples: Vec<u8> = (0..SAMPLES).flat_map(sample).collect();
    let quantiser = NeuQuant::new(1, most_groups, &samples);
    let mut groups = vec![Group::new(); most_groups];
    for (colour, count) in counts {
        groups[quantiser.index_of(&opaque(colour))].push((colour, count));
    }
    groups.retain(|group| !group.is_empty());
    groups
}

fn pixels_in(group: &Group) -> usize {
    group.iter().map(|(_, count)| count).sum()
}

/// The colour that most of a group's pixels have, so that flat areas stay exact; or else their mean.
fn representative(group: &Group) -> Rgb {
    let total = pixels_in(group);
    let mean = |part: usize| {
        let sum: usize =
            group.iter().map(|(colour, count)| usize::from(colour[part]) * count).sum();
        ((sum + total / 2) / total) as u8
    };
    let majority = group.iter().find(|(_, count)| 2 * count > total);
    majority.map_or_else(|| [0, 1, 2].map(mean), |&(colour, _)| colour)
}
