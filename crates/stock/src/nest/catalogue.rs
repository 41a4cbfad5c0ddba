//! An order as a nest sees it. Parts of one group and one radius are a *class*, whatever their
//! labels, and the classes of one group are a *family*.

use std::ops::Range;
use std::sync::Arc;

use roundel_core::Settings;

use crate::capacity::Capacity;
use crate::fill::Offer;
use crate::measure::volume_of;
use crate::{Stock, StockProblem};

/// About the share of a piece that a good pattern fills, in two dimensions and in three.
const USUAL_FILL: [f64; 2] = [0.82, 0.55];

/// Parts that can take each other's places.
#[derive(Debug)]
pub(super) struct Class {
    /// Their indices in the order.
    pub(super) parts: Vec<usize>,
    pub(super) family: usize,
    pub(super) quantity: usize,
    /// The volume of one, with its half of the gap.
    pub(super) room: f64,
}

/// A kind of stock in floating point. A coil's figures are for a unit of its length.
#[derive(Debug)]
pub(super) struct Kind {
    pub(super) cost: f64,
    /// What the [`Class::room`] of the parts on a piece adds up to at a density of 1.
    pub(super) room: f64,
    /// The room that a piece would gain if its size grew, for each share of growth.
    pub(super) stretch: f64,
    pub(super) is_coil: bool,
}

/// What all the searches of a nest share.
#[derive(Debug)]
pub(crate) struct Catalogue {
    pub(super) problem: Arc<StockProblem>,
    pub(super) settings: Settings,
    /// Family by family, the largest first.
    pub(super) classes: Vec<Class>,
    /// The class of each part. It means nothing for a part of which none are ordered.
    pub(super) class_of: Vec<usize>,
    pub(super) families: Vec<Range<usize>>,
    /// By the index of the stock.
    pub(super) kinds: Vec<Kind>,
    /// The indices of the stock, the cheapest for its room first, and then the largest.
    by_price: Vec<usize>,
    pub(super) bounds: Bounds,
}

impl Kind {
    fn new(problem: &StockProblem, stock: &Stock) -> Self {
        let capacity = Capacity::new(problem.order(), stock);
        let size = stock.size().map_or(1.0, |size| size.to_f64());
        let volume = |size: f64| stock.container().volume(size);
        Self {
            cost: stock.cost().to_f64(),
            stretch: volume(size) * (volume(2.0 * size) / volume(size)).log2(),
            is_coil: capacity.is_none(),
            room: capacity.map_or_else(|| stock.container().volume(1.0), |piece| piece.volume()),
        }
    }

    /// The cost of a unit of room.
    pub(super) fn price(&self) -> f64 {
        self.cost / self.room
    }
}

/// Costs that no complete plan gets under.
#[derive(Debug, Default)]
pub(super) struct Bounds {
    pub(super) by_family: Vec<f64>,
    pub(super) whole: f64,
}

impl Catalogue {
    pub(crate) fn new(problem: Arc<StockProblem>, settings: Settings) -> Self {
        let parts = problem.order().parts();
        let key = |part: usize| (parts[part].group(), parts[part].item().radius());
        let mut ordered: Vec<usize> =
            (0..parts.len()).filter(|&part| parts[part].quantity().most() > 0).collect();
        ordered.sort_by(|&first, &second| {
            let (first, second) = (key(first), key(second));
            first.0.cmp(second.0).then_with(|| second.1.cmp(first.1))
        });

        let half_gap = problem.order().gap().half().to_f64();
        let (mut classes, mut families) = (Vec::new(), Vec::new());
        let mut class_of = vec![0; parts.len()];
        for group in ordered.chunk_by(|&first, &second| key(first).0 == key(second).0) {
            let start = classes.len();
            for alike in group.chunk_by(|&first, &second| key(first).1 == key(second).1) {
                alike.iter().for_each(|&part| class_of[part] = classes.len());
                classes.push(Class {
                    parts: alike.to_vec(),
                    family: families.len(),
                    quantity: alike.iter().map(|&part| parts[part].quantity().most()).sum(),
                    room: volume_of(problem.dimensions(), problem.radius_of(alike[0]) + half_gap),
                });
            }
            families.push(start..classes.len());
        }

        let kinds: Vec<Kind> =
            problem.stocks().iter().map(|stock| Kind::new(&problem, stock)).collect();
        let mut by_price: Vec<usize> = (0..kinds.len()).collect();
        by_price.sort_by(|&first, &second| {
            let (first, second) = (&kinds[first], &kinds[second]);
            first.price().total_cmp(&second.price()).then(second.room.total_cmp(&first.room))
        });
        let bounds = Bounds::default();
        Self { problem, settings, classes, class_of, families, kinds, by_price, bounds }
    }

    /// A proven limit below the cost of any complete plan.
    pub(crate) fn least_cost(&self) -> f64 {
        self.bounds.whole
    }

    pub(super) fn usual_fill(&self) -> f64 {
        USUAL_FILL[self.problem.dimensions() - 2]
    }

    /// Up to `most` of a class, each of this value.
    pub(super) fn offer(&self, class: usize, most: usize, value: f64) -> Offer {
        Offer { part: self.part(class), most, value }
    }

    /// The part that stands for a class.
    pub(super) fn part(&self, class: usize) -> usize {
        self.classes[class].parts[0]
    }

    pub(super) fn room(&self, class: usize) -> f64 {
        self.classes[class].room
    }

    pub(super) fn family(&self, class: usize) -> usize {
        self.classes[class].family
    }

    pub(super) fn fits(&self, class: usize, stock: usize) -> bool {
        self.problem.fits(self.part(class), stock)
    }

    /// The stock that holds a class, the cheapest for its room first.
    pub(super) fn stocks_for(&self, class: usize) -> impl Iterator<Item = usize> {
        self.by_price.iter().copied().filter(move |&stock| self.fits(class, stock))
    }

    /// The stock that holds any of a family, in the same order.
    pub(super) fn stocks_of(&self, family: usize) -> impl Iterator<Item = usize> {
        self.stocks_for(self.families[family].end - 1)
    }

    /// How many pieces there are of each kind of stock.
    pub(super) fn supply(&self) -> Vec<usize> {
        self.problem.stocks().iter().map(|stock| stock.quantity().most()).collect()
    }
}
