//! Deals the parts of a family out to patterns, so that none is lost or doubled.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::iter::repeat_n;

use serde::{Deserialize, Serialize};

use super::catalogue::Catalogue;
use super::demand::Demand;
use super::pattern::Pattern;

/// The parts of a class that are left, the most plentiful first.
type Heaps = BTreeSet<Heap>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Heap {
    left: Reverse<usize>,
    part: usize,
}

/// The parts and the stock that are free, and what has been cut from them so far.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Dealer {
    pub(super) family: usize,
    pub(super) left: Demand,
    /// By the index of the stock.
    pub(super) supply: Vec<usize>,
    pub(super) dealt: Vec<Pattern>,
    heaps: BTreeMap<usize, Heaps>,
}

impl Dealer {
    /// For all the parts of a family that are not on the patterns that are `kept`.
    pub(super) fn new(
        catalogue: &Catalogue,
        family: usize,
        kept: &[Pattern],
        supply: Vec<usize>,
    ) -> Self {
        let mut placed = BTreeMap::<usize, usize>::new();
        for pattern in kept {
            pattern
                .piece
                .parts
                .iter()
                .for_each(|&part| *placed.entry(part).or_default() += pattern.count);
        }
        let heap = |&part: &usize| {
            let ordered = catalogue.problem.order().parts()[part].quantity().most();
            let left = ordered - placed.get(&part).unwrap_or(&0);
            (left > 0).then_some(Heap { left: Reverse(left), part })
        };
        let heaps: BTreeMap<usize, Heaps> = (catalogue.families[family].clone())
            .map(|class| (class, catalogue.classes[class].parts.iter().filter_map(heap).collect()))
            .filter(|(_, heaps): &(usize, Heaps)| !heaps.is_empty())
            .collect();
        let total = |heaps: &Heaps| heaps.iter().map(|heap| heap.left.0).sum();
        let left = heaps.iter().map(|(&class, heaps)| (class, total(heaps))).collect();
        Self { family, left, supply, dealt: Vec::new(), heaps }
    }

    /// The stock that is left and holds a class, the cheapest for its room first.
    pub(super) fn stocks_for(
        &self,
        catalogue: &Catalogue,
        class: usize,
    ) -> impl Iterator<Item = usize> {
        catalogue.stocks_for(class).filter(|&stock| self.supply[stock] > 0)
    }

    /// Cuts a pattern as often as its count, the parts and the stock allow. Where a class runs out,
    /// a smaller one takes its places, or they stay empty. Returns whether anything was cut.
    pub(super) fn deal(&mut self, catalogue: &Catalogue, pattern: &Pattern) -> bool {
        let (stock, before) = (pattern.piece.stock, self.dealt.len());
        let mut count = pattern.count.min(self.supply[stock]);
        while count > 0 {
            let seated = self.seated(catalogue, pattern);
            let demand = Demand::of(seated.iter().flatten().copied());
            let repeats = demand.iter().map(|(class, each)| self.most_repeats(class, each, count));
            let Some(times) = repeats.min() else { break };
            let mut drawn: BTreeMap<usize, Vec<usize>> =
                demand.iter().map(|(class, each)| (class, self.draw(class, each, times))).collect();
            let parts: Vec<_> =
                seated.iter().map(|class| drawn.get_mut(class.as_ref()?)?.pop()).collect();
            self.left.take(&demand, times);
            self.dealt.extend(pattern.with_count(times).with_parts(catalogue, &parts));
            self.supply[stock] -= times;
            count -= times;
        }
        self.dealt.len() > before
    }

    /// For each place of a pattern, the largest class that is left and goes there.
    fn seated(&self, catalogue: &Catalogue, pattern: &Pattern) -> Vec<Option<usize>> {
        let class_at = |place: usize| catalogue.class_of[pattern.piece.parts[place]];
        let mut places: Vec<usize> = (0..pattern.piece.parts.len()).collect();
        places.sort_by_key(|&place| class_at(place));
        let mut seated = vec![None; places.len()];
        let (mut class, mut used) = (0, 0);
        for place in places {
            let is_spent = used > 0 && used == self.left.count(class);
            let largest = class_at(place).max(class + usize::from(is_spent));
            let Some(next) = self.left.at_or_under(largest) else { break };
            (class, used) = (next, if next == class { used + 1 } else { 1 });
            seated[place] = Some(class);
        }
        seated
    }

    /// How often, up to `most`, one choice of so many parts of a class can be repeated.
    fn most_repeats(&self, class: usize, each: usize, most: usize) -> usize {
        let heaps = self.heaps[&class].iter().take(each);
        let (mut enough, mut too_many) = (1, most + 1);
        while too_many > enough + 1 {
            let times = enough.midpoint(too_many);
            let is_enough = heaps.clone().map(|heap| heap.left.0 / times).sum::<usize>() >= each;
            *if is_enough { &mut enough } else { &mut too_many } = times;
        }
        enough
    }

    /// Takes such a choice, so many times.
    fn draw(&mut self, class: usize, each: usize, times: usize) -> Vec<usize> {
        let heaps = self.heaps.get_mut(&class).expect("a class that is left has heaps");
        let (mut drawn, mut rests) = (Vec::new(), Vec::new());
        while drawn.len() < each {
            let Heap { left: Reverse(left), part } = heaps.pop_first().expect("they were counted");
            let taken = (left / times).min(each - drawn.len());
            drawn.extend(repeat_n(part, taken));
            rests.push(Heap { left: Reverse(left - taken * times), part });
        }
        heaps.extend(rests.into_iter().filter(|heap| heap.left.0 > 0));
        drawn
    }
}
