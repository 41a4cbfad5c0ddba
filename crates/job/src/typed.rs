//! Orders from plain parts, and stock that is typed as a size.

use roundel_core::{Container, Decimal, Settings, Shape};
use roundel_formats::{Input, Overrides, Unit, read_settings};
use roundel_stock::{Order, Part, Quantity, Stock};

use crate::error::{Error, Result};

#[derive(Clone, Debug)]
pub struct Length(Decimal);

impl Length {
    pub fn at_least(&self, _: Option<Unit>) -> Result<Decimal, roundel_formats::Error> {
        Ok(self.0.clone())
    }

    pub fn at_most(&self, unit: Option<Unit>) -> Result<Decimal, roundel_formats::Error> {
        self.at_least(unit)
    }
}

impl std::str::FromStr for Length {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.parse().map(Self).map_err(|error| format!("{error}; write a number such as 12.5"))
    }
}

pub struct Config {
    pub settings: Settings,
    pub notes: Vec<String>,
}

pub fn read_config(bytes: &[u8], name: &str) -> Result<Config> {
    Ok(Config { settings: read_settings(bytes, name)?, notes: Vec::new() })
}

pub fn order(
    input: &Input,
    mut overrides: Overrides,
    is_fill: bool,
    is_unlimited: bool,
) -> Result<Order> {
    overrides.shape = Some(Shape::Circle);
    let problem = input.problem(&overrides)?;
    let is_unlimited = is_unlimited || (is_fill && problem.items().len() == 1);
    let parts = problem.items().chunk_by(PartialEq::eq).map(|alike| {
        let quantity =
            if is_unlimited { Quantity::Unlimited } else { Quantity::Limited(alike.len()) };
        Part::new(alike[0].clone(), quantity)
    });
    let order = Order::new(parts.collect(), problem.gap().clone(), problem.margin().clone());
    Ok(order.map_err(Error::input)?.with_unit(problem.unit().map(str::to_owned)))
}

/// `LxW`, `LxWxH`, `dD`, or `xW` for a coil.
pub fn stock(text: &str) -> Result<Stock> {
    let sides = text.trim_start_matches(['d', 'x']).split('x').map(str::parse);
    let sides: Vec<Decimal> = sides.collect::<Result<_, _>>().map_err(Error::input)?;
    let container = |shape, first: usize| {
        Container::new(shape, sides.get(first).cloned(), sides.get(first + 1).cloned())
            .map_err(Error::input)
    };
    Ok(match sides.len() {
        _ if text.starts_with('x') => Stock::coil(container(Shape::Strip, 0)?),
        1 if text.starts_with('d') => Stock::piece(container(Shape::Circle, 1)?, sides[0].half()),
        3 => Stock::piece(container(Shape::Box, 1)?, sides[0].clone()),
        _ => Stock::piece(container(Shape::Strip, 1)?, sides[0].clone()),
    })
}
