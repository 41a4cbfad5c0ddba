//! A problem whose bores are filled, so that only the items outside them are left to search.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::kits::{Aim, Kits, Supply, has_room_for};
use crate::{Decimal, Item, Layout, Problem};

pub(crate) struct Hosting {
    pub(crate) whole: Arc<Problem>,
    /// The items that lie in no bore.
    pub(crate) outer: Arc<Problem>,
    /// The items that fit no bore, which every layout has outside: their bound is the whole's.
    pub(crate) too_large: Problem,
    /// For each outer item, its index in the whole.
    pub(crate) sources: Vec<usize>,
    /// For each item of the whole.
    seats: Vec<Seat>,
}

/// The outer item that an item is or lies in, and its centre from that one's.
#[derive(Clone, Default)]
struct Seat {
    outer: usize,
    offset: [Decimal; 2],
}

impl Hosting {
    /// `None` unless the problem is flat, may use its bores, and has an item that fits one.
    pub(crate) fn of(whole: &Arc<Problem>) -> Option<Self> {
        let (items, gap) = (whole.items(), whole.gap());
        if !whole.uses_bores() || whole.container().shape().dimensions() != 2 {
            return None;
        }
        let fits_a_bore = has_room_for(items.iter(), gap);
        items.iter().find(|item| fits_a_bore(item))?;
        let mut alike = BTreeMap::<_, Vec<usize>>::new();
        for (index, item) in items.iter().enumerate().rev() {
            alike.entry((item.radius(), item.inner_radius())).or_default().push(index);
        }
        let mut alike: Vec<Vec<usize>> = alike.into_values().collect();
        let supply =
            |all: &Vec<usize>| Supply { item: items[all[0]].clone(), count: all.len(), value: 0.0 };
        let kits = Kits::new(&alike.iter().map(supply).collect::<Vec<_>>(), gap, Aim::Room);

        let (mut sources, mut seats) = (Vec::<usize>::new(), vec![Seat::default(); items.len()]);
        for (index, kit) in kits.0.iter().enumerate() {
            for _ in 0..kit.count {
                let outer = sources.len();
                sources.extend(alike[kit.supply].last());
                kits.unpack(index, Default::default(), |supply, offset| {
                    let item = alike[supply].pop().expect("the kits hold each item once");
                    seats[item] = Seat { outer, offset };
                });
            }
        }
        let part = |items: Vec<Item>| {
            Problem::new(whole.container().clone(), items, gap.clone(), whole.margin().clone()).ok()
        };
        Some(Self {
            outer: part(sources.iter().map(|&item| items[item].clone()).collect())?.into(),
            too_large: part(items.iter().filter(|item| !fits_a_bore(item)).cloned().collect())?,
            whole: whole.clone(),
            sources,
            seats,
        })
    }

    /// A layout of the outer items, with the others put into them.
    pub(crate) fn completed(&self, outer: &Layout) -> Layout {
        let centres: Vec<_> = outer.centres().collect();
        let centre =
            |seat: &Seat| [0, 1].map(|axis| &centres[seat.outer][axis] + &seat.offset[axis]);
        let coordinates = self.seats.iter().flat_map(centre).collect();
        Layout::new(self.whole.clone(), outer.size().clone(), coordinates)
            .expect("every load was checked exactly, and moves with its ring")
    }

    /// The outer items of a layout of the whole, unless it has some of them in bores.
    pub(crate) fn reduced(&self, whole: &Layout) -> Option<Layout> {
        let centres: Vec<_> = whole.centres().collect();
        let coordinates = self.sources.iter().flat_map(|&item| centres[item].to_vec()).collect();
        let outer = Layout::new(self.outer.clone(), whole.size().clone(), coordinates).ok()?;
        outer.holders().iter().all(Option::is_none).then_some(outer)
    }
}
