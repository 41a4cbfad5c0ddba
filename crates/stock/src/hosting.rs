//! An order whose bores are filled first. A ring with all that lies in it is a *kit*, and the
//! searches see each kit as one part.

use std::collections::BTreeMap;
use std::sync::Arc;

use roundel_core::bores::{Aim, Kits, Supply, has_room_for};
use roundel_core::{Decimal, Item, Layout};

use crate::capacity::Capacity;
use crate::measure::rounded;
use crate::{Group, Objective, Order, Part, Plan, Quantity, Question, Sheet, StockProblem};

#[derive(Debug)]
pub(crate) struct Hosting {
    whole: Arc<StockProblem>,
    /// The problem whose parts are the kits.
    pub(crate) outer: Arc<StockProblem>,
    /// For each of those, the parts of the whole in it and their centres from its own: the ring
    /// comes first.
    contents: Vec<Vec<(usize, [Decimal; 2])>>,
}

impl Hosting {
    /// `None` unless the order is flat, may use its bores, and has a part that fits one.
    pub(crate) fn of(whole: &Arc<StockProblem>) -> Option<Self> {
        let order = whole.order();
        (order.uses_bores() && whole.dimensions() == 2).then_some(())?;
        let (mut parts, mut contents) = (Vec::new(), Vec::new());
        for members in companies(whole) {
            let kits = kits_of(whole, &members);
            for (index, kit) in kits.0.iter().enumerate().filter(|(_, kit)| kit.count > 0) {
                let mut content = Vec::new();
                kits.unpack(index, Default::default(), |supply, centre| {
                    content.push((members[supply], centre));
                });
                let ring = &order.parts()[members[kit.supply]];
                let quantity = match kit.count {
                    usize::MAX => Quantity::Unlimited,
                    count => Quantity::Limited(count),
                };
                let part =
                    Part::new(ring.item().clone(), quantity).with_group(ring.group().clone());
                parts.push(part.with_value(Some(rounded(kit.value))));
                contents.push(content);
            }
        }
        contents.iter().find(|content| content.len() > 1)?;
        let question = match whole.question() {
            Question::Fill(_) => Question::Fill(Objective::Value),
            Question::Nest => Question::Nest,
        };
        let outer = with_parts(whole, parts, question)?.into();
        Some(Self { whole: whole.clone(), outer, contents })
    }

    /// A plan of the kits as one of their parts, less any sheet that has too many for a layout.
    pub(crate) fn completed(&self, plan: &Plan) -> Plan {
        let unpacked = |sheet: &Sheet| {
            let (mut parts, mut coordinates) = (Vec::new(), Vec::new());
            for (&kit, centre) in sheet.parts().iter().zip(sheet.layout().centres()) {
                for (part, offset) in &self.contents[kit] {
                    parts.push(*part);
                    coordinates.extend([0, 1].map(|axis| &centre[axis] + &offset[axis]));
                }
            }
            let laid = self.whole.layout_problem(sheet.stock(), &parts)?;
            let layout = Layout::new(laid, sheet.layout().size().clone(), coordinates)
                .expect("every load was checked exactly, and moves with its ring");
            Some(Sheet::new(sheet.stock(), sheet.count(), parts, layout))
        };
        Plan::new(self.whole.clone(), plan.sheets().iter().filter_map(unpacked).collect())
            .expect("the kits hold each part once")
            .with_notes(plan.coils().to_vec(), plan.is_tidied())
    }

    /// The reverse, unless the plan has other kits.
    pub(crate) fn reduced(&self, plan: &Plan) -> Option<Plan> {
        let parts_in = |content: &Vec<(usize, _)>| content.iter().map(|(part, _)| *part).collect();
        let kits: BTreeMap<Vec<usize>, usize> =
            self.contents.iter().map(parts_in).zip(0..).collect();
        let packed = |sheet: &Sheet| {
            let (holders, mut first) = (sheet.layout().holders(), 0);
            let centres: Vec<_> = sheet.layout().centres().collect();
            let (mut parts, mut coordinates) = (Vec::new(), Vec::new());
            for kit in holders.chunk_by(|_, next| next.is_some()) {
                parts.push(*kits.get(&sheet.parts()[first..][..kit.len()])?);
                coordinates.extend_from_slice(centres[first]);
                first += kit.len();
            }
            let laid = self.outer.layout_problem(sheet.stock(), &parts)?;
            let layout = Layout::new(laid, sheet.layout().size().clone(), coordinates).ok()?;
            Some(Sheet::new(sheet.stock(), sheet.count(), parts, layout))
        };
        let sheets = plan.sheets().iter().map(packed).collect::<Option<_>>()?;
        let reduced = Plan::new(self.outer.clone(), sheets).ok()?;
        Some(reduced.with_notes(plan.coils().to_vec(), plan.is_tidied()))
    }

    /// The nest of the parts that fit no bore. Every plan holds them side by side, so its bound is
    /// the whole's.
    pub(crate) fn always_outside(&self) -> Option<StockProblem> {
        let order = self.whole.order();
        let mut large = Vec::new();
        for members in companies(&self.whole) {
            let parts = || members.iter().map(|&part| &order.parts()[part]);
            let fits_a_bore = has_room_for(parts().map(Part::item), order.gap());
            large.extend(parts().filter(|part| !fits_a_bore(part.item())).cloned());
        }
        with_parts(&self.whole, large, Question::Nest)
    }
}

/// The sets of parts that may share a bore. Those that cannot be placed are in none.
fn companies(problem: &StockProblem) -> Vec<Vec<usize>> {
    let mut companies = BTreeMap::<Option<&Group>, Vec<usize>>::new();
    for (index, part) in problem.order().parts().iter().enumerate() {
        let group = (problem.question() == Question::Nest).then(|| part.group());
        let fits = (0..problem.stocks().len()).any(|stock| problem.fits(index, stock));
        if fits && part.quantity().most() > 0 {
            companies.entry(group).or_default().push(index);
        }
    }
    companies.into_values().collect()
}

fn kits_of(problem: &StockProblem, members: &[usize]) -> Kits {
    let order = problem.order();
    let supply = |&part: &usize| Supply {
        item: Item::clone(order.parts()[part].item()),
        count: order.parts()[part].quantity().most(),
        value: problem.value_of(part),
    };
    let supplies: Vec<Supply> = members.iter().map(supply).collect();
    if problem.question() == Question::Nest {
        return Kits::new(&supplies, order.gap(), Aim::Room);
    }
    let mut kits = Kits::new(&supplies, order.gap(), Aim::Value);
    if let Some(capacity) = Capacity::new(order, &problem.stocks()[0]) {
        free_the_surplus(&mut kits, &capacity, |supply| problem.radius_of(members[supply]));
    }
    kits
}

/// Takes apart the kits that a piece has no room for, so that their guests can lie between others.
fn free_the_surplus(kits: &mut Kits, capacity: &Capacity, radius_of: impl Fn(usize) -> f64) {
    let radii: Vec<f64> = kits.0.iter().map(|kit| radius_of(kit.supply)).collect();
    let rate = |&kit: &usize| kits.0[kit].value / capacity.taken_by(radii[kit]);
    let mut loaded: Vec<usize> =
        (0..kits.0.len()).filter(|&kit| !kits.0[kit].guests.is_empty()).collect();
    loaded.sort_by(|first, second| rate(second).total_cmp(&rate(first)));
    let mut room = capacity.volume();
    for kit in loaded {
        let (count, each) = (kits.0[kit].count, capacity.taken_by(radii[kit]));
        let kept = count.min(capacity.most_parts(radii[kit])).min((room / each).ceil() as usize);
        room -= kept as f64 * each;
        if count < usize::MAX {
            kits.dissolve(kit, count - kept);
        }
    }
}

/// Other parts on the same stock. `None` if they are past a limit.
fn with_parts(whole: &StockProblem, parts: Vec<Part>, question: Question) -> Option<StockProblem> {
    let order = whole.order();
    let order = Order::new(parts, order.gap().clone(), order.margin().clone()).ok()?;
    StockProblem::new(order, whole.stocks().to_vec(), question).ok()
}
