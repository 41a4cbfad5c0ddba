//! An order, its stock and the question about them, validated once.

use std::sync::Arc;

use roundel_core::{Decimal, Item, MOST_ITEMS, Problem, Settings, Task};
use serde::{Deserialize, Serialize};

use crate::capacity::{Capacity, cuboid_sides};
use crate::measure::volume_of;
use crate::{MOST_NEST_SIZES, MOST_STOCKS, Order, Part, Quantity, Stock, StockError};

/// What a fill maximises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Objective {
    /// The area of the parts that are placed, or in three dimensions their volume.
    #[default]
    Area,
    /// Their number.
    Count,
    /// The sum of their values.
    Value,
}

impl Objective {
    /// Every objective.
    pub const ALL: &[Self] = &[Self::Area, Self::Count, Self::Value];

    /// The name on the command line, such as `area`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Area => "area",
            Self::Count => "count",
            Self::Value => "value",
        }
    }
}

/// What is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Question {
    /// The most that one piece holds. Groups play no part.
    Fill(Objective),
    /// All the parts, on the cheapest stock.
    Nest,
}

/// An order, its stock and a question. Deserialising checks it again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StockProblem {
    order: Order,
    stocks: Vec<Stock>,
    question: Question,
    /// For each kind of stock, the largest radius of the order that fits it; zero if none does.
    largest: Vec<Decimal>,
}

impl StockProblem {
    /// Asks for the most that one piece holds. A part that is too large is left over.
    pub fn fill(order: Order, stock: Stock, objective: Objective) -> Result<Self, StockError> {
        Self::new(order, vec![stock], Question::Fill(objective))
    }

    /// Asks for the cheapest stock that holds all the parts.
    pub fn nest(order: Order, stocks: Vec<Stock>) -> Result<Self, StockError> {
        Self::new(order, stocks, Question::Nest)
    }

    pub(crate) fn new(
        order: Order,
        stocks: Vec<Stock>,
        question: Question,
    ) -> Result<Self, StockError> {
        if stocks.len() > MOST_STOCKS {
            return Err(StockError::TooManyStocks);
        }
        if question == Question::Nest && order.parts().len() > MOST_NEST_SIZES {
            return Err(StockError::TooManyToNest);
        }
        let dimensions =
            stocks.first().ok_or(StockError::NoStock)?.container().shape().dimensions();
        for (index, stock) in stocks.iter().enumerate() {
            check_stock(&order, stock, dimensions)
                .map_err(|reason| StockError::Stock { stock: index, reason })?;
        }
        let mut items: Vec<&Item> = order.parts().iter().map(Part::item).collect();
        items.sort_by_key(|item| item.radius());
        let largest = |stock| {
            let fitting = items.partition_point(|item| holds(&order, stock, item));
            items[..fitting].last().map(|item| item.radius().clone()).unwrap_or_default()
        };
        let largest = stocks.iter().map(largest).collect();
        let problem = Self { order, stocks, question, largest };
        match question {
            Question::Fill(objective) => problem.check_fill(objective)?,
            Question::Nest => problem.check_nest()?,
        }
        Ok(problem)
    }

    fn check_fill(&self, objective: Objective) -> Result<(), StockError> {
        if self.stocks.len() > 1 || self.stocks[0].size().is_none() {
            let reason = "of a fill must be one piece, with a length".into();
            return Err(StockError::Stock { stock: 0, reason });
        }
        let unvalued = self.order.parts().iter().position(|part| part.value().is_none());
        if let (Objective::Value, Some(part)) = (objective, unvalued) {
            return Err(StockError::MissingValue(part));
        }
        if self.most_parts(0) > MOST_ITEMS { Err(StockError::HoldsTooMany) } else { Ok(()) }
    }

    fn check_nest(&self) -> Result<(), StockError> {
        for (index, part) in self.order.parts().iter().enumerate() {
            if part.quantity() == Quantity::Unlimited {
                return Err(StockError::UnlimitedPart(index));
            }
            if (0..self.stocks.len()).any(|stock| self.fits(index, stock)) {
                continue;
            }
            return Err(if self.stocks.iter().any(|stock| stock.group().serves(part.group())) {
                let radius = part.item().radius();
                let (diameter, margin) = (radius + radius, self.order.margin().clone());
                let (diameter, margin) = (diameter.into(), margin.into());
                StockError::FitsNoStock { part: index, diameter, margin }
            } else {
                StockError::NoStockForGroup { part: index, group: part.group().to_string() }
            });
        }
        Ok(())
    }

    /// The order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The kinds of stock, in input order. A fill has one.
    pub fn stocks(&self) -> &[Stock] {
        &self.stocks
    }

    /// What is asked.
    pub fn question(&self) -> Question {
        self.question
    }

    /// 2 or 3.
    pub fn dimensions(&self) -> usize {
        self.stocks[0].container().shape().dimensions()
    }

    /// Whether a kind of stock serves a part and is large enough for it. Both are indices.
    pub fn fits(&self, part: usize, stock: usize) -> bool {
        self.order.parts()[part].item().radius() <= &self.largest[stock] && self.serves(part, stock)
    }

    /// The indices of the parts that fit no stock. Only a fill has any.
    pub fn too_large(&self) -> impl Iterator<Item = usize> {
        let fits_none = |&part: &usize| !(0..self.stocks.len()).any(|stock| self.fits(part, stock));
        (0..self.order.parts().len()).filter(fits_none)
    }

    pub(crate) fn serves(&self, part: usize, stock: usize) -> bool {
        self.question != Question::Nest
            || self.stocks[stock].group().serves(self.order.parts()[part].group())
    }

    pub(crate) fn radius_of(&self, part: usize) -> f64 {
        self.order.parts()[part].item().radius().to_f64()
    }

    /// The material in a part: a bore counts as empty.
    pub(crate) fn volume_of(&self, part: usize) -> f64 {
        let bore = self.order.parts()[part].item().inner_radius().map_or(0.0, Decimal::to_f64);
        volume_of(self.dimensions(), self.radius_of(part)) - volume_of(self.dimensions(), bore)
    }

    /// What one of a part adds to a fill's objective; in a nest, its volume.
    pub(crate) fn value_of(&self, part: usize) -> f64 {
        match self.question {
            Question::Fill(Objective::Count) => 1.0,
            Question::Fill(Objective::Value) => {
                self.order.parts()[part].value().map_or(0.0, Decimal::to_f64)
            }
            _ => self.volume_of(part),
        }
    }

    /// A proven limit on the number of the order's parts on one piece of a stock.
    pub(crate) fn most_parts(&self, stock: usize) -> usize {
        let Some(capacity) = Capacity::new(&self.order, &self.stocks[stock]) else {
            return usize::MAX;
        };
        let fitting = (0..self.order.parts().len()).filter(|&part| self.fits(part, stock));
        let mut sizes: Vec<(f64, usize)> = fitting
            .map(|part| (self.radius_of(part), self.order.parts()[part].quantity().most()))
            .collect();
        sizes.sort_by(|first, second| first.0.total_cmp(&second.0));
        let (mut room, mut count, mut most) = (capacity.volume(), 0_usize, usize::MAX);
        for (radius, quantity) in sizes {
            most = most.min(count.saturating_add(capacity.most_parts(radius)));
            let taken = quantity.min((room / capacity.taken_by(radius)) as usize);
            room -= taken as f64 * capacity.taken_by(radius);
            count = count.saturating_add(taken);
        }
        most.min(count)
    }

    /// The problem of laying out these parts, which must fit, on a kind of stock. `None` if there
    /// are none, or more than a layout may have.
    pub(crate) fn layout_problem(&self, stock: usize, parts: &[usize]) -> Option<Arc<Problem>> {
        let items = parts.iter().map(|&part| self.order.parts()[part].item().clone());
        layout_problem(&self.order, &self.stocks[stock], items.collect())
    }
}

fn layout_problem(order: &Order, stock: &Stock, items: Vec<Item>) -> Option<Arc<Problem>> {
    let (gap, margin) = (order.gap().clone(), order.margin().clone());
    let problem = Problem::new(stock.container().clone(), items, gap, margin).ok()?;
    Some(Arc::new(problem.with_unit(order.unit().map(str::to_owned))))
}

/// Whether an item fits a piece on its own.
fn holds(order: &Order, stock: &Stock, item: &Item) -> bool {
    if let Some((outline, scale)) = stock.container().outline().zip(stock.size()) {
        return outline.place_for(scale, &(item.radius() + order.margin())).is_some();
    }
    let alone = layout_problem(order, stock, vec![item.clone()]);
    let task = alone.and_then(|problem| Task::new(problem, Settings::default(), None).ok());
    task.is_some_and(|task| stock.size().is_none_or(|size| task.first_layout().size() <= size))
}

/// Says what is wrong with a kind of stock, in words that follow "the stock".
fn check_stock(order: &Order, stock: &Stock, dimensions: usize) -> Result<(), String> {
    let (container, margin) = (stock.container(), order.margin());
    let shape = container.shape();
    let fixed_sides = shape.fixed_sides().iter().copied();
    let fixed_sides = fixed_sides.zip([container.width(), container.height()]);
    let is_cuboid = !shape.fixed_sides().is_empty() || cuboid_sides(stock).is_some();
    for (name, side) in fixed_sides.chain([(shape.size_name(), stock.size())]) {
        let Some(side) = side else { continue };
        if !side.is_positive() {
            return Err(format!("must have a {name} above zero"));
        }
        // The limits on a side are those on a radius.
        let probe = Part::new(Item::new(side.clone(), None), Quantity::Unlimited);
        if let Err(error) = Order::new(vec![probe], Decimal::default(), Decimal::default()) {
            let reason = error.to_string().replacen("the radius", "it", 1);
            return Err(format!("has a {name} out of range: {reason}"));
        }
        if (is_cuboid && &side.half() <= margin) || (name == "radius" && side <= margin) {
            return Err(format!("has no room inside a margin of {margin}: its {name} is {side}"));
        }
    }
    if shape.dimensions() != dimensions {
        Err("is not of the same kind as the first: flat stock and boxes cannot be mixed".into())
    } else if stock.size().is_none() && shape.fixed_sides().is_empty() {
        Err(format!("is a {shape}, which cannot be a coil"))
    } else if stock.cost().is_negative() {
        Err("must not have a negative cost".into())
    } else {
        Ok(())
    }
}
