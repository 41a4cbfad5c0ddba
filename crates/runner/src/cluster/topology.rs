//! Who talks to whom. No rank has more than a few partners, however many ranks there are.

use std::ops::Range;

/// The children of a rank in the tree, whose root is rank 0. A thousand ranks are four deep.
const BRANCHING: usize = 8;

pub(super) fn parent(rank: usize) -> Option<usize> {
    Some(rank.checked_sub(1)? / BRANCHING)
}

pub(super) fn children(rank: usize, ranks: usize) -> Range<usize> {
    let first = rank * BRANCHING + 1;
    first.min(ranks)..(first + BRANCHING).min(ranks)
}

/// Who gets a rank's elite on its given turn: the rank 1, 2, 4, ... places on. Every rank then
/// hears from as many as it writes to, and is a few hops from any other.
pub(super) fn elite_partner(rank: usize, ranks: usize, turn: usize) -> usize {
    let distances = (ranks - 1).ilog2() as usize + 1;
    (rank + (1 << (turn % distances))) % ranks
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_tree_holds_each_rank_once() {
        for ranks in [2, 9, 10, 1000] {
            let below = |rank| children(rank, ranks).map(move |child| (child, Some(rank)));
            let expected = (1..ranks).map(|rank| (rank, parent(rank)));
            assert!((0..ranks).flat_map(below).eq(expected));
        }
        assert_eq!(std::iter::successors(Some(999), |&rank| parent(rank)).count(), 5);
    }

    #[test]
    fn elites_go_to_few_other_ranks() {
        let partners = |rank, ranks| -> BTreeSet<usize> {
            (0..100).map(|turn| elite_partner(rank, ranks, turn)).collect()
        };
        assert_eq!(partners(1, 2), [0].into());
        assert_eq!(partners(3, 4), [0, 1].into());
        assert_eq!(partners(999, 1000), [0, 1, 3, 7, 15, 31, 63, 127, 255, 511].into());
    }
}
