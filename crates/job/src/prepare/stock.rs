//! The questions of `fill` and `nest`.

use roundel_stock::StockProblem;

use super::intake::{Intake, nothing_to_pack};
use crate::error::{Error, Result};
use crate::options::Command;
use crate::typed;

/// The order and its stock, checked against each other.
pub fn problem(intake: &mut Intake) -> Result<StockProblem> {
    let (options, is_fill) = (intake.options(), intake.request.command() == Command::Fill);
    let input = intake.parts()?.ok_or_else(nothing_to_pack)?;
    let order = typed::order(&input, intake.overrides(options.unit)?, is_fill, options.unlimited)?;
    let stocks = options.stock.iter().map(|text| typed::stock(&text.to_string_lossy()));
    let stocks = stocks.collect::<Result<Vec<_>>>()?;
    match (is_fill, stocks.first()) {
        (true, Some(stock)) => {
            StockProblem::fill(order, stock.clone(), options.maximise.unwrap_or_default())
        }
        _ => StockProblem::nest(order, stocks),
    }
    .map_err(Error::input)
}
