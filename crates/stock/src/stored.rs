//! Problems and plans as plain data, for checkpoints and messages. Every later release reads these
//! forms: keys may be added, with a default, and never change their meaning.

use std::sync::Arc;

use roundel_core::{Container, Decimal, Item, Layout};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{
    CoilTrial, Group, Order, Part, Plan, PlanFault, Quantity, Question, Sheet, Stock, StockError,
    StockProblem,
};

#[derive(Serialize, Deserialize)]
struct StoredProblem {
    question: Question,
    parts: Vec<StoredPart>,
    gap: Decimal,
    margin: Decimal,
    unit: Option<String>,
    #[serde(default)]
    uses_bores: bool,
    stocks: Vec<StoredStock>,
}

#[derive(Serialize, Deserialize)]
struct StoredPart {
    radius: Decimal,
    inner_radius: Option<Decimal>,
    label: Option<String>,
    quantity: Quantity,
    value: Option<Decimal>,
    group: Group,
}

#[derive(Serialize, Deserialize)]
struct StoredStock {
    label: Option<String>,
    container: Container,
    size: Option<Decimal>,
    quantity: Quantity,
    cost: Decimal,
    group: Group,
}

impl StoredPart {
    fn new(part: &Part) -> Self {
        Self {
            radius: part.item().radius().clone(),
            inner_radius: part.item().inner_radius().cloned(),
            label: part.item().label().map(str::to_owned),
            quantity: part.quantity(),
            value: part.value().cloned(),
            group: part.group().clone(),
        }
    }

    fn into_part(self) -> Part {
        let item = Item::new(self.radius, self.label).with_inner_radius(self.inner_radius);
        Part::new(item, self.quantity).with_value(self.value).with_group(self.group)
    }
}

impl StoredStock {
    fn new(stock: &Stock) -> Self {
        Self {
            label: stock.label().map(str::to_owned),
            container: stock.container().clone(),
            size: stock.size().cloned(),
            quantity: stock.quantity(),
            cost: stock.cost(),
            group: stock.group().clone(),
        }
    }

    fn into_stock(self) -> Stock {
        let stock = match self.size {
            Some(size) => Stock::piece(self.container, size),
            None => Stock::coil(self.container),
        };
        let stock = stock.with_label(self.label).with_quantity(self.quantity);
        stock.with_cost(Some(self.cost)).with_group(self.group)
    }
}

impl StoredProblem {
    fn into_problem(self) -> Result<StockProblem, StockError> {
        let parts = self.parts.into_iter().map(StoredPart::into_part).collect();
        let order = Order::new(parts, self.gap, self.margin)?
            .with_unit(self.unit)
            .with_bores_used(self.uses_bores);
        let stocks = self.stocks.into_iter().map(StoredStock::into_stock);
        StockProblem::new(order, stocks.collect(), self.question)
    }
}

impl Serialize for StockProblem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let order = self.order();
        let stored = StoredProblem {
            question: self.question(),
            parts: order.parts().iter().map(StoredPart::new).collect(),
            gap: order.gap().clone(),
            margin: order.margin().clone(),
            unit: order.unit().map(str::to_owned),
            uses_bores: order.uses_bores(),
            stocks: self.stocks().iter().map(StoredStock::new).collect(),
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for StockProblem {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredProblem::deserialize(deserializer)?.into_problem().map_err(serde::de::Error::custom)
    }
}

/// A plan without its problem, and not yet checked.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StoredPlan {
    sheets: Vec<StoredSheet>,
    #[serde(default)]
    coils: Vec<CoilTrial>,
    #[serde(default)]
    is_tidied: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct StoredSheet {
    stock: usize,
    count: usize,
    parts: Vec<usize>,
    size: Decimal,
    coordinates: Vec<Decimal>,
}

impl Plan {
    /// The plan as plain data.
    #[doc(hidden)]
    pub fn stored(&self) -> StoredPlan {
        let sheet = |sheet: &Sheet| StoredSheet {
            stock: sheet.stock(),
            count: sheet.count(),
            parts: sheet.parts().to_vec(),
            size: sheet.layout().size().clone(),
            coordinates: sheet.layout().centres().flatten().cloned().collect(),
        };
        StoredPlan {
            sheets: self.sheets().iter().map(sheet).collect(),
            coils: self.coils().to_vec(),
            is_tidied: self.is_tidied(),
        }
    }
}

impl StoredPlan {
    /// Checks everything as if it were input.
    pub fn into_plan(self, problem: Arc<StockProblem>) -> Result<Plan, PlanFault> {
        let sheet = |(index, sheet): (usize, StoredSheet)| {
            let StoredSheet { stock, count, parts, size, coordinates } = sheet;
            let is_known = stock < problem.stocks().len()
                && parts.iter().all(|&part| part < problem.order().parts().len());
            let laid = is_known.then(|| problem.layout_problem(stock, &parts)).flatten();
            let layout = Layout::new(laid.ok_or(PlanFault::Foreign(index))?, size, coordinates)
                .map_err(|fault| PlanFault::Layout(index, fault))?;
            Ok(Sheet::new(stock, count, parts, layout))
        };
        let sheets = self.sheets.into_iter().enumerate().map(sheet).collect::<Result<_, _>>()?;
        Ok(Plan::new(problem, sheets)?.with_notes(self.coils, self.is_tidied))
    }
}
