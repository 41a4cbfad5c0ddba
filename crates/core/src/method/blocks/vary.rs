//! What the next block is made of, and where its items start.

use rand::RngExt;

use super::block::{Block, Counts, Sizes};
use super::mix::Mix;
use crate::geometry::Centre;
use crate::model::{Arrangement, Random};

/// The share of the blocks that have no parent, once there are so many.
const FRESH_SHARE: f64 = 0.15;
const FIRST_BLOCKS: usize = 20;
const FRESH_ROUNDS: u64 = 10;
/// The share of the blocks that are an equal share of the order, their fewest items, and the rounds
/// of their anneal for each.
const EVEN_SHARE: f64 = 0.02;
const EVEN_ITEMS: usize = 24;
const EVEN_ROUNDS: u64 = 150;
/// A fresh block is up to this many times as long as it has to be, and has each size this often.
const MOST_STRETCH: f64 = 1.5;
const SIZE_SHARE: f64 = 0.7;
/// A uniform number to this power picks the best parents most often.
const FAVOUR: i32 = 3;
/// The share of the children that begin as two parents end to end.
const JOINED_SHARE: f64 = 0.15;
/// A child of more than a few items is at most this many times as long as it has to be.
const FEW_ITEMS: usize = 30;
const LONGEST: f64 = 1.7;
/// A child has up to so many items added, taken away or changed in size.
const MOST_CHANGES: usize = 2;

/// A block that is yet to be searched.
pub(crate) struct Draft {
    pub(crate) counts: Counts,
    pub(crate) start: Start,
}

/// Where a block's items start.
pub(crate) enum Start {
    /// In random places, with an anneal of so many rounds for each item.
    Random(u64),
    /// As in their parents, in the whole's unit.
    Inherited(Arrangement),
}

/// The next block to try.
pub(crate) fn draft(mix: &Mix, sizes: &Sizes<'_>, random: &mut Random) -> Draft {
    if mix.blocks.is_empty() || random.random_bool(EVEN_SHARE) {
        return Draft { counts: even_share(sizes, random), start: Start::Random(EVEN_ROUNDS) };
    }
    let is_fresh = mix.blocks.len() < FIRST_BLOCKS.min(sizes.counts.len().pow(2))
        || random.random_bool(FRESH_SHARE);
    let child = (!is_fresh).then(|| child(mix, sizes, random)).flatten();
    child.unwrap_or_else(|| Draft {
        counts: fresh(mix, sizes, random),
        start: Start::Random(FRESH_ROUNDS),
    })
}

/// An equal share of the order, of which the rounding wastes little. Among many sizes it is hard to
/// beat, since it needs no other block.
fn even_share(sizes: &Sizes<'_>, random: &mut Random) -> Counts {
    let share =
        |copies: usize| Vec::from_iter(sizes.counts.iter().map(|count| count.div_ceil(copies)));
    let most = (sizes.typical_length(&sizes.counts) / sizes.least_length(&sizes.counts)) as usize;
    let most = most.min(sizes.counts.iter().sum::<usize>() / EVEN_ITEMS).max(1);
    let fewest = random.random_range(most.div_ceil(2)..=most);
    let length = |&copies: &usize| copies as f64 * sizes.typical_length(&share(copies));
    share(
        (fewest..=most)
            .rev()
            .min_by(|one, other| length(one).total_cmp(&length(other)))
            .unwrap_or(most),
    )
}

/// About the order's proportions, of some of its sizes. A size that no block has yet is there.
fn fresh(mix: &Mix, sizes: &Sizes<'_>, random: &mut Random) -> Counts {
    let all = 0..sizes.counts.len();
    let is_missing = |&size: &usize| mix.blocks.iter().all(|block| block.counts[size] == 0);
    let sure = all.clone().find(is_missing).unwrap_or_else(|| random.random_range(all.clone()));
    let mut kept = |size: usize| usize::from(size == sure || random.random_bool(SIZE_SHARE));
    let chosen: Counts = all.map(|size| sizes.counts[size] * kept(size)).collect();
    let items: usize = chosen.iter().sum();
    let least = sizes.least_length(&chosen) / sizes.typical_length(&chosen);
    let share =
        (least * MOST_STRETCH.powf(random.random())).min(Sizes::MOST_ITEMS as f64 / items as f64);
    let drawn = |&count: &usize| (count as f64 * share + random.random::<f64>()) as usize;
    let mut counts: Counts = chosen.iter().map(drawn).collect();
    counts[sure] = counts[sure].max(1);
    let repeats = sizes.least_repeats(&counts);
    counts.iter().map(|count| count * repeats).collect()
}

fn child(mix: &Mix, sizes: &Sizes<'_>, random: &mut Random) -> Option<Draft> {
    let parent = |random: &mut Random| {
        let rank = random.random::<f64>().powi(FAVOUR) * mix.blocks.len() as f64;
        let block: &Block = &mix.blocks[rank as usize];
        let cut = random.random::<f32>() * block.length as f32;
        (block.opened(cut, if random.random() { 1.0 } else { -1.0 }), block.length)
    };
    let (mut places, mut length) = parent(random);
    if random.random_bool(JOINED_SHARE) {
        let (more, added) = if random.random() { parent(random) } else { (places.clone(), length) };
        places.extend(more.into_iter().map(|(size, [x, y, z])| (size, [x + length as f32, y, z])));
        length += added;
    }
    let before: f64 = places.iter().map(|&(size, _)| sizes.length_of(size)).sum();
    for _ in 0..random.random_range(0..=MOST_CHANGES) {
        change(&mut places, sizes, random);
    }
    places.sort_by_key(|&(size, _)| size);
    let mut counts = vec![0; sizes.counts.len()];
    places.iter().for_each(|&(size, _)| counts[size] += 1);
    let is_long = sizes.typical_length(&counts) > LONGEST * sizes.least_length(&counts);
    let is_large = places.len() > Sizes::MOST_ITEMS || (is_long && places.len() > FEW_ITEMS);
    if is_large || sizes.least_repeats(&counts) > 1 {
        return None;
    }
    let stretch = (sizes.typical_length(&counts) / before) as f32;
    let centre = |(_, [x, y, z]): (usize, Centre)| [(x - length as f32 / 2.0) * stretch, y, z];
    let start = Arrangement::new(places.into_iter().map(centre).collect(), length as f32 * stretch);
    Some(Draft { counts, start: Start::Inherited(start) })
}

/// Adds an item beside another, takes one away, or gives one another size.
fn change(places: &mut Vec<(usize, Centre)>, sizes: &Sizes<'_>, random: &mut Random) {
    let (item, size) =
        (random.random_range(0..places.len()), random.random_range(0..sizes.counts.len()));
    let (own, [x, y, z]) = places[item];
    match random.random_range(0..3) {
        0 if places.len() > 1 => _ = places.swap_remove(item),
        1 if size != own => places[item].0 = size,
        _ => places.push((size, [x + sizes.radii[own], y * random.random::<f32>(), z])),
    }
}
