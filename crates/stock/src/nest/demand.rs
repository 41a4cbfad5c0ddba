//! How many parts there are of each class.

use std::collections::BTreeMap;
use std::iter::repeat_n;

use serde::{Deserialize, Serialize};

use super::catalogue::Catalogue;

/// Counts by class, none of them zero. The largest class comes first.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Demand(BTreeMap<usize, usize>);

impl FromIterator<(usize, usize)> for Demand {
    fn from_iter<Counts: IntoIterator<Item = (usize, usize)>>(counts: Counts) -> Self {
        let mut demand = Self::default();
        demand.extend(counts);
        demand
    }
}

impl Extend<(usize, usize)> for Demand {
    fn extend<Counts: IntoIterator<Item = (usize, usize)>>(&mut self, counts: Counts) {
        for (class, count) in counts.into_iter().filter(|&(_, count)| count > 0) {
            *self.0.entry(class).or_default() += count;
        }
    }
}

impl Demand {
    /// One part of each class given.
    pub(super) fn of(classes: impl IntoIterator<Item = usize>) -> Self {
        classes.into_iter().map(|class| (class, 1)).collect()
    }

    /// Each class and its count.
    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> + Clone {
        self.0.iter().map(|(&class, &count)| (class, count))
    }

    /// The class of each part.
    pub(super) fn singly(&self) -> impl Iterator<Item = usize> {
        self.iter().flat_map(|(class, count)| repeat_n(class, count))
    }

    pub(super) fn count(&self, class: usize) -> usize {
        self.0.get(&class).copied().unwrap_or(0)
    }

    /// The largest class that is no larger than this one.
    pub(super) fn at_or_under(&self, class: usize) -> Option<usize> {
        self.0.range(class..).next().map(|(&class, _)| class)
    }

    pub(super) fn largest(&self) -> Option<usize> {
        self.0.keys().next().copied()
    }

    pub(super) fn smallest(&self) -> Option<usize> {
        self.0.keys().next_back().copied()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn classes(&self) -> usize {
        self.0.len()
    }

    pub(super) fn parts(&self) -> usize {
        self.0.values().sum()
    }

    /// The sum of what each part is worth.
    pub(super) fn worth(&self, each: impl Fn(usize) -> f64) -> f64 {
        self.iter().map(|(class, count)| count as f64 * each(class)).sum()
    }

    pub(super) fn room(&self, catalogue: &Catalogue) -> f64 {
        self.worth(|class| catalogue.room(class))
    }

    /// One of so many equal shares, rounded down.
    pub(super) fn share(&self, shares: usize) -> Self {
        self.iter().map(|(class, count)| (class, count / shares)).collect()
    }

    /// The most equal shares of which one is still `enough`; 1 if the whole is not.
    pub(super) fn most_shares(&self, is_enough: impl Fn(&Self) -> bool) -> usize {
        let (mut most, mut too_many) = (1, self.0.values().max().map_or(1, |count| count + 1));
        while too_many > most + 1 {
            let middle = most.midpoint(too_many);
            *if is_enough(&self.share(middle)) { &mut most } else { &mut too_many } = middle;
        }
        most
    }

    /// The fewest equal shares of which one has at most so many parts, or one for each class.
    pub(super) fn fewest_shares(&self, most_parts: usize) -> usize {
        let is_too_much = |share: &Self| share.parts() > most_parts.max(self.classes());
        if is_too_much(self) { self.most_shares(is_too_much) + 1 } else { 1 }
    }

    /// About `share` of the parts, spread evenly over the sizes. `offset` is from 0 to 1.
    pub(super) fn sample(&self, share: f64, offset: f64) -> Self {
        let mut due = offset;
        let draw = |(class, count): (usize, usize)| {
            due += count as f64 * share;
            let drawn = (due as usize).min(count);
            due = due.fract();
            (class, drawn)
        };
        self.iter().map(draw).collect()
    }

    /// How often it holds all of `other`.
    pub(super) fn times(&self, other: &Self) -> usize {
        other.iter().map(|(class, count)| self.count(class) / count).min().unwrap_or(0)
    }

    /// Takes one of a class away. Returns whether there was one.
    pub(super) fn take_one(&mut self, class: usize) -> bool {
        let has_one = self.count(class) > 0;
        self.take(&Self::of([class]), 1);
        has_one
    }

    /// Takes `other` away so many times, as far as there is anything to take.
    pub(super) fn take(&mut self, other: &Self, times: usize) {
        for (class, count) in other.iter() {
            match self.count(class).saturating_sub(count * times) {
                0 => self.0.remove(&class),
                left => self.0.insert(class, left),
            };
        }
    }
}
