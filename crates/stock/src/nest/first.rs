//! The first plan: shelves and lattices, made at once however large the quantities are.

use roundel_core::MOST_ITEMS;

use super::catalogue::Catalogue;
use super::dealer::Dealer;
use super::demand::Demand;
use super::draft::Draft;
use super::pattern::Pattern;
use crate::Plan;
use crate::fill::{Offer, first_sheet};

/// About the most parts that are laid out in one go. A larger order is cut as repeats of a share.
const BLOCK_PARTS: usize = 2000;

/// A valid plan that places all the parts, or goes on until the stock runs out.
pub(crate) fn first_plan(catalogue: &Catalogue) -> Plan {
    // A family that has little choice of stock chooses first.
    let mut families: Vec<usize> = (0..catalogue.families.len()).collect();
    let largest = |family: usize| catalogue.families[family].start;
    families.sort_by_cached_key(|&family| catalogue.stocks_for(largest(family)).count());
    let (mut supply, mut patterns) = (catalogue.supply(), Vec::new());
    for family in families {
        let mut dealer = Dealer::new(catalogue, family, &[], supply);
        shelve(catalogue, &mut dealer);
        patterns.append(&mut dealer.dealt);
        supply = dealer.supply;
    }
    Draft::new(patterns).plan(catalogue).expect("a dealer doubles no part")
}

/// Cuts all that is left, the largest parts first, from the cheapest stock that holds them.
pub(super) fn shelve(catalogue: &Catalogue, dealer: &mut Dealer) {
    loop {
        let wanted = holdable(dealer, |class| dealer.stocks_for(catalogue, class).next().is_some());
        let next = wanted.largest().and_then(|class| dealer.stocks_for(catalogue, class).next());
        let Some(stock) = next else { return };
        let is_cut = if catalogue.kinds[stock].is_coil {
            unroll(catalogue, dealer, stock)
        } else {
            let pieces = wanted.room(catalogue) / catalogue.kinds[stock].room;
            let times = wanted.fewest_shares(BLOCK_PARTS).min(pieces as usize).max(1);
            shelve_block(catalogue, dealer, wanted.share(times), times)
        };
        if !is_cut {
            return;
        }
    }
}

/// What is left from the first class on that is small enough.
fn holdable(dealer: &Dealer, is_small_enough: impl Fn(usize) -> bool) -> Demand {
    dealer.left.iter().skip_while(|&(class, _)| !is_small_enough(class)).collect()
}

/// Lays out one of so many shares. Its last, partly filled piece is not worth repeating.
fn shelve_block(
    catalogue: &Catalogue,
    dealer: &mut Dealer,
    mut block: Demand,
    times: usize,
) -> bool {
    let mut is_cut = false;
    while let Some(stock) =
        block.largest().and_then(|class| dealer.stocks_for(catalogue, class).next())
        && !catalogue.kinds[stock].is_coil
        && let Some(pattern) = shelved(catalogue, stock, &block)
    {
        let repeats = block.times(&pattern.piece.demand);
        block.take(&pattern.piece.demand, repeats);
        if is_cut && times > 1 && repeats == 1 && block.is_empty() {
            break;
        }
        is_cut |= dealer.deal(catalogue, &pattern.with_count(repeats * times));
    }
    is_cut
}

/// Cuts all that is left and fits a coil from it. Returns whether there was anything.
pub(super) fn unroll(catalogue: &Catalogue, dealer: &mut Dealer, stock: usize) -> bool {
    let before = dealer.dealt.len();
    while dealer.supply[stock] > 0 {
        let wanted = holdable(dealer, |class| catalogue.fits(class, stock));
        // One length is kept for what the shares leave.
        let most_lengths = (dealer.supply[stock] - 1).max(1);
        let block = wanted.share(wanted.fewest_shares(BLOCK_PARTS).min(most_lengths));
        let Some(pattern) = shelved(catalogue, stock, &block) else { break };
        if !dealer.deal(catalogue, &pattern.with_count(wanted.times(&pattern.piece.demand))) {
            break;
        }
    }
    dealer.dealt.len() > before
}

/// One piece, with the largest of these parts.
fn shelved(catalogue: &Catalogue, stock: usize, parts: &Demand) -> Option<Pattern> {
    let kind = &catalogue.kinds[stock];
    let mut room = if kind.is_coil { f64::INFINITY } else { kind.room };
    let offer = |(class, count): (usize, usize)| {
        let has_room = room > 0.0;
        room -= count as f64 * catalogue.room(class);
        has_room.then(|| catalogue.offer(class, count.min(MOST_ITEMS), catalogue.room(class)))
    };
    let offers: Vec<Offer> = parts.iter().map_while(offer).collect();
    Some(Pattern::new(catalogue, first_sheet(&catalogue.problem, stock, &offers)?))
}
