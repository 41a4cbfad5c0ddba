//! Which items go into which bores.

use std::collections::BTreeMap;

use super::load::{Candidate, Effort, Guest, best_load};
use crate::{Decimal, Item};

/// The work of minimising that all the bores share, as iterations times items.
const ALL_WORK: u64 = 1_500_000;
/// So many different loads are searched for. Further bores get a row along their diameter.
const MOST_SEARCHED: usize = 1500;
/// To save room, an item is worth its radius to this power: a little more than its area, because
/// outside the bores small items go into the holes between large ones for nothing.
const ROOM_POWER: f64 = 2.25;
/// A bore is offered enough items to fill it from each band of sizes, and at most so many kinds.
const BAND: f64 = 0.9;
const MOST_CANDIDATES: usize = 2000;

/// Items that are all alike.
pub struct Supply {
    /// One of them.
    pub item: Item,
    /// How many there are; `usize::MAX` never runs out.
    pub count: usize,
    /// What one is worth, if the aim is value.
    pub value: f64,
}

/// What the bores are filled for.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// To leave the least to be packed outside them.
    Room,
    /// To put the most value into each.
    Value,
}

/// An item with all that lies in its bore.
#[derive(Clone, Debug)]
pub struct Kit {
    /// The index of the item's supply.
    pub supply: usize,
    /// What lies directly in its bore.
    pub guests: Vec<Guest>,
    /// How many such kits lie in no bore.
    pub count: usize,
    /// The value of all its items.
    pub value: f64,
}

/// All the items of some supplies, as kits. The first are the bare items, one for each supply.
#[derive(Clone, Debug)]
pub struct Kits(pub Vec<Kit>);

/// The test of whether an item fits the widest bore among `items`.
pub fn has_room_for<'a>(
    items: impl Iterator<Item = &'a Item>,
    gap: &'a Decimal,
) -> impl Fn(&Item) -> bool {
    let widest = items.max_by_key(|item| item.inner_radius());
    move |guest| widest.is_some_and(|ring| ring.play_for(guest, gap).is_some())
}

impl Kits {
    /// Fills the bores. The result depends on nothing but the arguments.
    pub fn new(supplies: &[Supply], gap: &Decimal, aim: Aim) -> Self {
        let bare = |(supply, &Supply { count, value, .. }): (usize, &Supply)| Kit {
            supply,
            guests: Vec::new(),
            count,
            value,
        };
        let kits = Self(supplies.iter().enumerate().map(bare).collect());
        let mut store = Store { supplies, gap, aim, kits, by_size: BTreeMap::new() };
        (0..supplies.len()).for_each(|kit| store.shelve(kit));
        let bore = |&ring: &usize| supplies[ring].item.inner_radius();
        let mut rings: Vec<usize> =
            (0..supplies.len()).filter(|ring| bore(ring).is_some()).collect();
        rings.sort_by_key(bore);

        let mut work_left = ALL_WORK;
        for (done, &ring) in rings.iter().enumerate() {
            while store.kits.0[ring].count > 0 {
                let is_searched = store.kits.0.len() - supplies.len() < MOST_SEARCHED;
                // Half is kept back, since the items may run out and call for another load.
                let work = work_left / (rings.len() - done + 1) as u64;
                let mut effort = Effort { is_searched, work, spent: 0 };
                let candidates = store.candidates(&supplies[ring].item);
                let guests = best_load(&supplies[ring].item, gap, &candidates, &mut effort);
                work_left = work_left.saturating_sub(effort.spent);
                if guests.is_empty() {
                    break;
                }
                store.load(ring, guests);
            }
        }
        store.kits
    }

    /// Visits the supply and the centre of every item of a kit at `centre`, its own first.
    pub fn unpack(
        &self,
        kit: usize,
        centre: [Decimal; 2],
        mut visit: impl FnMut(usize, [Decimal; 2]),
    ) {
        let mut waiting = vec![(kit, centre)];
        while let Some((kit, centre)) = waiting.pop() {
            let placed =
                |guest: &Guest| (guest.kit, [0, 1].map(|axis| &centre[axis] + &guest.offset[axis]));
            waiting.extend(self.0[kit].guests.iter().map(placed));
            visit(self.0[kit].supply, centre);
        }
    }

    /// Takes so many of a kit apart, into its bare ring and its guests.
    pub fn dissolve(&mut self, kit: usize, count: usize) {
        let Kit { supply, guests, .. } = self.0[kit].clone();
        self.0[kit].count -= count;
        for freed in guests.iter().map(|guest| guest.kit).chain([supply]) {
            self.0[freed].count = self.0[freed].count.saturating_add(count);
        }
    }
}

/// The kits while they are made.
struct Store<'a> {
    supplies: &'a [Supply],
    gap: &'a Decimal,
    aim: Aim,
    kits: Kits,
    /// The radius of each kit of which some are left, by that radius's bits and the kit's index.
    by_size: BTreeMap<(u64, usize), f64>,
}

impl<'a> Store<'a> {
    fn item_of(&self, kit: usize) -> &'a Item {
        &self.supplies[self.kits.0[kit].supply].item
    }

    /// Lists a kit if some are left, and else strikes it off.
    fn shelve(&mut self, kit: usize) {
        let radius = self.item_of(kit).radius().to_f64();
        if self.kits.0[kit].count > 0 {
            self.by_size.insert((radius.to_bits(), kit), radius);
        } else {
            self.by_size.remove(&(radius.to_bits(), kit));
        }
    }

    /// Kits that fit this ring's bore, the largest first.
    fn candidates(&self, ring: &Item) -> Vec<Candidate<'a>> {
        let bore = ring.inner_radius().map_or(0.0, Decimal::to_f64);
        let (mut candidates, mut ceiling) = (Vec::new(), bore * (1.0 + 1e-12));
        loop {
            let below = self.by_size.range(..(ceiling.to_bits(), 0)).rev();
            let mut fitting = below
                .filter(|&(&(_, kit), _)| ring.play_for(self.item_of(kit), self.gap).is_some())
                .peekable();
            let Some(&(_, &largest)) =
                fitting.peek().filter(|_| candidates.len() < MOST_CANDIDATES)
            else {
                return candidates;
            };
            let mut room = 2.0 * bore * bore;
            ceiling = BAND * largest;
            for (&(_, kit), &radius) in fitting.take_while(|&(_, &radius)| radius >= ceiling) {
                let Kit { count, value, .. } = self.kits.0[kit];
                let worth = if self.aim == Aim::Room { radius.powf(ROOM_POWER) } else { value };
                let most = count.min((bore / radius).powi(2) as usize + 1);
                candidates.push(Candidate { kit, item: self.item_of(kit), radius, most, worth });
                room -= most as f64 * radius * radius;
                if room < 0.0 || candidates.len() == MOST_CANDIDATES {
                    break;
                }
            }
        }
    }

    /// Puts this load into as many of a bare ring as the kits allow.
    fn load(&mut self, ring: usize, guests: Vec<Guest>) {
        let mut uses = BTreeMap::from([(ring, 1_usize)]);
        guests.iter().for_each(|guest| *uses.entry(guest.kit).or_default() += 1);
        uses.retain(|&kit, _| self.kits.0[kit].count < usize::MAX);
        let count = uses.iter().map(|(&kit, uses)| self.kits.0[kit].count / uses).min();
        for (kit, uses) in uses {
            self.kits.0[kit].count -= uses * count.unwrap_or(0);
            self.shelve(kit);
        }
        if count.is_none() {
            self.kits.0[ring].count = 0;
            self.shelve(ring);
        }
        let value = guests
            .iter()
            .map(|guest| guest.kit)
            .chain([ring])
            .map(|kit| self.kits.0[kit].value)
            .sum();
        self.kits.0.push(Kit { supply: ring, guests, count: count.unwrap_or(usize::MAX), value });
        self.shelve(self.kits.0.len() - 1);
    }
}
