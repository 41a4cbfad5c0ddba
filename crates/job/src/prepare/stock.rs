//! The questions of `fill` and `nest`.

use std::path::Path;

use roundel_formats::{Counts, Input, StockList, printable};
use roundel_stock::{Order, Part, Stock, StockError, StockProblem};

use super::intake::{Intake, nothing_to_pack};
use crate::error::{Blame, Error, Result};
use crate::options::Command;
use crate::summary::Words;

const ROLE: &str = "the stock";
/// At most this many parts get a note each.
const MOST_NOTED: usize = 5;

/// The order and its stock, checked against each other.
pub fn problem(intake: &mut Intake) -> Result<StockProblem> {
    let (options, is_fill) = (intake.options(), intake.request.command() == Command::Fill);
    let input = intake.parts()?.ok_or_else(nothing_to_pack)?;
    let mut list = read_stock(intake).blame("stock")?;
    let unit = list.settle_unit(&input, options.unit).blame("input")?;
    let stocks = list.stocks(&input, unit);
    intake.notes.extend_from_slice(list.notes());
    let stocks = stocks.blame("stock")?;

    let counts =
        if intake.request.is_unlimited(&input) { Counts::Unlimited } else { Counts::Given };
    let order = input.order(&intake.overrides(unit)?, counts).blame("input")?;
    let order = order.with_bores_used(options.into_bores);
    intake.note_on_bores(order.parts().iter().map(Part::item));
    let explain = |error: StockError| {
        let option = if error.part().is_some() { "input" } else { "stock" };
        Error::from(list.explain(&error, &input)).of(option)
    };
    if !is_fill {
        return StockProblem::nest(order, stocks).map_err(explain);
    }
    let objective = options.maximise.unwrap_or_default();
    let problem = StockProblem::fill(order, only_piece(stocks)?, objective).map_err(explain)?;
    intake.notes.extend(notes_on_large_parts(&problem, &input));
    Ok(problem)
}

fn read_stock(intake: &mut Intake) -> Result<StockList> {
    let (options, mut list) = (intake.options(), StockList::default());
    if options.stock.is_empty() {
        return Err(Error::input(
            "no stock: give --stock, such as 2440x1220 for a sheet or d300 for a round plate",
        ));
    }
    for stock in &options.stock {
        if let Some(text) = stock.to_str().filter(|text| StockList::is_typed(text)) {
            list.add_typed(text)?;
            continue;
        }
        let file = intake.read(stock, ROLE)?;
        // A table's drawings lie beside it.
        let folder = stock.parent().unwrap_or(Path::new(""));
        let mut open = |name: &str| match intake.read(&folder.join(name), ROLE) {
            Ok(drawing) => Ok(drawing.bytes.to_vec()),
            Err(error) => Err(roundel_formats::Error::new(error)),
        };
        list.add_file(&file.bytes, &file.name, &options.reading, &mut open)?;
    }
    Ok(list)
}

fn only_piece(stocks: Vec<Stock>) -> Result<Stock> {
    let [stock] = <[Stock; 1]>::try_from(stocks).map_err(|stocks| {
        let kinds = stocks.len();
        Error::input(format_args!(
            "fill takes one piece of stock, and --stock has {kinds} kinds; give one, or use nest"
        ))
        .of("stock")
    })?;
    Ok(stock)
}

fn notes_on_large_parts(problem: &StockProblem, input: &Input) -> Vec<String> {
    let order: &Order = problem.order();
    let words = Words { unit: order.unit(), dimensions: problem.dimensions() };
    let mut parts = problem.too_large();
    let note = |part: usize| {
        let row = input.row(part).filter(|_| order.parts()[part].item().label().is_some());
        let row = row.map_or(String::new(), |row| format!(" in row {row}"));
        let part = printable(&words.part(order.parts()[part].item()));
        format!("{part}{row} is too large for the stock, and is left over")
    };
    let mut notes: Vec<String> = parts.by_ref().take(MOST_NOTED).map(note).collect();
    let more = parts.count();
    notes.extend((more > 0).then(|| format!("so are {more} more")));
    notes
}
