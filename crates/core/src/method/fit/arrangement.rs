//! An arrangement whose items may come, go and change their kind.

use serde::{Deserialize, Serialize};

use crate::geometry::Centre;

const MOST_CHANGES: usize = 4;
/// The most items that one edit adds.
pub(super) const MOST_ADDED: usize = 2;

/// Items in a [`Piece`](super::Piece). They may overlap.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Fit {
    pub(super) kinds: Vec<usize>,
    pub(super) centres: Vec<Centre>,
    /// How much larger than the piece its container is, under pressure.
    pub(super) growth: f32,
    /// The penalty, plus the load times the growth.
    pub(super) energy: f64,
    pub(super) miss: f64,
}

impl Fit {
    pub(super) fn new(kinds: Vec<usize>, centres: Vec<Centre>, growth: f32) -> Self {
        Self { kinds, centres, growth, energy: 0.0, miss: 0.0 }
    }

    /// Items of these kinds that have no places yet, for [`Heat::Seed`](super::Heat::Seed).
    pub fn scattered(kinds: Vec<usize>) -> Self {
        let centres = vec![Centre::default(); kinds.len()];
        Self { miss: f64::INFINITY, ..Self::new(kinds, centres, 0.0) }
    }

    /// The kind of each item.
    pub fn kinds(&self) -> &[usize] {
        &self.kinds
    }

    /// Where an item is.
    pub fn centre(&self, item: usize) -> [f32; 3] {
        self.centres[item]
    }

    /// How far it was from fitting when it was last minimised: see [`Measure`](super::Measure).
    pub fn miss(&self) -> f64 {
        self.miss
    }

    /// The same after an edit, not minimised. Additions go last; then the last items take the
    /// indices of those that are removed.
    #[must_use]
    pub fn edited(&self, edit: &Edit) -> Self {
        let mut fit = self.clone();
        for change in edit.changes() {
            match change {
                Change::Kind(item, kind) => fit.kinds[item] = kind,
                Change::Centre(item, centre) => fit.centres[item] = centre,
                Change::Add(kind, centre) => {
                    fit.kinds.push(kind);
                    fit.centres.push(centre);
                }
                Change::Remove(_) => {}
            }
        }
        fit.remove(edit);
        fit
    }

    /// The same with only the items for which `keep(kind, centre)` holds.
    #[must_use]
    pub fn filtered(&self, mut keep: impl FnMut(usize, [f32; 3]) -> bool) -> Self {
        let items = self.kinds.iter().copied().zip(self.centres.iter().copied());
        let (kinds, centres) = items.filter(|&(kind, centre)| keep(kind, centre)).unzip();
        Self { kinds, centres, ..*self }
    }

    pub(super) fn remove(&mut self, edit: &Edit) {
        let mut removed = edit.0.map(|change| match change {
            Some(Change::Remove(item)) => Some(item),
            _ => None,
        });
        removed.sort_unstable();
        for item in removed.into_iter().rev().flatten() {
            self.kinds.swap_remove(item);
            self.centres.swap_remove(item);
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Change {
    Kind(usize, usize),
    Centre(usize, Centre),
    Add(usize, Centre),
    Remove(usize),
}

/// Up to four changes to a [`Fit`], of which two may add an item.
#[derive(Clone, Copy, Debug, Default)]
pub struct Edit([Option<Change>; MOST_CHANGES]);

impl Edit {
    /// Two items trade kinds.
    pub fn swapping(fit: &Fit, first: usize, second: usize) -> Self {
        Self::default().changing(first, fit.kinds[second]).changing(second, fit.kinds[first])
    }

    /// Also gives an item another kind.
    #[must_use]
    pub fn changing(self, item: usize, kind: usize) -> Self {
        self.with(Change::Kind(item, kind))
    }

    /// Also moves an item.
    #[must_use]
    pub fn moving(self, item: usize, centre: [f32; 3]) -> Self {
        self.with(Change::Centre(item, centre))
    }

    /// Also adds an item.
    #[must_use]
    pub fn adding(self, kind: usize, centre: [f32; 3]) -> Self {
        self.with(Change::Add(kind, centre))
    }

    /// Also removes an item.
    #[must_use]
    pub fn removing(self, item: usize) -> Self {
        self.with(Change::Remove(item))
    }

    fn with(mut self, change: Change) -> Self {
        let free = self.0.iter_mut().find(|slot| slot.is_none());
        *free.expect("an edit has at most four changes") = Some(change);
        self
    }

    pub(super) fn changes(&self) -> impl Iterator<Item = Change> + Clone {
        self.0.into_iter().flatten()
    }
}
